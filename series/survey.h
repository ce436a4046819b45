/* Looks at every step of a series, for what they must have in common. */
#ifndef SERIES_SURVEY_H
#define SERIES_SURVEY_H

#include "figure/build.h"
#include "series/job_pools.h"

typedef struct {
    FilterBasis basis;
    Range range, wanted; /* as a Coloring has them */
    Strings labels;      /* of categories */
    double point_size;
    bool lacks_array;
} LayerSurvey;

typedef struct {
    Shape shape;
    ViewExtent extent;
    Bounds own_bounds;
    Bounds bounds;   /* as placed, with spheres and arrows */
    double time;     /* of the last step that has one */
    int time_digits; /* that tell the steps apart, as a Dataset has them */
    Range plotted;
} PanelSurvey;

typedef struct {
    PanelSurvey *panels;
    LayerSurvey *layers; /* of all the panels, in order */
    size_t panel_count, layer_count;
} Survey;

/* Told when a pass over the steps starts, and from any thread when one is done. */
typedef struct {
    void (*begin)(size_t steps);
    void (*step)(void);
    void (*end)(void);
} SurveyProgress;

typedef struct {
    const Steps *files;
    const Dataset *fixed;  /* the one input of an animation, or NULL */
    size_t frames;         /* of that animation, or else the number of the files */
    FigureRequest request; /* as each step is to be built */
    Cache *cache;
    const SurveyProgress *progress; /* may be NULL */
    JobPools pools;
    const View **views; /* for each panel: the one to measure against, or NULL */
} SeriesScan;

/* The figure of one step, or NULL if it cannot be read. The caller frees the dataset in any case.
 */
Figure *survey_figure(const SeriesScan *scan, size_t index, Dataset *dataset, Pool *pool);

/* An empty survey of a figure. The caller frees it, even if memory runs out, which gives false. */
bool survey_init(Survey *survey, const FigureRequest *request);
void survey_free(Survey *survey);

/* Replaces `total`. Steps that cannot be read are passed over. False if memory runs out. */
bool survey_all(const SeriesScan *scan, Survey *total);

#endif
