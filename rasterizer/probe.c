#include "rasterizer/probe.h"

#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/primitive.h"

/* Runs the kernels on one item alone, against a key that any fragment beats. */
static bool probe_item(Tile *tile, const DrawCall *call, uint32_t item, Fragment *fragment) {
    const int side = call->style.supersample;
    *fragment = (Fragment){.sample = {box_left(tile->box) % side, box_bottom(tile->box) % side},
                           .primitive = primitive_of_item(call, item),
                           .span = {NAN, NAN}};
    model_primitive(&call->model, fragment->primitive, &fragment->kind);
    tile->probe = fragment;
    tile->touched = tile->box;
    tile->keys[0] = -INFINITY;
    call->kernels->scan(call, tile, &item, 1);
    fragment->key = tile->keys[0];
    fragment->depth = tile_depth(tile, call, 0);
    tile->keys[0] = 0; /* shaded even if it lies beyond the far plane */
    call->kernels->shade(call, tile, 0);
    fragment->shaded = tile->samples[0];
    tile->probe = NULL;

    const double offset = call->centered ? 0.5 : 0;
    for (int i = 0; i < fragment->vertex_count; i++) {
        fragment->vertices[i].x = (fragment->vertices[i].x + offset) / side;
        fragment->vertices[i].y = (fragment->vertices[i].y + offset) / side;
    }
    for (int i = 0; i < 2; i++)
        fragment->span[i] = (fragment->span[i] + offset) / side;
    return fragment->vertex_count > 0;
}

/* Whether the fragment beats the best one so far, which is NULL if there is none. */
static bool passes(const DrawCall *call, const Fragment *fragment, const Fragment *best) {
    if (best != NULL && best->model != fragment->model)
        return key_wins_over(call, fragment->key, best->key);
    const bool has_margin = call->centered && fragment->kind != POINTS;
    return (best ? best->key : EMPTY_KEY) < fragment->key - (has_margin ? SAME_DEPTH : 0);
}

bool probe_sample(Compositor *compositor, int x, int y, Fragments *fragments) {
    size_t count = 0, winner = SIZE_MAX;
    for (size_t model = 0; model < compositor->count; model++) {
        const DrawCall *call = &compositor->passes[model].call;
        Tile *tile = &compositor->tiles[model];
        BinReader bin = compositor_bin(compositor, model);
        tile->box = box_of(x, y, x, y);
        for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;) {
            for (size_t i = 0; i < count; i++) {
                Fragment fragment;
                if (!probe_item(tile, call, items[i], &fragment))
                    continue;
                if (!memory_reserve(&fragments->items, &fragments->capacity, fragments->count + 1,
                                    sizeof fragment))
                    return false;
                fragment.model = model;
                fragment.passed =
                    passes(call, &fragment, winner != SIZE_MAX ? &fragments->items[winner] : NULL);
                winner = fragment.passed ? fragments->count : winner;
                fragments->items[fragments->count++] = fragment;
            }
        }
    }
    if (winner != SIZE_MAX)
        fragments->items[winner].won = true;
    return true;
}
