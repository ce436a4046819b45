/* Runs of triangles, which are dismissed together where they are hidden. Private to rasterizer/. */
#ifndef RASTERIZER_CLUSTERS_H
#define RASTERIZER_CLUSTERS_H

#include "base/ids.h"
#include "rasterizer/draw_call.h"

enum { CLUSTER_SIZE = 64, BAND_ROWS = 32 };

/* x, y and z on the screen, and then 0; or 1 if it is clipped or far off the image; or 2 if it is
 * behind the eye. */
typedef float RoughVertex __attribute__((vector_size(16)));

typedef struct {
    Box box; /* on the image, of those of its triangles that are not clipped */
    float nearest;
    uint32_t first;
} Cluster;

typedef struct {
    DrawCall call;
    RoughVertex *vertices;
    Cluster *clusters; /* from near to far, once they are sorted */
    size_t count;
    float limit; /* of the x and y of a vertex that is not far off */
    float slack; /* in samples: more than floats can miss an edge by */
    uint8_t *shows;
} ClusterJob;

/* One worker's rows of the image. Each sample has a depth that the model surely reaches there. */
typedef struct {
    float *depths;
    size_t stride;
    Box box;
    Ids candidates;
} DepthBand;

/* Fill a range of the vertices, and of the clusters. The second flags the clipped triangles that
 * may be on the image. */
typedef void ClusterKernel(const ClusterJob *job, size_t begin, size_t end);

/* Flags the triangles that may show in the band. */
typedef void BandKernel(const ClusterJob *job, DepthBand *band);

ClusterKernel KERNEL_COPIES(project_roughly), KERNEL_COPIES(measure_clusters);
BandKernel KERNEL_COPIES(search_band);

#endif
