/* Simple bodies, to draw beside the data. */
#ifndef FILTER_SHAPES_H
#define FILTER_SHAPES_H

#include "filter/filter.h"

typedef enum { SHAPE_NONE, SHAPE_SPHERE, SHAPE_BOX, SHAPE_LINE, SHAPE_CYLINDER } BodyKind;

/* A sphere lies about `from`. A box has the two as opposite corners. */
typedef struct {
    Vec3 from, to;
    double radius;
    BodyKind kind;
} Body;

const Mesh *filter_body(const FilterContext *context, const Body *body);

/* The point of a circle of unit radius at a share of a turn, counter-clockwise about `u` cross `v`.
 */
Vec3 circle_point(Vec3 u, Vec3 v, double turn);

/* Any vector of unit length at right angles to one. */
Vec3 circle_start(Vec3 axis);

#endif
