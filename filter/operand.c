#include "filter/operand.h"

#include "filter/bezier.h"
#include "filter/linear.h"

bool operand_make_linear(const FilterContext *context, const Mesh *mesh, const Array *array,
                         LinearOperand *operand) {
    static const char name[] = "vtkshotOperand";
    *operand = (LinearOperand){0};
    if (array != NULL && (mesh = mesh_with_array(context->store, mesh, array, name, true)) == NULL)
        return FAIL_MEMORY(context->error);
    operand->mesh = filter_linear(context, filter_bezier(context, mesh));
    operand->array =
        operand->mesh && array ? mesh_array_named(operand->mesh, array->association, name) : NULL;
    return operand->mesh != NULL;
}
