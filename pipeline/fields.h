/* Finds the arrays that filters need. */
#ifndef PIPELINE_FIELDS_H
#define PIPELINE_FIELDS_H

#include "pipeline/chain.h"

/* Sets the call's field as its row asks.  */
bool field_find(Chain *chain, FilterCall *call);

#endif
