#include "pipeline/blocks.h"

#include "base/memory.h"
#include "filter/linear.h"
#include "filter/surface.h"

/* The pieces of a curved cell meet at small angles. A clip's cap meets them at larger ones. */
#define CREASE_COSINE 0.6

typedef struct {
    MeshStore meshes;
    VtkshotError error;
    size_t failed; /* the number of its first block that did, plus one */
} BlockWorker;

typedef struct {
    const Chain *chain;
    BlockFilter *filter;
    void *data;
    bool makes_surface;
    Pool *inner_pool;
    BlockWorker *workers;
    const Mesh **results;
} BlocksJob;

static void run_on_block(void *context, size_t index, size_t next, int number) {
    (void)next;
    const BlocksJob *job = context;
    const ChainBlock *block = &job->chain->blocks[index];
    BlockWorker *worker = &job->workers[number];
    const FilterContext own = {&worker->meshes, job->inner_pool, &worker->error,
                               job->chain->context.has_siblings};
    if (worker->failed > 0)
        return;
    const Mesh *mesh = job->filter ? job->filter(&own, block->mesh, job->data) : block->mesh;
    const Mesh *result =
        job->makes_surface && !job->chain->has_surfaces ? filter_surface(&own, mesh) : mesh;
    if (job->makes_surface && block->is_curved && (block->is_split || job->filter != NULL) &&
        job->chain->job->shows_edges)
        result = filter_own_edges(&own, result, mesh == block->mesh ? CREASE_COSINE : -1);
    job->results[index] = result;
    worker->failed = result == NULL ? index + 1 : 0;
}

static bool are_all_small(const Chain *chain) {
    size_t total = 0, largest = 0;
    for (size_t i = 0; i < chain->block_count; i++) {
        total += chain->blocks[i].mesh->cell_count;
        largest = size_max(largest, chain->blocks[i].mesh->cell_count);
    }
    return 2 * largest * (size_t)pool_size(chain->context.pool) <= total;
}

/* The caller frees the results in any case. Of several failures, the first block's is told. */
static bool run_on_blocks(BlocksJob *job) {
    const Chain *chain = job->chain;
    const FilterContext *context = &chain->context;
    Pool *outer_pool = are_all_small(chain) ? context->pool : NULL;
    job->inner_pool = outer_pool ? NULL : context->pool;
    job->workers = memory_zeroed((size_t)pool_size(outer_pool), sizeof(BlockWorker));
    job->results = memory_zeroed(chain->block_count, sizeof(Mesh *));
    if (job->workers == NULL || job->results == NULL) {
        free(job->workers);
        return FAIL_MEMORY(context->error);
    }
    pool_for_in_order(outer_pool, chain->block_count, run_on_block, job);
    size_t failed = SIZE_MAX;
    for (BlockWorker *worker = job->workers; worker < job->workers + pool_size(outer_pool);
         worker++) {
        mesh_store_move(context->store, &worker->meshes);
        if (worker->failed == 0 || worker->failed > failed)
            continue;
        failed = worker->failed;
        if (context->error != NULL)
            *context->error = worker->error;
    }
    free(job->workers);
    return failed == SIZE_MAX;
}

bool blocks_change(Chain *chain, BlockFilter *filter, void *data) {
    BlocksJob job = {chain, filter, data, .makes_surface = false};
    const bool ok = run_on_blocks(&job);
    for (size_t i = 0; ok && i < chain->block_count; i++)
        chain->blocks[i].mesh = job.results[i];
    free(job.results);
    return ok;
}

bool blocks_add_parts(Chain *chain, BlockFilter *filter, void *data, PartKind kind) {
    BlocksJob job = {chain, filter, data, .makes_surface = true};
    bool ok = run_on_blocks(&job);
    for (size_t i = 0; ok && i < chain->block_count; i++)
        ok = chain_add_surface(chain, job.results[i], kind, chain->blocks[i].is_sheet);
    free(job.results);
    return ok;
}
