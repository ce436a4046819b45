/* One camera and one colour scale for a series of files. */
#ifndef SERIES_SERIES_H
#define SERIES_SERIES_H

#include "options/options.h"
#include "reader/collection/steps.h"

/* Reads the files and adds the options that make them all agree. The result depends on nothing
 * but the files and the options, so every shard finds the same. Files that cannot be read are
 * passed over; `*readable` says whether any could. If the options leave nothing to settle, the
 * files after the one that gives the array are not read. */
bool series_settle(VtkshotOptions *options, const Steps *files, bool *readable,
                   VtkshotError *error);

#endif
