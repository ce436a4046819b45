/* From a file's bytes to a dataset. The format is told by the content. */
#ifndef READER_READ_H
#define READER_READ_H

#include "mesh/dataset.h"

/* "-" is standard input. The caller frees the dataset, even after a failure. */
bool dataset_read(Dataset *dataset, const char *path, Pool *pool, VtkshotError *error);

/* The same for an open input, which it takes over. */
bool dataset_parse(Dataset *dataset, Input *input, Pool *pool, VtkshotError *error);

#endif
