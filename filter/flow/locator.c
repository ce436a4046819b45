#include "filter/flow/locator.h"

#include "filter/flow/weights.h"

/* How far a sheet's cells may miss each other, as a share of their diagonal. */
#define MOST_UNEVENNESS 2e-3

bool locator_build(Locator *locator, const Mesh *mesh, Pool *pool) {
    const Grid *grid = &mesh->grid;
    *locator = (Locator){.mesh = mesh,
                         .has_sheets = !mesh_has_solids(mesh),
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

typedef struct {
    const Mesh *mesh;
    Location *location;
    bool has_best; /* the rest is of a search among 2D cells */
    uint32_t best;
    double best_height;
} CellQuery;

/* The cell's diagonal, or NaN if the place is too far from its box. */
static double size_if_near(Bounds bounds, Cell cell, Vec3 place) {
    const double size = bounds_diagonal(bounds);
    return bounds_diagonal(bounds_add(bounds, place)) >
                   size * (1 + (cell_is_solid(cell.type) ? SLACK : SHEET_THICKNESS))
               ? NAN
               : size;
}

static bool try_solid(const Mesh *mesh, Cell cell, Location *location) {
    if (cell.type == CELL_TETRA && cell.size >= 4)
        return weights_in_tetra(mesh, cell.entries, location->place, &location->parents);
    if (location->fan_cell != location->cell + (size_t)1)
        location->parents.ids.failed |= !solid_fan_load(&location->fan, mesh, cell);
    location->fan_cell = location->cell + (size_t)1;
    return weights_in_solid(mesh, cell, &location->fan, location->place, &location->parents);
}

static bool try_cell(void *context, uint32_t number) {
    const CellQuery *query = context;
    Location *location = query->location;
    uint32_t room[8];
    const Cell cell = mesh_cell(query->mesh, number, room);
    const Bounds bounds = location->has_cell && number == location->cell
                              ? location->bounds
                              : cell_bounds(query->mesh, cell);
    location->size = size_if_near(bounds, cell, location->place);
    if (isnan(location->size))
        return false;
    location->cell = number;
    location->bounds = bounds;
    if (cell_is_solid(cell.type))
        return try_solid(query->mesh, cell, location);
    Foot foot;
    if (!weights_on_polygon(query->mesh, cell, location->place, SHEET_THICKNESS * location->size,
                            &foot, &location->parents))
        return false;
    location->place = vec3_step(location->place, foot.normal, -foot.height);
    location->normal = foot.normal;
    return true;
}

/* A sheet falls away from its tangent only as far as it has turned. One that lies off the line's
 * way without having turned is another, such as the other skin of a thin wing. */
static bool continues_sheet(const Location *location, Foot foot, double size) {
    const Vec3 landing =
        vec3_sub(vec3_step(location->place, foot.normal, -foot.height), location->start);
    return fabs(vec3_dot(landing, location->start_normal)) <=
           2 * vec3_length(landing) * vec3_length(vec3_cross(foot.normal, location->start_normal)) +
               MOST_UNEVENNESS * size;
}

/* Neighbours on a curved sheet are about equally near, and the first of them stays. */
static bool note_if_nearer(void *context, uint32_t number) {
    CellQuery *query = context;
    const Location *location = query->location;
    uint32_t room[8];
    const Cell cell = mesh_cell(query->mesh, number, room);
    const double size = size_if_near(cell_bounds(query->mesh, cell), cell, location->place);
    Foot foot;
    if (isnan(size) ||
        !weights_on_polygon(query->mesh, cell, location->place, SHEET_THICKNESS * size, &foot,
                            NULL) ||
        !continues_sheet(location, foot, size) ||
        (query->has_best && fabs(foot.height) >= query->best_height / 2))
        return false;
    query->has_best = true;
    query->best = number;
    query->best_height = fabs(foot.height);
    return query->best_height <= 1e-6 * size;
}

bool locator_find(const Locator *locator, Vec3 place, Location *location) {
    CellQuery query = {.mesh = locator->mesh, .location = location};
    location->place = place;
    location->normal = (Vec3){0, 0, 0};
    location->parents.ids.count = location->parents.weights.size = 0;
    if (locator->is_indexed)
        return find_in_grid(locator, location);
    if (location->has_cell && try_cell(&query, location->cell))
        return true;
    if (!locator->has_sheets)
        return location->has_cell = box_tree_search(&locator->tree, place, 0, try_cell, &query);
    box_tree_search(&locator->tree, place, 0, note_if_nearer, &query);
    return location->has_cell = query.has_best && try_cell(&query, query.best);
}

void location_free(Location *location) {
    draft_free_points(&location->parents);
    solid_fan_free(&location->fan);
}

typedef struct {
    const Mesh *mesh;
    Vec3 place, nearest;
    double distance;
    bool is_found;
} DropQuery;

/* A place beside the rim of a sheet, and not over it, is left where it is. */
static void offer_landing(DropQuery *query, Vec3 landing, Vec3 normal) {
    const Vec3 fall = vec3_sub(landing, query->place);
    const double distance = vec3_length(fall);
    if (distance < query->distance && fabs(vec3_dot(fall, normal)) > 0.7 * distance)
        *query = (DropQuery){query->mesh, query->place, landing, distance, true};
}

static bool drop_on_cell(void *context, uint32_t number) {
    DropQuery *query = context;
    uint32_t room[8];
    size_t count = 0;
    const Cell cell = mesh_cell(query->mesh, number, room);
    const Vec3 middle = cell_mean(query->mesh, cell, &count);
    Foot foot;
    if (weights_on_polygon(query->mesh, cell, query->place, query->distance, &foot, NULL))
        offer_landing(query, vec3_step(query->place, foot.normal, -foot.height), foot.normal);
    for (uint32_t i = 0; i < cell.size; i++) {
        const Vec3 from = mesh_point(query->mesh, polygon_corner(cell, i)),
                   to = mesh_point(query->mesh, polygon_corner(cell, i + 1)),
                   along = vec3_sub(to, from);
        const double share = vec3_dot(vec3_sub(query->place, from), along) / vec3_dot(along, along);
        const Vec3 on_edge = vec3_step(from, along, real_clamp(share, 0, 1));
        offer_landing(query, vec3_step(on_edge, vec3_sub(middle, on_edge), 1e-6),
                      vec3_unit(vec3_triangle_normal(middle, from, to)));
    }
    return false;
}

bool locator_drop_on_sheet(const Locator *locator, double reach, Vec3 *place) {
    DropQuery query = {locator->mesh, *place, *place, reach, false};
    if (locator->has_sheets)
        box_tree_search(&locator->tree, *place, reach, drop_on_cell, &query);
    *place = query.nearest;
    return query.is_found;
}
