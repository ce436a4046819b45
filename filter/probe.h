/* The values of an array at given places. */
#ifndef FILTER_PROBE_H
#define FILTER_PROBE_H

#include "filter/filter.h"

typedef struct {
    const Mesh *const *blocks;
    const Array *const *arrays; /* one on each block, or NULL to pass it over */
    size_t block_count, width;
    const double *places; /* x, y and z of each */
    size_t count;
    bool must_touch; /* a place only counts on 2D cells within a hundredth of their size */
} ProbeJob;

/* Fills `width` values for each place: interpolated for a point array, the cell's own for a cell
 * array, and NaN outside all blocks. If any block has solids, only solids count. */
bool probe_blocks(const FilterContext *context, const ProbeJob *job, double *values);

#endif
