/* The faces, cells and patches of a polyMesh, with its processors' parts made one. */
#ifndef READER_FOAM_TOPOLOGY_H
#define READER_FOAM_TOPOLOGY_H

#include "mesh/mesh.h"
#include "reader/foam/parts.h"

typedef enum {
    PATCH_PHYSICAL,
    PATCH_MIRROR, /* symmetry and wedge: the cells' values, less any part of a vector that crosses
                     it */
    PATCH_COUPLED,
    PATCH_EMPTY /* the front and back of a flat case */
} PatchKind;

typedef struct {
    char *name;
    Strings groups;
    PatchKind kind;
    Ids faces;
    Ids part_starts;                /* the first of its faces in each part, and then their count */
    Ids points;                     /* the mesh's, for each of its own */
    Mesh *cells;                    /* its faces on its own points, which are not set */
    size_t first_item, first_point; /* in the numbering that FoamTopology describes */
} FoamPatch;

/* Where a part's items end among those of all the parts. */
typedef struct {
    size_t points, faces, cells;
} FoamPartEnds;

/* A field has a value for each item: the cells, and then the faces of each patch. In the same way
 * the patches' points are numbered on after the mesh's. All zeros is an empty one. */
typedef struct {
    FoamPartEnds *parts;
    size_t part_count, part_capacity;
    Buffer points; /* of all the parts, as they were when it was read */
    FoamPath points_folder;
    Ids face_starts, face_points, owners;
    Ids merged; /* for each point of each part, the mesh's; empty if there is one part */
    FoamPatch *patches;
    size_t patch_count, patch_capacity;
    Mesh *cells; /* with a count of points that are not set */
    size_t item_count, all_point_count;
    MeshStore store;
} FoamTopology;

static inline FoamPartEnds foam_part_start(const FoamTopology *topology, size_t part) {
    return part > 0 ? topology->parts[part - 1] : (FoamPartEnds){0};
}

static inline Cell foam_face(const FoamTopology *topology, size_t face) {
    const uint32_t *starts = topology->face_starts.items;
    return (Cell){CELL_POLYGON, starts[face + 1] - starts[face],
                  topology->face_points.items + starts[face]};
}

#endif
