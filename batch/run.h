/* Renders a plan. */
#ifndef BATCH_RUN_H
#define BATCH_RUN_H

#include "base/cache.h"
#include "batch/plan.h"
#include "options/options.h"

typedef struct {
    bool as_series; /* the inputs share a camera and a colour scale */
    bool resume;
    double fps;
} RunMode;

/* Reports its own errors, and says whether there were none. A bad input does not stop the others;
 * an output that cannot be written does. */
bool run_plan(const Plan *plan, FigureRequest *request, Cache *cache, RunMode mode);

/* As dataset_read_step, and reports the warnings. */
bool run_read(Dataset *dataset, const Steps *steps, size_t index, const FigureRequest *request,
              Pool *pool, VtkshotError *error);

#endif
