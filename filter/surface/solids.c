/* The outer faces of solid cells: those that occur exactly once.
 *
 * Each face gets a 64-bit signature that ignores the order of its corners, and is bucketed on its
 * lowest point id. A bucket is only the exclusive-or of its signatures, which is zero if they all
 * come in pairs. So one pass with no sorting and no list of faces clears the whole interior, and
 * only the faces in the other buckets go into a hash table. Two faces are mistaken for each other
 * with a chance of 2^-63. */
#include "base/memory.h"
#include "filter/surface/builder.h"

#include <string.h>

enum { MOST_PARTS = 4, CELLS_PER_TASK = 1 << 15 };

typedef struct {
    const SurfaceBuilder *builder;
    size_t cells_per_part;
    uint64_t *buckets;      /* a set for each part, one after another */
    uint8_t *unpaired;      /* for each point: its bucket has a face without a twin */
    uint8_t *near_boundary; /* for each cell: it has such a point */
    size_t parts;
    uint64_t *table;
    size_t mask;
} Matcher;

/* The commonest cell by far, with each corner hashed once. False if it has collapsed. */
static inline bool fold_tetra(const uint32_t *ids, uint64_t *buckets) {
    const uint32_t a = ids[0], b = ids[1], c = ids[2], d = ids[3];
    if (a == b || a == c || a == d || b == c || b == d || c == d)
        return false;
    const uint64_t ha = point_hash(a), hb = point_hash(b), hc = point_hash(c), hd = point_hash(d);
    const size_t ab = size_min(a, b), cd = size_min(c, d);
    buckets[size_min(ab, c)] ^= signature_of(ha + hb + hc);
    buckets[size_min(ab, d)] ^= signature_of(ha + hb + hd);
    buckets[size_min(cd, a)] ^= signature_of(ha + hc + hd);
    buckets[size_min(cd, b)] ^= signature_of(hb + hc + hd);
    return true;
}

static void fold_faces(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Matcher *matcher = context;
    const Dataset *dataset = matcher->builder->dataset;
    uint64_t *buckets = matcher->buckets + begin / matcher->cells_per_part * dataset->point_count;
    memset(buckets, 0, dataset->point_count * sizeof *buckets);
    FaceWalker faces = {0};
    for (size_t cell = begin; cell < end; cell++) {
        uint32_t size = 0, lowest = 0;
        const uint32_t *ids = cell_entries(&dataset->cells[0], cell, &size);
        if (builder_hides(matcher->builder, cell) ||
            (dataset->cell_types[cell] == CELL_TETRA && size == 4 && fold_tetra(ids, buckets)))
            continue;
        for (faces_begin(&faces, dataset, cell); faces_next(&faces);) {
            const uint64_t signature = face_signature(&faces, &lowest);
            if (signature != 0)
                buckets[lowest] ^= signature;
        }
    }
}

static void mark_unpaired(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Matcher matcher = *(const Matcher *)context;
    const size_t points = matcher.builder->dataset->point_count;
    for (size_t point = begin; point < end; point++) {
        uint64_t left = 0;
        for (size_t part = 0; part < matcher.parts; part++)
            left ^= matcher.buckets[part * points + point];
        matcher.unpaired[point] = left != 0;
    }
}

static void mark_near_boundary(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Matcher matcher = *(const Matcher *)context;
    const Dataset *dataset = matcher.builder->dataset;
    const CellList list = dataset->cells[0];
    for (size_t cell = begin; cell < end; cell++) {
        uint32_t size = 0;
        const uint32_t *ids = cell_entries(&list, cell, &size);
        uint8_t any =
            dataset->cell_types[cell] == CELL_POLYHEDRON; /* its entries are not all ids */
        for (uint32_t i = any ? size : 0; i < size; i++)
            any |= matcher.unpaired[ids[i]];
        matcher.near_boundary[cell] = any && !builder_hides(matcher.builder, cell);
    }
}

/* How the faces of the cell that is being drawn are brought to look outward. */
typedef struct {
    bool mirrored;   /* its nodes are listed in mirror order */
    uint8_t *turned; /* from polyhedron_orient */
} Winding;

static bool is_turned(const Winding *winding, const FaceWalker *faces) {
    return winding->turned != NULL && winding->turned[faces->ids - 1 - faces->entries];
}

/* Negative for a cell whose faces look inward. */
static double signed_volume(const Dataset *dataset, size_t cell, const Winding *winding,
                            Vec3 apex) {
    double volume = 0;
    FaceWalker faces = {0};
    for (faces_begin(&faces, dataset, cell); faces_next(&faces);) {
        const double sign = is_turned(winding, &faces) ? -1 : 1;
        for (uint32_t i = 2; i < faces.corners; i++) {
            const Vec3 first = dataset_point(dataset, faces.ids[0]);
            volume += sign *
                      vec3_dot(vec3_sub(first, apex),
                               vec3_triangle_normal(first, dataset_point(dataset, faces.ids[i - 1]),
                                                    dataset_point(dataset, faces.ids[i])));
        }
    }
    return volume;
}

static void add_face(SurfaceBuilder *builder, const FaceWalker *faces, size_t cell,
                     Winding *winding, const Covers *covers) {
    const bool first_of_cell = builder->cell != cell;
    if (first_of_cell) {
        builder->cell = (uint32_t)cell;
        free(winding->turned);
        winding->turned = NULL;
        if (faces->shape == NULL)
            builder->failed |= !polyhedron_orient(faces->entries, faces->size, &winding->turned);
        winding->mirrored = signed_volume(builder->dataset, cell, winding,
                                          dataset_point(builder->dataset, faces->ids[0])) < 0;
    }
    builder->reversed = winding->mirrored != is_turned(winding, faces);
    if (covers_add_face(covers, builder, faces))
        return;
    if (cell_types[faces->type].form == FORM_LAGRANGE_SOLID) {
        if (builder_lagrange_face(builder, faces->type, faces->entries, faces->size, &faces->face))
            return;
        builder->misshapen += first_of_cell && faces->size > faces->shape->nodes;
    }
    builder_shape(builder, faces->face.type, faces->ids, faces->nodes);
}

typedef struct {
    uint64_t signature;
    uint32_t cell, next; /* FaceWalker.next before the face was taken */
} CandidateFace;

/* The slots lie anywhere, so each look-up starts fetching that of a later one. */
static uint64_t *table_slot(const Matcher *matcher, const CandidateFace *candidates, size_t index,
                            size_t count) {
    const uint64_t signature = candidates[index].signature;
    __builtin_prefetch(&matcher->table[candidates[size_min(index + 16, count - 1)].signature >> 8 &
                                       matcher->mask]);
    size_t slot = signature >> 8 & matcher->mask;
    while (matcher->table[slot] != 0 && (matcher->table[slot] & ~UINT64_C(1)) != signature)
        slot = (slot + 1) & matcher->mask;
    return &matcher->table[slot];
}

static bool list_candidates(const Matcher *matcher, CandidateFace **candidates, size_t *count) {
    const Dataset *dataset = matcher->builder->dataset;
    size_t capacity = 1;
    for (size_t cell = 0; cell < dataset->cell_count; cell++)
        capacity += (size_t)4 * matcher->near_boundary[cell]; /* enough for tetrahedra */
    if ((*candidates = memory_array(capacity, sizeof **candidates)) == NULL)
        return false;
    FaceWalker faces = {0};
    for (size_t cell = 0; cell < dataset->cell_count; cell++) {
        if (!matcher->near_boundary[cell])
            continue;
        faces_begin(&faces, dataset, cell);
        for (uint32_t next = faces.next, lowest = 0; faces_next(&faces); next = faces.next) {
            const uint64_t signature = face_signature(&faces, &lowest);
            if (signature == 0 || !matcher->unpaired[lowest])
                continue;
            if (!memory_reserve(candidates, &capacity, *count + 1, sizeof **candidates))
                return false;
            (*candidates)[(*count)++] = (CandidateFace){signature, (uint32_t)cell, next};
        }
    }
    return true;
}

static bool add_single_faces(SurfaceBuilder *builder, Matcher *matcher) {
    CandidateFace *candidates = NULL;
    size_t count = 0, slots = 16;
    if (list_candidates(matcher, &candidates, &count)) {
        while (slots < 2 * count)
            slots *= 2;
        matcher->mask = slots - 1;
        matcher->table = memory_zeroed(slots, sizeof *matcher->table);
    }
    for (size_t i = 0; matcher->table != NULL && i < count; i++) {
        uint64_t *slot = table_slot(matcher, candidates, i, count);
        *slot = candidates[i].signature | (*slot != 0);
    }
    const Covers covers = covers_list(builder);
    Winding winding = {0};
    builder->cell = UINT32_MAX;
    for (size_t i = 0; matcher->table != NULL && i < count; i++) {
        if (*table_slot(matcher, candidates, i, count) & 1)
            continue;
        FaceWalker faces;
        faces_begin(&faces, builder->dataset, candidates[i].cell);
        faces.next = candidates[i].next;
        if (faces_next(&faces))
            add_face(builder, &faces, candidates[i].cell, &winding, &covers);
    }
    builder->reversed = false;
    free(covers.items);
    free(winding.turned);
    free(candidates);
    return matcher->table != NULL;
}

void builder_outer_faces(SurfaceBuilder *builder, Pool *pool) {
    const size_t cells = builder->dataset->cell_count, points = builder->dataset->point_count;
    const size_t most_parts = size_min((size_t)pool_size(pool), MOST_PARTS);
    Matcher matcher = {.builder = builder,
                       .cells_per_part = size_max(cells / most_parts + 1, CELLS_PER_TASK)};
    matcher.parts = (cells + matcher.cells_per_part - 1) / matcher.cells_per_part;
    matcher.buckets = memory_array(matcher.parts * points, sizeof *matcher.buckets);
    matcher.unpaired = memory_array(points, 1);
    matcher.near_boundary = memory_array(cells, 1);
    if (matcher.buckets && matcher.unpaired && matcher.near_boundary) {
        pool_for(pool, cells, matcher.cells_per_part, fold_faces, &matcher);
        pool_for(pool, points, CELLS_PER_TASK, mark_unpaired, &matcher);
        pool_for(pool, cells, CELLS_PER_TASK, mark_near_boundary, &matcher);
        builder->failed |= !add_single_faces(builder, &matcher);
    } else {
        builder->failed = true;
    }
    free(matcher.buckets);
    free(matcher.unpaired);
    free(matcher.near_boundary);
    free(matcher.table);
}
