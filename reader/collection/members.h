/* The files that another file names: the blocks, the steps or the pieces of a collection. */
#ifndef READER_COLLECTION_MEMBERS_H
#define READER_COLLECTION_MEMBERS_H

#include "base/buffer.h"
#include "mesh/dataset.h"

/* Of one dataset, counted through all its nested collections; and of the steps of a series. */
enum { MOST_MEMBERS = 1000000, MOST_NESTING = 16 };

typedef struct {
    char *path;
    char *name;  /* with those of the blocks around it, set apart by slashes; may be empty */
    double time; /* NaN if it has none */
    size_t step; /* among those that lie in the file itself */

    double part; /* of a step: a number that stands for its part and region */
    size_t run;  /* of a step: how often the time has gone back before it in its list */
    size_t
        partition_set; /* of a block: the same for all the pieces of one mesh, and 0 for others */
    double extent[6];  /* of a piece of a grid; the first is NaN if it is not given */
    bool has_moved;    /* it is not where its list says */
} Member;

/* All zeros is an empty list. */
typedef struct {
    Member *items;
    size_t count, capacity;
} Members;

/* Adds copies. `file` is relative to the folder of `index`, unless it is absolute or that is NULL.
 * If it is not there, the last parts of its path are looked for in that folder. False if memory
 * runs out. */
bool members_add(Members *members, const char *index, const char *file, const char *name,
                 double time);
/* Adds a copy of a member, under another name. False if memory runs out. */
bool members_add_copy(Members *members, const Member *member, const char *name);

/* False if memory runs out. */
bool members_warn_of_moved(const Members *members, Dataset *dataset);

void members_free(Members *members);

#endif
