#include "filter/cut/loops.h"

#include "mesh/faces.h"

typedef struct {
    union {
        double place;
        uint64_t key;
    };
    uint32_t index;
} SortedEnd;

static int compare_places(const void *first, const void *second) {
    const SortedEnd *a = first, *b = second;
    return a->place != b->place ? (a->place > b->place) - (a->place < b->place)
                                : (a->index > b->index) - (a->index < b->index);
}

static int compare_keys(const void *first, const void *second) {
    const SortedEnd *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->index > b->index) - (a->index < b->index);
}

static SortedEnd *room_to_sort(LoopFinder *finder, size_t count) {
    return buffer_room(&finder->order, count * sizeof(SortedEnd)) ? buffer_items(&finder->order)
                                                                  : NULL;
}

static Vec3 place_of(const LevelSet *set, Crossing edge) {
    const double inner = level_set_value(set, edge.inner), outer = level_set_value(set, edge.outer);
    const Vec3 from = mesh_point(set->mesh, edge.inner);
    return vec3_step(from, vec3_sub(mesh_point(set->mesh, edge.outer), from),
                     inner / (inner - outer));
}

/* A plane meets a concave polygon along one line, on which the segments follow one another. */
static void pair_along_line(LoopFinder *finder, FaceCrossing *crossings, size_t count) {
    SortedEnd *order = room_to_sort(finder, count);
    if (order == NULL)
        return;
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < count; i++)
        bounds = bounds_add(bounds, place_of(finder->set, crossings[i].edge));
    const Vec3 size = bounds_size(bounds);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : 2 - (size.y >= size.z);
    for (uint32_t i = 0; i < count; i++)
        order[i] = (SortedEnd){{vec3_axis(place_of(finder->set, crossings[i].edge), axis)}, i};
    qsort(order, count, sizeof *order, compare_places);
    for (size_t i = 0; i < count; i += 2)
        if (crossings[order[i].index].is_exit == crossings[order[i + 1].index].is_exit)
            return;
    for (size_t i = 0; i < count; i++)
        crossings[order[i].index].partner = order[i ^ 1].index;
}

size_t loops_cross_face(LoopFinder *finder, const uint32_t *ids, uint32_t size) {
    FaceCrossing *crossings =
        buffer_room(&finder->face, size * sizeof *crossings) ? buffer_items(&finder->face) : NULL;
    if (crossings == NULL || size == 0)
        return 0;
    uint32_t count = 0;
    bool was_inside = loops_is_inside(finder, ids[0]);
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t from = ids[i], to = ids[i + 1 < size ? i + 1 : 0];
        if (loops_is_inside(finder, to) == was_inside)
            continue;
        crossings[count++] =
            (FaceCrossing){.edge = was_inside ? (Crossing){from, to} : (Crossing){to, from},
                           .corner = i,
                           .is_exit = was_inside};
        was_inside = !was_inside;
    }
    /* Each run of outside corners is cut off on its own. */
    for (uint32_t i = 0; i < count; i++)
        crossings[i].partner = (crossings[i].is_exit ? i + 1 : i + count - 1) % count;
    if (count > 2 && finder->set != NULL && finder->set->array == NULL)
        pair_along_line(finder, crossings, count);
    return count;
}

/* Segment k has the ends 2k and 2k + 1. `partner` is the end of another segment on the same edge.
 */
static void add_segments(LoopFinder *finder, size_t count) {
    const FaceCrossing *crossings = buffer_items(&finder->face);
    for (size_t i = 0; i < count; i++) {
        const FaceCrossing ends[2] = {{.edge = crossings[crossings[i].partner].edge},
                                      {.edge = crossings[i].edge}};
        if (crossings[i].is_exit && memcmp(&ends[0].edge, &ends[1].edge, sizeof(Crossing)) != 0)
            buffer_append(&finder->segments, ends, sizeof ends);
    }
}

void loops_cross_solid(LoopFinder *finder, Cell cell) {
    finder->segments.size = finder->loops.size = finder->loop_ends.count = 0;
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);)
        add_segments(finder, loops_cross_face(finder, faces.ids, faces.corners));
    FaceCrossing *ends = buffer_items(&finder->segments);
    const size_t count = finder->segments.size / sizeof *ends;
    SortedEnd *order = room_to_sort(finder, count);
    if (order == NULL)
        return;
    for (uint32_t i = 0; i < count; i++)
        order[i] =
            (SortedEnd){.key = (uint64_t)ends[i].edge.inner << 32 | ends[i].edge.outer, .index = i};
    qsort(order, count, sizeof *order, compare_keys);
    for (size_t i = 0; i < count; i++)
        ends[order[i].index].partner = order[i ^ 1].index;
    for (uint32_t first = 0; first < count; first += 2) {
        if (ends[first].is_used)
            continue;
        for (uint32_t at = first; !ends[at].is_used; at = ends[at ^ 1].partner) {
            ends[at].is_used = ends[at ^ 1].is_used = true;
            buffer_append(&finder->loops, &ends[at].edge, sizeof(Crossing));
        }
        ids_add(&finder->loop_ends, (uint32_t)(finder->loops.size / sizeof(Crossing)));
    }
}

bool loops_finish(LoopFinder *finder) {
    const bool failed = finder->face.failed || finder->segments.failed || finder->order.failed ||
                        finder->loops.failed || finder->loop_ends.failed;
    buffer_free(&finder->face);
    buffer_free(&finder->segments);
    buffer_free(&finder->order);
    buffer_free(&finder->loops);
    ids_free(&finder->loop_ends);
    return failed;
}
