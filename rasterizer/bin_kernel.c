/* Sorts items into bins, dropping those that are culled or can cover no sample. */
#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/lanes.h"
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

/* Long slivers would fill all the bins of their boxes, so a triangle is tested against the inner
 * columns. In the outer two, the course's slack can extend a steep edge past its ends. */
static void add_to_many(const Bins *bins, BinRange *range, uint32_t item, Box box,
                        const ScreenVertex *const *corners) {
    const int left = bins_index(bins, box.left), right = bins_index(bins, -box.minus_right);
    for (int row = bins_index(bins, box.bottom); row <= bins_index(bins, -box.minus_top); row++)
        for (int column = left; column <= right; column++)
            if (corners == NULL || column == left || column == right ||
                !misses_bin(corners, bins->side, column, row))
                bin_range_add(range, row * bins->columns + column, item);
}

static Box box_of_pieces(const Frame *frame, size_t item) {
    Piece pieces[MOST_PIECES];
    Box box = BOX_NOTHING;
    const int count = primitive_pieces(frame, item, false, pieces);
    for (int i = 0; i < count; i++)
        box = box_union(box, piece_box(frame, &pieces[i]));
    return box;
}

void KERNEL(bin)(const Frame *frame, const Bins *shared, BinRange *range, size_t begin,
                 size_t end) {
    const Bins bins = *shared;
    const Box screen = box_of(0, 0, frame->width - 1, frame->height - 1);
    for (size_t item = begin; item < end; item++) {
        Box box;
        const bool plain = frame_plain_box(frame, item, &box);
        box = box_intersection(plain ? box : box_of_pieces(frame, item), screen);
        if (box_is_empty(box))
            continue;
        const int column = bins_index(&bins, box.left), row = bins_index(&bins, box.bottom);
        const bool in_one = column == bins_index(&bins, -box.minus_right) &&
                            row == bins_index(&bins, -box.minus_top);
        if (in_one && frame->style.cull == CULL_NONE) {
            bin_range_add(range, row * bins.columns + column, (uint32_t)item);
        } else if (plain) {
            const uint32_t *ids = frame->model.vertices[TRIANGLES] + 3 * item;
            const ScreenVertex *const corners[3] = {
                &frame->vertices[ids[0]], &frame->vertices[ids[1]], &frame->vertices[ids[2]]};
            if (!frame_culls(frame, screen_area(corners[0], corners[1], corners[2])))
                add_to_many(&bins, range, (uint32_t)item, box, corners);
        } else {
            add_to_many(shared, range, (uint32_t)item, box, NULL);
        }
    }
}
