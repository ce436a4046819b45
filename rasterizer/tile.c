#include "rasterizer/tile.h"

#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/primitive.h"

/* Layers behind this share of the light cannot move a colour by half a level. */
#define FAINTEST_LAYER (1.0F / 1024)

bool tile_init(Tile *tile, const Frame *frame) {
    /* One plane more than the layout has, for the depth that a trace adds. */
    const size_t planes = (size_t)layout_planes(frame->layout) + 1,
                 translucent = frame->translucent;
    *tile = (Tile){.keys = memory_zeroed((1 + planes) * TILE_PLANE, sizeof(double)),
                   .ceilings = memory_zeroed(translucent * TILE_PLANE, sizeof(double)),
                   .blend = memory_array(translucent * TILE_PLANE, 4 * sizeof(float)),
                   .samples = memory_array(TILE_PLANE, sizeof(Color))};
    for (int i = 0; tile->keys != NULL && i < TILE_PLANE; i++)
        tile->keys[i] = EMPTY_KEY;
    tile->planes = tile->keys ? tile->keys + TILE_PLANE : NULL;
    return tile->keys && tile->ceilings && tile->blend && tile->samples;
}

void tile_free(Tile *tile) {
    free(tile->keys);
    free(tile->ceilings);
    free(tile->blend);
    free(tile->samples);
    queue_free(&tile->queue);
}

/* False if the result may depend on the order. */
static bool scan_near_to_far(Tile *tile, const Frame *frame) {
    const Queue *queue = &tile->queue;
    tile->tied = false;
    for (size_t i = 0; i < queue->count && !tile->tied; i += BIN_CHUNK)
        frame->kernels->scan(frame, tile, queue->items + i, size_min(BIN_CHUNK, queue->count - i));
    for (int i = 0; tile->tied && i < TILE_PLANE; i++)
        tile->keys[i] = EMPTY_KEY;
    return queue->count > 0 && !tile->tied;
}

/* Leaves `touched` on whole pixels. False if nothing was touched.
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

/* Adds the layer just shaded behind those before it. Says whether a sample needs another. */
static bool blend_layer(Tile *tile, float opacity) {
    bool wants_more = false;
    for (int row = box_bottom(tile->touched); row <= box_top(tile->touched); row++) {
        for (int column = box_left(tile->touched); column <= box_right(tile->touched); column++) {
            const int index = tile_index(tile, column, row);
            const Color color = tile->samples[index];
            float *blend = tile->blend + (ptrdiff_t)4 * index;
            const float share = blend[3] * opacity * (float)color_channel(color, 3) / 255;
            for (int channel = 0; channel < 3; channel++)
                blend[channel] += share * (float)color_channel(color, channel);
            blend[3] -= share;
            if (blend[3] < FAINTEST_LAYER)
                tile->ceilings[index] = EMPTY_KEY;
            wants_more = wants_more || tile->ceilings[index] > EMPTY_KEY;
        }
    }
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

/* Transparency by depth peeling: each pass finds the nearest surface behind the one before, sample
 * by sample. So the order is right where surfaces cross, and memory does not grow with depth. */
static bool draw_layers(Tile *tile, const Frame *frame, BinReader bin) {
    for (ptrdiff_t i = 0; i < TILE_PLANE; i++) {
        tile->ceilings[i] = INFINITY;
        for (int k = 0; k < 4; k++)
            tile->blend[4 * i + k] = k == 3 ? 1.0F : 0.0F;
    }
    do {
        if (!scan_bin(tile, frame, bin))
            return false;
        for (int i = 0; i < TILE_PLANE; i++)
            tile->ceilings[i] = tile->keys[i] - SAME_DEPTH;
        tile->any_covered |= frame->kernels->shade(frame, tile, 0);
    } while (blend_layer(tile, (float)frame->style.opacity));
    for (ptrdiff_t i = 0; i < TILE_PLANE; i++)
        tile->samples[i] = finish_blend(tile->blend + 4 * i, frame->style.background);
    return true;
}

Box tile_draw(Tile *tile, const Frame *frame, BinReader bin, VtkshotImage *image) {
    if (!(frame->translucent ? draw_layers : scan_bin)(tile, frame, bin))
        return BOX_NOTHING;
    if (!frame->translucent)
        tile->any_covered |= frame->kernels->shade(frame, tile, frame->style.background);
    frame->kernels->resolve(frame, tile, image);
    const Box box = tile->touched;
    const int side = frame->style.supersample;
    return box_of(box_left(box) / side, box_bottom(box) / side, box_right(box) / side,
                  box_top(box) / side);
}

static double depth_at(const Tile *tile, const Frame *frame, int index) {
    return frame->layout.depth ? tile->planes[layout_depth(frame->layout) * TILE_PLANE + index]
                               : tile->keys[index];
}

void tile_draw_depth(Tile *tile, const Frame *frame, BinReader bin, float *distances) {
    scan_bin(tile, frame, bin);
    for (int row = box_bottom(tile->box); row <= box_top(tile->box); row++) {
        for (int column = box_left(tile->box); column <= box_right(tile->box); column++) {
            const int index = tile_index(tile, column, row);
            distances[(size_t)row * (size_t)frame->width + (size_t)column] =
                tile->keys[index] > EMPTY_KEY
                    ? (float)camera_distance(&frame->camera, depth_at(tile, frame, index))
                    : INFINITY;
            tile->keys[index] = EMPTY_KEY;
        }
    }
}

/* Runs the kernels on one item alone, against a key that any fragment beats. */
static bool probe_item(Tile *tile, const Frame *frame, uint32_t item, Fragment *fragment) {
    const int side = frame->style.supersample;
    *fragment = (Fragment){.sample = {box_left(tile->box) % side, box_bottom(tile->box) % side},
                           .primitive = primitive_of_item(frame, item),
                           .span = {NAN, NAN}};
    model_primitive(&frame->model, fragment->primitive, &fragment->kind);
    tile->probe = fragment;
    tile->touched = tile->box;
    tile->keys[0] = -INFINITY;
    frame->kernels->scan(frame, tile, &item, 1);
    fragment->key = tile->keys[0];
    fragment->depth = depth_at(tile, frame, 0);
    tile->keys[0] = 0; /* shaded even if it lies beyond the far plane */
    frame->kernels->shade(frame, tile, 0);
    fragment->shaded = tile->samples[0];
    tile->probe = NULL;

    const double offset = frame->centered ? 0.5 : 0;
    for (int i = 0; i < fragment->vertex_count; i++) {
        fragment->vertices[i].x = (fragment->vertices[i].x + offset) / side;
        fragment->vertices[i].y = (fragment->vertices[i].y + offset) / side;
    }
    for (int i = 0; i < 2; i++)
        fragment->span[i] = (fragment->span[i] + offset) / side;
    return fragment->vertex_count > 0;
}

bool tile_trace(Tile *tile, const Frame *frame, BinReader bin, Fragments *fragments) {
    double best = EMPTY_KEY;
    size_t count = 0, winner = SIZE_MAX;
    for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;) {
        for (size_t i = 0; i < count; i++) {
            Fragment fragment;
            if (!probe_item(tile, frame, items[i], &fragment))
                continue;
            if (!memory_reserve(&fragments->items, &fragments->capacity, fragments->count + 1,
                                sizeof fragment))
                return false;
            const bool has_margin = frame->centered && fragment.kind != POINTS;
            fragment.passed = best < fragment.key - (has_margin ? SAME_DEPTH : 0);
            best = fragment.passed ? fragment.key : best;
            winner = fragment.passed ? fragments->count : winner;
            fragments->items[fragments->count++] = fragment;
        }
    }
    if (winner != SIZE_MAX)
        fragments->items[winner].won = true;
    return true;
}
