/* Two faces agree if they run along their common edge in opposite directions. */
#include "mesh/polyhedron.h"

#include "base/memory.h"
#include "mesh/faces.h"

typedef struct {
    uint32_t low, high; /* its ends */
    uint32_t face;      /* the place of the face's size in the entries */
    bool rising;        /* the face runs from the low end to the high one */
} HalfEdge;

/* If all faces agree, each edge is walked once each way, and its two hashes cancel. */
static bool faces_agree(const uint32_t *entries, uint32_t size) {
    uint64_t sum = 0;
    for (uint32_t at = 1; at < size; at += 1 + entries[at]) {
        const uint32_t *ids = entries + at + 1;
        for (uint32_t i = 0, before = entries[at] - 1; i < entries[at]; before = i++)
            sum += scramble((uint64_t)ids[before] << 32 | ids[i]) -
                   scramble((uint64_t)ids[i] << 32 | ids[before]);
    }
    return sum == 0;
}

static int compare_half_edges(const void *first, const void *second) {
    const HalfEdge *a = first, *b = second;
    if (a->low != b->low)
        return a->low < b->low ? -1 : 1;
    if (a->high != b->high)
        return a->high < b->high ? -1 : 1;
    return (a->face > b->face) - (a->face < b->face);
}

static size_t list_half_edges(const uint32_t *entries, uint32_t size, HalfEdge *edges) {
    size_t count = 0;
    for (uint32_t at = 1; at < size; at += 1 + entries[at]) {
        const uint32_t *ids = entries + at + 1;
        for (uint32_t i = 0, before = entries[at] - 1; i < entries[at]; before = i++) {
            const uint32_t from = ids[before], to = ids[i];
            if (from != to)
                edges[count++] =
                    (HalfEdge){from < to ? from : to, from < to ? to : from, at, from < to};
        }
    }
    qsort(edges, count, sizeof *edges, compare_half_edges);
    return count;
}

/* The faces form a union-find forest, in which `turned` says whether one disagrees with its parent.
 * Gives the root, and whether the face disagrees with that. */
static uint32_t find_root(uint32_t *parents, uint8_t *turned, uint32_t face, bool *disagrees) {
    for (*disagrees = false; parents[face] != face; face = parents[face]) {
        turned[face] ^= turned[parents[face]]; /* shortens the path as it goes */
        parents[face] = parents[parents[face]];
        *disagrees ^= turned[face];
    }
    return face;
}

static void join_faces(uint32_t *parents, uint8_t *turned, HalfEdge a, HalfEdge b) {
    bool a_turned = false, b_turned = false;
    const uint32_t a_root = find_root(parents, turned, a.face, &a_turned);
    const uint32_t b_root = find_root(parents, turned, b.face, &b_turned);
    if (a_root == b_root)
        return;
    const uint32_t later = a_root > b_root ? a_root : b_root;
    parents[later] = a_root + b_root - later;
    turned[later] = a_turned ^ b_turned ^ (a.rising == b.rising);
}

bool polyhedron_orient(const uint32_t *entries, uint32_t size, uint8_t **turned) {
    *turned = NULL;
    if (faces_agree(entries, size))
        return true;
    HalfEdge *edges = memory_array(size, sizeof *edges);
    uint32_t *parents = memory_array(size, sizeof *parents);
    *turned = edges && parents ? memory_zeroed(size, 1) : NULL;
    if (*turned != NULL) {
        for (uint32_t i = 0; i < size; i++)
            parents[i] = i;
        const size_t count = list_half_edges(entries, size, edges);
        for (size_t i = 1; i < count; i++)
            if (edges[i].low == edges[i - 1].low && edges[i].high == edges[i - 1].high)
                join_faces(parents, *turned, edges[i - 1], edges[i]);
        /* A parent comes before its children, so its flag is final when they are reached. */
        for (uint32_t i = 0; i < size; i++)
            (*turned)[i] ^= (*turned)[parents[i]];
    }
    free(edges);
    free(parents);
    return *turned != NULL;
}
