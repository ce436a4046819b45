/* The painter's sort: far to near by each primitive's centroid. Private to rasterizer/. */
#ifndef RASTERIZER_PAINTER_H
#define RASTERIZER_PAINTER_H

#include "camera/camera.h"
#include "rasterizer/model.h"

/* Gives each primitive its place in the order. False if memory runs out. */
bool painter_rank(const Model *model, const Camera *camera, uint32_t *ranks);

#endif
