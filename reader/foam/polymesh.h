/* Reads the files of a polyMesh. */
#ifndef READER_FOAM_POLYMESH_H
#define READER_FOAM_POLYMESH_H

#include "reader/foam/topology.h"

/* The caller frees it, even after a failure. */
bool foam_topology_read(FoamTopology *topology, const FoamView *view, Pool *pool,
                        VtkshotError *error);
void foam_topology_free(FoamTopology *topology);

#endif
