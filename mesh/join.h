/* Several meshes as one. Each function returns NULL after setting the error. */
#ifndef MESH_JOIN_H
#define MESH_JOIN_H

#include "mesh/mesh.h"

/* All the parts' points and cells, with no point shared. Polygonal data stays so, and surfaces make
 * a surface; any other parts make an unstructured grid. The caller may go on to change the result.
 */
Mesh *mesh_join(MeshStore *store, const Mesh *const *parts, size_t count, Pool *pool,
                VtkshotError *error);

/* Only the counts, the bounds and the arrays, with the points and the cells numbered part by part.
 * With `is_catalogue`, an array has tuples only for the parts that have it. */
Mesh *mesh_join_counts(MeshStore *store, const Mesh *const *parts, size_t count, bool is_catalogue,
                       VtkshotError *error);

/* The number that a cell, or the one that it was cut from, has in its file. */
size_t mesh_original_cell(const Mesh *mesh, size_t cell);

#endif
