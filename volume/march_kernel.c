/* Marches rays through images, and blends the slabs of all that they meet. Each lane is one pixel.
 */
#include "base/floats.h"
#include "base/memory.h"
#include "volume/rays.h"

/* A ray stops where so little light is left. */
#define FAINTEST_LIGHT (1.0F / 1024)
enum { GROUP = SLABS_IN_GROUP };

/* The optical depth, that times each colour, and the highest level plus 1. */
typedef struct {
    Singles of[5];
} SlabSums;

typedef struct {
    Singles at[3];
} Singles3;

/* Some rays in the indices of one image. */
typedef struct {
    Singles3 start, step; /* at depth 0, and through a slab */
    Singles near, far;
    const PieceView *view;
    float first, last; /* the least and the most of those two */
    int substeps;
} ImageRays;

static ImageRays aim_at_image(const RayFrame *frame, const PieceView *view, Singles columns,
                              int row) {
    const VoxelBlock *block = &view->piece->voxels;
    const Vec3 across = affine_turn(&block->to_indices, frame->to_world.axes[0]),
               start =
                   affine_apply(&block->to_indices,
                                affine_apply(&frame->to_world, (Vec3){0, row * frame->w_start, 0})),
               step = affine_turn(&block->to_indices, ray_direction(frame, 0, row));
    ImageRays rays = {.view = view,
                      .near = {0},
                      .far = singles_set((float)frame->slab_count),
                      .first = INFINITY,
                      .last = -INFINITY,
                      .substeps = view->substeps};
    for (int axis = 0; axis < 3; axis++) {
        rays.start.at[axis] = (float)vec3_axis(start, axis) +
                              columns * (float)(vec3_axis(across, axis) * frame->w_start);
        rays.step.at[axis] = (float)vec3_axis(step, axis) +
                             columns * (float)(vec3_axis(across, axis) * frame->w_slope);
        const Singles low = -rays.start.at[axis] / rays.step.at[axis],
                      high = ((float)block->cells[axis] - rays.start.at[axis]) / rays.step.at[axis];
        rays.near = singles_max(singles_min(low, high), rays.near);
        rays.far = singles_min(singles_max(low, high), rays.far);
    }
    const Indices hits = rays.near < rays.far;
    rays.near = singles_select(hits, rays.near, (Singles){0});
    rays.far = singles_select(hits, rays.far, (Singles){0});
    for (int lane = 0; lane < FLOAT_LANES; lane++) {
        rays.first = hits[lane] && rays.near[lane] < rays.first ? rays.near[lane] : rays.first;
        rays.last = hits[lane] && rays.far[lane] > rays.last ? rays.far[lane] : rays.last;
    }
    return rays;
}

ALWAYS_INLINE Singles within(const ImageRays *rays, float depth) {
    return singles_min(singles_max(singles_set(depth), rays->near), rays->far);
}

ALWAYS_INLINE Singles3 place_at(const ImageRays *rays, Singles depth) {
    Singles3 place;
    for (int axis = 0; axis < 3; axis++)
        place.at[axis] = rays->start.at[axis] + depth * rays->step.at[axis];
    return place;
}

/* The nearest cell along an axis. */
ALWAYS_INLINE Indices cell_along(const VoxelBlock *block, Singles3 place, int axis) {
    return singles_truncate(singles_min(singles_max(place.at[axis], (Singles){0}),
                                        singles_set((float)(block->cells[axis] - 1))));
}

ALWAYS_INLINE Indices cell_at(const VoxelBlock *block, Singles3 place) {
    return (cell_along(block, place, 2) * block->cells[1] + cell_along(block, place, 1)) *
               block->cells[0] +
           cell_along(block, place, 0);
}

/* With its fraction bits. One gather fetches both ends of an edge along x. */
ALWAYS_INLINE Singles level_at(const VoxelBlock *block, Singles3 place) {
    if (block->is_of_cells)
        return singles_from(words_gather(block->levels, 2 * cell_at(block, place)) & 0xFFFF);
    const int row = 2 * (block->cells[0] + 1), plane = row * (block->cells[1] + 1);
    const Indices x = cell_along(block, place, 0), y = cell_along(block, place, 1),
                  z = cell_along(block, place, 2), first = 2 * x + y * row + z * plane;
    const Singles along = place.at[0] - singles_from(x), up = place.at[1] - singles_from(y),
                  back = place.at[2] - singles_from(z);
    Singles edges[4];
    for (int i = 0; i < 4; i++) {
        const Indices ends =
            words_gather((const char *)block->levels + (i % 2 * row + i / 2 * plane), first);
        const Singles low = singles_from(ends & 0xFFFF);
        edges[i] = low + along * (singles_from((Indices)((Words)ends >> 16)) - low);
    }
    const Singles front = edges[0] + up * (edges[1] - edges[0]),
                  behind = edges[2] + up * (edges[3] - edges[2]);
    return singles_min(singles_max(front + back * (behind - front), (Singles){0}),
                       singles_set(UINT16_MAX));
}

static Singles shade_at(const PieceView *view, Singles3 place) {
    const VoxelBlock *block = &view->piece->voxels;
    const float reach = block->is_of_cells ? 1 : 0.5F;
    Singles gradient[3] = {{0}, {0}, {0}}, facing = {0}, square = {0};
    for (int axis = 0; axis < 3; axis++) {
        Singles3 ahead = place, behind = place;
        ahead.at[axis] += reach;
        behind.at[axis] -= reach;
        const Singles change = level_at(block, ahead) - level_at(block, behind);
        for (int i = 0; i < 3; i++)
            gradient[i] +=
                change * (float)(vec3_axis(block->to_indices.axes[i], axis) * view->voxel_size);
    }
    for (int i = 0; i < 3; i++) {
        facing += gradient[i] * (float)vec3_axis(view->light, i);
        square += gradient[i] * gradient[i];
    }
    return (float)view->volume->light.ambient +
           (float)view->volume->light.diffuse *
               singles_sqrt(singles_min(facing * facing / square, singles_set(1)));
}

/* Where a ray is, and what the table has summed up to its level there. */
typedef struct {
    Singles depth, level;
    Indices entry, sums[4];
    bool has_colors;
} RayStop;

/* Stops are in turn at even and at odd entries of the table, so the mean between two is always
 * defined. */
ALWAYS_INLINE RayStop stop_at(const TransferTable *table, Singles depth, Singles level,
                              int parity) {
    RayStop stop = {depth, level, (singles_truncate(level) >> LEVEL_FRACTION_BITS & ~1) | parity,
                    .has_colors = false};
    stop.sums[0] = words_gather(table->sums, stop.entry << 4);
    return stop;
}

ALWAYS_INLINE void fetch_colors(const TransferTable *table, RayStop *stop) {
    for (int i = 1; !stop->has_colors && i < 4; i++)
        stop->sums[i] = words_gather(&table->sums[0][i], stop->entry << 4);
    stop->has_colors = true;
}

ALWAYS_INLINE void add_step(const ImageRays *rays, float unit, RayStop *before, RayStop *after,
                            SlabSums *sums) {
    const Volume *volume = rays->view->volume;
    const VoxelBlock *block = &rays->view->piece->voxels;
    const Singles middle = (before->depth + after->depth) * 0.5F;
    Singles length = after->depth - before->depth;
    if (block->hidden != NULL)
        length = singles_select(
            (words_gather(block->hidden, cell_at(block, place_at(rays, middle))) & 255) == 0,
            length, (Singles){0});
    if (volume->mode == VOLUME_MAX) {
        sums->of[4] =
            singles_max(sums->of[4], singles_select(length > 0,
                                                    singles_max(before->level, after->level) *
                                                            (1.0F / (1 << LEVEL_FRACTION_BITS)) +
                                                        1,
                                                    (Singles){0}));
        return;
    }
    const Singles span = (after->level - before->level) * (1.0F / (1 << LEVEL_FRACTION_BITS));
    Singles weight = length * unit /
                     singles_select(span * span < (float)(WIDE_SPAN * WIDE_SPAN),
                                    singles_from(after->entry - before->entry), span);
    const Singles depth = singles_from(after->sums[0] - before->sums[0]) * weight;
    if (singles_less((Singles){0}, depth) == 0)
        return;
    fetch_colors(volume->table, before);
    fetch_colors(volume->table, after);
    weight = singles_select(
        depth > 0,
        volume->mode == VOLUME_LIT ? weight * shade_at(rays->view, place_at(rays, middle)) : weight,
        (Singles){0});
    sums->of[0] += depth;
    for (int i = 1; i < 4; i++)
        sums->of[i] += singles_from(after->sums[i] - before->sums[i]) * weight;
}

static bool is_near_fog(const ImageRays *rays, int slab) {
    const VoxelBlock *block = &rays->view->piece->voxels;
    if (!rays->view->may_skip)
        return true;
    const Singles3 place = place_at(rays, within(rays, (float)slab + 0.5F * GROUP));
    const Indices brick = (cell_along(block, place, 2) / BRICK_SIDE * block->bricks[1] +
                           cell_along(block, place, 1) / BRICK_SIDE) *
                              block->bricks[0] +
                          cell_along(block, place, 0) / BRICK_SIDE;
    return singles_less((Singles){0},
                        singles_from(words_gather(block->is_near_fog, brick) & 255)) != 0;
}

/* Adds an image to a group of slabs. False if it has nothing there. */
static bool march_group(const RayFrame *frame, const ImageRays *rays, int slab,
                        SlabSums sums[GROUP]) {
    if (rays->first >= (float)(slab + GROUP) || rays->last <= (float)slab ||
        !is_near_fog(rays, slab))
        return false;
    const Volume *volume = rays->view->volume;
    const VoxelBlock *block = &rays->view->piece->voxels;
    const float unit = (float)(volume->table->unit * frame->slab_depth / volume->distance),
                share = 1 / (float)rays->substeps;
    const Singles start = within(rays, (float)slab);
    RayStop before = stop_at(volume->table, start, level_at(block, place_at(rays, start)), 0);
    for (int k = 0, parity = 1; k < GROUP; k++) {
        for (int i = 1; i <= rays->substeps; i++, parity ^= 1) {
            const Singles depth = within(rays, (float)(slab + k) + (float)i * share);
            const Singles level = level_at(
                block, place_at(rays, block->is_of_cells ? (before.depth + depth) * 0.5F : depth));
            RayStop after = stop_at(volume->table, depth, level, parity);
            if (block->is_of_cells)
                before = stop_at(volume->table, before.depth, level, parity ^ 1);
            add_step(rays, unit, &before, &after, &sums[k]);
            before = after;
        }
    }
    return true;
}

/* Takes what the projected cells have left in a group of slabs. */
static bool take_projected(RayPatch *patch, int pixel, int slab, SlabSums sums[GROUP]) {
    for (int k = int_max(slab, patch->first); k < int_min(slab + GROUP, patch->end); k++) {
        for (int i = 0; i < 4; i++)
            sums[k - slab].of[i] = (Singles)words_gather(&patch->sums[k][pixel][i],
                                                         singles_truncate(singles_ramp()) << 4);
        if (patch->peaked != NULL)
            sums[k - slab].of[4] = singles_load(&patch->peaks[k][pixel]);
    }
    return slab < patch->end && slab + GROUP > patch->first;
}

typedef struct {
    Singles levels[3], light, peak;
} RayBlend;

/* A slab of optical depth t lets 1 / (1 + t s) through, where s = (e^t - 1) / t is taken to its
 * fourth term. */
ALWAYS_INLINE void blend_slab(RayBlend *blend, const SlabSums *sums, Singles slant) {
    const Singles depth = singles_min(sums->of[0] * slant, singles_set(1e4F)),
                  series = 1 + depth * (0.5F + depth * (1.0F / 6 + depth * (1.0F / 24)));
    const Indices goes_on = (blend->light >= FAINTEST_LIGHT) & (depth > 0);
    const Singles light = blend->light / (1 + depth * series),
                  gain = (blend->light - light) * 255 / sums->of[0];
    for (int i = 0; i < 3; i++)
        blend->levels[i] =
            singles_select(goes_on, blend->levels[i] + gain * sums->of[i + 1], blend->levels[i]);
    blend->light = singles_select(goes_on, light, blend->light);
    blend->peak = singles_max(blend->peak, sums->of[4]);
}

/* The highest level so far is laid over the rest, with its own opacity. */
ALWAYS_INLINE void store_veils(const RayPatch *patch, const RayBlend *blend, int slab, int lane) {
    Indices color = {0};
    if (patch->peaked != NULL)
        color = words_gather(patch->peaked->peak_colors,
                             singles_truncate(singles_max(blend->peak - 1, (Singles){0})) << 2) &
                (blend->peak > 0);
    const Singles opacity = singles_from(color >> 24 & 255) / 255;
    for (int i = 0; i < 3; i++)
        singles_store(&patch->veils[slab][i][lane], opacity * singles_from(color >> 8 * i & 255) +
                                                        (1 - opacity) * blend->levels[i]);
    singles_store(&patch->veils[slab][3][lane], (1 - opacity) * blend->light);
}

static Singles slant_of(const RayFrame *frame, Singles columns, int row) {
    const Vec3 step = vec3_scale(ray_direction(frame, 0, row), 1 / frame->slab_depth),
               across = vec3_scale(frame->to_world.axes[0], frame->w_slope / frame->slab_depth);
    Singles square = {0};
    for (int axis = 0; axis < 3; axis++) {
        const Singles part =
            (float)vec3_axis(step, axis) + columns * (float)vec3_axis(across, axis);
        square += part * part;
    }
    return singles_sqrt(square);
}

static void march_vector(const RayFrame *frame, RayPatch *patch, bool needs_depths,
                         const VeilRun *run, int lane) {
    const Singles columns = singles_ramp() + (float)(run->column + lane),
                  slant = slant_of(frame, columns, run->row);
    const int pixel = (run->row - box_bottom(patch->pixels)) * PATCH_WIDTH + run->column + lane -
                      box_left(patch->pixels);
    ImageRays *images = patch->images;
    size_t count = 0;
    float first = (float)patch->first, last = (float)patch->end;
    for (size_t i = 0; i < patch->marched_count; i++) {
        images[count] = aim_at_image(frame, patch->marched[i], columns, run->row);
        first = (float)real_min(images[count].first, first);
        last = (float)real_max(images[count].last, last);
        count += images[count].first < images[count].last;
    }
    RayBlend blend = {.light = singles_set(1)};
    store_veils(patch, &blend, 0, lane);
    for (int slab = needs_depths ? 0 : (int)first / GROUP * GROUP; slab < frame->slab_count;
         slab += GROUP) {
        const bool is_over =
            (float)slab >= last ||
            (patch->peaked == NULL &&
             singles_less(blend.light, singles_set(FAINTEST_LIGHT)) == (1U << FLOAT_LANES) - 1);
        if (is_over && !needs_depths)
            break;
        SlabSums sums[GROUP];
        memset(sums, 0, sizeof sums);
        bool has_any = !is_over && take_projected(patch, pixel, slab, sums);
        for (size_t i = 0; !is_over && i < count; i++)
            has_any |= march_group(frame, &images[i], slab, sums);
        for (int k = 0; k < GROUP; k++) {
            if (has_any)
                blend_slab(&blend, &sums[k], slant);
            if (needs_depths)
                store_veils(patch, &blend, slab + k + 1, lane);
        }
    }
    store_veils(patch, &blend, run->last, lane);
}

void KERNEL(march_rays)(const RayFrame *frame, RayPatch *patch, bool needs_depths, VeilRun *run) {
    _Static_assert(sizeof(ImageRays) <= IMAGE_RAYS_SIZE,
                   "a patch has too little room for each image");
    run->last = frame->slab_count;
    for (int lane = 0; lane < run->count; lane += FLOAT_LANES)
        march_vector(frame, patch, needs_depths, run, lane);
}
