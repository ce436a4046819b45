/* The arrays of a mesh that was joined from parts. Their values stay in the parts. */
#ifndef MESH_JOIN_ARRAYS_H
#define MESH_JOIN_ARRAYS_H

#include "mesh/mesh.h"

/* A run of one part's points or cells, and where it starts among those of the whole. */
typedef struct {
    size_t part, first_in_part, first, count;
} PartRun;

typedef struct PartRuns {
    const PartRun *items; /* in the order of the whole */
    size_t count;
} PartRuns;

/* The run that holds an item of the whole. */
const PartRun *part_runs_find(PartRuns runs, size_t item);

/* Gives a mesh, whose `parts` are set, each array that some part has. It is NaN in the others.
 * Without runs, an array is only the tuples of the parts that have it, one after another. False if
 * memory runs out. */
bool mesh_join_arrays(Mesh *mesh, const PartRuns *points, const PartRuns *cells);

#endif
