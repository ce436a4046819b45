#include "base/buffer.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

uint8_t *buffer_room(Buffer *buffer, size_t size) {
    if (buffer->failed || size >= SIZE_MAX - buffer->size ||
        !memory_reserve(&buffer->bytes, &buffer->capacity, buffer->size + size + 1, 1)) {
        buffer->failed = true;
        return NULL;
    }
    return buffer->bytes + buffer->size;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size) {
    uint8_t *room = buffer_room(buffer, size);
    if (room == NULL || size == 0)
        return;
    memcpy(room, bytes, size);
    buffer->size += size;
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *room = buffer_room(buffer, length < 0 ? SIZE_MAX : (size_t)length);
    if (room == NULL)
        return;
    va_start(arguments, format);
    vsnprintf((char *)room, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->size += (size_t)length;
}

char *buffer_text(Buffer *buffer) {
    uint8_t *end = buffer_room(buffer, 0);
    if (end == NULL)
        return NULL;
    *end = 0;
    return (char *)buffer->bytes;
}

char *buffer_take(Buffer *buffer) {
    char *text = buffer_text(buffer);
    if (text != NULL)
        buffer->bytes = NULL;
    buffer_free(buffer);
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}

bool strings_add(Strings *strings, const char *text) {
    if (text == NULL ||
        !memory_reserve(&strings->items, &strings->capacity, strings->count + 1, sizeof(char *)))
        return false;
    char *copy = memory_string(text);
    if (copy == NULL)
        return false;
    strings->items[strings->count++] = copy;
    return true;
}

void strings_free(Strings *strings) {
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (Strings){0};
}
