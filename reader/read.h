/* From a file's bytes to a dataset. The format is told by the content. */
#ifndef READER_READ_H
#define READER_READ_H

#include "reader/collection/blocks.h"

/* In all three, a NULL request asks for all of the first step, and the caller frees the dataset,
 * even after a failure. "-" is standard input. */
bool dataset_read(Dataset *dataset, const char *path, const ReadRequest *request, Pool *pool,
                  VtkshotError *error);

/* Takes over an open input. */
bool dataset_parse(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                   VtkshotError *error);

/* One step of a series that has been listed already. */
bool dataset_read_step(Dataset *dataset, const Steps *steps, size_t index,
                       const ReadRequest *request, Pool *pool, VtkshotError *error);

/* Appends the optional libraries that this build reads with, each after a comma. */
void reader_append_libraries(Buffer *text);

#endif
