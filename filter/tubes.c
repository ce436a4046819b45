#include "filter/tubes.h"

#include "base/cpu.h"
#include "base/primitive.h"
#include "filter/draft.h"
#include "filter/shapes.h"
#include "mesh/hidden.h"

#include <string.h>

/* A side of one segment takes this many bytes on its way to the picture. */
enum { MOST_TUBE_SIDES = 16, FEWEST_TUBE_SIDES = 8, BYTES_PER_SIDE = 350, MANY_SEGMENTS = 20000 };

/* A tube breaks where the line turns by more than 60 degrees. */
#define BEND_COSINE 0.5

typedef struct {
    const Mesh *surface;
    const uint32_t *ends; /* two for each line */
    const double *radii;
    double factor;
    uint32_t sides;
    Vec3 circle[MOST_TUBE_SIDES]; /* in x and y */
    Vec3 across;                  /* carried along the line, so that the tube does not twist */
    Ids parents;
    Buffer places;
    CellDraft cells;
} TubeMaker;

static Vec3 direction_of(const TubeMaker *maker, size_t line) {
    return vec3_unit(vec3_sub(mesh_point(maker->surface, maker->ends[2 * line + 1]),
                              mesh_point(maker->surface, maker->ends[2 * line])));
}

static void add_point(TubeMaker *maker, uint32_t parent, Vec3 place) {
    ids_add(&maker->parents, parent);
    buffer_append(&maker->places, (const double[]){place.x, place.y, place.z}, 3 * sizeof(double));
}

/* Returns its first point. */
static uint32_t add_ring(TubeMaker *maker, uint32_t point, Vec3 along) {
    const double radius =
        maker->factor * (maker->radii ? real_clamp(maker->radii[point], 0, 1e150) : 1);
    const uint32_t first = (uint32_t)maker->parents.count;
    const Vec3 u = vec3_unit(vec3_step(maker->across, along, -vec3_dot(maker->across, along))),
               v = vec3_cross(along, u);
    maker->across = u;
    for (uint32_t side = 0; side < maker->sides; side++)
        add_point(maker, point,
                  vec3_step(vec3_step(mesh_point(maker->surface, point), u,
                                      radius * maker->circle[side].x),
                            v, radius * maker->circle[side].y));
    return first;
}

static void add_cap(TubeMaker *maker, uint32_t ring, bool is_start, size_t parent) {
    for (uint32_t side = 0; side < maker->sides; side++)
        ids_add(&maker->cells.entries, ring + (is_start ? maker->sides - 1 - side : side));
    draft_end_cell(&maker->cells, CELL_POLYGON, parent);
}

static void add_tubes(TubeMaker *maker) {
    const CellList *lines = &maker->surface->lists[LINES];
    uint32_t ring = 0;
    bool is_open = false;
    for (size_t i = 0; i < lines->count; i++) {
        const Vec3 along = direction_of(maker, i);
        if (vec3_is_zero(along))
            continue;
        if (!is_open) {
            maker->across = circle_start(along);
            ring = add_ring(maker, maker->ends[2 * i], along);
            add_cap(maker, ring, true, lines->first + i);
        }
        const Vec3 onward = i + 1 < lines->count && maker->ends[2 * i + 2] == maker->ends[2 * i + 1]
                                ? direction_of(maker, i + 1)
                                : (Vec3){0, 0, 0};
        is_open = vec3_dot(along, onward) > BEND_COSINE;
        const uint32_t next = add_ring(maker, maker->ends[2 * i + 1],
                                       is_open ? vec3_unit(vec3_add(along, onward)) : along);
        for (uint32_t side = 0, after = 1; side < maker->sides;
             side++, after = (side + 1) % maker->sides)
            draft_add_cell(&maker->cells, CELL_QUAD,
                           (const uint32_t[]){ring + side, ring + after, next + after, next + side},
                           4, lines->first + i);
        if (!is_open)
            add_cap(maker, next, false, lines->first + i);
        ring = next;
    }
}

static bool commit_points(Mesh *mesh, TubeMaker *maker) {
    if (mesh == NULL || maker->places.failed || maker->parents.failed || maker->parents.count == 0)
        return mesh != NULL && !maker->places.failed && !maker->parents.failed;
    mesh->point_count = maker->parents.count;
    mesh->points = mesh_own(mesh, maker->places.bytes);
    mesh->point_origins =
        origins_of_copies(mesh_own(mesh, maker->parents.items), mesh->point_count);
    maker->places = (Buffer){0};
    maker->parents = (Ids){0};
    mesh->is_reshaped = true;
    if (mesh->points != NULL)
        mesh_measure(mesh, NULL);
    return mesh->points != NULL && mesh->point_origins.ids != NULL;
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
    add_tubes(&maker);
    free(values);
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    const bool has_points = commit_points(mesh, &maker);
    buffer_free(&maker.places);
    ids_free(&maker.parents);
    return filter_finish(context, mesh, surface,
                         draft_commit_cells(mesh, &maker.cells, 1, NULL) && has_points);
}

const Mesh *filter_without_lines(const FilterContext *context, const Mesh *surface) {
    const CellList *lines = &surface->lists[LINES];
    Mesh *mesh = mesh_borrow(context->store, surface);
    uint8_t *hidden = mesh ? mesh_edit_hidden(mesh) : NULL;
    if (hidden != NULL)
        memset(hidden + lines->first, HIDDEN_BY_MASK, lines->count);
    return filter_finish(context, mesh, surface, hidden != NULL);
}
