/* Sorts items into bins, dropping those that are culled or can cover no sample. */
#include "base/lanes.h"
#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/primitive.h"

/* Whether the triangle misses a bin by more than a sample: some edge has all of it outside. */
static bool misses_bin(const ScreenVertex *const corners[3], int side, int column, int row) {
    const double sign = screen_area(corners[0], corners[1], corners[2]) < 0 ? -1 : 1;
    for (int i = 0; i < 3; i++) {
        const ScreenVertex *from = corners[i], *to = corners[(i + 1) % 3];
        const double inward_x = sign * (from->y - to->y), inward_y = sign * (to->x - from->x);
        const double x = inward_x > 0 ? (column + 1) * side : column * side - 1;
        const double y = inward_y > 0 ? (row + 1) * side : row * side - 1;
        if (inward_x * (x - from->x) + inward_y * (y - from->y) < 0)
            return true;
    }
    return false;
}

static void find_corners(const Frame *frame, uint32_t item, const ScreenVertex *corners[3]) {
    for (size_t i = 0; i < 3; i++)
        corners[i] = &frame->vertices[frame->model.vertices[TRIANGLES][3 * (size_t)item + i]];
}

static bool is_culled(const Frame *frame, uint32_t item) {
    const ScreenVertex *corners[3];
    find_corners(frame, item, corners);
    return frame_culls(frame, screen_area(corners[0], corners[1], corners[2]));
}

/* Long slivers would fill all the bins of their boxes, so a plain triangle is tested against the
 * inner columns. In the outer two, the course's slack can extend a steep edge past its ends. */
static void add_to_many(const Frame *frame, const Bins *bins, BinRange *range, uint32_t item,
                        bool plain, Box squares) {
    const int left = box_left(squares), right = box_right(squares);
    const bool tests = plain && right - left > 1;
    const ScreenVertex *corners[3] = {NULL};
    if (tests)
        find_corners(frame, item, corners);
    for (int row = box_bottom(squares); row <= box_top(squares); row++)
        for (int column = left; column <= right; column++)
            if (!tests || column == left || column == right ||
                !misses_bin(corners, bins->side, column, row))
                bin_range_add(range, row * bins->columns + column, item);
}

static Box box_of_polygons(const Frame *frame, size_t item) {
    ScreenPolygon polygons[MOST_POLYGONS];
    Box box = BOX_NOTHING;
    const int count = primitive_polygons(frame, item, false, polygons);
    for (int i = 0; i < count; i++)
        box = box_union(box, polygon_box(frame, &polygons[i]));
    return box;
}

void KERNEL(bin)(const Frame *frame, const Bins *bins, BinRange *range, size_t begin, size_t end) {
    const Box screen = box_of(0, 0, frame->width - 1, frame->height - 1);
    for (uint32_t item = (uint32_t)begin; item < end; item++) {
        Box box;
        const bool plain = frame_plain_box(frame, item, &box);
        if (!plain)
            box = box_of_polygons(frame, item);
        box = box_intersection(box, screen);
        if (box_is_empty(box) ||
            (plain && frame->style.cull != CULL_NONE && is_culled(frame, item)))
            continue;
        const int left = bins_index(bins, box_left(box)),
                  bottom = bins_index(bins, box_bottom(box));
        const int right = bins_index(bins, box_right(box)), top = bins_index(bins, box_top(box));
        if (left + bottom == right + top)
            bin_range_add(range, bottom * bins->columns + left, item);
        else
            add_to_many(frame, bins, range, item, plain, box_of(left, bottom, right, top));
    }
}
