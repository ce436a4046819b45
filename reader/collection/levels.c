#include "reader/collection/levels.h"

#include "base/memory.h"
#include "mesh/hidden.h"
#include "mesh/inherit.h"

/* The size of an image's cells along the axes that it has; 0 for any other mesh. */
static double cell_size(const Mesh *mesh) {
    double size = mesh->kind == MESH_STRUCTURED_POINTS && mesh->cell_count > 0;
    for (int axis = 0; axis < 3; axis++)
        size *= mesh->grid.size[axis] > 1 ? fabs(mesh->grid.spacing[axis]) : 1;
    return size;
}

static double start_of(const Grid *grid, int axis) {
    return grid->origin[axis] + grid->first[axis] * grid->spacing[axis];
}

/* The coarse cells, from `low` to before `high` along each axis, that the fine image covers. */
static bool find_covered(const Grid *coarse, const Grid *fine, size_t low[3], size_t high[3]) {
    for (int axis = 0; axis < 3; axis++) {
        const double cells = (double)coarse->size[axis] - 1,
                     from = (start_of(fine, axis) - start_of(coarse, axis)) / coarse->spacing[axis],
                     to = from + ((double)fine->size[axis] - 1) * fine->spacing[axis] /
                                     coarse->spacing[axis];
        if (cells > 0 && !(from < cells && to > 0))
            return false;
        low[axis] = cells > 0 ? (size_t)real_max(ceil(from - 0.499), 0) : 0;
        high[axis] = cells > 0 ? (size_t)real_min(floor(to + 0.499), cells) : 1;
        if (low[axis] >= high[axis])
            return false;
    }
    return true;
}

static bool hide_in_block(Dataset *dataset, size_t first, size_t index, const double *sizes) {
    Block *block = &dataset->blocks[index];
    const GridStrides strides = grid_strides(&block->mesh->grid);
    uint8_t *hidden = NULL;
    for (size_t i = first; i < dataset->block_count; i++) {
        size_t low[3], high[3];
        if (!(sizes[i] > 0 && sizes[i] < 0.9 * sizes[index]) ||
            !find_covered(&block->mesh->grid, &dataset->blocks[i].mesh->grid, low, high))
            continue;
        if (hidden == NULL) {
            Mesh *copy = mesh_borrow(&dataset->meshes, block->mesh);
            if (copy == NULL || !mesh_inherit_arrays(copy, block->mesh) ||
                (hidden = mesh_edit_hidden(copy)) == NULL)
                return false;
            block->mesh = block->drawn = copy;
        }
        for (size_t z = low[2]; z < high[2]; z++)
            for (size_t y = low[1]; y < high[1]; y++)
                for (size_t x = low[0]; x < high[0]; x++)
                    hidden[x * strides.cell_step[0] + y * strides.cell_step[1] +
                           z * strides.cell_step[2]] |= HIDDEN_BY_MASK;
    }
    return true;
}

bool levels_hide_covered(Dataset *dataset, size_t first) {
    double *sizes = memory_array(dataset->block_count, sizeof *sizes);
    bool ok = sizes != NULL;
    for (size_t i = first; ok && i < dataset->block_count; i++)
        sizes[i] = cell_size(dataset->blocks[i].mesh);
    for (size_t i = first; ok && i < dataset->block_count; i++)
        ok = hide_in_block(dataset, first, i, sizes);
    free(sizes);
    return ok;
}
