/* An outer face is one that occurs exactly once.
 *
 * Each face gets a 64-bit signature that ignores the order of its corners, and is bucketed on its
 * lowest point id. A bucket is only the exclusive-or of its signatures, which is zero if they all
 * come in pairs. So one pass with no sorting and no list of faces clears the whole interior, and
 * only the faces in the other buckets go into a hash table. Two faces are mistaken for each other
 * with a chance of 2^-63. */
#include "filter/surface/solids.h"

#include "base/kernel.h"
#include "base/memory.h"
#include "filter/surface/grid.h"
#include "filter/surface/lagrange.h"
#include "filter/surface/shapes.h"
#include "filter/surface/tags.h"
#include "mesh/polyhedron.h"

enum { MOST_PARTS = 4, CELLS_PER_TASK = 1 << 15 };

/* Its loops count the listed cells, from `first`. */
typedef struct {
    const Mesh *mesh;
    const uint32_t *same_as;
    size_t first, count;
    size_t parts, cells_per_part;
    uint64_t *buckets;      /* a set for each part, one after another */
    uint8_t *unpaired;      /* for each point: its bucket has a face without a twin */
    uint8_t *near_boundary; /* for each cell: it has such a point */
    uint64_t *table;
    size_t mask;
} FaceMatcher;

static inline Cell listed_cell(const Mesh *mesh, size_t cell) {
    const CellList *list = mesh_list_of(mesh, cell);
    return cell_list_at(list, cell - list->first);
}

/* The commonest cell by far, with each corner hashed once. False if it has collapsed. */
ALWAYS_INLINE bool fold_tetra(const uint32_t *ids, const uint32_t *same_as, uint64_t *buckets) {
    const uint32_t a = welded_id(same_as, ids[0]), b = welded_id(same_as, ids[1]);
    const uint32_t c = welded_id(same_as, ids[2]), d = welded_id(same_as, ids[3]);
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

/* A wedge or a hexahedron: a base of `sides` corners, and a top. False if an edge has collapsed. */
ALWAYS_INLINE bool fold_prism(const uint32_t *entries, uint32_t sides, const uint32_t *same_as,
                              uint64_t *buckets) {
    uint32_t ids[8];
    uint64_t hashes[8], base_sum = 0, top_sum = 0;
    size_t base_lowest = SIZE_MAX, top_lowest = SIZE_MAX;
    bool has_collapsed = false;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < 2 * sides; i++)
        hashes[i] = point_hash(ids[i] = welded_id(same_as, entries[i]));
#pragma GCC unroll 4
    for (uint32_t i = 0; i < sides; i++) {
        const uint32_t next = (i + 1) % sides;
        has_collapsed |= (ids[i] == ids[next]) | (ids[sides + i] == ids[sides + next]) |
                         (ids[i] == ids[sides + i]);
    }
    if (has_collapsed)
        return false;
#pragma GCC unroll 4
    for (uint32_t i = 0; i < sides; i++) {
        const uint32_t next = (i + 1) % sides;
        buckets[size_min(size_min(ids[i], ids[next]),
                         size_min(ids[sides + i], ids[sides + next]))] ^=
            signature_of(hashes[i] + hashes[next] + hashes[sides + i] + hashes[sides + next]);
        base_sum += hashes[i], base_lowest = size_min(base_lowest, ids[i]);
        top_sum += hashes[sides + i], top_lowest = size_min(top_lowest, ids[sides + i]);
    }
    buckets[base_lowest] ^= signature_of(base_sum);
    buckets[top_lowest] ^= signature_of(top_sum);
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

static void fold_any(Cell cell, const uint32_t *same_as, uint64_t *buckets) {
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        uint32_t lowest = 0;
        const uint64_t signature = face_signature(faces.ids, faces.corners, same_as, &lowest);
        if (signature != 0)
            buckets[lowest] ^= signature;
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
            if ((hidden == NULL || !hidden[at]) && !fold_common(cell, matcher.same_as, buckets))
                fold_any(cell, matcher.same_as, buckets);
        }
    }
}

static void mark_unpaired(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const FaceMatcher matcher = *(const FaceMatcher *)context;
    const size_t points = matcher.mesh->point_count;
    for (size_t point = begin; point < end; point++) {
        uint64_t left = 0;
        for (size_t part = 0; part < matcher.parts; part++)
            left ^= matcher.buckets[part * points + welded_id(matcher.same_as, (uint32_t)point)];
        matcher.unpaired[point] = left != 0;
    }
}

static void mark_near_boundary(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const FaceMatcher matcher = *(const FaceMatcher *)context;
    const uint8_t *hidden = matcher.mesh->hidden;
    for (size_t at = matcher.first + begin; at < matcher.first + end;) {
        const CellList list = *mesh_list_of(matcher.mesh, at);
        for (const size_t stop = size_min(matcher.first + end, list.first + list.count); at < stop;
             at++) {
            const Cell cell = cell_list_at(&list, at - list.first);
            uint8_t any = cell.type == CELL_POLYHEDRON; /* its entries are not all ids */
            for (uint32_t i = any ? cell.size : 0; i < cell.size; i++)
                any |= matcher.unpaired[cell.entries[i]];
            matcher.near_boundary[at - matcher.first] = any && (hidden == NULL || !hidden[at]);
        }
    }
}

/* How the faces of the cell that is being drawn are brought to look outward. */
typedef struct {
    bool mirrored;   /* its nodes are listed in mirror order */
    uint8_t *turned; /* from polyhedron_orient */
} Winding;

static bool is_turned(const Winding *winding, const FaceWalker *faces) {
    return winding->turned != NULL && winding->turned[faces->ids - 1 - faces->cell.entries];
}

/* It is negative for a cell whose faces look inward. */
static double signed_volume(const Mesh *mesh, Cell cell, const Winding *winding, Vec3 apex) {
    double volume = 0;
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        const double sign = is_turned(winding, &faces) ? -1 : 1;
        for (uint32_t i = 2; i < faces.corners; i++) {
            const Vec3 first = mesh_point(mesh, faces.ids[0]);
            volume +=
                sign * vec3_dot(vec3_sub(first, apex),
                                vec3_triangle_normal(first, mesh_point(mesh, faces.ids[i - 1]),
                                                     mesh_point(mesh, faces.ids[i])));
        }
    }
    return volume;
}

static void add_face(SurfaceBuilder *builder, const FaceWalker *faces, size_t number,
                     Winding *winding, const FaceTags *tags) {
    const Cell cell = faces->cell;
    if (builder->cell != number) {
        builder->cell = (uint32_t)number;
        free(winding->turned);
        winding->turned = NULL;
        if (cell.type == CELL_POLYHEDRON)
            builder->failed |= !polyhedron_orient(cell.entries, cell.size, &winding->turned);
        winding->mirrored = signed_volume(builder->mesh, cell, winding,
                                          mesh_point(builder->mesh, faces->ids[0])) < 0;
    }
    builder->reversed = winding->mirrored != is_turned(winding, faces);
    if (!face_tags_add_face(tags, builder, faces) &&
        !(cell_types[cell.type].form == FORM_LAGRANGE_SOLID &&
          builder_lagrange_face(builder, cell, faces->face)))
        builder_shape(builder, faces_current(faces));
}

typedef struct {
    uint64_t signature;
    uint32_t cell, next; /* FaceWalker.next before the face was taken */
} CandidateFace;

/* The slots lie anywhere in memory, so each look-up starts to fetch that of a later one. */
static uint64_t *table_slot(const FaceMatcher *matcher, const CandidateFace *candidates,
                            size_t index, size_t count) {
    const uint64_t signature = candidates[index].signature;
    __builtin_prefetch(&matcher->table[candidates[size_min(index + 16, count - 1)].signature >> 8 &
                                       matcher->mask]);
    size_t slot = signature >> 8 & matcher->mask;
    while (matcher->table[slot] != 0 && (matcher->table[slot] & ~UINT64_C(1)) != signature)
        slot = (slot + 1) & matcher->mask;
    return &matcher->table[slot];
}

static bool list_candidates(const FaceMatcher *matcher, CandidateFace **candidates, size_t *count) {
    size_t capacity = 1;
    for (size_t i = 0; i < matcher->count; i++)
        capacity += (size_t)4 * matcher->near_boundary[i]; /* enough for tetrahedra */
    if ((*candidates = memory_array(capacity, sizeof **candidates)) == NULL)
        return false;
    FaceWalker faces = {0};
    for (size_t i = 0; i < matcher->count; i++) {
        if (!matcher->near_boundary[i])
            continue;
        faces_begin(&faces, listed_cell(matcher->mesh, matcher->first + i));
        for (uint32_t next = faces.next, lowest = 0; faces_next(&faces); next = faces.next) {
            const uint64_t signature =
                face_signature(faces.ids, faces.corners, matcher->same_as, &lowest);
            if (signature == 0 || (matcher->unpaired != NULL && !matcher->unpaired[lowest]))
                continue;
            if (*count == capacity &&
                !memory_reserve(candidates, &capacity, *count + 1, sizeof **candidates))
                return false;
            (*candidates)[(*count)++] =
                (CandidateFace){signature, (uint32_t)(matcher->first + i), next};
        }
    }
    return true;
}

/* Where a clip has put listed cells in the place of some of a grid's, the two kinds share faces. */
static bool add_grid_candidates(const FaceMatcher *matcher, CandidateFace **candidates,
                                size_t *count) {
    Ids exposed = grid_exposed_faces(matcher->mesh);
    const bool ok = !exposed.failed &&
                    memory_resize(candidates, *count + exposed.count / 2 + 1, sizeof **candidates);
    for (size_t i = 0; ok && i < exposed.count; i += 2) {
        uint32_t room[8], lowest = 0;
        FaceWalker faces;
        faces_begin(&faces, mesh_cell(matcher->mesh, exposed.items[i], room));
        faces.next = exposed.items[i + 1];
        const uint64_t signature =
            faces_next(&faces) ? face_signature(faces.ids, faces.corners, matcher->same_as, &lowest)
                               : 0;
        if (signature != 0)
            (*candidates)[(*count)++] =
                (CandidateFace){signature, exposed.items[i], exposed.items[i + 1]};
    }
    ids_free(&exposed);
    return ok;
}

static bool add_single_faces(SurfaceBuilder *builder, FaceMatcher *matcher) {
    CandidateFace *candidates = NULL;
    size_t count = 0, slots = 16;
    if (list_candidates(matcher, &candidates, &count) &&
        (matcher->first == 0 || add_grid_candidates(matcher, &candidates, &count))) {
        while (slots < 2 * count)
            slots *= 2;
        matcher->mask = slots - 1;
        matcher->table = memory_zeroed(slots, sizeof *matcher->table);
    }
    for (size_t i = 0; matcher->table != NULL && i < count; i++) {
        uint64_t *slot = table_slot(matcher, candidates, i, count);
        *slot = candidates[i].signature | (*slot != 0);
    }
    const FaceTags tags = face_tags_list(builder);
    Winding winding = {0};
    builder->cell = UINT32_MAX;
    for (size_t i = 0; matcher->table != NULL && i < count; i++) {
        if (*table_slot(matcher, candidates, i, count) & 1)
            continue;
        FaceWalker faces;
        uint32_t room[8];
        faces_begin(&faces, mesh_cell(builder->mesh, candidates[i].cell, room));
        faces.next = candidates[i].next;
        if (faces_next(&faces))
            add_face(builder, &faces, candidates[i].cell, &winding, &tags);
    }
    builder->reversed = false;
    free(tags.items);
    free(winding.turned);
    free(candidates);
    return matcher->table != NULL;
}

static bool find_boundary_cells(FaceMatcher *matcher, Pool *pool) {
    const size_t points = matcher->mesh->point_count;
    matcher->cells_per_part = size_max(
        matcher->count / size_min((size_t)pool_size(pool), MOST_PARTS) + 1, CELLS_PER_TASK);
    matcher->parts = (matcher->count + matcher->cells_per_part - 1) / matcher->cells_per_part;
    matcher->buckets = memory_array(matcher->parts * points, sizeof *matcher->buckets);
    matcher->unpaired = memory_array(points, 1);
    const bool ok = matcher->buckets != NULL && matcher->unpaired != NULL;
    if (ok) {
        pool_for(pool, matcher->count, matcher->cells_per_part, fold_faces, matcher);
        pool_for(pool, points, CELLS_PER_TASK, mark_unpaired, matcher);
        pool_for(pool, matcher->count, CELLS_PER_TASK, mark_near_boundary, matcher);
    }
    free(matcher->buckets);
    return ok;
}

void builder_outer_faces(SurfaceBuilder *builder, Pool *pool) {
    const Mesh *mesh = builder->mesh;
    const size_t first = mesh_grid_cell_count(mesh), cells = mesh->cell_count - first;
    FaceMatcher matcher = {.mesh = mesh,
                           .same_as = builder->same_as,
                           .first = first,
                           .count = cells,
                           .near_boundary = memory_array(cells, 1)};
    /* The few cells that are listed beside a grid all lie on its boundary. */
    for (size_t i = 0; matcher.near_boundary != NULL && first > 0 && i < cells; i++)
        matcher.near_boundary[i] = !mesh_hides(mesh, first + i);
    builder->failed |= matcher.near_boundary == NULL ||
                       (first == 0 && !find_boundary_cells(&matcher, pool)) ||
                       !add_single_faces(builder, &matcher);
    free(matcher.unpaired);
    free(matcher.near_boundary);
    free(matcher.table);
}
