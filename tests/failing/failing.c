/* Linked into a copy of the program, in which allocation number FAIL_AT fails. It then makes the
 * file "failed", so that a test can tell when there are no allocations left to fail. */
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);
int __wrap_posix_memalign(void **block, size_t alignment, size_t size);

/* gcov allocates as the process ends, and does not check. */
static void stop_failing(void) {
    unsetenv("FAIL_AT");
}

__attribute__((constructor)) static void begin(void) {
    atexit(stop_failing);
}

static bool fails_now(void) {
    static atomic_long count;
    const char *wanted = getenv("FAIL_AT");
    if (wanted == NULL || ++count != strtol(wanted, NULL, 10))
        return false;
    close(open("failed", O_WRONLY | O_CREAT, 0600));
    errno = ENOMEM;
    return true;
}

void *__wrap_malloc(size_t size) {
    return fails_now() ? NULL : __real_malloc(size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails_now() ? NULL : __real_realloc(block, size);
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
    return fails_now() ? ENOMEM : __real_posix_memalign(block, alignment, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
