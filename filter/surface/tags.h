/* The 2D cells that may lie on faces of solids, as the boundary tags of a mesh do. A bent face
 * that was split along another diagonal than its tag would show through it. Private to filter/.
 */
#ifndef FILTER_SURFACE_TAGS_H
#define FILTER_SURFACE_TAGS_H

#include "filter/surface/builder.h"
#include "mesh/faces.h"

typedef struct {
    struct FaceTag *items;
    size_t count;
} FaceTags;

/* Lists the 2D cells that have been added so far. The caller frees the items. */
FaceTags face_tags_list(SurfaceBuilder *builder);

/* If the face is bent and tagged, adds it split as its tag is, and returns true. */
bool face_tags_add_face(const FaceTags *tags, SurfaceBuilder *builder, const FaceWalker *face);

#endif
