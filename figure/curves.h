/* Gathers the curves of a plot from the layers of its panel, and from all the steps of a series. */
#ifndef FIGURE_CURVES_H
#define FIGURE_CURVES_H

#include "figure/plot.h"
#include "figure/sources.h"
#include "reader/collection/steps.h"
#include "scene/painting.h"

/* What a panel's formulas are plotted against. Where that is not said, it is time for formulas that
 * give one number, and otherwise the data's longest side. */
bool curves_run_over_time(const PanelRequest *request);

typedef struct {
    size_t panel;
    const Dataset *input;
    const Steps *steps; /* of the command's input, if it has several; otherwise NULL */
    const PaintedLayer *layers;
} CurvesQuery;

bool curves_gather(Plot *plot, const Sources *sources, const CurvesQuery *query);

#endif
