#include "filter/flow/locator.h"

#include "mesh/faces.h"

/* A weight may be this far below zero, so that nothing falls between two cells. */
#define SLACK 1e-9

bool locator_build(Locator *locator, const Mesh *mesh, Pool *pool) {
    const Grid *grid = &mesh->grid;
    *locator = (Locator){.mesh = mesh,
                         .is_indexed = mesh_has_grid(mesh) && mesh->points == NULL &&
                                       mesh->list_count == 0 && grid_dimension(grid) == 3};
    if (!locator->is_indexed)
        return box_tree_build(&locator->tree, mesh, pool);
    Vec3 steps[3];
    for (int axis = 0; axis < 3; axis++)
        steps[axis] = vec3_scale(
            (Vec3){grid->direction[axis], grid->direction[3 + axis], grid->direction[6 + axis]},
            grid->spacing[axis]);
    const double volume = vec3_dot(steps[0], vec3_cross(steps[1], steps[2]));
    for (int axis = 0; axis < 3; axis++)
        locator->to_index[axis] =
            vec3_scale(vec3_cross(steps[(axis + 1) % 3], steps[(axis + 2) % 3]), 1 / volume);
    return true;
}

/* The index, with a fraction, of a place along one axis of a grid. */
static double index_along(const Locator *locator, Vec3 place, int axis) {
    const Grid *grid = &locator->mesh->grid;
    const double *knots = grid->coordinates[axis], value = vec3_axis(place, axis);
    if (knots == NULL)
        return vec3_dot(vec3_sub(place, vec3_at(grid->origin, 0)), locator->to_index[axis]) -
               grid->first[axis];
    size_t low = 0, high = grid->size[axis] - 1;
    const bool ascends = knots[high] > knots[0];
    while (high - low > 1)
        *((knots[(low + high) / 2] <= value) == ascends ? &low : &high) = (low + high) / 2;
    return (double)low + (value - knots[low]) / (knots[high] - knots[low]);
}

static bool find_in_grid(const Locator *locator, Location *location) {
    const Mesh *mesh = locator->mesh;
    const GridStrides strides = grid_strides(&mesh->grid);
    double shares[3];
    size_t cell = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double index = index_along(locator, location->place, axis),
                     cells = (double)strides.cells[axis];
        if (!(index >= -SLACK && index <= cells + SLACK))
            return false;
        const double whole = real_clamp(floor(index), 0, cells - 1);
        shares[axis] = index - whole;
        cell += (size_t)whole * strides.cell_step[axis];
    }
    uint32_t ids[8];
    grid_cell_corners(&strides, cell, ids);
    for (int i = 0; i < 8; i++)
        draft_add_parent(&location->parents, ids[i],
                         (i & 1 ? shares[0] : 1 - shares[0]) * (i & 2 ? shares[1] : 1 - shares[1]) *
                             (i & 4 ? shares[2] : 1 - shares[2]));
    location->cell = (uint32_t)cell;
    location->size = vec3_length(vec3_sub(mesh_point(mesh, ids[7]), mesh_point(mesh, ids[0])));
    return !mesh_hides(mesh, cell);
}

Vec3 cell_mean(const Mesh *mesh, Cell cell, size_t *count) {
    Vec3 sum = {0, 0, 0};
    uint32_t id = 0;
    *count = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id); ++*count)
        sum = vec3_add(sum, mesh_point(mesh, id));
    return vec3_scale(sum, 1 / (double)*count);
}

static void spread_weight(Location *location, Cell cell, size_t count, double weight) {
    uint32_t id = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        draft_add_parent(&location->parents, id, weight / (double)count);
}

/* Solves offset = weights[0] a + weights[1] b + weights[2] c. Says whether the first `bounded`
 * weights are those of a point in the simplex that their vectors span. */
static bool solve_simplex(Vec3 offset, Vec3 a, Vec3 b, Vec3 c, int bounded, double weights[3]) {
    const Vec3 across = vec3_cross(b, c);
    const double volume = vec3_dot(a, across);
    weights[0] = vec3_dot(offset, across) / volume;
    if (!(weights[0] >= -SLACK && weights[0] <= 1 + SLACK))
        return false;
    weights[1] = vec3_dot(offset, vec3_cross(c, a)) / volume;
    weights[2] = vec3_dot(offset, vec3_cross(a, b)) / volume;
    const double third = bounded == 3 ? weights[2] : 0;
    return weights[1] >= -SLACK && third >= -SLACK && weights[0] + weights[1] + third <= 1 + SLACK;
}

static bool find_in_tetra(const Mesh *mesh, const uint32_t *ids, Location *location) {
    const Vec3 apex = mesh_point(mesh, ids[3]);
    double weights[3];
    if (!solve_simplex(vec3_sub(location->place, apex), vec3_sub(mesh_point(mesh, ids[0]), apex),
                       vec3_sub(mesh_point(mesh, ids[1]), apex),
                       vec3_sub(mesh_point(mesh, ids[2]), apex), 3, weights))
        return false;
    for (int i = 0; i < 4; i++)
        draft_add_parent(&location->parents, ids[i],
                         i < 3 ? weights[i] : 1 - weights[0] - weights[1] - weights[2]);
    return true;
}

/* Any other solid is taken as the tetrahedra between its middle, the middle of a face and an edge
 * of that face. Neighbours then agree on their face, and a linear field is reproduced exactly. */
static bool find_in_solid(const Mesh *mesh, Cell cell, Location *location) {
    size_t count = 0, corners = 0;
    const Vec3 middle = cell_mean(mesh, cell, &count), offset = vec3_sub(location->place, middle);
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        const Cell face = {CELL_POLYGON, faces.corners, faces.ids};
        const Vec3 hub = vec3_sub(cell_mean(mesh, face, &corners), middle);
        for (uint32_t i = 0; i < face.size; i++) {
            const uint32_t from = face.entries[i], to = face.entries[(i + 1) % face.size];
            double weights[3];
            if (!solve_simplex(offset, hub, vec3_sub(mesh_point(mesh, from), middle),
                               vec3_sub(mesh_point(mesh, to), middle), 3, weights))
                continue;
            draft_add_parent(&location->parents, from, weights[1]);
            draft_add_parent(&location->parents, to, weights[2]);
            spread_weight(location, face, corners, weights[0]);
            spread_weight(location, cell, count, 1 - weights[0] - weights[1] - weights[2]);
            return true;
        }
    }
    return false;
}

/* Likewise, a polygon is the triangles between its middle and its edges. */
static bool find_on_polygon(const Mesh *mesh, Cell cell, Location *location) {
    static const uint32_t round_pixel[4] = {0, 1, 3, 2};
    size_t count = 0;
    const Vec3 middle = cell_mean(mesh, cell, &count);
    const bool is_pixel = cell.type == CELL_PIXEL && cell.size == 4;
    for (uint32_t i = 0; i < cell.size; i++) {
        const uint32_t next = (i + 1) % cell.size,
                       from = cell.entries[is_pixel ? round_pixel[i] : i],
                       to = cell.entries[is_pixel ? round_pixel[next] : next];
        const Vec3 a = vec3_sub(mesh_point(mesh, from), middle),
                   b = vec3_sub(mesh_point(mesh, to), middle), normal = vec3_unit(vec3_cross(a, b));
        double weights[3];
        if (!solve_simplex(vec3_sub(location->place, middle), a, b, normal, 2, weights) ||
            fabs(weights[2]) > SHEET_THICKNESS * location->size)
            continue;
        draft_add_parent(&location->parents, from, weights[0]);
        draft_add_parent(&location->parents, to, weights[1]);
        spread_weight(location, cell, count, 1 - weights[0] - weights[1]);
        location->place = vec3_step(location->place, normal, -weights[2]);
        location->normal = normal;
        return true;
    }
    return false;
}

typedef struct {
    const Mesh *mesh;
    Location *location;
} CellQuery;

static bool try_cell(void *context, uint32_t number) {
    const CellQuery *query = context;
    Location *location = query->location;
    uint32_t room[8];
    const Cell cell = mesh_cell(query->mesh, number, room);
    const Bounds bounds = cell_bounds(query->mesh, cell);
    const double size = location->size = bounds_diagonal(bounds);
    if (bounds_diagonal(bounds_add(bounds, location->place)) >
        size * (1 + (cell_is_solid(cell.type) ? SLACK : SHEET_THICKNESS)))
        return false;
    location->cell = number;
    if (cell.type == CELL_TETRA && cell.size >= 4)
        return find_in_tetra(query->mesh, cell.entries, location);
    return (cell_is_solid(cell.type) ? find_in_solid : find_on_polygon)(query->mesh, cell,
                                                                        location);
}

bool locator_find(const Locator *locator, Vec3 place, Location *location) {
    CellQuery query = {locator->mesh, location};
    location->place = place;
    location->normal = (Vec3){0, 0, 0};
    location->parents.ids.count = location->parents.weights.size = 0;
    if (locator->is_indexed)
        return find_in_grid(locator, location);
    return location->has_cell = (location->has_cell && try_cell(&query, location->cell)) ||
                                box_tree_search(&locator->tree, place, try_cell, &query);
}
