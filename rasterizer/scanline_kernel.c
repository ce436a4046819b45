/* The vertical-scanline rasterizer.
 *
 * Each lane is one column. A group of neighbouring columns finds the ends of its spans together
 * and then climbs them row by row, so a tile is row-major and never needs transposing. Each
 * number is worked out as the plain algorithm does it, with nothing carried over from the sample
 * before. That is why tiles, threads and vector widths cannot change a pixel. */
#include "base/memory.h"
#include "rasterizer/disc.h"
#include "rasterizer/kernels.h"
#include "rasterizer/lanes.h"

/* Constant wherever the scanline code is inlined, except in the one general copy. */
typedef struct {
    Layout layout;
    bool centered, layered, probed;
} Variant;

/* A triangle's corners from left to right. The long edge joins the outer two. */
typedef struct {
    const ScreenVertex *at[3];
    int corner[3]; /* which of the triangle's own each one is */
    double keys[3];
} Sorted;

typedef struct {
    Real long_t, short_t; /* how far along each edge the column lies */
    Mask before_middle;   /* the short edge is the left one */
    Mask long_below;
    Real bottom, top;
    Real first_row, last_row; /* not whole numbers, but to be compared with them */
} Spans;

/* A stable sort with no branches: a corner's place is the number of corners before it. */
ALWAYS_INLINE Sorted sort_corners(const ScreenVertex *a, const ScreenVertex *b,
                                  const ScreenVertex *c) {
    const int ba = b->x < a->x, ca = c->x < a->x, cb = c->x < b->x;
    const int place_a = ba + ca, place_b = 1 - ba + cb, place_c = 2 - ca - cb;
    Sorted sorted;
    sorted.at[place_a] = a, sorted.corner[place_a] = 0;
    sorted.at[place_b] = b, sorted.corner[place_b] = 1;
    sorted.at[place_c] = c, sorted.corner[place_c] = 2;
    return sorted;
}

/* Of the two triangles on an edge, the upper starts at this row and the lower ends before it.
 * A sample exactly on the edge goes to the one for which it is a top or a left edge. */
ALWAYS_INLINE Real row_above_edge(Real y, Real rise) {
    return lanes_select(lanes_less(rise, lanes_set(0)), lanes_ceil(y), lanes_floor(y) + 1);
}

ALWAYS_INLINE Spans find_spans(const Sorted *sorted, Real x, bool centered) {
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
} Ends;

ALWAYS_INLINE Ends find_ends(const Spans *spans, double left, double middle, double right) {
    const Real on_long = lanes_lerp(lanes_set(left), lanes_set(right), spans->long_t);
    const Real on_short = lanes_lerp(
        lanes_select(spans->before_middle, lanes_set(left), lanes_set(middle)),
        lanes_select(spans->before_middle, lanes_set(middle), lanes_set(right)), spans->short_t);
    const Real bottom = lanes_select(spans->long_below, on_long, on_short);
    return (Ends){bottom, lanes_select(spans->long_below, on_short, on_long) - bottom};
}

/* The rows of a group of columns, and what the visibility test found in each. */
typedef struct {
    int first, count;
    Mask won[TILE_SIDE];
    Real t[TILE_SIDE];
} Rows;

/* A wide triangle crosses only a few of its rows in each group. Finding them takes a chain of slow
 * steps, which a small triangle is quicker without. */
ALWAYS_INLINE void find_rows(const Spans *spans, Mask columns, Box box, Rows *rows) {
    int first = box.bottom, last = -box.minus_top;
    if (LANES == 1 || (last - first >= LANES && box.left + box.minus_right <= -LANES)) {
        const Real none = lanes_set(INFINITY);
        const Real lows = lanes_select(columns, spans->first_row, none);
        const Real highs = lanes_select(columns, -spans->last_row, none);
        first = (int)ceil(real_clamp(lanes_least(lows), first, last + 1));
        last = (int)floor(real_clamp(-lanes_least(highs), box.bottom - 1, last));
    }
    rows->first = first;
    rows->count = last - first + 1;
}

/* Stores the keys that win, and says whether any did. */
ALWAYS_INLINE bool test_rows(const Tile *tile, Variant variant, const Sorted *sorted,
                             const Spans *spans, Mask columns, int index, Rows *rows) {
    const Ends key = find_ends(spans, sorted->keys[0], sorted->keys[1], sorted->keys[2]);
    /* A span of no length divides by infinity, and so takes the values of its end. */
    const Real length = lanes_select(lanes_less(spans->bottom, spans->top),
                                     spans->top - spans->bottom, lanes_set(INFINITY));
    const Real first_row = lanes_select(columns, spans->first_row, lanes_set(INFINITY));
    const double margin = variant.centered ? SAME_DEPTH : 0;
    double *keys = tile->keys;
    Real y = lanes_set(rows->first);
    unsigned any = 0;
    for (int i = 0; i < rows->count; i++, y += 1, index += TILE_STRIDE) {
        const Real t = (y - spans->bottom) / length, value = key.bottom + t * key.change;
        Mask won = lanes_and(lanes_at_most(first_row, y), lanes_at_most(y, spans->last_row));
        won = lanes_and(won, lanes_less(lanes_load(keys + index), value - margin));
        if (variant.layered)
            won = lanes_and(won, lanes_less(value, lanes_load(tile->ceilings + index)));
        lanes_store_where(keys + index, won, value);
        rows->won[i] = won;
        rows->t[i] = t;
        any |= lanes_bits(won);
    }
    return any != 0;
}

typedef const double *CornerValues[3];

ALWAYS_INLINE void fill_rows(double *planes, int count, const CornerValues values,
                             const Spans *spans, const Rows *rows) {
    Ends ends[MOST_PLANES];
    for (int k = 0; k < count; k++)
        ends[k] = find_ends(spans, values[0][k], values[1][k], values[2][k]);
    for (int i = 0; i < rows->count; i++, planes += TILE_STRIDE) {
        const Mask won = rows->won[i];
        const Real t = rows->t[i];
        for (int k = 0; k < count; k++)
            lanes_store_where(planes + (ptrdiff_t)k * TILE_PLANE, won,
                              ends[k].bottom + t * ends[k].change);
    }
}

static void note_working(Fragment *probe, const Sorted *sorted, const Spans *spans) {
    probe->vertex_count = 3;
    for (int i = 0; i < 3; i++)
        probe->vertices[sorted->corner[i]] =
            (Vec3){sorted->at[i]->x, sorted->at[i]->y, sorted->at[i]->z};
    probe->span[0] = LANE(spans->bottom, 0);
    probe->span[1] = LANE(spans->top, 0);
}

/* Without `corners`, the values are fetched from the model, and only once a sample is visible. */
ALWAYS_INLINE void scan_triangle(const Frame *frame, Tile *tile, Variant variant, uint32_t item,
                                 Sorted *sorted, const Corner *const *corners, Box box) {
    if (sorted->at[0]->x == sorted->at[2]->x)
        return;
    double fetched[3][MOST_PLANES];
    CornerValues values;
    bool has_values = corners != NULL;
    for (int i = 0; i < 3; i++) {
        sorted->keys[i] = frame->ranked ? frame_rank(frame, item) : sorted->at[i]->z;
        values[i] = corners ? corners[sorted->corner[i]]->values : fetched[i];
    }
    for (int column = box.left; column <= -box.minus_right; column += LANES) {
        const Real x = LANES_RAMP + (double)column;
        const Mask columns = lanes_at_most(x, lanes_set(-box.minus_right));
        const Spans spans = find_spans(sorted, x, variant.centered);
        Rows rows;
        find_rows(&spans, columns, box, &rows);
        const int index = tile_index(tile, column, rows.first);
        if (!test_rows(tile, variant, sorted, &spans, columns, index, &rows))
            continue;
        for (int i = 0; i < 3 && !has_values; i++) {
            const double q = variant.layout.perspective ? sorted->at[i]->q : 1;
            primitive_values(frame, variant.layout, item, sorted->corner[i], false, q, fetched[i]);
            if (variant.layout.perspective)
                fetched[i][layout_q(variant.layout)] = q;
        }
        has_values = true;
        fill_rows(tile->planes + index, layout_planes(variant.layout), values, &spans, &rows);
        if (variant.probed)
            note_working(tile->probe, sorted, &spans);
    }
}

static Variant general_variant(const Frame *frame, const Tile *tile) {
    return (Variant){frame->layout, frame->centered, frame->layered, tile->probe != NULL};
}

static void scan_polygon(const Frame *frame, Tile *tile, uint32_t item, const Piece *piece) {
    for (int i = 2; i < piece->count; i++) {
        const Corner *const corners[3] = {&piece->corners[0], &piece->corners[i - 1],
                                          &piece->corners[i]};
        Box box = BOX_NOTHING;
        for (int k = 0; k < 3; k++)
            box = box_union(box, frame_box(frame, corners[k]->at.x, corners[k]->at.y));
        box = box_intersection(box, tile->box);
        Sorted sorted = sort_corners(&corners[0]->at, &corners[1]->at, &corners[2]->at);
        if (!box_is_empty(box))
            scan_triangle(frame, tile, general_variant(frame, tile), item, &sorted, corners, box);
    }
}

static void scan_pieces(const Frame *frame, Tile *tile, uint32_t item) {
    Piece pieces[MOST_PIECES];
    const int count = primitive_pieces(frame, item, true, pieces);
    for (const Piece *piece = pieces; piece < pieces + count; piece++) {
        const Box box = box_intersection(piece_box(frame, piece), tile->box);
        if (box_is_empty(box))
            continue;
        tile->touched = box_union(tile->touched, box);
        const double key_before = tile->keys[0];
        if (piece->count == 1)
            disc_draw(frame, tile, piece,
                      frame->ranked ? frame_rank(frame, item) : piece->corners[0].at.z, box);
        else
            scan_polygon(frame, tile, item, piece);
        if (tile->probe != NULL && tile->keys[0] != key_before)
            tile->probe->is_edge = piece->is_edge;
    }
}

ALWAYS_INLINE void scan_items(const Frame *frame, Tile *tile, Variant variant,
                              const uint32_t *items, size_t count) {
    Box touched = BOX_NOTHING;
    for (size_t i = 0; i < count; i++) {
        Box box;
        if (!frame_plain_box(frame, items[i], &box)) {
            scan_pieces(frame, tile, items[i]);
            continue;
        }
        box = box_intersection(box, tile->box);
        if (box_is_empty(box))
            continue;
        touched = box_union(touched, box);
        const uint32_t *ids = frame->model.vertices[TRIANGLES] + 3 * (size_t)items[i];
        Sorted sorted = sort_corners(&frame->vertices[ids[0]], &frame->vertices[ids[1]],
                                     &frame->vertices[ids[2]]);
        scan_triangle(frame, tile, variant, items[i], &sorted, NULL, box);
    }
    tile->touched = box_union(tile->touched, touched);
}

static bool is_same_variant(Variant a, Variant b) {
    return a.layout.paint == b.layout.paint && a.layout.light == b.layout.light &&
           a.layout.perspective == b.layout.perspective && a.layout.edges == b.layout.edges &&
           a.layout.depth == b.layout.depth && a.centered == b.centered && a.layered == b.layered &&
           a.probed == b.probed;
}

/* The commonest layouts each get a copy with its loops over the planes unrolled. */
void KERNEL(scan)(const Frame *frame, Tile *tile, const uint32_t *items, size_t count) {
    const Variant course_unlit = {.layout = {.paint = PAINT_COLORS}};
    const Variant course_lit = {.layout = {.paint = PAINT_COLORS, .light = 1}};
    const Variant mapped = {.layout = {.paint = PAINT_SCALARS, .light = 3, .perspective = true},
                            .centered = true};
    const Variant solid = {.layout = {.paint = PAINT_SOLID, .light = 3, .perspective = true},
                           .centered = true};
    const Variant variant = general_variant(frame, tile);
    if (is_same_variant(variant, course_unlit))
        scan_items(frame, tile, course_unlit, items, count);
    else if (is_same_variant(variant, course_lit))
        scan_items(frame, tile, course_lit, items, count);
    else if (is_same_variant(variant, mapped))
        scan_items(frame, tile, mapped, items, count);
    else if (is_same_variant(variant, solid))
        scan_items(frame, tile, solid, items, count);
    else
        scan_items(frame, tile, variant, items, count);
}
