// All that is drawn over the model: the title, the axes and the legends.
#ifndef FIGURE_ANNOTATION_H
#define FIGURE_ANNOTATION_H

#include "figure/axes.h"
#include "figure/legends.h"

typedef struct {
    const Layer *layers;
    size_t layer_count;
    TextStyle text_style;
    char *title; /* its pattern, or NULL */
    Axes axes;
    Margins taken; /* by the title and the legends */
    Legends legends;
    Strings warnings;
} Annotation;

/* Lays it out. `drawn` is in the file's own coordinates. The annotation starts as zeros, and the
 * caller frees it, even after a failure. */
bool annotation_plan(Annotation *annotation, const Layer *layers, size_t count, Bounds drawn,
                     VtkshotError *error);

/* The room that the model must leave. */
Margins annotation_margins(const Annotation *annotation);

/* Draws what all frames share, and looks for what will go wrong. These two are false if memory runs
 * out. */
bool annotation_prepare(Annotation *annotation);
bool annotation_draw(const Annotation *annotation, ImageBand band, const Camera *camera,
                     size_t frame);
void annotation_free(Annotation *annotation);

#endif
