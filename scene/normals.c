/* Around each vertex, the triangles that meet at gentle edges form a group and share a normal.
 * Two neighbours that are wound against each other are still grouped, but with opposite signs. */
#include "scene/normals.h"

#include "base/memory.h"

/* An edge is sharp above 35 degrees: twelve sides make a cylinder, and eight a prism. */
#define COSINE_OF_SHARP 0.819152
#define COSINE_OF_HALF_SHARP 0.953717

enum { VERTICES_PER_TASK = 4096, MOST_SHARING_AN_EDGE = 8 };

static Vec3 face_normal(const Model *model, size_t triangle) {
    const uint32_t *ids = model->vertices[TRIANGLES] + 3 * triangle;
    const Vec3 normal =
        vec3_triangle_normal(vec3_at(model->positions, ids[0]), vec3_at(model->positions, ids[1]),
                             vec3_at(model->positions, ids[2]));
    return vec3_unit(model->mirrored ? vec3_scale(normal, -1) : normal);
}

static bool allocate_normals(NormalSet *set, size_t count) {
    set->count = count;
    set->directions = memory_zeroed(count, 3 * sizeof(double));
    set->vertex_of = memory_array(count, sizeof(uint32_t));
    return set->directions != NULL && set->vertex_of != NULL;
}

bool normals_flat(NormalSet *set, const Model *model) {
    const size_t count = model->counts[TRIANGLES];
    set->of_corner = memory_array(count, 3 * sizeof(uint32_t));
    if (set->of_corner == NULL || !allocate_normals(set, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        vec3_put(set->directions, i, face_normal(model, i));
        set->vertex_of[i] = model->vertices[TRIANGLES][3 * i];
        set->of_corner[3 * i] = set->of_corner[3 * i + 1] = set->of_corner[3 * i + 2] = (uint32_t)i;
    }
    return true;
}

bool normals_uniform(NormalSet *set, const Model *model, Vec3 direction) {
    set->count = model->vertex_count;
    set->directions = memory_array(set->count, 3 * sizeof(double));
    for (size_t i = 0; set->directions != NULL && i < set->count; i++)
        vec3_put(set->directions, i, direction);
    return set->directions != NULL;
}

/* One triangle at a vertex, as a node of a union-find forest. */
typedef struct {
    uint32_t parent;
    bool opposed;     /* wound against its parent */
    uint32_t slot[2]; /* at a root, the numbers of the group's normal and of its reverse */
} FanTriangle;

/* An edge from the vertex. */
typedef struct {
    uint32_t to, member;
    bool outgoing;
} FanEdge;

typedef struct {
    const Model *model;
    NormalSet *set;
    double *faces;
    uint32_t *starts, *corners; /* the corners at vertex v are corners[starts[v]..starts[v + 1]) */
    uint32_t *firsts;     /* the number of normals at each vertex, and then the first's index */
    uint32_t *twins;      /* for each corner, its reversed group among those at its vertex */
    size_t valence;       /* the most corners at any vertex */
    FanTriangle *members; /* `valence` of them for each worker */
    FanEdge *fan_edges;   /* twice as many */
} SmoothingJob;

static void find_faces(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SmoothingJob *smoother = context;
    for (size_t i = begin; i < end; i++)
        vec3_put(smoother->faces, i, face_normal(smoother->model, i));
}

static void list_corners(SmoothingJob *smoother) {
    const uint32_t *ids = smoother->model->vertices[TRIANGLES];
    const uint32_t corners = (uint32_t)(3 * smoother->model->counts[TRIANGLES]);
    uint32_t *starts = smoother->starts, total = 0;
    for (uint32_t i = 0; i < corners; i++)
        starts[ids[i]]++;
    for (size_t vertex = 0; vertex <= smoother->model->vertex_count; vertex++) {
        smoother->valence = size_max(smoother->valence, starts[vertex]);
        starts[vertex] = total += starts[vertex];
    }
    for (uint32_t i = corners; i > 0; i--)
        smoother->corners[--starts[ids[i - 1]]] = i - 1;
}

static uint32_t neighbour(const SmoothingJob *smoother, uint32_t corner, uint32_t steps) {
    return smoother->model->vertices[TRIANGLES][corner - corner % 3 + (corner + steps) % 3];
}

static uint32_t find_root(FanTriangle *members, uint32_t index, bool *opposed) {
    for (*opposed = false; members[index].parent != index; index = members[index].parent) {
        FanTriangle *member = &members[index];
        member->opposed ^= members[member->parent].opposed; /* shortens the path as it goes */
        member->parent = members[member->parent].parent;
        *opposed ^= member->opposed;
    }
    return index;
}

static void join_if_gentle(const SmoothingJob *smoother, const uint32_t *corners,
                           FanTriangle *members, FanEdge a, FanEdge b) {
    const bool against = a.outgoing == b.outgoing;
    const double cosine = vec3_dot(vec3_at(smoother->faces, corners[a.member] / 3),
                                   vec3_at(smoother->faces, corners[b.member] / 3));
    bool a_opposed = false, b_opposed = false;
    const uint32_t a_root = find_root(members, a.member, &a_opposed),
                   b_root = find_root(members, b.member, &b_opposed);
    if ((against ? -cosine : cosine) > COSINE_OF_SHARP && a_root != b_root) {
        members[b_root].parent = a_root;
        members[b_root].opposed = a_opposed ^ b_opposed ^ against;
    }
}

static int compare_fan_edges(const void *first, const void *second) {
    const FanEdge *a = first, *b = second;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->member > b->member) - (a->member < b->member);
}

/* Numbers the groups at one vertex from 0, and returns how many there are. */
static uint32_t group_by_edges(const SmoothingJob *smoother, const uint32_t *corners,
                               uint32_t count, int worker) {
    FanTriangle *members = smoother->members + (size_t)worker * smoother->valence;
    FanEdge *fan_edges = smoother->fan_edges + 2 * (size_t)worker * smoother->valence;
    for (uint32_t i = 0; i < count; i++) {
        members[i] = (FanTriangle){i, false, {UINT32_MAX, UINT32_MAX}};
        fan_edges[i] = (FanEdge){neighbour(smoother, corners[i], 1), i, true};
        fan_edges[count + i] = (FanEdge){neighbour(smoother, corners[i], 2), i, false};
    }
    qsort(fan_edges, 2 * (size_t)count, sizeof *fan_edges, compare_fan_edges);
    for (size_t i = 1; i < 2 * (size_t)count; i++)
        for (size_t back = 1;
             back <= size_min(i, MOST_SHARING_AN_EDGE) && fan_edges[i - back].to == fan_edges[i].to;
             back++)
            join_if_gentle(smoother, corners, members, fan_edges[i - back], fan_edges[i]);
    uint32_t groups = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < count; i++) {
            bool opposed = false;
            uint32_t *slot = members[find_root(members, i, &opposed)].slot;
            slot[opposed] = slot[opposed] == UINT32_MAX ? groups++ : slot[opposed];
            smoother->set->of_corner[corners[i]] = slot[opposed];
            smoother->twins[corners[i]] = slot[!opposed];
        }
    }
    return groups;
}

static void group_corners(void *context, size_t begin, size_t end, int worker) {
    const SmoothingJob *smoother = context;
    for (size_t vertex = begin; vertex < end; vertex++) {
        const uint32_t *corners = smoother->corners + smoother->starts[vertex];
        const uint32_t count = smoother->starts[vertex + 1] - smoother->starts[vertex];
        /* Most vertices have every triangle close to the first, and so no sharp edge at all. */
        bool gentle = true;
        for (uint32_t i = 0; i < count; i++) {
            gentle &= vec3_dot(vec3_at(smoother->faces, corners[0] / 3),
                               vec3_at(smoother->faces, corners[i] / 3)) > COSINE_OF_HALF_SHARP;
            smoother->set->of_corner[corners[i]] = 0;
            smoother->twins[corners[i]] = UINT32_MAX;
        }
        smoother->firsts[vertex] =
            gentle ? count > 0 : group_by_edges(smoother, corners, count, worker);
    }
}

/* Weighting by angle makes a normal independent of how a polygon was cut into triangles. The
 * polynomial is within a degree of the arc cosine. */
static double corner_angle(const SmoothingJob *smoother, size_t vertex, uint32_t corner) {
    const double *positions = smoother->model->positions;
    const Vec3 a =
        vec3_sub(vec3_at(positions, neighbour(smoother, corner, 1)), vec3_at(positions, vertex));
    const Vec3 b =
        vec3_sub(vec3_at(positions, neighbour(smoother, corner, 2)), vec3_at(positions, vertex));
    const double cosine = real_clamp(vec3_dot(a, b) / sqrt(vec3_dot(a, a) * vec3_dot(b, b)), -1, 1);
    const double acute = sqrt(1 - fabs(cosine)) * (PI / 2 - 0.168 * fabs(cosine));
    return cosine < 0 ? PI - acute : acute;
}

static void sum_groups(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SmoothingJob *smoother = context;
    NormalSet *set = smoother->set;
    for (size_t vertex = begin; vertex < end; vertex++) {
        const uint32_t first = smoother->firsts[vertex];
        for (uint32_t i = smoother->starts[vertex]; i < smoother->starts[vertex + 1]; i++) {
            const uint32_t corner = smoother->corners[i], own = set->of_corner[corner] += first;
            const Vec3 share = vec3_scale(vec3_at(smoother->faces, corner / 3),
                                          corner_angle(smoother, vertex, corner));
            vec3_put(set->directions, own, vec3_add(vec3_at(set->directions, own), share));
            if (smoother->twins[corner] != UINT32_MAX) {
                const uint32_t twin = first + smoother->twins[corner];
                vec3_put(set->directions, twin, vec3_sub(vec3_at(set->directions, twin), share));
            }
        }
        for (uint32_t i = first; i < smoother->firsts[vertex + 1]; i++) {
            vec3_put(set->directions, i, vec3_unit(vec3_at(set->directions, i)));
            set->vertex_of[i] = (uint32_t)vertex;
        }
    }
}

static bool smooth(SmoothingJob *smoother, Pool *pool) {
    const size_t vertices = smoother->model->vertex_count;
    pool_for(pool, smoother->model->counts[TRIANGLES], VERTICES_PER_TASK, find_faces, smoother);
    list_corners(smoother);
    smoother->members =
        memory_array((size_t)pool_size(pool) * smoother->valence, sizeof(FanTriangle));
    smoother->fan_edges =
        memory_array((size_t)pool_size(pool) * smoother->valence, 2 * sizeof(FanEdge));
    if (smoother->members == NULL || smoother->fan_edges == NULL)
        return false;
    pool_for(pool, vertices, VERTICES_PER_TASK, group_corners, smoother);
    uint32_t total = 0;
    for (size_t vertex = 0; vertex < vertices; vertex++) {
        const uint32_t count = smoother->firsts[vertex];
        smoother->firsts[vertex] = total;
        total += count;
    }
    smoother->firsts[vertices] = total;
    if (!allocate_normals(smoother->set, total))
        return false;
    pool_for(pool, vertices, VERTICES_PER_TASK, sum_groups, smoother);
    return true;
}

bool normals_smooth(NormalSet *set, const Model *model, Pool *pool) {
    const size_t corners = 3 * model->counts[TRIANGLES];
    if (corners >= UINT32_MAX)
        return normals_flat(set, model);
    set->of_corner = memory_array(corners, sizeof(uint32_t));
    SmoothingJob smoother = {.model = model,
                             .set = set,
                             .faces = memory_array(corners, sizeof(double)),
                             .starts = memory_zeroed(model->vertex_count + 1, sizeof(uint32_t)),
                             .corners = memory_array(corners, sizeof(uint32_t)),
                             .firsts = memory_array(model->vertex_count + 1, sizeof(uint32_t)),
                             .twins = memory_array(corners, sizeof(uint32_t))};
    const bool ok = set->of_corner && smoother.faces && smoother.starts && smoother.corners &&
                    smoother.firsts && smoother.twins && smooth(&smoother, pool);
    free(smoother.faces);
    free(smoother.starts);
    free(smoother.corners);
    free(smoother.firsts);
    free(smoother.twins);
    free(smoother.members);
    free(smoother.fan_edges);
    return ok;
}

void normals_free(NormalSet *set) {
    free(set->directions);
    free(set->of_corner);
    free(set->vertex_of);
    *set = (NormalSet){0};
}
