/* Gives one scale to the panels that have the same view options. */
#ifndef FIGURE_SCALES_H
#define FIGURE_SCALES_H

#include "options/request.h"

typedef struct {
    const PanelRequest *request;
    View *view; /* fitted to its own panel; NULL for a plot */
    Bounds bounds;
} ScaledView;

/* Each view that shows a length larger than another of its kind does is zoomed out to match. */
void scales_share(const ScaledView *views, size_t count);

#endif
