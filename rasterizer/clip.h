/* Clipping in homogeneous coordinates, before the division by w. Private to rasterizer/. */
#ifndef RASTERIZER_CLIP_H
#define RASTERIZER_CLIP_H

#include "rasterizer/draw_call.h"

/* Each of six planes can add one corner to a triangle. */
enum { MOST_CLIPPED = 9 };

typedef struct {
    double at[4];      /* x, y, z, w */
    double weights[3]; /* of the primitive's own vertices */
} ClipVertex;

/* Cuts a polygon, a line (two vertices) or a point (one) to the call's clip volume, in place.
 * Returns how many vertices are left. */
int clip_to_volume(const DrawCall *call, ClipVertex vertices[MOST_CLIPPED], int count);

#endif
