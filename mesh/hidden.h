/* Which cells are left out: ghosts, blanked cells and those on points that are not finite. */
#ifndef MESH_HIDDEN_H
#define MESH_HIDDEN_H

#include "mesh/mesh.h"

/* The bits of `hidden`. */
enum { HIDDEN_BY_MASK = 1, HIDDEN_NOT_FINITE = 2 };

/* Sets `hidden` from the ghost arrays, and from `blanking` unless that is NULL. */
bool mesh_hide_ghosts(Mesh *mesh, const Array *blanking, Pool *pool, VtkshotError *error);

/* These add to `hidden`, and are false if memory runs out. The first hides each cell that has a
 * point with a flag set, and gives it those flags. */
bool mesh_hide_by_points(Mesh *mesh, const uint8_t *flags, Pool *pool);
bool mesh_hide_not_finite(Mesh *mesh, Pool *pool);

/* A copy of `hidden` that the mesh uses from now on, for its maker to change. */
uint8_t *mesh_edit_hidden(Mesh *mesh);

static inline size_t mesh_hidden_size(const Mesh *mesh) {
    return mesh->cell_count > 0 ? mesh->cell_count : mesh->point_count;
}

#endif
