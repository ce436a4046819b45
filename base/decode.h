/* Undoes the ways in which a text file may have been saved. */
#ifndef BASE_DECODE_H
#define BASE_DECODE_H

#include "base/input.h"

/* Inflates gzip, turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. Each is told
 * by content. */
bool decode_input(Input *input, VtkshotError *error);

/* A decoded file as a string that the caller frees. */
char *decode_text_file(const char *path, VtkshotError *error);

#endif
