#include "batch/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

void heap_tune(void) {
#if defined(M_ARENA_MAX) && defined(MADV_HUGEPAGE)
    enum { HUGE_PAGE = 2 << 20, HEAP = 16 * HUGE_PAGE, LARGEST_ON_HEAP = 4 * HUGE_PAGE };
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, LARGEST_ON_HEAP);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP);
    mallopt(M_TOP_PAD, HEAP);
    /* The heap starts on a small page, so a block that is never touched fills the room up to the
     * next huge one. */
    static void *volatile filler;
    uint8_t *start = sbrk(0);
    filler = malloc(1); /* makes the heap grow now */
    const size_t size = (size_t)((uint8_t *)sbrk(0) - start);
    const size_t room = HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    free(filler);
    if (size > room && madvise(start + room, size - room, MADV_HUGEPAGE) == 0)
        filler = malloc(room);
#endif
}
