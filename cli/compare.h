/* Pairs images by name and compares them. */
#ifndef CLI_COMPARE_H
#define CLI_COMPARE_H

#include "cli/command.h"
#include "compare/diagnosis.h"
#include "compare/diff.h"

/* From best to worst. */
typedef enum {
    VERDICT_SAME,
    VERDICT_WITHIN,
    VERDICT_DIFFERENT,
    VERDICT_SIZE,
    VERDICT_MISSING,
    VERDICT_UNREADABLE
} Verdict;

typedef struct {
    char *name;
    char *paths[2]; /* NULL on a side that lacks it */
    int sizes[2][2];
    Verdict verdict;
    Difference difference;
    Diagnosis diagnosis;
} Pair;

typedef struct {
    const Arguments *arguments;
    bool of_folders;
    Pair *pairs; /* worst first */
    size_t count, capacity, failures;
} Comparison;

/* An image that cannot be read is reported here, and the others are still compared. The caller
 * frees the comparison, even after a failure. */
bool comparison_make(Comparison *comparison, const Arguments *arguments, VtkshotError *error);
void comparison_free(Comparison *comparison);

static inline bool pair_passes(const Pair *pair) {
    return pair->verdict <= VERDICT_WITHIN;
}

static inline bool pair_was_compared(const Pair *pair) {
    return pair->verdict <= VERDICT_DIFFERENT;
}

const char *verdict_name(Verdict verdict);

/* One line, without its end. It holds no name. */
void pair_describe(Buffer *text, const Pair *pair);

/* report.c: the self-contained page. */
void report_write(Buffer *page, const Comparison *comparison);

#endif
