/* A binary space partition. It is built once, and gives an exact far-to-near order from any view.
 */
#ifndef RASTERIZER_BSP_H
#define RASTERIZER_BSP_H

#include "base/error.h"
#include "camera/camera.h"
#include "rasterizer/model.h"

enum { BSP_MOST_PRIMITIVES = 1000000, BSP_MOST_PIECES = 16000000 };

/* A primitive, or the part of it on one side of every plane above it in the tree. */
typedef struct {
    uint32_t primitive;
    Vec3 weights[3]; /* of the primitive's vertices, at each corner of the piece */
} BspPiece;

typedef struct {
    Vec3 point, normal;
    uint32_t first, count; /* the pieces that lie in the plane */
    uint32_t triangles;    /* how many of them are triangles, which come first */
    uint32_t children[2];  /* behind and in front; 0 for none */
} BspNode;

typedef struct Bsp {
    BspPiece *pieces;
    BspNode *nodes; /* the root first */
    size_t piece_count, node_count;
} Bsp;

/* The caller frees the tree, even after a failure. */
bool bsp_build(Bsp *bsp, const Model *model, VtkshotError *error);
void bsp_free(Bsp *bsp);

/* Gives each piece its place in the order. */
void bsp_rank(const Bsp *bsp, const Camera *camera, uint32_t *ranks);

/* The place of a piece's corner. It is exact at the primitive's own vertices, so neighbours still
 * meet there. */
static inline Vec3 bsp_position(const Vec3 vertices[3], Vec3 weights) {
    return vec3_step(vec3_step(vec3_scale(vertices[0], weights.x), vertices[1], weights.y),
                     vertices[2], weights.z);
}

#endif
