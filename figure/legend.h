// The colour bar, or the key to categories, as a strip to lay over a frame.
#ifndef FIGURE_LEGEND_H
#define FIGURE_LEGEND_H

#include "base/buffer.h"
#include "color/request.h"
#include "text/overlay.h"
#include "text/ticks.h"

typedef struct {
    const char *title;
    const Color *colors; /* COLOR_TABLE_SIZE of them */
    double low, high;
    bool logarithmic, shows_nan;
    bool marks_low, marks_high; /* there are values beyond that end */
    const Strings *labels;      /* of the first categories, for a key; NULL for a bar */
    size_t category_count;
    const char *format; /* as label_format takes it, or NULL */
    TickRequest ticks;
} Legend;

/* In rising order, and no closer together than `least_gap`, as a share of the bar, if they were
 * asked for. Otherwise there are at most `most` round ones. */
int legend_ticks(const Legend *legend, int most, double least_gap, Tick ticks[MOST_TICKS]);

/* legend_row.c: the same two, lying down, in a strip as wide as the overlay. */
int legend_row_height(const TextStyle *text_style);
void legend_draw_row(const Overlay *overlay, const Legend *legend);

/* A strip's width, which does not depend on the data, so that a series can share a camera. 0 if the
 * image is too small for a legend. */
int legend_width(const TextStyle *text_style);

/* Draws on an overlay that stands for a strip `height` pixels high. */
void legend_draw(const Overlay *overlay, const Legend *legend, int height);

/* key.c */
void legend_draw_key(const Overlay *overlay, const Legend *legend, int height);

#endif
