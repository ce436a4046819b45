/* A plane as the user gives it: z, z=0.5, z=25%, -z=0.5 or NX,NY,NZ[@X,Y,Z]. */
#ifndef PIPELINE_PLANES_H
#define PIPELINE_PLANES_H

#include "filter/plane.h"
#include "pipeline/filter_table.h"
#include "pipeline/syntax.h"

typedef struct {
    Vec3 normal;
    Amount origin[3];
} PlaneRequest;

extern const OptionType option_plane;

Plane plane_within(const PlaneRequest *plane, Bounds bounds);

/* For the rows of filters whose request is a plane. */
bool plane_follows_data(const FilterSet *filters, const void *request);
bool plane_fix(const FilterFixing *fixing, void *request);

#endif
