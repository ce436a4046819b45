/* Spreads points evenly over a surface, however it is graded: one to each cube of a lattice. */
#include "filter/arrows.h"
#include "filter/draft.h"
#include "filter/surface.h"
#include "mesh/faces.h"

typedef struct {
    const Mesh *surface;
    PrimitiveKind kind;
    double spacing;
    Vec3 origin; /* a point of the lattice, in the middle of its cube */
    size_t count, limit, mask;
    uint64_t *taken;    /* a hash table of the cubes that have their sample */
    PointDraft *points; /* NULL while the samples are only counted */
    CellDraft *cells;
} Sampler;

static Vec3 on_lattice(const Sampler *sampler, uint32_t id) {
    return vec3_scale(vec3_sub(mesh_point(sampler->surface, id), sampler->origin),
                      1 / sampler->spacing);
}

static bool take_cube(Sampler *sampler, Vec3 place) {
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++)
        key = scramble(key + (uint64_t)(int64_t)floor(
                                 real_clamp(vec3_axis(place, axis), -0x1p50, 0x1p50) + 0.5)) |
              1;
    size_t slot = key >> 8 & sampler->mask;
    while (sampler->taken[slot] != 0 && sampler->taken[slot] != key)
        slot = (slot + 1) & sampler->mask;
    const bool is_new = sampler->taken[slot] == 0;
    sampler->taken[slot] = key;
    return is_new;
}

static void offer(Sampler *sampler, size_t primitive, const double weights[3], bool always) {
    const CellList *list = &sampler->surface->lists[sampler->kind];
    const uint32_t *ids = list->entries + primitive * list->size;
    Vec3 place = {0, 0, 0};
    for (uint32_t i = 0; i < list->size && i < 3; i++)
        place = vec3_step(place, mesh_point(sampler->surface, ids[i]), weights[i]);
    if (sampler->count == sampler->limit ||
        !(always ||
          take_cube(sampler, vec3_scale(vec3_sub(place, sampler->origin), 1 / sampler->spacing))))
        return;
    sampler->count++;
    if (sampler->points == NULL)
        return;
    for (uint32_t i = 0; i < list->size && i < 3; i++)
        draft_add_parent(sampler->points, ids[i], weights[i]);
    const uint32_t point = draft_end_point(sampler->points, place);
    draft_add_cell(sampler->cells, CELL_VERTEX, &point, 1, list->first + primitive);
}

static int longest_axis(Vec3 a) {
    return fabs(a.z) >= real_max(fabs(a.x), fabs(a.y)) ? 2 : fabs(a.y) >= fabs(a.x);
}

/* Where the lattice's lines along the axis that the triangle faces pass through it. On a plane,
 * that makes a regular grid. */
static void sample_triangle(Sampler *sampler, size_t triangle) {
    const uint32_t *ids = sampler->surface->lists[TRIANGLES].entries + 3 * triangle;
    const Vec3 corners[3] = {on_lattice(sampler, ids[0]), on_lattice(sampler, ids[1]),
                             on_lattice(sampler, ids[2])};
    const Vec3 normal = vec3_triangle_normal(corners[0], corners[1], corners[2]);
    const int axis = longest_axis(vec3_add(normal, (Vec3){0, 1e-6 * normal.y, 2e-6 * normal.z}));
    double x[3], y[3];
    for (int i = 0; i < 3; i++) {
        x[i] = vec3_axis(corners[i], (axis + 1) % 3);
        y[i] = vec3_axis(corners[i], (axis + 2) % 3);
    }
    const Range across = range_of(x, 3), up = range_of(y, 3);
    const double area = vec3_axis(normal, axis);
    if (area == 0 || across.has_gaps || up.has_gaps)
        return;
    for (int64_t row = (int64_t)ceil(up.low); (double)row <= up.high; row++) {
        for (int64_t column = (int64_t)ceil(across.low); (double)column <= across.high; column++) {
            const double u = (double)column - x[0], v = (double)row - y[0];
            const double b = (u * (y[2] - y[0]) - v * (x[2] - x[0])) / area,
                         c = (v * (x[1] - x[0]) - u * (y[1] - y[0])) / area;
            if (b >= -1e-9 && c >= -1e-9 && b + c <= 1 + 1e-9)
                offer(sampler, triangle, (const double[]){1 - b - c, b, c}, false);
        }
    }
}

/* Where it passes through the lattice's planes across its own direction. */
static void sample_line(Sampler *sampler, size_t line) {
    const uint32_t *ids = sampler->surface->lists[LINES].entries + 2 * line;
    const Vec3 from = on_lattice(sampler, ids[0]), to = on_lattice(sampler, ids[1]);
    const int axis = longest_axis(vec3_sub(to, from));
    const double a = vec3_axis(from, axis), b = vec3_axis(to, axis);
    if (a == b || !isfinite(a - b))
        return;
    for (int64_t plane = (int64_t)ceil(real_min(a, b)); (double)plane <= real_max(a, b); plane++)
        offer(sampler, line,
              (const double[]){((double)plane - b) / (a - b), ((double)plane - a) / (b - a), 0},
              false);
}

static size_t sample_all(Sampler *sampler, bool every_point) {
    memset(sampler->taken, 0, (sampler->mask + 1) * sizeof *sampler->taken);
    sampler->count = 0;
    for (size_t i = 0;
         i < sampler->surface->lists[sampler->kind].count && sampler->count < sampler->limit; i++) {
        if (sampler->kind == POINTS)
            offer(sampler, i, (const double[]){1, 0, 0}, every_point);
        else
            (sampler->kind == TRIANGLES ? sample_triangle : sample_line)(sampler, i);
    }
    return sampler->count;
}

/* The step that the area, the length or the box would give if the points were spread ideally. */
static double first_spacing(const Sampler *sampler, size_t count) {
    const Mesh *surface = sampler->surface;
    const Vec3 size = bounds_size(surface->bounds);
    if (sampler->kind != POINTS)
        return sampler->kind == TRIANGLES ? sqrt(surface_area(surface) / (double)count)
                                          : surface_line_length(surface) / (double)count;
    const int dimension = (size.x > 0) + (size.y > 0) + (size.z > 0);
    double steps = 1;
    while (dimension > 0 &&
           steps * (dimension > 1 ? steps : 1) * (dimension > 2 ? steps : 1) < (double)count)
        steps++;
    return dimension > 0 ? bounds_diagonal(surface->bounds) / sqrt(dimension) / steps : 1;
}

/* Bisects for the finest lattice that gives no more than `most` samples. */
static void fit_spacing(Sampler *sampler, size_t most) {
    enum { MOST_TRIES = 10 };
    const double finest = bounds_diagonal(sampler->surface->bounds) / (double)(most + 2);
    double too_fine = 0, best = INFINITY;
    for (int i = 0; i < MOST_TRIES; i++) {
        sampler->spacing = real_max(sampler->spacing, finest);
        const size_t count = sample_all(sampler, false);
        if (count <= most)
            best = sampler->spacing;
        else
            too_fine = sampler->spacing;
        if (count <= most && (10 * count >= 9 * most || best == finest))
            break;
        const double step = real_clamp(sqrt((double)count / (0.95 * (double)most)), 0.5, 2);
        sampler->spacing =
            too_fine > 0 && best < INFINITY ? sqrt(too_fine * best) : sampler->spacing * step;
    }
    sampler->spacing = best < INFINITY ? best : sampler->spacing;
}

const Mesh *filter_samples(const FilterContext *context, const Mesh *surface, size_t most,
                           double *spacing) {
    Sampler sampler = {.surface = surface,
                       .origin = bounds_centre(surface->bounds),
                       .limit = 2 * most + 1,
                       .mask = 15};
    while (sampler.kind < POINTS && surface->lists[sampler.kind].count == 0)
        sampler.kind++;
    while (sampler.mask < 2 * sampler.limit)
        sampler.mask = 2 * sampler.mask + 1;
    const bool every_point = sampler.kind == POINTS && surface->cell_count <= most;
    PointDraft points = {0};
    CellDraft cells = {0};
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    sampler.taken = memory_array(sampler.mask + 1, sizeof *sampler.taken);
    sampler.spacing = first_spacing(&sampler, every_point ? surface->cell_count : most);
    if (sampler.taken != NULL && sampler.spacing > 0 && sampler.spacing < INFINITY) {
        if (!every_point)
            fit_spacing(&sampler, most);
        sampler.points = &points;
        sampler.cells = &cells;
        sampler.limit = most;
        if (sample_all(&sampler, every_point) == 0 &&
            surface->cell_count > 0) /* the lattice has missed it all */
            offer(&sampler, 0, (const double[]){1, 0, 0}, true);
    }
    *spacing = sampler.spacing;
    mesh = sampler.taken ? mesh : NULL;
    free(sampler.taken);
    const bool has_points = draft_commit_points(mesh, &points, 1);
    return filter_finish(context, mesh, surface,
                         draft_commit_cells(mesh, &cells, 1, NULL) && has_points);
}
