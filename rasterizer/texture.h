/* An image to map onto a surface, with its mipmaps. */
#ifndef RASTERIZER_TEXTURE_H
#define RASTERIZER_TEXTURE_H

#include "image/image.h"

enum { MOST_TEXTURE_LEVELS = 17 };

typedef struct Texture {
    VtkshotImage *levels[MOST_TEXTURE_LEVELS]; /* each half the size of the one before */
    int level_count;
    bool has_holes; /* some texel is not opaque */
    bool repeats;   /* outside 0 to 1 it repeats; otherwise its border is extended */
} Texture;

/* The caller frees the texture, even after a failure. */
bool texture_load(Texture *texture, const char *path, VtkshotError *error);
void texture_free(Texture *texture);

static inline double texture_texel_count(const Texture *texture) {
    return (double)texture->levels[0]->width * texture->levels[0]->height;
}

/* Samples with trilinear filtering. (0, 0) is the lower left. Gives red, green, blue and straight
 * alpha from 0 to 1. */
void texture_sample(const Texture *texture, double u, double v, double level, double out[4]);

#endif
