/* Finds the arrays that filters need. */
#ifndef PIPELINE_FIELDS_H
#define PIPELINE_FIELDS_H

#include "pipeline/chain.h"

/* Sets the call's field as its row asks. `number` tells it from the layer's other calls. */
bool field_find(Chain *chain, FilterCall *call, size_t number);

#endif
