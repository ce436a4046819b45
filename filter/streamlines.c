#include "filter/streamlines.h"

#include "base/cpu.h"
#include "filter/flow/locator.h"

#include <stdatomic.h>

enum { TRIES_PER_SEED = 30, PILOT_SEEDS = 256, FEWEST_WITH_PILOT = 4096 };

/* The lines may have this many points in all, and fewer if half the memory cannot hold them. A
 * point takes the bytes below on its way to the picture, and a line as much as a few points. */
enum { MOST_POINTS = 30000000, BYTES_PER_POINT = 160, BYTES_PER_PARENT = 48, POINTS_PER_LINE = 3 };

/* A seed that misses a surface moves onto it from within this share of the diagonal. */
#define SEED_REACH 0.05

/* As shares of a cell's diagonal: the longest step, the shortest, and the error allowed in one. */
#define LONGEST_STEP 0.3
#define SHORTEST_STEP 1e-4
#define STEP_ERROR 5e-5
/* A line whose steps are shorter than this on average is getting nowhere. */
#define LEAST_MEAN_STEP 0.02

typedef struct {
    PointDraft points;
    Ids cells;         /* of each point */
    size_t first_back; /* the first point of the half that runs upstream */
    bool at_length, at_steps;
} Streamline;

typedef struct {
    Locator locator;
    const Array *vectors;
    ArrayView view;
    double length, longest_step;
    Buffer seeds; /* of Vec3 */
    Streamline *lines;
    double room; /* the bytes that the lines may take */
    atomic_size_t points, parents;
} Flow;

/* The points that there is room for, if they have as many parents as those so far. */
static double most_points(const Flow *flow) {
    const double parents = (double)flow->parents / ((double)flow->points + 1);
    return real_min(MOST_POINTS, flow->room / (BYTES_PER_POINT + BYTES_PER_PARENT * parents));
}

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
    location->start_normal = (Vec3){0, 0, 0};
    if (!direction_at(flow, seed, sign, location, &direction))
        return false;
    record(line, location);
    Vec3 place = seed = location->place;
    double size = location->size, step = size, travelled = 0, cells_crossed = 0;
    location->start = place;
    location->start_normal = location->normal;
    for (int i = 0; travelled < flow->length; i++) {
        if (i % STEPS_PER_ROUND == 0 && (i == MOST_STEPS || cells_crossed < LEAST_MEAN_STEP * i)) {
            line->at_steps = true;
            break;
        }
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
        cells_crossed += step / real_min(size, flow->longest_step / LONGEST_STEP);
        location->start = place = location->place;
        location->start_normal = location->normal;
        size = location->size;
        direction = next;
        step *= error < STEP_ERROR * size / 8 ? 2 : 1;
    }
    line->at_length |= travelled >= flow->length;
    return false;
}

static void trace_line(void *context, size_t index, size_t next, int worker) {
    (void)next, (void)worker;
    Flow *flow = context;
    if ((double)flow->points > most_points(flow))
        return;
    Vec3 seed = ((const Vec3 *)buffer_items(&flow->seeds))[index];
    Streamline *line = &flow->lines[index];
    Location location = {0};
    if (flow->locator.has_sheets && !locator_find(&flow->locator, seed, &location))
        locator_drop_on_sheet(&flow->locator,
                              SEED_REACH * bounds_diagonal(flow->locator.mesh->bounds), &seed);
    const bool is_closed = follow(flow, seed, 1, &location, line);
    line->first_back = line->cells.count;
    /* The cell in which the first half ended may lie on another sheet, close to the seed. */
    location.has_cell &= !flow->locator.has_sheets;
    if (!is_closed)
        follow(flow, seed, -1, &location, line);
    flow->parents += line->points.ids.count;
    flow->points += line->cells.count + (line->cells.count > 0 ? POINTS_PER_LINE : 0);
    line->cells.failed |= location.parents.ids.failed || location.parents.weights.failed;
    location_free(&location);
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
    location_free(&location);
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

static void free_lines(Flow *flow) {
    for (size_t i = 0; flow->lines != NULL && i < flow->seeds.size / sizeof(Vec3); i++) {
        draft_free_points(&flow->lines[i].points);
        ids_free(&flow->lines[i].cells);
    }
    free(flow->lines);
    flow->lines = NULL;
    buffer_free(&flow->seeds);
}

/* Traces one seed in `stride`. It fails if the lines of all seeds would have too many points. */
static bool trace_lines(Flow *flow, const Seeds *seeds, size_t count, size_t stride,
                        const FilterContext *context) {
    size_t all = 0, taken = 0;
    free_lines(flow);
    flow->points = flow->parents = 0;
    for (size_t i = 0; i < count; i++) {
        Seeds some = seeds[i];
        all += some.count;
        taken += some.count = (some.count + stride - 1) / stride;
        add_seeds(flow, &some);
    }
    const size_t lines = flow->seeds.size / sizeof(Vec3);
    if (flow->seeds.failed || (flow->lines = memory_zeroed(lines, sizeof(Streamline))) == NULL)
        return FAIL_MEMORY(context->error);
    pool_for(context->pool, lines, 1, trace_line, flow);
    return (double)flow->points * (double)all <= most_points(flow) * (double)taken ||
           FAIL(context->error,
                "the lines from %zu seeds have more points than the limit of %.0f%s; give fewer "
                "--seeds or a shorter --streamline-length",
                all, most_points(flow),
                most_points(flow) < MOST_POINTS ? " that half the memory holds" : "");
}

static bool gather_lines(Mesh *mesh, Streamline *lines, size_t count, StreamlineTally *tally) {
    PointDraft *points = memory_array(count, sizeof *points);
    CellDraft cells = {0};
    uint32_t first = 0;
    if (points == NULL)
        return false;
    for (Streamline *line = lines; line < lines + count; first += (uint32_t)line++->cells.count) {
        for (uint32_t i = 1; i < line->cells.count; i++)
            if (i != line->first_back)
                draft_add_cell(&cells, CELL_LINE, (const uint32_t[]){first + i - 1, first + i}, 2,
                               line->cells.items[i]);
        cells.entries.failed |= line->cells.failed;
        tally->lines += line->cells.count > 0;
        tally->at_length += line->at_length;
        tally->at_steps += line->at_steps;
        points[line - lines] = line->points;
        line->points = (PointDraft){0};
    }
    const bool has_points = draft_commit_points(mesh, points, count);
    free(points);
    if (!draft_commit_cells(mesh, &cells, 1, NULL) || !has_points)
        return false;
    if (mesh->cell_count == 0) /* seeds that went nowhere are not drawn */
        mesh->point_count = 0;
    return true;
}

const Mesh *filter_streamlines(const FilterContext *context, const Mesh *mesh, const Array *vectors,
                               const Seeds *seeds, size_t count, double length,
                               StreamlineTally *tally) {
    Flow flow = {.vectors = vectors,
                 .length = length,
                 .longest_step = bounds_diagonal(mesh->bounds) / 200,
                 .room = cpu_memory() / 2};
    size_t all = 0;
    for (size_t i = 0; i < count; i++)
        all += seeds[i].count;
    bool ok =
        array_open(vectors, selection_of_all(vectors), &flow.view, context->pool, context->error) &&
        (locator_build(&flow.locator, mesh, context->pool) || FAIL_MEMORY(context->error)) &&
        (all < FEWEST_WITH_PILOT || trace_lines(&flow, seeds, count, all / PILOT_SEEDS, context)) &&
        trace_lines(&flow, seeds, count, 1, context);
    Mesh *result = ok ? mesh_new(context->store, MESH_POLYDATA) : NULL;
    ok = ok && (gather_lines(result, flow.lines, flow.seeds.size / sizeof(Vec3), tally) ||
                FAIL_MEMORY(context->error));
    free_lines(&flow);
    box_tree_free(&flow.locator.tree);
    return array_close(&flow.view, context->error) && ok
               ? filter_finish(context, result, mesh, true)
               : NULL;
}
