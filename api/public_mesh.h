/* The public mesh: a dataset whose surface has been made, since its triangles can be counted. */
#ifndef API_PUBLIC_MESH_H
#define API_PUBLIC_MESH_H

#include "mesh/dataset.h"

struct VtkshotMesh {
    Dataset dataset;
    size_t triangle_count;
    Mesh *borrowing; /* the only block, if it is of the caller's arrays; its triangles are then
                        counted when asked for */
};

/* Takes over the dataset, whether or not it could be read. */
VtkshotMesh *public_mesh_new(Dataset *dataset, bool was_read, Pool *pool, VtkshotError *error);

#endif
