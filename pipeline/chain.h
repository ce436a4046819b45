/* A layer's data on its way through the filters, and what their functions may do with it. */
#ifndef PIPELINE_CHAIN_H
#define PIPELINE_CHAIN_H

#include "filter/filter.h"
#include "formula/scope.h"
#include "pipeline/pipeline.h"

typedef struct {
    const Mesh *mesh;
    bool is_curved; /* it had curved cells */
    bool is_split;  /* into linear pieces */
    bool is_sheet;  /* it had no solids */
} ChainBlock;

typedef struct Chain {
    FilterContext context;
    const PipelineJob *job;
    Filtered *result;
    const NamedDatasets *files;
    Bounds own_bounds;  /* of the data with no filter but a transform or a mirror */
    ChainBlock *blocks; /* as far as they have come */
    size_t block_count;
    bool has_surfaces;     /* only the blocks' outsides are left, as filter_surface makes them */
    size_t unmarked_count; /* the parts that there were before STAGE_MARK */
} Chain;

/* One use of a row. */
typedef struct FilterCall {
    const Filter *filter;
    const void *request;
    const char *text; /* the option's value, for messages */
    Field field;
    FilterMeasure *measure;
    size_t number; /* among the layer's calls */
} FilterCall;

bool chain_shows_something(const Chain *chain);

/* Notes that an array is missing, if that is no error. */
bool chain_may_lack(const Chain *chain);

/* A name for one of the arrays that a call makes for itself. NULL after setting the error. */
const char *chain_array_name(const Chain *chain, const FilterCall *call, size_t index);

/* Sets `own_bounds` to those of the blocks. */
void chain_measure_blocks(Chain *chain);

/* All that follow are false after setting the error. A NULL mesh has set it already, and an empty
 * one adds nothing. The first takes a surface, and the second makes one. */
bool chain_add_surface(Chain *chain, const Mesh *surface, PartKind kind, bool is_sheet);
bool chain_add(Chain *chain, const Mesh *mesh, PartKind kind, bool is_sheet);

bool chain_make_linear(Chain *chain);

/* Puts the surface of a mesh in place of a part. */
bool chain_replace(Chain *chain, size_t part, const Mesh *mesh);

/* The parts that have the call's array, as one surface. That is NULL if there are none. */
bool chain_join_parts(const Chain *chain, const FilterCall *call, const Mesh **joined);

bool chain_warn(Chain *chain, const char *format, ...) PRINTF_LIKE(2, 3);

/* Warn that a call gave nothing, with the range that its array has where it looked, with its whole
 * range, or with the bounds of the data. */
bool chain_warn_of_range(Chain *chain, const FilterCall *call, Range range);
bool chain_warn_of_whole_range(Chain *chain, const FilterCall *call);
bool chain_warn_of_bounds(Chain *chain, const FilterCall *call, const char *outcome);

#endif
