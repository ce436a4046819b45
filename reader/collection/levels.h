/* Adaptive meshes whose levels lie over one another. */
#ifndef READER_COLLECTION_LEVELS_H
#define READER_COLLECTION_LEVELS_H

#include "mesh/dataset.h"

/* Among the images that are the dataset's blocks from `first` on, hides each cell whose centre lies
 * in an image of smaller cells. False if memory runs out. */
bool levels_hide_covered(Dataset *dataset, size_t first);

#endif
