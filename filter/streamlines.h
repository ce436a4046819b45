/* Lines that follow a vector field. */
#ifndef FILTER_STREAMLINES_H
#define FILTER_STREAMLINES_H

#include "filter/filter.h"

/* `count` seeds, evenly along a line; or with `is_spread`, through the data. */
typedef struct {
    Vec3 from, to;
    size_t count;
    bool is_spread;
} Seeds;

/* How many lines there are, and how many of them a limit has ended. */
typedef struct {
    size_t lines, at_length, at_steps;
} StreamlineTally;

/* A line that has taken this many steps goes on only while those were long enough to get anywhere,
 * and never past the second number. */
enum { STEPS_PER_ROUND = 20000, MOST_STEPS = 2000000 };

/* Follows a point array both ways from each seed, through the solids or else over the 2D cells of a
 * mesh that has been through filter_linear. A line ends at the boundary, at rest, back at its seed,
 * or after `length` each way. Lines that would not fit in memory are refused. */
const Mesh *filter_streamlines(const FilterContext *context, const Mesh *mesh, const Array *vectors,
                               const Seeds *seeds, size_t count, double length,
                               StreamlineTally *tally);

#endif
