/* Gives the actors of a layer the values that colour them: those of an array, or places in a
 * texture. The scale is left to painting.h, since layers may share one. */
#ifndef SCENE_COLORING_H
#define SCENE_COLORING_H

#include "color/categories.h"
#include "color/colormap.h"
#include "color/source.h"
#include "rasterizer/texture.h"
#include "scene/actor.h"

/* What the files that a request names hold. Each is NULL if it names none. */
typedef struct {
    const Colormap *map;
    const Texture *texture;
} ColoringFiles;

typedef struct {
    const ColoringRequest *request;
    bool is_course;
    ColorSource source;
    Texture texture; /* its images are borrowed */
    /* The rest is set only when a scalar is mapped. */
    bool is_mapped, has_nan;
    Colormap map;
    double own_ends[2]; /* of the map */
    Range data;         /* of the values that decide the scale */
    Range wanted;       /* the same, trimmed or widened as --range asks */
    bool has_categories;
    Categories categories;
} Coloring;

/* Chooses among the arrays of the unfiltered data. `coloring` has its request and `is_course`, is
 * otherwise zeros, and must not move. The caller frees it, even after a failure. */
bool coloring_choose(Coloring *coloring, const Mesh *data, ColoringFiles files, Pool *pool,
                     VtkshotError *error);

/* Gives an actor its values. One whose surface lacks the array is plain. `known` is the value that
 * all its points have, or NaN. */
bool coloring_load(Coloring *coloring, Actor *actor, double known, Pool *pool, VtkshotError *error);

/* Those of a volume: their range, and a sample for percentiles. It counts only if it has a sample.
 */
typedef struct {
    Range range;
    const double *sample;
    size_t count;
} InnerValues;

/* Finds the range of the values that the actors were given, and of those inside. */
bool coloring_measure(Coloring *coloring, const Actor *actors, size_t count,
                      const InnerValues *inside, bool is_filtered, Pool *pool, VtkshotError *error);
void coloring_free(Coloring *coloring);

/* Whether the ends of the scale come from the data, and so differ from file to file. */
bool coloring_follows_data(const Coloring *coloring);

/* The ends of a scale that has this range, beyond which the data goes on. */
RangeMarks coloring_overflow(Range data, const double ends[2]);

/* The ends of a scale for this data. */
void coloring_ends(const Array *array, Range data, bool logarithmic, double ends[2]);

/* Appends the name of what is mapped, as the legend gives it. */
void coloring_append_title(const Coloring *coloring, Buffer *title);

#endif
