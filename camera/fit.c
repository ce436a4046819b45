/* Fits the view to the model exactly. Each side of the view is a plane whose direction is known
 * before the eye is placed, so the model's reach along its normal says where it must lie. */
#include "camera/view.h"

/* The share of the image that is left free on each side. */
#define MARGIN 0.04

/* How far each side of the usable area lies from the view axis, at distance 1. */
static void side_slopes(const View *view, double slopes[4]) {
    const Viewport *viewport = &view->viewport;
    const double pixel = 2 * tan(radians(view->request.fov) / 2) / viewport->height;
    const double margin = MARGIN * real_min(viewport->width, viewport->height);
    const Margins *taken = &viewport->reserved;
    const int reserved[4] = {[EXTENT_RIGHT] = taken->right,
                             [EXTENT_LEFT] = taken->left,
                             [EXTENT_TOP] = taken->top,
                             [EXTENT_BOTTOM] = taken->bottom};
    for (int side = 0; side < 4; side++) {
        const double half = (side < EXTENT_TOP ? viewport->width : viewport->height) / 2.0;
        slopes[side] = real_max(pixel * (half - real_max(reserved[side] + margin / 2, margin)),
                                pixel * (half - margin) / 8);
    }
}

static void side_normals(const View *view, Vec3 normals[EXTENT_COUNT]) {
    const Camera *camera = &view->aimed;
    const Vec3 across = vec3_step(camera->u, camera->w, -camera->shear_u);
    const Vec3 upward = vec3_step(camera->v, camera->w, -camera->shear_v);
    const Vec3 outward[4] = {across, vec3_scale(across, -1), upward, vec3_scale(upward, -1)};
    double slopes[4];
    side_slopes(view, slopes);
    for (int side = 0; side < 4; side++)
        normals[side] = vec3_step(outward[side], camera->w,
                                  camera->projection == PROJECTION_PERSPECTIVE ? slopes[side] : 0);
    normals[EXTENT_EYE] = camera->w;
}

ViewExtent view_extent_empty(void) {
    return (ViewExtent){{-INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY}};
}

ViewExtent view_extent_join(ViewExtent a, ViewExtent b) {
    for (int i = 0; i < EXTENT_COUNT; i++)
        a.toward[i] = real_max(a.toward[i], b.toward[i]);
    return a;
}

typedef struct {
    const View *view;
    const double *positions, *radii;
    Vec3 normals[EXTENT_COUNT];
    ViewExtent extents[POOL_MOST_THREADS];
} MeasureJob;

/* In an orbit each point sweeps a circle about the axis. The circle reaches as far as its centre
 * does, plus its radius times the part of the normal that lies across the axis. */
static void measure_points(void *context, size_t begin, size_t end, int worker) {
    MeasureJob *job = context;
    const Vec3 axis = vec3_unit(job->view->up), pivot = job->view->pivot;
    const bool turning = job->view->viewport.turning;
    double across[EXTENT_COUNT];
    for (int side = 0; side < EXTENT_COUNT; side++)
        across[side] = vec3_length(vec3_cross(job->normals[side], axis));
    ViewExtent extent = job->extents[worker];
    for (size_t i = begin; i < end; i++) {
        Vec3 point = vec3_at(job->positions, i);
        double radius = 0;
        if (turning) {
            const Vec3 centre = vec3_step(pivot, axis, vec3_dot(vec3_sub(point, pivot), axis));
            radius = vec3_length(vec3_sub(point, centre));
            point = centre;
        }
        for (int side = 0; side < EXTENT_COUNT; side++) {
            double reach = vec3_dot(point, job->normals[side]) + radius * across[side];
            if (job->radii != NULL)
                reach += job->radii[i] * vec3_length(job->normals[side]);
            extent.toward[side] = real_max(reach, extent.toward[side]);
        }
    }
    job->extents[worker] = extent;
}

ViewExtent view_measure(const View *view, const double *positions, const double *radii,
                        size_t count, Pool *pool) {
    MeasureJob job = {.view = view, .positions = positions, .radii = radii};
    side_normals(view, job.normals);
    for (int i = 0; i < pool_size(pool); i++)
        job.extents[i] = view_extent_empty();
    pool_for(pool, count, 1 << 15, measure_points, &job);
    ViewExtent extent = view_extent_empty();
    for (int i = 0; i < pool_size(pool); i++)
        extent = view_extent_join(extent, job.extents[i]);
    return extent;
}

/* With the eye `distance` behind the focus and `shift` to one side, two opposite sides hold if
 *     extent[0] - shift <= slope[0] distance   and   extent[1] + shift <= slope[1] distance. */
static double least_distance(const double *extent, const double *slopes, bool may_shift) {
    if (may_shift)
        return (extent[0] + extent[1]) / (slopes[0] + slopes[1]);
    return real_max(extent[0] / slopes[0], extent[1] / slopes[1]);
}

/* The shift that leaves equal room on both sides. Zooming keeps what is in the middle of the
 * usable area there. */
static double centring_shift(const double *extent, const double *slopes, double distance,
                             double zoom) {
    return (extent[0] - extent[1] - (slopes[0] - slopes[1]) * distance / zoom) / 2;
}

void view_place(View *view, const ViewExtent *extent, Bounds bounds) {
    const Camera *camera = &view->aimed;
    Vec3 normals[EXTENT_COUNT];
    double slopes[4], relative[EXTENT_COUNT] = {0};
    side_normals(view, normals);
    side_slopes(view, slopes);
    for (int side = 0; side < EXTENT_COUNT && !bounds_is_empty(bounds); side++)
        relative[side] = extent->toward[side] - vec3_dot(view->focus, normals[side]);

    const bool may_shift = isnan(view->request.focus[0]) && isnan(view->request.window[0]);
    const double size = bounds_is_empty(bounds) ? 0 : vec3_length(bounds_size(bounds));
    double distance = real_max(least_distance(relative, slopes, may_shift),
                               least_distance(relative + 2, slopes + 2, may_shift));
    distance = real_max(distance, relative[EXTENT_EYE] + 0.01 * size);
    if (size == 0) /* a single point, or nothing */
        distance = real_max(distance, real_max(1, vec3_length(view->focus)));
    if (may_shift) {
        const double zoom = view->request.zoom;
        view->focus =
            vec3_step(view->focus, camera->u, centring_shift(relative, slopes, distance, zoom));
        view->focus = vec3_step(view->focus, camera->v,
                                centring_shift(relative + 2, slopes + 2, distance, zoom));
    }
    view->eye = vec3_step(view->focus, camera->w, distance);
}
