/* The surfaces that the models have at a sample, from near to far. For kernels. */
#ifndef RASTERIZER_SURFACES_H
#define RASTERIZER_SURFACES_H

#include "base/lanes.h"
#include "rasterizer/kernels.h"

static inline Surfaces find_surfaces(const DrawCall *call, const Tile *tile, int index) {
    if (!call->translucent)
        return (Surfaces){.count = !box_is_empty(tile->touched),
                          .keys = tile->shaded_keys + index,
                          .colors = tile->samples + index};
    Stacks *stacks = tile->stacks;
    const Stack stack = stacks->at[index];
    if (stack.height > 0)
        KERNEL(sort_stack)(stacks, stack, call->centered);
    return (Surfaces){
        .count = stack.height, .keys = stacks->sorted_keys, .colors = stacks->sorted_colors};
}

/* Takes the nearest surface that any model has left in a lane. Gives its key, or EMPTY_KEY if there
 * is none. */
static inline double take_nearest(const ModelPass *passes, Tile *tiles, size_t count, size_t lane,
                                  Color *color, float *opacity) {
    Surfaces *nearest = NULL;
    double best = EMPTY_KEY;
    *color = 0;
    for (size_t i = 0; i < count; i++) {
        Surfaces *own = &tiles[i].surfaces;
        const size_t at = (size_t)own->taken[lane] * LANES + lane;
        if (own->taken[lane] == own->count || !key_wins_over(&passes[i].call, own->keys[at], best))
            continue;
        nearest = own;
        best = own->keys[at];
        *color = own->colors[at];
        *opacity = (float)passes[i].call.style.opacity;
    }
    if (nearest != NULL)
        nearest->taken[lane]++;
    return best;
}

#endif
