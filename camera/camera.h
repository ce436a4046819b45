/* One view: the camera basis, and the camera, view and device transforms. */
#ifndef CAMERA_CAMERA_H
#define CAMERA_CAMERA_H

#include "base/vector.h"

typedef enum {
    PROJECTION_PERSPECTIVE,
    PROJECTION_ORTHOGRAPHIC,
    PROJECTION_OBLIQUE,
    PROJECTION_NONE /* the model is in device space already */
} Projection;

typedef struct {
    double left, right, bottom, top;
} Window;

typedef struct {
    Projection projection;
    Vec3 eye;
    Vec3 u, v, w;   /* right, up, and back toward the viewer */
    Vec3 headlight; /* along the line of sight, which an oblique projection slants */
    Window window;  /* what the image spans: at distance 1 in perspective, else in world units */
    double near, far;
    double focus_distance;
    /* What lies one unit behind the focus is moved this far along u and v. It makes the oblique
     * projection, and the views from across a lens. */
    double shear_u, shear_v;
} Camera;

/* Sets the eye, the basis and the focus distance. A degenerate basis has a zero `u`. */
void camera_look(Camera *camera, Vec3 eye, Vec3 focus, Vec3 up);

/* The view from a point on a thin lens. It agrees with the camera's at the focus distance. */
Camera camera_on_lens(const Camera *camera, double along_u, double along_v);

Mat4 camera_transform(const Camera *camera);

/* The window goes to -1..1, the near plane to z = +1 and the far plane to z = -1. */
Mat4 camera_view_transform(const Camera *camera);
Mat4 camera_device_transform(double width, double height);

/* The three in order. With no projection, each is the identity. */
void camera_transforms(const Camera *camera, int width, int height, Mat4 transforms[3]);

/* The product of the three transforms, which goes from world space to homogeneous pixels. */
Mat4 camera_whole_transform(const Camera *camera, int width, int height);

/* The distance along the view axis that gives this pseudo-depth. */
double camera_distance(const Camera *camera, double depth);

/* The direction, not of unit length, toward the viewer from what is seen at a place in the image.
 * `x` and `y` run from 0 to 1. */
Vec3 camera_toward_viewer(const Camera *camera, double x, double y);

#endif
