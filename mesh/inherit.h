/* How a filter's mesh gets its parent's arrays. None is touched until its values are asked for; it
 * then follows the origins back, and reads only the parent's tuples that those name. */
#ifndef MESH_INHERIT_H
#define MESH_INHERIT_H

#include "mesh/mesh.h"

/* The origins of `count` items that are the parent's own, or with `ids`, those of the parent's. */
static inline Origins origins_of_copies(const uint32_t *ids, size_t count) {
    return (Origins){.kept = ids ? 0 : count, .ids = ids, .size = 1};
}

/* Call it last, with the counts and the origins set. False if memory runs out. */
bool mesh_inherit_arrays(Mesh *mesh, const Mesh *parent);

/* The values of one of the parent's arrays at the selected items, as an ArrayOpener gives them. */
bool origins_open(const Origins *origins, const Array *array, Selection selection, ArrayView *view,
                  Pool *pool, VtkshotError *error);

/* A new mesh that borrows all of its parent's points and cells, for a filter that changes little.
 * It has no arrays yet. NULL if memory runs out. */
Mesh *mesh_borrow(MeshStore *store, const Mesh *parent);

/* The same mesh with one more array, under this name. Its others stay just as they are, but for any
 * that it replaces: with `replaces`, all of that name. NULL if memory runs out. */
Mesh *mesh_with_array(MeshStore *store, const Mesh *parent, const Array *array, const char *name,
                      bool replaces);

#endif
