/* Sends each item of a bin to the scanline rasterizer by the quickest route that can draw it. */
#include "base/memory.h"
#include "rasterizer/disc.h"
#include "rasterizer/kernels.h"
#include "rasterizer/scanline.h"

void KERNEL(scan_general)(const DrawCall *call, Tile *tile, uint32_t item) {
    ScreenPolygon polygons[MOST_POLYGONS];
    const int count = primitive_polygons(
        call, item, tile->pass == PASS_FACES ? WITH_VALUES : WITH_VALUES | WITH_EDGE_LINES,
        polygons);
    for (const ScreenPolygon *polygon = polygons; polygon < polygons + count; polygon++) {
        const Box box = box_intersection(polygon_box(call, polygon), tile->box);
        if (box_is_empty(box))
            continue;
        tile->touched = box_union(tile->touched, box);
        const double key_before = tile->keys[0];
        if (polygon->count == 1)
            KERNEL(draw_disc)
        (call, tile, polygon, call->ranked ? call_rank(call, item) : polygon->corners[0].at.z, box);
        else tile->tied |=
            scan_polygon(call, tile, general_variant(call, tile), item, polygon) != 0;
        if (tile->probe != NULL && tile->keys[0] != key_before)
            tile->probe->is_edge = polygon->is_edge;
    }
}

ALWAYS_INLINE unsigned scan_plain(const DrawCall *call, const Tile *tile, Variant variant,
                                  uint32_t item, Box box) {
    const uint32_t *ids = call->model.vertices[TRIANGLES] + 3 * (size_t)item;
    const ScreenVertex *vertices = call->vertices;
    if (!call->ranked && !variant.translucent &&
        is_hidden(tile, &vertices[ids[0]], &vertices[ids[1]], &vertices[ids[2]], box,
                  variant.centered))
        return 0;
    const uint8_t *order = order_by_x(&vertices[ids[0]], &vertices[ids[1]], &vertices[ids[2]]);
    const SortedTriangle sorted = {
        {&vertices[ids[order[0]]], &vertices[ids[order[1]]], &vertices[ids[order[2]]]}, order};
    CornerValues values;
    for (int i = 0; i < 3; i++) {
        const double q = variant.layout.perspective ? sorted.at[i]->q : 1;
        values.keys[i] = call->ranked ? call_rank(call, item) : sorted.at[i]->z;
        primitive_values(call, variant.layout, item, order[i], false, q, values.values[i]);
        if (variant.layout.perspective)
            values.values[i][layout_q(variant.layout)] = q;
    }
    return scan_triangle(call, tile, variant, &sorted, &values, box);
}

/* The items of a bin lie anywhere in the model. So the ids of one that is well ahead are fetched,
 * and the vertex of one whose ids have come. */
ALWAYS_INLINE void fetch_ahead(const DrawCall *call, const uint32_t *items, size_t left) {
    enum { AHEAD = 4 };
    const Model *model = &call->model;
    PrimitiveKind kind;
    if (left <= (size_t)2 * AHEAD || model->bsp != NULL)
        return;
    __builtin_prefetch(model_primitive(model, items[(size_t)2 * AHEAD], &kind));
    const size_t vertex = *model_primitive(model, items[AHEAD], &kind);
    __builtin_prefetch(model->positions + 3 * vertex);
    __builtin_prefetch(model->positions + 3 * vertex + 2);
    if (model->radii != NULL)
        __builtin_prefetch(model->radii + vertex);
    if (model->paint.kind == PAINT_SCALARS && model->paint.binding == BIND_VERTEX)
        __builtin_prefetch(model->paint.values + vertex);
}

ALWAYS_INLINE void scan_items(const DrawCall *call, Tile *tile, Variant variant,
                              const uint32_t *items, size_t count) {
    Box boxes[BIN_CHUNK], touched = BOX_NOTHING;
    call_fetch_boxes(call, items, count, boxes);
    const Tile fixed = *tile;
    unsigned ties = 0;
    for (size_t i = 0; i < count; i++) {
        const Box box = box_intersection(boxes[i], fixed.box);
        if (box_needs_clipping(boxes[i]) && !variant.probed && call_is_plain_line(call, items[i])) {
            KERNEL(scan_line)(call, tile, items[i]);
        } else if (box_needs_clipping(boxes[i])) {
            fetch_ahead(call, items + i, count - i);
            KERNEL(scan_general)(call, tile, items[i]);
        } else if (!box_is_empty(box)) {
            touched = box_union(touched, box);
            ties |= scan_plain(call, &fixed, variant, items[i], box);
        }
    }
    tile->touched = box_union(tile->touched, touched);
    tile->tied |= ties != 0;
}

void KERNEL(scan)(const DrawCall *call, Tile *tile, const uint32_t *items, size_t count) {
    const Variant course_unlit = {.layout = LAYOUT_COURSE_UNLIT};
    const Variant course_lit = {.layout = LAYOUT_COURSE_LIT};
    const Variant mapped = {LAYOUT_MAPPED, .centered = true};
    const Variant solid = {LAYOUT_SOLID, .centered = true};
    const Variant mapped_translucent = {LAYOUT_MAPPED, .centered = true, .translucent = true};
    const Variant solid_translucent = {LAYOUT_SOLID, .centered = true, .translucent = true};
    const Variant variant = general_variant(call, tile);
    size_t before_points = count;
    while (before_points > 0 && items[before_points - 1] >= call->first_plain_point)
        before_points--;
    if (call->layout.edges)
        KERNEL(scan_edged)(call, tile, items, before_points);
    else if (is_same_variant(variant, course_unlit))
        scan_items(call, tile, course_unlit, items, before_points);
    else if (is_same_variant(variant, course_lit))
        scan_items(call, tile, course_lit, items, before_points);
    else if (is_same_variant(variant, mapped))
        scan_items(call, tile, mapped, items, before_points);
    else if (is_same_variant(variant, solid))
        scan_items(call, tile, solid, items, before_points);
    else if (is_same_variant(variant, mapped_translucent))
        scan_items(call, tile, mapped_translucent, items, before_points);
    else if (is_same_variant(variant, solid_translucent))
        scan_items(call, tile, solid_translucent, items, before_points);
    else
        scan_items(call, tile, variant, items, before_points);
    if (before_points < count)
        KERNEL(scan_points)(call, tile, items + before_points, count - before_points);
}
