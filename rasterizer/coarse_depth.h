/* A rough depth buffer, which keeps the hidden points of a dense cloud out of the bins. They lie in
 * no order, so each would cost a trip to memory when its tile is drawn. Private to rasterizer/. */
#ifndef RASTERIZER_COARSE_DEPTH_H
#define RASTERIZER_COARSE_DEPTH_H

#include "base/memory.h"
#include "rasterizer/bins.h"
#include "rasterizer/points.h"

enum { WIDEST_COVER = 8, HIGHEST_LEVEL = 32000, MOST_COVERED_SAMPLES = 1 << 24 };

typedef int16_t CoverRow __attribute__((vector_size(2 * WIDEST_COVER)));

/* A level is a depth rounded down to one of a few steps. Each sample has that of a point that
 * covers it, or 0. */
typedef struct {
    int16_t *levels; /* NULL where it would not pay */
    size_t stride;
    double farthest, steps_per_depth;
} RoughDepths;

ALWAYS_INLINE void cover_fit_depths(RoughDepths *cover, const Frame *frame) {
    const Bounds bounds = frame->model.bounds;
    double nearest = -INFINITY, farthest = INFINITY;
    for (int i = 0; i < 8; i++) {
        double clip[4];
        mat4_apply(&frame->transform,
                   (Vec3){(i & 1 ? bounds.high : bounds.low).x,
                          (i & 2 ? bounds.high : bounds.low).y,
                          (i & 4 ? bounds.high : bounds.low).z},
                   clip);
        const double depth =
            frame->clips_near && !(clip[2] <= clip[3] && clip[3] > 0) ? 1 : clip[2] / clip[3];
        nearest = real_max(depth, nearest);
        farthest = real_min(depth, farthest);
    }
    cover->farthest = real_max(farthest, -1);
    /* A step is far more than a tie. */
    cover->steps_per_depth = HIGHEST_LEVEL / real_max(nearest - cover->farthest, 1e-4);
}

/* It pays when the points would cover the image several times over. The range keeps its memory. */
ALWAYS_INLINE RoughDepths cover_begin(const Frame *frame, BinRange *range, size_t points) {
    const double width = real_max(2 * points_radius(frame), 1);
    RoughDepths cover = {.stride = (size_t)frame->width + WIDEST_COVER};
    const size_t samples = cover.stride * (size_t)frame->height;
    if (frame->ranked || frame->translucent || frame->is_inspected || width > WIDEST_COVER ||
        samples > MOST_COVERED_SAMPLES || (double)points * width * width < 2 * (double)samples)
        return cover;
    if (range->cover == NULL)
        range->cover = memory_array(samples, sizeof *range->cover);
    cover.levels = range->cover ? memset(range->cover, 0, samples * sizeof *range->cover) : NULL;
    cover_fit_depths(&cover, frame);
    return cover;
}

ALWAYS_INLINE Whole cover_levels(const RoughDepths *cover, Real depths) {
    return lanes_truncate(
        lanes_clamp((depths - cover->farthest) * cover->steps_per_depth, 0, HIGHEST_LEVEL));
}

ALWAYS_INLINE int16_t *cover_at(const RoughDepths *cover, int column, int row) {
    return cover->levels + (size_t)row * cover->stride + (size_t)column;
}

/* Enters a point that lies within `box` and covers all of `solid`. False if it is hidden. */
ALWAYS_INLINE bool cover_add(const RoughDepths *cover, Box box, Box solid, int16_t level) {
    const CoverRow across = {0, 1, 2, 3, 4, 5, 6, 7};
    const int left = box_left(box);
    const CoverRow own = (across >= (int16_t)(box_left(solid) - left)) &
                         (across <= (int16_t)(box_right(solid) - left)) & level;
    CoverRow shows = {0};
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        CoverRow before;
        memcpy(&before, cover_at(cover, left, row), sizeof before);
        shows |= before <= (int16_t)(level + 1);
        const int outside = (row - box_bottom(solid)) | (box_top(solid) - row); /* if negative */
        const CoverRow nearer = (own > before) & (int16_t)(outside < 0 ? 0 : -1);
        before ^= (before ^ own) & nearer;
        memcpy(cover_at(cover, left, row), &before, sizeof before);
    }
    const union {
        CoverRow row;
        uint64_t halves[2];
    } any = {shows & (across <= (int16_t)(box_right(box) - left))};
    return (any.halves[0] | any.halves[1]) != 0;
}

#endif
