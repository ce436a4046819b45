/* A coarse depth buffer, which keeps the hidden points of a dense cloud out of the bins. They lie
 * in no order, so each would cost a trip to memory when its tile is drawn. Private to rasterizer/.
 */
#ifndef RASTERIZER_COARSE_DEPTH_H
#define RASTERIZER_COARSE_DEPTH_H

#include "base/memory.h"
#include "rasterizer/bins.h"
#include "rasterizer/points.h"

enum { WIDEST_COARSE_POINT = 8, HIGHEST_LEVEL = 32000, MOST_COARSE_SAMPLES = 1 << 24 };

typedef int16_t CoarseRow __attribute__((vector_size(2 * WIDEST_COARSE_POINT)));

/* A level is a depth rounded down to one of a few steps. Each sample has that of a point that
 * covers it, or 0. */
typedef struct {
    int16_t *levels; /* NULL where it would not pay */
    size_t stride;
    double farthest, steps_per_depth;
} CoarseDepths;

ALWAYS_INLINE void coarse_fit_depths(CoarseDepths *coarse, const DrawCall *call) {
    const Bounds bounds = call->model.bounds;
    double nearest = -INFINITY, farthest = INFINITY;
    for (int i = 0; i < 8; i++) {
        double clip[4];
        mat4_apply(&call->transform,
                   (Vec3){(i & 1 ? bounds.high : bounds.low).x,
                          (i & 2 ? bounds.high : bounds.low).y,
                          (i & 4 ? bounds.high : bounds.low).z},
                   clip);
        const double depth =
            call->clips_near && !(clip[2] <= clip[3] && clip[3] > 0) ? 1 : clip[2] / clip[3];
        nearest = real_max(depth, nearest);
        farthest = real_min(depth, farthest);
    }
    coarse->farthest = real_max(farthest, -1);
    /* A step is far more than a tie. */
    coarse->steps_per_depth = HIGHEST_LEVEL / real_max(nearest - coarse->farthest, 1e-4);
}

/* It pays when the points would cover the image several times over. The range keeps its memory. */
ALWAYS_INLINE CoarseDepths coarse_begin(const DrawCall *call, BinRange *range, size_t points) {
    const double width = real_max(2 * points_radius(call), 1);
    CoarseDepths coarse = {.stride = (size_t)call->width + WIDEST_COARSE_POINT};
    const size_t samples = coarse.stride * (size_t)call->height;
    if (call->ranked || call->translucent || call->is_inspected || width > WIDEST_COARSE_POINT ||
        samples > MOST_COARSE_SAMPLES || (double)points * width * width < 2 * (double)samples)
        return coarse;
    if (range->coarse == NULL)
        range->coarse = memory_array(samples, sizeof *range->coarse);
    coarse.levels =
        range->coarse ? memset(range->coarse, 0, samples * sizeof *range->coarse) : NULL;
    coarse_fit_depths(&coarse, call);
    return coarse;
}

ALWAYS_INLINE Whole coarse_levels(const CoarseDepths *coarse, Real depths) {
    return lanes_truncate(
        lanes_clamp((depths - coarse->farthest) * coarse->steps_per_depth, 0, HIGHEST_LEVEL));
}

ALWAYS_INLINE int16_t *coarse_at(const CoarseDepths *coarse, int column, int row) {
    return coarse->levels + (size_t)row * coarse->stride + (size_t)column;
}

/* Enters a point that lies within `box` and covers all of `solid`. False if it is hidden. */
ALWAYS_INLINE bool coarse_add(const CoarseDepths *coarse, Box box, Box solid, int16_t level) {
    const CoarseRow across = {0, 1, 2, 3, 4, 5, 6, 7};
    const int left = box_left(box);
    const CoarseRow own = (across >= (int16_t)(box_left(solid) - left)) &
                          (across <= (int16_t)(box_right(solid) - left)) & level;
    CoarseRow shows = {0};
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        CoarseRow before;
        memcpy(&before, coarse_at(coarse, left, row), sizeof before);
        shows |= before <= (int16_t)(level + 1);
        const int outside = (row - box_bottom(solid)) | (box_top(solid) - row); /* if negative */
        const CoarseRow nearer = (own > before) & (int16_t)(outside < 0 ? 0 : -1);
        before ^= (before ^ own) & nearer;
        memcpy(coarse_at(coarse, left, row), &before, sizeof before);
    }
    const union {
        CoarseRow row;
        uint64_t halves[2];
    } any = {shows & (across <= (int16_t)(box_right(box) - left))};
    return (any.halves[0] | any.halves[1]) != 0;
}

#endif
