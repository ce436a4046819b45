/* The 2D cells that may lie on faces of solids, as the boundary tags of a mesh do. A bent face
 * that was split along another diagonal than its cover would show through it. Private to filter/.
 */
#ifndef FILTER_SURFACE_TAGS_H
#define FILTER_SURFACE_TAGS_H

#include "filter/surface/builder.h"
#include "mesh/faces.h"

typedef struct {
    struct Cover *items;
    size_t count;
} Covers;

/* Lists the 2D cells that have been added so far. The caller frees the items. */
Covers covers_list(SurfaceBuilder *builder);

/* If the face is bent and covered, adds it split as its cover is, and returns true. */
bool covers_add_face(const Covers *covers, SurfaceBuilder *builder, const FaceWalker *face);

#endif
