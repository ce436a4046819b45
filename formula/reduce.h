/* The functions that look at all the blocks, or at another file. Private to formula/. */
#ifndef FORMULA_REDUCE_H
#define FORMULA_REDUCE_H

#include "formula/binding.h"

const Term *reduce_bind(const FormulaBinding *binding, const FormulaNode *node);
const Term *reduce_bind_other(const FormulaBinding *binding, const FormulaNode *node);

#endif
