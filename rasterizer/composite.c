#include "rasterizer/composite.h"

#include "base/memory.h"

#include <string.h>

bool compositor_init(Compositor *compositor, const ModelPass *passes, size_t count,
                     const Medium *medium, int worker) {
    *compositor = (Compositor){.passes = passes,
                               .count = count,
                               .tiles = memory_zeroed(count, sizeof(Tile)),
                               .medium = medium,
                               .worker = worker,
                               .blends = count > 1 || medium != NULL || passes->call.translucent};
    bool ok = compositor->tiles != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = tile_init(&compositor->tiles[i], &passes[i].call, compositor->blends);
    return ok;
}

void compositor_free(Compositor *compositor) {
    for (size_t i = 0; compositor->tiles != NULL && i < compositor->count; i++)
        tile_free(&compositor->tiles[i]);
    free(compositor->tiles);
}

void compositor_begin_bin(Compositor *compositor, size_t bin) {
    compositor->bin = bin;
    for (size_t i = 0; i < compositor->count; i++)
        queue_fill(&compositor->tiles[i].queue, &compositor->passes[i].call,
                   compositor_bin(compositor, i));
}

static void empty_keys(const Tile *tile) {
    for (int i = 0; i < TILE_PLANE; i++)
        tile->keys[i] = EMPTY_KEY;
}

/* Widens `touched` to whole pixels. False if nothing was touched. */
static bool round_touched(Tile *tile, const DrawCall *call) {
    const Box box = tile->touched;
    const int side = call->style.supersample;
    if (box_is_empty(box))
        return false;
    tile->touched =
        box_of(box_left(box) / side * side, box_bottom(box) / side * side,
               (box_right(box) / side + 1) * side - 1, (box_top(box) / side + 1) * side - 1);
    return true;
}

/* Scans the bin in the order of its queue, or in file order if it has none. False at the first tie.
 */
static bool scan_until_tied(Tile *tile, const DrawCall *call, BinReader bin) {
    const Queue *queue = &tile->queue;
    size_t count = 0;
    tile->tied = false;
    for (size_t i = 0; i < queue->count && !tile->tied; i += BIN_CHUNK)
        call->kernels->scan(call, tile, queue->items + i, size_min(BIN_CHUNK, queue->count - i));
    for (const uint32_t *items;
         queue->count == 0 && !tile->tied && (items = bin_reader_next(&bin, &count)) != NULL;)
        call->kernels->scan(call, tile, items, count);
    if (tile->tied)
        empty_keys(tile);
    return !tile->tied;
}

/* Scans a bin into the tile. False if nothing was touched.
 *
 * With the near triangles drawn first, the kernel dismisses most of the rest without scanning
 * them. Order matters to a z-buffer only in a tie, and then the tile starts again in file order. */
static bool scan_bin(Tile *tile, const DrawCall *call, BinReader bin) {
    size_t count = 0;
    tile->touched = BOX_NOTHING;
    if (tile->queue.count == 0 || !scan_until_tied(tile, call, bin))
        for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;)
            call->kernels->scan(call, tile, items, count);
    return round_touched(tile, call);
}

/* Draws the faces, and then marks where their edges' lines show. That gives the colours of
 * scan_bin, but not its depths. False, with the keys empty, if only scan_bin can tell. */
static bool scan_faces_then_edges(Tile *tile, const DrawCall *call, BinReader bin) {
    if (!call->layout.edges || !call->centered || call->ranked ||
        call->plain_items != call->items || call_edge_half_width(call) < 0.1)
        return false;
    tile->touched = BOX_NOTHING;
    tile->pass = PASS_FACES;
    bool ok = scan_until_tied(tile, call, bin);
    tile->pass = PASS_EDGE_LINES;
    ok = ok && (call->kernels->mark_edges(call, tile) || scan_until_tied(tile, call, bin));
    tile->pass = PASS_WHOLE;
    return ok;
}

/* Puts every fragment of a translucent model on the tile's stacks. False if they are too many,
 * unless the tile is one pixel high. */
static bool stack_bin(Tile *tile, const DrawCall *call, BinReader bin) {
    const bool is_thinnest = box_top(tile->box) - box_bottom(tile->box) < call->style.supersample;
    size_t count = 0;
    tile->touched = BOX_NOTHING;
    stacks_clear(tile->stacks, TILE_PLANE);
    for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;) {
        if (tile->stacks->is_full && !is_thinnest) {
            empty_keys(tile);
            return false;
        }
        call->kernels->scan(call, tile, items, count);
    }
    if (round_touched(tile, call))
        call->kernels->stack(call, tile);
    return true;
}

/* `touched` is what the models have touched. False if the medium is nowhere in the tile. */
static bool blend_through_medium(Compositor *compositor, Box touched) {
    const DrawCall *call = &compositor->passes->call;
    const int side = call->style.supersample;
    Tile *tile = compositor->tiles;
    const Box reach = compositor->medium->reach(compositor->medium->self);
    const Box pixels = box_of(box_left(tile->box) / side, box_bottom(tile->box) / side,
                              box_right(tile->box) / side, box_top(tile->box) / side);
    if (box_is_empty(reach) || box_is_empty(box_intersection(reach, pixels)))
        return false;
    Color out[TILE_PLANE];
    VeilJob job = {compositor->passes, tile, compositor->count, out, !box_is_empty(touched), false};
    compositor->medium->cast(compositor->medium->self, compositor->worker, pixels, job.has_surfaces,
                             call->kernels->blend_veils, &job);
    for (int row = 0; row <= box_top(tile->box) - box_bottom(tile->box); row++)
        memcpy(tile->samples + (size_t)row * TILE_STRIDE, out + (size_t)row * TILE_STRIDE,
               (size_t)(box_right(tile->box) - box_left(tile->box) + 1) * sizeof *out);
    compositor->any_covered |= job.has_shown;
    tile->touched = tile->box;
    return true;
}

/* Leaves the result in the first tile. False if a model has too many fragments there. */
static bool blend_models(Compositor *compositor) {
    Box touched = BOX_NOTHING;
    for (size_t i = 0; i < compositor->count; i++) {
        Tile *tile = &compositor->tiles[i];
        const DrawCall *call = &compositor->passes[i].call;
        if (call->translucent) {
            if (!stack_bin(tile, call, compositor_bin(compositor, i)))
                return false;
            compositor->any_covered |= tile->stacks->count > STACK_CHUNK;
            compositor->failed |= tile->stacks->failed;
        } else if (scan_bin(tile, call, compositor_bin(compositor, i))) {
            memcpy(tile->shaded_keys, tile->keys, TILE_PLANE * sizeof(double));
            compositor->any_covered |= call->kernels->shade(call, tile, 0);
        }
        touched = box_union(touched, tile->touched);
    }
    if (compositor->failed)
        touched = BOX_NOTHING;
    else if (compositor->medium != NULL && blend_through_medium(compositor, touched))
        return true;
    compositor->passes->call.kernels->blend(compositor->passes, compositor->tiles,
                                            compositor->count, touched);
    compositor->tiles->touched = touched;
    return true;
}

/* Gives the pixels that it wrote. */
static Box resolve(const DrawCall *call, const Tile *tile, ImageBand band) {
    const Box box = tile->touched;
    const int side = call->style.supersample;
    if (box_is_empty(box))
        return BOX_NOTHING;
    call->kernels->resolve(call, tile, band);
    return box_of(box_left(box) / side, box_bottom(box) / side, box_right(box) / side,
                  box_top(box) / side);
}

/* A strip with too many fragments is halved, so memory does not grow with the depth of the scene.
 */
static Box blend_in_strips(Compositor *compositor, Box square, ImageBand band) {
    const DrawCall *call = &compositor->passes->call;
    const int side = call->style.supersample;
    Box written = BOX_NOTHING;
    int rows = (box_top(square) - box_bottom(square) + 1) / side;
    for (int bottom = box_bottom(square); bottom <= box_top(square);) {
        const int top = int_min(bottom + rows * side - 1, box_top(square));
        for (size_t i = 0; i < compositor->count; i++)
            compositor->tiles[i].box = box_of(box_left(square), bottom, box_right(square), top);
        if (blend_models(compositor)) {
            written = box_union(written, resolve(call, compositor->tiles, band));
            bottom = top + 1;
        } else {
            rows = (rows + 1) / 2;
        }
    }
    return written;
}

Box compositor_draw(Compositor *compositor, Box square, ImageBand band) {
    if (compositor->blends)
        return blend_in_strips(compositor, square, band);
    const DrawCall *call = &compositor->passes->call;
    Tile *tile = compositor->tiles;
    tile->box = square;
    const BinReader bin = compositor_bin(compositor, 0);
    if (scan_faces_then_edges(tile, call, bin) ? round_touched(tile, call)
                                               : scan_bin(tile, call, bin))
        compositor->any_covered |= call->kernels->shade(call, tile, call->style.background);
    return resolve(call, tile, band);
}

/* The model that is nearest at a sample, or SIZE_MAX if none has anything there. */
static size_t nearest_model(const Compositor *compositor, int index) {
    size_t nearest = SIZE_MAX;
    double best = EMPTY_KEY;
    for (size_t i = 0; i < compositor->count; i++) {
        const double key = compositor->tiles[i].keys[index];
        if (key_wins_over(&compositor->passes[i].call, key, best)) {
            nearest = i;
            best = key;
        }
    }
    return nearest;
}

void compositor_draw_depth(Compositor *compositor, Box square, float *distances) {
    const ModelPass *passes = compositor->passes;
    Tile *tiles = compositor->tiles;
    for (size_t i = 0; i < compositor->count; i++) {
        tiles[i].box = square;
        scan_bin(&tiles[i], &passes[i].call, compositor_bin(compositor, i));
    }
    for (int row = box_bottom(square); row <= box_top(square); row++) {
        for (int column = box_left(square); column <= box_right(square); column++) {
            const int index = tile_index(tiles, column, row);
            const size_t model = nearest_model(compositor, index);
            distances[(size_t)row * (size_t)passes->call.width + (size_t)column] =
                model == SIZE_MAX
                    ? INFINITY
                    : (float)camera_distance(&passes->call.camera,
                                             tile_depth(&tiles[model], &passes[model].call, index));
            for (size_t i = 0; i < compositor->count; i++)
                tiles[i].keys[index] = EMPTY_KEY;
        }
    }
}
