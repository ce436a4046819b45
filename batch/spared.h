/* The files that a run reads, and so must not write. */
#ifndef BATCH_SPARED_H
#define BATCH_SPARED_H

#include "reader/collection/steps.h"

typedef struct {
    uint64_t device, inode;
} FileIdentity;

/* All zeros is an empty set. */
typedef struct {
    FileIdentity *items;
    size_t count, capacity;
    const Steps *steps;
    const Strings *others;
} SparedFiles;

/* The steps and the others must outlive the set. The caller frees it, even after a failure. */
bool spared_list(SparedFiles *spared, const Steps *steps, const Strings *others,
                 VtkshotError *error);
void spared_free(SparedFiles *spared);

/* Whether the path leads to one of the set's files. */
bool spared_has(const SparedFiles *spared, const char *path);

/* Fails if writing there would replace an input, or a file that an input may name. */
bool spared_check(const SparedFiles *spared, const char *output, VtkshotError *error);

#endif
