#include "filter/streamlines.h"

#include "filter/flow/locator.h"

enum { MOST_STEPS = 20000, TRIES_PER_SEED = 30 };

/* As shares of a cell's diagonal: the longest step, the shortest, and the error allowed in one. */
#define LONGEST_STEP 0.3
#define SHORTEST_STEP 1e-4
#define STEP_ERROR 5e-5

typedef struct {
    PointDraft points;
    Ids cells;         /* of each point */
    size_t first_back; /* the first point of the half that runs upstream */
} Streamline;

typedef struct {
    Locator locator;
    const Array *vectors;
    ArrayView view;
    double length, longest_step;
    Buffer seeds; /* of Vec3 */
    Streamline *lines;
} Flow;

/* The unit direction of the flow, so that a step is a length. False outside and at rest. */
static bool direction_at(const Flow *flow, Vec3 place, double sign, Location *location,
                         Vec3 *direction) {
    if (!locator_find(&flow->locator, place, location))
        return false;
    const PointDraft *parents = &location->parents;
    const double *weights = buffer_items(&parents->weights);
    Vec3 sum = {0, 0, 0};
    double around = 0;
    for (size_t i = 0; i < size_min(parents->ids.count, parents->weights.size / sizeof *weights);
         i++) {
        const Vec3 vector = array_view_vector(flow->vectors, &flow->view, parents->ids.items[i]);
        sum = vec3_step(sum, vector, weights[i]);
        around += fabs(vector.x) + fabs(vector.y) + fabs(vector.z);
    }
    sum = vec3_step(sum, location->normal, -vec3_dot(sum, location->normal));
    *direction = vec3_scale(vec3_unit(sum), sign);
    return vec3_length(sum) > 1e-9 * around;
}

static void record(Streamline *line, const Location *location) {
    const PointDraft *parents = &location->parents;
    const double *weights = buffer_items(&parents->weights);
    line->cells.failed |= parents->ids.failed || parents->weights.failed;
    for (size_t i = 0; !line->cells.failed && i < parents->ids.count; i++)
        draft_add_parent(&line->points, parents->ids.items[i], weights[i]);
    draft_end_point(&line->points, location->place);
    ids_add(&line->cells, location->cell);
}

/* One step of Bogacki and Shampine's third-order method, which leaves its end in `location` and the
 * direction there in `*end`. Returns the distance from the second-order result, or infinity if the
 * step leaves the data. */
static double try_step(const Flow *flow, Vec3 from, Vec3 k1, double step, double sign,
                       Location *location, Vec3 *end) {
    Vec3 k2, k3;
    if (!direction_at(flow, vec3_step(from, k1, step / 2), sign, location, &k2) ||
        !direction_at(flow, vec3_step(from, k2, 0.75 * step), sign, location, &k3))
        return INFINITY;
    const Vec3 slope = vec3_step(vec3_step(vec3_scale(k1, 2.0 / 9), k2, 1.0 / 3), k3, 4.0 / 9);
    if (!direction_at(flow, vec3_step(from, slope, step), sign, location, end))
        return INFINITY;
    const Vec3 rough = vec3_step(
        vec3_step(vec3_step(vec3_scale(k1, 7.0 / 24), k2, 0.25), k3, 1.0 / 3), *end, 0.125);
    return step * vec3_length(vec3_sub(slope, rough));
}

static bool passes_near(Vec3 seed, Vec3 from, Vec3 to, double distance) {
    const Vec3 along = vec3_sub(to, from), offset = vec3_sub(seed, from);
    const double share = vec3_dot(offset, along) / vec3_dot(along, along);
    return share > 0 && share <= 1 && vec3_length(vec3_step(offset, along, -share)) < distance;
}

/* Says whether the line has come round to its seed. */
static bool follow(const Flow *flow, Vec3 seed, double sign, Location *location, Streamline *line) {
    Vec3 direction, next;
    if (!direction_at(flow, seed, sign, location, &direction))
        return false;
    record(line, location);
    Vec3 place = seed = location->place;
    double size = location->size, step = size, travelled = 0;
    for (int i = 0; i < MOST_STEPS && travelled < flow->length; i++) {
        step = real_min(real_min(step, LONGEST_STEP * size),
                        real_min(flow->longest_step, flow->length - travelled));
        const double error = try_step(flow, place, direction, step, sign, location, &next);
        if (!(error <= STEP_ERROR * size)) {
            if ((step /= 2) < SHORTEST_STEP * real_min(size, flow->longest_step))
                break;
            continue;
        }
        if (vec3_dot(direction, next) < 0) /* it has stepped over a place of rest */
            break;
        if (travelled > 4 * step &&
            passes_near(seed, place, location->place, real_min(0.02 * size, 3e-4 * travelled))) {
            if (direction_at(flow, seed, sign, location, &next))
                record(line, location);
            return true;
        }
        record(line, location);
        travelled += step;
        place = location->place;
        size = location->size;
        direction = next;
        step *= error < STEP_ERROR * size / 8 ? 2 : 1;
    }
    return false;
}

static void trace_line(void *context, size_t index, size_t next, int worker) {
    (void)next, (void)worker;
    const Flow *flow = context;
    const Vec3 seed = ((const Vec3 *)buffer_items(&flow->seeds))[index];
    Streamline *line = &flow->lines[index];
    Location location = {0};
    const bool is_closed = follow(flow, seed, 1, &location, line);
    line->first_back = line->cells.count;
    if (!is_closed)
        follow(flow, seed, -1, &location, line);
    line->cells.failed |= location.parents.ids.failed || location.parents.weights.failed;
    draft_free_points(&location.parents);
}

/* A number's digits in a base, mirrored about the point. Three bases give Halton's sequence, which
 * fills a box evenly at every length. */
static double mirror_digits(size_t number, size_t base) {
    double value = 0, weight = 1;
    for (; number > 0; number /= base)
        value += (weight /= (double)base) * (double)(number % base);
    return value;
}

static size_t add_seed_if_moving(Flow *flow, Vec3 place, Location *location) {
    Vec3 direction;
    if (!direction_at(flow, place, 1, location, &direction))
        return 0;
    buffer_append(&flow->seeds, &location->place, sizeof(Vec3));
    return 1;
}

/* Where the data fills too little of its box to be hit, the middles of cells make up the number. */
static void spread_seeds(Flow *flow, size_t wanted) {
    static const size_t bases[3] = {2, 3, 5};
    const Mesh *mesh = flow->locator.mesh;
    const Ids *cells = &flow->locator.tree.cells;
    Location location = {0};
    size_t found = 0;
    for (size_t i = 1; found < wanted && i <= TRIES_PER_SEED * wanted; i++) {
        double place[3];
        for (int axis = 0; axis < 3; axis++)
            place[axis] =
                real_lerp(vec3_axis(mesh->bounds.low, axis), vec3_axis(mesh->bounds.high, axis),
                          mirror_digits(i, bases[axis]));
        found += add_seed_if_moving(flow, vec3_at(place, 0), &location);
    }
    for (size_t i = 1; found < wanted && i <= size_min(TRIES_PER_SEED * wanted, cells->count);
         i++) {
        uint32_t room[8];
        size_t count = 0;
        const Cell cell = mesh_cell(
            mesh, cells->items[(size_t)(mirror_digits(i, 2) * (double)cells->count)], room);
        found += add_seed_if_moving(flow, cell_mean(mesh, cell, &count), &location);
    }
    flow->seeds.failed |= location.parents.ids.failed || location.parents.weights.failed;
    draft_free_points(&location.parents);
}

static void add_seeds(Flow *flow, const Seeds *seeds) {
    if (seeds->is_spread)
        spread_seeds(flow, seeds->count);
    for (size_t i = 0; !seeds->is_spread && i < seeds->count; i++) {
        const Vec3 place =
            vec3_step(seeds->from, vec3_sub(seeds->to, seeds->from),
                      seeds->count > 1 ? (double)i / (double)(seeds->count - 1) : 0.5);
        buffer_append(&flow->seeds, &place, sizeof place);
    }
}

static bool gather_lines(Mesh *mesh, Streamline *lines, size_t count) {
    PointDraft points = {0};
    CellDraft cells = {0};
    for (Streamline *line = lines; line < lines + count; line++) {
        const uint32_t first = (uint32_t)points.ends.count;
        for (uint32_t i = 1; i < line->cells.count; i++)
            if (i != line->first_back)
                draft_add_cell(&cells, CELL_LINE, (const uint32_t[]){first + i - 1, first + i}, 2,
                               line->cells.items[i]);
        cells.entries.failed |= line->cells.failed;
        draft_append_points(&points, &line->points);
        ids_free(&line->cells);
    }
    const bool has_points = draft_commit_points(mesh, &points);
    if (!draft_commit_cells(mesh, &cells, 1, NULL) || !has_points)
        return false;
    if (mesh->cell_count == 0) /* seeds that went nowhere are not drawn */
        mesh->point_count = 0;
    return true;
}

const Mesh *filter_streamlines(const FilterContext *context, const Mesh *mesh, const Array *vectors,
                               const Seeds *seeds, size_t count, double length) {
    Flow flow = {
        .vectors = vectors, .length = length, .longest_step = bounds_diagonal(mesh->bounds) / 200};
    const bool opened =
        array_open(vectors, selection_of_all(vectors), &flow.view, context->pool, context->error);
    bool ok = opened && locator_build(&flow.locator, mesh, context->pool);
    for (size_t i = 0; ok && i < count; i++)
        add_seeds(&flow, &seeds[i]);
    const size_t lines = flow.seeds.size / sizeof(Vec3);
    ok =
        ok && !flow.seeds.failed && (flow.lines = memory_zeroed(lines, sizeof(Streamline))) != NULL;
    pool_for(context->pool, ok ? lines : 0, 1, trace_line, &flow);
    Mesh *result = mesh_new(context->store, MESH_POLYDATA);
    ok = ok && gather_lines(result, flow.lines, lines);
    free(flow.lines);
    buffer_free(&flow.seeds);
    box_tree_free(&flow.locator.tree);
    return array_close(&flow.view, context->error) && opened
               ? filter_finish(context, result, mesh, ok)
               : NULL;
}
