// All that is drawn over the model: the title, the axes and the legends.
#ifndef FIGURE_ANNOTATION_H
#define FIGURE_ANNOTATION_H

#include "figure/axes.h"
#include "figure/legends.h"
#include "scene/scene.h"

typedef struct {
    const PanelRequest *request;
    const Dataset *dataset;
    const PaintedLayer *layers; /* those that may have a legend */
    size_t layer_count;
    TextStyle text_style;
    Axes axes;
    Margins taken; /* by the title and the legends */
    Legends legends;
    Strings warnings;
} Annotation;

/* Lays it out around the scene, whose size the text takes. The caller frees it. */
void annotation_plan(Annotation *annotation, const PanelRequest *request, const Scene *scene,
                     TextStyle text_style);

/* The room that the model must leave. */
Margins annotation_margins(const Annotation *annotation);

/* Draws what all frames share, and looks for what will go wrong. These two are false if memory runs
 * out. */
bool annotation_prepare(Annotation *annotation);
bool annotation_draw(const Annotation *annotation, ImageBand band, const Camera *camera,
                     size_t frame);
void annotation_free(Annotation *annotation);

#endif
