/* POINT_DATA, CELL_DATA and FIELD: records each array's name, shape and place. */
#include "base/memory.h"
#include "base/text.h"
#include "mesh/texts.h"
#include "reader/legacy/parser.h"

#include <stdio.h>
#include <string.h>

/* An array with nothing to free yet, and the words that will become its names. */
typedef struct {
    Array array;
    const ValueType *type;
    ValueRun values;
    Word name, table;
} Declaration;

static bool drop_array(Parser *parser, const Declaration *declared, size_t found, size_t wanted) {
    return parse_warn(parser, declared->name.at,
                      "array '%.60s' has %zu values, not %zu, and is dropped", declared->name.text,
                      found, wanted) &&
           parse_metadata(parser, declared->array.components, NULL);
}

static void release_strings(void *strings) {
    strings_free(strings);
    free(strings);
}

static bool keep_array(Parser *parser, const Declaration *declared) {
    Mesh *mesh = parser->mesh;
    Array array = declared->array;
    LegacyArray *source = mesh_allocate(mesh, 1, sizeof *source);
    Strings *component_names =
        mesh_own_with(mesh, memory_zeroed(1, sizeof(Strings)), release_strings);
    const char *table_name = mesh_own(mesh, parse_decode_name(declared->table.text));
    array.name = mesh_own(mesh, parse_decode_name(declared->name.text));
    if (!source || !component_names || !table_name || !array.name ||
        !memory_reserve(&parser->table_names, &parser->table_capacity, mesh->array_count + 1,
                        sizeof(char *)))
        return FAIL_MEMORY(parser->error);
    if (!parse_metadata(parser, array.components, component_names))
        return false;
    *source = (LegacyArray){parser->source, declared->values};
    array.component_names = *component_names;
    array.type =
        array.role == ROLE_COLOR_SCALARS ? *value_type_find("unsigned_char") : *declared->type;
    array.read_texts = array.type.kind == VALUE_STRING ? values_read_texts : NULL;
    array.open = array.read_texts ? array_open_texts : values_open;
    array.source = source;
    parser->table_names[mesh->array_count] = *table_name ? table_name : NULL;
    return mesh_add_array(mesh, &array) || FAIL_MEMORY(parser->error);
}

/* Other kinds of dataset betray their byte order in their geometry, and an image has none. */
static bool check_byte_order(Parser *parser, const Declaration *declared) {
    const Array *array = &declared->array;
    if (parser->mesh->kind != MESH_STRUCTURED_POINTS || array->association == ON_DATASET)
        return true;
    const Likelihood swapped = values_look_little_endian(parser->source, &declared->values);
    if (swapped == LIKELY)
        return FAIL_AT(&parser->scanner, declared->values.begin, LITTLE_ENDIAN_CAUSE);
    return swapped == UNLIKELY ||
           parse_warn(parser, declared->values.begin,
                      "array '%.60s' holds subnormal numbers; if that is not meant, check that "
                      "the writer's bytes are big-endian",
                      declared->name.text);
}

static bool parse_array_data(Parser *parser, Declaration *declared) {
    Array *array = &declared->array;
    const size_t count = array->tuples * array->components;
    const size_t found = parse_locate(parser, declared->type, count, &declared->values);
    Word next;
    scanner_peek(&parser->scanner, &next);
    if (found < count && (next.text[0] == 0 || !parse_is_at_header(&parser->scanner)))
        return parse_fail_short(parser, declared->name.text, &declared->values, found);
    const size_t present = found + parse_skip_surplus(parser, &declared->values);
    if (array->association != ON_DATASET)
        array->tuples = parser->tuples;
    const size_t wanted = array->tuples * array->components;
    if (found < wanted || array->components == 0)
        return drop_array(parser, declared, found, wanted);
    declared->values.count = wanted;
    return check_byte_order(parser, declared) &&
           parse_warn_of_surplus(parser, declared->name.text, &declared->values, present) &&
           keep_array(parser, declared);
}

static bool parse_components(Parser *parser, Declaration *declared) {
    return scanner_count(&parser->scanner, "the number of components", MOST_COMPONENTS,
                         &declared->array.components);
}

bool parse_field(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Word name;
    size_t count = 0;
    scanner_word(scanner, &name);
    if (!scanner_count(scanner, "the number of arrays", MOST_ITEMS, &count))
        return false;
    for (size_t i = 0; i < count; i++) {
        Declaration declared = {.array = {.association = parser->association, .role = ROLE_FIELD}};
        scanner_word(scanner, &declared.name);
        if (declared.name.text[0] == 0)
            return FAIL_EXPECTED(scanner, &declared.name, "the next array of FIELD");
        if (text_equals(declared.name.text, "NULL_ARRAY") && !parse_is_at_field_shape(scanner))
            continue;
        if (!parse_components(parser, &declared) ||
            !scanner_count(scanner, "the number of tuples", MOST_ITEMS, &declared.array.tuples) ||
            !parse_type(parser, &declared.type) || !parse_array_data(parser, &declared))
            return false;
    }
    return true;
}

/* People type names with blanks in them. The name runs up to the type if the line has one. */
static bool extend_name(Parser *parser, Word *name, const ValueType *(*find)(const char *word)) {
    Scanner ahead = parser->scanner;
    Word longer = *name, word;
    for (int words = 0; words < 16 && !scanner_line_is_done(&ahead); words++) {
        const Scanner before = ahead;
        scanner_word(&ahead, &word);
        if (find(word.text) != NULL) {
            parser->scanner = before;
            *name = longer;
            return true;
        }
        const size_t length = strlen(longer.text);
        snprintf(longer.text + length, sizeof longer.text - length, " %.100s", word.text);
    }
    return false;
}

static bool declare_typed(Parser *parser, Declaration *declared) {
    /* In "wind intensity float", the second word only starts like a type. */
    if (!extend_name(parser, &declared->name, value_type_find))
        extend_name(parser, &declared->name, value_type_match);
    return parse_type(parser, &declared->type);
}

static bool declare_scalars(Parser *parser, Declaration *declared) {
    Scanner *scanner = &parser->scanner;
    if (!declare_typed(parser, declared))
        return false;
    Word next;
    scanner_peek(scanner, &next);
    if (!scanner_line_is_done(scanner) && !text_starts_with(next.text, "LOOKUP_TABLE") &&
        !parse_components(parser, declared))
        return false;
    if (scanner_accept(scanner, "LOOKUP_TABLE") && !scanner_line_is_done(scanner))
        scanner_word(scanner, &declared->table);
    return true;
}

static const ValueType *color_type(const Parser *parser) {
    return value_type_find(parser->scanner.binary ? "unsigned_char" : "float");
}

static bool declare_colors(Parser *parser, Declaration *declared) {
    declared->type = color_type(parser);
    return parse_components(parser, declared);
}

static bool declare_table(Parser *parser, Declaration *declared) {
    declared->type = color_type(parser);
    declared->array.association = ON_DATASET;
    return scanner_count(&parser->scanner, "the size of the table", MOST_ITEMS,
                         &declared->array.tuples);
}

static bool declare_texture(Parser *parser, Declaration *declared) {
    return parse_components(parser, declared) && parse_type(parser, &declared->type);
}

/* Keywords match by prefix, so TENSORS6 stands before TENSORS. */
static const struct {
    const char *keyword;
    ArrayRole role;
    size_t components;
    bool (*declare)(Parser *parser, Declaration *declared);
} attribute_kinds[] = {
    {"SCALARS", ROLE_SCALARS, 1, declare_scalars},
    {"COLOR_SCALARS", ROLE_COLOR_SCALARS, 0, declare_colors},
    {"LOOKUP_TABLE", ROLE_TABLE, 4, declare_table},
    {"VECTORS", ROLE_VECTORS, 3, declare_typed},
    {"NORMALS", ROLE_NORMALS, 3, declare_typed},
    {"TEXTURE_COORDINATES", ROLE_TEXTURE_COORDINATES, 0, declare_texture},
    {"TENSORS6", ROLE_TENSORS, 6, declare_typed},
    {"TENSORS", ROLE_TENSORS, 9, declare_typed},
    {"GLOBAL_IDS", ROLE_BOOKKEEPING, 1, declare_typed},
    {"PEDIGREE_IDS", ROLE_BOOKKEEPING, 1, declare_typed},
    {"PROCESS_IDS", ROLE_BOOKKEEPING, 1, declare_typed},
    {"EDGE_FLAGS", ROLE_BOOKKEEPING, 1, declare_typed},
};

static bool parse_attribute(Parser *parser, const Word *keyword) {
    for (size_t i = 0; i < COUNT_OF(attribute_kinds); i++) {
        if (!text_starts_with(keyword->text, attribute_kinds[i].keyword))
            continue;
        Declaration declared = {.array = {.association = parser->association,
                                          .role = attribute_kinds[i].role,
                                          .components = attribute_kinds[i].components,
                                          .tuples = parser->tuples}};
        scanner_word(&parser->scanner, &declared.name);
        return attribute_kinds[i].declare(parser, &declared) && parse_array_data(parser, &declared);
    }
    return FAIL_EXPECTED(&parser->scanner, keyword, "an attribute such as SCALARS or FIELD");
}

/* A section with a wrong count cannot be measured, so the next one is searched for. */
static void skip_to_next_section(Scanner *scanner) {
    for (; !scanner_at_end(scanner); scanner->at++) {
        const char *text = (const char *)scanner->input->bytes + scanner->at;
        if (is_blank((uint8_t)text[-1]) &&
            (text_starts_with(text, "POINT_DATA") || text_starts_with(text, "CELL_DATA")))
            return;
    }
}

static bool begin_section(Parser *parser, const Word *keyword, Association association) {
    const bool on_points = association == ON_POINTS;
    size_t count = 0;
    parser->association = association;
    parser->tuples = on_points ? parser->mesh->point_count : parser->mesh->cell_count;
    if (!scanner_count(&parser->scanner, on_points ? "the number of points" : "the number of cells",
                       INT64_MAX / 2, &count))
        return false;
    if (count == parser->tuples)
        return true;
    skip_to_next_section(&parser->scanner);
    return parse_warn(parser, keyword->at, "%s %zu does not fit the %zu %s, and is dropped",
                      on_points ? "POINT_DATA" : "CELL_DATA", count, parser->tuples,
                      on_points ? "points" : "cells");
}

/* A table, or scalars that name one. */
typedef struct {
    const char *name;
    Array *array;
} TableMention;

static int compare_mentions(const void *first, const void *second) {
    const TableMention *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->array > b->array) - (a->array < b->array);
}

/* Scalars take the first table of their name that follows them, or failing that the last before
 * them. VTK writes bytes as COLOR_SCALARS, which name no table, and their table right after. */
static bool link_tables(const Parser *parser) {
    Mesh *mesh = parser->mesh;
    TableMention *mentions = memory_array(mesh->array_count, sizeof *mentions);
    if (mentions == NULL)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < mesh->array_count; i++) {
        Array *array = &mesh->arrays[i];
        const bool is_table = array->role == ROLE_TABLE && array->tuples > 0;
        if (is_table || parser->table_names[i] != NULL)
            mentions[count++] =
                (TableMention){is_table ? array->name : parser->table_names[i], array};
        if (is_table && i > 0 && array[-1].role == ROLE_COLOR_SCALARS && array[-1].components < 3)
            array[-1].table = array;
    }
    qsort(mentions, count, sizeof *mentions, compare_mentions);
    for (int backward = 0; backward < 2; backward++) {
        const Array *table = NULL;
        for (size_t i = 0; i < count; i++) {
            const TableMention *mention = &mentions[backward ? count - 1 - i : i];
            if (mention->array->role == ROLE_TABLE)
                table = mention->array;
            else if (table != NULL && strcmp(table->name, mention->name) == 0)
                mention->array->table = table;
        }
    }
    free(mentions);
    return true;
}

bool parse_attributes(Parser *parser) {
    for (bool ok = true; ok;) {
        Word word;
        scanner_word(&parser->scanner, &word);
        if (word.text[0] == 0)
            return link_tables(parser) || FAIL_MEMORY(parser->error);
        if (text_starts_with(word.text, "POINT_DATA"))
            ok = begin_section(parser, &word, ON_POINTS);
        else if (text_starts_with(word.text, "CELL_DATA"))
            ok = begin_section(parser, &word, ON_CELLS);
        else if (text_starts_with(word.text, "FIELD"))
            ok = parse_field(parser);
        else
            ok = parse_attribute(parser, &word);
    }
    return false;
}
