/* --panels arrays: a panel for each array that is worth showing. */
#ifndef AUTO_PANELS_H
#define AUTO_PANELS_H

#include "mesh/dataset.h"
#include "options/request.h"

/* Replaces the request's one panel by those. Any other kind of --panels is left to the caller, for
 * whom this input is the only one. */
bool panels_of_arrays(FigureRequest *request, const Dataset *dataset, Pool *pool,
                      VtkshotError *error);

/* Gives a panel this text as its title, after any that it has. False if memory runs out. */
bool panels_name(FigureRequest *request, size_t panel, const char *pattern);

#endif
