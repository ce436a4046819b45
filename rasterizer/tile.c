#include "rasterizer/tile.h"

#include "base/memory.h"

bool tile_init(Tile *tile, const DrawCall *call, bool is_composited) {
    /* There is one plane more than the layout has, for the depth that a trace adds. */
    const size_t planes = (size_t)layout_planes(call->layout) + 1;
    *tile = (Tile){.keys = memory_zeroed((1 + planes) * TILE_PLANE, sizeof(double)),
                   .stacks = call->translucent ? stacks_new(TILE_PLANE) : NULL,
                   .shaded_keys = memory_array(is_composited ? TILE_PLANE : 0, sizeof(double)),
                   .owners = memory_zeroed(call->layout.edges ? TILE_PLANE : 0, sizeof(double)),
                   .samples = memory_array(TILE_PLANE, sizeof(Color))};
    for (int i = 0; tile->keys != NULL && i < TILE_PLANE; i++)
        tile->keys[i] = EMPTY_KEY;
    tile->planes = tile->keys ? tile->keys + TILE_PLANE : NULL;
    return tile->keys && (tile->stacks || !call->translucent) && tile->shaded_keys &&
           tile->owners && tile->samples;
}

void tile_free(Tile *tile) {
    free(tile->keys);
    stacks_free(tile->stacks);
    free(tile->shaded_keys);
    free(tile->owners);
    free(tile->samples);
    queue_free(&tile->queue);
}
