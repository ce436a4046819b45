/* The step of a series from which --auto chooses for all. */
#ifndef SERIES_CHOSEN_STEP_H
#define SERIES_CHOSEN_STEP_H

#include "options/request.h"
#include "reader/collection/steps.h"

/* Reads it into an empty dataset, which the caller frees, and returns its name. NULL if no step can
 * be read. */
const char *chosen_step_read(Dataset *dataset, const Steps *files, const PanelRequest *panel,
                             Pool *pool);

#endif
