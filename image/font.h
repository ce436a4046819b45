/* Anti-aliased text from the built-in font. */
#ifndef IMAGE_FONT_H
#define IMAGE_FONT_H

#include <stdbool.h>
#include <stdint.h>

/* For each pixel, top row first, the distance in pixels from its centre to the nearest ink;
 * negative inside. Both the letters and a halo around them follow from it. */
typedef struct {
    int width, height;
    float *distances;
    double reach; /* distances beyond this are left as they were */
} DistanceField;

typedef struct {
    int x, y;    /* the start of the baseline, on pixel borders */
    int size;    /* the height of a capital, in pixels */
    bool upward; /* turned a quarter, to read from the bottom up */
} TextPlace;

/* In pixels, for UTF-8 text. */
int font_measure(const char *text, int size);
void font_draw(DistanceField *field, const char *text, TextPlace place);

#endif
