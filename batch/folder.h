/* What a folder stands for. */
#ifndef BATCH_FOLDER_H
#define BATCH_FOLDER_H

#include "base/buffer.h"
#include "base/error.h"

/* Adds its legacy files; or failing those, its other VTK files that none of them names; or failing
 * those, the one file in each of its time folders. `doubt` is as in order_series. */
bool folder_add_datasets(Strings *files, const char *folder, VtkshotError *doubt,
                         VtkshotError *error);

#endif
