/* --transform */
#include "filter/warp.h"
#include "pipeline/datasets.h"

static bool run(Chain *chain, const FilterCall *call) {
    const FormulaNode *tree = ((const FormulaRequest *)call->request)->tree;
    const FormulaNode *on_points = formula_call(tree, "point", tree, NULL, chain->result->arena);
    Binder binder;
    if (!datasets_bind_blocks(chain, &binder) ||
        !(on_points != NULL || FAIL_MEMORY(chain->context.error)))
        return false;
    for (ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count; block++) {
        const Array *places = NULL;
        if (!formula_array(&binder, on_points, block->mesh, &places))
            return (binder.lacks_array && chain_may_lack(chain)) || datasets_fail_in(chain, call);
        if (places != NULL && places->components != 3)
            return FAIL(
                chain->context.error,
                "--transform '%.200s': it must give a vector, such as coords/1000 or [x,y,5*z]",
                call->text);
        if (places == NULL && block->mesh->point_count > 0 &&
            !chain_warn(chain, "--transform leaves a block where it is, for lack of an array"))
            return false;
        if (places != NULL &&
            (block->mesh = filter_move_to(&chain->context, block->mesh, places)) == NULL)
            return false;
    }
    chain_measure_blocks(chain);
    return true;
}

const Filter transform_row = {{FILTER_OPTION("transform", "FORMULA", option_formula, FormulaRequest,
                                             1, 2, "new coordinates, such as coords/1000")},
                              STAGE_MOVE,
                              .run = run,
                              .list_files = formula_request_list_files};
