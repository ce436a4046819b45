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

static void list_faces_of_row(const uint8_t *hidden, const GridStrides *strides,
                              const size_t index[3], Ids *faces) {
    const size_t *cells = strides->cells,
                 first = index[1] * strides->cell_step[1] + index[2] * strides->cell_step[2];
    const uint8_t *row = hidden + first, *beside[6] = {NULL};
    if (memchr(row, 0, cells[0]) == NULL)
        return;
    for (int side = 2; side < 6; side++)
        if (index[side / 2] != (side % 2 ? cells[side / 2] - 1 : 0))
            beside[side] =
                side % 2 ? row + strides->cell_step[side / 2] : row - strides->cell_step[side / 2];
    const bool is_inner = beside[2] && beside[3] && beside[4] && beside[5];
    for (size_t i = 0; i < cells[0]; i++) {
        const bool before = i == 0 || row[i - 1], after = i + 1 == cells[0] || row[i + 1];
        if (row[i] || (is_inner && !before && !after &&
                       !(beside[2][i] | beside[3][i] | beside[4][i] | beside[5][i])))
            continue;
        for (uint32_t side = 0; side < 6; side++) {
            if (side < 2 ? (side == 0 ? before : after) : beside[side] == NULL || beside[side][i]) {
                ids_add(faces, (uint32_t)(first + i));
                ids_add(faces, side);
            }
        }
    }
}

Ids grid_exposed_faces(const Mesh *mesh) {
    const GridStrides strides = grid_strides(&mesh->grid);
    Ids faces = {0};
    for (size_t row = 0; row < strides.cells[1] * strides.cells[2]; row++)
        list_faces_of_row(mesh->hidden, &strides,
                          (const size_t[]){0, row % strides.cells[1], row / strides.cells[1]},
                          &faces);
    return faces;
}

/* With cells left out, the boundary may run anywhere. */
static void add_exposed_faces(SurfaceBuilder *builder, const GridStrides *strides) {
    Ids faces = grid_exposed_faces(builder->mesh);
    builder->failed |= faces.failed;
    for (size_t i = 0; !faces.failed && i < faces.count; i += 2) {
        builder->reversed = is_mirrored(builder->mesh, strides, faces.items[i]);
        add_face(builder, strides, faces.items[i], (int)faces.items[i + 1] / 2,
                 faces.items[i + 1] % 2);
    }
    ids_free(&faces);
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
        if (mesh->list_count ==
            0) /* otherwise its faces are matched with those of the listed cells */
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
