/* Reads files by their own format, one or many at a time. */
#ifndef READER_COLLECTION_SINGLE_H
#define READER_COLLECTION_SINGLE_H

#include "mesh/dataset.h"
#include "reader/collection/members.h"
#include "reader/format.h"

/* Opens and decodes a file that another names. Only a regular file is accepted. The caller closes
 * the input, even after a failure. */
bool single_open_member(Input *input, const char *path, VtkshotError *error);

/* Reads one decoded input. If no format has it, the error says what it seems to be. */
bool single_read(const ReadJob *job);

/* Reads the members on all threads, each as the job says, and adds their blocks to its dataset. A
 * failure names the first that is bad, whose index goes to `*bad`. */
bool single_read_all(const ReadJob *job, const Members *members, size_t *bad);

#endif
