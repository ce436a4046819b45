/* Around each vertex, the triangles that meet at gentle edges form a group and share a normal.
 * Two neighbours that are wound against each other are still grouped, but with opposite signs. */
#include "filter/normals/creases.h"

#include "base/ids.h"
#include "filter/normals/facets.h"

#include <string.h>

enum { FANS_PER_TASK = 1024, CORNERS_PER_TASK = 1 << 17, MOST_SHARING_AN_EDGE = 8, FEW_EDGES = 48 };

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
    uint32_t
        extra; /* its number of groups after the first, and then the index of the second's normal */
} Fan;

/* One worker's room for the largest fan. */
typedef struct {
    uint32_t *triangles;
    Facet *facets;
    FanTriangle *members;
    FanEdge *edges;
} FanRoom;

typedef struct {
    uint32_t corner;
    uint32_t group, twin; /* its group at its vertex, and that group's reverse or UINT32_MAX */
} FanCorner;

typedef struct {
    const TriangleSet *surface;
    NormalSet *set;
    const bool *is_marked;
    FacetKernel *measure;
    Ids *found; /* the marked corners of each task */
    Fan *fans;
    FanCorner *corners;
    size_t fan_count, valence; /* the most corners in any fan */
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

static FanRoom measure_fan(const CreaseJob *job, const Fan *fan, int worker) {
    const size_t start = (size_t)worker * job->valence;
    const FanRoom room = {job->rooms.triangles + start, job->rooms.facets + start,
                          job->rooms.members + start, job->rooms.edges + 2 * start};
    for (size_t i = 0; i < fan->count; i++)
        room.triangles[i] = job->corners[fan->first + i].corner / 3;
    job->measure(job->surface, room.triangles, fan->count, room.facets);
    return room;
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
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < count; i++) {
            bool opposed = false;
            uint32_t *slot = room->members[find_root(room->members, i, &opposed)].slot;
            slot[opposed] = slot[opposed] == UINT32_MAX ? groups++ : slot[opposed];
            corners[i].group = slot[opposed];
            corners[i].twin = slot[!opposed];
        }
    }
    return groups;
}

static void group_fans(void *context, size_t begin, size_t end, int worker) {
    const CreaseJob *job = context;
    for (Fan *fan = job->fans + begin; fan < job->fans + end; fan++) {
        const FanRoom room = measure_fan(job, fan, worker);
        fan->extra = group_by_edges(job->surface, &room, job->corners + fan->first, fan->count) - 1;
    }
}

static uint32_t normal_of_group(const Fan *fan, uint32_t group) {
    return group == 0 ? fan->vertex : fan->extra + group - 1;
}

/* A fan of one group has the normal that it was first given. */
static void sum_groups(void *context, size_t begin, size_t end, int worker) {
    const CreaseJob *job = context;
    NormalSet *set = job->set;
    for (const Fan *fan = job->fans + begin; fan < job->fans + end; fan++) {
        const uint32_t groups =
            1 + (fan + 1 < job->fans + job->fan_count ? fan[1].extra : (uint32_t)set->count) -
            fan->extra;
        if (groups == 1)
            continue;
        const FanRoom room = measure_fan(job, fan, worker);
        for (uint32_t group = 0; group < groups; group++)
            vec3_put(set->directions, normal_of_group(fan, group), (Vec3){0, 0, 0});
        for (uint32_t i = 0; i < fan->count; i++) {
            const FanCorner corner = job->corners[fan->first + i];
            const uint32_t own = set->of_corner[corner.corner] = normal_of_group(fan, corner.group);
            const Vec3 share =
                vec3_scale(room.facets[i].normal, room.facets[i].angles[corner.corner % 3]);
            vec3_put(set->directions, own, vec3_add(vec3_at(set->directions, own), share));
            if (corner.twin != UINT32_MAX) {
                const uint32_t twin = normal_of_group(fan, corner.twin);
                vec3_put(set->directions, twin, vec3_sub(vec3_at(set->directions, twin), share));
            }
        }
        for (uint32_t group = 0; group < groups; group++) {
            const uint32_t i = normal_of_group(fan, group);
            vec3_put(set->directions, i, vec3_unit(vec3_at(set->directions, i)));
            set->vertex_of[i] = fan->vertex;
        }
    }
}

static bool split_fans(CreaseJob *job, Pool *pool) {
    NormalSet *set = job->set;
    const size_t room = (size_t)pool_size(pool) * job->valence;
    job->rooms =
        (FanRoom){memory_array(room, sizeof(uint32_t)), memory_array(room, sizeof(Facet)),
                  memory_array(room, sizeof(FanTriangle)), memory_array(room, 2 * sizeof(FanEdge))};
    if (!job->rooms.triangles || !job->rooms.facets || !job->rooms.members || !job->rooms.edges)
        return false;
    pool_for(pool, job->fan_count, FANS_PER_TASK, group_fans, job);
    for (size_t vertex = 0; vertex < set->count; vertex++)
        set->vertex_of[vertex] = (uint32_t)vertex;
    for (Fan *fan = job->fans; fan < job->fans + job->fan_count; fan++) {
        const size_t first = set->count;
        set->count += fan->extra;
        fan->extra = (uint32_t)first;
    }
    if (!memory_resize(&set->directions, set->count, 3 * sizeof(double)) ||
        !memory_resize(&set->vertex_of, set->count, sizeof(uint32_t)))
        return false;
    pool_for(pool, job->fan_count, FANS_PER_TASK, sum_groups, job);
    return true;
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
