/* Linked into a copy of the program, in which allocation number FAIL_AT fails. It then makes the
 * file "failed", so that a test can tell when there are no allocations left to fail. */
#include "tests/failing/wrappers.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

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
