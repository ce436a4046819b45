/* Makes a figure of a request and a dataset. */
#ifndef FIGURE_BUILD_H
#define FIGURE_BUILD_H

#include "figure/figure.h"

/* Errors name the file. */
Figure *figure_new(const FigureJob *job, VtkshotError *error);
void figure_free(Figure *figure);

/* A panel's input with the arrays of its first layer's formulas, which stays for as long as it is
 * held. The job has a cache. */
const Dataset *figure_first_dataset(const FigureJob *job, size_t panel, CacheHolds *holds,
                                    VtkshotError *error);

/* Finds the mistakes that need no data. */
bool figure_check_request(const FigureRequest *request, VtkshotError *error);

#endif
