/* All that is drawn over a panel's model: the title, the texts, the axes and the legends. */
#ifndef FIGURE_ANNOTATION_H
#define FIGURE_ANNOTATION_H

#include "figure/axes.h"
#include "figure/legends.h"
#include "scene/scene.h"

typedef struct {
    const PanelRequest *request;
    const Dataset *dataset;
    TextStyle text_style;
    LegendSet legend_set;
    Axes axes;
    PixelRect room; /* that the title and the legends leave */
    Margins taken;  /* by those, and by the texts in the corners */
    Buffer values;  /* of the formulas in the title and then in the texts, as doubles */
    size_t first_values[1 + MOST_REPEATS]; /* where those of each start */
    Legends legends;
    Strings warnings;
} Annotation;

/* Lays it out in a rectangle of the scene's size. The annotation has its request, its dataset and
 * its set of legends, and is otherwise zeros or laid out already. */
void annotation_plan(Annotation *annotation, const Scene *scene, TextStyle text_style);

/* The room that the model must leave. */
Margins annotation_margins(const Annotation *annotation);

/* Works out the formulas on what a layer's filters left, draws what all frames share, and looks for
 * what will go wrong. */
bool annotation_prepare(Annotation *annotation, const Filtered *filtered, Pool *pool,
                        VtkshotError *error);

/* A plot has no camera. False if memory runs out. */
bool annotation_draw(const Annotation *annotation, ImageBand band, const Camera *camera,
                     size_t frame);
void annotation_free(Annotation *annotation);

#endif
