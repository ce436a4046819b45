/* Colours each visible sample once, after visibility has been settled. */
#include "rasterizer/kernels.h"
#include "rasterizer/translucent.h"

ALWAYS_INLINE bool shade_tile(const DrawCall *call, AttributeLayout layout, Tile *shared,
                              Color background, Fragment *probe) {
    const Tile tile = *shared;
    const Real empty = lanes_set(EMPTY_KEY), backdrop = lanes_set((int32_t)background);
    const int left = tile_vector_start(&tile, box_left(tile.touched), LANES);
    unsigned any = 0;
    const Shader shader = shader_of(call, layout);
    for (int row = box_bottom(tile.touched); row <= box_top(tile.touched); row++) {
        for (int column = left; column <= box_right(tile.touched); column += LANES) {
            const int index = tile_index(&tile, column, row);
            const Mask covered = lanes_less(empty, lanes_load(tile.keys + index));
            Real packed = backdrop;
            if (lanes_bits(covered) != 0) {
                any = 1;
                packed = lanes_select(
                    covered,
                    shade_samples(&shader, tile.planes + index, covered, column, row, probe),
                    backdrop);
                lanes_store(tile.keys + index, empty);
            }
            const Whole colors = lanes_truncate(packed);
            memcpy(tile.samples + index, &colors, sizeof colors);
        }
    }
    return any != 0;
}

bool KERNEL(shade)(const DrawCall *shared, Tile *tile, Color background) {
    const DrawCall call = *shared;
    if (tile->probe != NULL)
        return shade_tile(&call, call.layout, tile, background, tile->probe);
    if (layout_equals(call.layout, LAYOUT_COURSE_UNLIT))
        return shade_tile(&call, LAYOUT_COURSE_UNLIT, tile, background, NULL);
    if (layout_equals(call.layout, LAYOUT_COURSE_LIT))
        return shade_tile(&call, LAYOUT_COURSE_LIT, tile, background, NULL);
    if (layout_equals(call.layout, LAYOUT_MAPPED))
        return shade_tile(&call, LAYOUT_MAPPED, tile, background, NULL);
    if (layout_equals(call.layout, LAYOUT_SOLID))
        return shade_tile(&call, LAYOUT_SOLID, tile, background, NULL);
    return shade_tile(&call, call.layout, tile, background, NULL);
}

void KERNEL(stack)(const DrawCall *call, const Tile *tile) {
    const Box box = tile->touched;
    for (int row = box_bottom(box); row <= box_top(box); row++)
        for (int column = tile_vector_start(tile, box_left(box), LANES); column <= box_right(box);
             column += LANES)
            if (lanes_bits(lanes_less(lanes_set(EMPTY_KEY),
                                      lanes_load(tile->keys + tile_index(tile, column, row)))) != 0)
                push_fragments(call, call->layout, tile, column, row);
}
