#include "rasterizer/composite.h"

#include "base/memory.h"
#include "rasterizer/kernels.h"

#include <string.h>

/* Surfaces behind this share of the light cannot move a colour by half a level. */
#define FAINTEST_LIGHT (1.0F / 1024)

bool compositor_init(Compositor *compositor, const ModelPass *passes, size_t count) {
    const bool blends = count > 1 || passes->frame.translucent;
    *compositor =
        (Compositor){.passes = passes,
                     .count = count,
                     .tiles = memory_zeroed(count, sizeof(Tile)),
                     .blend = blends ? memory_array(TILE_PLANE, 4 * sizeof(float)) : NULL};
    bool ok = compositor->tiles != NULL && (compositor->blend != NULL || !blends);
    for (size_t i = 0; ok && i < count; i++)
        ok = tile_init(&compositor->tiles[i], &passes[i].frame, blends);
    return ok;
}

void compositor_free(Compositor *compositor) {
    for (size_t i = 0; compositor->tiles != NULL && i < compositor->count; i++)
        tile_free(&compositor->tiles[i]);
    free(compositor->tiles);
    free(compositor->blend);
}

void compositor_begin_bin(Compositor *compositor, size_t bin) {
    compositor->bin = bin;
    for (size_t i = 0; i < compositor->count; i++)
        queue_fill(&compositor->tiles[i].queue, &compositor->passes[i].frame,
                   compositor_bin(compositor, i));
}

/* Scans the bin in the order of its queue. False if there is no queue, or if a tie makes the result
 * depend on the order. */
static bool scan_near_to_far(Tile *tile, const Frame *frame) {
    const Queue *queue = &tile->queue;
    tile->tied = false;
    for (size_t i = 0; i < queue->count && !tile->tied; i += BIN_CHUNK)
        frame->kernels->scan(frame, tile, queue->items + i, size_min(BIN_CHUNK, queue->count - i));
    for (int i = 0; tile->tied && i < TILE_PLANE; i++)
        tile->keys[i] = EMPTY_KEY;
    return queue->count > 0 && !tile->tied;
}

/* Scans a bin into the tile, and widens `touched` to whole pixels. False if nothing was touched.
 *
 * With the near triangles drawn first, the kernel dismisses most of the rest without scanning
 * them. Order matters to a z-buffer only in a tie, and then the tile starts again in file order. */
static bool scan_bin(Tile *tile, const Frame *frame, BinReader bin) {
    size_t count = 0;
    tile->touched = BOX_NOTHING;
    if (!scan_near_to_far(tile, frame))
        for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;)
            frame->kernels->scan(frame, tile, items, count);
    const Box box = tile->touched;
    const int side = frame->style.supersample;
    if (box_is_empty(box))
        return false;
    tile->touched =
        box_of(box_left(box) / side * side, box_bottom(box) / side * side,
               (box_right(box) / side + 1) * side - 1, (box_top(box) / side + 1) * side - 1);
    return true;
}

/* Finds and shades a model's nearest surface below its ceilings. Returns the samples it reached. */
static Box peel(Compositor *compositor, size_t model) {
    Tile *tile = &compositor->tiles[model];
    const Frame *frame = &compositor->passes[model].frame;
    tile->is_stale = false;
    if (!scan_bin(tile, frame, compositor_bin(compositor, model)))
        return BOX_NOTHING;
    memcpy(tile->shaded_keys, tile->keys, TILE_PLANE * sizeof(double));
    compositor->any_covered |= frame->kernels->shade(frame, tile, 0);
    return tile->touched;
}

/* The model that is nearest at a sample, or SIZE_MAX if none has anything left there. */
static size_t nearest_model(const Compositor *compositor, int index, bool is_shaded) {
    size_t nearest = SIZE_MAX;
    double best = EMPTY_KEY;
    for (size_t i = 0; i < compositor->count; i++) {
        const Tile *tile = &compositor->tiles[i];
        const double key = box_is_empty(tile->touched)
                               ? EMPTY_KEY
                               : (is_shaded ? tile->shaded_keys : tile->keys)[index];
        if (key > EMPTY_KEY && frame_wins_over(&compositor->passes[i].frame, key, best)) {
            nearest = i;
            best = key;
        }
    }
    return nearest;
}

/* Adds the nearest surface behind those that the sample has. Says whether more may show. */
static bool blend_sample(Compositor *compositor, int index) {
    float *blend = compositor->blend + (ptrdiff_t)4 * index;
    const size_t model =
        blend[3] < FAINTEST_LIGHT ? SIZE_MAX : nearest_model(compositor, index, true);
    if (model == SIZE_MAX)
        return false;
    Tile *tile = &compositor->tiles[model];
    const Frame *frame = &compositor->passes[model].frame;
    const Color color = tile->samples[index];
    const float share =
        blend[3] * (float)frame->style.opacity * (float)color_channel(color, 3) / 255;
    for (int channel = 0; channel < 3; channel++)
        blend[channel] += share * (float)color_channel(color, channel);
    blend[3] -= share;
    if (!frame->translucent)
        return false;
    const bool wants_more = blend[3] >= FAINTEST_LIGHT;
    tile->ceilings[index] = wants_more ? tile->shaded_keys[index] - SAME_DEPTH : EMPTY_KEY;
    tile->is_stale |= wants_more;
    return wants_more;
}

static Color finish_blend(const float *blend, Color background) {
    const float behind = background != 0 ? blend[3] : 0, alpha = 1 - blend[3] + behind;
    if (alpha < 0.5F / 255)
        return 0;
    Color color = (Color)(255 * alpha + 0.5F) << 24;
    for (int channel = 0; channel < 3; channel++) {
        const float level =
            (blend[channel] + behind * (float)color_channel(background, channel)) / alpha;
        color |= (Color)(real_min(level, 255) + 0.5) << (8 * channel);
    }
    return color;
}

/* Depth peeling: each round finds the nearest surface behind the one before, sample by sample and
 * among all models. So the order is right where surfaces cross, and memory does not grow with
 * depth. The result is left in the first tile. False if nothing was touched. */
static bool blend_models(Compositor *compositor) {
    Box touched = BOX_NOTHING;
    for (size_t model = 0; model < compositor->count; model++) {
        for (int i = 0; compositor->passes[model].frame.translucent && i < TILE_PLANE; i++)
            compositor->tiles[model].ceilings[i] = INFINITY;
        touched = box_union(touched, peel(compositor, model));
    }
    if (box_is_empty(touched))
        return false;
    Tile *first = compositor->tiles;
    for (int i = 0; i < 4 * TILE_PLANE; i++)
        compositor->blend[i] = i % 4 == 3 ? 1.0F : 0.0F;
    for (bool wants_more = true; wants_more;) {
        wants_more = false;
        for (int row = box_bottom(touched); row <= box_top(touched); row++)
            for (int column = box_left(touched); column <= box_right(touched); column++)
                wants_more |= blend_sample(compositor, tile_index(first, column, row));
        for (size_t model = 0; model < compositor->count; model++)
            if (compositor->tiles[model].is_stale)
                peel(compositor, model);
    }
    for (int row = box_bottom(touched); row <= box_top(touched); row++)
        for (ptrdiff_t i = tile_index(first, box_left(touched), row);
             i <= tile_index(first, box_right(touched), row); i++)
            first->samples[i] =
                finish_blend(compositor->blend + 4 * i, compositor->passes->frame.style.background);
    first->touched = touched;
    return true;
}

Box compositor_draw(Compositor *compositor, Box square, VtkshotImage *image) {
    const Frame *frame = &compositor->passes->frame;
    Tile *tile = compositor->tiles;
    for (size_t i = 0; i < compositor->count; i++)
        compositor->tiles[i].box = square;
    if (compositor->blend ? !blend_models(compositor)
                          : !scan_bin(tile, frame, compositor_bin(compositor, 0)))
        return BOX_NOTHING;
    if (compositor->blend == NULL)
        compositor->any_covered |= frame->kernels->shade(frame, tile, frame->style.background);
    frame->kernels->resolve(frame, tile, image);
    const Box box = tile->touched;
    const int side = frame->style.supersample;
    return box_of(box_left(box) / side, box_bottom(box) / side, box_right(box) / side,
                  box_top(box) / side);
}

void compositor_draw_depth(Compositor *compositor, Box square, float *distances) {
    const ModelPass *passes = compositor->passes;
    Tile *tiles = compositor->tiles;
    for (size_t i = 0; i < compositor->count; i++) {
        tiles[i].box = square;
        scan_bin(&tiles[i], &passes[i].frame, compositor_bin(compositor, i));
    }
    for (int row = box_bottom(square); row <= box_top(square); row++) {
        for (int column = box_left(square); column <= box_right(square); column++) {
            const int index = tile_index(tiles, column, row);
            const size_t model = nearest_model(compositor, index, false);
            distances[(size_t)row * (size_t)passes->frame.width + (size_t)column] =
                model == SIZE_MAX ? INFINITY
                                  : (float)camera_distance(
                                        &passes->frame.camera,
                                        tile_depth(&tiles[model], &passes[model].frame, index));
            for (size_t i = 0; i < compositor->count; i++)
                tiles[i].keys[index] = EMPTY_KEY;
        }
    }
}
