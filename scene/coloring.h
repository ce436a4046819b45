/* Turns the chosen array, colour or texture into paint for the actors of a layer. */
#ifndef SCENE_COLORING_H
#define SCENE_COLORING_H

#include "color/categories.h"
#include "color/colormap.h"
#include "color/source.h"
#include "rasterizer/texture.h"
#include "scene/actor.h"

typedef struct {
    ColorSource source;
    Texture texture;
    /* The rest is set only when a scalar is mapped. */
    bool is_mapped, has_nan;
    Colormap map;
    Range data;   /* of the values that decide the scale */
    Range wanted; /* the same, trimmed or widened as --range asks */
    bool has_categories;
    Categories categories;
    double low, high; /* the ends of the scale; equal for a constant field */
    Scale scale;
    Color table[COLOR_TABLE_SIZE];
} Coloring;

/* Chooses among the arrays of the unfiltered data. `coloring` starts as zeros and must not move.
 * The caller frees it, even after a failure. */
bool coloring_choose(Coloring *coloring, const Mesh *data, const Settings *settings, Pool *pool,
                     VtkshotError *error);

/* Gives an actor its values. One whose surface lacks the array is plain. `known` is the value that
 * all its points have, or NaN. */
bool coloring_load(Coloring *coloring, Actor *actor, double known, const Settings *settings,
                   Pool *pool, VtkshotError *error);

/* Finds the range of the values that the actors were given. */
bool coloring_measure(Coloring *coloring, const Actor *actors, size_t count,
                      const Settings *settings, Pool *pool, VtkshotError *error);

/* Sets the scale from that range, and points the actors' paint to it. */
bool coloring_finish(Coloring *coloring, Actor *actors, size_t count, const Settings *settings,
                     VtkshotError *error);
void coloring_free(Coloring *coloring);

/* Whether the ends of the scale come from the data, and so differ from file to file. */
bool coloring_follows_data(const Coloring *coloring, const Settings *settings);

/* The ends of a scale that has this range, beyond which the data goes on. */
RangeMarks coloring_overflow(Range data, const double ends[2]);

/* The ends of a scale for this data. */
void coloring_ends(const Array *array, Range data, bool logarithmic, double ends[2]);

/* The unlit colour of one item of an actor's paint, from 0 to 1. */
Vec3 coloring_at(const Coloring *coloring, const Paint *paint, size_t index);

#endif
