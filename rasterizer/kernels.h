/* The inner loops. Each *_kernel.c file is compiled once for each instruction set, and one set is
 * chosen at run time. Private to rasterizer/. */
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

const Kernels *kernels_choose(void);

VertexKernel transform_scalar, transform_avx2, transform_avx512;
VertexKernel light_scalar, light_avx2, light_avx512;
BinKernel bin_scalar, bin_avx2, bin_avx512;
ScanKernel scan_scalar, scan_avx2, scan_avx512;
ShadeKernel shade_scalar, shade_avx2, shade_avx512;
ResolveKernel resolve_scalar, resolve_avx2, resolve_avx512;

#endif
