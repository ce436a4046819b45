/* The points of a polyMesh at one time, and how values get from its cells and faces to them. */
#ifndef READER_FOAM_GEOMETRY_H
#define READER_FOAM_GEOMETRY_H

#include "reader/foam/topology.h"

#include <pthread.h>

/* For each point, of the mesh and then of the patches: the items that it takes the mean of. */
typedef struct {
    uint32_t *starts, *items;
    float *weights; /* they add up to 1 */

} FoamWeights;

typedef struct {
    const FoamTopology *topology;
    const double *points;
    double *own_points, *patch_points; /* the first if the topology's will not do */
    pthread_mutex_t lock;
    FoamWeights weights; /* these are made when first asked for, and only as far as that */
    double *centres;     /* of the items */
    uint8_t *has_centre, *has_weights; /* for each cell, and each point */
} FoamGeometry;

/* The caller frees it, even after a failure. */
bool foam_geometry_read(FoamGeometry *geometry, const FoamTopology *topology, const FoamView *view,
                        VtkshotError *error);
void foam_geometry_free(FoamGeometry *geometry);

/* As OpenFOAM has them: a point on a physical patch takes the values of those patches' faces, and
 * any other those of its cells, weighted by inverse distance. A patch's own points take its own
 * faces'. The weights are set for the selected points, counted from `first`. NULL if memory runs
 * out. */
const FoamWeights *foam_weights(FoamGeometry *geometry, size_t first, Selection points, Pool *pool);

Vec3 foam_cell_centroid(const FoamGeometry *geometry, size_t cell);

/* Of length 1, or 0 if the face has no area. */
Vec3 foam_face_normal(const FoamGeometry *geometry, size_t face);

#endif
