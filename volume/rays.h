/* What the volume's kernels share in one frame. Private to volume/.
 *
 * The space in view is cut into slabs at even distances along the view axis. Every cell adds, to
 * each slab of each pixel's ray, the exact optical depth that it has there, and that times its
 * colour. Sums need no order, so any meshes may overlap. The slabs are then blended from near to
 * far. */
#ifndef VOLUME_RAYS_H
#define VOLUME_RAYS_H

#include "base/kernel.h"
#include "rasterizer/medium.h"
#include "volume/volume.h"

/* Slabs are marched in groups, each of which may be passed over as a whole. */
enum {
    SLABS_IN_GROUP = 6,
    IMAGE_RAYS_SIZE = 768,
    MOST_SLABS = 510,
    PATCH_WIDTH = 2 * VEIL_RUN,
    PATCH_HEIGHT = 16,
    PATCH_PIXELS = PATCH_WIDTH * PATCH_HEIGHT
};

/* The table's mean between two levels is a difference of sums over the span between them. From this
 * span on that is the true one, so the shares of a narrow peak add up exactly. Below it, the span
 * is that of an even and an odd entry, which is never zero. */
enum { WIDE_SPAN = 8 };

/* In view coordinates, z counts slabs, and a pixel's ray has x = column w and y = row w, with w =
 * w_start + w_slope z. They are an affine map of the world, so cells keep their flat faces. */
typedef struct {
    AffineMap to_view, to_world;
    double w_start, w_slope;
    int slab_count;
    double start, slab_depth; /* along the view axis */
} RayFrame;

/* Pixels are kept less this, so that those of the largest image fit in 16 bits. */
enum { VIEW_BOX_BIAS = 32767 };

typedef struct {
    double x, y, z;
    int16_t box[4]; /* the first pixel to its right and above it, and the last to its left and
                       below; any if it is behind the eye */
} ViewPoint;

/* A piece as one frame sees it. */
typedef struct {
    const Volume *volume;
    const VolumePiece *piece;
    Vec3 light;        /* toward it */
    Box reach;         /* the pixels of its bounds */
    double voxel_size; /* the least, if it has voxels */
    int substeps;      /* through one slab of those */
    bool may_skip;     /* from the middle of a group of slabs, no ray gets further than a brick */
    ViewPoint *points; /* set only for those of its projected cells */
    size_t first_cell; /* its number among the projected cells of all the pieces */
} PieceView;

/* One worker's sums for a patch of pixels. They are zero between patches. */
typedef struct {
    Box pixels;
    float (*sums)[PATCH_PIXELS][4]; /* for each slab and pixel: the optical depth if the ray ran
                                       along the view axis, and that times each colour */
    float (*peaks)[PATCH_PIXELS];   /* for VOLUME_MAX: the highest level, plus 1 */
    int first, end;                 /* the slabs that have any */

    float (*veils)[4][VEIL_RUN];
    const PieceView **marched; /* the pieces with voxels that reach the patch */
    size_t marched_count;
    void *images;         /* IMAGE_RAYS_SIZE bytes for each, for the kernel */
    const Volume *peaked; /* the volume of VOLUME_MAX, or NULL */
    char padding[64];
} RayPatch;

/* The step in the world through one slab along a pixel's ray. */
static inline Vec3 ray_direction(const RayFrame *frame, double column, double row) {
    return affine_turn(&frame->to_world, (Vec3){column * frame->w_slope, row * frame->w_slope, 1});
}

/* Adds some projected cells of one piece to the patch.  */
typedef void ProjectKernel(const RayFrame *frame, const PieceView *view, const uint32_t *cells,
                           size_t count, RayPatch *patch);

/* Marches the rays of a run through the patch's images, blends their slabs, and sets the run's
 * veils. */
typedef void MarchKernel(const RayFrame *frame, RayPatch *patch, bool needs_depths, VeilRun *run);

ProjectKernel KERNEL_COPIES(project_cells);
MarchKernel KERNEL_COPIES(march_rays);

#endif
