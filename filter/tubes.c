#include "filter/tubes.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/primitive.h"
#include "filter/shapes.h"
#include "filter/surface.h"
#include "mesh/hidden.h"

#include <string.h>

/* A side of one segment takes this many bytes on its way to the picture. */
enum { MOST_TUBE_SIDES = 16, FEWEST_TUBE_SIDES = 6, BYTES_PER_SIDE = 200, MANY_SEGMENTS = 20000 };
enum { LINES_PER_TASK = 1 << 12, NORMALS_PER_TASK = 1 << 15 };

/* A tube breaks where the line turns by more than 60 degrees. */
#define BEND_COSINE 0.5

typedef enum { SEGMENT_IS_EMPTY, SEGMENT_ENDS, SEGMENT_GOES_ON } SegmentKind;

/* Where a task begins, which is at the start of a tube. */
typedef struct {
    size_t line, ring, tube, triangle;
} TubePlace;

/* A ring has `sides` points. Those of the walls come first, and then each tube's two caps have
 * their own. */
typedef struct {
    const Mesh *surface;
    const uint32_t *ends; /* two for each line */
    const double *radii;
    double factor;
    uint32_t sides;
    Vec3 circle[MOST_TUBE_SIDES]; /* in x and y */
    uint8_t *kinds;               /* of each line */
    TubePlace *places, total;
    double *points, *cap_normals;
    uint32_t *point_parents, *entries, *cell_parents;
    uint8_t *edges;
} TubeMaker;

static Vec3 direction_of(const TubeMaker *maker, size_t line) {
    return vec3_unit(vec3_sub(vec3_at(maker->surface->points, maker->ends[2 * line + 1]),
                              vec3_at(maker->surface->points, maker->ends[2 * line])));
}

static void classify_lines(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TubeMaker *maker = context;
    Vec3 along = direction_of(maker, begin);
    for (size_t i = begin; i < end; i++) {
        const bool is_last = i + 1 == maker->surface->lists[LINES].count;
        const Vec3 onward = is_last ? along : direction_of(maker, i + 1);
        const bool goes_on = !is_last && maker->ends[2 * i + 2] == maker->ends[2 * i + 1] &&
                             vec3_dot(along, onward) > BEND_COSINE;
        maker->kinds[i] =
            vec3_is_zero(along) ? SEGMENT_IS_EMPTY : (goes_on ? SEGMENT_GOES_ON : SEGMENT_ENDS);
        along = onward;
    }
}

/* Returns the number of tasks. A last place follows theirs. */
static size_t plan_tasks(TubeMaker *maker) {
    TubePlace at = {0};
    size_t tasks = 0;
    for (bool is_open = false; at.line < maker->surface->lists[LINES].count; at.line++) {
        const SegmentKind kind = maker->kinds[at.line];
        if (!is_open && at.line >= tasks * LINES_PER_TASK)
            maker->places[tasks++] = at;
        const size_t segments = kind != SEGMENT_IS_EMPTY, tubes = kind == SEGMENT_ENDS;
        at.ring += segments + tubes;
        at.tube += tubes;
        at.triangle += 2 * (segments * maker->sides + tubes * (maker->sides - 2));
        is_open = kind == SEGMENT_GOES_ON;
    }
    maker->places[tasks] = maker->total = at;
    return tasks;
}

/* `across` is carried along the line, so that the tube does not twist. */
static void put_ring(const TubeMaker *maker, size_t ring, uint32_t point, Vec3 along,
                     Vec3 *across) {
    const double radius =
        maker->factor * (maker->radii ? real_clamp(maker->radii[point], 0, 1e150) : 1);
    const Vec3 centre = vec3_at(maker->surface->points, point),
               u = *across = vec3_unit(vec3_step(*across, along, -vec3_dot(*across, along))),
               v = vec3_cross(along, u);
    for (size_t side = 0; side < maker->sides; side++) {
        maker->point_parents[ring * maker->sides + side] = point;
        vec3_put(maker->points, ring * maker->sides + side,
                 vec3_step(vec3_step(centre, u, radius * maker->circle[side].x), v,
                           radius * maker->circle[side].y));
    }
}

static inline void put_triangle(const TubeMaker *maker, TubePlace *at, size_t a, size_t b, size_t c,
                                unsigned edges) {
    uint32_t *ids = maker->entries + 3 * at->triangle;
    ids[0] = (uint32_t)a, ids[1] = (uint32_t)b, ids[2] = (uint32_t)c;
    maker->cell_parents[at->triangle] = (uint32_t)(maker->surface->lists[LINES].first + at->line);
    maker->edges[at->triangle++] = (uint8_t)edges;
}

/* On a copy of the last ring. */
static void put_cap(const TubeMaker *maker, TubePlace *at, Vec3 along, bool is_start) {
    const size_t sides = maker->sides, cap = 2 * at->tube + !is_start,
                 first = (maker->total.ring + cap) * sides, ring = (at->ring - 1) * sides;
    vec3_put(maker->cap_normals, cap, vec3_scale(along, is_start ? -1 : 1));
    for (size_t side = 0; side < sides; side++) {
        const size_t original = ring + (is_start ? sides - 1 - side : side);
        maker->point_parents[first + side] = maker->point_parents[original];
        vec3_put(maker->points, first + side, vec3_at(maker->points, original));
    }
    for (size_t i = 1; i + 1 < sides; i++)
        put_triangle(maker, at, first, first + i, first + i + 1,
                     (i == 1 ? EDGE_01 : 0U) | EDGE_12 | (i + 2 == sides ? EDGE_20 : 0U));
}

static void make_tubes(void *context, size_t task, size_t next, int worker) {
    (void)worker;
    const TubeMaker maker = *(const TubeMaker *)context;
    const size_t sides = maker.sides;
    Vec3 along = {0, 0, 0}, across = along;
    bool is_open = false;
    for (TubePlace at = maker.places[task]; at.line < maker.places[next].line; at.line++) {
        if (maker.kinds[at.line] == SEGMENT_IS_EMPTY)
            continue;
        if (!is_open) {
            across = circle_start(along = direction_of(&maker, at.line));
            put_ring(&maker, at.ring++, maker.ends[2 * at.line], along, &across);
            put_cap(&maker, &at, along, true);
        }
        is_open = maker.kinds[at.line] == SEGMENT_GOES_ON;
        const Vec3 onward = is_open ? direction_of(&maker, at.line + 1) : along;
        const size_t ring = (at.ring - 1) * sides;
        put_ring(&maker, at.ring++, maker.ends[2 * at.line + 1], vec3_unit(vec3_add(along, onward)),
                 &across);
        for (size_t side = 0; side < sides; side++) {
            const size_t a = ring + side, b = side + 1 < sides ? a + 1 : ring;
            put_triangle(&maker, &at, a, b, b + sides, EDGE_01 | EDGE_12);
            put_triangle(&maker, &at, a, b + sides, a + sides, EDGE_12 | EDGE_20);
        }
        along = onward;
        if (!is_open)
            put_cap(&maker, &at, along, false), at.tube++;
    }
}

typedef struct {
    const TubeMaker *maker;
    Selection selection;
    double *normals;
} TubeNormals;

static void find_normals(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TubeNormals *job = context;
    const TubeMaker *maker = job->maker;
    for (size_t i = begin; i < end; i++) {
        const size_t point = selection_at(job->selection, i);
        vec3_put(job->normals, i,
                 point >= maker->total.ring * maker->sides
                     ? vec3_at(maker->cap_normals, point / maker->sides - maker->total.ring)
                     : vec3_unit(
                           vec3_sub(vec3_at(maker->points, point),
                                    vec3_at(maker->surface->points, maker->point_parents[point]))));
    }
}

static bool open_normals(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                         VtkshotError *error) {
    TubeNormals job = {array->source, selection, memory_array(selection.count, 3 * sizeof(double))};
    *view = (ArrayView){.typed = typed_doubles(job.normals), .owned_bytes = job.normals};
    pool_for(pool, job.normals ? selection.count : 0, NORMALS_PER_TASK, find_normals, &job);
    return job.normals != NULL || FAIL_MEMORY(error);
}

/* A tube of few sides looks round only with normals that point from its axis. They go before any
 * that the lines had. */
static bool add_normals(Mesh *mesh, const TubeMaker *maker) {
    TubeMaker *kept = mesh_allocate(mesh, 1, sizeof *kept);
    const Array normals = {.name = "vtkshotNormals",
                           .type = VALUE_TYPE_DOUBLE,
                           .association = ON_POINTS,
                           .role = ROLE_NORMALS,
                           .components = 3,
                           .tuples = mesh->point_count,
                           .open = open_normals,
                           .source = kept};
    if (kept != NULL)
        *kept = *maker;
    return kept != NULL && mesh_add_array(mesh, &normals);
}

static bool fill_mesh(Mesh *mesh, TubeMaker *maker, Pool *pool) {
    pool_for(pool, maker->surface->lists[LINES].count, LINES_PER_TASK, classify_lines, maker);
    const size_t tasks = plan_tasks(maker), triangles = maker->total.triangle;
    mesh->point_count = (maker->total.ring + 2 * maker->total.tube) * maker->sides;
    mesh->points = maker->points = mesh_allocate(mesh, mesh->point_count, 3 * sizeof(double));
    maker->cap_normals = mesh_allocate(mesh, 2 * maker->total.tube, 3 * sizeof(double));
    maker->point_parents = mesh_allocate(mesh, mesh->point_count, sizeof(uint32_t));
    maker->entries = mesh_allocate(mesh, triangles, 3 * sizeof(uint32_t));
    maker->cell_parents = mesh_allocate(mesh, triangles, sizeof(uint32_t));
    mesh->edges = maker->edges = mesh_allocate(mesh, triangles, 1);
    if (!maker->points || !maker->cap_normals || !maker->point_parents || !maker->entries ||
        !maker->cell_parents || !maker->edges)
        return false;
    pool_for(pool, tasks, 1, make_tubes, maker);
    mesh->point_origins = origins_of_copies(maker->point_parents, mesh->point_count);
    mesh->cell_origins = origins_of_copies(maker->cell_parents, triangles);
    mesh_measure(mesh, pool);
    return surface_add_lists(mesh, (const size_t[PRIMITIVE_KINDS]){triangles},
                             (const uint32_t *const[PRIMITIVE_KINDS]){maker->entries}) &&
           add_normals(mesh, maker);
}

const Mesh *filter_tubes(const FilterContext *context, const Mesh *surface, const Array *radii,
                         double factor) {
    const size_t lines = surface->lists[LINES].count;
    TubeMaker maker = {surface, surface->lists[LINES].entries, .factor = factor,
                       .sides = lines > MANY_SEGMENTS ? FEWEST_TUBE_SIDES : MOST_TUBE_SIDES};
    const double most =
        floor(real_min(cpu_memory() / BYTES_PER_SIDE, MOST_ITEMS / 4.0) / maker.sides);
    if ((double)lines > most) {
        error_set(context->error,
                  "--tube: %zu segments are over the limit of %.0f that the memory holds; "
                  "--line-width needs none",
                  lines, most);
        return NULL;
    }
    double *values = radii ? array_scalars(radii, selection_of_all(radii), ARRAY_MAGNITUDE,
                                           context->pool, context->error)
                           : NULL;
    if (radii != NULL && (maker.radii = values) == NULL)
        return NULL;
    for (uint32_t side = 0; side < maker.sides; side++)
        maker.circle[side] =
            circle_point((Vec3){1, 0, 0}, (Vec3){0, 1, 0}, (double)side / maker.sides);
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    maker.kinds = memory_array(lines, 1);
    maker.places = memory_array(lines / LINES_PER_TASK + 2, sizeof(TubePlace));
    const bool ok = mesh && maker.kinds && maker.places && fill_mesh(mesh, &maker, context->pool);
    free(values);
    free(maker.kinds);
    free(maker.places);
    if (filter_finish(context, mesh, surface, ok) == NULL || !ok)
        return NULL;
    mesh->is_reshaped = mesh->is_welded = false; /* its normals are its own */
    return mesh;
}

const Mesh *filter_without_lines(const FilterContext *context, const Mesh *surface) {
    const CellList *lines = &surface->lists[LINES];
    Mesh *mesh = mesh_borrow(context->store, surface);
    uint8_t *hidden = mesh ? mesh_edit_hidden(mesh) : NULL;
    if (hidden != NULL)
        memset(hidden + lines->first, HIDDEN_BY_MASK, lines->count);
    return filter_finish(context, mesh, surface, hidden != NULL);
}
