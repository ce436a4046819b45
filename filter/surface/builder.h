/* Collects a surface, cell by cell, on the dataset's point ids. Private to reader/. */
#ifndef FILTER_SURFACE_BUILDER_H
#define FILTER_SURFACE_BUILDER_H

#include "filter/surface.h"
#include "mesh/faces.h"

typedef struct {
    const Dataset *dataset;
    Surface *surface;
    size_t capacities[PRIMITIVE_KINDS];
    uint8_t *hidden;  /* for each cell, or each point if there are no cells; NULL if none is */
    double *degrees;  /* three for each cell, from HigherOrderDegrees, or NULL */
    uint32_t cell;    /* that new primitives belong to */
    bool reversed;    /* new triangles are wound the other way */
    size_t misshapen; /* Lagrange cells with a number of nodes that fits no order */
    bool failed;      /* memory ran out; it sticks, and is checked once at the end */
} SurfaceBuilder;

static inline bool builder_hides(const SurfaceBuilder *builder, size_t cell) {
    return builder->hidden != NULL && builder->hidden[cell];
}

/* builder.c */
void builder_point(SurfaceBuilder *builder, uint32_t a);
void builder_line(SurfaceBuilder *builder, uint32_t a, uint32_t b);
void builder_triangle(SurfaceBuilder *builder, uint32_t a, uint32_t b, uint32_t c, unsigned edges);

/* A cell or face that is no solid. */
void builder_shape(SurfaceBuilder *builder, uint8_t type, const uint32_t *ids, uint32_t size);

/* polygon.c: any simple polygon, concave or not. */
void builder_polygon(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size);

/* ears.c: a polygon that no fan covers. `normal` is on the side from which it is counter-clockwise.
 */
void builder_concave(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size, Vec3 normal);

/* lagrange.c: a triangle or quadrilateral, and a face of a solid, numbered as in its linear type.
 * The second is false, and draws nothing, if the cell's nodes fit no order. */
void builder_lagrange_sheet(SurfaceBuilder *builder, uint8_t type, const uint32_t *ids,
                            uint32_t size);
bool builder_lagrange_face(SurfaceBuilder *builder, uint8_t type, const uint32_t *ids,
                           uint32_t size, const CellFace *face);

/* solids.c: the faces of solid cells that no other cell shares. */
void builder_outer_faces(SurfaceBuilder *builder, Pool *pool);

/* covers.c: the 2D cells that may lie on faces of solids, as the boundary tags of a mesh do. A bent
 * face that was split along another diagonal than its cover would show through it. */
typedef struct {
    struct Cover *items;
    size_t count;
} Covers;

/* Lists the 2D cells that have been added so far. The caller frees the items. */
Covers covers_list(SurfaceBuilder *builder);

/* If the face is bent and covered, adds it split as its cover is, and returns true. */
bool covers_add_face(const Covers *covers, SurfaceBuilder *builder, const FaceWalker *face);

/* grid.c: the boundary of a structured dataset. */
void builder_grid(SurfaceBuilder *builder);

/* The ids of a grid cell's corners, the first axis changing fastest. Flat axes repeat them. */
void grid_cell_corners(const Grid *grid, size_t cell, uint32_t corners[8]);

/* hidden.c: sets `hidden` from ghost arrays, blanking and points that are not finite, and counts
 * the cells lost to the last. */
bool builder_find_hidden(SurfaceBuilder *builder, Pool *pool, size_t *not_finite,
                         VtkshotError *error);

#endif
