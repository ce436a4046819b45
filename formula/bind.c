#include "formula/bind.h"

#include "base/memory.h"
#include "base/text.h"
#include "filter/gradient.h"
#include "formula/lazy.h"
#include "formula/names.h"
#include "formula/reduce.h"

#include <stdlib.h>
#include <string.h>

static const Term *bind(const FormulaBinding *binding, const FormulaNode *node);

static VtkshotError *error_of(const FormulaBinding *binding) {
    return binding->binder->context.error;
}

static const Term *lazy_term(const FormulaBinding *binding, LazyRecipe recipe,
                             Association association, size_t width) {
    recipe.mesh = binding->mesh;
    return binding_of_array(
        binding,
        binding_check(binding, lazy_array(binding->binder->owner, &recipe, association, width)));
}

static const Term *take_component(const FormulaBinding *binding, const Term *term, int component) {
    if (term == NULL || component == ALL_COMPONENTS)
        return term;
    if (component == ARRAY_MAGNITUDE)
        return binding_keep(binding, &(Term){TERM_CALL, 1, term->association,
                                             .function = function_named("mag"), .operands = {term},
                                             .count = 1});
    if (term->kind == TERM_ARRAY)
        return binding_keep(binding, &(Term){TERM_ARRAY, 1, term->association, .array = term->array,
                                             .first = term->first + (size_t)component});
    return binding_keep(binding,
                        &(Term){TERM_COMPONENT, 1, term->association, .first = (size_t)component,
                                .operands = {term}, .count = 1});
}

static const Term *bind_array(const FormulaBinding *binding, const FormulaNode *node,
                              NamedArray named) {
    const Array *array = named.array;
    if (array->components > MOST_WIDTH &&
        (named.component < 0 || array->association == ON_DATASET)) {
        formula_report(node->text, node->at, error_of(binding),
                       "'%.100s' has %zu components, and the limit is %d; name one, as in NAME_0",
                       array->name, array->components, MOST_WIDTH);
        return NULL;
    }
    if (array->association == ON_DATASET) {
        const size_t width = array->components == 2 ? 3 : array->components;
        double *values =
            array_tuples(array, selection_of_all(array), width, NULL, error_of(binding));
        const Term *term = values ? binding_constant(binding, values, width) : NULL;
        free(values);
        return take_component(binding, term, named.component);
    }
    array = mesh_array_like(binding->mesh, array);
    *binding->is_absent = array == NULL;
    return take_component(binding, binding_of_array(binding, array), named.component);
}

/* The component of the coordinates that a name stands for, or NO_COMPONENT. */
static int coordinate_named(const char *name) {
    if (strncmp(name, "coords", strlen("coords")) != 0)
        return strlen(name) == 1 && strchr("xyz", *name) ? *name - 'x' : NO_COMPONENT;
    name += strlen("coords");
    return *name == 0 ? ALL_COMPONENTS : names_find_component(NULL, 3, name + (*name == '_'));
}

/* ParaView's older parser writes a dot product as a.b, which is also how an array may be named. */
static const Term *bind_dotted(const FormulaBinding *binding, const FormulaNode *node,
                               const char *dot) {
    FormulaNode sides[2] = {*node, *node};
    char *left = binding_allocate(binding, strlen(node->name) + 1, 1);
    if (left == NULL)
        return NULL;
    sides[0].name = memcpy(left, node->name, (size_t)(dot - node->name));
    sides[1].name = dot + 1;
    return bind(binding,
                &(FormulaNode){NODE_CALL, node->text, node->at, .function = function_named("dot"),
                               .operands = {&sides[0], &sides[1]}, .count = 2});
}

static const Term *bind_name(const FormulaBinding *binding, const FormulaNode *node) {
    const char *name = node->name, *dot = node->is_quoted ? NULL : strrchr(name, '.');
    const NamedArray named = names_find_array(binding->scope->whole, name, binding->preferred);
    if (named.array != NULL)
        return bind_array(binding, node, named);
    if (coordinate_named(name) != NO_COMPONENT)
        return take_component(
            binding,
            lazy_term(binding, (LazyRecipe){lazy_coordinates, .is_cheap = true}, ON_POINTS, 3),
            coordinate_named(name));
    if (strcmp(name, "cellsize") == 0)
        return lazy_term(binding, (LazyRecipe){lazy_cell_sizes, .is_whole = true}, ON_CELLS, 1);
    if (*name >= 'i' && *name <= 'k' && strcmp(name + 1, "Hat") == 0)
        return binding_constant(binding, (const double[]){*name == 'i', *name == 'j', *name == 'k'},
                                3);
    if (text_equals(name, "pi") || (text_equals(name, "time") && !isnan(binding->scope->time)))
        return binding_constant(
            binding, text_equals(name, "pi") ? &(const double){PI} : &binding->scope->time, 1);
    if (text_equals(name, "time")) {
        formula_report(node->text, node->at, error_of(binding), "the file has no time");
        return NULL;
    }
    const Array *after_dot =
        dot ? names_find_array(binding->scope->whole, dot + 1, ON_POINTS).array : NULL;
    if (dot != NULL && (text_ends_with(dot, "Hat") || strcmp(dot, ".coords") == 0 ||
                        (after_dot != NULL && after_dot->components == 3)))
        return bind_dotted(binding, node, dot);
    binding->binder->lacks_array = true;
    names_fail_unknown(binding->scope->whole, node, error_of(binding));
    return NULL;
}

static bool check_signature(const FormulaNode *node, Term *term, VtkshotError *error) {
    const char *letters = node->function->signature;
    size_t any = 0;
    for (size_t k = 0; k < term->count; k++) {
        const size_t width = term->operands[k]->width;
        const int letter = k + 1 < strlen(letters) ? letters[k + 1] : 'n';
        const bool is_tensor = width == 4 || width == 6 || width == 9;
        any = letter == 'a' && any == 0 ? width : any;
        const size_t wanted = letter == 'a' ? any : (letter == 't' ? 9 : (letter == 'v' ? 3 : 1));
        if (letter == 't' ? !is_tensor : width != wanted)
            return FORMULA_FAIL(node->operands[k], error, "%s needs %s here, and this is %s",
                                *letters == '*' ? "a list" : node->function->name,
                                binding_noun(wanted), binding_noun(width));
    }
    term->width = *letters == '*' ? term->count + (term->count == 2)
                                  : (*letters == 'a' ? any : (*letters == 'v' ? 3 : 1));
    const Term *last = term->operands[term->count - 1];
    return !formula_is_call(node, "principal") ||
           (last->kind == TERM_CONSTANT &&
            (last->constant[0] == 1 || last->constant[0] == 2 || last->constant[0] == 3)) ||
           FORMULA_FAIL(node->operands[1], error, "expected 1, 2 or 3, where 1 is the largest");
}

static bool check_shapes(const FormulaNode *node, Term *term, VtkshotError *error) {
    const FormulaFunction *function = node->function;
    const size_t a = term->operands[0]->width, b = term->operands[term->count - 1]->width;
    const char *name =
        text_starts_with(function->name, "margin of") ? "a comparison" : function->name;
    term->width = size_max(a, b);
    if (function->kind == FUNCTION_TUPLE)
        return check_signature(node, term, error);
    for (size_t k = 0; function->kind == FUNCTION_FOLD && k < term->count; k++)
        if (term->operands[k]->width != 1)
            return FORMULA_FAIL(
                node, error,
                "%s needs scalars, and is given %s; take mag(...) or a component such as U_X", name,
                binding_noun(term->operands[k]->width));
    return a == b || (function->kind == FUNCTION_PRODUCT && (a == 1 || b == 1)) ||
           FORMULA_FAIL(node, error,
                        "%s cannot join %s and %s; take mag(...) or a component such as U_X", name,
                        binding_noun(a), binding_noun(b));
}

/* Where points and cells meet, the cells' values are averaged to the points. */
static const Term *bind_call(const FormulaBinding *binding, const FormulaNode *node) {
    Term term = {TERM_CALL, .association = ON_DATASET, .function = node->function,
                 .count = node->count};
    /* The parser gives each call an operand. */
    for (size_t k = 0; k == 0 || k < node->count; k++) {
        if ((term.operands[k] = bind(binding, node->operands[k])) == NULL)
            return NULL;
        if (term.operands[k]->association < term.association)
            term.association = term.operands[k]->association;
    }
    if (!check_shapes(node, &term, error_of(binding)))
        return NULL;
    if (formula_is_call(node, "[") && term.count == 2 &&
        (term.operands[term.count++] = binding_constant(binding, &(const double){0}, 1)) == NULL)
        return NULL;
    for (size_t k = 0; k < term.count; k++)
        if (term.operands[k]->association != ON_DATASET &&
            (term.operands[k] = binding_move(binding, term.operands[k], term.association)) == NULL)
            return NULL;
    return binding_keep(binding, &term);
}

static const Term *bind_component(const FormulaBinding *binding, const FormulaNode *node) {
    const Term *term = bind(binding, node->operands[0]);
    const int component =
        term ? names_find_component(term->array, term->width, node->operands[1]->name) : 0;
    if (component != NO_COMPONENT && (term == NULL || component < (int)term->width))
        return take_component(binding, term, component);
    formula_report(node->text, node->at, error_of(binding), "%s has no component '%.40s'",
                   binding_noun(term ? term->width : 1), node->operands[1]->name);
    return NULL;
}

static const Term *bind_derivative(const FormulaBinding *binding, const FormulaNode *node) {
    const Derivative derivative = (Derivative)node->function->variant;
    const Array *operand = binding_array_of(binding, bind(binding, node->operands[0]));
    if (operand == NULL)
        return NULL;
    const size_t width = gradient_width(derivative, operand->components);
    if (width > 0)
        return lazy_term(
            binding, (LazyRecipe){lazy_derivative, .operand = operand, .variant = (int)derivative},
            operand->association, width);
    formula_report(node->text, node->at, error_of(binding), "%s needs %sa vector, and is given %s",
                   node->function->name, derivative == DERIVE_GRADIENT ? "a scalar or " : "",
                   binding_noun(operand->components));
    return NULL;
}

static const Term *bind_moved(const FormulaBinding *binding, const FormulaNode *node,
                              Association to) {
    FormulaBinding inner = *binding;
    inner.preferred = to;
    return binding_move(binding, bind(&inner, node->operands[0]), to);
}

static const Term *bind(const FormulaBinding *binding, const FormulaNode *node) {
    if (node->kind != NODE_CALL)
        return node->kind == NODE_NAME ? bind_name(binding, node)
                                       : binding_constant(binding, &node->number, 1);
    switch (node->function->kind) {
    case FUNCTION_COMPONENT:
        return bind_component(binding, node);
    case FUNCTION_TO_POINTS:
        return bind_moved(binding, node, ON_POINTS);
    case FUNCTION_TO_CELLS:
        return bind_moved(binding, node, ON_CELLS);
    case FUNCTION_DERIVATIVE:
        return bind_derivative(binding, node);
    case FUNCTION_REDUCTION:
        return reduce_bind(binding, node);
    case FUNCTION_OTHER:
        return reduce_bind_other(binding, node);
    default:
        return bind_call(binding, node);
    }
}

static bool begin(Binder *binder) {
    binder->lacks_array = false;
    return binder->owner != NULL ||
           (binder->owner = mesh_new(binder->context.store, MESH_POLYDATA)) != NULL ||
           FAIL_MEMORY(binder->context.error);
}

bool formula_array(Binder *binder, const FormulaNode *formula, const Mesh *mesh,
                   const Array **array) {
    bool is_absent = false;
    const FormulaBinding binding = {binder, &binder->scope, mesh, ON_POINTS, &is_absent, bind};
    *array = begin(binder) ? binding_array_of(&binding, bind(&binding, formula)) : NULL;
    return *array != NULL || is_absent;
}

bool formula_number(Binder *binder, const FormulaNode *formula, double *number) {
    bool is_absent = false;
    const FormulaBinding binding = {binder,    &binder->scope, binder->scope.whole,
                                    ON_POINTS, &is_absent,     bind};
    const Term *term = begin(binder) ? bind(&binding, formula) : NULL;
    if (term == NULL)
        return false;
    *number = term->constant[0];
    if (term->kind != TERM_CONSTANT)
        return FORMULA_FAIL(formula, binder->context.error,
                            "this has a value at every place, and one number is needed; use mean, "
                            "maximum, integral or at");
    return term->width == 1 ||
           FORMULA_FAIL(formula, binder->context.error, "this is %s, and one number is needed",
                        binding_noun(term->width));
}
