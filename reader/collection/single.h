/* Reads the files that hold one mesh: legacy, serial XML and parallel XML. */
#ifndef READER_COLLECTION_SINGLE_H
#define READER_COLLECTION_SINGLE_H

#include "mesh/dataset.h"
#include "reader/collection/members.h"

/* Opens and decodes a file that another names. Only a regular file is accepted. The caller closes
 * the input, even after a failure. */
bool single_open_member(Input *input, const char *path, VtkshotError *error);

/* Takes over a decoded input, and gives the dataset, which has its name, one block. `siblings` is
 * the number of files that are read with it, itself included; with others, it keeps no file open.
 */
bool single_read(Dataset *dataset, Input *input, size_t siblings, Pool *pool, VtkshotError *error);

/* Reads the members on all threads, and adds each to the dataset as a block. With `are_pieces`,
 * they belong to a parallel file. A failure names the first that is bad, whose index goes to
 * `*bad`. */
bool single_read_all(Dataset *dataset, const Members *members, size_t siblings, bool are_pieces,
                     size_t *bad, Pool *pool, VtkshotError *error);

#endif
