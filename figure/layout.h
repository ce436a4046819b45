/* Places a figure's panels and legends, and fits a side that is left to the content. */
#ifndef FIGURE_LAYOUT_H
#define FIGURE_LAYOUT_H

#include "figure/figure.h"

/* The figure's layers have been painted. What is chosen goes into its request. */
bool layout_make(Figure *figure, Pool *pool, VtkshotError *error);

/* Gives a request the size that a figure of it was fitted to, with all that followed from that, as
 * if the user had. */
void layout_adopt(FigureRequest *request, const Figure *figure);

#endif
