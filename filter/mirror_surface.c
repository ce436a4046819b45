/* Each list of the result has the primitives that stay, and then the images. */
#include "base/memory.h"
#include "filter/mirror.h"
#include "filter/reflection.h"
#include "filter/surface.h"

enum { ITEMS_PER_TASK = 1 << 15 };

/* Only triangles that go have a point that is in the plane and not needed. */
enum { POINT_IS_OFF_PLANE = 1, POINT_IS_NEEDED = 2 };

typedef struct {
    const Mesh *surface;
    Plane plane;
    uint8_t *flags;
    uint32_t *ids[2]; /* each point's new number, and its image's */
    uint32_t *point_parents, *cell_parents;
    double *places;
    size_t own_points;
    /* The list that is being filled. */
    PrimitiveKind kind;
    size_t own_count;
    const uint32_t *parents;
    uint32_t *entries;
    uint8_t *edges;
} MirrorJob;

static bool is_off_plane(const MirrorJob *job, const CellList *list, size_t index) {
    bool is_off = false;
    for (size_t k = 0; k < list->size; k++)
        is_off |= job->flags[list->entries[index * list->size + k]] & POINT_IS_OFF_PLANE;
    return is_off;
}

/* Lists the parents of one kind of primitive from `first` on, and notes where the images are. */
static size_t list_primitives(const MirrorJob *job, PrimitiveKind kind, bool touches, bool opens,
                              size_t first, ImageRuns *runs) {
    const CellList *list = &job->surface->lists[kind];
    size_t end = first;
    for (int is_image = 0; is_image < 2; is_image++) {
        const bool drops = touches && (is_image || (opens && kind == TRIANGLES));
        runs->begin[kind] = end;
        for (size_t i = 0; i < list->count; i++) {
            if (drops && !is_off_plane(job, list, i))
                continue;
            job->cell_parents[end++] = (uint32_t)(list->first + i);
            for (size_t k = 0; touches && !is_image && k < list->size; k++)
                job->flags[list->entries[i * list->size + k]] |= POINT_IS_NEEDED;
        }
    }
    return runs->end[kind] = end;
}

static size_t number_points(MirrorJob *job) {
    const size_t count = job->surface->point_count;
    uint32_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        job->point_parents[used] = i;
        job->ids[0][i] = used;
        used += job->flags[i] != 0;
    }
    job->own_points = used;
    for (uint32_t i = 0; i < count; i++) {
        job->point_parents[used] = i;
        job->ids[1][i] = job->flags[i] & POINT_IS_OFF_PLANE ? used++ : job->ids[0][i];
    }
    return used;
}

static void place_points(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const MirrorJob job = *(const MirrorJob *)context;
    for (size_t i = begin; i < end; i++) {
        const Vec3 place = vec3_at(job.surface->points, job.point_parents[i]);
        vec3_put(job.places, i, i < job.own_points ? place : plane_image_of(job.plane, place));
    }
}

/* The image of a triangle runs the other way round, so two of its corners change places. */
static void fill_list(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const MirrorJob job = *(const MirrorJob *)context;
    const CellList list = job.surface->lists[job.kind];
    for (size_t i = begin; i < end; i++) {
        const size_t parent = job.parents[i] - list.first;
        const bool is_image = i >= job.own_count, is_turned = is_image && job.kind == TRIANGLES;
        for (size_t k = 0; k < list.size; k++)
            job.entries[i * list.size + k] =
                job.ids[is_image]
                       [list.entries[parent * list.size + (is_turned && k > 0 ? 3 - k : k)]];
        if (job.kind == TRIANGLES && job.edges != NULL)
            job.edges[i] = (uint8_t)(is_turned ? edges_reversed(job.surface->edges[parent])
                                               : job.surface->edges[parent]);
    }
}

static bool add_lists(Mesh *result, MirrorJob *job, const ImageRuns *runs, Pool *pool) {
    const uint32_t *entries[PRIMITIVE_KINDS];
    size_t counts[PRIMITIVE_KINDS], first = 0;
    if (job->surface->edges != NULL &&
        (result->edges = job->edges = mesh_allocate(result, runs->end[TRIANGLES], 1)) == NULL)
        return false;
    for (job->kind = TRIANGLES; job->kind < PRIMITIVE_KINDS; first = runs->end[job->kind++]) {
        counts[job->kind] = runs->end[job->kind] - first;
        job->own_count = runs->begin[job->kind] - first;
        job->parents = job->cell_parents + first;
        entries[job->kind] = job->entries = mesh_allocate(
            result, counts[job->kind], primitive_corners(job->kind) * sizeof(uint32_t));
        if (job->entries == NULL)
            return false;
        pool_for(pool, counts[job->kind], ITEMS_PER_TASK, fill_list, job);
    }
    result->cell_origins = origins_of_copies(job->cell_parents, first);
    return surface_add_lists(result, counts, entries);
}

static bool add_halves(Mesh *result, MirrorJob *job, double tolerance, bool opens, ImageRuns *runs,
                       Pool *pool) {
    const Mesh *surface = job->surface;
    bool touches = false;
    for (size_t i = 0; i < surface->point_count; i++) {
        const bool is_in = plane_holds(job->plane, vec3_at(surface->points, i), tolerance);
        job->flags[i] = is_in ? 0 : POINT_IS_OFF_PLANE;
        touches |= is_in;
    }
    size_t cells = 0;
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++)
        cells = list_primitives(job, kind, touches, opens, cells, runs);
    result->point_count = number_points(job);
    result->point_origins = origins_of_copies(job->point_parents, result->point_count);
    result->points = job->places = mesh_allocate(result, result->point_count, 3 * sizeof(double));
    if (job->places == NULL)
        return false;
    pool_for(pool, result->point_count, ITEMS_PER_TASK, place_points, job);
    mesh_measure(result, pool);
    return add_lists(result, job, runs, pool);
}

const Mesh *filter_mirror_surface(const FilterContext *context, const Mesh *surface, Plane plane,
                                  double tolerance, bool opens) {
    if (surface == NULL || surface->cell_count == 0)
        return surface;
    const size_t points = surface->point_count;
    if (size_max(points, surface->cell_count) > MOST_ITEMS / 2) {
        error_set(context->error, "--mirror: the surface has more triangles than the limit of %u",
                  MOST_ITEMS);
        return NULL;
    }
    Mesh *result = mesh_new(context->store, MESH_POLYDATA);
    MirrorJob job = {
        surface,
        plane,
        memory_array(points, 1),
        {memory_array(points, sizeof(uint32_t)), memory_array(points, sizeof(uint32_t))},
        .point_parents = result ? mesh_allocate(result, 2 * points + 1, sizeof(uint32_t)) : NULL,
        .cell_parents =
            result ? mesh_allocate(result, 2 * surface->cell_count, sizeof(uint32_t)) : NULL};
    ImageRuns cells = {0};
    job.plane.normal = vec3_unit(plane.normal);
    const bool ok = job.flags && job.ids[0] && job.ids[1] && job.point_parents &&
                    job.cell_parents &&
                    add_halves(result, &job, tolerance, opens, &cells, context->pool);
    free(job.flags);
    free(job.ids[0]);
    free(job.ids[1]);
    if (filter_finish(context, result, surface, ok) == NULL || !ok)
        return NULL;
    result->is_reshaped = true;
    return reflect_arrays(result, (ImageRuns){{job.own_points}, {SIZE_MAX}}, cells,
                          job.plane.normal)
               ? result
               : filter_finish(context, NULL, surface, false);
}
