/* Fits the view to the model exactly. Each side of the view is a plane whose direction is known
 * before the eye is placed, so the model's reach along its normal says where it must lie. */
#include "camera/rig.h"

/* The share of the image that is left free on each side. */
#define MARGIN 0.04

/* How far each side of the usable area lies from the view axis, at distance 1. */
static void side_slopes(const Rig *rig, double slopes[4]) {
    const Viewport *viewport = &rig->viewport;
    const double pixel = 2 * tan(radians(rig->request.fov) / 2) / viewport->height;
    const double margin = MARGIN * real_min(viewport->width, viewport->height);
    slopes[REACH_LEFT] = pixel * (viewport->width / 2.0 - margin);
    slopes[REACH_RIGHT] =
        pixel * (viewport->width / 2.0 - real_max(viewport->reserved + margin / 2, margin));
    slopes[REACH_RIGHT] = real_max(slopes[REACH_RIGHT], slopes[REACH_LEFT] / 8);
    slopes[REACH_TOP] = slopes[REACH_BOTTOM] = pixel * (viewport->height / 2.0 - margin);
}

static void side_normals(const Rig *rig, Vec3 normals[REACH_COUNT]) {
    const Camera *camera = &rig->aimed;
    const Vec3 across = vec3_step(camera->u, camera->w, -camera->shear_u);
    const Vec3 upward = vec3_step(camera->v, camera->w, -camera->shear_v);
    const Vec3 outward[4] = {across, vec3_scale(across, -1), upward, vec3_scale(upward, -1)};
    double slopes[4];
    side_slopes(rig, slopes);
    for (int side = 0; side < 4; side++)
        normals[side] = vec3_step(outward[side], camera->w,
                                  camera->projection == PROJECTION_PERSPECTIVE ? slopes[side] : 0);
    normals[REACH_EYE] = camera->w;
}

Reach reach_empty(void) {
    return (Reach){{-INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY}};
}

Reach reach_join(Reach a, Reach b) {
    for (int i = 0; i < REACH_COUNT; i++)
        a.toward[i] = real_max(a.toward[i], b.toward[i]);
    return a;
}

typedef struct {
    const Rig *rig;
    const double *positions;
    Vec3 normals[REACH_COUNT];
    Reach reaches[POOL_MOST_THREADS];
} MeasureJob;

/* In an orbit each point sweeps a circle about the axis. The circle reaches as far as its centre
 * does, plus its radius times the part of the normal that lies across the axis. */
static void measure_points(void *context, size_t begin, size_t end, int worker) {
    MeasureJob *job = context;
    const Vec3 axis = vec3_unit(job->rig->up), pivot = job->rig->pivot;
    const bool turning = job->rig->viewport.turning;
    double across[REACH_COUNT];
    for (int side = 0; side < REACH_COUNT; side++)
        across[side] = vec3_length(vec3_cross(job->normals[side], axis));
    Reach reach = job->reaches[worker];
    for (size_t i = begin; i < end; i++) {
        Vec3 point = vec3_at(job->positions, i);
        double radius = 0;
        if (turning) {
            const Vec3 centre = vec3_step(pivot, axis, vec3_dot(vec3_sub(point, pivot), axis));
            radius = vec3_length(vec3_sub(point, centre));
            point = centre;
        }
        for (int side = 0; side < REACH_COUNT; side++)
            reach.toward[side] = real_max(
                vec3_dot(point, job->normals[side]) + radius * across[side], reach.toward[side]);
    }
    job->reaches[worker] = reach;
}

Reach rig_measure(const Rig *rig, const double *positions, size_t count, Pool *pool) {
    MeasureJob job = {.rig = rig, .positions = positions};
    side_normals(rig, job.normals);
    for (int i = 0; i < pool_size(pool); i++)
        job.reaches[i] = reach_empty();
    pool_for(pool, count, 1 << 15, measure_points, &job);
    Reach reach = reach_empty();
    for (int i = 0; i < pool_size(pool); i++)
        reach = reach_join(reach, job.reaches[i]);
    return reach;
}

/* With the eye `distance` behind the focus and `shift` to one side, two opposite sides hold if
 *     reach[0] - shift <= slope[0] distance   and   reach[1] + shift <= slope[1] distance. */
static double least_distance(const double *reach, const double *slopes, bool may_shift) {
    if (may_shift)
        return (reach[0] + reach[1]) / (slopes[0] + slopes[1]);
    return real_max(reach[0] / slopes[0], reach[1] / slopes[1]);
}

/* The shift that leaves equal room on both sides. Zooming keeps what is in the middle of the
 * usable area there. */
static double centring_shift(const double *reach, const double *slopes, double distance,
                             double zoom) {
    return (reach[0] - reach[1] - (slopes[0] - slopes[1]) * distance / zoom) / 2;
}

void rig_place(Rig *rig, const Reach *reach, Bounds bounds) {
    const Camera *camera = &rig->aimed;
    Vec3 normals[REACH_COUNT];
    double slopes[4], relative[REACH_COUNT] = {0};
    side_normals(rig, normals);
    side_slopes(rig, slopes);
    for (int side = 0; side < REACH_COUNT && !bounds_is_empty(bounds); side++)
        relative[side] = reach->toward[side] - vec3_dot(rig->focus, normals[side]);

    const bool may_shift = isnan(rig->request.focus[0]) && isnan(rig->request.window[0]);
    const double size = bounds_is_empty(bounds) ? 0 : vec3_length(bounds_size(bounds));
    double distance = real_max(least_distance(relative, slopes, may_shift),
                               least_distance(relative + 2, slopes + 2, may_shift));
    distance = real_max(distance, relative[REACH_EYE] + 0.01 * size);
    if (size == 0) /* a single point, or nothing */
        distance = real_max(distance, real_max(1, vec3_length(rig->focus)));
    if (may_shift) {
        const double zoom = rig->request.zoom;
        rig->focus =
            vec3_step(rig->focus, camera->u, centring_shift(relative, slopes, distance, zoom));
        rig->focus = vec3_step(rig->focus, camera->v,
                               centring_shift(relative + 2, slopes + 2, distance, zoom));
    }
    rig->eye = vec3_step(rig->focus, camera->w, distance);
}
