/* For the rows that change a layer's dataset, or work a formula out on it. */
#ifndef PIPELINE_DATASETS_H
#define PIPELINE_DATASETS_H

#include "formula/bind.h"
#include "pipeline/chain.h"

/* A formula as it was typed, and its tree. */
typedef struct {
    const char *text;
    const FormulaNode *tree;
} FormulaRequest;

extern const OptionType option_formula;
bool formula_request_list_files(const void *request, Strings *paths);

/* Gives the result a dataset of its own, like the job's, unless it has one. NULL after setting the
 * error. */
Dataset *datasets_own(Chain *chain);

/* Adds a formula's array to every block that has what it needs. `like` has its name and flags. If
 * an array is missing and that is allowed, nothing is added. */
bool datasets_add_formula(Chain *chain, const FormulaNode *formula, const Array *like);

/* Adds the means at the points of the cell array of this name. */
bool datasets_smooth(Chain *chain, const char *name);

/* For a formula on the chain's blocks as they now are. */
bool datasets_bind_blocks(Chain *chain, Binder *binder);

/* Puts the call's option and value before the error. Always false. */
bool datasets_fail_in(const Chain *chain, const FilterCall *call);

#endif
