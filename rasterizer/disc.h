/* Draws a point as a disc, shaded as a small ball under a light. Private to rasterizer/. */
#ifndef RASTERIZER_DISC_H
#define RASTERIZER_DISC_H

#include "rasterizer/primitive.h"
#include "rasterizer/tile.h"

/* `box` is the part of the disc's box that lies on the tile. */
typedef void DiscKernel(const DrawCall *call, Tile *tile, const ScreenPolygon *disc, double key,
                        Box box);
DiscKernel KERNEL_COPIES(draw_disc);

#endif
