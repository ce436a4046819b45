#include "camera/camera.h"

void camera_look(Camera *camera, Vec3 eye, Vec3 focus, Vec3 up) {
    camera->eye = eye;
    camera->w = vec3_unit(vec3_sub(eye, focus));
    camera->u = vec3_unit(vec3_cross(up, camera->w));
    camera->v = vec3_cross(camera->w, camera->u);
    camera->headlight = camera->projection == PROJECTION_OBLIQUE
                            ? vec3_unit(camera_toward_viewer(camera, 0.5, 0.5))
                            : camera->w;
    camera->focus_distance = vec3_length(vec3_sub(eye, focus));
}

/* Moving the eye by an offset takes x to x - offset. Turning the rays back onto the plane of focus
 * adds offset * distance / focus. Together they are a shear about that plane. */
Camera camera_on_lens(const Camera *camera, double along_u, double along_v) {
    Camera moved = *camera;
    moved.shear_u += along_u / camera->focus_distance;
    moved.shear_v += along_v / camera->focus_distance;
    return moved;
}

Mat4 camera_transform(const Camera *camera) {
    const Vec3 u = camera->u, v = camera->v, w = camera->w, eye = camera->eye;
    return (Mat4){{{u.x, v.x, w.x, 0},
                   {u.y, v.y, w.y, 0},
                   {u.z, v.z, w.z, 0},
                   {-vec3_dot(u, eye), -vec3_dot(v, eye), -vec3_dot(w, eye), 1}}};
}

Mat4 camera_view_transform(const Camera *camera) {
    const Window window = camera->window;
    const double width = window.right - window.left, height = window.top - window.bottom;
    const double near = camera->near, far = camera->far;
    const double x_centre = (window.right + window.left) / width;
    const double y_centre = (window.top + window.bottom) / height;
    /* The camera looks down -z, so a point lies -z - focus_distance behind the focus. */
    const Mat4 shear = {{{1, 0, 0, 0},
                         {0, 1, 0, 0},
                         {-camera->shear_u, -camera->shear_v, 1, 0},
                         {-camera->shear_u * camera->focus_distance,
                          -camera->shear_v * camera->focus_distance, 0, 1}}};
    const Mat4 perspective = {{{2 / width, 0, 0, 0},
                               {0, 2 / height, 0, 0},
                               {x_centre, y_centre, (far + near) / (far - near), -1},
                               {0, 0, 2 * far * near / (far - near), 0}}};
    const Mat4 parallel = {{{2 / width, 0, 0, 0},
                            {0, 2 / height, 0, 0},
                            {0, 0, 2 / (far - near), 0},
                            {-x_centre, -y_centre, (far + near) / (far - near), 1}}};
    return mat4_multiply(&shear,
                         camera->projection == PROJECTION_PERSPECTIVE ? &perspective : &parallel);
}

Mat4 camera_device_transform(double width, double height) {
    return (Mat4){
        {{width / 2, 0, 0, 0}, {0, height / 2, 0, 0}, {0, 0, 1, 0}, {width / 2, height / 2, 0, 1}}};
}

void camera_transforms(const Camera *camera, int width, int height, Mat4 transforms[3]) {
    const Mat4 identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    const bool has_none = camera->projection == PROJECTION_NONE;
    transforms[0] = has_none ? identity : camera_transform(camera);
    transforms[1] = has_none ? identity : camera_view_transform(camera);
    transforms[2] = has_none ? identity : camera_device_transform(width, height);
}

Mat4 camera_whole_transform(const Camera *camera, int width, int height) {
    Mat4 transforms[3];
    camera_transforms(camera, width, height, transforms);
    if (camera->projection == PROJECTION_NONE)
        return transforms[0];
    const Mat4 both = mat4_multiply(&transforms[0], &transforms[1]);
    return mat4_multiply(&both, &transforms[2]);
}

double camera_distance(const Camera *camera, double depth) {
    const double near = camera->near, far = camera->far;
    if (camera->projection == PROJECTION_NONE)
        return -depth;
    if (camera->projection == PROJECTION_PERSPECTIVE)
        return 2 * far * near / ((far + near) + depth * (far - near));
    return ((far + near) - depth * (far - near)) / 2;
}

Vec3 camera_toward_viewer(const Camera *camera, double x, double y) {
    double along_u = camera->shear_u, along_v = camera->shear_v;
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        along_u -= real_lerp(camera->window.left, camera->window.right, x);
        along_v -= real_lerp(camera->window.bottom, camera->window.top, y);
    }
    return vec3_step(vec3_step(camera->w, camera->u, along_u), camera->v, along_v);
}
