/* Makes VTK's cells of the faces of a polyMesh. */
#ifndef READER_FOAM_SHAPES_H
#define READER_FOAM_SHAPES_H

#include "reader/cells.h"
#include "reader/foam/topology.h"

/* `neighbours` has NO_INDEX for a face with none. `ranks` is NULL, or has each face's number from 1
 * in the undecomposed mesh, negative if it was turned over; a cell then starts at the corner that
 * it has there. False if memory runs out. */
bool foam_make_shapes(const FoamTopology *topology, const uint32_t *neighbours,
                      const uint32_t *ranks, size_t cell_count, DraftCells *draft);

#endif
