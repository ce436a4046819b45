/* One camera and one colour scale for a series of files. */
#ifndef SERIES_SERIES_H
#define SERIES_SERIES_H

#include "auto/choices.h"
#include "series/survey.h"

typedef struct {
    const Steps *files;
    Cache *cache;                   /* of the batch */
    const SurveyProgress *progress; /* may be NULL */
    const Dataset *fixed;           /* the one input of an animation, or NULL */
    size_t frames;                  /* of that animation */
    bool needs_view;                /* as a FigureJob has it */
} SeriesJob;

/* All zeros is an empty one. */
typedef struct {
    bool is_readable;        /* some step is */
    Choices choices;         /* of --auto, for the caller to free */
    const char *chosen_from; /* the step's name, if they have been made */
} SeriesOutcome;

/* Reads the files and gives the request the values that make them all agree. The result depends on
 * nothing but the files and the request, so every shard finds the same. Files that cannot be read
 * are passed over. If there is nothing to settle, the files after the one that gives the array are
 * not read. */
bool series_settle(FigureRequest *request, const SeriesJob *job, SeriesOutcome *outcome,
                   VtkshotError *error);

#endif
