/* How two images of the same size differ. */
#ifndef COMPARE_DIFF_H
#define COMPARE_DIFF_H

#include "base/memory.h"
#include "image/image.h"

enum { DIFF_PLACES = 10 };

typedef struct {
    int column, row; /* from the lower left */
    Color a, b;
} DiffPlace;

typedef struct {
    size_t pixels; /* that differ by more than the tolerance */
    int largest;   /* in any channel */
    double psnr;   /* in decibels; infinite for equal images */
    int place_count;
    DiffPlace places[DIFF_PLACES]; /* the first, row by row from the bottom */
} Difference;

static inline bool images_have_same_size(const VtkshotImage *a, const VtkshotImage *b) {
    return a->width == b->width && a->height == b->height;
}

/* An image without alpha is opaque, and the colour of a fully transparent pixel is ignored. */
Difference image_diff(const VtkshotImage *a, const VtkshotImage *b, int tolerance);

/* The differences, bright, over a faded `a`. */
VtkshotImage *image_diff_map(const VtkshotImage *a, const VtkshotImage *b, int tolerance,
                             VtkshotError *error);

static inline Color image_get_visible(const VtkshotImage *image, int x, int y) {
    const Color color = image_get(image, x, y);
    return color_channel(color, 3) == 0 ? 0 : color;
}

/* The largest difference in any channel. */
static inline int color_distance(Color a, Color b) {
    int largest = 0;
    for (int channel = 0; channel < 4 && a != b; channel++)
        largest = int_max(largest, abs(color_channel(a, channel) - color_channel(b, channel)));
    return largest;
}

#endif
