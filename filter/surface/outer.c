/* An outer face is one that occurs exactly once.
 *
 * Each face gets a 64-bit hash that ignores the order of its corners, and is bucketed on its lowest
 * point id. A bucket is only the exclusive-or of its hashes, which is zero if they all come in
 * pairs. So one pass with no sorting and no list of faces clears the whole interior, and only the
 * faces in the other buckets go into a table of signatures. Two faces are mistaken for each other
 * with a chance of about 2^-62. */
#include "filter/surface/outer.h"

#include "base/buffer.h"
#include "base/kernel.h"
#include "base/memory.h"
#include "filter/surface/grid.h"
#include "mesh/faces.h"

enum { MOST_PARTS = 4, CELLS_PER_TASK = 1 << 15, LOOK_AHEAD = 16 };

/* Its loops count the listed cells, from `first`. */
typedef struct {
    const Mesh *mesh;
    const uint32_t *same_as;
    size_t first, count;
    size_t parts, cells_per_part;
    uint64_t *buckets;  /* a set for each part, one after another */
    uint8_t *unpaired;  /* for each point: its bucket has a face without a twin */
    uint8_t *uses;      /* for each point: by how many cells, up to 2; NULL if not counted */
    Buffer *candidates; /* the OuterFace of each task, and then of the grid */
    size_t list_count;
} FaceMatcher;

/* A face's hash is the product of its corners' factors, which are odd. */
ALWAYS_INLINE uint64_t factor_of(uint32_t id) {
    const uint64_t bits = ((uint64_t)id + 1) * 0x9E3779B97F4A7C15;
    return (bits ^ bits >> 29) | 1;
}

/* The commonest cell by far, with each corner hashed once. False if it has collapsed. */
ALWAYS_INLINE bool fold_tetra(const uint32_t *ids, const uint32_t *same_as, uint64_t *buckets) {
    const uint32_t a = welded_id(same_as, ids[0]), b = welded_id(same_as, ids[1]);
    const uint32_t c = welded_id(same_as, ids[2]), d = welded_id(same_as, ids[3]);
    if (a == b || a == c || a == d || b == c || b == d || c == d)
        return false;
    const uint64_t ha = factor_of(a), hb = factor_of(b), hc = factor_of(c), hd = factor_of(d);
    const size_t ab = size_min(a, b), cd = size_min(c, d);
    buckets[size_min(ab, c)] ^= ha * hb * hc;
    buckets[size_min(ab, d)] ^= ha * hb * hd;
    buckets[size_min(cd, a)] ^= hc * hd * ha;
    buckets[size_min(cd, b)] ^= hc * hd * hb;
    return true;
}

/* A wedge or a hexahedron: a base of `sides` corners, and a top. False if an edge has collapsed. */
ALWAYS_INLINE bool fold_prism(const uint32_t *entries, uint32_t sides, const uint32_t *same_as,
                              uint64_t *buckets) {
    uint64_t uprights[4], base = 1, top = 1;
    uint32_t lowest[4], base_lowest = UINT32_MAX, top_lowest = UINT32_MAX;
    uint32_t before[2] = {welded_id(same_as, entries[sides - 1]),
                          welded_id(same_as, entries[2 * sides - 1])};
#pragma GCC unroll 4
    for (uint32_t i = 0; i < sides; i++) {
        const uint32_t below = welded_id(same_as, entries[i]),
                       above = welded_id(same_as, entries[sides + i]);
        if (below == above || below == before[0] || above == before[1])
            return false;
        before[0] = below, before[1] = above;
        uprights[i] = factor_of(below) * factor_of(above);
        lowest[i] = below < above ? below : above;
        base *= factor_of(below), base_lowest = below < base_lowest ? below : base_lowest;
        top *= factor_of(above), top_lowest = above < top_lowest ? above : top_lowest;
    }
#pragma GCC unroll 4
    for (uint32_t i = 0; i < sides; i++)
        buckets[size_min(lowest[i], lowest[(i + 1) % sides])] ^=
            uprights[i] * uprights[(i + 1) % sides];
    buckets[base_lowest] ^= base;
    buckets[top_lowest] ^= top;
    return true;
}

/* Only corners count, so a quadratic cell folds as a linear one. False for any other cell. */
ALWAYS_INLINE bool fold_common(Cell cell, const uint32_t *same_as, uint64_t *buckets) {
    if ((cell.type == CELL_TETRA && cell.size == 4) ||
        (cell.type == CELL_TETRA_10 && cell.size == 10))
        return fold_tetra(cell.entries, same_as, buckets);
    if (cell.type == CELL_HEXAHEDRON && cell.size == 8)
        return fold_prism(cell.entries, 4, same_as, buckets);
    return cell.type == CELL_WEDGE && cell.size == 6 &&
           fold_prism(cell.entries, 3, same_as, buckets);
}

/* As in face_signature, a repeated corner counts once, and a face that has collapsed not at all. */
static void fold_any(Cell cell, const uint32_t *same_as, uint64_t *buckets) {
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        uint64_t product = 1;
        uint32_t lowest = UINT32_MAX, distinct = 0,
                 before = faces.corners > 0 ? welded_id(same_as, faces.ids[faces.corners - 1]) : 0;
        for (uint32_t i = 0; i < faces.corners; i++) {
            const uint32_t id = welded_id(same_as, faces.ids[i]);
            lowest = id < lowest ? id : lowest;
            if (id != before)
                product *= factor_of(id), distinct++;
            before = id;
        }
        if (distinct >= 3)
            buckets[lowest] ^= product;
    }
}

static void fold_faces(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const FaceMatcher matcher = *(const FaceMatcher *)context;
    const uint8_t *hidden = matcher.mesh->hidden;
    const size_t points = matcher.mesh->point_count;
    uint64_t *buckets = matcher.buckets + begin / matcher.cells_per_part * points;
    memset(buckets, 0, points * sizeof *buckets);
    for (size_t at = matcher.first + begin; at < matcher.first + end;) {
        const CellList list = *mesh_list_of(matcher.mesh, at);
        for (const size_t stop = size_min(matcher.first + end, list.first + list.count); at < stop;
             at++) {
            const Cell cell = cell_list_at(&list, at - list.first);
            if ((hidden == NULL || !hidden[at]) &&
                !(matcher.same_as ? fold_common(cell, matcher.same_as, buckets)
                                  : fold_common(cell, NULL, buckets)))
                fold_any(cell, matcher.same_as, buckets);
        }
    }
}

static void mark_unpaired(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const FaceMatcher matcher = *(const FaceMatcher *)context;
    const size_t points = matcher.mesh->point_count;
    for (size_t point = begin; point < end; point++) {
        const uint64_t *bucket = matcher.buckets + welded_id(matcher.same_as, (uint32_t)point);
        uint64_t left = *bucket;
        for (size_t part = 1; part < matcher.parts; part++)
            left ^= bucket[part * points];
        matcher.unpaired[point] = left != 0;
    }
}

static bool find_unpaired(FaceMatcher *matcher, Pool *pool) {
    const size_t points = matcher->mesh->point_count;
    matcher->cells_per_part = size_max(
        matcher->count / size_min((size_t)pool_size(pool), MOST_PARTS) + 1, CELLS_PER_TASK);
    matcher->parts = (matcher->count + matcher->cells_per_part - 1) / matcher->cells_per_part;
    matcher->buckets = memory_array(matcher->parts * points, sizeof *matcher->buckets);
    matcher->unpaired = memory_array(points, 1);
    const bool ok = matcher->buckets != NULL && matcher->unpaired != NULL;
    if (ok && matcher->parts > 0) {
        pool_for(pool, matcher->count, matcher->cells_per_part, fold_faces, matcher);
        pool_for(pool, points, CELLS_PER_TASK, mark_unpaired, matcher);
    }
    free(matcher->buckets);
    return ok;
}

/* Cells that have points of their own have no neighbours, and need no table. */
static bool count_uses(FaceMatcher *matcher) {
    const Mesh *mesh = matcher->mesh;
    if (matcher->same_as != NULL || mesh->point_count < 3 * matcher->count)
        return true;
    uint8_t *uses = matcher->uses = memory_zeroed(mesh->point_count, 1);
    for (const CellList *list = mesh->lists; uses != NULL && list < mesh->lists + mesh->list_count;
         list++) {
        for (size_t i = 0; i < list->count; i++) {
            const Cell cell = cell_list_at(list, i);
            uint32_t id = 0;
            for (CellCursor at = {0};
                 !mesh_hides(mesh, list->first + i) && cell_next_point(cell, &at, &id);)
                uses[id] = (uint8_t)(uses[id] == 0 ? 1 : 2);
        }
    }
    return uses != NULL;
}

static bool stands_alone(const FaceMatcher *matcher, Cell cell) {
    bool is_alone = matcher->uses != NULL && cell_types[cell.type].form == FORM_SOLID &&
                    cell.size == cell_types[cell.type].nodes;
    for (uint32_t i = 0; is_alone && i < cell.size; i++)
        is_alone = matcher->uses[cell.entries[i]] == 1;
    return is_alone;
}

/* A polyhedron's counts pass for points here, which at worst costs a closer look. */
ALWAYS_INLINE bool has_unpaired_point(const FaceMatcher *matcher, Cell cell) {
    const size_t last = matcher->mesh->point_count - 1;
    if (matcher->unpaired == NULL)
        return true;
    if (cell.type != CELL_POLYHEDRON)
        return cell_join_flags(cell, matcher->unpaired);
    uint8_t any = 0;
    for (uint32_t i = 2; i < cell.size; i++)
        any |= matcher->unpaired[size_min(cell.entries[i], last)];
    return any;
}

static void add_candidate(Buffer *list, const FaceMatcher *matcher, const FaceWalker *faces,
                          OuterFace face) {
    uint32_t lowest = UINT32_MAX;
    for (uint32_t i = 0; i < faces->corners; i++)
        lowest = (uint32_t)size_min(welded_id(matcher->same_as, faces->ids[i]), lowest);
    if (faces->corners == 0 || (matcher->unpaired != NULL && !matcher->unpaired[lowest]))
        return;
    face.signature = face_signature(faces->ids, faces->corners, matcher->same_as, &lowest);
    if (face.signature != 0)
        buffer_append(list, &face, sizeof face);
}

static void list_candidates(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const FaceMatcher matcher = *(const FaceMatcher *)context;
    Buffer found = {0};
    FaceWalker faces = {0};
    for (size_t at = matcher.first + begin; at < matcher.first + end;) {
        const CellList list = *mesh_list_of(matcher.mesh, at);
        for (const size_t stop = size_min(matcher.first + end, list.first + list.count); at < stop;
             at++) {
            const Cell cell = cell_list_at(&list, at - list.first);
            if (mesh_hides(matcher.mesh, at) || !has_unpaired_point(&matcher, cell))
                continue;
            if (stands_alone(&matcher, cell)) {
                buffer_append(&found, &(OuterFace){0, (uint32_t)at, ALL_FACES}, sizeof(OuterFace));
                continue;
            }
            faces_begin(&faces, cell);
            for (uint32_t next = faces.next; faces_next(&faces); next = faces.next)
                add_candidate(&found, &matcher, &faces, (OuterFace){0, (uint32_t)at, next});
        }
    }
    matcher.candidates[begin / CELLS_PER_TASK] = found;
}

/* Where a clip has put listed cells in the place of some of a grid's, the two kinds share faces. */
static void list_grid_candidates(const FaceMatcher *matcher, Buffer *found) {
    Ids exposed = grid_exposed_faces(matcher->mesh);
    found->failed |= exposed.failed;
    for (size_t i = 0; !exposed.failed && i < exposed.count; i += 2) {
        uint32_t room[8];
        FaceWalker faces;
        faces_begin(&faces, mesh_cell(matcher->mesh, exposed.items[i], room));
        faces.next = exposed.items[i + 1];
        if (faces_next(&faces))
            add_candidate(found, matcher, &faces,
                          (OuterFace){0, exposed.items[i], exposed.items[i + 1]});
    }
    ids_free(&exposed);
}

/* Puts the lists of all the tasks in one, and frees them. */
static bool join_candidates(const FaceMatcher *matcher, OuterFaces *outer) {
    size_t bytes = 0;
    bool ok = true;
    for (const Buffer *list = matcher->candidates; list < matcher->candidates + matcher->list_count;
         list++)
        bytes += list->size, ok &= !list->failed;
    outer->items = ok ? memory_array(bytes, 1) : NULL;
    for (Buffer *list = matcher->candidates; list < matcher->candidates + matcher->list_count;
         list++) {
        if (outer->items != NULL && list->size > 0)
            memcpy(outer->items + outer->count, list->bytes, list->size);
        outer->count += list->size / sizeof(OuterFace);
        buffer_free(list);
    }
    return outer->items != NULL;
}

/* The slots lie anywhere in memory, so each look-up starts to fetch that of a later one. */
static uint64_t *table_slot(uint64_t *table, size_t mask, const OuterFaces *faces, size_t index) {
    const uint64_t signature = faces->items[index].signature;
    __builtin_prefetch(
        &table[faces->items[size_min(index + LOOK_AHEAD, faces->count - 1)].signature >> 8 & mask]);
    size_t slot = signature >> 8 & mask;
    while (table[slot] != 0 && (table[slot] & ~UINT64_C(1)) != signature)
        slot = (slot + 1) & mask;
    return &table[slot];
}

static bool drop_repeated(OuterFaces *faces) {
    size_t slots = 16, kept = 0, signed_faces = 0;
    for (size_t i = 0; i < faces->count; i++)
        signed_faces += faces->items[i].next != ALL_FACES;
    while (slots < 2 * signed_faces)
        slots *= 2;
    uint64_t *table = memory_zeroed(slots, sizeof *table);
    if (table == NULL)
        return false;
    for (size_t i = 0; i < faces->count; i++) {
        if (faces->items[i].next == ALL_FACES)
            continue;
        uint64_t *slot = table_slot(table, slots - 1, faces, i);
        *slot = faces->items[i].signature | (*slot != 0);
    }
    for (size_t i = 0; i < faces->count; i++)
        if (faces->items[i].next == ALL_FACES || !(*table_slot(table, slots - 1, faces, i) & 1))
            faces->items[kept++] = faces->items[i];
    faces->count = kept;
    free(table);
    return true;
}

bool outer_faces_find(OuterFaces *outer, const Mesh *mesh, const uint32_t *same_as, Pool *pool) {
    const size_t first = mesh_grid_cell_count(mesh), cells = mesh->cell_count - first,
                 tasks = (cells + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
    FaceMatcher matcher = {.mesh = mesh,
                           .same_as = same_as,
                           .first = first,
                           .count = cells,
                           .candidates = memory_zeroed(tasks + 1, sizeof(Buffer)),
                           .list_count = tasks + 1};
    *outer = (OuterFaces){0};
    /* The few cells that are listed beside a grid all lie on its boundary. */
    bool ok = matcher.candidates != NULL &&
              (first > 0 || (find_unpaired(&matcher, pool) && count_uses(&matcher)));
    pool_for(pool, ok ? cells : 0, CELLS_PER_TASK, list_candidates, &matcher);
    if (ok && first > 0)
        list_grid_candidates(&matcher, &matcher.candidates[tasks]);
    ok = ok && join_candidates(&matcher, outer) && drop_repeated(outer);
    free(matcher.candidates);
    free(matcher.unpaired);
    free(matcher.uses);
    return ok;
}
