/* Flattens nested collections to the files that hold their meshes, and chooses among those. */
#ifndef READER_COLLECTION_BLOCKS_H
#define READER_COLLECTION_BLOCKS_H

#include "mesh/dataset.h"
#include "reader/collection/steps.h"

/* What --step, --block and --weld ask for. All zeros asks for all of the first step. */
typedef struct {
    int step;
    const char *const *blocks;
    size_t block_count;
    bool weld;
} ReadRequest;

/* Fills a dataset, which has its name, from the members of a step, or from an open .vtm, which it
 * takes over. */
bool blocks_read_members(Dataset *dataset, const Members *members, const ReadRequest *request,
                         Pool *pool, VtkshotError *error);
bool blocks_read_file(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                      VtkshotError *error);

#endif
