#include "text/pattern.h"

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

/* `at` follows an opening brace. Returns what follows the field, or NULL. */
static const char *expand_field(const char *at, const TitleFields *fields, Buffer *text) {
    if (strncmp(at, "file}", strlen("file}")) == 0) {
        const char *slash = strrchr(fields->file, '/');
        buffer_printf(text, "%s", slash ? slash + 1 : fields->file);
        return at + strlen("file}");
    }
    const bool is_frame = strncmp(at, "frame", strlen("frame")) == 0;
    if (!is_frame && strncmp(at, "time", strlen("time")) != 0)
        return NULL;
    NumberStyle style = {.places = 6, .kind = is_frame ? 'd' : 0};
    at += strlen(is_frame ? "frame" : "time");
    if (*at == '}' && fields->time_digits > 0)
        style.places = (uint64_t)fields->time_digits;
    if ((*at == ':' && (at = parse_style(at + 1, &style)) == NULL) || *at != '}')
        return NULL;
    append_number(text, is_frame ? (double)fields->frame : fields->time, style);
    return at + 1;
}

bool title_expand(const char *pattern, const TitleFields *fields, Buffer *text, VtkshotError *why) {
    Buffer raw = {0};
    while (pattern != NULL && *pattern) {
        const bool is_doubled = (*pattern == '{' || *pattern == '}') && pattern[1] == *pattern;
        if (*pattern == '{' && !is_doubled) {
            pattern = expand_field(pattern + 1, fields, &raw);
        } else {
            buffer_append(&raw, pattern, 1);
            pattern += 1 + is_doubled;
        }
    }
    if (buffer_text(&raw) != NULL)
        text_append_decoded(text, buffer_text(&raw));
    text->failed |= raw.failed;
    buffer_free(&raw);
    return pattern != NULL ||
           FAIL(why,
                "a field is {file}, {frame}, {time} or such as {time:.3f}; write {{ for a brace");
}

bool title_has_field(const char *pattern, const char *name) {
    for (const char *at = pattern; (at = strchr(at, '{')) != NULL; at += 1 + (at[1] == '{'))
        if (strncmp(at + 1, name, strlen(name)) == 0)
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

