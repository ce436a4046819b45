/* --only */
#include "base/memory.h"
#include "pipeline/datasets.h"
#include "reader/collection/blocks.h"

#include <stdlib.h>

/* Blocks that were welded are welded again, without those that are left out. */
static bool keep_chosen(Chain *chain, Dataset *dataset, const bool *chosen) {
    size_t kept = 0;
    bool welds = false;
    for (size_t i = 0; i < dataset->block_count; i++) {
        Block block = dataset->blocks[i];
        welds |= chosen[i] && block.drawn != block.mesh;
        block.drawn = block.mesh;
        if (chosen[i])
            dataset->blocks[kept++] = block;
        else
            free(block.name);
    }
    dataset->block_count = kept;
    return (!dataset->is_multiblock ||
            blocks_sum_up(dataset, dataset->whole, chain->context.error)) &&
           (!welds || dataset_weld(dataset, chain->context.pool, chain->context.error));
}

/* The first call acts for all. */
static bool run(Chain *chain, const FilterCall *call) {
    const OptionList *wanted = &chain->job->filters.of[FILTER_ONLY];
    if (call->request != wanted->values)
        return true;
    Dataset *dataset = datasets_own(chain);
    if (dataset == NULL)
        return false;
    Strings names = {0};
    bool *chosen = memory_array(dataset->block_count, sizeof *chosen), ok = chosen != NULL;
    for (size_t i = 0; ok && i < dataset->block_count; i++)
        ok = strings_add(&names, dataset->blocks[i].name ? dataset->blocks[i].name : "");
    ok = (ok || FAIL_MEMORY(chain->context.error)) &&
         (blocks_choose(&(ReadRequest){.blocks = wanted->values, .block_count = wanted->count},
                        &names, chosen, chain->context.error) ||
          FAIL_WRAP(chain->context.error, chain->context.error, "--only")) &&
         keep_chosen(chain, dataset, chosen);
    strings_free(&names);
    free(chosen);
    return ok;
}

const Filter only_row = {
    {FILTER_OPTION("only", "NAME|K", option_text, const char *, MOST_REPEATS, 2,
                   "these blocks, for this layer alone; * is any text; repeatable")},
    STAGE_BLOCKS,
    .run = run};
