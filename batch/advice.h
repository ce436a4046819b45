// What the command says about a picture: its warnings, the choices of --auto, and hints.
#ifndef BATCH_ADVICE_H
#define BATCH_ADVICE_H

#include "series/series.h"

/* As auto_figure_new. It reports what --auto chose and what the layers met: a filter that gave
 * nothing, a missing array or character. */

Figure *advice_figure_new(const FigureJob *job, VtkshotError *error);

/* As series_settle, with its progress and its choices reported. */
bool advice_settle_series(FigureRequest *request, SeriesJob job, bool *is_readable,
                          VtkshotError *error);

/* Says what to try if the picture shows little for a plain reason. False if there is nothing to
 * say. */
bool advice_hint(const Figure *figure, Pool *pool);

#endif
