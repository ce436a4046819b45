#include "base/json.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

const char *json_skip_blanks(const char *text) {
    for (;;) {
        text += strspn(text, " \t\r\n");
        if (text[0] != '/' || (text[1] != '/' && text[1] != '*'))
            return text;
        const char *end = text[1] == '*' ? strstr(text + 2, "*/") : NULL;
        text = end ? end + 2 : text + strcspn(text, text[1] == '*' ? "" : "\r\n");
    }
}

static void skip_blanks(JsonReader *json) {
    json->at = json_skip_blanks(json->at);
}

bool json_accept(JsonReader *json, char mark) {
    skip_blanks(json);
    if (json->failed || *json->at != mark)
        return false;
    json->at++;
    return true;
}

/* A solver that appends to its list often leaves a comma after the last item. */
bool json_next_item(JsonReader *json, char closer) {
    json_accept(json, ',');
    if (json_accept(json, closer))
        return false;
    json->failed |= *json->at == 0;
    return !json->failed;
}

bool json_next_key(JsonReader *json, char *key, size_t size) {
    if (!json_next_item(json, '}'))
        return false;
    skip_blanks(json);
    const char *quote = json->at;
    Buffer nowhere = {.failed = true};
    json_string(json, &nowhere);
    snprintf(key, size, "%.*s",
             json->failed ? 0 : (int)size_min((size_t)(json->at - quote) - 2, size), quote + 1);
    buffer_free(&nowhere);
    json->failed |= !json_accept(json, ':');
    return !json->failed;
}

/* The unit of \uXXXX at the text, or 0. */
static uint32_t read_unit(const char *text) {
    uint32_t unit = 0;
    if (text[0] != '\\' || text[1] != 'u')
        return 0;
    for (int i = 2; i < 6; i++) {
        if (text_hex_digit(text[i]) < 0)
            return 0;
        unit = unit << 4 | (uint32_t)text_hex_digit(text[i]);
    }
    return unit;
}

/* A backslash that starts no escape is kept, as in a Windows path that was written carelessly. */
static const char *append_escape(const char *at, Buffer *text) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const uint32_t unit = read_unit(at), low = unit >> 10 == 0xD800 >> 10 ? read_unit(at + 6) : 0;
    const char *letter = at[1] ? strchr(letters, at[1]) : NULL;
    if (low >> 10 == 0xDC00 >> 10) {
        text_append_utf8(text, 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)));
        return at + 12;
    }
    if (unit != 0) {
        text_append_utf8(text, unit);
        return at + 6;
    }
    buffer_append(text, letter ? meanings + (letter - letters) : at, 1);
    return at + (letter ? 2 : 1);
}

void json_string(JsonReader *json, Buffer *text) {
    json->failed |= !json_accept(json, '"');
    while (!json->failed && *json->at != '"') {
        const size_t plain = strcspn(json->at, "\"\\");
        buffer_append(text, json->at, plain);
        json->at += plain;
        json->failed = *json->at == 0;
        if (*json->at == '\\')
            json->at = append_escape(json->at, text);
    }
    json->at += !json->failed;
}

double json_real(JsonReader *json) {
    double value = 0;
    const bool quoted = json_accept(json, '"');
    const char *end = json->failed ? NULL : number_parse(json->at, 0, &value);
    json->at = end ? end : json->at;
    json->failed = end == NULL || (quoted && !json_accept(json, '"'));
    return value;
}

void json_skip_value(JsonReader *json) {
    size_t depth = 0;
    do {
        Buffer text = {0};
        skip_blanks(json);
        const char mark = *json->at;
        const bool closes = mark == ']' || mark == '}';
        json->failed |= mark == 0 || (closes && depth == 0);
        if (json->failed)
            return;
        if (mark == '"')
            json_string(json, &text);
        else
            json->at += strchr("[]{},:", mark) ? 1 : strcspn(json->at, "[]{},:\" \t\r\n");
        depth = depth + (mark == '[' || mark == '{') - closes;
        buffer_free(&text);
    } while (depth > 0);
}

void json_append_numbers(Buffer *text, const double *values, size_t count) {
    buffer_printf(text, "[");
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s%s", i > 0 ? ", " : "", number_format_json(values[i]).text);
    buffer_printf(text, "]");
}

size_t json_line(const JsonReader *json) {
    size_t line = 1;
    for (const char *at = json->start; at < json->at; at++)
        line += *at == '\n';
    return line;
}
