#include "filter/normals/normals.h"

#include "base/memory.h"
#include "filter/normals/creases.h"
#include "filter/normals/facets.h"

#include <string.h>

enum { FEWEST_VERTICES_PER_TASK = 4096, MOST_TASKS = 16, TRIANGLES_PER_BATCH = 128 };

static Vec3 face_normal(const TriangleSet *surface, size_t triangle) {
    const uint32_t *ids = surface->corners + 3 * triangle;
    const Vec3 normal = vec3_triangle_normal(vec3_at(surface->positions, ids[0]),
                                             vec3_at(surface->positions, ids[1]),
                                             vec3_at(surface->positions, ids[2]));
    return vec3_unit(surface->mirrored ? vec3_scale(normal, -1) : normal);
}

static bool allocate_normals(NormalSet *set, size_t count) {
    set->count = count;
    set->directions = memory_zeroed(count, 3 * sizeof(double));
    set->vertex_of = memory_array(count, sizeof(uint32_t));
    return set->directions != NULL && set->vertex_of != NULL;
}

bool normals_flat(NormalSet *set, const TriangleSet *surface) {
    const size_t count = surface->count;
    set->of_corner = memory_array(count, 3 * sizeof(uint32_t));
    if (set->of_corner == NULL || !allocate_normals(set, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        vec3_put(set->directions, i, face_normal(surface, i));
        set->vertex_of[i] = surface->corners[3 * i];
        set->of_corner[3 * i] = set->of_corner[3 * i + 1] = set->of_corner[3 * i + 2] = (uint32_t)i;
    }
    return true;
}

bool normals_uniform(NormalSet *set, const TriangleSet *surface, Vec3 direction) {
    set->count = surface->vertex_count;
    set->directions = memory_array(set->count, 3 * sizeof(double));
    for (size_t i = 0; set->directions != NULL && i < set->count; i++)
        vec3_put(set->directions, i, direction);
    return set->directions != NULL;
}

typedef struct {
    const TriangleSet *surface;
    FacetKernel *measure;
    double *directions;
    double *firsts;   /* the normal of the first triangle at each vertex */
    bool *is_met;     /* that first triangle has come */
    bool *is_creased; /* some triangle is far from the first, so there may be a sharp edge */
} SmoothingJob;

static void add_facets(const SmoothingJob *job, const uint32_t *triangles, size_t count,
                       size_t begin, size_t end) {
    Facet facets[TRIANGLES_PER_BATCH];
    job->measure(job->surface, triangles, count, facets);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *ids = job->surface->corners + 3 * (size_t)triangles[i];
        const Vec3 normal = facets[i].normal;
        for (size_t corner = 0; corner < 3; corner++) {
            const size_t vertex = ids[corner];
            if (vertex - begin >= end - begin)
                continue;
            /* Whether this is the first cannot be predicted, so it only chooses where to store. */
            double spare[3], *const places[2] = {job->firsts + 3 * vertex, spare};
            vec3_put(places[job->is_met[vertex]], 0, normal);
            job->is_met[vertex] = true;
            job->is_creased[vertex] |=
                !(vec3_dot(vec3_at(job->firsts, vertex), normal) > COSINE_OF_HALF_SHARP);
            vec3_put(job->directions, vertex,
                     vec3_step(vec3_at(job->directions, vertex), normal, facets[i].angles[corner]));
        }
    }
}

/* Each task looks through all the triangles for those at its own vertices. So every sum is taken in
 * the order of the triangles, however many threads there are. */
static void sum_facets(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SmoothingJob job = *(const SmoothingJob *)context;
    const uint32_t *ids = job.surface->corners, low = (uint32_t)begin,
                   span = (uint32_t)(end - begin);
    const size_t total = job.surface->count;
    memset(job.directions + 3 * begin, 0, 3 * (end - begin) * sizeof(double));
    for (size_t next = 0; next < total;) {
        uint32_t triangles[TRIANGLES_PER_BATCH];
        size_t count = 0;
        for (; next < total && count < TRIANGLES_PER_BATCH; next++) {
            triangles[count] = (uint32_t)next;
            count += (ids[3 * next] - low < span) | (ids[3 * next + 1] - low < span) |
                     (ids[3 * next + 2] - low < span);
        }
        add_facets(&job, triangles, count, begin, end);
    }
    for (size_t vertex = begin; vertex < end; vertex++)
        vec3_put(job.directions, vertex, vec3_unit(vec3_at(job.directions, vertex)));
}

bool normals_smooth(NormalSet *set, const TriangleSet *surface, Pool *pool) {
    const size_t vertices = surface->vertex_count;
    if (3 * surface->count + vertices >= UINT32_MAX)
        return normals_flat(set, surface);
    set->count = vertices;
    set->directions = memory_array(vertices, 3 * sizeof(double));
    SmoothingJob job = {.surface = surface,
                        .measure = KERNEL_CHOOSE(measure_facets),
                        .directions = set->directions,
                        .firsts = memory_array(vertices, 3 * sizeof(double)),
                        .is_met = memory_zeroed(vertices, sizeof(bool)),
                        .is_creased = memory_zeroed(vertices, sizeof(bool))};
    bool ok = job.directions && job.firsts && job.is_met && job.is_creased;
    const size_t grain = vertices / size_min((size_t)pool_size(pool), MOST_TASKS) + 1;
    pool_for(pool, ok ? vertices : 0, size_max(grain, FEWEST_VERTICES_PER_TASK), sum_facets, &job);
    free(job.firsts);
    free(job.is_met);
    if (ok && memchr(job.is_creased, true, vertices) != NULL)
        ok = creases_split(set, surface, job.is_creased, pool);
    free(job.is_creased);
    return ok;
}

void normals_free(NormalSet *set) {
    free(set->directions);
    free(set->of_corner);
    free(set->vertex_of);
    *set = (NormalSet){0};
}
