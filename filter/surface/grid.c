#include "filter/surface/grid.h"

#include "filter/surface/polygon.h"

/* Whether the three axes, summed over the edges of a cell, make a left-handed frame. */
static bool is_mirrored(const Mesh *mesh, const GridStrides *strides, size_t cell) {
    uint32_t corners[8];
    grid_cell_corners(strides, cell, corners);
    const Vec3 origin = mesh_point(mesh, corners[0]);
    Vec3 along[3] = {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}};
    for (int i = 1; i < 8; i++) {
        const Vec3 offset = vec3_sub(mesh_point(mesh, corners[i]), origin);
        for (int axis = 0; axis < 3; axis++)
            along[axis] = vec3_step(along[axis], offset, i >> axis & 1 ? 1 : -1);
    }
    return vec3_dot(vec3_cross(along[0], along[1]), along[2]) < 0;
}

/* The face of a cell that lies across `axis`, on its low or high side. */
static void add_face(SurfaceBuilder *builder, const GridStrides *strides, size_t cell, int axis,
                     bool high) {
    const size_t first = grid_first_corner(strides, cell) + (high ? strides->point_step[axis] : 0);
    const size_t u = strides->point_step[(axis + (high ? 1 : 2)) % 3];
    const size_t v = strides->point_step[(axis + (high ? 2 : 1)) % 3];
    const uint32_t ids[4] = {(uint32_t)first, (uint32_t)(first + u), (uint32_t)(first + u + v),
                             (uint32_t)(first + v)};
    builder->cell = (uint32_t)cell;
    builder_polygon(builder, ids, 4);
}

static void add_box_sides(SurfaceBuilder *builder, const GridStrides *strides) {
    const size_t *cells = strides->cells, *step = strides->cell_step;
    builder->reversed =
        is_mirrored(builder->mesh, strides,
                    cells[0] / 2 * step[0] + cells[1] / 2 * step[1] + cells[2] / 2 * step[2]);
    for (int side = 0; side < 6; side++) {
        const int axis = side / 2, inner = axis == 0, outer = axis == 2 ? 1 : 2;
        const size_t layer = side % 2 ? (cells[axis] - 1) * step[axis] : 0;
        for (size_t j = 0; j < cells[outer]; j++)
            for (size_t i = 0; i < cells[inner]; i++)
                add_face(builder, strides, layer + j * step[outer] + i * step[inner], axis,
                         side % 2);
    }
}

/* With cells left out, the boundary may run anywhere. */
static void add_exposed_faces(SurfaceBuilder *builder, const GridStrides *strides) {
    for (size_t cell = 0; cell < mesh_grid_cell_count(builder->mesh); cell++) {
        for (int side = 0; side < 6 && !builder->mesh->hidden[cell]; side++) {
            const int axis = side / 2;
            const size_t step = strides->cell_step[axis],
                         index = cell / step % strides->cells[axis];
            const bool high = side % 2, at_rim = index == (high ? strides->cells[axis] - 1 : 0);
            if (at_rim || builder->mesh->hidden[high ? cell + step : cell - step]) {
                builder->reversed = is_mirrored(builder->mesh, strides, cell);
                add_face(builder, strides, cell, axis, high);
            }
        }
    }
}

void builder_grid(SurfaceBuilder *builder) {
    const Mesh *mesh = builder->mesh;
    const GridStrides strides = grid_strides(&mesh->grid);
    int dimension = 0, flat_axis = 0;
    for (int axis = 0; axis < 3; axis++) {
        dimension += strides.point_step[axis] > 0;
        flat_axis = strides.point_step[axis] > 0 ? flat_axis : axis;
    }
    if (dimension == 3) {
        (mesh->hidden ? add_exposed_faces : add_box_sides)(builder, &strides);
        return;
    }
    for (uint32_t cell = 0; cell < mesh_grid_cell_count(mesh); cell++) {
        builder->cell = cell;
        if (mesh_hides(mesh, cell))
            continue;
        if (dimension == 2)
            add_face(builder, &strides, cell, flat_axis, true);
        else if (dimension == 1)
            builder_line(builder, cell, cell + 1);
        else
            builder_point(builder, 0);
    }
}
