#include "filter/cut/level_set.h"

#include "mesh/hidden.h"

enum { POINTS_PER_TASK = 1 << 16, POINTS_PER_STEP = 1 << 13, CELLS_PER_TASK = 1 << 16, RUN = 256 };

double level_set_value(const LevelSet *set, uint32_t point) {
    if (set->array == NULL)
        return plane_height(set->plane, mesh_point(set->mesh, point));
    double value = 0;
    array_view_scalars(set->array, &set->view, set->component, point, 1, &value);
    return value - set->level;
}

void level_set_values(const LevelSet *set, Selection points, double *values) {
    if (set->array == NULL || set->view.ids != NULL) {
        for (size_t i = 0; i < points.count; i++)
            values[i] = level_set_value(set, points.ids[i]);
        return;
    }
    const ArrayView view = {.typed = set->view.typed, .ids = points.ids};
    array_view_scalars(set->array, &view, set->component, 0, points.count, values);
    for (size_t i = 0; i < points.count; i++)
        values[i] -= set->level;
}

static void classify_points(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const LevelSet set = *(const LevelSet *)context;
    SidesKernel *const find_sides = KERNEL_CHOOSE(find_sides);
    double values[POINTS_PER_STEP];
    for (size_t at = begin; at < end; at += POINTS_PER_STEP) {
        const size_t count = size_min(POINTS_PER_STEP, end - at);
        if (set.array != NULL)
            array_view_scalars(set.array, &set.view, set.component, at, count, values);
        for (size_t i = 0; set.array == NULL && i < count; i++)
            values[i] = plane_height(set.plane, mesh_point(set.mesh, at + i));
        find_sides(values, count, set.level, set.tolerance, set.sides + at);
    }
}

void level_set_move(LevelSet *set, double level, Pool *pool) {
    set->level = level;
    pool_for(pool, set->mesh->point_count, POINTS_PER_TASK, classify_points, set);
}

/* The rounding of a file's floats, unless the mesh is so far from the origin that it must have been
 * written with doubles. */
static double tolerance_of(Bounds bounds, Vec3 normal) {
    double reach = 0, depth = 0;
    for (int axis = 0; axis < 3 && !bounds_is_empty(bounds); axis++) {
        const double low = vec3_axis(bounds.low, axis), high = vec3_axis(bounds.high, axis),
                     share = fabs(vec3_axis(normal, axis));
        reach += share * real_max(-low, high);
        depth += share * (high - low);
    }
    return real_max(real_min(1e-7 * reach, 1e-6 * (depth > 0 ? depth : bounds_diagonal(bounds))),
                    1e-15 * reach);
}

bool level_set_of_plane(LevelSet *set, const FilterContext *context, const Mesh *mesh,
                        Plane plane) {
    plane.normal = vec3_unit(plane.normal);
    *set = (LevelSet){
        .mesh = mesh, .plane = plane, .tolerance = tolerance_of(mesh->bounds, plane.normal)};
    if (mesh_has_grid(mesh) && mesh->points == NULL)
        return true;
    if ((set->sides = memory_array(mesh->point_count, 1)) == NULL)
        return FAIL_MEMORY(context->error);
    level_set_move(set, 0, context->pool);
    return true;
}

bool level_set_of_array(LevelSet *set, const FilterContext *context, const Mesh *mesh,
                        const Array *array, int component) {
    *set = (LevelSet){.mesh = mesh,
                      .array = array,
                      .component = component,
                      .sides = memory_array(mesh->point_count, 1)};
    return (set->sides != NULL || FAIL_MEMORY(context->error)) &&
           array_open(array, selection_of_all(array), &set->view, context->pool, context->error);
}

bool level_set_close(LevelSet *set, VtkshotError *error) {
    free(set->sides);
    return array_close(&set->view, error);
}

typedef struct {
    const LevelSet *set;
    uint8_t *above;
    Ids *found; /* for each task */
    GridStrides strides;
    /* In a grid that implies its points, a plane's value is a sum of one term for each index. */
    double *terms[3], margin;
    Range along_row;
} CellSearch;

static inline void note_cell(const CellSearch *search, size_t cell, uint8_t sides, Ids *found) {
    if (sides == SIDE_ABOVE && search->above != NULL)
        search->above[cell] |= HIDDEN_BY_MASK;
    if (sides != SIDE_ABOVE && sides > SIDE_BELOW && sides < SIDE_UNKNOWN &&
        (sides & SIDE_BELOW || search->set->array == NULL) && !mesh_hides(search->set->mesh, cell))
        ids_add(found, (uint32_t)cell);
}

static void search_list(const CellSearch *search, size_t begin, size_t end, Ids *found) {
    const LevelSet set = *search->set;
    for (size_t at = begin; at < end;) {
        const CellList list = *mesh_list_of(set.mesh, at);
        for (const size_t stop = size_min(end, list.first + list.count); at < stop; at++)
            note_cell(search, at, level_set_sides(&set, cell_list_at(&list, at - list.first)),
                      found);
    }
}

/* The cells from `begin` to `end` lie in one row. Most runs of eight are all on one side. */
static void search_classified_row(const CellSearch *search, size_t begin, size_t end, Ids *found) {
    const size_t *step = search->strides.point_step, next = step[0];
    const uint64_t eight = 0x0101010101010101, all_below = SIDE_BELOW * eight,
                   all_above = search->above ? all_below : SIDE_ABOVE * eight;
    for (size_t at = begin; at < end; at += RUN) {
        const uint8_t *a = search->set->sides + grid_first_corner(&search->strides, at),
                      *b = a + step[1], *c = a + step[2], *d = b + step[2];
        const size_t count = size_min(RUN, end - at);
        uint8_t columns[RUN + 16] = {0};
        for (size_t i = 0; i < count + next; i++)
            columns[i] = a[i] | b[i] | c[i] | d[i];
        for (size_t first = 0; first < count; first += 8) {
            const uint64_t sides =
                load_bits(columns + first, 8, false) | load_bits(columns + first + next, 8, false);
            for (size_t i = 0;
                 sides != all_below && sides != all_above && i < size_min(8, count - first); i++)
                note_cell(search, at + first + i, (uint8_t)(sides >> 8 * i), found);
        }
    }
}

static Range terms_of_cell(const CellSearch *search, int axis, size_t index) {
    const double a = search->terms[axis][index],
                 b = search->terms[axis][index + (search->strides.point_step[axis] > 0)];
    return (Range){.low = real_min(a, b), .high = real_max(a, b)};
}

static void search_implied_row(const CellSearch *search, size_t begin, size_t end, Ids *found) {
    const size_t *cells = search->strides.cells, row = begin / cells[0];
    const Range y = terms_of_cell(search, 1, row % cells[1]),
                z = terms_of_cell(search, 2, row / cells[1]);
    const double low = y.low + z.low - search->margin, high = y.high + z.high + search->margin;
    if (low + search->along_row.low > 0 && search->above != NULL)
        memset(search->above + begin, HIDDEN_BY_MASK, end - begin);
    if (low + search->along_row.low > 0 || high + search->along_row.high < 0)
        return;
    for (size_t at = begin; at < end; at++) {
        const Range x = terms_of_cell(search, 0, at - row * cells[0]);
        uint32_t ids[8];
        if (low + x.low > 0)
            note_cell(search, at, SIDE_ABOVE, found);
        else if (low + x.low < -2 * search->margin && high + x.high > 2 * search->margin)
            note_cell(search, at, SIDE_BELOW | SIDE_ABOVE, found);
        else if (high + x.high >= 0)
            note_cell(search, at,
                      level_set_sides(
                          search->set,
                          (Cell){CELL_VOXEL, grid_cell_corners(&search->strides, at, ids), ids}),
                      found);
    }
}

static void search_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CellSearch search = *(const CellSearch *)context;
    Ids found = {0};
    const size_t grid_end = size_min(end, mesh_grid_cell_count(search.set->mesh)),
                 width = search.strides.cells[0];
    for (size_t at = begin, stop; at < grid_end; at = stop) {
        stop = size_min(grid_end, (at / width + 1) * width);
        (search.set->sides ? search_classified_row : search_implied_row)(&search, at, stop, &found);
    }
    search_list(&search, size_max(begin, grid_end), end, &found);
    search.found[begin / CELLS_PER_TASK] = found;
}

static bool find_terms(CellSearch *search) {
    const LevelSet *set = search->set;
    const Grid *grid = &set->mesh->grid;
    const Vec3 corner = grid_point(grid, 0);
    search->margin = 4 * set->tolerance;
    for (int axis = 0; axis < 3; axis++) {
        if ((search->terms[axis] = memory_array(grid->size[axis], sizeof(double))) == NULL)
            return false;
        for (size_t index[3] = {0, 0, 0}; index[axis] < grid->size[axis]; index[axis]++)
            search->terms[axis][index[axis]] = vec3_dot(
                vec3_sub(grid_point_at(grid, index), axis == 0 ? set->plane.origin : corner),
                set->plane.normal);
    }
    search->along_row = range_of(search->terms[0], grid->size[0]);
    return true;
}

bool level_set_find_cells(const LevelSet *set, Ids *cells, uint8_t *above, Pool *pool) {
    const size_t tasks = (set->mesh->cell_count + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
    CellSearch search = {.set = set,
                         .found = memory_zeroed(tasks, sizeof(Ids)),
                         .strides = grid_strides(&set->mesh->grid)};
    search.above = above;
    bool ok = search.found != NULL && (set->sides != NULL || tasks == 0 || find_terms(&search));
    pool_for(pool, ok ? set->mesh->cell_count : 0, CELLS_PER_TASK, search_cells, &search);
    for (size_t task = 0; search.found != NULL && task < tasks; task++) {
        ok &= !search.found[task].failed;
        for (size_t i = 0; i < search.found[task].count; i++)
            ids_add(cells, search.found[task].items[i]);
        ids_free(&search.found[task]);
    }
    for (int axis = 0; axis < 3; axis++)
        free(search.terms[axis]);
    free(search.found);
    return ok && !cells->failed;
}
