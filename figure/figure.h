/* A figure is panels of layers. A finished one does not change, so any number of threads can draw
 * it. */
#ifndef FIGURE_FIGURE_H
#define FIGURE_FIGURE_H

#include "base/cache.h"
#include "figure/annotation.h"
#include "figure/plot.h"
#include "reader/collection/steps.h"
#include "scene/scene.h"

typedef struct {
    const PanelRequest *request;
    const Dataset *dataset;
    const Mesh *whole; /* that dataset's, with the arrays of all the formulas on it */
    PixelRect place;
    Scene scene;
    bool is_plot; /* its scene is then not drawn */
    Plot plot;
    double cursor; /* of a plot against time beside a view; otherwise NaN */
    Annotation annotation;
    Strings warnings; /* of its layers' own files and filters */
} Panel;

typedef struct {
    const FigureRequest *request; /* NULL for the defaults */
    const Dataset *dataset;       /* which must outlive the figure */
    BuildLevel level;
    bool is_turning;         /* the camera is fitted for an orbit */
    bool allows_no_positive; /* as painting_make takes it */
    bool keeps_input;        /* the dataset stays for as long as the cache is used */
    size_t frame, frames;    /* for --animate */
    const Steps *steps;      /* that the dataset is one of, for a plot against time; or NULL */
    Cache *cache;            /* of the batch, or NULL */
    Pool *pool;
    bool is_still;               /* one picture is drawn of it, with no depth image and no trace */
    bool needs_view, keeps_size; /* --auto may not make a plot of it; nor choose its size */
} FigureJob;

typedef struct {
    FigureRequest request; /* its own copy, with the frame's values and with its size fitted */
    const Dataset *dataset;
    bool is_turning;
    size_t number; /* what {frame} is, unless it turns */
    Panel *panels;
    size_t panel_count;
    PaintedLayer *layers; /* of all the panels, in order */
    size_t layer_count;
    TextStyle text_style; /* of the whole */
    LegendSet shared;     /* by several panels */
    Legends legends;      /* those, drawn */
    Cache *own_cache;
    CacheHolds holds;
} Figure;

static inline Viewport panel_viewport(const Panel *panel, bool is_turning) {
    return (Viewport){panel->scene.style.width, panel->scene.style.height,
                      annotation_margins(&panel->annotation), is_turning};
}

/* Frame `frame` of an orbit of `frames`. A still is frame 0 of 1. */
static inline bool panel_camera(const Panel *panel, int frame, int frames, Camera *camera,
                                VtkshotError *error) {
    if (view_camera(&panel->scene.view, frame, frames, panel->scene.bounds, camera, error))
        return true;
    error_prefix(error, panel->dataset->name);
    return false;
}

#endif
