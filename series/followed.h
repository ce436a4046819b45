/* The step that a series follows: it says which array each layer shows, and suggests a view. */
#ifndef SERIES_FOLLOWED_H
#define SERIES_FOLLOWED_H

#include "series/survey.h"

/* All zeros is none. */
typedef struct {
    Figure *figure; /* made from one of the datasets; NULL if no step can be read */
    Dataset datasets[2];
} FollowedStep;

/* Finds the first of the steps that are most worth showing. Solvers often write the bare mesh, or a
 * field of zeros, before their first step. */
void followed_find(FollowedStep *followed, const SeriesScan *scan);
void followed_free(FollowedStep *followed);

#endif
