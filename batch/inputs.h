/* From the command line's files, folders and lists to the files themselves. */
#ifndef BATCH_INPUTS_H
#define BATCH_INPUTS_H

#include "base/buffer.h"
#include "base/error.h"

/* Arguments are put in the order of a series. A folder stands for the .vtk and .vtk.gz files in it,
 * in that order too, or failing those for the one file in each of its time folders. A list (@FILE,
 * or a .txt, .list, .lst or .visit file) keeps its own order. `doubt` is as in order_series. */
bool inputs_expand(Strings *files, char **arguments, size_t count, VtkshotError *doubt,
                   VtkshotError *error);

/* Adds the entries of a folder that are not hidden, in natural order and without the folder. */
bool inputs_read_folder(Strings *entries, const char *folder, VtkshotError *error);

#endif
