#include "volume/voxels.h"

/* A gather reads four bytes, and counts its offsets in 31 bits. */
enum {
    VALUES_PER_TASK = 1 << 16,
    VALUES_PER_BATCH = 2048,
    GATHER_PADDING = 4,
    MOST_VOXELS = 1000000000
};

/* Above every true level. */
#define NO_LEVEL UINT16_MAX

bool voxels_suit(const VolumePiece *piece) {
    const Mesh *mesh = piece->mesh;
    return mesh->kind == MESH_STRUCTURED_POINTS && mesh->points == NULL &&
           grid_dimension(&mesh->grid) == 3 && piece->array != NULL &&
           grid_point_count(&mesh->grid) <= MOST_VOXELS;
}

typedef struct {
    const Volume *volume;
    const VolumePiece *piece;
    VoxelBlock *block;
    ArrayView view;
    size_t size[3];   /* of the levels */
    uint8_t *has_fog; /* for each brick */
    bool has_gaps;
} VoxelJob;

static void convert_values(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    VoxelJob *job = context;
    double values[VALUES_PER_BATCH];
    int32_t most = 0;
    for (size_t first = begin; first < end; first += VALUES_PER_BATCH) {
        const size_t count = size_min(VALUES_PER_BATCH, end - first);
        uint16_t *levels = job->block->levels + first;
        array_view_scalars(job->piece->array, &job->view, job->volume->component, first, count,
                           values);
        volume_find_levels(job->volume, values, count);
        for (size_t i = 0; i < count; i++) {
            const double scaled = values[i] * (1 << LEVEL_FRACTION_BITS);
            const int32_t level =
                (int32_t)(scaled < NO_LEVEL - 1
                              ? scaled
                              : (scaled >= NO_LEVEL - 1 ? NO_LEVEL - 1 : NO_LEVEL));
            levels[i] = (uint16_t)level;
            most = level > most ? level : most;
        }
    }
    if (most == NO_LEVEL)
        __atomic_store_n(&job->has_gaps, true, __ATOMIC_RELAXED);
}

/* A cell with a value that is no number is left out. */
static bool hide_cells(const VoxelJob *job) {
    const Mesh *mesh = job->piece->mesh;
    const size_t count = mesh_grid_cell_count(mesh);
    const GridStrides strides = grid_strides(&mesh->grid);
    uint8_t *hidden = job->block->hidden = memory_zeroed(count + GATHER_PADDING, 1);
    if (hidden != NULL && mesh->hidden != NULL)
        memcpy(hidden, mesh->hidden, count);
    for (size_t i = 0; hidden != NULL && job->has_gaps && i < count; i++) {
        uint32_t ids[8] = {(uint32_t)i};
        for (uint32_t k = job->block->is_of_cells ? 1 : grid_cell_corners(&strides, i, ids);
             k-- > 0;)
            hidden[i] |= job->block->levels[ids[k]] == NO_LEVEL;
    }
    return hidden != NULL;
}

/* A task is a row of bricks. Their rows of levels are first folded into one, a stretch at a time.
 */
static void find_fog(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    enum { STRETCH = 1024 };
    const VoxelJob *job = context;
    const size_t *size = job->size, reach = BRICK_SIDE + !job->block->is_of_cells,
                 columns = (size_t)job->block->bricks[0];
    for (size_t task = begin; task < end; task++) {
        const size_t first_y = task % (size_t)job->block->bricks[1] * BRICK_SIDE,
                     first_z = task / (size_t)job->block->bricks[1] * BRICK_SIDE;
        for (size_t start = 0; start < columns * BRICK_SIDE; start += STRETCH) {
            uint16_t lows[STRETCH + 1], highs[STRETCH + 1] = {0};
            const size_t length = size_min(STRETCH + 1, size[0] - start);
            memset(lows, 0xFF, sizeof lows);
            for (size_t z = first_z; z < size_min(first_z + reach, size[2]); z++) {
                for (size_t y = first_y; y < size_min(first_y + reach, size[1]); y++) {
                    const uint16_t *row = job->block->levels + (z * size[1] + y) * size[0] + start;
                    for (size_t x = 0; x < length; x++) {
                        lows[x] = row[x] < lows[x] ? row[x] : lows[x];
                        highs[x] = row[x] > highs[x] ? row[x] : highs[x];
                    }
                }
            }
            for (size_t x = 0; x < STRETCH && start + x < columns * BRICK_SIDE; x += BRICK_SIDE) {
                int low = NO_LEVEL, high = 0;
                for (size_t k = x; k < x + reach; k++)
                    low = int_min(low, lows[k]), high = int_max(high, highs[k]);
                job->has_fog[task * columns + (start + x) / BRICK_SIDE] =
                    !volume_is_clear(job->volume, int_max(low - 1, 0) >> LEVEL_FRACTION_BITS,
                                     int_min(high + 1, NO_LEVEL) >> LEVEL_FRACTION_BITS);
            }
        }
    }
}

/* Spreads the flags by one brick along each axis in turn, and leaves them in the second array. */
static void spread_fog(const int bricks[3], uint8_t *from, uint8_t *to) {
    const size_t count = (size_t)bricks[0] * (size_t)bricks[1] * (size_t)bricks[2];
    for (size_t axis = 0, step = 1; axis < 3; step *= (size_t)bricks[axis++]) {
        const size_t span = step * (size_t)bricks[axis];
        memcpy(to, from, count);
        for (size_t first = 0; first < count; first += span) {
            for (size_t i = first; i + step < first + span; i++)
                to[i] |= from[i + step];
            for (size_t i = first + step; i < first + span; i++)
                to[i] |= from[i - step];
        }
        memcpy(from, to, count);
    }
}

static void place_block(const Volume *volume, VolumePiece *piece) {
    const Grid *grid = &piece->mesh->grid;
    const int *cells = piece->voxels.cells;
    AffineMap to_world = {.shift = affine_apply(&volume->placement, grid_point(grid, 0))};
    for (int axis = 0; axis < 3; axis++)
        to_world.axes[axis] = affine_turn(
            &volume->placement, vec3_scale((Vec3){grid->direction[axis], grid->direction[3 + axis],
                                                  grid->direction[6 + axis]},
                                           grid->spacing[axis]));
    piece->voxels.to_indices = affine_inverse(&to_world);
    for (int corner = 0; corner < 8; corner++)
        piece->bounds =
            bounds_add(piece->bounds, affine_apply(&to_world, (Vec3){corner & 1 ? cells[0] : 0,
                                                                     corner & 2 ? cells[1] : 0,
                                                                     corner & 4 ? cells[2] : 0}));
}

bool voxels_prepare(const Volume *volume, VolumePiece *piece, Pool *pool, VtkshotError *error) {
    VoxelBlock *block = &piece->voxels;
    VoxelJob job = {.volume = volume, .piece = piece, .block = block};
    size_t count = 1, bricks = 1;
    block->is_of_cells = !volume_is_of_points(piece);
    for (int axis = 0; axis < 3; axis++) {
        block->cells[axis] = (int)piece->mesh->grid.size[axis] - 1;
        block->bricks[axis] = (block->cells[axis] + BRICK_SIDE - 1) / BRICK_SIDE;
        count *= job.size[axis] = piece->mesh->grid.size[axis] - block->is_of_cells;
        bricks *= (size_t)block->bricks[axis];
    }
    place_block(volume, piece);
    if (!vec3_is_finite(block->to_indices.shift))
        return true; /* it is flat */
    block->levels = memory_array(count + GATHER_PADDING, sizeof *block->levels);
    block->is_near_fog = memory_zeroed(bricks + GATHER_PADDING, 1);
    job.has_fog = memory_array(bricks, 1);
    bool ok = ((block->levels != NULL && block->is_near_fog != NULL && job.has_fog != NULL) ||
               FAIL_MEMORY(error)) &&
              array_open(piece->array, (Selection){NULL, count}, &job.view, pool, error);
    if (ok) {
        memset(block->levels + count, 0, GATHER_PADDING * sizeof *block->levels);
        pool_for(pool, count, VALUES_PER_TASK, convert_values, &job);
        pool_for(pool, bricks / (size_t)block->bricks[0], 16, find_fog, &job);
        spread_fog(block->bricks, job.has_fog, block->is_near_fog);
    }
    free(job.has_fog);
    return array_close(&job.view, ok ? error : NULL) && ok &&
           ((piece->mesh->hidden == NULL && !job.has_gaps) || hide_cells(&job) ||
            FAIL_MEMORY(error));
}
