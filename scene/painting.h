/* Puts layers on their colour scales. Layers that map one array in one way share a scale. */
#ifndef SCENE_PAINTING_H
#define SCENE_PAINTING_H

#include "scene/layer.h"

/* A layer as one picture shows it. It starts as zeros but for the layer, and must not move. */
typedef struct {
    const Layer *layer;
    size_t first_alike; /* among all that were painted together */
    Range data, wanted; /* as a Coloring has them, of all the layers that share the scale */
    bool has_nan;
    double low, high; /* the ends of the scale; equal for a constant field */
    Scale scale;
    Color table[COLOR_TABLE_SIZE];
    Paint *paints;          /* for each actor */
    double **colors;        /* for each actor: looked up at its vertices, or NULL */
    OpacityMap opacity_map; /* the request's, or what suits a volume */
    OpacityKnot chosen_knots[MOST_CHOSEN_KNOTS];
    Volume volume; /* it has its distance if the layer has one at all */
} PaintedLayer;

/* With `allows_no_positive`, a logarithmic scale accepts a field that is still zero. The caller
 * frees each, even after a failure. */
bool painting_make(PaintedLayer *layers, size_t count, bool allows_no_positive, Pool *pool,
                   VtkshotError *error);
void painting_free(PaintedLayer *painted);

/* The unlit colour of one item of an actor's paint, from 0 to 1. */
Vec3 painting_color_at(const PaintedLayer *painted, const Paint *paint, size_t index);

#endif
