/* What all filters share. A filter takes a mesh and returns another, which belongs to the store and
 * may borrow from the first, or NULL after setting the error. Given NULL, it returns NULL. */
#ifndef FILTER_FILTER_H
#define FILTER_FILTER_H

#include "mesh/inherit.h"

typedef struct {
    MeshStore *store;
    Pool *pool;
    VtkshotError *error;
    bool has_siblings; /* other blocks are drawn with the mesh, and may share faces with it */
} FilterContext;

/* A filter's last step: gives the mesh its parent's arrays. With `ok` false, memory has run out. */
static inline const Mesh *filter_finish(const FilterContext *context, Mesh *mesh,
                                        const Mesh *parent, bool ok) {
    if (ok && mesh != NULL && mesh_inherit_arrays(mesh, parent))
        return mesh;
    error_set_memory(context->error, NULL);
    return NULL;
}

#endif
