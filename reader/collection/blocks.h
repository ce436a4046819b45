/* Flattens nested collections to the files that hold their meshes, and chooses among those. */
#ifndef READER_COLLECTION_BLOCKS_H
#define READER_COLLECTION_BLOCKS_H

#include "mesh/dataset.h"
#include "reader/collection/steps.h"
#include "reader/format.h"

/* Fills a dataset, which has its name, from the members of a step, or from an open .vtm, which it
 * takes over. */
bool blocks_read_members(Dataset *dataset, const Members *members, const ReadRequest *request,
                         Pool *pool, VtkshotError *error);
bool blocks_read_file(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                      VtkshotError *error);

/* For a format with blocks of its own: sets the flag of each name that the request chooses. */
bool blocks_choose(const ReadRequest *request, const Strings *names, bool *chosen,
                   VtkshotError *error);

/* The same for blocks that have been read: the others are dropped. */
bool blocks_keep_chosen(Dataset *dataset, const ReadRequest *request, VtkshotError *error);

/* Makes the dataset's `whole` of its blocks. The field data of `fields`, which may be NULL, takes
 * the place of theirs. */
bool blocks_sum_up(Dataset *dataset, const Mesh *fields, VtkshotError *error);

#endif
