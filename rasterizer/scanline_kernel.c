/* The vertical-scanline rasterizer.
 *
 * Each lane is one column. A group of neighbouring columns finds the ends of its spans together
 * and then climbs them row by row, so a tile is row-major and never needs transposing. Each
 * number is worked out as the plain algorithm does it, with nothing carried over from the sample
 * before. That is why tiles, threads and vector widths cannot change a pixel. */
#include "base/memory.h"
#include "rasterizer/disc.h"
#include "rasterizer/kernels.h"
#include "rasterizer/occlusion.h"
#include "rasterizer/translucent.h"

enum { TALL_TRIANGLE = 12 }; /* from this many rows on, narrow_rows was measured to pay */

/* The choices that the scanline code depends on. They are constants in each copy that is inlined
 * for a common case, so the compiler removes the branches; one general copy serves the rest. */
typedef struct {
    AttributeLayout layout;
    bool centered, translucent, probed;
} Variant;

/* A triangle's corners from left to right. The long edge joins the outer two. */
typedef struct {
    const ScreenVertex *at[3];
    const uint8_t *corner; /* which of the triangle's own each one is */
} SortedTriangle;

typedef struct {
    Real long_t, short_t; /* how far along each edge the column lies */
    Mask before_middle;   /* the short edge is the left one */
    Mask long_below;
    Real bottom, top;
    Real first_row, last_row; /* the rows between these are covered; they need not be whole */
} Spans;

/* Sorts three corners by x, stably and with no branches. Two of the eight outcomes of three
 * comparisons cannot occur. */
ALWAYS_INLINE const uint8_t *order_by_x(const ScreenVertex *a, const ScreenVertex *b,
                                        const ScreenVertex *c) {
    static const uint8_t orders[8][4] = {{0, 1, 2}, {1, 0, 2}, {0, 1, 2}, {1, 2, 0},
                                         {0, 2, 1}, {0, 1, 2}, {2, 0, 1}, {2, 1, 0}};
    return orders[(b->x < a->x) + 2 * (c->x < a->x) + 4 * (c->x < b->x)];
}

/* Of the two triangles on an edge, the upper starts at this row and the lower ends before it.
 * A sample exactly on the edge goes to the one for which it is a top or a left edge. */
ALWAYS_INLINE Real row_above_edge(Real y, Real rise) {
    return lanes_select(lanes_less(rise, lanes_set(0)), lanes_ceil(y), lanes_floor(y) + 1);
}

ALWAYS_INLINE Spans find_spans(const SortedTriangle *sorted, Real x, bool centered) {
    const ScreenVertex *left = sorted->at[0], *middle = sorted->at[1], *right = sorted->at[2];
    /* The slack lets a column lie just outside. It must not take a vertical edge for its own. */
    double split = middle->x == left->x ? -INFINITY : middle->x;
    split = middle->x == right->x ? INFINITY : split;
    Spans spans;
    const Mask before = spans.before_middle = lanes_less(x, lanes_set(split));
    const Real from_x = lanes_select(before, lanes_set(left->x), lanes_set(middle->x));
    const Real from_y = lanes_select(before, lanes_set(left->y), lanes_set(middle->y));
    const Real run = lanes_select(before, lanes_set(middle->x), lanes_set(right->x)) - from_x;
    const Real rise = lanes_select(before, lanes_set(middle->y), lanes_set(right->y)) - from_y;
    const Real long_run = lanes_set(right->x - left->x), long_rise = lanes_set(right->y - left->y);
    spans.long_t = (x - left->x) / long_run;
    spans.short_t = (x - from_x) / run;
    /* The fill rule needs y exact where it is a whole number, so there the division comes last. */
    const Real long_y =
        left->y + (centered ? (x - left->x) * long_rise / long_run : spans.long_t * long_rise);
    const Real short_y = from_y + (centered ? (x - from_x) * rise / run : spans.short_t * rise);
    spans.long_below = lanes_at_most(long_y, short_y);
    spans.bottom = lanes_min(long_y, short_y);
    spans.top = lanes_max(long_y, short_y);
    if (centered) {
        const Real long_row = row_above_edge(long_y, long_rise),
                   short_row = row_above_edge(short_y, rise);
        spans.first_row = lanes_min(long_row, short_row);
        spans.last_row = lanes_max(long_row, short_row) - 1;
    } else {
        spans.first_row = spans.bottom - COURSE_SLACK;
        spans.last_row = spans.top + COURSE_SLACK;
    }
    return spans;
}

/* A value at the bottom of each span, and its change from there to the top. */
typedef struct {
    Real bottom, change;
} SpanEnds;

ALWAYS_INLINE SpanEnds find_ends(const Spans *spans, double left, double middle, double right) {
    const Real on_long = lanes_lerp(lanes_set(left), lanes_set(right), spans->long_t);
    const Real on_short = lanes_lerp(
        lanes_select(spans->before_middle, lanes_set(left), lanes_set(middle)),
        lanes_select(spans->before_middle, lanes_set(middle), lanes_set(right)), spans->short_t);
    const Real bottom = lanes_select(spans->long_below, on_long, on_short);
    return (SpanEnds){bottom, lanes_select(spans->long_below, on_short, on_long) - bottom};
}

/* A wide triangle crosses only a few of its rows in each group of columns. Finding them takes a
 * chain of slow steps, which a small triangle is quicker without. */
ALWAYS_INLINE void narrow_rows(const Spans *spans, Mask columns, int *first, int *last) {
    const Real none = lanes_set(INFINITY);
    const double lowest = lanes_least(lanes_select(columns, spans->first_row, none));
    const double highest = -lanes_least(lanes_select(columns, -spans->last_row, none));
    const int bottom = *first;
    *first = (int)ceil(real_clamp(lowest, bottom, *last + 1));
    *last = (int)floor(real_clamp(highest, bottom - 1, *last));
}

static void note_working(Fragment *probe, const SortedTriangle *sorted, const Spans *spans) {
    probe->vertex_count = 3;
    for (int i = 0; i < 3; i++)
        probe->vertices[sorted->corner[i]] =
            (Vec3){sorted->at[i]->x, sorted->at[i]->y, sorted->at[i]->z};
    probe->span[0] = LANE(spans->bottom, 0);
    probe->span[1] = LANE(spans->top, 0);
}

/* The key and the planes' values at each corner, from left to right. */
typedef struct {
    double keys[3];
    double values[3][MOST_PLANES];
} CornerValues;

/* Climbs the spans of one group of columns. Returns the lanes that met a tie. */
ALWAYS_INLINE unsigned climb_spans(const Frame *frame, const Tile *tile, Variant variant,
                                   const SortedTriangle *sorted, const CornerValues *values,
                                   Box box, int column) {
    const Real x = LANES_RAMP + (double)column;
    Mask columns = lanes_at_most(x, lanes_set(box_right(box)));
    if (variant.translucent)
        columns = lanes_and(columns, lanes_at_most(lanes_set(box_left(box)), x));
    const Spans spans = find_spans(sorted, x, variant.centered);
    int row = box_bottom(box), last = box_top(box);
    if (LANES == 1 || (last - row >= TALL_TRIANGLE && box_right(box) - box_left(box) >= LANES))
        narrow_rows(&spans, columns, &row, &last);

    const int planes = layout_planes(variant.layout);
    const SpanEnds key = find_ends(&spans, values->keys[0], values->keys[1], values->keys[2]);
    SpanEnds ends[MOST_PLANES];
    for (int k = 0; k < planes; k++)
        ends[k] =
            find_ends(&spans, values->values[0][k], values->values[1][k], values->values[2][k]);
    /* A span of no length divides by infinity, and so takes the values of its end. */
    const Real length = lanes_select(lanes_less(spans.bottom, spans.top), spans.top - spans.bottom,
                                     lanes_set(INFINITY));
    const Real first_row = lanes_select(columns, spans.first_row, lanes_set(INFINITY));
    const double margin = variant.centered ? SAME_DEPTH : 0;
    double *keys = tile->keys + tile_index(tile, column, row);
    unsigned ties = 0;
    for (Real y = lanes_set(row); row <= last; row++, y += 1, keys += TILE_STRIDE) {
        const Real t = (y - spans.bottom) / length, value = key.bottom + t * key.change;
        const Real before = lanes_load(keys);
        const Mask inside =
            lanes_and(lanes_at_most(first_row, y), lanes_at_most(y, spans.last_row));
        const Mask won =
            variant.translucent
                ? keep_translucent(frame, variant.layout, tile, column, row, inside, value, margin)
                : lanes_and(inside, lanes_less(before, value - margin));
        ties |= lanes_bits(lanes_and(inside, lanes_within(before, value, 4 * margin)));
        lanes_store_where(keys, won, value);
        for (ptrdiff_t k = 0; k < planes; k++)
            lanes_store_where(keys + (k + 1) * TILE_PLANE, won,
                              ends[k].bottom + t * ends[k].change);
        if (variant.probed && lanes_bits(won) != 0)
            note_working(tile->probe, sorted, &spans);
    }
    return ties;
}

ALWAYS_INLINE unsigned scan_triangle(const Frame *frame, const Tile *tile, Variant variant,
                                     const SortedTriangle *sorted, const CornerValues *values,
                                     Box box) {
    unsigned ties = 0;
    if (sorted->at[0]->x < sorted->at[2]->x) /* a triangle of no width draws nothing */
        for (int column = variant.translucent ? tile_vector_start(tile, box_left(box), LANES)
                                              : box_left(box);
             column <= box_right(box); column += LANES)
            ties |= climb_spans(frame, tile, variant, sorted, values, box, column);
    return ties;
}

static Variant general_variant(const Frame *frame, const Tile *tile) {
    return (Variant){frame->layout, frame->centered, frame->translucent, tile->probe != NULL};
}

static void scan_polygon(const Frame *frame, Tile *tile, uint32_t item,
                         const ScreenPolygon *polygon) {
    for (int i = 2; i < polygon->count; i++) {
        const PolygonVertex *const corners[3] = {&polygon->corners[0], &polygon->corners[i - 1],
                                                 &polygon->corners[i]};
        SortedTriangle sorted = {.corner =
                                     order_by_x(&corners[0]->at, &corners[1]->at, &corners[2]->at)};
        CornerValues values;
        Box box = BOX_NOTHING;
        for (int k = 0; k < 3; k++) {
            const PolygonVertex *corner = corners[sorted.corner[k]];
            sorted.at[k] = &corner->at;
            values.keys[k] = frame->ranked ? frame_rank(frame, item) : corner->at.z;
            memcpy(values.values[k], corner->values, sizeof corner->values);
            box = box_union(box, frame_box(frame, corner->at.x, corner->at.y));
        }
        box = box_intersection(box, tile->box);
        if (!box_is_empty(box) &&
            (frame->ranked || frame->translucent ||
             !is_hidden(tile, sorted.at[0], sorted.at[1], sorted.at[2], box, frame->centered)))
            tile->tied |= scan_triangle(frame, tile, general_variant(frame, tile), &sorted, &values,
                                        box) != 0;
    }
}

static void scan_general(const Frame *frame, Tile *tile, uint32_t item) {
    ScreenPolygon polygons[MOST_POLYGONS];
    const int count = primitive_polygons(frame, item, true, polygons);
    for (const ScreenPolygon *polygon = polygons; polygon < polygons + count; polygon++) {
        const Box box = box_intersection(polygon_box(frame, polygon), tile->box);
        if (box_is_empty(box))
            continue;
        tile->touched = box_union(tile->touched, box);
        const double key_before = tile->keys[0];
        if (polygon->count == 1)
            KERNEL(draw_disc)
        (frame, tile, polygon, frame->ranked ? frame_rank(frame, item) : polygon->corners[0].at.z,
         box);
        else scan_polygon(frame, tile, item, polygon);
        if (tile->probe != NULL && tile->keys[0] != key_before)
            tile->probe->is_edge = polygon->is_edge;
    }
}

ALWAYS_INLINE unsigned scan_plain(const Frame *frame, const Tile *tile, Variant variant,
                                  uint32_t item, Box box) {
    const uint32_t *ids = frame->model.vertices[TRIANGLES] + 3 * (size_t)item;
    const ScreenVertex *vertices = frame->vertices;
    if (!frame->ranked && !variant.translucent &&
        is_hidden(tile, &vertices[ids[0]], &vertices[ids[1]], &vertices[ids[2]], box,
                  variant.centered))
        return 0;
    const uint8_t *order = order_by_x(&vertices[ids[0]], &vertices[ids[1]], &vertices[ids[2]]);
    const SortedTriangle sorted = {
        {&vertices[ids[order[0]]], &vertices[ids[order[1]]], &vertices[ids[order[2]]]}, order};
    CornerValues values;
    for (int i = 0; i < 3; i++) {
        const double q = variant.layout.perspective ? sorted.at[i]->q : 1;
        values.keys[i] = frame->ranked ? frame_rank(frame, item) : sorted.at[i]->z;
        primitive_values(frame, variant.layout, item, order[i], false, q, values.values[i]);
        if (variant.layout.perspective)
            values.values[i][layout_q(variant.layout)] = q;
    }
    return scan_triangle(frame, tile, variant, &sorted, &values, box);
}

ALWAYS_INLINE void scan_items(const Frame *frame, Tile *tile, Variant variant,
                              const uint32_t *items, size_t count) {
    /* Fetching all the boxes first lets their cache misses overlap. */
    Box boxes[BIN_CHUNK], touched = BOX_NOTHING;
    for (size_t i = 0; i < count; i++) {
        if (!frame_plain_box(frame, items[i], &boxes[i])) {
            boxes[i] = BOX_NEEDS_CLIPPING;
            continue;
        }
        for (size_t k = 0; k < 3; k++)
            __builtin_prefetch(
                &frame->vertices[frame->model.vertices[TRIANGLES][3 * (size_t)items[i] + k]]);
    }
    const Tile fixed = *tile;
    unsigned ties = 0;
    for (size_t i = 0; i < count; i++) {
        const Box box = box_intersection(boxes[i], fixed.box);
        if (box_left(boxes[i]) == INT32_MIN) {
            scan_general(frame, tile, items[i]);
        } else if (!box_is_empty(box)) {
            touched = box_union(touched, box);
            ties |= scan_plain(frame, &fixed, variant, items[i], box);
        }
    }
    tile->touched = box_union(tile->touched, touched);
    tile->tied |= ties != 0;
}

static bool is_same_variant(Variant a, Variant b) {
    return layout_equals(a.layout, b.layout) && a.centered == b.centered &&
           a.translucent == b.translucent && a.probed == b.probed;
}

void KERNEL(scan)(const Frame *frame, Tile *tile, const uint32_t *items, size_t count) {
    const Variant course_unlit = {.layout = LAYOUT_COURSE_UNLIT};
    const Variant course_lit = {.layout = LAYOUT_COURSE_LIT};
    const Variant mapped = {LAYOUT_MAPPED, .centered = true};
    const Variant solid = {LAYOUT_SOLID, .centered = true};
    const Variant mapped_translucent = {LAYOUT_MAPPED, .centered = true, .translucent = true};
    const Variant solid_translucent = {LAYOUT_SOLID, .centered = true, .translucent = true};
    const Variant variant = general_variant(frame, tile);
    if (is_same_variant(variant, course_unlit))
        scan_items(frame, tile, course_unlit, items, count);
    else if (is_same_variant(variant, course_lit))
        scan_items(frame, tile, course_lit, items, count);
    else if (is_same_variant(variant, mapped))
        scan_items(frame, tile, mapped, items, count);
    else if (is_same_variant(variant, solid))
        scan_items(frame, tile, solid, items, count);
    else if (is_same_variant(variant, mapped_translucent))
        scan_items(frame, tile, mapped_translucent, items, count);
    else if (is_same_variant(variant, solid_translucent))
        scan_items(frame, tile, solid_translucent, items, count);
    else
        scan_items(frame, tile, variant, items, count);
}
