/* Draws a plot: its frame, ticks, titles, curves, key and cursor. */
#ifndef FIGURE_PLOT_DRAWING_H
#define FIGURE_PLOT_DRAWING_H

#include "figure/plot.h"
#include "options/request.h"
#include "text/overlay.h"

typedef struct {
    const Plot *plot;
    const PanelRequest *request;
    const TextStyle *text_style;
    Margins taken;
    double cursor; /* the abscissa of the step that is shown, or NaN */
} PlotJob;

/* The band has been cleared. False if memory runs out. */
bool plot_draw(ImageBand band, const PlotJob *job);

#endif
