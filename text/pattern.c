#include "text/pattern.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_PLACES = 30 };

/* [0][WIDTH][.PLACES][d|f|e|g], as in Python. */
typedef struct {
    bool has_zeros;
    uint64_t width, places;
    char kind; /* 0 if there is none */
} NumberStyle;

static const char *parse_style(const char *at, NumberStyle *style) {
    style->has_zeros = *at == '0';
    if (text_is_digit(*at))
        at = number_parse_whole(at, &style->width);
    if (at != NULL && *at == '.')
        at = number_parse_whole(at + 1, &style->places);
    if (at != NULL && *at != 0 && strchr("dfeg", *at))
        style->kind = *at++;
    return style->width <= MOST_PLACES && style->places <= MOST_PLACES ? at : NULL;
}

static void append_number(Buffer *text, double value, NumberStyle style) {
    char digits[400] = "?";
    const int places = (int)style.places;
    if (isfinite(value) && (style.kind == 'f' || style.kind == 'd'))
        snprintf(digits, sizeof digits, "%.*f", style.kind == 'd' ? 0 : places, value);
    else if (isfinite(value))
        snprintf(digits, sizeof digits, style.kind == 'e' ? "%.*e" : "%.*g", places, value);
    const size_t sign = style.has_zeros && digits[0] == '-';
    buffer_append(text, digits, sign);
    for (size_t length = strlen(digits); length < style.width; length++)
        buffer_printf(text, "%c", style.has_zeros ? '0' : ' ');
    for (const char *at = digits + sign; *at; at++) /* whatever the caller's locale */
        buffer_append(text, *at == ',' ? "." : at, 1);
}

typedef struct {
    const char *name;
    size_t length;
    NumberStyle style;
    bool has_style;
} PatternField;

static bool is_named(const PatternField *field, const char *name) {
    return field->length == strlen(name) && strncmp(field->name, name, field->length) == 0;
}

static bool is_formula(const PatternField *field) {
    return !is_named(field, "file") && !is_named(field, "frame") && !is_named(field, "time");
}

/* `at` follows an opening brace. Returns what follows the field, or NULL. A colon starts the
 * format, unless it belongs to a question mark or stands in quotes. */
static const char *parse_field(const char *at, PatternField *field) {
    *field = (PatternField){.name = at, .style = {.places = 6}};
    int questions = 0;
    for (bool is_quoted = false;
         *at != 0 && (is_quoted || (*at != '}' && *at != '{' && (*at != ':' || questions-- > 0)));
         at++) {
        is_quoted ^= *at == '"';
        questions += *at == '?' && !is_quoted;
    }
    field->length = (size_t)(at - field->name);
    field->style.kind = is_named(field, "frame") ? 'd' : 0;
    field->has_style = *at == ':';
    if (field->has_style)
        at = is_named(field, "file") ? NULL : parse_style(at + 1, &field->style);
    return at != NULL && *at == '}' ? at + 1 : NULL;
}

/* Appends the text up to the next field, and reads that. Returns what follows it; at the end, the
 * field has no name at all. NULL for a bad field. */
static const char *next_field(const char *at, Buffer *text, PatternField *field) {
    for (field->name = NULL; *at != 0; at++) {
        const bool is_doubled = (*at == '{' || *at == '}') && at[1] == *at;
        if (*at == '{' && !is_doubled)
            return parse_field(at + 1, field);
        buffer_append(text, at, 1);
        at += is_doubled;
    }
    return at;
}

bool title_expand(const char *pattern, const TitleFields *fields, Buffer *text, VtkshotError *why) {
    const double *next = fields->values;
    Buffer raw = {0};
    PatternField field;
    while ((pattern = next_field(pattern, &raw, &field)) != NULL && field.name != NULL) {
        const char *slash = strrchr(fields->file, '/');
        if (is_named(&field, "time") && !field.has_style && fields->time_digits > 0)
            field.style.places = (uint64_t)fields->time_digits;
        if (is_named(&field, "file"))
            buffer_printf(&raw, "%s", slash ? slash + 1 : fields->file);
        else if (is_formula(&field))
            append_number(&raw, next ? *next++ : NAN, field.style);
        else
            append_number(&raw, is_named(&field, "frame") ? (double)fields->frame : fields->time,
                          field.style);
    }
    if (buffer_text(&raw) != NULL)
        text_append_decoded(text, buffer_text(&raw));
    text->failed |= raw.failed;
    buffer_free(&raw);
    return pattern != NULL || FAIL(why, "a field is {file}, {frame}, {time} or a formula, with a "
                                        "format such as {time:.3f}; write {{ for a brace");
}

bool title_list_formulas(const char *pattern, Strings *formulas) {
    Buffer text = {0};
    PatternField field;
    bool ok = true;
    while (ok && (pattern = next_field(pattern, &text, &field)) != NULL && field.name != NULL) {
        text.size = 0;
        buffer_append(&text, field.name, field.length);
        ok = !is_formula(&field) || strings_add(formulas, buffer_text(&text));
    }
    buffer_free(&text);
    return ok;
}

void title_append_literal(const char *literal, Buffer *pattern) {
    for (; *literal; literal++)
        buffer_printf(pattern, "%c%.*s", *literal, *literal == '{' || *literal == '}', literal);
}

bool label_format(const char *pattern, double value, NumberText *label) {
    Buffer text = {0};
    PatternField field;
    bool ok = (pattern = next_field(pattern, &text, &field)) != NULL && field.name != NULL &&
              field.length == 0;
    if (ok)
        append_number(&text, value, field.style);
    ok = ok && next_field(pattern, &text, &field) != NULL && field.name == NULL &&
         buffer_text(&text) != NULL && text.size < sizeof label->text;
    if (ok)
        memcpy(label->text, text.bytes, text.size + 1);
    buffer_free(&text);
    return ok;
}

bool title_has_field(const char *pattern, const char *name) {
    for (const char *at = pattern; (at = strchr(at, '{')) != NULL; at += 1 + (at[1] == '{'))
        if (at[1] != '{' && strncmp(at + 1, name, strlen(name)) == 0)
            return true;
    return false;
}

void title_fix_time_digits(const char *pattern, int digits, Buffer *text) {
    static const char field[] = "{time}";
    while (*pattern) {
        const bool is_field = strncmp(pattern, field, strlen(field)) == 0;
        const size_t length =
            is_field ? strlen(field) : 1 + (size_t)(pattern[0] == '{' && pattern[1] == '{');
        if (is_field)
            buffer_printf(text, "{time:.%dg}", digits);
        else
            buffer_append(text, pattern, length);
        pattern += length;
    }
}
