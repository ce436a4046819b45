/* Dismisses a triangle that lies behind all that is drawn in its box. Private to rasterizer/. */
#ifndef RASTERIZER_OCCLUSION_H
#define RASTERIZER_OCCLUSION_H

#include "base/lanes.h"
#include "rasterizer/tile.h"

/* A bound on the depth of the triangle's fragments in the box. It would be the nearest vertex, but
 * rounding adds a little, and the course's slack extrapolates along a span by up to
 * 0.00001 * 2 width / area of the depth range. Where that may be large, in a sliver or in a column
 * outside the triangle, the bound is infinity. */
ALWAYS_INLINE double nearest_fragment(const ScreenVertex *a, const ScreenVertex *b,
                                      const ScreenVertex *c, Box box, double nearest_vertex,
                                      bool centered) {
    const double range = nearest_vertex - real_min(a->z, real_min(b->z, c->z));
    if (centered)
        return nearest_vertex + 8 * SAME_DEPTH * (1 + fabs(nearest_vertex) + range);
    const double left = real_min(a->x, real_min(b->x, c->x)),
                 right = real_max(a->x, real_max(b->x, c->x));
    const bool tame = box_left(box) >= left && box_right(box) <= right &&
                      fabs(screen_area(a, b, c)) > 1e-3 * (right - left);
    return tame ? nearest_vertex + range / 16 + 1e-4 * fabs(nearest_vertex) : INFINITY;
}

/* Whether every key in the box is above the bound. */
ALWAYS_INLINE bool is_all_nearer(const Tile *tile, Box box, double bound) {
    const double *corner = tile->keys + tile_index(tile, box_left(box), box_bottom(box));
    const double *last = corner + (ptrdiff_t)(box_top(box) - box_bottom(box)) * TILE_STRIDE;
    for (int across = 0;; across += LANES) {
        Real farthest = lanes_load(last + across);
        for (const double *keys = corner; keys < last; keys += TILE_STRIDE)
            farthest = lanes_min(farthest, lanes_load(keys + across));
        const int rest = box_right(box) - box_left(box) - across;
        const Mask columns = lanes_at_most(LANES_RAMP, lanes_set(rest));
        const bool all_nearer =
            lanes_bits(lanes_and(columns, lanes_at_most(farthest, lanes_set(bound)))) == 0;
        if (rest < LANES || !all_nearer)
            return all_nearer;
    }
}

ALWAYS_INLINE bool is_hidden(const Tile *tile, const ScreenVertex *a, const ScreenVertex *b,
                             const ScreenVertex *c, Box box, bool centered) {
    const double nearest_vertex = real_max(a->z, real_max(b->z, c->z));
    /* One sample settles most that are not. */
    return tile->keys[tile_index(tile, box_left(box), box_bottom(box))] > nearest_vertex &&
           is_all_nearer(tile, box, nearest_fragment(a, b, c, box, nearest_vertex, centered));
}

#endif
