/* Around each vertex, the triangles that meet at gentle edges form a group and share a normal.
 * Two neighbours that are wound against each other are still grouped, but with opposite signs. */
#include "filter/normals/creases.h"

#include "base/buffer.h"
#include "base/ids.h"
#include "filter/normals/facets.h"

#include <string.h>

enum { FANS_PER_TASK = 1024, CORNERS_PER_TASK = 1 << 17, CORNERS_PER_BATCH = 128 };
enum { MOST_SHARING_AN_EDGE = 8, FEW_EDGES = 48 };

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

/* The triangles round one marked vertex. */
typedef struct {
    uint32_t vertex, first, count; /* its corners are `count` of the job's, from `first` */
    uint32_t groups;
} Fan;

/* One worker's room for a batch of fans, or for the largest. */
typedef struct {
    uint32_t *triangles;
    Facet *facets;
    FanTriangle *members;
    FanEdge *edges;
} FanRoom;

/* What a task has found: the normals of each fan's groups but the first. */
typedef struct {
    Buffer normals;
    size_t first; /* their place in the set */
} ExtraNormals;

typedef struct {
    uint32_t corner;
    uint32_t group; /* at its vertex */
} FanCorner;

typedef struct {
    const TriangleSet *surface;
    NormalSet *set;
    const bool *is_marked;
    FacetKernel *measure;
    Ids *found; /* the marked corners of each task */
    Fan *fans;
    FanCorner *corners;
    size_t fan_count, valence; /* the most corners in any fan or batch */
    ExtraNormals *extras;      /* of each task */
    FanRoom rooms;             /* those of all the workers, one after another */
} CreaseJob;

static void find_marked_corners(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CreaseJob *job = context;
    const uint32_t *ids = job->surface->corners;
    Ids found = {0};
    memcpy(job->set->of_corner + begin, ids + begin, (end - begin) * sizeof *ids);
    for (size_t i = begin; i < end; i++)
        if (job->is_marked[ids[i]])
            ids_add(&found, (uint32_t)i);
    job->found[begin / CORNERS_PER_TASK] = found;
}

/* A counting sort by vertex. Meanwhile `vertex_of` has the number of each marked vertex's fan. */
static bool list_fans(CreaseJob *job, size_t tasks) {
    const uint32_t *ids = job->surface->corners;
    uint32_t *fan_of = job->set->vertex_of, total = 0;
    for (size_t vertex = 0; vertex < job->surface->vertex_count; vertex++) {
        fan_of[vertex] = (uint32_t)job->fan_count;
        job->fan_count += job->is_marked[vertex];
    }
    if ((job->fans = memory_zeroed(job->fan_count, sizeof(Fan))) == NULL)
        return false;
    for (const Ids *found = job->found; found < job->found + tasks; found++) {
        if (found->failed)
            return false;
        for (size_t i = 0; i < found->count; i++)
            job->fans[fan_of[ids[found->items[i]]]].count++;
    }
    for (Fan *fan = job->fans; fan < job->fans + job->fan_count; fan++) {
        job->valence = size_max(job->valence, fan->count);
        fan->first = total += fan->count;
    }
    if ((job->corners = memory_array(total, sizeof(FanCorner))) == NULL)
        return false;
    for (size_t task = tasks; task-- > 0;) {
        for (size_t i = job->found[task].count; i-- > 0;) {
            const uint32_t corner = job->found[task].items[i];
            Fan *fan = &job->fans[fan_of[ids[corner]]];
            fan->vertex = ids[corner];
            job->corners[--fan->first].corner = corner;
        }
    }
    return true;
}

static uint32_t neighbour(const TriangleSet *surface, uint32_t corner, uint32_t steps) {
    return surface->corners[corner - corner % 3 + (corner + steps) % 3];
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

static void join_if_gentle(const FanRoom *room, FanEdge a, FanEdge b) {
    FanTriangle *members = room->members;
    const bool against = a.outgoing == b.outgoing;
    const double cosine = vec3_dot(room->facets[a.member].normal, room->facets[b.member].normal);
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

static void sort_fan_edges(FanEdge *edges, size_t count) {
    if (count > FEW_EDGES) {
        qsort(edges, count, sizeof *edges, compare_fan_edges);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const FanEdge edge = edges[i];
        size_t place = i;
        for (; place > 0 && compare_fan_edges(&edges[place - 1], &edge) > 0; place--)
            edges[place] = edges[place - 1];
        edges[place] = edge;
    }
}

/* Numbers the groups of one fan from 0, and returns how many there are. */
static uint32_t group_by_edges(const TriangleSet *surface, const FanRoom *room, FanCorner *corners,
                               uint32_t count) {
    FanEdge *edges = room->edges;
    for (uint32_t i = 0; i < count; i++) {
        room->members[i] = (FanTriangle){i, false, {UINT32_MAX, UINT32_MAX}};
        edges[i] = (FanEdge){neighbour(surface, corners[i].corner, 1), i, true};
        edges[count + i] = (FanEdge){neighbour(surface, corners[i].corner, 2), i, false};
    }
    sort_fan_edges(edges, 2 * (size_t)count);
    for (size_t i = 1; i < 2 * (size_t)count; i++)
        for (size_t back = 1;
             back <= size_min(i, MOST_SHARING_AN_EDGE) && edges[i - back].to == edges[i].to; back++)
            join_if_gentle(room, edges[i - back], edges[i]);
    uint32_t groups = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool opposed = false;
        const uint32_t root = find_root(room->members, i, &opposed);
        uint32_t *slot = &room->members[root].slot[opposed];
        corners[i].group = *slot = *slot == UINT32_MAX ? groups++ : *slot;
    }
    return groups;
}

/* The first group's normal takes the place of the vertex's own. */
static void sum_groups(const CreaseJob *job, const Fan *fan, const FanRoom *room, Buffer *extra) {
    const size_t size = (fan->groups - 1) * sizeof(double[3]);
    if (buffer_room(extra, size) == NULL)
        return;
    double *own = job->set->directions + 3 * (size_t)fan->vertex,
           *others = (double *)buffer_items(extra) + extra->size / sizeof(double);
    extra->size += size;
    vec3_put(own, 0, (Vec3){0, 0, 0});
    memset(others, 0, size);
    for (uint32_t i = 0; i < fan->count; i++) {
        const Vec3 share =
            vec3_scale(room->facets[i].normal,
                       room->facets[i].angles[job->corners[fan->first + i].corner % 3]);
        bool opposed = false;
        const uint32_t *slots = room->members[find_root(room->members, i, &opposed)].slot;
        for (int side = 0; side < 2; side++) {
            if (slots[side] == UINT32_MAX)
                continue;
            double *sum = slots[side] == 0 ? own : others + 3 * (size_t)(slots[side] - 1);
            vec3_put(sum, 0, (side == opposed ? vec3_add : vec3_sub)(vec3_at(sum, 0), share));
        }
    }
    vec3_put(own, 0, vec3_unit(vec3_at(own, 0)));
    for (size_t i = 0; i + 1 < fan->groups; i++)
        vec3_put(others, i, vec3_unit(vec3_at(others, i)));
}

/* A fan of one group keeps the normal that it was first given. */
static void group_fans(void *context, size_t begin, size_t end, int worker) {
    const CreaseJob *job = context;
    const size_t start = (size_t)worker * job->valence;
    FanRoom room = {job->rooms.triangles + start, NULL, job->rooms.members + start,
                    job->rooms.edges + 2 * start};
    Buffer extra = {0};
    for (Fan *fan = job->fans + begin, *stop = fan; fan < job->fans + end;) {
        size_t count = 0;
        for (; stop < job->fans + end && count + stop->count <= job->valence; stop++)
            for (size_t i = 0; i < stop->count; i++)
                room.triangles[count++] = job->corners[stop->first + i].corner / 3;
        job->measure(job->surface, room.triangles, count, room.facets = job->rooms.facets + start);
        for (; fan < stop; room.facets += fan++->count)
            if ((fan->groups = group_by_edges(job->surface, &room, job->corners + fan->first,
                                              fan->count)) > 1)
                sum_groups(job, fan, &room, &extra);
    }
    job->extras[begin / FANS_PER_TASK].normals = extra;
}

static void number_groups(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CreaseJob *job = context;
    const ExtraNormals *extra = &job->extras[begin / FANS_PER_TASK];
    NormalSet *set = job->set;
    uint32_t next = (uint32_t)extra->first;
    if (extra->normals.size > 0)
        memcpy(set->directions + 3 * extra->first, extra->normals.bytes, extra->normals.size);
    for (const Fan *fan = job->fans + begin; fan < job->fans + end; fan++) {
        for (const FanCorner *at = job->corners + fan->first;
             at < job->corners + fan->first + fan->count; at++)
            set->of_corner[at->corner] = at->group == 0 ? fan->vertex : next + at->group - 1;
        for (uint32_t group = 1; group < fan->groups; group++)
            set->vertex_of[next++] = fan->vertex;
    }
}

static bool split_fans(CreaseJob *job, Pool *pool) {
    NormalSet *set = job->set;
    job->valence = size_max(job->valence, CORNERS_PER_BATCH);
    const size_t room = (size_t)pool_size(pool) * job->valence,
                 tasks = job->fan_count / FANS_PER_TASK + 1;
    job->rooms =
        (FanRoom){memory_array(room, sizeof(uint32_t)), memory_array(room, sizeof(Facet)),
                  memory_array(room, sizeof(FanTriangle)), memory_array(room, 2 * sizeof(FanEdge))};
    job->extras = memory_zeroed(tasks, sizeof(ExtraNormals));
    bool ok = job->rooms.triangles && job->rooms.facets && job->rooms.members && job->rooms.edges &&
              job->extras;
    pool_for(pool, ok ? job->fan_count : 0, FANS_PER_TASK, group_fans, job);
    for (size_t vertex = 0; vertex < set->count; vertex++)
        set->vertex_of[vertex] = (uint32_t)vertex;
    for (size_t task = 0; ok && task < tasks; task++) {
        job->extras[task].first = set->count;
        set->count += job->extras[task].normals.size / (3 * sizeof(double));
        ok = !job->extras[task].normals.failed;
    }
    ok = ok && memory_resize(&set->directions, set->count, 3 * sizeof(double)) &&
         memory_resize(&set->vertex_of, set->count, sizeof(uint32_t));
    pool_for(pool, ok ? job->fan_count : 0, FANS_PER_TASK, number_groups, job);
    for (size_t task = 0; job->extras != NULL && task < tasks; task++)
        buffer_free(&job->extras[task].normals);
    free(job->extras);
    return ok;
}

bool creases_split(NormalSet *set, const TriangleSet *surface, const bool *is_marked, Pool *pool) {
    const size_t corners = 3 * surface->count,
                 tasks = (corners + CORNERS_PER_TASK - 1) / CORNERS_PER_TASK;
    CreaseJob job = {.surface = surface,
                     .set = set,
                     .is_marked = is_marked,
                     .measure = KERNEL_CHOOSE(measure_facets),
                     .found = memory_zeroed(tasks, sizeof(Ids))};
    set->of_corner = memory_array(corners, sizeof(uint32_t));
    set->vertex_of = memory_array(set->count, sizeof(uint32_t));
    bool ok = job.found != NULL && set->of_corner != NULL && set->vertex_of != NULL;
    pool_for(pool, ok ? corners : 0, CORNERS_PER_TASK, find_marked_corners, &job);
    ok = ok && list_fans(&job, tasks);
    for (size_t task = 0; job.found != NULL && task < tasks; task++)
        ids_free(&job.found[task]);
    ok = ok && split_fans(&job, pool);
    free(job.found);
    free(job.fans);
    free(job.corners);
    free(job.rooms.triangles);
    free(job.rooms.facets);
    free(job.rooms.members);
    free(job.rooms.edges);
    return ok;
}
