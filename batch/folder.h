/* What a folder stands for. */
#ifndef BATCH_FOLDER_H
#define BATCH_FOLDER_H

#include "base/buffer.h"
#include "base/error.h"

/* Adds the first of these that there is: its legacy files; its other VTK files that none of them
 * names; the one such file in each of its time folders; itself, as a case; the files of another
 * format. `doubt` is as in order_series. */
bool folder_add_datasets(Strings *files, const char *folder, VtkshotError *doubt,
                         VtkshotError *error);

#endif
