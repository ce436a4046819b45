/* The names of files and folders. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/buffer.h"
#include "base/error.h"

bool path_is_folder(const char *path);
bool path_is_file(const char *path);

/* For the caller to free; NULL if memory runs out. */
char *path_join(const char *folder, const char *name);

/* As strcmp, but runs of digits compare by value, so that step2 comes before step10. */
int path_compare(const char *a, const char *b);
void path_sort(char **names, size_t count);

/* Adds the entries of a folder that are not hidden, in that order and without the folder. */
bool path_list_folder(Strings *entries, const char *folder, VtkshotError *error);

#endif
