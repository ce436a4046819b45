#include "base/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

void *memory_array(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX - HUGE_PAGE)
        return NULL;
    /* Touching a large array for the first time costs more than filling it, unless it gets one
     * page fault for each 2 MB in place of 512. */
    const bool huge = bytes >= HUGE_PAGE;
    if (huge)
        bytes = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *block = NULL;
    if (posix_memalign(&block, huge ? HUGE_PAGE : CACHE_LINE, size_max(bytes, 1)) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (huge)
        madvise(block, bytes, MADV_HUGEPAGE);
#endif
    return block;
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = memory_array(count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

bool memory_resize(void *address, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        return false;
    void *block = NULL;
    memcpy(&block, address, sizeof block);
    block = realloc(block, size_max(bytes, 1));
    if (block == NULL)
        return false;
    memcpy(address, &block, sizeof block);
    return true;
}

bool memory_reserve(void *address, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity && *capacity > 0)
        return true;
    const size_t grown = size_max(needed, *capacity + *capacity / 2 + 16);
    if (!memory_resize(address, grown, size))
        return false;
    *capacity = grown;
    return true;
}

char *memory_string(const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}
