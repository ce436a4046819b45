/* Finds which of a model's triangles can show from one camera, so that the rest need no normals and
 * are never binned. */
#ifndef RASTERIZER_VISIBLE_H
#define RASTERIZER_VISIBLE_H

#include "base/pool.h"
#include "camera/camera.h"
#include "rasterizer/model.h"

/* A flag for each triangle, for the caller to free. Leaving out those without changes no pixel.
 * NULL where few would be left out, or if memory runs out: then all are to be drawn. */
uint8_t *visible_triangles(const StyledModel *styled, const Camera *camera, Pool *pool);

#endif
