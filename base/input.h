/* A whole file in memory. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/buffer.h"

/* This many zero bytes follow the contents, so that scanners may read ahead. */
enum { INPUT_PADDING = 128 };

/* Whether a pipe or a compressed file has delivered too much: 16 GiB, or half the memory. Past
 * that, the system would sooner kill the process than refuse an allocation. */
bool input_is_too_large(size_t size);
#define INPUT_LIMIT_TEXT "the limit of 16 GiB or half the memory"

typedef struct {
    char *name; /* for messages */
    uint8_t *bytes;
    size_t size;
    size_t mapped; /* the length of the mapping; 0 for allocated bytes */
} Input;

/* "-" is standard input. The caller closes the input, even after a failure. */
bool input_open(Input *input, const char *path, VtkshotError *error);
bool input_from_memory(Input *input, const char *name, const void *bytes, size_t size,
                       VtkshotError *error);

/* Takes the buffer's bytes as the new contents. */
bool input_replace(Input *input, Buffer *buffer, VtkshotError *error);

/* Maps a part in one go, which is far cheaper than a page fault for each few pages. */
void input_prepare(const Input *input, size_t begin, size_t end);

/* A file's pages lie scattered in memory, and the processor's own prefetching stops at the end of
 * each. A scan calls this for every 64 bytes. */
static inline void input_prefetch(const uint8_t *at) {
    __builtin_prefetch((const void *)((uintptr_t)at + 4096)); /* NOLINT: may point past the end */
}

/* Says that a part will not be needed soon, so that it need not stay resident. */
void input_release(const Input *input, size_t begin, size_t end);
void input_close(Input *input);

#endif
