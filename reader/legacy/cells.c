/* Cell lists in both layouts: finding them, converting them and saying where one is wrong. */
#include "reader/cells.h"
#include "base/memory.h"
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
    return values_to_indices(parser->source, values, parser->pool, *out, parser->error);
}

/* Reports a value that is no valid `what`. In a binary file, one that would be small with its
 * bytes reversed betrays a little-endian writer. */
static bool fail_value(Parser *parser, const ValueRun *values, size_t index, const char *what,
                       const char *why) {
    const LegacyFile *source = parser->source;
    Word word;
    values_quote(source, values, index, &word);
    uint64_t reversed = 0;
    if (source->binary && values->width >= 4)
        memcpy(&reversed, source->input.bytes + word.at, values->width);
    if (reversed > 0 && reversed < 256 && index <= 1)
        return FAIL_AT(&parser->scanner, word.at, LITTLE_ENDIAN_CAUSE);
    return FAIL_AT(&parser->scanner, word.at, "%s %.30s %s", what, word.text, why);
}

static bool load_offsets(Parser *parser, const CellSection *section, DraftCells *draft) {
    const ValueRun *offsets = &section->offsets;
    if (offsets->count == 0)
        return true;
    if (!load_indices(parser, offsets, &draft->starts))
        return false;
    draft->count = offsets->count - 1;
    const size_t bad = cells_find_bad_start(draft->starts, draft->count, section->entries.count);
    if (bad != SIZE_MAX)
        return fail_value(parser, offsets, bad, "the offset",
                          draft->starts[bad] > section->entries.count
                              ? "is outside CONNECTIVITY"
                              : "is out of order; they rise from 0");
    return draft->starts[draft->count] == section->entries.count ||
           fail_value(parser, offsets, draft->count, "the last offset",
                      "is short of the end of CONNECTIVITY");
}

/* Takes out the count that stands before each cell's entries, and notes where each cell starts. The
 * list's size is trusted over the declared number of cells, as VTK does. */
static bool drop_counts(Parser *parser, const CellSection *section, DraftCells *draft) {
    const size_t size = section->entries.count;
    size_t capacity = size_min(section->declared, size) + 1, count = 0, used = 0;
    uint32_t *entries = draft->entries;
    if ((draft->starts = memory_array(capacity, sizeof *draft->starts)) == NULL)
        return FAIL_MEMORY(parser->error);
    for (size_t at = 0; at < size;) {
        const uint32_t nodes = entries[at++];
        if (nodes > size - at)
            return fail_value(parser, &section->entries, at - 1, "a cell of",
                              "points does not fit in the declared size of its list");
        if (count + 2 > capacity &&
            !memory_reserve(&draft->starts, &capacity, count + 2, sizeof *draft->starts))
            return FAIL_MEMORY(parser->error);
        draft->starts[count++] = (uint32_t)used;
        for (uint32_t i = 0; i < nodes; i++)
            entries[used++] = entries[at++];
    }
    draft->starts[count] = (uint32_t)used;
    draft->count = count;
    return memory_resize(&draft->entries, used, sizeof *entries) || FAIL_MEMORY(parser->error);
}

static bool load_types(Parser *parser, DraftCells *draft) {
    const ValueRun *values = &parser->cell_types;
    if (values->type == NULL) {
        Word next;
        scanner_peek(&parser->scanner, &next);
        return draft->count == 0 || FAIL_EXPECTED(&parser->scanner, &next, "CELL_TYPES");
    }
    if (values->count != draft->count)
        return FAIL_AT(&parser->scanner, values->begin, "there are %zu CELL_TYPES for %zu CELLS",
                       values->count, draft->count);
    uint32_t *numbers = NULL;
    draft->types = memory_array(values->count, 1);
    const bool ok =
        draft->types ? load_indices(parser, values, &numbers) : FAIL_MEMORY(parser->error);
    const size_t bad = ok ? cells_narrow_types(numbers, values->count, draft->types) : SIZE_MAX;
    free(numbers);
    return bad == SIZE_MAX
               ? ok
               : fail_value(parser, values, bad, "cell type", "is unknown or not supported");
}

static bool load_draft(Parser *parser, const CellSection *section, DraftCells *draft) {
    if (section->entries.type != NULL &&
        (!load_indices(parser, &section->entries, &draft->entries) ||
         !(section->offsets.type ? load_offsets : drop_counts)(parser, section, draft)))
        return false;
    if (parser->mesh->cell_count + draft->count > MOST_ITEMS)
        return FAIL_AT(&parser->scanner, section->entries.begin,
                       "there are more cells than the limit of %u", MOST_ITEMS);
    return parser->mesh->kind == MESH_POLYDATA || load_types(parser, draft);
}

static bool tell(Parser *parser, const CellSection *section, const CellReport *report) {
    if (report->verdict == CELLS_SOUND)
        return true;
    Word word;
    const size_t counts_before = section->offsets.type ? 0 : report->cell + 1;
    values_quote(parser->source, &section->entries, report->entry + counts_before, &word);
    if (report->verdict == CELLS_MENDED)
        return parse_warn(parser, word.at, "%s", report->cause);
    if (report->verdict == CELLS_BAD_INDEX)
        return FAIL_AT(&parser->scanner, word.at, "point index %.30s %s", word.text, report->cause);
    return FAIL_AT(&parser->scanner, word.at, "%s", report->cause);
}

static bool load_list(Parser *parser, const CellSection *section, uint8_t type) {
    DraftCells draft = {.type = type};
    if (!load_draft(parser, section, &draft)) {
        cells_free_draft(&draft);
        return false;
    }
    CellReport report;
    return cells_add_checked(parser->mesh, draft, parser->pool, &report)
               ? tell(parser, section, &report)
               : FAIL_MEMORY(parser->error);
}

bool parse_load_cells(Parser *parser) {
    static const uint8_t types[LIST_COUNT] = {CELL_POLY_VERTEX, CELL_POLY_LINE, CELL_POLYGON,
                                              CELL_STRIP};
    for (int i = 0; i < (parser->mesh->kind == MESH_POLYDATA ? LIST_COUNT : 1); i++)
        if (!load_list(parser, &parser->sections[i], types[i]))
            return false;
    return true;
}
