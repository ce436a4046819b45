// Looks at every step of a series, for what they must have in common.
#ifndef SERIES_SURVEY_H
#define SERIES_SURVEY_H

#include "options/options.h"
#include "scene/scene.h"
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
    Bounds bounds;       /* as placed, with spheres and arrows */
    double time;         /* of the last step that has one */
    int time_digits;     /* that tell the steps apart, as a Dataset has them */
    LayerSurvey *layers; /* its owner's memory */
    size_t layer_count;
} Survey;

typedef struct {
    const Steps *files;
    const VtkshotOptions *options;
    JobPools pools;
    const View *view;              /* to measure against, or NULL */
    bool chose_array[MOST_LAYERS]; /* the user named none */
} SeriesScan;

/* The scene of one step, or NULL if it cannot be read. The caller frees the dataset in any case. */
Scene *survey_scene(const SeriesScan *scan, size_t index, Dataset *dataset, Pool *pool);

/* `total` has its layers, which are all zeros or an earlier result. Steps that cannot be read are
 * passed over. False if memory runs out. */
bool survey_all(const SeriesScan *scan, Survey *total);
void survey_free(Survey *survey);

#endif
