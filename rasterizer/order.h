/* The drawing order of all models together, for the kinds of visibility that need one. */
#ifndef RASTERIZER_ORDER_H
#define RASTERIZER_ORDER_H

#include "rasterizer/bsp.h"

/* All zeros is an empty one. */
typedef struct {
    Visibility visibility;
    Model merged; /* the geometry of all the models */
    Bsp tree;
    size_t item_count; /* its primitives, or the pieces of its tree */
    double *positions;
    uint32_t *vertices, *indices;
    Bsp *shares; /* each model's own pieces */
    BspPiece *pieces;
} DrawingOrder;

/* Gives each model its `bsp` and `order_index`, which point into the order, so that must not move.
 * The caller frees it, even after a failure. */
bool order_build(DrawingOrder *order, StyledModel *models, size_t count, VtkshotError *error);
void order_free(DrawingOrder *order);

/* Whether the order depends on the camera, and so needs ranks. */
static inline bool order_is_sorted(const DrawingOrder *order) {
    return order->visibility == VISIBILITY_PAINTER || order->visibility == VISIBILITY_BSP;
}

/* Gives each item its place in the order. False if memory runs out. */
bool order_rank(const DrawingOrder *order, const Camera *camera, uint32_t *ranks);

#endif
