/* The inner loops of the rasterizer, in the order that they run. Private to rasterizer/. */
#ifndef RASTERIZER_KERNELS_H
#define RASTERIZER_KERNELS_H

#include "rasterizer/tile.h"

/* Fills `vertices` and `boxes` for a range of vertices, and `shades` for a range of normals. */
typedef void VertexKernel(const Frame *frame, size_t begin, size_t end);

/* Enters a range of items in the bins that they touch. */
typedef void BinKernel(const Frame *frame, const Bins *bins, BinRange *range, size_t begin,
                       size_t end);

/* Scan-converts up to a chunk of items into the tile's keys and planes, and widens `touched`. */
typedef void ScanKernel(const Frame *frame, Tile *tile, const uint32_t *items, size_t count);

/* Turns the touched part of the planes into colours, and empties the keys. Says whether any
 * sample was covered. */
typedef bool ShadeKernel(const Frame *frame, Tile *tile, Color background);

/* Averages the touched samples into pixels. */
typedef void ResolveKernel(const Frame *frame, const Tile *tile, VtkshotImage *image);

typedef struct Kernels {
    VertexKernel *transform, *light;
    BinKernel *bin;
    ScanKernel *scan;
    ShadeKernel *shade;
    ResolveKernel *resolve;
} Kernels;

Kernels kernels_choose(void);

VertexKernel KERNEL_COPIES(transform), KERNEL_COPIES(light);
BinKernel KERNEL_COPIES(bin);
ScanKernel KERNEL_COPIES(scan);
ShadeKernel KERNEL_COPIES(shade);
ResolveKernel KERNEL_COPIES(resolve);

#endif
