/* A figure is panels of layers. A finished one does not change, so any number of threads can draw
 * it. */
#ifndef FIGURE_FIGURE_H
#define FIGURE_FIGURE_H

#include "base/cache.h"
#include "figure/annotation.h"
#include "scene/scene.h"

typedef struct {
    const PanelRequest *request;
    const Dataset *dataset;
    const Mesh *whole; /* that dataset's, with the arrays of all the formulas on it */
    Scene scene;
    Annotation annotation;
    Strings warnings; /* of its layers' own files and filters */
} Panel;

typedef struct {
    const FigureRequest *request; /* NULL for the defaults */
    const Dataset *dataset;       /* which must outlive the figure */
    BuildLevel level;
    bool is_turning;         /* the camera is fitted for an orbit */
    bool allows_no_positive; /* as painting_make takes it */
    Cache *cache;            /* of the batch, or NULL */
    Pool *pool;
} FigureJob;

typedef struct {
    FigureRequest request; /* its own copy */
    const Dataset *dataset;
    bool is_turning;
    Panel *panels;
    size_t panel_count;
    PaintedLayer *layers; /* of all the panels, in order */
    size_t layer_count;
    Cache *own_cache;
    CacheHolds holds;
} Figure;

/* Errors here and below name the file. */
Figure *figure_new(const FigureJob *job, VtkshotError *error);
void figure_free(Figure *figure);

/* Frame `frame` of an orbit of `frames`. A still is frame 0 of 1. */
bool panel_camera(const Panel *panel, int frame, int frames, Camera *camera, VtkshotError *error);
Viewport panel_viewport(const Panel *panel, bool is_turning);

/* A panel's input with the arrays of its first layer's formulas, which stays for as long as it is
 * held. The job has a cache. */
const Dataset *figure_first_dataset(const FigureJob *job, size_t panel, CacheHolds *holds,
                                    VtkshotError *error);

#endif
