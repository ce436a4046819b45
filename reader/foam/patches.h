/* The patches of a polyMesh, from its `boundary` file. */
#ifndef READER_FOAM_PATCHES_H
#define READER_FOAM_PATCHES_H

#include "reader/foam/topology.h"

/* Adds one part's faces to the patches. Those between processors are marked in `is_shared`, which
 * has a flag for each point of each part. */
bool foam_patches_read(FoamTopology *topology, size_t part, FoamText *text, uint8_t *is_shared);

/* Gives each patch its own points and cells, and numbers the items. False if memory runs out. */
bool foam_patches_finish(FoamTopology *topology);

#endif
