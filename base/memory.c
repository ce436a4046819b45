#include "base/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, PAGE = 4096, SMALLEST_POPULATED = 4 * PAGE, HUGE_PAGE = 2 << 20 };

/* Touching memory for the first time costs more than filling it, above all in a virtual machine.
 * So a large array asks for one page fault in 2 MB, and a smaller one for all its pages at once. */
static void spare_page_faults(uint8_t *block, size_t bytes, bool will_be_filled) {
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)
    const size_t lead = (uintptr_t)block % PAGE;
    if (bytes >= HUGE_PAGE)
        madvise(block - lead, bytes + lead, MADV_HUGEPAGE);
    else if (bytes >= SMALLEST_POPULATED && will_be_filled)
        madvise(block - lead, bytes + lead, MADV_POPULATE_WRITE);
#else
    (void)block, (void)bytes, (void)will_be_filled;
#endif
}

void *memory_array(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX - HUGE_PAGE)
        return NULL;
    const bool huge = bytes >= HUGE_PAGE;
    if (huge && (bytes > (size_t)2 * HUGE_PAGE || bytes % HUGE_PAGE > HUGE_PAGE / 2))
        bytes = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *block = NULL;
    if (posix_memalign(&block, huge ? HUGE_PAGE : CACHE_LINE, size_max(bytes, 1)) != 0)
        return NULL;
    spare_page_faults(block, bytes, true);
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
    /* A large new block is aligned, so that all of it can lie on huge pages. */
    block = block == NULL && bytes >= HUGE_PAGE ? memory_array(count, size)
                                                : realloc(block, size_max(bytes, 1));
    if (block == NULL)
        return false;
    spare_page_faults(block, bytes, false);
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
