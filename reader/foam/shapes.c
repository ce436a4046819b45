#include "reader/foam/shapes.h"

/* A face of a cell is twice its number, plus 1 if the cell is its neighbour: it then points
 * inwards. */
typedef struct {
    const FoamTopology *topology;
    const uint32_t *sides;
    uint32_t count;
} CellSides;

static inline Cell side_face(CellSides cell, uint32_t index) {
    return foam_face(cell.topology, cell.sides[index] / 2);
}

/* From the face's first point on, so that it points outwards or inwards. */
static inline void put_face(CellSides cell, uint32_t index, bool outwards, uint32_t *ids) {
    const Cell face = side_face(cell, index);
    const bool is_turned = outwards == (cell.sides[index] & 1);
    for (uint32_t k = 0; k < face.size; k++)
        ids[k] = face.entries[is_turned && k > 0 ? face.size - k : k];
}

/* Puts after the base's points the far end of the edge that leaves each. False if they do not each
 * have just one. */
static bool find_tops(CellSides cell, uint32_t base, uint32_t size, uint32_t *ids) {
    uint32_t *tops = ids + size, found = 0;
    memset(tops, 0xFF, size * sizeof *tops);
    for (uint32_t side = 0; side < cell.count; side++) {
        const Cell face = side_face(cell, side);
        int corners[4] = {0};
        for (uint32_t k = 0; side != base && k < face.size;
             k++) /* a bit for each of the base's points */
            corners[k] =
                ((face.entries[k] == ids[0]) | (face.entries[k] == ids[1]) << 1 |
                 (face.entries[k] == ids[2]) << 2 | (size > 3 && face.entries[k] == ids[3]) << 3);
        for (uint32_t k = 0, last = face.size - 1; side != base && k < face.size; last = k++) {
            if ((corners[k] == 0) == (corners[last] == 0))
                continue;
            uint32_t *top = &tops[__builtin_ctz((unsigned)(corners[k] | corners[last]))];
            const uint32_t far = face.entries[corners[k] == 0 ? k : last];
            if (*top != NO_INDEX && *top != far)
                return false;
            *top = far;
            found++;
        }
    }
    return found == 2 * size;
}

/* Writes up to 8 points, and gives the type: CELL_POLYHEDRON if the faces make no plainer one. */
static uint8_t match_shape(CellSides cell, uint32_t ids[8]) {
    static const struct {
        uint8_t type;
        uint32_t triangles, quadrilaterals, base;
    } shapes[] = {{CELL_HEXAHEDRON, 0, 6, 4},
                  {CELL_TETRA, 4, 0, 3},
                  {CELL_WEDGE, 2, 3, 3},
                  {CELL_PYRAMID, 4, 1, 4}};
    uint32_t triangles = 0, quadrilaterals = 0, base = 0;
    for (uint32_t side = 0; side < cell.count; side++) {
        triangles += side_face(cell, side).size == 3;
        quadrilaterals += side_face(cell, side).size == 4;
    }
    for (size_t i = 0; i < COUNT_OF(shapes) && triangles + quadrilaterals == cell.count; i++) {
        if (triangles != shapes[i].triangles || quadrilaterals != shapes[i].quadrilaterals)
            continue;
        const uint32_t size = shapes[i].base;
        while (side_face(cell, base).size != size)
            base++;
        memset(ids, 0, 4 * sizeof *ids);
        put_face(cell, base, shapes[i].type == CELL_WEDGE, ids);
        bool fits = find_tops(cell, base, size, ids);
        const bool has_apex = cell_types[shapes[i].type].nodes == size + 1;
        for (uint32_t k = 0; k < size; k++)
            fits &= ids[size + k] != NO_INDEX &&
                    (ids[size + k] == ids[size + (k + 1) % size]) == has_apex;
        return fits ? shapes[i].type : CELL_POLYHEDRON;
    }
    return cell.count > 0 ? CELL_POLYHEDRON : CELL_EMPTY;
}

static bool add_cell(CellSides cell, Ids *entries, uint8_t *type) {
    if (entries->count + 8 > entries->capacity &&
        !memory_reserve(&entries->items, &entries->capacity, entries->count + 8, sizeof(uint32_t)))
        return false;
    *type = match_shape(cell, entries->items + entries->count);
    if (*type != CELL_POLYHEDRON) {
        entries->count += cell_types[*type].nodes;
        return true;
    }
    ids_add(entries, cell.count);
    for (uint32_t side = 0; side < cell.count; side++) {
        const uint32_t size = side_face(cell, side).size;
        ids_add(entries, size);
        if (!memory_reserve(&entries->items, &entries->capacity, entries->count + size,
                            sizeof(uint32_t)))
            return false;
        put_face(cell, side, true, entries->items + entries->count);
        entries->count += size;
    }
    return !entries->failed && entries->count <= MOST_CELL_ENTRIES;
}

/* In the whole mesh, a cell has the faces that it owns first, and each kind in rising order. */
static uint64_t order_of(uint32_t side, const uint32_t *ranks) {
    const int32_t rank = (int32_t)ranks[side / 2];
    return (uint64_t)((side & 1) != (rank < 0)) << 32 |
           (rank < 0 ? 0U - (uint32_t)rank : (uint32_t)rank);
}

static void sort_sides(uint32_t *sides, uint32_t count, const uint32_t *ranks) {
    for (uint32_t i = 1; i < count && count < 256; i++) {
        const uint32_t side = sides[i];
        uint32_t k = i;
        for (; k > 0 && order_of(sides[k - 1], ranks) > order_of(side, ranks); k--)
            sides[k] = sides[k - 1];
        sides[k] = side;
    }
}

/* `ends` starts as zeros, two more than the cells, and ends with each cell's first side. */
static uint32_t *list_sides(const FoamTopology *topology, const uint32_t *neighbours,
                            size_t cell_count, uint32_t *ends) {
    const uint32_t *const cells_of[] = {topology->owners.items, neighbours};
    for (uint32_t kind = 0; kind < 2; kind++)
        for (size_t face = 0; face < topology->owners.count; face++)
            if (cells_of[kind][face] != NO_INDEX)
                ends[cells_of[kind][face] + 2]++;
    for (size_t i = 0; i < cell_count; i++)
        ends[i + 2] += ends[i + 1];
    uint32_t *sides = memory_array(ends[cell_count + 1], sizeof *sides);
    for (uint32_t kind = 0; sides != NULL && kind < 2; kind++)
        for (uint32_t face = 0; face < topology->owners.count; face++)
            if (cells_of[kind][face] != NO_INDEX)
                sides[ends[cells_of[kind][face] + 1]++] = 2 * face + kind;
    return sides;
}

bool foam_make_shapes(const FoamTopology *topology, const uint32_t *neighbours,
                      const uint32_t *ranks, size_t cell_count, DraftCells *draft) {
    uint32_t *firsts = memory_zeroed(cell_count + 2, sizeof *firsts),
             *sides = firsts ? list_sides(topology, neighbours, cell_count, firsts) : NULL;
    Ids entries = {0};
    *draft = (DraftCells){.count = cell_count,
                          .starts = memory_zeroed(cell_count + 1, sizeof(uint32_t)),
                          .types = memory_array(cell_count, 1)};
    bool ok =
        sides != NULL && draft->starts != NULL && draft->types != NULL &&
        memory_reserve(&entries.items, &entries.capacity, 8 * cell_count + 8, sizeof(uint32_t));
    for (size_t i = 0; ok && i < cell_count; i++) {
        const CellSides cell = {topology, sides + firsts[i], firsts[i + 1] - firsts[i]};
        if (ranks != NULL)
            sort_sides(sides + firsts[i], cell.count, ranks);
        ok = add_cell(cell, &entries, &draft->types[i]);
        draft->starts[i + 1] = (uint32_t)entries.count;
    }
    draft->entries = entries.items;
    if (!ok)
        cells_free_draft(draft);
    free(firsts);
    free(sides);
    return ok;
}
