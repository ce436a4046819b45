/* Sorts items into bins, dropping those that are culled or can cover no sample. */
#include "base/memory.h"
#include "rasterizer/coarse_depth.h"
#include "rasterizer/kernels.h"
#include "rasterizer/points.h"
#include "rasterizer/primitive.h"

/* Whether the triangle misses a bin by more than a sample and its `reach`: some edge has all of it
 * outside. */
static bool misses_bin(const ScreenVertex *const corners[3], int side, int reach, int column,
                       int row) {
    const double sign = screen_area(corners[0], corners[1], corners[2]) < 0 ? -1 : 1;
    for (int i = 0; i < 3; i++) {
        const ScreenVertex *from = corners[i], *to = corners[(i + 1) % 3];
        const double inward_x = sign * (from->y - to->y), inward_y = sign * (to->x - from->x);
        const double x = inward_x > 0 ? (column + 1) * side + reach : column * side - 1 - reach;
        const double y = inward_y > 0 ? (row + 1) * side + reach : row * side - 1 - reach;
        if (inward_x * (x - from->x) + inward_y * (y - from->y) < 0)
            return true;
    }
    return false;
}

static bool is_culled(const DrawCall *call, uint32_t item) {
    const ScreenVertex *corners[3];
    call_corners(call, item, corners);
    return call_culls(call, screen_area(corners[0], corners[1], corners[2]));
}

/* Long slivers would fill all the bins of their boxes, so a plain triangle is tested against the
 * inner columns. In the outer two, the course's slack can extend a steep edge past its ends. */
static void add_to_many(const DrawCall *call, const Bins *bins, BinRange *range, uint32_t item,
                        bool plain, Box squares) {
    const int left = box_left(squares), right = box_right(squares);
    const bool tests = plain && right - left > 1;
    const ScreenVertex *corners[3] = {NULL};
    if (tests)
        call_corners(call, item, corners);
    for (int row = box_bottom(squares); row <= box_top(squares); row++)
        for (int column = left; column <= right; column++)
            if (!tests || column == left || column == right ||
                !misses_bin(corners, bins->side, call->edge_reach, column, row))
                bin_range_add(range, row * bins->columns + column, item);
}

static Box box_of_polygons(const DrawCall *call, size_t item) {
    if (call_is_plain_line(call, item)) {
        const uint32_t *ends = call_line_ends(call, item);
        return call_line_box(call, &call->vertices[ends[0]], &call->vertices[ends[1]]);
    }
    ScreenPolygon polygons[MOST_POLYGONS];
    Box box = BOX_NOTHING;
    const int count = primitive_polygons(call, item, WITH_EDGE_LINES, polygons);
    for (int i = 0; i < count; i++)
        box = box_union(box, polygon_box(call, &polygons[i]));
    return box;
}

ALWAYS_INLINE void add_item(const DrawCall *call, const Bins *bins, BinRange *range, uint32_t item,
                            bool plain, Box box) {
    const int left = bins_index(bins, box_left(box)), bottom = bins_index(bins, box_bottom(box));
    const int right = bins_index(bins, box_right(box)), top = bins_index(bins, box_top(box));
    if (left + bottom == right + top)
        bin_range_add(range, bottom * bins->columns + left, item);
    else
        add_to_many(call, bins, range, item, plain, box_of(left, bottom, right, top));
}

enum { POINTS_PER_BATCH = 64, POINTS_AHEAD = 128 };

typedef struct {
    Box box, solid; /* its samples, and those that it surely covers */
    int16_t level;
    uint32_t item;
} BinnedPoint;

/* Lists those that are on the screen. */
static size_t place_points(const DrawCall *call, const CoarseDepths *coarse, size_t begin,
                           size_t end, BinnedPoint *placed) {
    const Box screen = box_of(0, 0, call->width - 1, call->height - 1);
    const double radius = points_radius(call),
                 inner = radius <= 1 ? real_max(radius, 0.5) : 0.7 * radius;
    size_t used = 0;
    for (size_t first = begin; first < end; first += LANES) {
        const size_t count = size_min(LANES, end - first);
        const uint32_t *ids = call->model.vertices[POINTS] + (first - call->first_plain_point);
        for (size_t ahead = POINTS_AHEAD;
             ahead < POINTS_AHEAD + LANES && first + ahead < call->items; ahead += 2)
            __builtin_prefetch(call->model.positions + 3 * (size_t)ids[ahead]);
        const ScreenPoints points = project_points(call, ids, count);
        const Squares outer = squares_about(&points, real_max(radius, 0.5)),
                      solid = squares_about(&points, inner);
        const Whole levels = coarse_levels(coarse, points.z);
        for (size_t lane = 0; lane < count; lane++) {
            const Box box = box_intersection(squares_box(&outer, lane), screen);
            placed[used] = (BinnedPoint){box, squares_box(&solid, lane),
                                         (int16_t)LANE(levels, lane), (uint32_t)(first + lane)};
            used += !box_is_empty(box);
        }
    }
    return used;
}

static size_t drop_hidden(const CoarseDepths *coarse, BinnedPoint *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(coarse_at(coarse, box_left(points[i].box), box_bottom(points[i].box)));
        __builtin_prefetch(coarse_at(coarse, box_left(points[i].box), box_top(points[i].box)));
    }
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const BinnedPoint point = points[i];
        points[used] = point;
        used += coarse_add(coarse, point.box, point.solid, point.level);
    }
    return used;
}

static void bin_points(const DrawCall *call, const Bins *bins, BinRange *range, size_t begin,
                       size_t end) {
    const CoarseDepths coarse = coarse_begin(call, range, end - begin);
    for (size_t first = begin; first < end; first += POINTS_PER_BATCH) {
        BinnedPoint points[POINTS_PER_BATCH];
        size_t count =
            place_points(call, &coarse, first, size_min(first + POINTS_PER_BATCH, end), points);
        if (coarse.levels != NULL)
            count = drop_hidden(&coarse, points, count);
        for (size_t i = 0; i < count; i++)
            add_item(call, bins, range, points[i].item, false, points[i].box);
    }
}

void KERNEL(bin)(const DrawCall *call, const Bins *bins, BinRange *range, size_t begin,
                 size_t end) {
    const Box screen = box_of(0, 0, call->width - 1, call->height - 1);
    const size_t first_point = size_min(end, call->first_plain_point);
    const int reach = call->edge_reach;
    for (uint32_t item = (uint32_t)begin; item < first_point; item++) {
        Box box;
        const bool plain = call_plain_box(call, item, &box);
        box = box_intersection(plain ? box - reach : box_of_polygons(call, item), screen);
        if (!box_is_empty(box) &&
            !(plain && call->style.cull != CULL_NONE && is_culled(call, item)))
            add_item(call, bins, range, item, plain, box);
    }
    if (first_point < end)
        bin_points(call, bins, range, size_max(begin, first_point), end);
}
