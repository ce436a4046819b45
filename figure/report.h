/* What `info` says of an input. */
#ifndef FIGURE_REPORT_H
#define FIGURE_REPORT_H

#include "figure/figure.h"

/* The figure needs only its shapes. */
bool report_append(const Figure *figure, bool as_json, Buffer *text, Pool *pool,
                   VtkshotError *error);

#endif
