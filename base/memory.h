/* Overflow-checked allocation. All of it is released with free(). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Room for `count` items, aligned to a cache line. NULL only on failure, even for no items. */
void *memory_array(size_t count, size_t size);
void *memory_zeroed(size_t count, size_t size);

/* Grows the array at `*address` to hold at least `needed` items. A failure leaves it as it was. */
bool memory_reserve(void *address, size_t *capacity, size_t needed, size_t size);

/* Reallocates the array at `*address` to exactly `count` items. A failure leaves it as it was. */
bool memory_resize(void *address, size_t count, size_t size);

char *memory_string(const char *text);

static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline int int_min(int a, int b) {
    return a < b ? a : b;
}

static inline int int_max(int a, int b) {
    return a > b ? a : b;
}

#endif
