#include "figure/scales.h"

static bool same_numbers(const double *a, const double *b, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i] && !(isnan(a[i]) && isnan(b[i])))
            return false;
    return true;
}

/* The field of view does not count, since a fitted size sets it for each panel. */
static bool have_same_view(const PanelRequest *first, const PanelRequest *second) {
    const CameraRequest *a = &first->camera, *b = &second->camera;
    return a->projection == b->projection && a->view == b->view && a->azimuth == b->azimuth &&
           a->elevation == b->elevation && a->zoom == b->zoom &&
           same_numbers(a->focus, b->focus, 3) && same_numbers(a->up, b->up, 3) &&
           same_numbers(a->window, b->window, 4) &&
           same_numbers(first->placement.scale, second->placement.scale, 3) &&
           same_numbers(first->placement.rotate, second->placement.rotate, 3);
}

/* The same options can look at a flat model from the front, and at a solid from a corner. */
static bool look_one_way(const View *a, const View *b) {
    return vec3_dot(a->aimed.w, b->aimed.w) > 0.999;
}

/* The pixels that a unit of length takes in the middle of the model, or NaN if the view is not
 * fitted. */
static double scale_of(const ScaledView *scaled) {
    Camera camera;
    if (scaled->view == NULL || !view_needs_fit(&scaled->view->request) ||
        !(bounds_diagonal(scaled->bounds) > 0) ||
        !view_camera(scaled->view, 0, 1, scaled->bounds, &camera, NULL))
        return NAN;
    const double distance =
        camera.projection == PROJECTION_PERSPECTIVE
            ? vec3_dot(vec3_sub(camera.eye, bounds_centre(scaled->bounds)), camera.w)
            : 1;
    return scaled->view->viewport.height / ((camera.window.top - camera.window.bottom) * distance);
}

void scales_share(const ScaledView *views, size_t count) {
    double scales[MOST_PANELS];
    for (size_t i = 0; count > 1 && i < count; i++)
        scales[i] = scale_of(&views[i]);
    for (size_t i = 0; count > 1 && i < count; i++) {
        double least = scales[i];
        for (size_t k = 0; k < count; k++)
            if (scales[k] > 0 && scales[k] < least &&
                have_same_view(views[i].request, views[k].request) &&
                look_one_way(views[i].view, views[k].view))
                least = scales[k];
        if (least < scales[i])
            views[i].view->request.zoom *= least / scales[i];
    }
}
