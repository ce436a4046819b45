/* The files that another file names: the blocks, the steps or the pieces of a collection. */
#ifndef READER_MEMBERS_H
#define READER_MEMBERS_H

#include "base/buffer.h"

/* Of one dataset, counted through all its nested collections; and of the steps of a series. */
enum { MOST_MEMBERS = 1000000, MOST_NESTING = 16 };

typedef struct {
    char *path;
    char *name;  /* with those of the blocks around it, set apart by slashes; may be empty */
    double time; /* NaN if it has none */
} Member;

/* All zeros is an empty list. */
typedef struct {
    Member *items;
    size_t count, capacity;
} Members;

/* Adds copies. `file` is relative to the folder of `index`, unless it is absolute or that is NULL.
 * False if memory runs out. */
bool members_add(Members *members, const char *index, const char *file, const char *name,
                 double time);
void members_free(Members *members);

#endif
