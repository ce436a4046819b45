/* --streamlines, --seeds and --streamline-length */
#include "filter/streamlines.h"

#include "base/memory.h"
#include "base/number.h"
#include "mesh/join.h"
#include "pipeline/chain.h"
#include "pipeline/syntax.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_SEED_COUNT = 100, MOST_SEEDS = 1000000 };

typedef struct {
    Seeds seeds;
    const char *file; /* whose points they are, or NULL */
} SeedsRequest;

static bool parse_seeds(const OptionValue *given, void *field) {
    const char *text = given->text;
    SeedsRequest *request = field;
    Seeds *seeds = &request->seeds;
    if (*text == '@') {
        request->file = text + 1;
        return (text[1] != 0 && strcmp(text, "@-") != 0) ||
               FAIL(given->why, "expected a file's name after the @");
    }
    seeds->count = 1;
    seeds->is_spread = strchr(text, ',') == NULL;
    const char *rest = seeds->is_spread ? NULL : syntax_point(text, &seeds->from);
    seeds->to = seeds->from;
    if (rest != NULL && *rest == 0)
        return true;
    rest = rest != NULL && *rest == ':' ? syntax_point(rest + 1, &seeds->to) : NULL;
    const char *count = rest != NULL && *rest == ':' ? rest + 1 : "";
    return syntax_count(seeds->is_spread ? text : count, MOST_SEEDS, &seeds->count) ||
           FAIL(given->why, "expected N, X,Y,Z or X,Y,Z:X,Y,Z:N, with N from 1 to %d", MOST_SEEDS);
}

static void print_seeds(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const SeedsRequest *request = field;
    const Seeds *seeds = &request->seeds;
    if (request->file != NULL) {
        buffer_printf(text, "@%s", request->file);
        return;
    }
    if (!seeds->is_spread) {
        syntax_print_point(seeds->from, text);
        if (seeds->count == 1 && vec3_is_zero(vec3_sub(seeds->to, seeds->from)))
            return;
        buffer_printf(text, ":");
        syntax_print_point(seeds->to, text);
        buffer_printf(text, ":");
    }
    buffer_printf(text, "%zu", seeds->count);
}

static bool list_seed_file(const void *request, Strings *paths) {
    const char *file = ((const SeedsRequest *)request)->file;
    return file == NULL || strings_add(paths, file);
}

static bool add_seeds_of(const Dataset *dataset, Buffer *seeds, VtkshotError *error) {
    if (dataset->whole->point_count > MOST_SEEDS)
        return FAIL(error, "--seeds: %s has more points than the limit of %d", dataset->name,
                    MOST_SEEDS);
    for (const Block *block = dataset->blocks; block < dataset->blocks + dataset->block_count;
         block++)
        for (size_t i = 0; i < block->mesh->point_count; i++)
            if (vec3_is_finite(mesh_point(block->mesh, i)))
                buffer_append(
                    seeds,
                    &(Seeds){mesh_point(block->mesh, i), mesh_point(block->mesh, i), 1, false},
                    sizeof(Seeds));
    return true;
}

static bool gather_seeds(const Chain *chain, Buffer *seeds) {
    const FilterSet *filters = &chain->job->filters;
    const SeedsRequest *request = NULL;
    if (filters->of[FILTER_SEEDS].count == 0)
        buffer_append(seeds, &(Seeds){.count = USUAL_SEED_COUNT, .is_spread = true}, sizeof(Seeds));
    for (size_t i = 0; (request = filters_request(filters, FILTER_SEEDS, i)) != NULL; i++)
        if (request->file == NULL)
            buffer_append(seeds, &request->seeds, sizeof(Seeds));
        else if (!add_seeds_of(named_dataset(chain->files, request->file), seeds,
                               chain->context.error))
            return false;
    return !seeds->failed || FAIL_MEMORY(chain->context.error);
}

static bool check_seeds(Chain *chain, const FilterCall *call) {
    (void)call;
    return chain->job->filters.of[FILTER_STREAMLINES].count > 0 ||
           FAIL(chain->context.error, "--seeds needs --streamlines ARRAY in the same layer");
}

/* A line goes on from block to block, so those that have the field are followed as one mesh. */
static bool join_flow(const Chain *chain, const Field *field, const Mesh **joined) {
    const Mesh **meshes = memory_array(chain->block_count, sizeof(Mesh *));
    size_t count = 0;
    if (meshes == NULL)
        return FAIL_MEMORY(chain->context.error);
    for (int sheets = 0; sheets < 2 && count == 0; sheets++)
        for (const ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count;
             block++)
            if (block->is_sheet == sheets && field_on(field, block->mesh) != NULL)
                meshes[count++] = block->mesh;
    if (count > 0)
        *joined = count == 1 ? meshes[0]
                             : mesh_join(chain->context.store, meshes, count, chain->context.pool,
                                         chain->context.error);
    free(meshes);
    return count == 0 || *joined != NULL;
}

static bool warn_of_limits(Chain *chain, StreamlineTally tally, double length, bool is_given) {
    return (tally.at_length == 0 || is_given ||
            chain_warn(chain,
                       "%zu of %zu streamlines end at the usual limit of length, %s each way; "
                       "--streamline-length sets it",
                       tally.at_length, tally.lines, number_format(length, 4).text)) &&
           (tally.at_steps == 0 ||
            chain_warn(chain,
                       "%zu of %zu streamlines end at the limit of steps: %d for one that only "
                       "creeps, and %d for any",
                       tally.at_steps, tally.lines, STEPS_PER_ROUND, MOST_STEPS));
}

static bool run(Chain *chain, const FilterCall *call) {
    const double *given = filters_request(&chain->job->filters, FILTER_STREAMLINE_LENGTH, 0);
    const Mesh *mesh = NULL;
    chain->result->has_thin_lines = true;
    if (!join_flow(chain, &call->field, &mesh))
        return false;
    if (mesh == NULL)
        return true;
    const double length = given ? *given : 2 * bounds_diagonal(chain->result->basis.bounds);
    const size_t before = chain->result->part_count;
    StreamlineTally tally = {0};
    Buffer seeds = {0};
    const Mesh *lines =
        gather_seeds(chain, &seeds)
            ? filter_streamlines(&chain->context, mesh, field_on(&call->field, mesh),
                                 buffer_items(&seeds), seeds.size / sizeof(Seeds), length, &tally)
            : NULL;
    buffer_free(&seeds);
    return chain_add(chain, lines, PART_DATA, true) &&
           warn_of_limits(chain, tally, length, given != NULL) &&
           (chain->result->part_count > before ||
            chain_warn_of_bounds(chain, call, "has no seed in a cell where the field moves"));
}

static const OptionType seeds_type = {parse_seeds, print_seeds, false};

const Filter streamlines_row = {{FILTER_OPTION("streamlines", "ARRAY", option_text, const char *, 1,
                                               1, "follow a vector both ways from each seed")},
                                STAGE_EXTRACT,
                                {"vector", 2, 3, .on_points = true, .drops_blocks = true},
                                .run = run};

const Filter seeds_row = {{FILTER_OPTION("seeds", "N|X,Y,Z|X,Y,Z:X,Y,Z:N|@FILE", seeds_type,
                                         SeedsRequest, MOST_REPEATS, 1,
                                         "N spread through the data (default 100), a point, N on a "
                                         "line, or the points of a file; repeatable")},
                          .prepare = check_seeds,
                          .list_files = list_seed_file};

const Filter streamline_length_row = {
    .option = {FILTER_OPTION("streamline-length", "L", option_positive, double, 1, 1,
                             "the most each way, in world units (default: twice the diagonal)"),
               .most = INFINITY}};
