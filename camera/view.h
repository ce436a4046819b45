/* From what the user asked for and what the model needs, to a camera for every frame.
 *
 * Aiming settles the direction. Then the model, or each of a series, is measured against the
 * sides of the view, and placing backs the eye away until all of it fits. */
#ifndef CAMERA_VIEW_H
#define CAMERA_VIEW_H

#include "base/error.h"
#include "base/pool.h"
#include "camera/camera.h"
#include "camera/shape.h"

typedef enum { PATH_TURNTABLE, PATH_COURSE } OrbitPath;

typedef enum {
    VIEW_AUTO,
    VIEW_PLUS_X,
    VIEW_MINUS_X,
    VIEW_PLUS_Y,
    VIEW_MINUS_Y,
    VIEW_PLUS_Z,
    VIEW_MINUS_Z,
    VIEW_ISO
} ViewSide;

/* A number that is not given is NaN, and so is the first of an array that is not given. Angles are
 * in degrees. */
typedef struct {
    Projection projection;
    OrbitPath path;
    ViewSide view;
    double eye[3], focus[3], up[3];
    double azimuth, elevation, zoom, fov;
    double near, far;
    double window[4];
    double oblique[2]; /* the angle of receding lines, and their scale */
    double focus_distance;
} CameraRequest;

/* Pixels along each side of the image. */
typedef struct {
    int right, left, top, bottom;
} Margins;

typedef struct {
    int width, height;
    Margins reserved; /* the model must stay out of these */
    bool turning;     /* the model must fit all the way round an orbit */
} Viewport;

/* How far the model reaches toward the right, left, top and bottom of the view, and the eye. */
enum { EXTENT_RIGHT, EXTENT_LEFT, EXTENT_TOP, EXTENT_BOTTOM, EXTENT_EYE, EXTENT_COUNT };

typedef struct {
    double toward[EXTENT_COUNT];
} ViewExtent;

typedef struct {
    CameraRequest request;
    Viewport viewport;
    Vec3 eye, focus, up;
    Vec3 pivot;   /* an orbit turns about `up` through here */
    Camera aimed; /* a camera with only its basis and its shear set */
} View;

/* Whether the eye's place depends on the model. */
bool view_needs_fit(const CameraRequest *request);

bool view_aim(View *view, const CameraRequest *request, Viewport viewport, const Shape *shape,
              VtkshotError *error);

/* `radii` may be NULL. Extents that were measured with the same direction can be joined. */
ViewExtent view_measure(const View *view, const double *positions, const double *radii,
                        size_t count, Pool *pool);
ViewExtent view_extent_empty(void);
ViewExtent view_extent_join(ViewExtent a, ViewExtent b);

void view_place(View *view, const ViewExtent *extent, Bounds bounds);

/* Frame `frame` of `frames`; a still is frame 0 of 1. Near and far are fitted to `bounds`. */
bool view_camera(const View *view, int frame, int frames, Bounds bounds, Camera *camera,
                 VtkshotError *error);

/* The share of a full turn that the course's eased orbit has made. */
double orbit_course_turn(int frame, int frames);

#endif
