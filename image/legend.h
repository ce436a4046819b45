/* The colour bar, drawn once as a strip to lay over the right-hand side of each frame. */
#ifndef IMAGE_LEGEND_H
#define IMAGE_LEGEND_H

#include "image/image.h"

typedef struct {
    const char *title;
    const Color *colors; /* COLOR_TABLE_SIZE of them */
    double low, high;
    bool logarithmic, shows_nan;
    Color background;
} Legend;

/* The strip's width, which depends on the image's size alone so that a series can share a
 * camera. 0 if the image is too small for a legend. */
int legend_width(int image_width, int image_height);

/* A strip that is `height` pixels high: the image's height, or its share where legends are stacked.
 */
VtkshotImage *legend_draw(const Legend *legend, int image_width, int image_height, int height,
                          VtkshotError *error);

#endif
