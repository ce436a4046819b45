/* --keep */
#include "filter/clip.h"
#include "filter/threshold.h"
#include "pipeline/datasets.h"

#include <float.h>

/* Conditions that are joined by `and` cut one after another, which keeps their corner sharp. */
static size_t count_conditions(const FormulaNode *node) {
    return formula_is_call(node, "and")
               ? count_conditions(node->operands[0]) + count_conditions(node->operands[1])
               : 1;
}

static const FormulaNode *condition_at(const FormulaNode *node, size_t index) {
    if (!formula_is_call(node, "and"))
        return node;
    const size_t on_left = count_conditions(node->operands[0]);
    return index < on_left ? condition_at(node->operands[0], index)
                           : condition_at(node->operands[1], index - on_left);
}

static bool is_logic(const FormulaNode *node) {
    return formula_is_call(node, "and") || formula_is_call(node, "or") ||
           formula_is_call(node, "not");
}

static bool is_ordering(const FormulaNode *node) {
    return node->kind == NODE_CALL &&
           (*node->function->name == '<' || *node->function->name == '>');
}

static bool is_condition(const FormulaNode *node) {
    if (is_logic(node))
        return is_condition(node->operands[0]) && is_condition(node->operands[node->count - 1]);
    return is_ordering(node) || formula_is_call(node, "==") || formula_is_call(node, "!=");
}

/* Whether it has a border that can be cut along. An equality holds for whole cells or not at all.
 */
static bool has_margin(const FormulaNode *node) {
    return is_logic(node)
               ? has_margin(node->operands[0]) && has_margin(node->operands[node->count - 1])
               : is_ordering(node);
}

/* A formula that is below zero where the condition holds. NULL if memory runs out. */
static const FormulaNode *margin_of(const FormulaNode *node, Arena *arena) {
    if (formula_is_call(node, "not"))
        return formula_call(node, "unary -", margin_of(node->operands[0], arena), NULL, arena);
    if (is_logic(node))
        return formula_call(node, formula_is_call(node, "and") ? "max" : "min",
                            margin_of(node->operands[0], arena),
                            margin_of(node->operands[1], arena), arena);
    const char *sign = node->function->name;
    return formula_call(node, sign[1] == '=' ? "margin of <=" : "margin of <",
                        node->operands[*sign == '>'], node->operands[*sign == '<'], arena);
}

static bool parse(const OptionValue *given, void *field) {
    return option_formula.parse(given, field) &&
           (is_condition(((const FormulaRequest *)field)->tree) ||
            FAIL(given->why, "expected a comparison, such as T>300 or mag(coords)<2"));
}

static bool annotate(Chain *chain, const FilterCall *call) {
    const FormulaNode *tree = ((const FormulaRequest *)call->request)->tree;
    Binder binder;
    bool ok = datasets_bind_blocks(chain, &binder);
    for (size_t k = 0; ok && k < count_conditions(tree); k++) {
        const FormulaNode *condition = condition_at(tree, k),
                          *formula = has_margin(condition)
                                         ? margin_of(condition, chain->result->arena)
                                         : condition;
        const char *name = chain_array_name(chain, call, k);
        ok = (formula != NULL && name != NULL) || FAIL_MEMORY(chain->context.error);
        for (ChainBlock *block = chain->blocks; ok && block < chain->blocks + chain->block_count;
             block++) {
            const Array *array = NULL;
            if (!formula_array(&binder, formula, block->mesh, &array))
                return (binder.lacks_array && chain_may_lack(chain)) ||
                       datasets_fail_in(chain, call);
            if (array != NULL)
                ok = (block->mesh = mesh_with_array(chain->context.store, block->mesh, array, name,
                                                    true)) != NULL ||
                     FAIL_MEMORY(chain->context.error);
            else if (!block->is_sheet || !mesh_has_solids(chain->result->dataset->whole))
                ok = block->mesh->point_count == 0 ||
                     chain_warn(chain, "--keep %.200s leaves out a block, for lack of an array",
                                call->text);
        }
    }
    return ok;
}

/* The threshold before a cut hides the cells that have a value that is no number. */
static const Mesh *keep_where(const FilterContext *context, const Mesh *mesh, const char *name,
                              bool is_margin) {
    const Array *array = mesh_array_called(mesh, name);
    if (!is_margin)
        return filter_threshold(context, mesh, array, 0, 1, 1);
    if (array == NULL || array->association == ON_CELLS)
        return filter_threshold(context, mesh, array, 0, -DBL_MAX, 0);
    mesh = filter_threshold(context, mesh, array, 0, -DBL_MAX, DBL_MAX);
    return mesh ? filter_clip_by_array(context, mesh, mesh_array_like(mesh, array)) : NULL;
}

static bool run(Chain *chain, const FilterCall *call) {
    const FormulaNode *tree = ((const FormulaRequest *)call->request)->tree;
    for (size_t k = 0; k < count_conditions(tree); k++) {
        const char *name = chain_array_name(chain, call, k);
        for (ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count; block++)
            if (name == NULL ||
                (block->mesh = keep_where(&chain->context, block->mesh, name,
                                          has_margin(condition_at(tree, k)))) == NULL)
                return false;
    }
    return chain_shows_something(chain) ||
           chain_warn(chain, "--keep %.200s gives nothing: it holds nowhere", call->text);
}

static const OptionType type = {parse, option_print_text, true};

const Filter keep_row = {
    {FILTER_OPTION(
        "keep", "COMPARISON", type, FormulaRequest, MOST_REPEATS, 2,
        "the part where it holds, cut exactly, such as T>300 or mag(coords)<2; repeatable")},
    STAGE_CUT,
    .run = run,
    .annotate = annotate,
    .list_files = formula_request_list_files};
