#include "pipeline/datasets.h"

#include "base/memory.h"
#include "mesh/join.h"

static bool parse_formula(const OptionValue *given, void *field) {
    const FormulaNode *tree = formula_parse(given->text, given->arena, given->why);
    if (tree != NULL)
        *(FormulaRequest *)field = (FormulaRequest){given->text, tree};
    return tree != NULL;
}

const OptionType option_formula = {parse_formula, option_print_text, true};

bool formula_request_list_files(const void *request, Strings *paths) {
    return formula_list_files(((const FormulaRequest *)request)->tree, paths);
}

bool datasets_fail_in(const Chain *chain, const FilterCall *call) {
    return FAIL_WRAP(chain->context.error, chain->context.error, "--%s '%.200s'",
                     call->filter->option.name, call->text);
}

Dataset *datasets_own(Chain *chain) {
    const Dataset *from = chain->result->dataset;
    Dataset *own = &chain->result->own;
    if (from == own)
        return own;
    *own = (Dataset){.name = memory_string(from->name),
                     .is_multiblock = from->is_multiblock,
                     .time = from->time,
                     .time_digits = from->time_digits,
                     .step = from->step};
    bool ok = own->name != NULL;
    for (size_t i = 0; ok && i < from->block_count; i++)
        if ((ok = dataset_add_block(own, from->blocks[i].mesh, from->blocks[i].name)))
            own->blocks[i].drawn = from->blocks[i].drawn;
    own->whole = from->whole;
    chain->result->dataset = ok ? own : from;
    if (!ok)
        error_set_memory(chain->context.error, NULL);
    return ok ? own : NULL;
}

static bool add_to_mesh(Binder *binder, const FormulaNode *formula, const Array *like,
                        const Mesh **mesh) {
    const Array *made = NULL;
    if (*mesh == NULL)
        return true;
    if (!formula_array(binder, formula, *mesh, &made))
        return false;
    if (made == NULL)
        return true;
    Array array = {.type = made->type,
                   .association = made->association,
                   .components = made->components,
                   .tuples = made->tuples,
                   .open = made->open,
                   .source = made->source,
                   .is_preferred = like->is_preferred,
                   .is_smoothed = like->is_smoothed};
    return (*mesh = mesh_with_array(binder->context.store, *mesh, &array, like->name,
                                    !like->is_smoothed)) != NULL ||
           FAIL_MEMORY(binder->context.error);
}

/* The whole keeps all that it says of the file, and gets the new array of all the blocks. */
static bool add_to_whole(Chain *chain, const Array *like, const Mesh **drawn) {
    const FilterContext *context = &chain->context;
    Dataset *dataset = &chain->result->own;
    const Mesh *joined = mesh_join_counts(context->store, drawn, dataset_list_drawn(dataset, drawn),
                                          true, context->error);
    for (size_t i = 0; joined != NULL && i < joined->array_count; i++) {
        const Array *array = &joined->arrays[i];
        if (array->name == like->name && array->is_smoothed == like->is_smoothed)
            return (dataset->whole = mesh_with_array(context->store, dataset->whole, array,
                                                     like->name, !like->is_smoothed)) != NULL ||
                   FAIL_MEMORY(context->error);
    }
    return joined != NULL;
}

bool datasets_add_formula(Chain *chain, const FormulaNode *formula, const Array *like) {
    Dataset *dataset = datasets_own(chain);
    if (dataset == NULL)
        return false;
    const Mesh **before =
        arena_allocate(chain->result->arena, 2 * dataset->block_count, sizeof(Mesh *));
    if (before == NULL)
        return FAIL_MEMORY(chain->context.error);
    Binder binder = binder_for(
        &chain->context, (FormulaScope){dataset->whole, before, dataset_list_drawn(dataset, before),
                                        dataset_time(dataset), chain->files});
    const bool is_single = dataset->block_count == 1 && dataset->blocks->drawn == dataset->whole;
    for (Block *block = dataset->blocks; block < dataset->blocks + dataset->block_count; block++) {
        const bool is_own = block->drawn == block->mesh;
        if (!add_to_mesh(&binder, formula, like, &block->drawn) ||
            (!is_own && !add_to_mesh(&binder, formula, like, &block->mesh)))
            return binder.lacks_array && chain_may_lack(chain);
        block->mesh = is_own ? block->drawn : block->mesh;
    }
    dataset->whole = is_single ? dataset->blocks->drawn : dataset->whole;
    return is_single || add_to_whole(chain, like, before + dataset->block_count);
}

bool datasets_smooth(Chain *chain, const char *name) {
    const FormulaNode cells = {NODE_NAME, name, name, .name = name, .is_quoted = true};
    const FormulaNode *means = formula_call(&cells, "point", &cells, NULL, chain->result->arena);
    return means ? datasets_add_formula(chain, means,
                                        &(const Array){.name = name, .is_smoothed = true})
                 : FAIL_MEMORY(chain->context.error);
}

bool datasets_bind_blocks(Chain *chain, Binder *binder) {
    const Dataset *dataset = chain->result->dataset;
    const Mesh **meshes = arena_allocate(chain->result->arena, chain->block_count, sizeof(Mesh *));
    for (size_t i = 0; meshes != NULL && i < chain->block_count; i++)
        meshes[i] = chain->blocks[i].mesh;
    *binder = binder_for(&chain->context, (FormulaScope){dataset->whole, meshes, chain->block_count,
                                                         dataset_time(dataset), chain->files});
    return meshes != NULL || FAIL_MEMORY(chain->context.error);
}
