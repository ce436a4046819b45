#include "reader/attach.h"

#include "reader/finish.h"

ValueType value_type_of(ValueKind kind, size_t width) {
    static const char *const names[][9] = {
        [VALUE_SIGNED] = {[1] = "signed_char", [2] = "short", [4] = "int", [8] = "long_long"},
        [VALUE_UNSIGNED] = {[1] = "unsigned_char",
                            [2] = "unsigned_short",
                            [4] = "unsigned_int",
                            [8] = "unsigned_long_long"},
        [VALUE_REAL] = {[4] = "float", [8] = "double"}};
    if (kind == VALUE_STRING)
        return (ValueType){"string", kind, 0};
    return (ValueType){kind <= VALUE_REAL && width <= 8 ? names[kind][width] : NULL, kind, width};
}

/* The precedence is the order in which a legacy file would have the arrays, so that the same data
 * is coloured by the same array in every format. */
const ActiveRole active_roles[ACTIVE_ROLE_COUNT] = {
    {"Scalars", ROLE_SCALARS, 0},         {"Vectors", ROLE_VECTORS, 0},
    {"Normals", ROLE_NORMALS, 0},         {"TCoords", ROLE_TEXTURE_COORDINATES, 0},
    {"Tensors", ROLE_TENSORS, 1},         {"GlobalIds", ROLE_BOOKKEEPING, 1},
    {"PedigreeIds", ROLE_BOOKKEEPING, 1}, {"HigherOrderDegrees", ROLE_DEGREES, 1},
    {"RationalWeights", ROLE_WEIGHTS, 1}, {"ProcessIds", ROLE_BOOKKEEPING, 1},
    {"EdgeFlag", ROLE_BOOKKEEPING, 1},    {"Tangents", ROLE_BOOKKEEPING, 1}};

Array attach_describe(const Mesh *mesh, const char *name, Association association, ValueType type,
                      size_t components) {
    return (Array){.name = name,
                   .type = type,
                   .association = association,
                   .precedence = PRECEDENCES - 1,
                   .components = components,
                   .tuples = association == ON_POINTS ? mesh->point_count : mesh->cell_count};
}

bool attach_array(Mesh *mesh, Array array, VtkshotError *error) {
    array.name = mesh_own(mesh, memory_string(array.name));
    return (array.name != NULL && mesh_add_array(mesh, &array)) || FAIL_MEMORY(error);
}

bool attach_doubles(Mesh *mesh, Array array, double *values, VtkshotError *error) {
    array.open = array_open_doubles;
    array.source = mesh_own(mesh, values);
    return array.source ? attach_array(mesh, array, error) : FAIL_MEMORY(error);
}

bool attach_cells(const ReadJob *job, Mesh *mesh, DraftCells draft, const char *place) {
    CellReport report;
    if (mesh->point_count > MOST_ITEMS || mesh->cell_count + draft.count > MOST_ITEMS) {
        cells_free_draft(&draft);
        return FAIL(job->error, "%s: there are more points or cells than the limit of %u", place,
                    MOST_ITEMS);
    }
    if (!cells_add_checked(mesh, draft, job->pool, &report))
        return FAIL_MEMORY(job->error);
    if (report.verdict == CELLS_BAD_INDEX && draft.entries[report.entry] != NO_INDEX)
        return FAIL(job->error, "%s: point index %u %s", place, draft.entries[report.entry],
                    report.cause);
    if (report.verdict > CELLS_MENDED)
        return FAIL(job->error, "%s: %s%s", place,
                    report.verdict == CELLS_BAD ? "" : "a point index ", report.cause);
    return report.verdict == CELLS_SOUND ||
           dataset_warn(job->dataset, "%s: %s", place, report.cause) || FAIL_MEMORY(job->error);
}

void gathered_end_cell(GatheredCells *cells) {
    if (cells->starts.count == 0)
        ids_add(&cells->starts, 0);
    ids_add(&cells->starts, (uint32_t)cells->entries.count);
}

size_t gathered_count(const GatheredCells *cells) {
    return cells->starts.count - (cells->starts.count > 0);
}

void gathered_free(GatheredCells *cells) {
    ids_free(&cells->entries);
    ids_free(&cells->starts);
    buffer_free(&cells->types);
}

bool attach_gathered(const ReadJob *job, Mesh *mesh, GatheredCells *cells, uint8_t type,
                     const char *place) {
    const bool fits = cells->entries.count <= MOST_CELL_ENTRIES;
    ids_add(&cells->entries, 0); /* cells with no points still need a block to point into */
    const bool failed = cells->entries.failed || cells->starts.failed || cells->types.failed;
    if (failed || !fits) {
        gathered_free(cells);
        return failed ? FAIL_MEMORY(job->error)
                      : FAIL(job->error, "%s: the cells have more entries than the limit of %u",
                             place, MOST_CELL_ENTRIES);
    }
    const DraftCells draft = {gathered_count(cells),
                              cells->entries.items,
                              cells->starts.items,
                              cells->types.bytes,
                              0,
                              type};
    *cells = (GatheredCells){0};
    return attach_cells(job, mesh, draft, place);
}

bool attach_block(const ReadJob *job, Mesh *mesh, const char *name) {
    Dataset *dataset = job->dataset;
    return reader_finish(dataset, mesh, NULL, job->pool, job->error) &&
           ((dataset->blocks[dataset->block_count - 1].name = memory_string(name)) != NULL ||
            FAIL_MEMORY(job->error));
}
