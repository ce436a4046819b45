#include "mesh/hidden.h"

#include "base/memory.h"

/* The bits of vtkGhostType that hide: a duplicate cell, a refined or hidden one, and a hidden
 * point. */
enum { GHOST_CELL_BITS = 1, HIDING_CELL_BITS = 8 | 32, HIDING_POINT_BITS = 2, ANY_LEVEL = 255 };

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

/* Along a row, each corner of the next cell is the next point. */
static void spread_to_grid(const SpreadJob *job, size_t begin, size_t end) {
    const GridStrides strides = grid_strides(&job->mesh->grid);
    for (size_t cell = begin, run = 0; cell < end; cell += run) {
        uint32_t corners[8];
        uint8_t *cells = job->cells + cell;
        run = size_min(strides.cells[0] - cell % strides.cells[0], end - cell);
        for (uint32_t k = grid_cell_corners(&strides, cell, corners); k-- > 0;) {
            const uint8_t *points = job->points + corners[k];
            for (size_t i = 0; i < run; i++)
                cells[i] |= points[i];
        }
    }
}

static void spread_to_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SpreadJob job = *(const SpreadJob *)context;
    const size_t of_grid = size_min(end, mesh_grid_cell_count(job.mesh));
    if (begin < of_grid)
        spread_to_grid(&job, begin, of_grid);
    for (size_t i = size_max(begin, of_grid); i < end; i++) {
        uint32_t room[8];
        const Cell cell = mesh_cell(job.mesh, i, room);
        const uint8_t flags = cell_join_flags(cell, job.points);
        job.cells[i] |=
            flags != 0 && cell.type == CELL_POLY_VERTEX && cell.size > 1 && job.mesh->hidden_points
                ? HIDDEN_IN_PART
                : flags;
    }
}

static bool note_hidden_points(Mesh *mesh, const uint8_t *flags) {
    if (mesh->type_counts[CELL_POLY_VERTEX] == 0)
        return true;
    uint8_t *all = mesh_allocate(mesh, mesh->point_count, 1);
    for (size_t i = 0; all != NULL && i < mesh->point_count; i++)
        all[i] = flags[i] | (mesh->hidden_points ? mesh->hidden_points[i] : 0);
    mesh->hidden_points = all;
    return all != NULL;
}

bool mesh_hide_by_points(Mesh *mesh, const uint8_t *flags, Pool *pool) {
    SpreadJob job = {mesh, flags, mesh_edit_hidden(mesh)};
    if (job.cells == NULL || !note_hidden_points(mesh, flags))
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

/* Hides the items whose value has one of `bits` or `ghost_bits`; with neither, those whose value is
 * zero. */
static bool hide_by(Mesh *mesh, const Array *array, unsigned bits, unsigned ghost_bits, Pool *pool,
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
        flags[i] |= (bits | ghost_bits ? value & bits : values[i] == 0) ? HIDDEN_BY_MASK : 0;
        flags[i] |= value & ghost_bits ? HIDDEN_GHOST : 0;
    }
    free(values);
    const bool ok = flags != NULL && (!on_points || mesh_hide_by_points(mesh, flags, pool));
    free(on_points ? flags : NULL);
    return ok || FAIL_MEMORY(error);
}

bool mesh_hide_ghosts(Mesh *mesh, const Array *blanking, Pool *pool, VtkshotError *error) {
    return hide_by(mesh, blanking, 0, 0, pool, error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_POINTS, "vtkGhostType"), HIDING_POINT_BITS, 0,
                   pool, error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_CELLS, "vtkGhostType"), HIDING_CELL_BITS,
                   GHOST_CELL_BITS, pool, error) &&
           hide_by(mesh, mesh_array_named(mesh, ON_CELLS, "vtkGhostLevels"), 0, ANY_LEVEL, pool,
                   error);
}

/* A point of a grid lies on up to eight cells. */
static bool has_shown_cell(const Mesh *mesh, const GridStrides *strides, size_t point) {
    const size_t *size = mesh->grid.size;
    const size_t at[3] = {point % size[0], point / size[0] % size[1], point / size[0] / size[1]};
    for (size_t corner = 0; corner < 8; corner++) {
        size_t cell = 0;
        for (size_t axis = 0; axis < 3; axis++)
            cell +=
                strides->cell_step[axis] *
                size_min(at[axis] - (at[axis] > 0 && corner >> axis & 1), strides->cells[axis] - 1);
        if (!mesh->hidden[cell])
            return true;
    }
    return false;
}

static void flag_points(const Mesh *mesh, bool of_hidden, uint8_t *flags) {
    for (size_t i = 0; i < mesh->cell_count; i++) {
        uint32_t room[8], id = 0;
        if ((mesh->hidden[i] != 0) != of_hidden)
            continue;
        const Cell cell = mesh_cell(mesh, i, room);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
            flags[id] =
                mesh->hidden[i] == HIDDEN_IN_PART ? mesh->hidden_points[id] : mesh->hidden[i];
    }
}

static void mark_hidden(const Array *array, uint8_t *flags) {
    const Mesh *mesh = array->mask_source;
    if (array->association == ON_CELLS || mesh->cell_count == 0) {
        for (size_t i = 0; i < array->tuples; i++)
            flags[i] = mesh->hidden[i] != 0 && mesh->hidden[i] != HIDDEN_IN_PART;
        return;
    }
    flag_points(mesh, true, flags);
    if (mesh->list_count > 0) {
        flag_points(mesh, false, flags);
        return;
    }
    const GridStrides strides = grid_strides(&mesh->grid);
    for (size_t i = 0; i < mesh->point_count; i++)
        flags[i] = flags[i] && !has_shown_cell(mesh, &strides, i);
}

void mesh_mask_arrays(Mesh *mesh) {
    for (size_t i = 0; i < mesh->array_count; i++) {
        Array *array = &mesh->arrays[i];
        const bool is_masked = mesh->hidden != NULL && array->association != ON_DATASET &&
                               array->role != ROLE_TABLE &&
                               strncmp(array->name, "vtkGhost", 8) != 0;
        array->mark_hidden = is_masked ? mark_hidden : NULL;
        array->mask_source = mesh;
    }
}
