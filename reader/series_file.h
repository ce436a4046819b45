/* A .series file: JSON that lists `files`, each with a `name` and a `time`, or each a plain name.
 */
#ifndef READER_SERIES_FILE_H
#define READER_SERIES_FILE_H

#include "base/input.h"
#include "reader/collection/members.h"

/* `*is_cut` says that the text ends inside the list, which then gives its whole entries. The
 * dataset takes the warnings. */
bool series_file_list(const Input *input, Members *members, Dataset *dataset, bool *is_cut,
                      VtkshotError *error);

#endif
