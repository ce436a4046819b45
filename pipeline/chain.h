/* A layer's data on its way through the filters, and what their functions may do with it. */
#ifndef PIPELINE_CHAIN_H
#define PIPELINE_CHAIN_H

#include "filter/filter.h"
#include "pipeline/pipeline.h"

typedef struct {
    const Mesh *mesh;
    bool is_curved; /* it had curved cells before it was made linear */
    bool is_sheet;  /* it had no solids */
} ChainBlock;

typedef struct Chain {
    FilterContext context;
    const PipelineJob *job;
    Filtered *result;
    ChainBlock *blocks; /* as far as they have come */
    size_t block_count;
    size_t unmarked_count; /* the parts that there were before STAGE_MARK */
} Chain;

/* One use of a row. */
typedef struct FilterCall {
    const Filter *filter;
    const void *request;
    const char *text; /* the option's value, for messages */
    Field field;
    FilterMeasure *measure;
} FilterCall;

bool chain_shows_something(const Chain *chain);

/* All that follow are false after setting the error. A NULL mesh has set it already, and an empty
 * one adds nothing. The first takes a surface, and the others make one. */
bool chain_add_surface(Chain *chain, const Mesh *surface, PartKind kind, bool is_sheet);
bool chain_add(Chain *chain, const Mesh *mesh, PartKind kind, bool is_sheet);
bool chain_add_of_block(Chain *chain, const ChainBlock *block, const Mesh *mesh, PartKind kind);

bool chain_warn(Chain *chain, const char *format, ...) PRINTF_LIKE(2, 3);

/* Warn that a call gave nothing, with the range that its array has where it looked, with its whole
 * range, or with the bounds of the data. */
bool chain_warn_of_range(Chain *chain, const FilterCall *call, Range range);
bool chain_warn_of_whole_range(Chain *chain, const FilterCall *call);
bool chain_warn_of_bounds(Chain *chain, const FilterCall *call, const char *outcome);

#endif
