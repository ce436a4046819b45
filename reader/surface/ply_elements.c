#include "reader/surface/ply_elements.h"

#include "base/number.h"
#include "reader/surface/words.h"

#include <stdio.h>

typedef struct {
    ValueType type, count_type; /* the second has no name unless it is a list */
    bool has_corners;
    size_t column;
} PlyProperty;

typedef struct {
    PlyKind kind;
    size_t rows, first, end; /* the last two among the properties */
    char name[32];
} PlyDeclaration;

typedef struct {
    WordReader words;
    bool is_text, big_endian;
    bool has_row_on_each_line;
    WordReader
        surplus; /* at the first value that no property has; its word is NULL if there is none */
    Buffer declarations, properties;
    PlyElement *elements;
} PlyReader;

static bool take_type(WordReader *words, ValueType *type) {
    static const struct {
        const char *name, *sized;
        ValueKind kind;
        size_t width;
    } types[] = {{"char", "int8", VALUE_SIGNED, 1},   {"uchar", "uint8", VALUE_UNSIGNED, 1},
                 {"short", "int16", VALUE_SIGNED, 2}, {"ushort", "uint16", VALUE_UNSIGNED, 2},
                 {"int", "int32", VALUE_SIGNED, 4},   {"uint", "uint32", VALUE_UNSIGNED, 4},
                 {"int64", "int64", VALUE_SIGNED, 8}, {"uint64", "uint64", VALUE_UNSIGNED, 8},
                 {"float", "float32", VALUE_REAL, 4}, {"double", "float64", VALUE_REAL, 8}};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (words_is(words, types[i].name) || words_is(words, types[i].sized)) {
            *type = value_type_of(types[i].kind, types[i].width);
            words_next_on_line(words);
            return true;
        }
    }
    return words_fail(words, "a type such as float or uchar");
}

static bool declare_element(PlyReader *ply) {
    static const char *const names[] = {"vertex", "edge", "face", "tristrips"};
    WordReader *words = &ply->words;
    const size_t first = ply->properties.size / sizeof(PlyProperty);
    PlyDeclaration element = {PLY_VERTEX, 0, first, first, ""};
    words_next_on_line(words);
    snprintf(element.name, sizeof element.name, "%.*s", (int)size_min(words->length, 31),
             words->word);
    while (element.kind < PLY_OTHER && !words_is(words, names[element.kind]))
        element.kind++;
    uint64_t rows = 0;
    if (!words_next_on_line(words) || number_parse_whole(words->word, &rows) != words->at)
        return words_fail(words, "the element's count");
    if (element.kind < PLY_OTHER && (ply->elements[element.kind].columns.rows > 0 || rows == 0))
        element.kind = PLY_OTHER;
    if (element.kind < PLY_OTHER)
        ply->elements[element.kind].columns.rows = rows;
    element.rows = rows;
    buffer_append(&ply->declarations, &element, sizeof element);
    return !ply->declarations.failed || FAIL_MEMORY(words->error);
}

static bool declare_property(PlyReader *ply) {
    WordReader *words = &ply->words;
    if (ply->declarations.size == 0 || ply->properties.size / sizeof(PlyProperty) > MOST_COLUMNS)
        return words_fail(words, "an element");
    PlyDeclaration *element = (PlyDeclaration *)buffer_items(&ply->declarations) +
                              ply->declarations.size / sizeof *element - 1;
    PlyProperty property = {0};
    words_next_on_line(words);
    const bool is_list = words_is(words, "list") && words_next_on_line(words);
    if ((is_list && !take_type(words, &property.count_type)) || !take_type(words, &property.type))
        return false;
    property.has_corners = is_list && element->kind != PLY_OTHER &&
                           (words_is(words, "vertex_indices") || words_is(words, "vertex_index"));
    if (!is_list && element->kind != PLY_OTHER) {
        Columns *columns = &ply->elements[element->kind].columns;
        char name[256];
        snprintf(name, sizeof name, "%.*s", (int)size_min(words->length, 255), words->word);
        property.column = columns->count;
        ply->properties.failed |= columns_add(columns, name, property.type) == NULL;
    }
    buffer_append(&ply->properties, &property, sizeof property);
    element->end++;
    return !ply->properties.failed || FAIL_MEMORY(words->error);
}

static bool read_header(PlyReader *ply) {
    WordReader *words = &ply->words;
    bool has_format = false;
    for (; words_next(words) && !words_is(words, "end_header"); words_skip_line(words)) {
        if (words_is(words, "format")) {
            has_format = words_next_on_line(words);
            ply->is_text = words_is(words, "ascii");
            ply->big_endian = words_is(words, "binary_big_endian");
            if (!ply->is_text && !ply->big_endian && !words_is(words, "binary_little_endian"))
                return words_fail(words, "ascii, binary_little_endian or binary_big_endian");
        } else if (words_is(words, "element")
                       ? !declare_element(ply)
                       : words_is(words, "property") && !declare_property(ply)) {
            return false;
        }
    }
    if (words->length == 0 || !has_format)
        return words_fail(words, has_format ? "end_header" : "a format in the header");
    /* After a bare CR, the data may itself start with the byte of an LF. The first line tells. */
    const char *first_end = strpbrk((const char *)words->input->bytes, "\r\n");
    words_skip_line(words);
    const size_t ending = words->at[0] == '\r' && words->at[1] == '\n' && first_end != NULL &&
                                  memcmp(first_end, "\r\n", 2) == 0
                              ? 2
                              : 1;
    words->at += size_min(ending, (size_t)(words->end - words->at));
    return true;
}

/* False at the end of the file, or at a word that is no number. */
static inline bool take_value(PlyReader *ply, ValueType type, double *value) {
    WordReader *words = &ply->words;
    if (ply->is_text)
        return words_next(words) &&
               words_number(words, type.kind == VALUE_REAL && type.width == 4 ? NUMBER_SINGLE : 0,
                            value);
    if ((size_t)(words->end - words->at) < type.width)
        return false;
    *value = typed_at(
        &(TypedBytes){(const uint8_t *)words->at, type.kind, type.width, ply->big_endian, NULL}, 0);
    words->at += type.width;
    return true;
}

static bool read_property(PlyReader *ply, const PlyProperty *property, PlyElement *element) {
    double value = 0, count = 0;
    if (property->count_type.name == NULL) {
        const bool ok = take_value(ply, property->type, &value);
        if (element != NULL)
            column_append(&element->columns.items[property->column], value);
        return ok;
    }
    if (!take_value(ply, property->count_type, &count) || index_from_real(count) == NO_INDEX)
        return false;
    for (uint32_t i = index_from_real(count); i > 0; i--) {
        if (!take_value(ply, property->type, &value))
            return false;
        if (property->has_corners && element != NULL)
            ids_add(&element->corners.entries, index_from_real(value));
    }
    return true;
}

static bool read_element(PlyReader *ply, const PlyDeclaration *declared) {
    const PlyProperty *properties = buffer_items(&ply->properties);
    PlyElement *element = declared->kind < PLY_OTHER ? &ply->elements[declared->kind] : NULL;
    const WordReader *words = &ply->words;
    if (element != NULL && declared->first == declared->end)
        return FAIL(words->error, "the header gives the element '%s' no properties",
                    declared->name);
    for (size_t row = 0; row < declared->rows && declared->first < declared->end; row++) {
        for (size_t i = declared->first; i < declared->end; i++) {
            if (read_property(ply, &properties[i], element))
                continue;
            char place[128];
            snprintf(place, sizeof place, "a value of %s %zu of %zu", declared->name, row + 1,
                     declared->rows);
            return ply->is_text
                       ? words_fail(words, place)
                       : FAIL(words->error, "byte %td: the file is truncated or damaged at %s",
                              words->at - (const char *)words->input->bytes, place);
        }
        if (ply->has_row_on_each_line && words_next_on_line(&ply->words)) {
            ply->surplus = ply->surplus.word ? ply->surplus : ply->words;
            words_skip_line(&ply->words);
        }
        if (element != NULL && declared->kind >= PLY_FACE)
            gathered_end_cell(&element->corners);
    }
    return true;
}

/* Rows may also be run together or broken anywhere, and then only the counts part them. */
static bool has_row_on_each_line(const PlyReader *ply) {
    const PlyDeclaration *declared = buffer_items(&ply->declarations);
    size_t rows = 0, lines = 0;
    for (size_t i = 0; i < ply->declarations.size / sizeof *declared; i++)
        rows += declared[i].rows;
    for (WordReader words = ply->words; words_next(&words); words_skip_line(&words))
        lines++;
    return lines == rows;
}

bool ply_read_elements(const ReadJob *job, PlyElement elements[PLY_OTHER]) {
    PlyReader ply = {.words = words_of(job->input, job->error), .elements = elements};
    bool ok = read_header(&ply);
    job->dataset->encoding = ply.is_text ? "ASCII" : "BINARY";
    ply.has_row_on_each_line = ok && ply.is_text && has_row_on_each_line(&ply);
    const PlyDeclaration *declared = buffer_items(&ply.declarations);
    for (size_t i = 0; ok && i < ply.declarations.size / sizeof *declared; i++)
        ok = read_element(&ply, &declared[i]);
    buffer_free(&ply.declarations);
    buffer_free(&ply.properties);
    return ok && input_check(job->input, job->error) &&
           (ply.surplus.word == NULL ||
            dataset_warn(
                job->dataset,
                "line %zu: rows have more values than the header declares, and those are left out",
                words_line(&ply.surplus)) ||
            FAIL_MEMORY(job->error));
}
