/* Tests that are rows of a table. Each row runs alone, in a new folder, under its own name. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include "tests/support.h"

/* The file is written as "in", unless it is NULL. The command's output or messages must hold the
 * expected text. After "!" that is for an error. "~KEY NUMBER" is a number of the JSON that the
 * command prints, to within a thousandth of itself. */
typedef struct {
    const char *name, *file, *command, *expected;
} FileCase;

/* `prepare` is called before each row, unless it is NULL. Returns the number that failed. */
int cases_run(const FileCase *cases, size_t count, void (*prepare)(void));

#define RUN_CASES(cases, prepare)                                                                  \
    int main(void) {                                                                               \
        return cases_run(cases, COUNT_OF(cases), prepare) != 0;                                    \
    }

#endif
