#include "mesh/repeats.h"

#include "base/memory.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"
#include "mesh/join_arrays.h"
#include "mesh/weld.h"

enum { CELLS_PER_TASK = 1 << 15 };

typedef struct {
    const Mesh *mesh;
    uint8_t *is_shared;   /* for each point: another lies in its place. NULL stands for all */
    uint64_t *signatures; /* for each cell; 0 for one that cannot be a repeat */
} RepeatSearch;

/* The sum over its distinct nodes, so neither their order nor the cell's type matters. A large
 * polyhedron names each node once for each face, which is the same for its twin. */
static uint64_t sum_of_nodes(Cell cell, const uint32_t *same_as) {
    enum { MOST_COMPARED = 64 };
    uint32_t seen[MOST_COMPARED], count = 0, id = 0;
    uint64_t sum = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);) {
        bool is_new = true;
        for (uint32_t i = 0; i < count; i++)
            is_new &= seen[i] != same_as[id];
        if (is_new && cell.size <= MOST_COMPARED)
            seen[count++] = same_as[id];
        sum += is_new ? point_hash(same_as[id]) : 0;
    }
    return sum;
}

static void sign_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const RepeatSearch search = *(const RepeatSearch *)context;
    for (size_t i = begin; i < end; i++) {
        const CellList *list = mesh_list_of(search.mesh, i);
        const Cell cell = cell_list_at(list, i - list->first);
        const int dimension = cell_dimension(cell.type);
        uint32_t id = 0;
        bool may_repeat = dimension > 0 && cell.size > 0;
        for (CellCursor at = {0};
             may_repeat && search.is_shared && cell_next_point(cell, &at, &id);)
            may_repeat = search.is_shared[id];
        if (may_repeat)
            search.signatures[i] =
                signature_of(sum_of_nodes(cell, search.mesh->same_as) + (uint64_t)dimension);
    }
}

static bool are_two_sides(const Mesh *mesh, size_t a, size_t b) {
    uint32_t room[8];
    return !cell_is_solid(mesh_cell(mesh, a, room).type) &&
           part_runs_find(*mesh->cell_runs, a)->part == part_runs_find(*mesh->cell_runs, b)->part;
}

/* Shown cells claim their nodes first, and then ghosts. */
static bool hide_by_signature(Mesh *mesh, const uint64_t *signatures, size_t *count) {
    size_t signed_count = 0, slots = 16;
    for (size_t i = 0; i < mesh->cell_count; i++)
        signed_count += signatures[i] != 0;
    if (signed_count == 0)
        return true;
    while (slots < 2 * signed_count)
        slots *= 2;
    uint32_t *table = memory_zeroed(slots, sizeof *table); /* a cell's number plus one */
    uint8_t *hidden = NULL;
    bool ok = table != NULL;
    for (int flags = 0; flags <= HIDDEN_GHOST; flags += HIDDEN_GHOST) {
        for (uint32_t i = 0; ok && i < mesh->cell_count; i++) {
            if (signatures[i] == 0 || (mesh->hidden ? mesh->hidden[i] : 0) != flags)
                continue;
            size_t slot = signatures[i] >> 8 & (slots - 1);
            while (table[slot] != 0 && signatures[table[slot] - 1] != signatures[i])
                slot = (slot + 1) & (slots - 1);
            table[slot] = table[slot] != 0 ? table[slot] : i + 1;
            if (table[slot] == i + 1 || are_two_sides(mesh, table[slot] - 1, i))
                continue;
            ok = hidden != NULL || (hidden = mesh_edit_hidden(mesh)) != NULL;
            if (ok)
                hidden[i] |= HIDDEN_REPEAT;
            *count += flags == 0;
        }
    }
    free(table);
    return ok;
}

bool mesh_weld_and_hide_repeats(Mesh *mesh, bool may_share_ids, size_t *count, Pool *pool) {
    mesh->is_welded = true;
    if (!mesh_has_form(mesh, FORM_POLY_LINE, FORM_LAGRANGE_SOLID)) {
        mesh_mask_arrays(mesh);
        return true;
    }
    RepeatSearch search = {mesh, may_share_ids ? NULL : memory_zeroed(mesh->point_count, 1),
                           memory_zeroed(mesh->cell_count, sizeof(uint64_t))};
    const uint32_t *same_as = mesh->same_as = mesh_own(mesh, mesh_weld_map(mesh, pool));
    bool ok = same_as != NULL && search.signatures != NULL && (search.is_shared || may_share_ids);
    for (uint32_t i = 0; ok && search.is_shared != NULL && i < mesh->point_count; i++)
        if (same_as[i] != i)
            search.is_shared[i] = search.is_shared[same_as[i]] = true;
    pool_for(pool, ok ? mesh->cell_count : 0, CELLS_PER_TASK, sign_cells, &search);
    ok = ok && hide_by_signature(mesh, search.signatures, count);
    free(search.is_shared);
    free(search.signatures);
    mesh_mask_arrays(mesh);
    return ok;
}
