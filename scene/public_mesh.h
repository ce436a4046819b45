/* The public mesh: a surface, and where its colours and normals come from. */
#ifndef SCENE_PUBLIC_MESH_H
#define SCENE_PUBLIC_MESH_H

#include "filter/surface.h"

struct VtkshotMesh {
    Dataset dataset; /* with no arrays if the mesh was built from triangles */
    Surface surface;
    double *colors, *normals; /* three a vertex if it was; otherwise NULL */
};

VtkshotMesh *mesh_read(const char *path, Pool *pool, VtkshotError *error);
VtkshotMesh *mesh_from_memory(const char *name, const void *bytes, size_t size, Pool *pool,
                              VtkshotError *error);

static inline const char *mesh_name(const VtkshotMesh *mesh) {
    return mesh->dataset.source.input.name ? mesh->dataset.source.input.name : "the mesh";
}

#endif
