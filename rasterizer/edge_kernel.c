/* Triangles with edges.
 *
 * Most of the lines of a fine mesh change nothing: they are hidden, or lie where the face has the
 * edges' colour already. So the faces are drawn first, such samples get a key that hides
 * everything, and the occlusion test then dismisses those lines. */
#include "rasterizer/kernels.h"
#include "rasterizer/scanline.h"

/* The distances to a triangle's sides, times their lengths, add up to twice its area. So no point
 * is farther from the drawn sides than that over their total length. Very short sides have no
 * reliable direction, and are left out. */
static bool is_all_edge(const DrawCall *call, const ScreenVertex *const corners[3],
                        unsigned edges) {
    double total = 0;
    for (int side = 0; side < 3; side++) {
        const ScreenVertex *from = corners[side], *to = corners[(side + 1) % 3];
        const double length = vec3_length((Vec3){to->x - from->x, to->y - from->y, 0});
        total += edges >> side & 1 && length > 0.05 ? length : 0;
    }
    return total < 4 * TILE_SIDE && fabs(screen_area(corners[0], corners[1], corners[2])) <
                                        (call_edge_half_width(call) - 0.01) * total;
}

static void scan_face(const DrawCall *call, Tile *tile, uint32_t item,
                      const ScreenVertex *const corners[3], Box box) {
    if (!is_all_edge(call, corners, model_edges(&call->model, item))) {
        KERNEL(scan_general)(call, tile, item);
        return;
    }
    const uint8_t *order = order_by_x(corners[0], corners[1], corners[2]);
    const SortedTriangle sorted = {{corners[order[0]], corners[order[1]], corners[order[2]]},
                                   order};
    CornerValues values;
    values.owner = OWNER_INK;
    for (int i = 0; i < 3; i++)
        values.keys[i] = sorted.at[i]->z;
    tile->touched = box_union(tile->touched, box);
    tile->tied |= scan_triangle(call, tile, (Variant){.centered = true, .pass = PASS_FACES},
                                &sorted, &values, box) != 0;
}

static void mark_line(const DrawCall *call, Tile *tile, uint32_t item, const ScreenPolygon *line) {
    const Box box = box_intersection(polygon_box(call, line), tile->box);
    if (box_is_empty(box))
        return;
    tile->touched = box_union(tile->touched, box);
    tile->tied |= scan_polygon(call, tile, (Variant){.centered = true, .pass = PASS_EDGE_LINES},
                               item, line) != 0;
}

static void mark_plain_edges(const DrawCall *call, Tile *tile, uint32_t item,
                             const ScreenVertex *const corners[3]) {
    ScreenPolygon line;
    for (int side = 0; side < 3; side++) {
        if (model_edges(&call->model, item) >> side & 1) {
            polygon_about_line(call, corners[side], corners[(side + 1) % 3], call->style.edge_width,
                               &line);
            mark_line(call, tile, item, &line);
        }
    }
}

static void mark_clipped_edges(const DrawCall *call, Tile *tile, uint32_t item) {
    ScreenPolygon polygons[MOST_POLYGONS];
    const int count = primitive_polygons(call, item, WITH_EDGE_LINES, polygons);
    for (int i = 1; i < count; i++)
        mark_line(call, tile, item, &polygons[i]);
}

void KERNEL(scan_edged)(const DrawCall *call, Tile *tile, const uint32_t *items, size_t count) {
    /* A line's depths lie between those of its ends, unless the course's slack extends it. */
    const bool can_hide = call->centered && !call->ranked && !call->translucent;
    const int reach = tile->pass == PASS_FACES ? 0 : call->edge_reach;
    Box boxes[BIN_CHUNK];
    call_fetch_boxes(call, items, count, boxes);
    for (size_t i = 0; i < count; i++) {
        if (box_needs_clipping(boxes[i])) {
            (tile->pass == PASS_EDGE_LINES ? mark_clipped_edges : KERNEL(scan_general))(call, tile,
                                                                                        items[i]);
            continue;
        }
        const Box box = box_intersection(boxes[i] - reach, tile->box);
        const ScreenVertex *corners[3];
        call_corners(call, items[i], corners);
        if (box_is_empty(box) ||
            (can_hide && is_hidden(tile, corners[0], corners[1], corners[2], box, true)))
            continue;
        if (tile->pass == PASS_FACES)
            scan_face(call, tile, items[i], corners, box);
        else if (tile->pass == PASS_EDGE_LINES)
            mark_plain_edges(call, tile, items[i], corners);
        else
            KERNEL(scan_general)(call, tile, items[i]);
    }
}

bool KERNEL(mark_edges)(const DrawCall *call, const Tile *tile) {
    const Box box = tile->touched;
    const Shader shader = shader_of(call, call->layout);
    int marked = 0;
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        for (int column = tile_vector_start(tile, box_left(box), LANES); column <= box_right(box);
             column += LANES) {
            const int index = tile_index(tile, column, row);
            const Mask all_edge =
                lanes_equal(lanes_load(tile->owners + index), lanes_set(OWNER_INK));
            const Real distance =
                lanes_select(all_edge, lanes_set(0), edge_distance(&shader, tile->planes + index));
            const Mask is_edge =
                lanes_and(lanes_less(lanes_set(EMPTY_KEY), lanes_load(tile->keys + index)),
                          is_on_edge(&shader, distance));
            lanes_store_where(tile->keys + index, is_edge, lanes_set(EDGE_KEY));
            marked += __builtin_popcount(lanes_bits(is_edge));
        }
    }
    return marked == (box_right(tile->box) - box_left(tile->box) + 1) *
                         (box_top(tile->box) - box_bottom(tile->box) + 1);
}
