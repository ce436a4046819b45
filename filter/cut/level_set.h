/* The surface on which a field is zero: a plane, or one value of an array. It tells on which side
 * each point lies, and which cells it meets. Private to filter/. */
#ifndef FILTER_CUT_LEVEL_SET_H
#define FILTER_CUT_LEVEL_SET_H

#include "base/ids.h"
#include "base/kernel.h"
#include "filter/filter.h"
#include "filter/plane.h"

/* A cell's sides are those of its points, joined with "or". */
enum { SIDE_BELOW = 1, SIDE_ON = 2, SIDE_ABOVE = 4, SIDE_UNKNOWN = 8 };

typedef struct {
    const Mesh *mesh;
    const Array *array; /* NULL for a plane */
    ArrayView view;
    int component;
    double level;
    Plane plane;      /* with a unit normal */
    double tolerance; /* a point this near to the plane is on it */
    uint8_t *sides;   /* of each point; NULL for a plane through a grid that implies its points */
} LevelSet;

/* Each is false after setting the error. The caller closes the set in any case. */
bool level_set_of_plane(LevelSet *set, const FilterContext *context, const Mesh *mesh, Plane plane);
bool level_set_of_array(LevelSet *set, const FilterContext *context, const Mesh *mesh,
                        const Array *array, int component);
bool level_set_close(LevelSet *set, VtkshotError *error);

/* Chooses the array's value. It may be called again with another. */
void level_set_move(LevelSet *set, double level, Pool *pool);

double level_set_value(const LevelSet *set, uint32_t point);

/* Of many points at once, which is quicker for an array that lies in a file. */
void level_set_values(const LevelSet *set, Selection points, double *values);

static inline uint8_t side_of_value(double value, double tolerance) {
    return (uint8_t)((value < -tolerance) * SIDE_BELOW | (value > tolerance) * SIDE_ABOVE |
                     (fabs(value) <= tolerance) * SIDE_ON |
                     !(fabs(value) < INFINITY) * SIDE_UNKNOWN);
}

typedef void SidesKernel(const double *values, size_t count, double level, double tolerance,
                         uint8_t *sides);
SidesKernel KERNEL_COPIES(find_sides);

static inline uint8_t level_set_side(const LevelSet *set, uint32_t point) {
    return set->sides ? set->sides[point]
                      : side_of_value(level_set_value(set, point), set->tolerance);
}

static inline uint8_t level_set_sides(const LevelSet *set, Cell cell) {
    if (set->sides != NULL)
        return cell_join_flags(cell, set->sides);
    uint8_t sides = 0;
    uint32_t id = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        sides |= level_set_side(set, id);
    return sides;
}

/* Lists the cells that are shown and that the set meets, in order. A plane meets those that it only
 * touches, too. Unless `above` is NULL, each cell that is wholly above is marked in it. */
bool level_set_find_cells(const LevelSet *set, Ids *cells, uint8_t *above, Pool *pool);

#endif
