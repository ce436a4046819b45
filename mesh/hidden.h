/* Which cells are left out: ghosts, blanked cells and those on points that are not finite. */
#ifndef MESH_HIDDEN_H
#define MESH_HIDDEN_H

#include "mesh/mesh.h"

/* The bits of `hidden`. */
enum {
    HIDDEN_BY_MASK = 1,
    HIDDEN_NOT_FINITE = 2,
    HIDDEN_GHOST = 4,  /* it stands for a cell of a neighbour, so its values still count in means */
    HIDDEN_REPEAT = 8, /* another cell of the mesh lies on the same nodes */
    HIDDEN_IN_PART = 16 /* a poly-vertex with some of its points in `hidden_points` */
};

/* Sets `hidden` from the ghost arrays, and from `blanking` unless that is NULL. */
bool mesh_hide_ghosts(Mesh *mesh, const Array *blanking, Pool *pool, VtkshotError *error);

/* These add to `hidden`, and are false if memory runs out. The first hides each cell that has a
 * point with a flag set, and gives it those flags; but a poly-vertex gets HIDDEN_IN_PART. */
bool mesh_hide_by_points(Mesh *mesh, const uint8_t *flags, Pool *pool);
bool mesh_hide_not_finite(Mesh *mesh, Pool *pool);

/* Tells the mesh's arrays to leave out of their ranges the values that only hidden cells have. */
void mesh_mask_arrays(Mesh *mesh);

/* A copy of `hidden` that the mesh uses from now on, for its maker to change. */
uint8_t *mesh_edit_hidden(Mesh *mesh);

static inline size_t mesh_hidden_size(const Mesh *mesh) {
    return mesh->cell_count > 0 ? mesh->cell_count : mesh->point_count;
}

#endif
