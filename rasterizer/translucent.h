/* Keeps the fragments of a translucent model. Private to rasterizer/. */
#ifndef RASTERIZER_TRANSLUCENT_H
#define RASTERIZER_TRANSLUCENT_H

#include "rasterizer/shader.h"

/* Shades the fragments of one vector, moves them to its stack, and empties their keys. */
ALWAYS_INLINE void push_fragments(const DrawCall *call, AttributeLayout layout, const Tile *tile,
                                  int column, int row) {
    const int index = tile_index(tile, column, row);
    const Real keys = lanes_load(tile->keys + index), empty = lanes_set(EMPTY_KEY);
    const Mask covered = lanes_less(empty, keys);
    const Shader shader = shader_of(call, layout);
    const Real colors = shade_samples(&shader, tile->planes + index, covered, column, row, NULL);
    const Whole packed = lanes_truncate(lanes_select(covered, colors, lanes_set(0)));
    lanes_store(tile->keys + index, empty);
    Stacks *stacks = tile->stacks;
    Stack *stack = &stacks->at[index];
    if (stack->height % STACK_CHUNK != 0)
        stack->top++;
    else if (!stacks_add_chunk(stacks, stack, LANES))
        return;
    const size_t record = stack->top;
    stack->height++;
    stacks->of_points[record] = stacks->has_points;
    lanes_store(stacks->keys + record * LANES, keys);
    memcpy(stacks->colors + record * LANES, &packed, sizeof packed);
    __builtin_prefetch(stacks->keys + (record + 1) * LANES, 1);
    __builtin_prefetch(stacks->colors + (record + 1) * LANES, 1);
}

/* Says which of a vector's new fragments to store: all but those beyond the far plane, and those
 * that repeat the sample's last. Any that they would overwrite go to the stack first. The vector
 * starts where tile_vector_start says. */
ALWAYS_INLINE Mask keep_translucent(const DrawCall *call, AttributeLayout layout, const Tile *tile,
                                    int column, int row, Mask inside, Real key, double margin) {
    const Real before = lanes_load(tile->keys + tile_index(tile, column, row)),
               empty = lanes_set(EMPTY_KEY);
    const Real change = lanes_abs(key - before);
    const Mask kept = lanes_and(
        lanes_and(inside, lanes_less(empty, key - margin)),
        lanes_and(lanes_less(lanes_set(0), change), lanes_less(change, lanes_set(INFINITY))));
    if (lanes_bits(lanes_and(kept, lanes_less(empty, before))) != 0)
        push_fragments(call, layout, tile, column, row);
    return kept;
}

#endif
