/* Files that appear whole or not at all. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include "base/error.h"

/* A regular file is written as ".NAME.part" beside its place and then renamed. A device, a pipe
 * and "-" (standard output) are written in place. */
typedef struct {
    const char *name; /* for messages; the caller's string */
    char *target;     /* the path with links followed; NULL when writing in place */
    char *temporary;
    int file;
} Output;

bool output_is_in_place(const char *path);

/* Makes missing folders. After a success, the caller commits or abandons the output. */
bool output_open(Output *output, const char *path, VtkshotError *error);
bool output_write(Output *output, const void *bytes, size_t size, VtkshotError *error);
bool output_commit(Output *output, VtkshotError *error);
void output_abandon(Output *output);

/* Opens, writes and commits. */
bool output_save(const char *path, const void *bytes, size_t size, VtkshotError *error);

#endif
