/* Runs a filter on each of a chain's blocks. Many small blocks are shared out among the threads,
 * and a large one has them all. */
#ifndef PIPELINE_BLOCKS_H
#define PIPELINE_BLOCKS_H

#include "pipeline/chain.h"

/* A filter, which several threads may call at once. */
typedef const Mesh *BlockFilter(const FilterContext *context, const Mesh *mesh, void *data);

/* Both are false after setting the error. The first puts each result in its block's place. The
 * second adds each result's surface as a part, or with no filter that of the block itself. */
bool blocks_change(Chain *chain, BlockFilter *filter, void *data);
bool blocks_add_parts(Chain *chain, BlockFilter *filter, void *data, PartKind kind);

#endif
