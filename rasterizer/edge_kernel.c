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
static bool is_all_ink(const Frame *frame, const ScreenVertex *const corners[3], unsigned edges) {
    double total = 0;
    for (int side = 0; side < 3; side++) {
        const ScreenVertex *from = corners[side], *to = corners[(side + 1) % 3];
        const double length = vec3_length((Vec3){to->x - from->x, to->y - from->y, 0});
        total += edges >> side & 1 && length > 0.05 ? length : 0;
    }
    return total < 4 * TILE_SIDE && fabs(screen_area(corners[0], corners[1], corners[2])) <
                                        (frame_edge_half_width(frame) - 0.01) * total;
}

static void scan_face(const Frame *frame, Tile *tile, uint32_t item,
                      const ScreenVertex *const corners[3], Box box) {
    if (!is_all_ink(frame, corners, model_edges(&frame->model, item))) {
        KERNEL(scan_general)(frame, tile, item);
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
    tile->tied |= scan_triangle(frame, tile, (Variant){.centered = true, .pass = PASS_FACES},
                                &sorted, &values, box) != 0;
}

static void ink_line(const Frame *frame, Tile *tile, uint32_t item, const ScreenPolygon *line) {
    const Box box = box_intersection(polygon_box(frame, line), tile->box);
    if (box_is_empty(box))
        return;
    tile->touched = box_union(tile->touched, box);
    tile->tied |= scan_polygon(frame, tile, (Variant){.centered = true, .pass = PASS_EDGE_LINES},
                               item, line) != 0;
}

static void ink_plain_edges(const Frame *frame, Tile *tile, uint32_t item,
                            const ScreenVertex *const corners[3]) {
    ScreenPolygon line;
    for (int side = 0; side < 3; side++) {
        if (model_edges(&frame->model, item) >> side & 1) {
            polygon_about_line(frame, corners[side], corners[(side + 1) % 3],
                               frame->style.edge_width, &line);
            ink_line(frame, tile, item, &line);
        }
    }
}

static void ink_clipped_edges(const Frame *frame, Tile *tile, uint32_t item) {
    ScreenPolygon polygons[MOST_POLYGONS];
    const int count = primitive_polygons(frame, item, WITH_EDGE_LINES, polygons);
    for (int i = 1; i < count; i++)
        ink_line(frame, tile, item, &polygons[i]);
}

void KERNEL(scan_edged)(const Frame *frame, Tile *tile, const uint32_t *items, size_t count) {
    /* A line's depths lie between those of its ends, unless the course's slack extends it. */
    const bool can_hide = frame->centered && !frame->ranked && !frame->translucent;
    const int reach = tile->pass == PASS_FACES ? 0 : frame->edge_reach;
    Box boxes[BIN_CHUNK];
    frame_fetch_boxes(frame, items, count, boxes);
    for (size_t i = 0; i < count; i++) {
        if (box_needs_clipping(boxes[i])) {
            (tile->pass == PASS_EDGE_LINES ? ink_clipped_edges : KERNEL(scan_general))(frame, tile,
                                                                                       items[i]);
            continue;
        }
        const Box box = box_intersection(boxes[i] - reach, tile->box);
        const ScreenVertex *corners[3];
        frame_corners(frame, items[i], corners);
        if (box_is_empty(box) ||
            (can_hide && is_hidden(tile, corners[0], corners[1], corners[2], box, true)))
            continue;
        if (tile->pass == PASS_FACES)
            scan_face(frame, tile, items[i], corners, box);
        else if (tile->pass == PASS_EDGE_LINES)
            ink_plain_edges(frame, tile, items[i], corners);
        else
            KERNEL(scan_general)(frame, tile, items[i]);
    }
}

bool KERNEL(ink)(const Frame *frame, const Tile *tile) {
    const Box box = tile->touched;
    const Shader shader = shader_of(frame, frame->layout);
    int inked = 0;
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        for (int column = tile_vector_start(tile, box_left(box), LANES); column <= box_right(box);
             column += LANES) {
            const int index = tile_index(tile, column, row);
            const Mask all_ink =
                lanes_equal(lanes_load(tile->owners + index), lanes_set(OWNER_INK));
            const Real distance =
                lanes_select(all_ink, lanes_set(0), edge_distance(&shader, tile->planes + index));
            const Mask is_ink =
                lanes_and(lanes_less(lanes_set(EMPTY_KEY), lanes_load(tile->keys + index)),
                          is_on_edge(&shader, distance));
            lanes_store_where(tile->keys + index, is_ink, lanes_set(INKED_KEY));
            inked += __builtin_popcount(lanes_bits(is_ink));
        }
    }
    return inked == (box_right(tile->box) - box_left(tile->box) + 1) *
                        (box_top(tile->box) - box_bottom(tile->box) + 1);
}
