/* The expressions of Function items, such as JOIN($0, $1, 0 * $1). */
#ifndef READER_XDMF_FUNCTION_H
#define READER_XDMF_FUNCTION_H

#include "reader/xdmf/node.h"

typedef struct {
    double *values; /* NULL where only the count is wanted */
    size_t count;
} ValueColumn;

/* With operands that have no values, it gives only the result's count. The caller frees its values,
 * even after a failure. */
bool function_evaluate(const XdmfNode *node, const ValueColumn *operands, size_t operand_count,
                       bool has_values, ValueColumn *result, VtkshotError *error);

#endif
