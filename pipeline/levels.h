/* The values of a contour or of isolines: [ARRAY=]V,V,... with any as a percentage, or auto[:N]. */
#ifndef PIPELINE_LEVELS_H
#define PIPELINE_LEVELS_H

#include "pipeline/filter_table.h"
#include "pipeline/syntax.h"

enum { MOST_LEVELS = 256, USUAL_SURFACE_COUNT = 3, USUAL_LINE_COUNT = 10 };

/* With no amounts, round values are to be chosen: `round_count` of them, or with 0 the usual
 * number. */
typedef struct {
    const char *array; /* NULL for the one that colours */
    const Amount *amounts;
    size_t count, round_count;
} LevelsRequest;

extern const OptionType option_levels;

bool levels_need_range(const LevelsRequest *levels);

/* Returns how many values it gave. On a logarithmic scale, round values are spread over the
 * decades. */
size_t levels_within(const LevelsRequest *levels, const FilterMeasure *measure,
                     double values[MOST_LEVELS]);

/* For the rows of filters whose request is levels. */
bool levels_follow_data(const FilterSet *filters, const void *request);
bool levels_fix(const FilterFixing *fixing, void *request);

#endif
