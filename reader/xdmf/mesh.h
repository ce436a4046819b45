/* The points and cells of a grid, from its Geometry and its Topology. */
#ifndef READER_XDMF_MESH_H
#define READER_XDMF_MESH_H

#include "reader/attach.h"
#include "reader/xdmf/item.h"

/* The mesh belongs to the job's dataset. NULL after setting the error. */
Mesh *xdmf_read_mesh(const ReadJob *job, ItemStore *store, const XdmfNode *geometry,
                     const XdmfNode *topology);

#endif
