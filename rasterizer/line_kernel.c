/* Draws a line whose ends have been projected, with the numbers of the general route. */
#include "rasterizer/kernels.h"
#include "rasterizer/scanline.h"

/* The sums are those of a vertex that is a weighted mean, so rounding and infinities agree. */
ALWAYS_INLINE void set_line_values(const DrawCall *call, AttributeLayout layout, uint32_t item,
                                   const uint32_t *ids, ScreenPolygon *polygon) {
    double own[2][MOST_PLANES] = {{0}};
    for (int end = 0; end < 2; end++) {
        primitive_paint(&call->model.paint, layout.paint, ids, 2, end, item, 1, own[end]);
        own[end][layout_light(layout)] = layout.light == 1;
    }
    for (int i = 0; i < 4; i++) {
        PolygonVertex *corner = &polygon->corners[i];
        const double q = layout.perspective ? corner->at.q : 1, weight = i == 1 || i == 2;
        for (int k = 0; k < layout_q(layout); k++) {
            const double change = own[1][k] - own[0][k];
            corner->values[k] = q * (own[0][k] + weight * change + 0 * change);
        }
        if (layout.perspective)
            corner->values[layout_q(layout)] = q;
    }
}

ALWAYS_INLINE void scan_plain_line(const DrawCall *call, Tile *tile, Variant variant,
                                   uint32_t item) {
    const uint32_t *ids = call_line_ends(call, item);
    ScreenVertex from = call->vertices[ids[0]], to = call->vertices[ids[1]];
    from.z += PRIMITIVE_LIFT(call, from.q, call->style.line_width);
    to.z += PRIMITIVE_LIFT(call, to.q, call->style.line_width);
    const Box box = box_intersection(call_line_box(call, &from, &to), tile->box);
    if (box_is_empty(box) || (variant.centered && !call->ranked && !variant.translucent &&
                              is_hidden(tile, &from, &to, &to, box, true)))
        return;
    ScreenPolygon polygon;
    polygon_about_line(call, &from, &to, call->style.line_width, &polygon);
    set_line_values(call, variant.layout, item, ids, &polygon);
    tile->touched = box_union(tile->touched, box);
    tile->tied |= scan_polygon(call, tile, variant, item, &polygon) != 0;
}

void KERNEL(scan_line)(const DrawCall *call, Tile *tile, uint32_t item) {
    const Variant mapped = {LAYOUT_MAPPED, .centered = true};
    const Variant solid = {LAYOUT_SOLID, .centered = true};
    const Variant variant = general_variant(call, tile);
    if (is_same_variant(variant, mapped))
        scan_plain_line(call, tile, mapped, item);
    else if (is_same_variant(variant, solid))
        scan_plain_line(call, tile, solid, item);
    else
        scan_plain_line(call, tile, variant, item);
}
