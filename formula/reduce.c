#include "formula/reduce.h"

#include "base/memory.h"
#include "filter/integral.h"
#include "filter/probe.h"
#include "formula/lazy.h"

#include <stdlib.h>

/* A formula's array on each block of a scope, or NULL where a block lacks what it needs. */
typedef struct {
    const FormulaScope *scope;
    const Array **arrays;
    size_t width;
} BlockArrays;

static bool bind_blocks(const FormulaBinding *outer, const FormulaScope *scope,
                        const FormulaNode *node, bool on_points, BlockArrays *result) {
    *result = (BlockArrays){scope, binding_allocate(outer, scope->block_count, sizeof(Array *)), 1};
    for (size_t i = 0; result->arrays != NULL && i <= scope->block_count; i++) {
        bool is_absent = false;
        /* The last turn finds the mistakes that no block shows, as when there is none. */
        const FormulaBinding binding = {
            outer->binder, scope,      i < scope->block_count ? scope->blocks[i] : scope->whole,
            ON_POINTS,     &is_absent, outer->bind};
        const Term *term = binding.bind(&binding, node);
        const Array *array =
            binding_array_of(&binding, on_points ? binding_move(&binding, term, ON_POINTS) : term);
        if (array == NULL && !is_absent)
            return false;
        result->width = array ? array->components : result->width;
        if (i < scope->block_count)
            result->arrays[i] = array;
    }
    return result->arrays != NULL;
}

static bool find_extremes(const FilterContext *context, BlockArrays blocks, bool is_maximum,
                          double *values) {
    for (size_t k = 0; k < blocks.width; k++) {
        Range total = range_empty();
        for (size_t i = 0; i < blocks.scope->block_count; i++) {
            Range range = range_empty();
            if (blocks.arrays[i] != NULL && !integral_shown_range(context, blocks.scope->blocks[i],
                                                                  blocks.arrays[i], (int)k, &range))
                return false;
            total = range_join(total, range);
        }
        values[k] = total.low > total.high ? NAN : (is_maximum ? total.high : total.low);
    }
    return true;
}

/* Only the cells of the highest dimension count, so a volume's patches add nothing. */
static bool integrate(const FilterContext *context, BlockArrays blocks, bool is_mean,
                      double *values) {
    Integral total = {.dimension = -1};
    for (size_t i = 0; i < blocks.scope->block_count; i++)
        if (blocks.arrays[i] != NULL &&
            !integral_add(context, blocks.scope->blocks[i], blocks.arrays[i], &total))
            return false;
    for (size_t k = 0; k < blocks.width; k++)
        values[k] = is_mean ? total.sums[k] / total.size : total.sums[k];
    return true;
}

static bool find_place(const FormulaBinding *binding, const FormulaNode *node, double place[3]) {
    for (size_t axis = 0; axis < 3; axis++) {
        const Term *term = binding->bind(binding, node->operands[1 + axis]);
        if (term == NULL)
            return false;
        if (term->kind != TERM_CONSTANT || term->width != 1)
            return FORMULA_FAIL(node->operands[1 + axis], binding->binder->context.error,
                                "at needs one number for each coordinate");
        place[axis] = term->constant[0];
    }
    return true;
}

const Term *reduce_bind(const FormulaBinding *binding, const FormulaNode *node) {
    const Term *known = binding_recall(binding, node);
    const Reduction reduction = (Reduction)node->function->variant;
    MeshStore scratch = {0};
    FilterContext context = binding->binder->context;
    BlockArrays blocks;
    double values[MOST_WIDTH] = {0}, place[3];
    if (known != NULL || !bind_blocks(binding, binding->scope, node->operands[0], false, &blocks))
        return known;
    context.store = &scratch;
    bool ok = true;
    if (reduction == REDUCE_AT)
        ok = find_place(binding, node, place) &&
             probe_blocks(&context,
                          &(ProbeJob){blocks.scope->blocks, blocks.arrays,
                                      blocks.scope->block_count, blocks.width, place, 1, false},
                          values);
    else if (reduction >= REDUCE_MEAN)
        ok = integrate(&context, blocks, reduction == REDUCE_MEAN, values);
    else
        ok = find_extremes(&context, blocks, reduction == REDUCE_MAXIMUM, values);
    mesh_store_free(&scratch);
    return ok ? binding_remember(binding, node, binding_constant(binding, values, blocks.width))
              : NULL;
}

static bool has_same_points(const Mesh *a, const Mesh *b) {
    bool same = a->point_count == b->point_count;
    for (size_t i = 0; same && i < a->point_count; i++)
        same = vec3_is_zero(vec3_sub(mesh_point(a, i), mesh_point(b, i)));
    return same;
}

static double *sample_other(const FilterContext *context, const LazyRecipe *recipe,
                            Selection selection) {
    const BlockArrays *other = recipe->more;
    const FormulaScope *scope = other->scope;
    for (size_t i = 0; i < scope->block_count; i++)
        if (other->arrays[i] != NULL && has_same_points(recipe->mesh, scope->blocks[i]))
            return array_tuples(other->arrays[i], selection, other->width, context->pool,
                                context->error);
    double *places = lazy_coordinates(context, recipe, selection);
    double *values = places ? memory_array(selection.count, other->width * sizeof *values) : NULL;
    const bool ok = places != NULL && (values != NULL || FAIL_MEMORY(context->error)) &&
                    probe_blocks(context,
                                 &(ProbeJob){scope->blocks, other->arrays, scope->block_count,
                                             other->width, places, selection.count, false},
                                 values);
    free(places);
    if (ok)
        return values;
    free(values);
    return NULL;
}

static const BlockArrays *bind_in_other(const FormulaBinding *binding, const FormulaNode *node) {
    VtkshotError *error = binding->binder->context.error;
    const Dataset *dataset = named_dataset(binding->scope->files, node->operands[0]->name);
    if (dataset == NULL) {
        formula_report(node->text, node->at, error, "another file cannot be named here");
        return NULL;
    }
    FormulaScope *scope = binding_allocate(binding, 1, sizeof *scope);
    BlockArrays *arrays = scope ? binding_allocate(binding, 1, sizeof *arrays) : NULL;
    const Mesh **blocks =
        arrays ? binding_allocate(binding, dataset->block_count, sizeof(Mesh *)) : NULL;
    if (blocks == NULL)
        return NULL;
    *scope = (FormulaScope){dataset->whole, blocks, dataset_list_drawn(dataset, blocks),
                            dataset_time(dataset), binding->scope->files};
    if (bind_blocks(binding, scope, node->operands[1], true, arrays))
        return arrays;
    error_wrap(error, error, "in %.300s", dataset->name);
    return NULL;
}

const Term *reduce_bind_other(const FormulaBinding *binding, const FormulaNode *node) {
    const BlockArrays *other = binding_recall(binding, node);
    if (other == NULL &&
        (other = binding_remember(binding, node, bind_in_other(binding, node))) == NULL)
        return NULL;
    const LazyRecipe recipe = {sample_other, binding->mesh, .more = other};
    return binding_of_array(binding,
                            binding_check(binding, lazy_array(binding->binder->owner, &recipe,
                                                              ON_POINTS, other->width)));
}
