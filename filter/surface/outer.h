/* Finds the faces of listed solids that no other solid has. Private to filter/. */
#ifndef FILTER_SURFACE_OUTER_H
#define FILTER_SURFACE_OUTER_H

#include "mesh/mesh.h"

#define ALL_FACES UINT32_MAX

typedef struct {
    uint64_t signature;
    uint32_t cell, next; /* FaceWalker.next before the face is taken, or ALL_FACES */
} OuterFace;

/* In the order of the cells, and then those of a grid that lie beside them. */
typedef struct {
    OuterFace *items;
    size_t count;
} OuterFaces;

/* `same_as` is as welded_id takes it. False if memory runs out. The caller frees the items in any
 * case. */
bool outer_faces_find(OuterFaces *outer, const Mesh *mesh, const uint32_t *same_as, Pool *pool);

#endif
