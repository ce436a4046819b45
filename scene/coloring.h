/* Turns the chosen array, colour or texture into paint for the rasterizer. */
#ifndef SCENE_COLORING_H
#define SCENE_COLORING_H

#include "rasterizer/texture.h"
#include "scene/choice.h"
#include "scene/colormap.h"

typedef struct {
    Paint paint;
    Choice choice;
    double *values;
    Texture texture;
    /* The rest is set only when a scalar is mapped. */
    bool is_mapped, has_nan;
    Colormap map;
    Range data;       /* of the values that decide the scale */
    double low, high; /* the ends of the scale; equal for a constant field */
    Color table[COLOR_TABLE_SIZE];
} Coloring;

/* `coloring` starts as zeros and must not move. The caller frees it, even after a failure. */
bool coloring_make(Coloring *coloring, const Mesh *data, const Mesh *surface,
                   const Settings *settings, Pool *pool, VtkshotError *error);
void coloring_free(Coloring *coloring);

/* Whether the ends of the scale come from the data, and so differ from file to file. */
bool coloring_follows_data(const Coloring *coloring, const Settings *settings);

/* The ends of a scale for this data. */
void coloring_ends(const Array *array, Range data, bool logarithmic, double ends[2]);

/* The unlit colour of one item of the paint, from 0 to 1. */
Vec3 coloring_at(const Coloring *coloring, size_t index);

#endif
