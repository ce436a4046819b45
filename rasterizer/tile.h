/* The samples of one small square of the image, which stay in cache while it is drawn. Private to
 * rasterizer/. */
#ifndef RASTERIZER_TILE_H
#define RASTERIZER_TILE_H

#include "image/image.h"
#include "rasterizer/canvas.h"
#include "rasterizer/queue.h"

/* A row has room for a vector that starts on its last sample. */
enum { TILE_SIDE = 64, TILE_STRIDE = TILE_SIDE + 8, TILE_PLANE = TILE_SIDE * TILE_STRIDE };

/* The course's initial depth, and below every rank. */
#define EMPTY_KEY (-1.0)

/* Outside the course's rules, surfaces this close in depth are the same surface. Rounding and
 * snapping then cannot make a speckle of two that lie in one plane. */
#define SAME_DEPTH 2e-11

typedef struct {
    Box box;          /* the samples that it stands for; the lower left is at index 0 */
    Box touched;      /* the part that items have reached */
    double *keys;     /* all EMPTY_KEY whenever no tile is being drawn */
    double *planes;   /* right after the keys */
    double *ceilings; /* for transparency: only keys below these count */
    float *blend;     /* for transparency: red, green, blue, and the light still let through */
    Color *samples;
    Queue queue; /* of the bin that the tile belongs to */
    bool any_covered;
    bool tied;       /* a fragment met a key equal to its own */
    Fragment *probe; /* if set, the kernels note their working for the first sample here */
} Tile;

ALWAYS_INLINE int tile_index(const Tile *tile, int x, int y) {
    return (y - box_bottom(tile->box)) * TILE_STRIDE + (x - box_left(tile->box));
}

bool tile_init(Tile *tile, const Frame *frame);
void tile_free(Tile *tile);

/* Each draws the items of a bin on `tile->box`. The first gives the pixels that it wrote. */
Box tile_draw(Tile *tile, const Frame *frame, BinReader bin, VtkshotImage *image);
void tile_draw_depth(Tile *tile, const Frame *frame, BinReader bin, float *distances);

/* For a tile of one sample. False if memory runs out. */
bool tile_trace(Tile *tile, const Frame *frame, BinReader bin, Fragments *fragments);

#endif
