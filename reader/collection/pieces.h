/* Makes one mesh of the pieces of a file. */
#ifndef READER_COLLECTION_PIECES_H
#define READER_COLLECTION_PIECES_H

#include "mesh/dataset.h"

/* Replaces the dataset's blocks by one, and returns that for the caller to go on with, or NULL.
 * Pieces of one grid become that grid. Any others are joined and welded. */
Mesh *pieces_merge(Dataset *dataset, Pool *pool, VtkshotError *error);

/* Makes what is drawn of a run of blocks one welded mesh. They stay blocks, with their names. */
bool pieces_weld_blocks(Dataset *dataset, size_t first, size_t count, Pool *pool,
                        VtkshotError *error);

#endif
