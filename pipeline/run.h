/* Runs a layer's filters, in the order of their table, over every block of a dataset. */
#ifndef PIPELINE_RUN_H
#define PIPELINE_RUN_H

#include "pipeline/pipeline.h"

PipelineJob pipeline_job(const Dataset *dataset, const FilterSet *filters,
                         const ColoringRequest *coloring, bool is_course, bool shows_edges);

/* The dataset must outlive the result, which keeps `arena`, where the requests lie. It starts as
 * zeros, and the caller frees it, even after a failure. */
bool pipeline_run(Filtered *result, const PipelineJob *job, Arena *arena, Pool *pool,
                  VtkshotError *error);
void filtered_free(Filtered *result);

#endif
