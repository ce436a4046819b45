#include "filter/some_triangles.h"

#include "base/ids.h"
#include "base/primitive.h"
#include "filter/surface.h"
#include "filter/surface/numbering.h"

enum { TRIANGLES_PER_TASK = 1 << 16 };

typedef struct {
    const Mesh *surface;
    const uint8_t *flags;
    uint8_t *touched; /* for each vertex; NULL if neighbours do not count */
    Ids *found;       /* by each task */
    uint32_t *parents, *entries;
    uint8_t *edges;
} SubsetJob;

static void mark_vertices(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SubsetJob job = *(const SubsetJob *)context;
    const uint32_t *ids = job.surface->lists[TRIANGLES].entries;
    for (size_t i = begin; i < end; i++)
        for (size_t k = 0; job.flags[i] && k < 3; k++)
            __atomic_store_n(&job.touched[ids[3 * i + k]], 1, __ATOMIC_RELAXED);
}

static void list_triangles(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SubsetJob job = *(const SubsetJob *)context;
    const uint32_t *ids = job.surface->lists[TRIANGLES].entries;
    Ids found = {0};
    for (size_t i = begin; i < end; i++)
        if (job.touched ? job.touched[ids[3 * i]] | job.touched[ids[3 * i + 1]] |
                              job.touched[ids[3 * i + 2]]
                        : job.flags[i])
            ids_add(&found, (uint32_t)i);
    job.found[begin / TRIANGLES_PER_TASK] = found;
}

static void copy_triangles(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SubsetJob job = *(const SubsetJob *)context;
    for (size_t i = begin; i < end; i++) {
        memcpy(job.entries + 3 * i,
               job.surface->lists[TRIANGLES].entries + 3 * (size_t)job.parents[i],
               3 * sizeof(uint32_t));
        job.edges[i] = job.surface->edges ? job.surface->edges[job.parents[i]] : EDGE_ALL;
    }
}

static bool add_triangles(Mesh *result, SubsetJob *job, size_t tasks, Pool *pool) {
    size_t count = 0;
    for (const Ids *found = job->found; found < job->found + tasks; count += found++->count)
        if (found->failed)
            return false;
    job->parents = mesh_allocate(result, count, sizeof(uint32_t));
    job->entries = mesh_allocate(result, count, 3 * sizeof(uint32_t));
    result->edges = job->edges = mesh_allocate(result, count, 1);
    if (job->parents == NULL || job->entries == NULL || job->edges == NULL)
        return false;
    for (size_t task = 0, at = 0; task < tasks; task++)
        for (size_t i = 0; i < job->found[task].count; i++)
            job->parents[at++] = job->found[task].items[i];
    pool_for(pool, count, TRIANGLES_PER_TASK, copy_triangles, job);
    result->cell_origins = origins_of_copies(job->parents, count);
    return surface_add_lists(result, (const size_t[PRIMITIVE_KINDS]){count},
                             (const uint32_t *const[PRIMITIVE_KINDS]){job->entries}) &&
           surface_number_points(result, job->surface,
                                 (uint32_t *const[PRIMITIVE_KINDS]){job->entries}, pool);
}

const Mesh *filter_some_triangles(const FilterContext *context, const Mesh *surface,
                                  const uint8_t *flags, bool with_neighbours) {
    const size_t count = surface->lists[TRIANGLES].count,
                 tasks = (count + TRIANGLES_PER_TASK - 1) / TRIANGLES_PER_TASK;
    SubsetJob job = {surface, flags,
                     with_neighbours ? memory_zeroed(surface->point_count, 1) : NULL,
                     .found = memory_zeroed(tasks, sizeof(Ids))};
    Mesh *result = mesh_new(context->store, MESH_POLYDATA);
    bool ok = result != NULL && job.found != NULL && (job.touched != NULL || !with_neighbours);
    pool_for(context->pool, ok && with_neighbours ? count : 0, TRIANGLES_PER_TASK, mark_vertices,
             &job);
    pool_for(context->pool, ok ? count : 0, TRIANGLES_PER_TASK, list_triangles, &job);
    ok = ok && add_triangles(result, &job, tasks, context->pool);
    for (size_t task = 0; job.found != NULL && task < tasks; task++)
        ids_free(&job.found[task]);
    free(job.found);
    free(job.touched);
    return filter_finish(context, result, surface, ok);
}
