/* The boundary of a structured dataset, straight from its indices. */
#include "base/memory.h"
#include "reader/builder.h"

typedef struct {
    size_t cells[3];                    /* along each axis; 1 along a flat one */
    size_t cell_step[3], point_step[3]; /* from one id to the next along each axis */
} Layout;

static Layout layout_of(const Grid *grid) {
    Layout layout;
    size_t cell_step = 1, point_step = 1;
    for (int axis = 0; axis < 3; axis++) {
        layout.cells[axis] = size_max(grid->size[axis], 2) - 1;
        layout.cell_step[axis] = cell_step;
        layout.point_step[axis] = grid->size[axis] > 1 ? point_step : 0;
        cell_step *= layout.cells[axis];
        point_step *= grid->size[axis];
    }
    return layout;
}

static size_t first_point(const Layout *layout, size_t cell) {
    size_t point = 0;
    for (int axis = 0; axis < 3; axis++) {
        point += cell % layout->cells[axis] * layout->point_step[axis];
        cell /= layout->cells[axis];
    }
    return point;
}

void grid_cell_corners(const Grid *grid, size_t cell, uint32_t corners[8]) {
    const Layout layout = layout_of(grid);
    const size_t first = first_point(&layout, cell), *step = layout.point_step;
    for (size_t i = 0; i < 8; i++)
        corners[i] =
            (uint32_t)(first + (i & 1) * step[0] + (i >> 1 & 1) * step[1] + i / 4 * step[2]);
}

/* Whether the three axes, summed over the edges of a cell, make a left-handed frame. */
static bool is_mirrored(const Dataset *dataset, size_t cell) {
    uint32_t corners[8];
    grid_cell_corners(&dataset->grid, cell, corners);
    const Vec3 origin = dataset_point(dataset, corners[0]);
    Vec3 along[3] = {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}};
    for (int i = 1; i < 8; i++) {
        const Vec3 offset = vec3_sub(dataset_point(dataset, corners[i]), origin);
        for (int axis = 0; axis < 3; axis++)
            along[axis] = vec3_step(along[axis], offset, i >> axis & 1 ? 1 : -1);
    }
    return vec3_dot(vec3_cross(along[0], along[1]), along[2]) < 0;
}

/* The face of a cell that lies across `axis`, on its low or high side. */
static void add_face(Builder *builder, const Layout *layout, size_t cell, int axis, bool high) {
    const size_t first = first_point(layout, cell) + (high ? layout->point_step[axis] : 0);
    const size_t u = layout->point_step[(axis + (high ? 1 : 2)) % 3];
    const size_t v = layout->point_step[(axis + (high ? 2 : 1)) % 3];
    const uint32_t ids[4] = {(uint32_t)first, (uint32_t)(first + u), (uint32_t)(first + u + v),
                             (uint32_t)(first + v)};
    builder->cell = (uint32_t)cell;
    builder_polygon(builder, ids, 4);
}

static void add_box_sides(Builder *builder, const Layout *layout) {
    const size_t *cells = layout->cells, *step = layout->cell_step;
    builder->reversed = is_mirrored(
        builder->dataset, cells[0] / 2 * step[0] + cells[1] / 2 * step[1] + cells[2] / 2 * step[2]);
    for (int side = 0; side < 6; side++) {
        const int axis = side / 2, inner = axis == 0, outer = axis == 2 ? 1 : 2;
        const size_t layer = side % 2 ? (cells[axis] - 1) * step[axis] : 0;
        for (size_t j = 0; j < cells[outer]; j++)
            for (size_t i = 0; i < cells[inner]; i++)
                add_face(builder, layout, layer + j * step[outer] + i * step[inner], axis,
                         side % 2);
    }
}

/* With cells left out, the boundary may run anywhere. */
static void add_exposed_faces(Builder *builder, const Layout *layout) {
    for (size_t cell = 0; cell < builder->dataset->cell_count; cell++) {
        for (int side = 0; side < 6 && !builder->hidden[cell]; side++) {
            const int axis = side / 2;
            const size_t step = layout->cell_step[axis], index = cell / step % layout->cells[axis];
            const bool high = side % 2, at_rim = index == (high ? layout->cells[axis] - 1 : 0);
            if (at_rim || builder->hidden[high ? cell + step : cell - step]) {
                builder->reversed = is_mirrored(builder->dataset, cell);
                add_face(builder, layout, cell, axis, high);
            }
        }
    }
}

void builder_grid(Builder *builder) {
    const Dataset *dataset = builder->dataset;
    const Layout layout = layout_of(&dataset->grid);
    int dimension = 0, flat_axis = 0;
    for (int axis = 0; axis < 3; axis++) {
        dimension += layout.point_step[axis] > 0;
        flat_axis = layout.point_step[axis] > 0 ? flat_axis : axis;
    }
    if (dimension == 3) {
        (builder->hidden ? add_exposed_faces : add_box_sides)(builder, &layout);
        return;
    }
    for (uint32_t cell = 0; cell < dataset->cell_count; cell++) {
        builder->cell = cell;
        if (builder_hides(builder, cell))
            continue;
        if (dimension == 2)
            add_face(builder, &layout, cell, flat_axis, true);
        else if (dimension == 1)
            builder_line(builder, cell, cell + 1);
        else
            builder_point(builder, 0);
    }
}
