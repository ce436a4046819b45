/* The samples of one small square of the image, which stay in cache while it is drawn. Private to
 * rasterizer/. */
#ifndef RASTERIZER_TILE_H
#define RASTERIZER_TILE_H

#include "image/image.h"
#include "rasterizer/fragment.h"
#include "rasterizer/queue.h"

/* A row has room for a vector that starts on its last sample. */
enum { TILE_SIDE = 64, TILE_STRIDE = TILE_SIDE + 8, TILE_PLANE = TILE_SIDE * TILE_STRIDE };

/* The course's initial depth, and below every rank. */
#define EMPTY_KEY (-1.0)

/* Outside the course's rules, surfaces this close in depth are the same surface. Rounding and
 * snapping then cannot make a speckle of two that lie in one plane. */
#define SAME_DEPTH 2e-11

typedef struct {
    Box box;             /* the samples that it stands for; the lower left is at index 0 */
    Box touched;         /* the part that items have reached */
    double *keys;        /* all EMPTY_KEY whenever no tile is being drawn */
    double *planes;      /* right after the keys */
    double *ceilings;    /* for transparency: only keys below these count */
    double *shaded_keys; /* for compositing: the keys that `samples` were shaded for */
    Color *samples;
    Queue queue;     /* of the bin that the tile belongs to */
    bool is_stale;   /* for compositing: a ceiling has moved since it was scanned */
    bool tied;       /* a fragment met a key equal to its own */
    Fragment *probe; /* if set, the kernels note their working for the first sample here */
} Tile;

ALWAYS_INLINE int tile_index(const Tile *tile, int x, int y) {
    return (y - box_bottom(tile->box)) * TILE_STRIDE + (x - box_left(tile->box));
}

/* The pseudo-depth at a sample that is covered. */
ALWAYS_INLINE double tile_depth(const Tile *tile, const Frame *frame, int index) {
    return frame->layout.depth ? tile->planes[layout_depth(frame->layout) * TILE_PLANE + index]
                               : tile->keys[index];
}

/* False if memory runs out. The caller frees the tile in any case. */
bool tile_init(Tile *tile, const Frame *frame, bool is_composited);
void tile_free(Tile *tile);

#endif
