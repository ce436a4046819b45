#include "filter/surface_lines.h"

#include "base/primitive.h"
#include "filter/draft.h"
#include "filter/edge_lines.h"
#include "mesh/faces.h"

enum { TRAIL_SLOTS = 1 << 14, MOST_TRAIL_STEPS = 100000, MOST_IDLE_STEPS = 12 };

/* Lines leave these behind, for later ones to keep away from. */
typedef struct {
    Vec3 place, normal;
    double along;        /* from its line's seed, and negative upstream */
    uint32_t line, next; /* in its slot, plus one */
} TrailMark;

typedef struct {
    const Mesh *surface;
    const double *vectors;
    const uint32_t *rings;
    double spacing;
    uint32_t line;
    uint32_t slots[TRAIL_SLOTS]; /* by cubes of the spacing's size */
    Buffer marks;
    PointDraft points;
    CellDraft cells;
} TrailMaker;

/* A place in a triangle. */
typedef struct {
    size_t triangle;
    const uint32_t *ids;
    Vec3 corners[3], normal;
    Vec3 slopes[3]; /* of the three weights */
    double weights[3];
} TrailSpot;

static TrailSpot spot_in(const Mesh *surface, size_t triangle) {
    TrailSpot spot = {.triangle = triangle,
                      .ids = surface->lists[TRIANGLES].entries + 3 * triangle};
    for (int i = 0; i < 3; i++)
        spot.corners[i] = mesh_point(surface, spot.ids[i]);
    const Vec3 normal = vec3_triangle_normal(spot.corners[0], spot.corners[1], spot.corners[2]);
    spot.normal = vec3_unit(normal);
    for (int i = 0; i < 3; i++)
        spot.slopes[i] = vec3_scale(
            vec3_cross(spot.normal, vec3_sub(spot.corners[(i + 2) % 3], spot.corners[(i + 1) % 3])),
            1 / vec3_length(normal));
    return spot;
}

static Vec3 place_of(const TrailSpot *spot) {
    return vec3_step(vec3_step(vec3_scale(spot->corners[0], spot->weights[0]), spot->corners[1],
                               spot->weights[1]),
                     spot->corners[2], spot->weights[2]);
}

/* Of unit length, at a step from the spot; zero where the field has no part along the surface. */
static Vec3 heading_at(const TrailMaker *maker, const TrailSpot *spot, Vec3 step, double sign) {
    Vec3 sum = {0, 0, 0};
    for (int i = 0; i < 3; i++)
        sum = vec3_step(sum, vec3_at(maker->vectors, spot->ids[i]),
                        sign * (spot->weights[i] + vec3_dot(spot->slopes[i], step)));
    const Vec3 along = vec3_step(sum, spot->normal, -vec3_dot(sum, spot->normal));
    return vec3_length(along) > 1e-6 * vec3_length(sum) ? vec3_unit(along) : (Vec3){0, 0, 0};
}

static uint32_t *slot_of(TrailMaker *maker, Vec3 place, int neighbour) {
    const Vec3 from_corner = vec3_sub(place, maker->surface->bounds.low);
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++, neighbour /= 3)
        key = scramble(
            key + (uint64_t)real_clamp(vec3_axis(from_corner, axis) / maker->spacing, 0, 1e15) +
            (uint64_t)(neighbour % 3));
    return &maker->slots[key % TRAIL_SLOTS];
}

/* Marks on the other side of a thin body do not count, nor those that the line has only just left.
 */
static bool is_crowded(TrailMaker *maker, const TrailSpot *spot, double along, double reach) {
    const TrailMark *marks = buffer_items(&maker->marks);
    const Vec3 place = place_of(spot);
    for (int neighbour = 0; neighbour < 27; neighbour++) {
        for (uint32_t k = *slot_of(maker, place, neighbour); k != 0; k = marks[k - 1].next) {
            const TrailMark *mark = &marks[k - 1];
            const Vec3 apart = vec3_sub(mark->place, place);
            if (vec3_dot(apart, apart) < reach * reach &&
                (mark->line != maker->line || fabs(mark->along - along) > 2 * reach) &&
                (vec3_dot(mark->normal, spot->normal) > -0.5 ||
                 fabs(vec3_dot(apart, spot->normal)) < 1e-3 * reach))
                return true;
        }
    }
    return false;
}

static void leave_mark(TrailMaker *maker, const TrailSpot *spot, double along) {
    uint32_t *slot = slot_of(maker, place_of(spot), 13);
    buffer_append(&maker->marks,
                  &(TrailMark){place_of(spot), spot->normal, along, maker->line, *slot},
                  sizeof(TrailMark));
    *slot = maker->marks.failed ? *slot : (uint32_t)(maker->marks.size / sizeof(TrailMark));
}

static uint32_t add_point(TrailMaker *maker, const TrailSpot *spot) {
    for (int i = 0; i < 3; i++)
        draft_add_parent(&maker->points, spot->ids[i], spot->weights[i]);
    return draft_end_point(&maker->points, place_of(spot));
}

/* Moves by the midpoint rule, at most to the triangle's side. `*exit` is the corner opposite the
 * side that it has reached, or -1. Returns how far it went. */
static double advance(const TrailMaker *maker, TrailSpot *spot, double sign, int *exit) {
    Vec3 heading = {0, 0, 0};
    double length = 0;
    for (int pass = 0; pass < 2; pass++) {
        heading = heading_at(maker, spot, vec3_scale(heading, length / 2), sign);
        length = vec3_is_zero(heading) ? 0 : maker->spacing / 4;
        *exit = -1;
        for (int i = 0; i < 3; i++) {
            const double rate = vec3_dot(spot->slopes[i], heading);
            if (rate < -1e-9 * vec3_length(spot->slopes[i]) && spot->weights[i] < -rate * length)
                length = -spot->weights[i] / rate, *exit = i;
        }
    }
    for (int i = 0; length > 0 && i < 3; i++)
        spot->weights[i] =
            i == *exit
                ? 0
                : real_max(spot->weights[i] + length * vec3_dot(spot->slopes[i], heading), 0);
    return length;
}

/* False at the boundary. */
static bool cross_side(const TrailMaker *maker, TrailSpot *spot, int exit) {
    const size_t side = 3 * spot->triangle + (size_t)(exit + 1) % 3, other = maker->rings[side];
    const Vec3 place = place_of(spot);
    *spot = spot_in(maker->surface, other / 3);
    const Vec3 from = spot->corners[other % 3],
               edge = vec3_sub(spot->corners[(other + 1) % 3], from);
    spot->weights[(other + 1) % 3] =
        real_clamp(vec3_dot(vec3_sub(place, from), edge) / vec3_dot(edge, edge), 0, 1);
    spot->weights[other % 3] = 1 - spot->weights[(other + 1) % 3];
    return other != side;
}

static void follow(TrailMaker *maker, TrailSpot spot, uint32_t last, double sign) {
    double along = 0, marked = 0;
    for (int step = 0, idle = 0;
         step < MOST_TRAIL_STEPS && idle < MOST_IDLE_STEPS && !maker->marks.failed; step++) {
        int exit = -1;
        const double length = advance(maker, &spot, sign, &exit);
        idle = length > 1e-6 * maker->spacing ? 0 : idle + 1;
        along += length;
        if (length > 0) {
            const uint32_t next = add_point(maker, &spot);
            draft_add_cell(&maker->cells, CELL_LINE, (const uint32_t[]){last, next}, 2,
                           spot.triangle);
            last = next;
        }
        if (along - marked > maker->spacing / 5) {
            if (is_crowded(maker, &spot, sign * along, maker->spacing / 2))
                return;
            leave_mark(maker, &spot, sign * along);
            marked = along;
        }
        if (exit >= 0 && !cross_side(maker, &spot, exit))
            return;
    }
}

/* Seeds are tried at nine places in each square of the spacing, spread by the plastic number. */
static void seed_all(TrailMaker *maker) {
    double due = 0, a = 0.5, b = 0.5;
    for (size_t i = 0; i < maker->surface->lists[TRIANGLES].count; i++) {
        TrailSpot spot = spot_in(maker->surface, i);
        due +=
            4.5 *
            vec3_length(vec3_triangle_normal(spot.corners[0], spot.corners[1], spot.corners[2])) /
            (maker->spacing * maker->spacing);
        while (due >= 1 && !maker->marks.failed) {
            due -= 1;
            a = fmod(a + 0.7548776662466927, 1), b = fmod(b + 0.5698402909980532, 1);
            spot.weights[0] = a + b > 1 ? 1 - a : a;
            spot.weights[1] = a + b > 1 ? 1 - b : b;
            spot.weights[2] = 1 - spot.weights[0] - spot.weights[1];
            maker->line++;
            if (vec3_is_zero(heading_at(maker, &spot, (Vec3){0, 0, 0}, 1)) ||
                is_crowded(maker, &spot, 0, maker->spacing))
                continue;
            const uint32_t seed = add_point(maker, &spot);
            leave_mark(maker, &spot, 0);
            follow(maker, spot, seed, 1);
            follow(maker, spot, seed, -1);
        }
    }
}

const Mesh *filter_surface_lines(const FilterContext *context, const Mesh *surface,
                                 const Array *vectors, double spacing) {
    double *values =
        array_tuples(vectors, selection_of_all(vectors), 3, context->pool, context->error);
    if (values == NULL)
        return NULL;
    uint32_t *rings = surface_side_rings(surface, context->pool);
    TrailMaker maker = {.surface = surface, .vectors = values, .rings = rings, .spacing = spacing};
    if (rings != NULL)
        seed_all(&maker);
    Mesh *mesh =
        rings != NULL && !maker.marks.failed ? mesh_new(context->store, MESH_POLYDATA) : NULL;
    free(values);
    free(rings);
    buffer_free(&maker.marks);
    const bool has_points = draft_commit_points(mesh, &maker.points, 1);
    return filter_finish(context, mesh, surface,
                         draft_commit_cells(mesh, &maker.cells, 1, NULL) && has_points);
}
