/* The samples of one small square of the image, which stay in cache while it is drawn. Private to
 * rasterizer/. */
#ifndef RASTERIZER_TILE_H
#define RASTERIZER_TILE_H

#include "image/image.h"
#include "rasterizer/fragment.h"
#include "rasterizer/queue.h"
#include "rasterizer/stacks.h"

/* A row has room for a vector that starts on its last sample. */
enum { TILE_SIDE = 64, TILE_STRIDE = TILE_SIDE + MOST_LANES, TILE_PLANE = TILE_SIDE * TILE_STRIDE };

/* The course's initial depth, and below every rank. */
#define EMPTY_KEY (-1.0)

/* The one rule for models that coincide: whether a model has something at a sample, and its key
 * beats the best of the earlier models. It may lie a little behind, by a margin that is a fixed
 * share of a sample's width in the world, and so grows linearly with the key. */
ALWAYS_INLINE bool key_wins_over(const DrawCall *call, double key, double earlier) {
    return (int)(key > EMPTY_KEY) &
           (int)(key + (call->tie_offset + call->tie_slope * key) >= earlier);
}

/* Outside the course's rules, surfaces this close in depth are the same surface. Rounding and
 * snapping then cannot make a speckle of two that lie in one plane. */
#define SAME_DEPTH 2e-11

/* Edges are drawn in one of two ways. Either each triangle is followed by a line for each of its
 * edges, or all faces go first, and then the lines only mark the samples that they would have won.
 */
typedef enum { PASS_WHOLE, PASS_FACES, PASS_EDGE_LINES } ScanPass;

/* The key of a sample that is known to have the edges' colour, so that all else there is hidden. */
#define EDGE_KEY INFINITY
#define OWNER_INK (-1.0)

/* What one model has in one vector of samples, from near to far. */
typedef struct {
    size_t count;
    const double *keys;
    const Color *colors;
    uint32_t taken[MOST_LANES]; /* how many of each lane's have been blended */
} Surfaces;

typedef struct {
    Box box;             /* the samples that it stands for; the lower left is at index 0 */
    Box touched;         /* the part that items have reached */
    double *keys;        /* all EMPTY_KEY whenever no tile is being drawn */
    double *planes;      /* right after the keys */
    double *shaded_keys; /* for compositing: the keys that `samples` were shaded for */
    double *owners;      /* with edges: the item that each sample has from PASS_FACES */
    Color *samples;
    ScanPass pass;
    Stacks *stacks; /* of a translucent model */
    Surfaces surfaces;
    Queue queue;     /* of the bin that the tile belongs to */
    bool tied;       /* a fragment met a key equal to its own */
    Fragment *probe; /* if set, the kernels note their working for the first sample here */
} Tile;

ALWAYS_INLINE int tile_index(const Tile *tile, int x, int y) {
    return (y - box_bottom(tile->box)) * TILE_STRIDE + (x - box_left(tile->box));
}

/* The first column of the vector that holds a column, where a row is cut into whole vectors. */
ALWAYS_INLINE int tile_vector_start(const Tile *tile, int column, int lanes) {
    return column - ((column - box_left(tile->box)) & (lanes - 1));
}

/* The pseudo-depth at a sample that is covered. */
ALWAYS_INLINE double tile_depth(const Tile *tile, const DrawCall *call, int index) {
    return call->layout.depth ? tile->planes[layout_depth(call->layout) * TILE_PLANE + index]
                              : tile->keys[index];
}

/* False if memory runs out. The caller frees the tile in any case. */
bool tile_init(Tile *tile, const DrawCall *call, bool is_composited);
void tile_free(Tile *tile);

#endif
