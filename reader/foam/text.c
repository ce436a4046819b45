#include "reader/foam/text.h"

#include "base/number.h"
#include "base/text.h"
#include "mesh/mesh.h"

#include <stdarg.h>
#include <stdio.h>

FoamText foam_text_of(const Input *input, VtkshotError *error) {
    const char *bytes = (const char *)input->bytes;
    return (FoamText){
        input, bytes, bytes + input->size, {.label_width = 4, .scalar_width = 8}, error};
}

void foam_report(const FoamText *text, const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const size_t at = (size_t)(text->at - (const char *)text->input->bytes);
    error_set(text->error, "%s: %s %zu: %s", text->input->name,
              text->header.is_binary ? "byte" : "line",
              text->header.is_binary ? at : input_line_of(text->input, at), cause);
}

static void skip_comment(FoamText *text) {
    if (text->at[1] == '/') {
        while (text->at < text->end && *text->at != '\n' && *text->at != '\r')
            text->at++;
        return;
    }
    const char *close = memmem(text->at + 2, (size_t)(text->end - text->at - 2), "*/", 2);
    text->at = close ? close + 2 : text->end;
}

static inline char peek(FoamText *text) {
    for (;;) {
        while (text->at < text->end && (uint8_t)*text->at <= ' ')
            text->at++;
        if (text->at >= text->end)
            return 0;
        if (*text->at != '/' || text->at + 1 == text->end ||
            (text->at[1] != '/' && text->at[1] != '*'))
            return *text->at;
        skip_comment(text);
    }
}

char foam_peek(FoamText *text) {
    return peek(text);
}

bool foam_accept(FoamText *text, char mark) {
    const bool is_there = peek(text) == mark;
    text->at += is_there;
    return is_there;
}

static bool fail_expecting(FoamText *text, const char *what) {
    if (peek(text) == 0)
        return FOAM_FAIL(text, "expected %s, but the file is truncated", what);
    return FOAM_FAIL(text, "expected %s, not '%.*s'", what,
                     (int)size_min(strcspn(text->at, " \t\r\n"), 30), text->at);
}

bool foam_expect(FoamText *text, char mark) {
    return foam_accept(text, mark) || fail_expecting(text, (const char[]){'\'', mark, '\'', 0});
}

FoamWord foam_word(FoamText *text) {
    const char first = peek(text), *begin = text->at, *at = begin;
    if (first == '"' || (first == '$' && begin + 1 < text->end && begin[1] == '{')) {
        for (at++; at < text->end && *at != (first == '"' ? '"' : '}');)
            at += *at == '\\' && at + 1 < text->end ? 2 : 1;
        text->at = at + (at < text->end);
        begin += first == '"';
        return (FoamWord){begin, (size_t)(at - begin)};
    }
    while (at < text->end && (uint8_t)*at > ' ' && !strchr("\";(){}[]", *at) &&
           !(*at == '/' && (at[1] == '/' || at[1] == '*')))
        at++;
    text->at = at;
    return (FoamWord){begin, (size_t)(at - begin)};
}

bool foam_word_is(FoamWord word, const char *other) {
    return word.length == strlen(other) && memcmp(word.text, other, word.length) == 0;
}

bool foam_number(FoamText *text, double *value) {
    const char *end = peek(text) ? number_parse(text->at, NUMBER_LETTERED, value) : NULL;
    if (end == NULL || end > text->end)
        return fail_expecting(text, "a number");
    text->at = end;
    return true;
}

static inline bool take_label(FoamText *text, uint32_t *label) {
    const bool is_negative = peek(text) == '-';
    const char *begin = text->at + is_negative, *at = begin;
    uint64_t value = 0;
    for (; at < text->end && text_is_digit(*at) && value <= MOST_CELL_ENTRIES; at++)
        value = 10 * value + (uint64_t)(*at - '0');
    if (at == begin || value > MOST_CELL_ENTRIES)
        return fail_expecting(text, "a whole number of 32 bits");
    *label = is_negative ? 0U - (uint32_t)value : (uint32_t)value;
    text->at = at;
    return true;
}

bool foam_count(FoamText *text, size_t *count) {
    uint32_t label = 0;
    const bool ok =
        text_is_digit(peek(text)) ? take_label(text, &label) : fail_expecting(text, "a count");
    *count = label;
    return ok;
}

static size_t width_in(FoamWord arch, const char *key, size_t usual) {
    const char *found = memmem(arch.text, arch.length, key, strlen(key));
    uint64_t bits = 0;
    return found != NULL && number_parse_whole(found + strlen(key), &bits) != NULL ? bits / 8
                                                                                   : usual;
}

bool foam_read_header(FoamText *text) {
    FoamText ahead = *text;
    if (!foam_word_is(foam_word(&ahead), "FoamFile"))
        return true;
    FoamHeader header = text->header;
    *text = ahead;
    if (!foam_expect(text, '{'))
        return false;
    while (!foam_accept(text, '}')) {
        const FoamWord key = foam_word(text), value = foam_word(text);
        for (char next; (next = peek(text)) != ';' && next != '}' && next != 0;)
            text->at += foam_word(text).length == 0 && next != '"';
        if (peek(text) != '}' && !foam_expect(text, ';'))
            return false;
        if (foam_word_is(key, "format"))
            header.is_binary = foam_word_is(value, "binary");
        if (foam_word_is(key, "class") || foam_word_is(key, "data.class"))
            snprintf(header.class_name, sizeof header.class_name, "%.*s",
                     (int)size_min(value.length, 47), value.text);
        if (foam_word_is(key, "arch")) {
            header.big_endian = memmem(value.text, value.length, "MSB", 3) != NULL;
            header.label_width = width_in(value, "label=", 4);
            header.scalar_width = width_in(value, "scalar=", 8);
        }
    }
    if ((header.label_width != 4 && header.label_width != 8) ||
        (header.scalar_width != 4 && header.scalar_width != 8))
        return FOAM_FAIL(text, "its arch has labels or scalars of neither 32 nor 64 bits");
    text->header = header;
    return true;
}

size_t foam_components(const char *type) {
    static const struct {
        const char *name;
        size_t components;
    } types[] = {
        {"scalar", 1}, {"vector", 3}, {"sphericalTensor", 1}, {"symmTensor", 6}, {"tensor", 9}};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_starts_with(type, types[i].name))
            return types[i].components;
    return 0;
}

typedef enum { LIST_EMPTY, LIST_REPEATED, LIST_BINARY, LIST_TEXT } ListForm;

typedef struct {
    ListForm form;
    size_t count; /* SIZE_MAX if the text does not say */
} ListStart;

/* Moves past the opening bracket, once the count is known to be backed by the file. */
static bool open_list(FoamText *text, size_t item_bytes, size_t most, ListStart *list) {
    *list = (ListStart){LIST_TEXT, SIZE_MAX};
    if (foam_accept(text, '('))
        return true;
    if (!foam_count(text, &list->count))
        return false;
    if (foam_accept(text, '{')) {
        list->form = LIST_REPEATED;
        return list->count <= most ||
               FOAM_FAIL(text, "the list has %zu items, and there can be at most %zu", list->count,
                         most);
    }
    if (list->count == 0 && peek(text) != '(') {
        list->form = LIST_EMPTY;
        return true;
    }
    list->form = text->header.is_binary ? LIST_BINARY : LIST_TEXT;
    return foam_expect(text, '(') &&
           (list->count * (text->header.is_binary ? item_bytes : 1) <=
                (size_t)(text->end - text->at) ||
            FOAM_FAIL(text, "the file is truncated in a list of %zu items", list->count));
}

static bool close_list(FoamText *text, ListStart list, size_t found) {
    if (list.form == LIST_TEXT && list.count != SIZE_MAX && found != list.count)
        return FOAM_FAIL(text, "the list has %zu items, not the %zu that it declares", found,
                         list.count);
    return list.form == LIST_EMPTY || foam_expect(text, list.form == LIST_REPEATED ? '}' : ')');
}

static TypedBytes take_bytes(FoamText *text, ValueKind kind, size_t width, size_t count) {
    const TypedBytes typed = {(const uint8_t *)text->at, kind, width, text->header.big_endian,
                              text->input};
    text->at += width * count;
    return typed;
}

/* Negative labels keep their bits, as they do in text. */
static void convert_labels(const TypedBytes *typed, size_t count, uint32_t *labels) {
    if (typed->width == 4 && !typed->big_endian) {
        if (count < 1024 || !input_copy(typed->input, (size_t)(typed->bytes - typed->input->bytes),
                                        4 * count, labels))
            memcpy(labels, typed->bytes, 4 * count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uint64_t bits =
            load_bits(typed->bytes + i * typed->width, typed->width, typed->big_endian);
        labels[i] = bits >> 32 == 0 || bits >> 32 == UINT32_MAX ? (uint32_t)bits : NO_INDEX;
    }
}

bool foam_read_labels(FoamText *text, size_t most, Ids *labels) {
    const size_t before = labels->count;
    ListStart list;
    uint32_t label = 0;
    if (!open_list(text, text->header.label_width, most, &list) ||
        (list.form == LIST_REPEATED && !take_label(text, &label)))
        return false;
    if (list.count != SIZE_MAX && before + list.count >= labels->capacity &&
        !memory_reserve(&labels->items, &labels->capacity, before + list.count + 1, sizeof label))
        return FAIL_MEMORY(text->error);
    if (list.form == LIST_BINARY) {
        const TypedBytes typed =
            take_bytes(text, VALUE_SIGNED, text->header.label_width, list.count);
        convert_labels(&typed, list.count, labels->items + before);
        labels->count += list.count;
    }
    for (size_t i = 0; list.form == LIST_REPEATED && i < list.count; i++)
        ids_add(labels, label);
    while (list.form == LIST_TEXT && peek(text) != ')') {
        if (!take_label(text, &label))
            return false;
        ids_add(labels, label);
    }
    return labels->failed ? FAIL_MEMORY(text->error)
                          : close_list(text, list, labels->count - before);
}

static bool take_tuple(FoamText *text, size_t components, Buffer *reals) {
    double *tuple = (void *)buffer_room(reals, components * sizeof *tuple);
    if (tuple == NULL)
        return FAIL_MEMORY(text->error);
    const bool is_bracketed = components > 1 || peek(text) == '(';
    bool ok = !is_bracketed || foam_expect(text, '(');
    for (size_t i = 0; ok && i < components; i++)
        ok = foam_number(text, &tuple[i]);
    reals->size += components * sizeof *tuple;
    return ok && (!is_bracketed || foam_expect(text, ')'));
}

bool foam_read_reals(FoamText *text, size_t components, size_t most, Buffer *reals) {
    const size_t before = reals->size, size = components * sizeof(double);
    ListStart list;
    if (!open_list(text, components * text->header.scalar_width, most, &list))
        return false;
    if (list.count != SIZE_MAX && buffer_room(reals, (list.count + 1) * size) == NULL)
        return FAIL_MEMORY(text->error);
    if (list.form == LIST_BINARY) {
        const TypedBytes typed =
            take_bytes(text, VALUE_REAL, text->header.scalar_width, components * list.count);
        typed_to_reals(&typed, 0, components * list.count, (void *)(reals->bytes + before), NULL);
    } else if (list.form == LIST_REPEATED) {
        if (!take_tuple(text, components, reals))
            return false;
        for (size_t i = 1; i < list.count; i++)
            memcpy(reals->bytes + before + i * size, reals->bytes + before, size);
    }
    if (list.form != LIST_TEXT)
        reals->size = before + list.count * size;
    while (list.form == LIST_TEXT && peek(text) != ')')
        if (!take_tuple(text, components, reals))
            return false;
    return close_list(text, list, (reals->size - before) / size_max(size, 1));
}
