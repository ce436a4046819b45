/* Works a layer's --plot formulas out along a line or a coordinate. */
#ifndef FIGURE_SAMPLING_H
#define FIGURE_SAMPLING_H

#include "figure/plot.h"
#include "options/request.h"
#include "pipeline/pipeline.h"

typedef struct {
    const Filtered *filtered;
    const OptionList *formulas;
    AlongRequest along; /* with ALONG_TIME, a table's points go by their own `time`, or else by x */
    bool may_lack;      /* a formula whose array is missing gives no curve, and no error */
    Pool *pool;
    VtkshotError *error;
} SamplingJob;

/* Adds a curve for each formula, or for each component of one. */
bool sampling_add_curves(Plot *plot, const SamplingJob *job);

#endif
