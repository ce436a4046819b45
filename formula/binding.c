#include "formula/binding.h"

#include "base/memory.h"
#include "formula/lazy.h"

#include <string.h>

const void *binding_check(const FormulaBinding *binding, const void *made) {
    if (made == NULL)
        error_set_memory(binding->binder->context.error, NULL);
    return made;
}

void *binding_allocate(const FormulaBinding *binding, size_t count, size_t size) {
    void *block = mesh_own(binding->binder->owner, memory_zeroed(count, size));
    binding_check(binding, block);
    return block;
}

const Term *binding_keep(const FormulaBinding *binding, const Term *term) {
    Term *kept = binding_allocate(binding, 1, sizeof *kept);
    if (kept == NULL)
        return NULL;
    *kept = *term;
    if (term->count > 0 && term->association == ON_DATASET)
        term_fold(kept);
    return kept;
}

const Term *binding_constant(const FormulaBinding *binding, const double *values, size_t width) {
    Term term = {TERM_CONSTANT, width, .association = ON_DATASET};
    memcpy(term.constant, values, width * sizeof *values);
    return binding_keep(binding, &term);
}

/* A flat vector gets a third component of zero. */
const Term *binding_of_array(const FormulaBinding *binding, const Array *array) {
    return array ? binding_keep(binding,
                                &(Term){TERM_ARRAY, array->components == 2 ? 3 : array->components,
                                        array->association, .array = array})
                 : NULL;
}

const Array *binding_array_of(const FormulaBinding *binding, const Term *term) {
    if (term != NULL && term->kind == TERM_ARRAY && term->first == 0 &&
        term->width == term->array->components)
        return term->array;
    Array *array = term ? binding_allocate(binding, 1, sizeof *array) : NULL;
    if (array != NULL)
        *array = (Array){.name = "",
                         .type = VALUE_TYPE_DOUBLE,
                         .association = term->association == ON_CELLS ? ON_CELLS : ON_POINTS,
                         .components = term->width,
                         .tuples = term->association == ON_CELLS ? binding->mesh->cell_count
                                                                 : binding->mesh->point_count,
                         .open = term_open,
                         .source = term};
    return array;
}

const Term *binding_move(const FormulaBinding *binding, const Term *term, Association to) {
    if (term == NULL || term->association == to)
        return term;
    if (term->kind == TERM_CONSTANT) {
        Term spread = *term;
        spread.association = to;
        return binding_keep(binding, &spread);
    }
    const LazyRecipe recipe = {to == ON_POINTS ? lazy_point_means : lazy_cell_means, binding->mesh,
                               binding_array_of(binding, term), .is_whole = to == ON_POINTS};
    return recipe.operand
               ? binding_of_array(binding,
                                  binding_check(binding, lazy_array(binding->binder->owner, &recipe,
                                                                    to, term->width)))
               : NULL;
}

const void *binding_recall(const FormulaBinding *binding, const FormulaNode *node) {
    for (const BoundOnce *once = binding->binder->once; once != NULL; once = once->next)
        if (once->node == node)
            return once->value;
    return NULL;
}

const void *binding_remember(const FormulaBinding *binding, const FormulaNode *node,
                             const void *value) {
    BoundOnce *once = value ? binding_allocate(binding, 1, sizeof *once) : NULL;
    if (once == NULL)
        return NULL;
    *once = (BoundOnce){binding->binder->once, node, value};
    binding->binder->once = once;
    return value;
}

const char *binding_noun(size_t width) {
    if (width == 1 || width == 3)
        return width == 1 ? "a scalar" : "a vector";
    return width == 4 || width == 6 || width == 9 ? "a tensor" : "a list";
}
