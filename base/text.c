#include "base/text.h"

#include <stdio.h>
#include <string.h>

uint32_t text_next(const char **text) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*text;
    *text += 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return TEXT_INVALID;
    const int more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return TEXT_INVALID;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < smallest[more] || character > 0x10FFFF || (character >> 11) == 0xD800 >> 11)
        return TEXT_INVALID;
    *text += more;
    return character;
}

void text_append_utf8(Buffer *buffer, uint32_t character) {
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    uint8_t bytes[4] = {(uint8_t)(lead[more] | character >> (6 * more))};
    for (int i = 1; i <= more; i++)
        bytes[i] = (uint8_t)(0x80 | ((character >> (6 * (more - i))) & 0x3F));
    buffer_append(buffer, bytes, (size_t)more + 1);
}

void text_append_decoded(Buffer *buffer, const char *text) {
    bool valid = true;
    for (const char *at = text; *at && valid;)
        valid = text_next(&at) != TEXT_INVALID;
    if (valid) {
        buffer_append(buffer, text, strlen(text));
        return;
    }
    for (const char *at = text; *at; at++)
        text_append_utf8(buffer, (uint8_t)*at);
}

static bool is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

void text_printable(const char *text, char *out, size_t size) {
    size_t used = 0;
    while (*text && used + 5 <= size) {
        const char *start = text;
        const uint32_t character = text_next(&text);
        if (is_control(character) || character == TEXT_INVALID) {
            text = start + 1;
            used += (size_t)snprintf(out + used, 5, "\\x%02x", (uint8_t)*start);
        } else {
            memcpy(out + used, start, (size_t)(text - start));
            used += (size_t)(text - start);
        }
    }
    out[used] = 0;
}

void text_append_printable(Buffer *buffer, const char *text) {
    const size_t size = 4 * strlen(text) + 5;
    char *room = (char *)buffer_room(buffer, size);
    if (room == NULL)
        return;
    text_printable(text, room, size);
    buffer->size += strlen(room);
}

void text_append_json(Buffer *buffer, const char *text) {
    buffer_append(buffer, "\"", 1);
    while (*text) {
        const uint32_t character = text_next(&text);
        if (character == '"' || character == '\\')
            buffer_printf(buffer, "\\%c", (char)character);
        else if (is_control(character))
            buffer_printf(buffer, "\\u%04x", character);
        else
            text_append_utf8(buffer, character);
    }
    buffer_append(buffer, "\"", 1);
}

void text_append_html(Buffer *buffer, const char *text) {
    while (*text) {
        const uint32_t character = text_next(&text);
        if (is_control(character))
            text_append_utf8(buffer, TEXT_INVALID);
        else if (character < 0x80 && strchr("&<>\"'", (int)character))
            buffer_printf(buffer, "&#%u;", character);
        else
            text_append_utf8(buffer, character);
    }
}

bool text_starts_with(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (text_lower(*text) != text_lower(*prefix))
            return false;
    return true;
}

bool text_equals(const char *a, const char *b) {
    return text_starts_with(a, b) && a[strlen(b)] == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text), tail = strlen(suffix);
    return length >= tail && text_starts_with(text + length - tail, suffix);
}

bool text_contains(const char *text, const char *part) {
    for (; *text; text++)
        if (text_starts_with(text, part))
            return true;
    return false;
}

char *text_trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && (uint8_t)text[length - 1] <= ' ')
        text[--length] = 0;
    return text;
}

char *text_take_line(char **rest) {
    char *line = *rest;
    if (*line == 0)
        return NULL;
    char *end = line + strcspn(line, "\r\n");
    *rest = end + (end[0] != 0) + (end[0] == '\r' && end[1] == '\n');
    *end = 0;
    return line;
}
