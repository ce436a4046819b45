/* The inner loops of the rasterizer, in the order that they run. Private to rasterizer/. */
#ifndef RASTERIZER_KERNELS_H
#define RASTERIZER_KERNELS_H

#include "rasterizer/medium.h"
#include "rasterizer/tile.h"

/* What the workers share of one model. */
typedef struct {
    DrawCall call;
    Bins bins;
} ModelPass;

/* Fills `vertices` and `boxes` for a range of vertices, and `shades` for a range of normals. */
typedef void VertexKernel(const DrawCall *call, size_t begin, size_t end);

/* Enters a range of items in the bins that they touch. */
typedef void BinKernel(const DrawCall *call, const Bins *bins, BinRange *range, size_t begin,
                       size_t end);

/* Scan-converts up to a chunk of items into the tile's keys and planes, and widens `touched`. */
typedef void ScanKernel(const DrawCall *call, Tile *tile, const uint32_t *items, size_t count);

/* The same for one item: of any kind, or a plain line. */
typedef void ItemKernel(const DrawCall *call, Tile *tile, uint32_t item);

/* After PASS_FACES, gives EDGE_KEY to the samples that lie on their own face's edge. Says whether
 * that is all of the tile. */
typedef bool MarkEdgesKernel(const DrawCall *call, const Tile *tile);

/* Turns the touched part of the planes into colours, and empties the keys. Says whether any
 * sample was covered. */
typedef bool ShadeKernel(const DrawCall *call, Tile *tile, Color background);

/* Shades the fragments in the touched part, moves them to the stacks, and empties the keys. */
typedef void StackKernel(const DrawCall *call, const Tile *tile);

/* Blends the models' tiles into the samples of the first. Opaque ones have been shaded, and the
 * others' fragments are all stacked. */
typedef void BlendKernel(const ModelPass *passes, Tile *tiles, size_t count, Box box);

/* For blend_veils, which does the same through a medium. */
typedef struct {
    const ModelPass *passes;
    Tile *tiles;
    size_t count;
    Color *out;
    bool has_surfaces, has_shown;
} VeilJob;

/* Averages the touched samples into pixels. */
typedef void ResolveKernel(const DrawCall *call, const Tile *tile, ImageBand band);

typedef struct Kernels {
    VertexKernel *transform, *light;
    BinKernel *bin;
    ScanKernel *scan;
    MarkEdgesKernel *mark_edges;
    ShadeKernel *shade;
    StackKernel *stack;
    BlendKernel *blend;
    VeilVisitor *blend_veils;
    ResolveKernel *resolve;
} Kernels;

Kernels kernels_choose(void);

VertexKernel KERNEL_COPIES(transform), KERNEL_COPIES(light);
BinKernel KERNEL_COPIES(bin);
ScanKernel KERNEL_COPIES(scan), KERNEL_COPIES(scan_edged), KERNEL_COPIES(scan_points);
ItemKernel KERNEL_COPIES(scan_general), KERNEL_COPIES(scan_line);
MarkEdgesKernel KERNEL_COPIES(mark_edges);
ShadeKernel KERNEL_COPIES(shade);
StackKernel KERNEL_COPIES(stack);
BlendKernel KERNEL_COPIES(blend);
VeilVisitor KERNEL_COPIES(blend_veils);
ResolveKernel KERNEL_COPIES(resolve);

#endif
