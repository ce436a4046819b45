/* Draws one square of the image from all the models. Private to rasterizer/. */
#ifndef RASTERIZER_COMPOSITE_H
#define RASTERIZER_COMPOSITE_H

#include "rasterizer/kernels.h"

/* One worker's own: a tile for each model, all on the same samples. */
typedef struct {
    const ModelPass *passes;
    size_t count;
    Tile *tiles;
    const Medium *medium; /* or NULL */
    int worker;
    bool blends; /* there is more than one opaque model */
    size_t bin;
    bool any_covered;
    bool failed;      /* memory ran out */
    char padding[64]; /* keeps the next worker's off this cache line */
} Compositor;

/* False if memory runs out. The caller frees the compositor in any case. */
bool compositor_init(Compositor *compositor, const ModelPass *passes, size_t count,
                     const Medium *medium, int worker);
void compositor_free(Compositor *compositor);

/* Turns to a bin, whose squares are then drawn. */
void compositor_begin_bin(Compositor *compositor, size_t bin);

static inline BinReader compositor_bin(const Compositor *compositor, size_t model) {
    return (BinReader){.bins = &compositor->passes[model].bins, .index = compositor->bin};
}

/* Gives the pixels that it wrote. */
Box compositor_draw(Compositor *compositor, Box square, ImageBand band);
void compositor_draw_depth(Compositor *compositor, Box square, float *distances);

#endif
