/* The legacy format: files that start with "# vtk DataFile Version". */
#ifndef READER_LEGACY_LEGACY_H
#define READER_LEGACY_LEGACY_H

#include "mesh/dataset.h"

/* Describes the file in the dataset, which has its name, and adds its mesh as a block. The mesh
 * takes over the input, whose arrays it reads when they are asked for. With `detaches`, it
 * keeps no file open. */
bool legacy_read(Dataset *dataset, Input *input, bool detaches, Pool *pool, VtkshotError *error);

#endif
