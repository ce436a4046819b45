// Rewrites the middles, percentages and automatic values of filters as numbers.
#ifndef PIPELINE_FILTER_FIXING_H
#define PIPELINE_FILTER_FIXING_H

#include "options/options.h"
#include "scene/layer.h"

/* Whether a layer has any. */
bool filters_follow_data(const Settings *settings);

/* `layer` is the one made from some step of the series; `basis` is joined from all of them. */
bool filters_fix(VtkshotOptions *options, size_t index, const Layer *layer,
                 const FilterBasis *basis, VtkshotError *error);

#endif
