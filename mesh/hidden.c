/* Which cells are left out: ghosts, blanked cells and those on points that are not finite. */
#include "base/memory.h"
#include "filter/surface/builder.h"
#include "mesh/array.h"

enum { MASKED = 1, NOT_FINITE = 2 };

/* The bits of vtkGhostType that hide: duplicate, refined or hidden cells, and hidden points. */
enum { HIDING_CELL_BITS = 1 | 8 | 32, HIDING_POINT_BITS = 2, ANY_LEVEL = 255 };

typedef struct {
    uint8_t *flags; /* made when first needed */
    size_t count;
} Marks;

static bool marks_prepare(Marks *marks, VtkshotError *error) {
    if (marks->flags == NULL)
        marks->flags = memory_zeroed(marks->count, 1);
    return marks->flags != NULL || FAIL_MEMORY(error);
}

/* Masks the items whose value has one of the bits, or with no bits, those whose value is zero. */
static bool mask_by(const Dataset *dataset, const Array *array, unsigned bits, Marks *marks,
                    Pool *pool, VtkshotError *error) {
    if (array == NULL)
        return true;
    double *values = array_scalars(dataset, array, selection_of_all(array), 0, pool, error);
    const bool ok = values != NULL && marks_prepare(marks, error);
    for (size_t i = 0; ok && i < marks->count; i++) {
        const unsigned value = (unsigned)real_clamp(values[i], 0, 255);
        marks->flags[i] |= (bits ? value & bits : values[i] == 0) ? MASKED : 0;
    }
    free(values);
    return ok;
}

static bool mark_points(const Dataset *dataset, Marks *points, Pool *pool, VtkshotError *error) {
    const Array blanking = {
        .components = 1, .tuples = points->count, .values = dataset->grid.blanking};
    if (!mask_by(dataset, blanking.values.type ? &blanking : NULL, 0, points, pool, error) ||
        !mask_by(dataset, dataset_array_named(dataset, ON_POINTS, "vtkGhostType"),
                 HIDING_POINT_BITS, points, pool, error) ||
        (dataset->has_bad_points && !marks_prepare(points, error)))
        return false;
    for (size_t i = 0; dataset->has_bad_points && i < points->count; i++)
        points->flags[i] |= vec3_is_finite(dataset_point(dataset, i)) ? 0 : NOT_FINITE;
    return true;
}

static uint8_t flags_among(const uint8_t *points, const uint32_t *ids, uint32_t size) {
    uint8_t flags = 0;
    for (uint32_t i = 0; i < size; i++)
        flags |= points[ids[i]];
    return flags;
}

static uint8_t flags_of_listed(const Dataset *dataset, int list, size_t index,
                               const uint8_t *points) {
    uint32_t size = 0;
    const uint32_t *ids = cell_entries(&dataset->cells[list], index, &size);
    if (cell_type_of(dataset, list, index, size) != CELL_POLYHEDRON)
        return flags_among(points, ids, size);
    uint8_t flags = 0;
    for (uint32_t at = 1; at < size; at += 1 + ids[at])
        flags |= flags_among(points, ids + at + 1, ids[at]);
    return flags;
}

static void spread_to_cells(const Dataset *dataset, const uint8_t *points, uint8_t *cells) {
    for (size_t cell = 0; dataset_is_grid(dataset) && cell < dataset->cell_count; cell++) {
        uint32_t corners[8];
        grid_cell_corners(&dataset->grid, cell, corners);
        cells[cell] |= flags_among(points, corners, 8);
    }
    for (int list = 0; list < LIST_COUNT; list++)
        for (size_t i = 0; i < dataset->cells[list].count; i++)
            *cells++ |= flags_of_listed(dataset, list, i, points);
}

bool builder_find_hidden(SurfaceBuilder *builder, Pool *pool, size_t *not_finite,
                         VtkshotError *error) {
    const Dataset *dataset = builder->dataset;
    Marks points = {NULL, dataset->point_count}, cells = {NULL, dataset->cell_count};
    const bool ok = mark_points(dataset, &points, pool, error) &&
                    mask_by(dataset, dataset_array_named(dataset, ON_CELLS, "vtkGhostType"),
                            HIDING_CELL_BITS, &cells, pool, error) &&
                    mask_by(dataset, dataset_array_named(dataset, ON_CELLS, "vtkGhostLevels"),
                            ANY_LEVEL, &cells, pool, error) &&
                    (points.flags == NULL || marks_prepare(&cells, error));
    if (ok && points.flags != NULL)
        spread_to_cells(dataset, points.flags, cells.flags);
    const Marks kept = cells.count > 0 ? cells : points;
    free(cells.count > 0 ? points.flags : cells.flags);
    builder->hidden = kept.flags;
    for (size_t i = 0; kept.flags != NULL && i < kept.count; i++)
        *not_finite += kept.flags[i] == NOT_FINITE;
    return ok;
}
