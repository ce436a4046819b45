/* Cell lists in both layouts: finding them, converting them and checking every index. */
#include "base/memory.h"
#include "mesh/cell_types.h"
#include "reader/legacy/parser.h"

#include <string.h>

static bool parse_typed(Parser *parser, const char *keyword, size_t count, ValueRun *values) {
    const ValueType *type = NULL;
    Word found;
    scanner_peek(&parser->scanner, &found);
    if (!scanner_accept(&parser->scanner, keyword))
        return FAIL_EXPECTED(&parser->scanner, &found, keyword);
    return parse_type(parser, &type) &&
           parse_numbers(parser, keyword, type, count, 1, SURPLUS_IS_ERROR, values);
}

bool parse_cell_section(Parser *parser, const char *keyword, CellSection *section) {
    Scanner *scanner = &parser->scanner;
    size_t size = 0;
    *section = (CellSection){0};
    if (!scanner_count(scanner, "the number of cells", MOST_ITEMS, &section->declared) ||
        !scanner_count(scanner, "the size of the cell list", MOST_CELL_ENTRIES, &size))
        return false;
    /* The keyword says which layout this is. The version line is too often wrong. */
    Scanner ahead = *scanner;
    if (scanner_accept(&ahead, "OFFSETS"))
        return parse_typed(parser, "OFFSETS", section->declared, &section->offsets) &&
               parse_typed(parser, "CONNECTIVITY", size, &section->entries);
    return parse_numbers(parser, keyword, value_type_find("int"), size, 1, SURPLUS_IS_ERROR,
                         &section->entries);
}

static bool load_indices(Parser *parser, const ValueRun *values, uint32_t **out) {
    *out = memory_array(values->count, sizeof **out);
    if (*out == NULL)
        return FAIL_MEMORY(parser->error);
    return values_to_indices(&parser->dataset->source, values, parser->pool, *out, parser->error);
}

/* Reports a value that is no valid `what`. In a binary file, one that would be small with its
 * bytes reversed betrays a little-endian writer. */
static bool fail_value(Parser *parser, const ValueRun *values, size_t index, const char *what,
                       const char *why) {
    const Source *source = &parser->dataset->source;
    Word word;
    values_quote(source, values, index, &word);
    uint64_t reversed = 0;
    if (source->binary && values->width >= 4)
        memcpy(&reversed, source->input.bytes + word.at, values->width);
    if (reversed > 0 && reversed < 256 && index <= 1)
        return FAIL_AT(&parser->scanner, word.at, LITTLE_ENDIAN_CAUSE);
    return FAIL_AT(&parser->scanner, word.at, "%s %.30s %s", what, word.text, why);
}

static bool load_offsets(Parser *parser, const CellSection *section, CellList *list) {
    const ValueRun *offsets = &section->offsets;
    if (!load_indices(parser, offsets, &list->starts))
        return false;
    list->count = offsets->count - (offsets->count > 0);
    for (size_t i = 0; i < offsets->count; i++) {
        if (list->starts[i] > section->entries.count)
            return fail_value(parser, offsets, i, "the offset", "is outside CONNECTIVITY");
        if (i > 0 ? list->starts[i] < list->starts[i - 1] : list->starts[0] != 0)
            return fail_value(parser, offsets, i, "the offset",
                              "is out of order; they rise from 0");
    }
    return offsets->count == 0 || list->starts[list->count] == section->entries.count ||
           fail_value(parser, offsets, list->count, "the last offset",
                      "is short of the end of CONNECTIVITY");
}

/* The size is trusted over the declared count, as VTK does. */
static bool walk_counts(Parser *parser, const CellSection *section, CellList *list) {
    const size_t size = section->entries.count;
    size_t capacity = size_min(section->declared, size) + 1, count = 0;
    list->gap = 1;
    list->starts = memory_array(capacity, sizeof *list->starts);
    if (list->starts == NULL)
        return FAIL_MEMORY(parser->error);
    for (size_t at = 0; at < size; at += list->entries[at] + (size_t)1) {
        if (list->entries[at] >= size - at)
            return fail_value(parser, &section->entries, at, "a cell of",
                              "points does not fit in the declared size of its list");
        if (count + 2 > capacity &&
            !memory_reserve(&list->starts, &capacity, count + 2, sizeof *list->starts))
            return FAIL_MEMORY(parser->error);
        list->starts[count++] = (uint32_t)at;
    }
    list->starts[count] = (uint32_t)size;
    list->count = count;
    return true;
}

static bool load_types(Parser *parser) {
    Dataset *dataset = parser->dataset;
    const ValueRun *values = &parser->cell_types;
    if (values->type == NULL) {
        Word next;
        scanner_peek(&parser->scanner, &next);
        return dataset->cell_count == 0 || FAIL_EXPECTED(&parser->scanner, &next, "CELL_TYPES");
    }
    if (values->count != dataset->cell_count)
        return FAIL_AT(&parser->scanner, values->begin, "there are %zu CELL_TYPES for %zu CELLS",
                       values->count, dataset->cell_count);
    uint32_t *types = NULL;
    dataset->cell_types = memory_array(values->count, 1);
    bool ok =
        dataset->cell_types ? load_indices(parser, values, &types) : FAIL_MEMORY(parser->error);
    for (size_t i = 0; ok && i < values->count; i++) {
        dataset->cell_types[i] = (uint8_t)types[i];
        if (types[i] >= CELL_TYPE_COUNT || cell_types[types[i]].name == NULL)
            ok = fail_value(parser, values, i, "cell type", "is unknown or not supported");
    }
    free(types);
    return ok;
}

typedef enum { FAULT_NONE, FAULT_SIZE, FAULT_FACES, FAULT_INDEX } Fault;

static inline Fault check_ids(const uint32_t *ids, uint32_t begin, uint32_t end, size_t points,
                              uint32_t *entry) {
    for (*entry = begin; *entry < end; ++*entry)
        if (ids[*entry] >= points)
            return FAULT_INDEX;
    return FAULT_NONE;
}

/* A polyhedron is its number of faces, then each face's size and ids. */
static Fault check_face_stream(const uint32_t *stream, uint32_t size, size_t points,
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

static inline Fault check_cell(const Dataset *dataset, int list, size_t index, uint8_t *type,
                               uint32_t *entry) {
    uint32_t size = 0;
    const uint32_t *ids = cell_entries(&dataset->cells[list], index, &size);
    *type = cell_type_of(dataset, list, index, size);
    if (cell_types[*type].form == FORM_SOLID && size < cell_types[*type].nodes && size != 0)
        return FAULT_SIZE;
    if (*type == CELL_POLYHEDRON && size > 0)
        return check_face_stream(ids, size, dataset->point_count, entry);
    return check_ids(ids, 0, size, dataset->point_count, entry);
}

typedef struct {
    size_t first_bad;
    bool has_misfits;
    uint32_t type_counts[CELL_TYPE_COUNT];
} Tally;

typedef struct {
    const Dataset *dataset;
    int list;
    Tally *tallies; /* one for each worker */
} CheckJob;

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

/* Retypes the cells whose nodes do not fit, and cuts the surplus nodes out of the list. */
static bool mend_misfits(Parser *parser) {
    Dataset *dataset = parser->dataset;
    CellList *list = &dataset->cells[0];
    size_t misfits = 0, first = 0;
    uint32_t used = 0, first_size = 0;
    uint8_t first_type = 0;
    for (size_t i = 0; i < list->count; i++) {
        uint32_t size = 0;
        const uint32_t *ids = cell_entries(list, i, &size);
        uint8_t *type = &dataset->cell_types[i];
        if (is_misfit(*type, size)) {
            if (misfits++ == 0)
                first = i, first_type = *type, first_size = size;
            dataset->type_counts[*type]--;
            *type = type_that_fits(*type, size);
            dataset->type_counts[*type]++;
            size = is_misfit(*type, size) ? cell_types[*type].nodes : size;
        }
        list->starts[i] = used;
        memmove(list->entries + used + list->gap, ids, size * sizeof *ids);
        used += list->gap + size;
    }
    list->starts[list->count] = used;
    return parse_warn(
        parser, parser->sections[0].entries.begin,
        "cell %zu is a %s with %u points, not %d; cells that do not fit their type (%zu here) "
        "are drawn from their first points, or as polygons",
        first, cell_types[first_type].name, first_size, cell_types[first_type].nodes, misfits);
}

static void check_cells(void *context, size_t begin, size_t end, int worker) {
    const CheckJob job = *(const CheckJob *)context;
    Tally *tally = &job.tallies[worker];
    for (size_t i = begin; i < end; i++) {
        uint8_t type = 0;
        uint32_t entry = 0;
        if (check_cell(job.dataset, job.list, i, &type, &entry) != FAULT_NONE) {
            tally->first_bad = size_min(tally->first_bad, i);
            return;
        }
        tally->type_counts[type]++;
        tally->has_misfits |= is_misfit(type, cell_size(&job.dataset->cells[job.list], i));
    }
}

static bool fail_cell(Parser *parser, int list, size_t index) {
    const Dataset *dataset = parser->dataset;
    const CellList *cells = &dataset->cells[list];
    uint8_t type = 0;
    uint32_t entry = 0, size = 0;
    const Fault fault = check_cell(dataset, list, index, &type, &entry);
    const size_t first = (size_t)(cell_entries(cells, index, &size) - cells->entries);
    Word word;
    values_quote(&dataset->source, &parser->sections[list].entries,
                 first + (fault == FAULT_INDEX ? entry : 0), &word);
    if (fault == FAULT_SIZE)
        return FAIL_AT(&parser->scanner, word.at, "cell %zu is a %s, which has %d points, not %u",
                       index, cell_types[type].name, cell_types[type].nodes, size);
    if (fault == FAULT_FACES)
        return FAIL_AT(&parser->scanner, word.at,
                       "the faces of polyhedron %zu do not add up to its %u entries", index, size);
    const bool from_one = cells->entries[first + entry] == dataset->point_count;
    return FAIL_AT(&parser->scanner, word.at,
                   "point index %.30s in cell %zu is out of range: there are %zu points%s",
                   word.text, index, dataset->point_count, from_one ? ", counted from 0" : "");
}

static bool check_list(Parser *parser, int list) {
    Dataset *dataset = parser->dataset;
    const int workers = pool_size(parser->pool);
    CheckJob job = {dataset, list, memory_zeroed((size_t)workers, sizeof(Tally))};
    if (job.tallies == NULL)
        return FAIL_MEMORY(parser->error);
    for (int i = 0; i < workers; i++)
        job.tallies[i].first_bad = SIZE_MAX;
    pool_for(parser->pool, dataset->cells[list].count, 1 << 16, check_cells, &job);
    size_t first_bad = SIZE_MAX;
    bool has_misfits = false;
    for (int i = 0; i < workers; i++) {
        first_bad = size_min(first_bad, job.tallies[i].first_bad);
        has_misfits |= job.tallies[i].has_misfits;
        for (int type = 0; type < CELL_TYPE_COUNT; type++)
            dataset->type_counts[type] += job.tallies[i].type_counts[type];
    }
    free(job.tallies);
    if (first_bad != SIZE_MAX)
        return fail_cell(parser, list, first_bad);
    return !has_misfits || mend_misfits(parser);
}

bool parse_load_cells(Parser *parser) {
    Dataset *dataset = parser->dataset;
    for (int i = 0; i < LIST_COUNT; i++) {
        const CellSection *section = &parser->sections[i];
        CellList *list = &dataset->cells[i];
        if (section->entries.type == NULL)
            continue;
        if (!load_indices(parser, &section->entries, &list->entries) ||
            !(section->offsets.type ? load_offsets : walk_counts)(parser, section, list))
            return false;
        dataset->cell_count += list->count;
        if (dataset->cell_count > MOST_ITEMS)
            return FAIL_AT(&parser->scanner, section->entries.begin,
                           "there are more cells than the limit of %u", MOST_ITEMS);
    }
    if (dataset->kind == DATASET_UNSTRUCTURED_GRID && !load_types(parser))
        return false;
    for (int i = 0; i < LIST_COUNT; i++)
        if (dataset->cells[i].count > 0 && !check_list(parser, i))
            return false;
    return true;
}
