/* The vertical-scanline rasterizer. Private to rasterizer/.
 *
 * Each lane is one column. A group of neighbouring columns finds the ends of its spans together
 * and then climbs them row by row, so a tile is row-major and never needs transposing. Each
 * number is worked out as the plain algorithm does it, with nothing carried over from the sample
 * before. That is why tiles, threads and vector widths cannot change a pixel. */
#ifndef RASTERIZER_SCANLINE_H
#define RASTERIZER_SCANLINE_H

#include "rasterizer/occlusion.h"
#include "rasterizer/primitive.h"
#include "rasterizer/translucent.h"

enum { TALL_TRIANGLE = 12 }; /* from this many rows on, narrow_rows was measured to pay */

/* The choices that the scanline code depends on. They are constants in each copy that is inlined
 * for a common case, so the compiler removes the branches; one general copy serves the rest. */
typedef struct {
    AttributeLayout layout;
    bool centered, translucent, probed;
    ScanPass pass;
} Variant;

ALWAYS_INLINE Variant general_variant(const DrawCall *call, const Tile *tile) {
    return (Variant){call->layout, call->centered, call->translucent, tile->probe != NULL,
                     tile->pass};
}

ALWAYS_INLINE bool is_same_variant(Variant a, Variant b) {
    return layout_equals(a.layout, b.layout) && a.centered == b.centered &&
           a.translucent == b.translucent && a.probed == b.probed;
}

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

static inline void note_working(Fragment *probe, const SortedTriangle *sorted, const Spans *spans) {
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
    double owner; /* for the two passes of edges: the item, or OWNER_INK */
} CornerValues;

/* Marks the samples at which an edge's line would beat the face. In a tie the earlier item wins,
 * and a face comes before its own lines. Returns the lanes that are too close to call. */
ALWAYS_INLINE unsigned mark_samples(const Tile *tile, ptrdiff_t index, Mask inside, Real depth,
                                    double item) {
    const Real face = lanes_load(tile->keys + index);
    const Mask is_tie = lanes_and(lanes_within(depth, face, SAME_DEPTH / 4),
                                  lanes_less(lanes_set(EMPTY_KEY), face));
    const Mask came_first =
        lanes_and(is_tie, lanes_less(lanes_set(item), lanes_load(tile->owners + index)));
    const Real lead = lanes_select(came_first, lanes_set(1), depth - face);
    lanes_store_where(tile->keys + index,
                      lanes_and(inside, lanes_less(lanes_set(4 * SAME_DEPTH), lead)),
                      lanes_set(EDGE_KEY));
    return lanes_bits(lanes_and(inside, lanes_within(depth, face, 4 * SAME_DEPTH))) &
           ~lanes_bits(is_tie);
}

/* Climbs the spans of one group of columns. Returns the lanes that met a tie. */
ALWAYS_INLINE unsigned climb_spans(const DrawCall *call, const Tile *tile, Variant variant,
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
        if (variant.pass == PASS_EDGE_LINES) {
            ties |= mark_samples(tile, keys - tile->keys, inside, value, values->owner);
            continue;
        }
        const Mask won =
            variant.translucent
                ? keep_translucent(call, variant.layout, tile, column, row, inside, value, margin)
                : lanes_and(inside, lanes_less(before, value - margin));
        ties |= lanes_bits(lanes_and(inside, lanes_within(before, value, 4 * margin)));
        lanes_store_where(keys, won, value);
        for (ptrdiff_t k = 0; k < planes; k++)
            lanes_store_where(keys + (k + 1) * TILE_PLANE, won,
                              ends[k].bottom + t * ends[k].change);
        if (variant.pass == PASS_FACES)
            lanes_store_where(tile->owners + (keys - tile->keys), won, lanes_set(values->owner));
        if (variant.probed && lanes_bits(won) != 0)
            note_working(tile->probe, sorted, &spans);
    }
    return ties;
}

ALWAYS_INLINE unsigned scan_triangle(const DrawCall *call, const Tile *tile, Variant variant,
                                     const SortedTriangle *sorted, const CornerValues *values,
                                     Box box) {
    unsigned ties = 0;
    if (sorted->at[0]->x < sorted->at[2]->x) /* a triangle of no width draws nothing */
        for (int column = variant.translucent ? tile_vector_start(tile, box_left(box), LANES)
                                              : box_left(box);
             column <= box_right(box); column += LANES)
            ties |= climb_spans(call, tile, variant, sorted, values, box, column);
    return ties;
}

/* Scans a convex polygon as a fan of triangles. */
ALWAYS_INLINE unsigned scan_polygon(const DrawCall *call, const Tile *tile, Variant variant,
                                    uint32_t item, const ScreenPolygon *polygon) {
    unsigned ties = 0;
    for (int i = 2; i < polygon->count; i++) {
        const PolygonVertex *const corners[3] = {&polygon->corners[0], &polygon->corners[i - 1],
                                                 &polygon->corners[i]};
        Box box = BOX_NOTHING;
        for (int k = 0; k < 3; k++)
            box = box_union(box, call_box(call, corners[k]->at.x, corners[k]->at.y));
        box = box_intersection(box, tile->box);
        if (box_is_empty(box) || (!call->ranked && !variant.translucent &&
                                  is_hidden(tile, &corners[0]->at, &corners[1]->at, &corners[2]->at,
                                            box, variant.centered)))
            continue;
        SortedTriangle sorted = {.corner =
                                     order_by_x(&corners[0]->at, &corners[1]->at, &corners[2]->at)};
        CornerValues values = {.owner = item};
        for (int k = 0; k < 3; k++) {
            const PolygonVertex *corner = corners[sorted.corner[k]];
            sorted.at[k] = &corner->at;
            values.keys[k] = call->ranked ? call_rank(call, item) : corner->at.z;
            for (int plane = 0; plane < layout_planes(variant.layout); plane++)
                values.values[k][plane] = corner->values[plane];
        }
        ties |= scan_triangle(call, tile, variant, &sorted, &values, box);
    }
    return ties;
}

#endif
