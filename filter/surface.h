/* What is drawn of a dataset: triangles, lines and points on shared vertices. */
#ifndef FILTER_SURFACE_H
#define FILTER_SURFACE_H

#include "base/primitive.h"
#include "mesh/mesh.h"

typedef struct {
    size_t vertex_count;
    double *positions;  /* x, y, z of each vertex; all finite, and all in use */
    uint32_t *point_of; /* the dataset's point for each vertex; NULL if they are the same */
    Bounds bounds;
    size_t counts[PRIMITIVE_KINDS];
    uint32_t *vertices[PRIMITIVE_KINDS];
    uint32_t *cells[PRIMITIVE_KINDS]; /* the cell of each primitive; NULL if they are the same */
    uint8_t *edges; /* EdgeFlags of each triangle; NULL if every side is a cell's own edge */
} Surface;

/* Consumes the dataset's points and cell lists. The caller frees the surface, even after a
 * failure. */
bool surface_extract(Surface *surface, Dataset *dataset, Pool *pool, VtkshotError *error);
void surface_free(Surface *surface);

double surface_area(const Surface *surface);

static inline size_t surface_primitive_count(const Surface *surface) {
    return surface->counts[TRIANGLES] + surface->counts[LINES] + surface->counts[POINTS];
}

#endif
