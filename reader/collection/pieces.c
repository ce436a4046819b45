#include "reader/collection/pieces.h"

#include "base/memory.h"
#include "base/text.h"
#include "mesh/hidden.h"
#include "mesh/inherit.h"
#include "mesh/join.h"

#include <stdio.h>

static bool is_same_lattice(const Grid *a, const Grid *b) {
    bool same = true;
    for (int i = 0; i < 9; i++)
        same &= a->direction[i] == b->direction[i] && a->origin[i / 3] == b->origin[i / 3] &&
                a->spacing[i / 3] == b->spacing[i / 3];
    return same;
}

/* Finds the grid that the pieces fill. False if they are of different grids, or leave most of it
 * empty. */
static bool find_whole_grid(const Mesh *const *pieces, size_t count, Grid *whole) {
    double last[3] = {-INFINITY, -INFINITY, -INFINITY}, points = 1, present = 0;
    *whole = pieces[0]->grid;
    for (size_t i = 0; i < count; i++) {
        const Grid *grid = &pieces[i]->grid;
        if (!mesh_has_grid(pieces[i]) || pieces[i]->kind != pieces[0]->kind ||
            !is_same_lattice(grid, whole))
            return false;
        for (int axis = 0; axis < 3; axis++) {
            if ((grid->size[axis] > 1) != (whole->size[axis] > 1))
                return false;
            whole->first[axis] = real_min(grid->first[axis], whole->first[axis]);
            last[axis] = real_max(grid->first[axis] + (double)grid->size[axis], last[axis]);
        }
        present += (double)pieces[i]->point_count;
    }
    for (int axis = 0; axis < 3; axis++) {
        const size_t size = (size_t)(last[axis] - whole->first[axis]);
        if ((size > 1) != (whole->size[axis] > 1))
            return false;
        points *= (double)(whole->size[axis] = size);
    }
    return points <= real_min(4 * present, MOST_ITEMS);
}

/* For each point and cell of the whole grid, its number among those of all the pieces. */
typedef struct {
    Mesh *mesh;
    uint32_t *point_of, *cell_of;
    uint8_t *hidden;
    double *points, *coordinates[3];
    size_t first_point, first_cell; /* of the piece that is being placed */
} GridAssembly;

/* Ghosts are placed first, and then the cells that are shown take their places. */
static void place_piece(const GridAssembly *assembly, const Mesh *piece, bool shown_only) {
    const Grid *whole = &assembly->mesh->grid;
    const GridStrides own = grid_strides(&piece->grid), strides = grid_strides(whole);
    size_t cell_shift = 0, cell = 0;
    for (int axis = 0; axis < 3; axis++) {
        const size_t shift = (size_t)(piece->grid.first[axis] - whole->first[axis]);
        cell_shift += shift * strides.cell_step[axis];
        if (assembly->coordinates[axis] != NULL)
            memcpy(assembly->coordinates[axis] + shift, piece->grid.coordinates[axis],
                   piece->grid.size[axis] * sizeof(double));
    }
    for (size_t row = 0; row < own.cells[1] * own.cells[2]; row++) {
        const size_t start = cell_shift + row % own.cells[1] * strides.cell_step[1] +
                             row / own.cells[1] * strides.cell_step[2];
        uint32_t from[8], to[8];
        const uint32_t corners = grid_cell_corners(&own, cell, from);
        grid_cell_corners(&strides, start, to);
        for (uint32_t i = 0; i < own.cells[0]; i++, cell++) {
            if (shown_only && mesh_hides(piece, cell))
                continue;
            assembly->cell_of[start + i] = (uint32_t)(assembly->first_cell + cell);
            assembly->hidden[start + i] = piece->hidden ? piece->hidden[cell] : 0;
            for (uint32_t k = 0; k < corners; k++)
                assembly->point_of[to[k] + i] = (uint32_t)assembly->first_point + from[k] + i;
            for (uint32_t k = 0; assembly->points != NULL && k < corners; k++)
                vec3_put(assembly->points, to[k] + i, mesh_point(piece, from[k] + i));
        }
    }
}

static double *unknown_values(Mesh *mesh, size_t count) {
    double *values = mesh_allocate(mesh, count, sizeof *values);
    for (size_t i = 0; values != NULL && i < count; i++)
        values[i] = NAN;
    return values;
}

static bool assemble_grid(Mesh *mesh, const Mesh *const *pieces, size_t count) {
    GridAssembly assembly = {
        .mesh = mesh,
        .point_of = mesh_own(mesh, memory_zeroed(mesh->point_count, sizeof(uint32_t))),
        .cell_of = mesh_own(mesh, memory_zeroed(mesh->cell_count, sizeof(uint32_t))),
        .hidden = mesh_allocate(mesh, mesh->cell_count, 1)};
    bool ok = assembly.point_of && assembly.cell_of && assembly.hidden;
    if (mesh->kind == MESH_STRUCTURED_GRID)
        ok = (mesh->points = assembly.points = unknown_values(mesh, 3 * mesh->point_count)) !=
                 NULL &&
             ok;
    for (int axis = 0; axis < 3 && mesh->kind == MESH_RECTILINEAR_GRID; axis++)
        ok = (mesh->grid.coordinates[axis] = assembly.coordinates[axis] =
                  unknown_values(mesh, mesh->grid.size[axis])) != NULL &&
             ok;
    if (!ok)
        return false;
    memset(assembly.hidden, HIDDEN_BY_MASK, mesh->cell_count);
    for (int shown_only = 0; shown_only < 2; shown_only++) {
        assembly.first_point = assembly.first_cell = 0;
        for (size_t i = 0; i < count; i++) {
            if (shown_only || pieces[i]->hidden != NULL)
                place_piece(&assembly, pieces[i], shown_only);
            assembly.first_point += pieces[i]->point_count;
            assembly.first_cell += pieces[i]->cell_count;
        }
    }
    uint8_t any = 0;
    for (size_t i = 0; i < mesh->cell_count; i++)
        any |= assembly.hidden[i];
    mesh->hidden = any ? assembly.hidden : NULL;
    mesh->point_origins = origins_of_copies(assembly.point_of, mesh->point_count);
    mesh->cell_origins = origins_of_copies(assembly.cell_of, mesh->cell_count);
    return true;
}

static Mesh *merge_grids(MeshStore *store, const Mesh *const *pieces, size_t count,
                         const Grid *grid, VtkshotError *error) {
    const Mesh *all = mesh_join_counts(store, pieces, count, false, error);
    Mesh *mesh = all ? mesh_new(store, pieces[0]->kind) : NULL;
    if (mesh != NULL) {
        mesh->grid = *grid;
        mesh->bounds = all->bounds;
        mesh_count_grid(mesh);
        /* An image with no arrays has nothing to place, and nothing in the file backs its size. */
        if (mesh->kind == MESH_STRUCTURED_POINTS && !mesh_has_attributes(all))
            return mesh;
        if (assemble_grid(mesh, pieces, count) && mesh_inherit_arrays(mesh, all)) {
            mesh_mask_arrays(mesh);
            return mesh;
        }
    }
    if (all != NULL)
        error_set_memory(error, NULL);
    return NULL;
}

/* Only an image's extents say where it lies. Those of other grids place a piece only if they come
 * from a file that has a whole extent. */
static Mesh *merge(Dataset *dataset, const Mesh *const *pieces, size_t count, bool has_whole_extent,
                   Pool *pool, VtkshotError *error) {
    Grid grid;
    if (count > 1 && (has_whole_extent || pieces[0]->kind == MESH_STRUCTURED_POINTS) &&
        find_whole_grid(pieces, count, &grid))
        return merge_grids(&dataset->meshes, pieces, count, &grid, error);
    if (count != 1)
        return dataset_join_welded(dataset, pieces, count, false, pool, error);
    Mesh *same = mesh_borrow(&dataset->meshes, pieces[0]);
    return (same != NULL && mesh_inherit_arrays(same, pieces[0])) || FAIL_MEMORY(error) ? same
                                                                                        : NULL;
}

/* An array that a piece lacks is NaN there, so filters pass over that piece. */
static bool warn_of_lacking(Dataset *dataset, const Block *blocks, size_t count,
                            const Array *array) {
    const Block *first = NULL;
    size_t lacking = 0;
    for (const Block *block = blocks; block < blocks + count; block++) {
        const size_t items =
            array->association == ON_POINTS ? block->mesh->point_count : block->mesh->cell_count;
        if (items > 0 && mesh_array_like(block->mesh, array) == NULL && lacking++ == 0)
            first = block;
    }
    if (first == NULL)
        return true;
    char number[24], others[48] = "";
    snprintf(number, sizeof number, "%td", first - blocks);
    if (lacking > 1)
        snprintf(others, sizeof others, ", nor have %zu more", lacking - 1);
    return dataset_warn(dataset, "piece %.300s has no array '%.100s'%s; it counts as NaN there",
                        first->name && *first->name ? first->name : number, array->name, others);
}

static Mesh *merge_blocks(Dataset *dataset, const Block *blocks, size_t total,
                          bool has_whole_extent, Pool *pool, VtkshotError *error) {
    const Mesh **pieces = memory_array(total, sizeof(Mesh *));
    if (pieces == NULL) {
        error_set_memory(error, NULL);
        return NULL;
    }
    /* A rank with nothing to write leaves an empty piece, often without the arrays. */
    size_t count = 0;
    for (size_t i = 0; i < total; i++)
        if (blocks[i].mesh->point_count > 0 || (count == 0 && i + 1 == total))
            pieces[count++] = blocks[i].mesh;
    Mesh *mesh = merge(dataset, pieces, count, has_whole_extent, pool, error);
    free(pieces);
    for (size_t i = 0; mesh != NULL && i < mesh->array_count; i++) {
        const Array *array = &mesh->arrays[i];
        if (array->association != ON_DATASET && array_is_numeric(array) &&
            !text_starts_with(array->name, "vtkGhost") &&
            !warn_of_lacking(dataset, blocks, total, array)) {
            error_set_memory(error, NULL);
            return NULL;
        }
    }
    return mesh;
}

bool pieces_weld_blocks(Dataset *dataset, size_t first, size_t count, Pool *pool,
                        VtkshotError *error) {
    Block *blocks = dataset->blocks + first;
    for (size_t i = 1; i < count; i++)
        blocks[i].drawn = NULL;
    return count < 2 ||
           (blocks->drawn = merge_blocks(dataset, blocks, count, false, pool, error)) != NULL;
}

Mesh *pieces_merge(Dataset *dataset, Pool *pool, VtkshotError *error) {
    Mesh *mesh = merge_blocks(dataset, dataset->blocks, dataset->block_count, true, pool, error);
    dataset_clear_blocks(dataset);
    return mesh != NULL && (dataset_add_block(dataset, mesh, NULL) || FAIL_MEMORY(error)) ? mesh
                                                                                          : NULL;
}
