#include "camera/view.h"

#include "base/number.h"

/* The default view of a solid. Its three visible sides each meet the headlight at another angle. */
#define THREE_QUARTER_AZIMUTH 35.0
#define THREE_QUARTER_ELEVATION 22.0

/* A model this much lower than it is wide and deep is seen from higher up. */
#define LOW_MODEL 0.4
#define LOW_MODEL_ELEVATION 45.0

static const Vec3 x_axis = {1, 0, 0}, y_axis = {0, 1, 0}, z_axis = {0, 0, 1};

static bool is_given(const double *values) {
    return !isnan(values[0]);
}

static bool are_parallel(Vec3 a, Vec3 b) {
    return vec3_length(vec3_cross(vec3_unit(a), vec3_unit(b))) < 1e-9;
}

static bool follows_course(const CameraRequest *request) {
    return request->path == PATH_COURSE && !is_given(request->eye) && request->view == VIEW_AUTO;
}

bool view_needs_fit(const CameraRequest *request) {
    return request->projection != PROJECTION_NONE && !is_given(request->eye) &&
           !follows_course(request);
}

double orbit_course_turn(int frame, int frames) {
    const int whole_ramp = frames / 10;
    const double ramp = whole_ramp, step = 1 / (frames - 2 * ramp + 4 * ramp / PI);
    const double eased = 2 * step * ramp / PI;
    if (frame < ramp)
        return eased * (1 - cos(PI * frame / (2 * ramp)));
    if (frame > frames - ramp)
        return 1 - eased * (1 - cos(PI * (frames - frame) / (2 * ramp)));
    return eased + step * (frame - ramp);
}

static Vec3 course_eye(int frame, int frames) {
    const double angle = 2 * PI * orbit_course_turn(frame, frames);
    return (Vec3){40 * sin(angle), 40 * cos(angle), 40};
}

/* Moves an offset from the focus around `up`, then toward it. Over the top, `up` has to follow. */
static Vec3 swing(Vec3 offset, Vec3 *up, double azimuth, double elevation) {
    if (azimuth != 0)
        offset = vec3_rotate(offset, vec3_unit(*up), radians(azimuth));
    if (elevation == 0)
        return offset;
    const Vec3 right = vec3_unit(vec3_cross(*up, offset));
    offset = vec3_rotate(offset, right, -radians(elevation));
    if (are_parallel(*up, offset))
        *up = vec3_unit(vec3_cross(offset, right));
    else if (vec3_dot(vec3_cross(*up, offset), right) < 0)
        *up = vec3_scale(*up, -1);
    return offset;
}

static double extent_along(const Shape *shape, Vec3 axis) {
    return vec3_dot(bounds_size(shape->bounds), (Vec3){fabs(axis.x), fabs(axis.y), fabs(axis.z)});
}

/* The unit direction from the focus to the eye, and the up vector that suits it. */
static Vec3 choose_side(const CameraRequest *request, const Shape *shape, Vec3 *up) {
    static const Vec3 sides[] = {
        [VIEW_PLUS_X] = {1, 0, 0},   [VIEW_MINUS_X] = {-1, 0, 0}, [VIEW_PLUS_Y] = {0, 1, 0},
        [VIEW_MINUS_Y] = {0, -1, 0}, [VIEW_PLUS_Z] = {0, 0, 1},   [VIEW_MINUS_Z] = {0, 0, -1},
        [VIEW_ISO] = {1, 1, 1}};
    if (request->view != VIEW_AUTO)
        return vec3_unit(sides[request->view]);
    const Vec3 face = shape_face(shape);
    if (!vec3_is_zero(face) && !is_given(request->up))
        *up = fabs(face.y) > 0.9 || are_parallel(face, x_axis) ? z_axis : y_axis;
    if (!vec3_is_zero(face) && !are_parallel(face, *up))
        return face;
    const Vec3 unit_up = vec3_unit(*up);
    Vec3 front = fabs(unit_up.z) > 0.9 ? vec3_scale(y_axis, -1) : z_axis;
    front = vec3_unit(vec3_step(front, unit_up, -vec3_dot(front, unit_up)));
    if (request->projection == PROJECTION_OBLIQUE)
        return front;
    const bool low = extent_along(shape, unit_up) <
                     LOW_MODEL * real_min(extent_along(shape, front),
                                          extent_along(shape, vec3_cross(unit_up, front)));
    return swing(front, up, THREE_QUARTER_AZIMUTH,
                 low ? LOW_MODEL_ELEVATION : THREE_QUARTER_ELEVATION);
}

static bool check_basis(Vec3 offset, Vec3 up, VtkshotError *error) {
    if (vec3_is_zero(offset))
        return FAIL(error,
                    "the camera cannot work: the eye is on the focus; move --eye or --focus");
    if (vec3_is_zero(vec3_unit(offset)))
        return FAIL(error, "the camera cannot work: the distance to the focus is out of range");
    if (are_parallel(offset, up))
        return FAIL(error,
                    "the camera cannot work: up is along the view direction; choose another --up");
    return true;
}

bool view_aim(View *view, const CameraRequest *request, Viewport viewport, const Shape *shape,
              VtkshotError *error) {
    *view = (View){.request = *request, .viewport = viewport, .up = y_axis};
    view->aimed = (Camera){.projection = request->projection,
                           .u = x_axis,
                           .v = y_axis,
                           .w = z_axis,
                           .headlight = z_axis};
    if (request->projection == PROJECTION_NONE)
        return true;
    if (is_given(request->focus))
        view->focus = vec3_at(request->focus, 0);
    else if (!bounds_is_empty(shape->bounds))
        view->focus = bounds_centre(shape->bounds);
    if (is_given(request->up))
        view->up = vec3_at(request->up, 0);
    view->pivot = view->focus;
    view->eye = is_given(request->eye) ? vec3_at(request->eye, 0) : course_eye(0, 1);
    Vec3 offset = view_needs_fit(request) ? choose_side(request, shape, &view->up)
                                          : vec3_sub(view->eye, view->focus);
    if (!is_given(request->up) && are_parallel(offset, view->up))
        view->up = vec3_scale(z_axis, offset.y > 0 ? -1 : 1);
    if (!check_basis(offset, view->up, error))
        return false;
    if (!follows_course(request) && (request->azimuth != 0 || request->elevation != 0)) {
        offset = swing(offset, &view->up, request->azimuth, request->elevation);
        view->eye = vec3_add(view->focus, offset);
    }
    camera_look(&view->aimed, offset, (Vec3){0, 0, 0}, view->up);
    if (request->projection == PROJECTION_OBLIQUE) {
        view->aimed.shear_u = request->oblique[1] * cos(radians(request->oblique[0]));
        view->aimed.shear_v = request->oblique[1] * sin(radians(request->oblique[0]));
    }
    return true;
}

/* The planes that are not given keep clear of the model, so that they cut nothing off. */
static bool set_clipping_range(Camera *camera, const CameraRequest *request, Bounds bounds,
                               VtkshotError *error) {
    double nearest = camera->focus_distance, farthest = camera->focus_distance;
    for (int i = 0; i < 8 && !bounds_is_empty(bounds); i++) {
        const double distance =
            vec3_dot(vec3_sub(camera->eye, bounds_corner(bounds, i)), camera->w);
        nearest = i == 0 ? distance : real_min(nearest, distance);
        farthest = i == 0 ? distance : real_max(farthest, distance);
    }
    if (!(farthest > 0))
        farthest = camera->focus_distance;
    camera->far = isnan(request->far) ? real_max(2 * request->near, 1.25 * farthest) : request->far;
    camera->near = isnan(request->near)
                       ? real_clamp(0.75 * nearest, 1e-6 * camera->far, 0.6 * camera->far)
                       : request->near;
    if (!(camera->near < camera->far))
        return FAIL(error, "the camera cannot work: near (%s) is not below far (%s)",
                    number_format(camera->near, 6).text, number_format(camera->far, 6).text);
    if (camera->projection == PROJECTION_PERSPECTIVE && !(camera->near > 0))
        return FAIL(error, "the camera cannot work: in perspective, --near must be above 0");
    return true;
}

static Window window_of(const Camera *camera, const View *view) {
    const CameraRequest *request = &view->request;
    const bool perspective = camera->projection == PROJECTION_PERSPECTIVE;
    if (is_given(request->window)) {
        const double plane = isnan(request->near) ? camera->focus_distance : request->near;
        const double *sides = request->window, scale = perspective ? 1 / plane : 1;
        const double inset = (1 - 1 / request->zoom) / 2;
        return (Window){scale * real_lerp(sides[0], sides[1], inset),
                        scale * real_lerp(sides[1], sides[0], inset),
                        scale * real_lerp(sides[2], sides[3], inset),
                        scale * real_lerp(sides[3], sides[2], inset)};
    }
    /* A parallel view shows as much as a perspective one does at the focus. */
    const double top =
        tan(radians(request->fov) / 2) / request->zoom * (perspective ? 1 : camera->focus_distance);
    const double right = top * view->viewport.width / view->viewport.height;
    return (Window){-right, right, -top, top};
}

static Vec3 turn_about_pivot(const View *view, Vec3 point, double angle) {
    return vec3_add(view->pivot,
                    vec3_rotate(vec3_sub(point, view->pivot), vec3_unit(view->up), angle));
}

bool view_camera(const View *view, int frame, int frames, Bounds bounds, Camera *camera,
                 VtkshotError *error) {
    const CameraRequest *request = &view->request;
    *camera = view->aimed;
    if (request->projection == PROJECTION_NONE)
        return true;
    Vec3 eye = view->eye, focus = view->focus, up = view->up;
    if (follows_course(request)) {
        const Vec3 offset = vec3_sub(course_eye(frame, frames), focus);
        eye = vec3_add(focus, swing(offset, &up, request->azimuth, request->elevation));
    } else if (frame != 0) {
        eye = turn_about_pivot(view, eye, 2 * PI * frame / frames);
        focus = turn_about_pivot(view, focus, 2 * PI * frame / frames);
    }
    if (!check_basis(vec3_sub(eye, focus), up, error))
        return false;
    camera_look(camera, eye, focus, up);
    camera->window = window_of(camera, view);
    if (!set_clipping_range(camera, request, bounds, error))
        return false;
    if (!isnan(request->focus_distance) && request->projection != PROJECTION_OBLIQUE)
        camera->focus_distance = request->focus_distance;
    return true;
}
