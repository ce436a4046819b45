#include "reader/cells.h"

#include "base/memory.h"

#include <stdio.h>

enum { CELLS_PER_TASK = 1 << 16 };

void cells_free_draft(DraftCells *draft) {
    free(draft->entries);
    free(draft->starts);
    free(draft->types);
}

size_t cells_find_bad_start(const uint32_t *starts, size_t count, size_t limit) {
    uint32_t falls = starts[0];
    for (size_t i = 0; i < count; i++)
        falls |= starts[i + 1] < starts[i];
    for (size_t i = 0; i <= count && (falls || starts[count] > limit); i++)
        if (starts[i] > limit || (i > 0 ? starts[i] < starts[i - 1] : starts[0] != 0))
            return i;
    return SIZE_MAX;
}

size_t cells_narrow_types(const uint32_t *numbers, size_t count, uint8_t *types) {
    uint32_t differs = 0;
    for (size_t i = 0; i < count; i++) {
        types[i] = (uint8_t)numbers[i];
        differs |= numbers[i] ^ numbers[0];
    }
    for (size_t i = 0; i < (differs ? count : size_min(count, 1)); i++)
        if (numbers[i] >= CELL_TYPE_COUNT || cell_types[numbers[i]].name == NULL)
            return i;
    return SIZE_MAX;
}

static CellList list_of(const DraftCells *draft) {
    return (CellList){0,           draft->count, draft->entries, draft->starts, draft->types,
                      draft->size, draft->type};
}

/* Most meshes have one kind of cell, and then need neither starts nor types. */
static void drop_uniform(DraftCells *draft) {
    if (draft->count > 0 && draft->types != NULL &&
        memcmp(draft->types, draft->types + 1, draft->count - 1) == 0) {
        draft->type = draft->types[0];
        free(draft->types);
        draft->types = NULL;
    }
    if (draft->count == 0 || draft->starts == NULL)
        return;
    const uint32_t *starts = draft->starts, size = starts[1];
    uint32_t differs = 0;
    for (size_t i = 0; i < draft->count; i++)
        differs |= (starts[i + 1] - starts[i]) ^ size;
    if (!differs) {
        draft->size = size;
        free(draft->starts);
        draft->starts = NULL;
    }
}

typedef enum { FAULT_NONE, FAULT_SIZE, FAULT_FACES, FAULT_INDEX } CellFault;

static inline CellFault check_ids(const uint32_t *ids, uint32_t begin, uint32_t end, size_t points,
                                  uint32_t *entry) {
    for (*entry = begin; *entry < end; ++*entry)
        if (ids[*entry] >= points)
            return FAULT_INDEX;
    return FAULT_NONE;
}

static CellFault check_face_stream(const uint32_t *stream, uint32_t size, size_t points,
                                   uint32_t *entry) {
    uint32_t at = 1;
    for (uint32_t face = 0; face < stream[0]; face++) {
        if (at >= size || stream[at] >= size - at)
            return FAULT_FACES;
        if (check_ids(stream, at + 1, at + 1 + stream[at], points, entry) != FAULT_NONE)
            return FAULT_INDEX;
        at += 1 + stream[at];
    }
    return at == size ? FAULT_NONE : FAULT_FACES;
}

static inline CellFault check_cell(Cell cell, size_t points, uint32_t *entry) {
    const CellType *type = &cell_types[cell.type];
    if (type->form == FORM_SOLID && cell.size < type->nodes && cell.size != 0)
        return FAULT_SIZE;
    if (cell.type == CELL_POLYHEDRON && cell.size > 0)
        return check_face_stream(cell.entries, cell.size, points, entry);
    return check_ids(cell.entries, 0, cell.size, points, entry);
}

static bool is_misfit(uint8_t type, uint32_t size) {
    return cell_types[type].nodes != 0 && size != cell_types[type].nodes && size != 0;
}

/* What VTK draws for a cell with the wrong number of nodes. A type that stays uses its first. */
static uint8_t type_that_fits(uint8_t type, uint32_t size) {
    if (type == CELL_TRIANGLE)
        return size == 6 ? type : CELL_POLYGON;
    if (type == CELL_QUAD)
        return size == 8 || size == 9 ? type : CELL_POLYGON;
    if (size > cell_types[type].nodes)
        return type;
    if (cell_types[type].form == FORM_CURVE)
        return size == 3 ? CELL_EDGE_3 : CELL_POLY_LINE;
    return type == CELL_QUAD_9 && size == 8 ? CELL_QUAD_8 : CELL_POLYGON;
}

/* Polygonal data has no types of its own. VTK names them by the list and the size. */
static inline uint8_t counted_type(Cell cell, bool is_polydata) {
    if (!is_polydata)
        return cell.type;
    if (cell.type == CELL_POLYGON)
        return cell.size == 3 ? CELL_TRIANGLE : (cell.size == 4 ? CELL_QUAD : CELL_POLYGON);
    if (cell.type == CELL_POLY_LINE && cell.size == 2)
        return CELL_LINE;
    return cell.type == CELL_POLY_VERTEX && cell.size == 1 ? CELL_VERTEX : cell.type;
}

typedef struct {
    bool has_bad, has_misfits;
    uint32_t type_counts[CELL_TYPE_COUNT];
} Tally;

typedef struct {
    CellList list;
    size_t points;
    bool is_polydata;
    Tally *tallies; /* one for each worker */
} CheckJob;

static void check_cells(void *context, size_t begin, size_t end, int worker) {
    const CheckJob job = *(const CheckJob *)context;
    Tally *tally = &job.tallies[worker];
    /* Where all cells are alike, the first speaks for the rest, and only their ids are left. */
    const bool alike = !job.list.starts && !job.list.types && job.list.type != CELL_POLYHEDRON;
    for (size_t i = begin; i < (alike ? begin + 1 : end); i++) {
        const Cell cell = cell_list_at(&job.list, i);
        uint32_t entry = 0;
        tally->has_bad |= check_cell(cell, job.points, &entry) != FAULT_NONE;
        tally->has_misfits |= is_misfit(cell.type, cell.size);
        tally->type_counts[counted_type(cell, job.is_polydata)] +=
            alike ? (uint32_t)(end - begin) : 1;
    }
    const uint32_t points = (uint32_t)job.points;
    uint32_t outside = 0;
    for (size_t i = begin * job.list.size; alike && i < end * job.list.size; i++)
        outside |= job.list.entries[i] >= points;
    tally->has_bad |= outside != 0;
}

static void report_first_bad(const CellList *list, size_t points, CellReport *report) {
    CellFault fault = FAULT_NONE;
    uint32_t entry = 0;
    size_t index = 0;
    while ((fault = check_cell(cell_list_at(list, index), points, &entry)) == FAULT_NONE)
        index++;
    const Cell cell = cell_list_at(list, index);
    *report = (CellReport){
        .verdict = CELLS_BAD, .cell = index, .entry = (size_t)(cell.entries - list->entries)};
    if (fault == FAULT_SIZE) {
        snprintf(report->cause, sizeof report->cause,
                 "cell %zu is a %s, which has %d points, not %u", index, cell_types[cell.type].name,
                 cell_types[cell.type].nodes, cell.size);
    } else if (fault == FAULT_FACES) {
        snprintf(report->cause, sizeof report->cause,
                 "the faces of polyhedron %zu do not add up to its %u entries", index, cell.size);
    } else {
        report->verdict = CELLS_BAD_INDEX;
        report->entry += entry;
        snprintf(report->cause, sizeof report->cause,
                 "in cell %zu is out of range: there are %zu points%s", index, points,
                 cell.entries[entry] == points ? ", counted from 0" : "");
    }
}

/* Retypes the cells whose nodes do not fit, and cuts the surplus nodes out of the list. */
static bool mend_misfits(Mesh *mesh, DraftCells *draft, CellReport *report) {
    const CellList list = list_of(draft);
    uint32_t *starts = memory_array(list.count + 1, sizeof *starts), used = 0;
    uint8_t *types = memory_array(list.count, 1);
    size_t misfits = 0;
    Cell first = {0};
    for (size_t i = 0; starts != NULL && types != NULL && i < list.count; i++) {
        Cell cell = cell_list_at(&list, i);
        if (is_misfit(cell.type, cell.size)) {
            if (misfits++ == 0) {
                first = cell;
                *report = (CellReport){.verdict = CELLS_MENDED,
                                       .cell = i,
                                       .entry = (size_t)(cell.entries - list.entries)};
            }
            mesh->type_counts[cell.type]--;
            cell.type = type_that_fits(cell.type, cell.size);
            mesh->type_counts[cell.type]++;
            cell.size = is_misfit(cell.type, cell.size) ? cell_types[cell.type].nodes : cell.size;
        }
        memmove(draft->entries + used, cell.entries, cell.size * sizeof *cell.entries);
        types[i] = cell.type;
        starts[i] = used;
        starts[i + 1] = used += cell.size;
    }
    snprintf(report->cause, sizeof report->cause,
             "cell %zu is a %s with %u points, not %d; cells that do not fit their type (%zu here) "
             "are drawn from their first points, or as polygons",
             report->cell, cell_types[first.type].name, first.size, cell_types[first.type].nodes,
             misfits);
    free(draft->starts);
    free(draft->types);
    draft->starts = starts;
    draft->types = types;
    return starts != NULL && types != NULL;
}

static bool check_draft(Mesh *mesh, DraftCells *draft, Pool *pool, CellReport *report) {
    CheckJob job = {list_of(draft), mesh->point_count, mesh->kind == MESH_POLYDATA,
                    memory_zeroed((size_t)pool_size(pool), sizeof(Tally))};
    if (job.tallies == NULL)
        return false;
    pool_for(pool, draft->count, CELLS_PER_TASK, check_cells, &job);
    bool has_bad = false, has_misfits = false;
    for (int i = 0; i < pool_size(pool); i++) {
        has_bad |= job.tallies[i].has_bad;
        has_misfits |= job.tallies[i].has_misfits;
        for (int type = 0; type < CELL_TYPE_COUNT; type++)
            mesh->type_counts[type] += job.tallies[i].type_counts[type];
    }
    free(job.tallies);
    if (has_bad)
        report_first_bad(&job.list, job.points, report);
    return has_bad || !has_misfits || mend_misfits(mesh, draft, report);
}

bool cells_add_checked(Mesh *mesh, DraftCells draft, Pool *pool, CellReport *report) {
    *report = (CellReport){.verdict = CELLS_SOUND};
    drop_uniform(&draft);
    bool ok = check_draft(mesh, &draft, pool, report);
    ok = (draft.entries == NULL || mesh_own(mesh, draft.entries)) && ok;
    ok = (draft.starts == NULL || mesh_own(mesh, draft.starts)) && ok;
    ok = (draft.types == NULL || mesh_own(mesh, draft.types)) && ok;
    return ok && (report->verdict > CELLS_MENDED || draft.count == 0 ||
                  mesh_add_list(mesh, list_of(&draft)));
}
