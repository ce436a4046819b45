#include "mesh/hidden.h"

#include "base/memory.h"

/* The bits of vtkGhostType that hide: duplicate, refined or hidden cells, and hidden points. */
enum { HIDING_CELL_BITS = 1 | 8 | 32, HIDING_POINT_BITS = 2, ANY_LEVEL = 255 };

uint8_t *mesh_edit_hidden(Mesh *mesh) {
    const size_t count = mesh_hidden_size(mesh);
    uint8_t *hidden = mesh_allocate(mesh, count, 1);
    if (hidden == NULL)
        return NULL;
    mesh->hidden = mesh->hidden ? memcpy(hidden, mesh->hidden, count) : memset(hidden, 0, count);
    return hidden;
}

typedef struct {
    const Mesh *mesh;
    const uint8_t *points;
    uint8_t *cells;
} SpreadJob;

static void spread_to_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SpreadJob job = *(const SpreadJob *)context;
    for (size_t i = begin; i < end; i++) {
        uint32_t room[8], id = 0;
        uint8_t flags = 0;
        const Cell cell = mesh_cell(job.mesh, i, room);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
            flags |= job.points[id];
        job.cells[i] |= flags;
    }
}

bool mesh_hide_by_points(Mesh *mesh, const uint8_t *flags, Pool *pool) {
    SpreadJob job = {mesh, flags, mesh_edit_hidden(mesh)};
    if (job.cells == NULL)
        return false;
    pool_for(pool, mesh->cell_count, 1 << 15, spread_to_cells, &job);
    for (size_t i = 0; mesh->cell_count == 0 && i < mesh->point_count; i++)
        job.cells[i] |= flags[i];
    return true;
}

bool mesh_hide_not_finite(Mesh *mesh, Pool *pool) {
    uint8_t *flags = memory_array(mesh->point_count, 1);
    for (size_t i = 0; flags != NULL && i < mesh->point_count; i++)
        flags[i] = vec3_is_finite(mesh_point(mesh, i)) ? 0 : HIDDEN_NOT_FINITE;
    const bool ok = flags != NULL && mesh_hide_by_points(mesh, flags, pool);
    free(flags);
    return ok;
}

/* Hides the items whose value has one of the bits, or with no bits, those whose value is zero. */
static bool hide_by(Mesh *mesh, const Array *array, unsigned bits, Pool *pool,
                    VtkshotError *error) {
    if (array == NULL || array->tuples == 0)
        return true;
    double *values = array_scalars(array, selection_of_all(array), 0, pool, error);
    if (values == NULL)
        return false;
    const bool on_points = array->association == ON_POINTS;
    uint8_t *flags = on_points ? memory_zeroed(array->tuples, 1) : mesh_edit_hidden(mesh);
    for (size_t i = 0; flags != NULL && i < array->tuples; i++) {
        const unsigned value = (unsigned)real_clamp(values[i], 0, 255);
        flags[i] |= (bits ? value & bits : values[i] == 0) ? HIDDEN_BY_MASK : 0;
    }
    free(values);
    const bool ok = flags != NULL && (!on_points || mesh_hide_by_points(mesh, flags, pool));
    free(on_points ? flags : NULL);
    return ok || FAIL_MEMORY(error);
}

bool mesh_hide_ghosts(Mesh *mesh, const Array *blanking, Pool *pool, VtkshotError *error) {
    return hide_by(mesh, blanking, 0, pool, error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_POINTS, "vtkGhostType"), HIDING_POINT_BITS, pool,
                   error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_CELLS, "vtkGhostType"), HIDING_CELL_BITS, pool,
                   error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_CELLS, "vtkGhostLevels"), ANY_LEVEL, pool,
                   error);
}
