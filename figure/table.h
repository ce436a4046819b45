/* The numbers of a figure's plots, as CSV. */
#ifndef FIGURE_TABLE_H
#define FIGURE_TABLE_H

#include "figure/figure.h"

/* A header, and then a row for each sample. A curve follows its abscissa, which is written again
 * only where it differs from the one before. A value that is no number is an empty field. */
void table_append(const Figure *figure, Buffer *text);

#endif
