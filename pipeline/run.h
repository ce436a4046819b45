/* Runs a layer's filters, in the order of their table, over every block of a dataset. */
#ifndef PIPELINE_RUN_H
#define PIPELINE_RUN_H

#include "formula/scope.h"
#include "pipeline/pipeline.h"

PipelineJob pipeline_job(const Dataset *dataset, const FilterSet *filters,
                         const ColoringRequest *coloring, bool is_course, bool shows_edges);

typedef struct {
    Arena *arena;               /* where the requests lie */
    const NamedDatasets *files; /* all that they name */
    Pool *pool;
    VtkshotError *error;
} PipelineMeans;

/* The datasets must outlive the result, which keeps the arena and must not move. The caller frees
 * it, even after a failure. A job with a row of STAGE_INPUT has no others, and makes only the
 * result's dataset. */
bool pipeline_run(Filtered *result, const PipelineJob *job, const PipelineMeans *means);
void filtered_free(Filtered *result);

/* For formulas whose reductions cover what the filters have left. */
Binder filtered_binder(const Filtered *filtered, const FilterContext *context);

#endif
