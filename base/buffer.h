/* Growing runs of bytes and of strings. All zeros is an empty one. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/format.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `failed` sticks once memory runs out, so that a run of appends is checked once, at its end. */
typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
    bool failed;
} Buffer;

/* Makes room for `size` more bytes and a terminator, and returns where they go, or NULL. The caller
 * adds what it writes to the size. */
uint8_t *buffer_room(Buffer *buffer, size_t size);
void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The contents as an array of whatever was appended. */
static inline void *buffer_items(const Buffer *buffer) {
    return buffer->bytes;
}

/* The contents as a string that the buffer still owns. NULL if it has failed. */
char *buffer_text(Buffer *buffer);

/* The contents as a string that the caller frees, or NULL. The buffer is left empty. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

typedef struct {
    char **items;
    size_t count, capacity;
} Strings;

/* Adds a copy of the text. It fails for NULL, so the result of another allocation can be passed on.
 */
bool strings_add(Strings *strings, const char *text);
void strings_free(Strings *strings);

#endif
