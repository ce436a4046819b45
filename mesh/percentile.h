// Order statistics.
#ifndef MESH_PERCENTILE_H
#define MESH_PERCENTILE_H

#include <stddef.h>

/* The value below which this share of some finite values lie, between the two nearest if need be.
 * It reorders them. There is at least one. */
double percentile_of(double *values, size_t count, double share);

#endif
