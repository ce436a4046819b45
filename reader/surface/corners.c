#include "reader/surface/corners.h"

#include "base/memory.h"

enum { BATCH = 256 };

typedef struct {
    uint32_t bits[3];
} CornerBits;

/* Open addressing, at most half full. A slot holds a point's number plus 1. */
typedef struct {
    CornerBits *points;
    size_t count, capacity;
    uint32_t *slots;
    int shift; /* from a hash to its slot */
} CornerTable;

static inline uint64_t hash_of(CornerBits corner) {
    const uint64_t mixed =
        (corner.bits[0] | (uint64_t)corner.bits[1] << 32) * UINT64_C(0x9E3779B97F4A7C15);
    return (mixed ^ mixed >> 29 ^ corner.bits[2]) * UINT64_C(0xD6E8FEB86659FD93);
}

static inline bool is_same(const CornerBits *a, const CornerBits *b) {
    return ((a->bits[0] ^ b->bits[0]) | (a->bits[1] ^ b->bits[1]) | (a->bits[2] ^ b->bits[2])) == 0;
}

static inline uint32_t *find_slot(const CornerTable *table, const CornerBits *corner,
                                  uint64_t hash) {
    size_t at = hash >> table->shift;
    while (table->slots[at] != 0 && !is_same(&table->points[table->slots[at] - 1], corner))
        at = (at + 1) & (UINT64_MAX >> table->shift);
    return &table->slots[at];
}

static bool make_room(CornerTable *table, size_t count) {
    if (!memory_reserve(&table->points, &table->capacity, count, sizeof(CornerBits)))
        return false;
    if (table->slots != NULL && 2 * count <= UINT64_MAX >> table->shift)
        return true;
    table->shift = __builtin_clzll(2 * count + 1);
    free(table->slots);
    table->slots = memory_zeroed((UINT64_MAX >> table->shift) + 1, sizeof(uint32_t));
    for (size_t i = 0; table->slots != NULL && i < table->count; i++)
        *find_slot(table, &table->points[i], hash_of(table->points[i])) = (uint32_t)i + 1;
    return table->slots != NULL;
}

/* The slots of a whole batch are fetched before the first is needed. */
static void number_corners(CornerTable *table, const uint8_t *bytes, size_t stride, size_t count,
                           uint32_t *ids) {
    CornerBits corners[3 * BATCH];
    uint64_t hashes[3 * BATCH];
    for (size_t i = 0; i < 3 * count; i++) {
        memcpy(&corners[i], bytes + i / 3 * stride + i % 3 * sizeof(CornerBits),
               sizeof(CornerBits));
        for (int axis = 0; axis < 3; axis++) /* -0 is 0 */
            corners[i].bits[axis] = corners[i].bits[axis] << 1 ? corners[i].bits[axis] : 0;
        hashes[i] = hash_of(corners[i]);
        __builtin_prefetch(&table->slots[hashes[i] >> table->shift]);
    }
    for (size_t i = 0; i < 3 * count; i++) {
        uint32_t *slot = find_slot(table, &corners[i], hashes[i]);
        if (*slot == 0) {
            table->points[table->count] = corners[i];
            *slot = (uint32_t)++table->count;
        }
        ids[i] = *slot - 1;
    }
}

bool corners_merge(const CornerRecords *records, Mesh *mesh, DraftCells *triangles, Pool *pool) {
    CornerTable table = {0};
    InputScratch scratch;
    uint32_t *ids = memory_array(3 * records->count, sizeof *ids);
    size_t kept = 0;
    /* A closed surface has half as many points as triangles. */
    bool ok = ids != NULL && make_room(&table, records->count / 2 + 4 * (size_t)BATCH);
    for (size_t first = 0; ok && first < records->count; first += BATCH) {
        const size_t count = size_min(BATCH, records->count - first),
                     at = records->offset + first * records->stride;
        if (!(ok = make_room(&table, table.count + 3 * count)))
            break;
        uint32_t *own = ids + 3 * kept;
        number_corners(&table,
                       records->input
                           ? input_window(records->input, at, count * records->stride, &scratch)
                           : records->bytes + at,
                       records->stride, count, own);
        for (const uint32_t *end = own + 3 * count; own < end; own += 3) {
            const bool has_area = own[0] != own[1] && own[1] != own[2] && own[2] != own[0];
            memmove(ids + 3 * kept, own, 3 * sizeof *own);
            kept += has_area;
        }
    }
    free(table.slots);
    double *points = ok ? mesh_allocate(mesh, 3 * table.count, sizeof *points) : NULL;
    if (points != NULL) {
        typed_to_reals(
            &(TypedBytes){(const uint8_t *)table.points, VALUE_REAL, sizeof(float), false, NULL}, 0,
            3 * table.count, points, pool);
        mesh->points = points;
        mesh->point_count = table.count;
        *triangles = (DraftCells){.count = kept, .entries = ids, .size = 3, .type = CELL_POLYGON};
    } else {
        free(ids);
    }
    free(table.points);
    return points != NULL;
}
