#include "filter/surface/grid.h"

#include "filter/surface/polygon.h"

/* Whether the three axes, summed over the edges of a cell, make a left-handed basis. */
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
    if (builder->mesh->points != NULL || builder->splits_by_place ||
        builder->mesh->added_count > 0) {
        builder_polygon(builder, ids, 4);
        return;
    }
    /* It is a parallelogram, so either diagonal will do. */
    builder_triangle(builder, ids[0], ids[1], ids[2], EDGE_01 | EDGE_12);
    builder_triangle(builder, ids[0], ids[2], ids[3], EDGE_12 | EDGE_20);
}

static size_t two_for_each(const void *context, size_t begin, size_t end) {
    (void)context;
    return 2 * (end - begin);
}

static size_t faces_of_side(const GridStrides *strides, int side) {
    return strides->cells[(side / 2 + 1) % 3] * strides->cells[(side / 2 + 2) % 3];
}

/* The faces are numbered through all six sides. */
static void add_box_faces(SurfaceBuilder *builder, const void *context, size_t begin, size_t end) {
    const GridStrides *strides = context;
    const size_t *cells = strides->cells, *step = strides->cell_step;
    size_t first = 0;
    for (int side = 0; side < 6; first += faces_of_side(strides, side++)) {
        const int axis = side / 2, inner = axis == 0, outer = axis == 2 ? 1 : 2;
        const size_t layer = side % 2 ? (cells[axis] - 1) * step[axis] : 0;
        for (size_t face = size_max(begin, first) - first;
             face < faces_of_side(strides, side) && first + face < end; face++)
            add_face(builder, strides,
                     layer + face / cells[inner] * step[outer] + face % cells[inner] * step[inner],
                     axis, side % 2);
    }
}

static void add_box_sides(SurfaceBuilder *builder, const GridStrides *strides, Pool *pool) {
    const size_t *cells = strides->cells, *step = strides->cell_step;
    builder->reversed =
        is_mirrored(builder->mesh, strides,
                    cells[0] / 2 * step[0] + cells[1] / 2 * step[1] + cells[2] / 2 * step[2]);
    const size_t faces =
        2 * (faces_of_side(strides, 0) + faces_of_side(strides, 2) + faces_of_side(strides, 4));
    builder_add_all(builder, (TriangleSource){strides, faces, two_for_each, add_box_faces}, pool);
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

typedef struct {
    GridStrides strides;
    Ids faces;
} ExposedFaces;

static void add_listed_faces(SurfaceBuilder *builder, const void *context, size_t begin,
                             size_t end) {
    const ExposedFaces *exposed = context;
    for (const uint32_t *face = exposed->faces.items + 2 * begin, *first = face;
         face < exposed->faces.items + 2 * end; face += 2) {
        if (face == first || face[0] != face[-2])
            builder->reversed = is_mirrored(builder->mesh, &exposed->strides, face[0]);
        add_face(builder, &exposed->strides, face[0], (int)face[1] / 2, face[1] % 2);
    }
}

/* With cells left out, the boundary may run anywhere. */
static void add_exposed_faces(SurfaceBuilder *builder, const GridStrides *strides, Pool *pool) {
    ExposedFaces exposed = {*strides, grid_exposed_faces(builder->mesh)};
    builder->failed |= exposed.faces.failed;
    if (!exposed.faces.failed && exposed.faces.count > 0)
        builder_add_all(
            builder,
            (TriangleSource){&exposed, exposed.faces.count / 2, two_for_each, add_listed_faces},
            pool);
    ids_free(&exposed.faces);
}

static void add_flat_cells(SurfaceBuilder *builder, const void *context, size_t begin, size_t end) {
    const GridStrides *strides = context;
    const int flat_axis = strides->point_step[0] == 0 ? 0 : 1 + (strides->point_step[1] > 0);
    for (size_t cell = begin; cell < end; cell++)
        if (!mesh_hides(builder->mesh, cell))
            add_face(builder, strides, cell, flat_axis, true);
}

void builder_grid(SurfaceBuilder *builder, Pool *pool) {
    const Mesh *mesh = builder->mesh;
    const GridStrides strides = grid_strides(&mesh->grid);
    const int dimension = grid_dimension(&mesh->grid);
    const size_t cells = mesh_grid_cell_count(mesh);
    /* A volume that lists cells too has its faces matched with theirs. */
    if (dimension == 3 && mesh->list_count == 0 && mesh->hidden != NULL)
        add_exposed_faces(builder, &strides, pool);
    else if (dimension == 3 && mesh->list_count == 0)
        add_box_sides(builder, &strides, pool);
    else if (dimension == 2)
        builder_add_all(builder, (TriangleSource){&strides, cells, two_for_each, add_flat_cells},
                        pool);
    for (uint32_t cell = 0; dimension < 2 && cell < cells; cell++) {
        builder->cell = cell;
        if (dimension == 1 && !mesh_hides(mesh, cell))
            builder_line(builder, cell, cell + 1);
        else if (!mesh_hides(mesh, cell))
            builder_point(builder, 0);
    }
}
