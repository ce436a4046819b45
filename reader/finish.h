/* The last step of reading a mesh, whatever its format. */
#ifndef READER_FINISH_H
#define READER_FINISH_H

#include "mesh/dataset.h"

/* Measures the mesh, hides its ghosts and its cells on points that are not finite, warns of what
 * cannot be drawn, and makes it a block of the dataset. `blanking` may be NULL. */
bool reader_finish(Dataset *dataset, Mesh *mesh, const Array *blanking, Pool *pool,
                   VtkshotError *error);

#endif
