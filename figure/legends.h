// A picture's legends: one for each distinct colouring, stacked on the right.
#ifndef FIGURE_LEGENDS_H
#define FIGURE_LEGENDS_H

#include "scene/painting.h"
#include "text/overlay.h"

typedef struct {
    VtkshotImage *image;
    int left, top;
} LegendOverlay;

/* All zeros is an empty set. */
typedef struct {
    LegendOverlay items[MOST_LAYERS];
    size_t count;
} Legends;

/* The pixels that they take. */
int legends_width(const PaintedLayer *layers, size_t count, const TextStyle *text_style);

/* The first character of theirs that the fonts lack, or 0. */
uint32_t legends_find_missing(const PaintedLayer *layers, size_t count,
                              const TextStyle *text_style);

/* They share the image's height below row `below`. Only the rows from `top` up to `bottom` are
 * made. False if memory runs out. The caller frees the legends in any case. */
bool legends_draw(Legends *legends, const PaintedLayer *layers, size_t count,
                  const TextStyle *text_style, int below, int top, int bottom);
void legends_lay(const Legends *legends, ImageBand band);
void legends_free(Legends *legends);

#endif
