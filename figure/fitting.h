/* --size with a side that is auto. */
#ifndef FIGURE_FITTING_H
#define FIGURE_FITTING_H

#include "figure/figure.h"

/* Gives the figure's request an even length for that side, and columns, heights and fields of view
 * to go with it. The figure's legends have been assigned. */
bool fitting_choose_size(Figure *figure, Pool *pool, VtkshotError *error);

#endif
