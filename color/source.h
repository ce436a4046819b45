/* Decides which array colours a mesh, and how it is read. */
#ifndef COLOR_SOURCE_H
#define COLOR_SOURCE_H

#include "color/request.h"
#include "mesh/mesh.h"

typedef struct {
    const Array *array; /* NULL for a solid colour */
    const Array *table; /* the file's own lookup table for it, or NULL */
    double white;       /* the value of full brightness if the array holds colours; else 0 */
    bool first_vertex;  /* the course's color_nodal: a triangle is flat */
    bool is_missing;    /* the array that was asked for is not there */
    bool course_ramp;   /* the course's hardyglobal */
} ColorSource;

/* Under the course's rules, its own arrays come first. */
bool color_source_make(ColorSource *source, const Mesh *mesh, const ColoringRequest *request,
                       bool is_course, Pool *pool, VtkshotError *error);

/* Whether an option that is about mapping was given, so that a file's own colours will not do. */
bool color_source_wants_map(const ColoringRequest *request);

/* Whether a range is no more than the rounding noise of the array's type. */
bool color_source_is_constant(const Array *array, Range range);

/* Adds to an error the arrays that have from `fewest` to `most` components, and gives false. */
bool color_source_fail_listing(const Mesh *mesh, size_t fewest, size_t most, VtkshotError *error);

bool color_source_can_color(const Array *array);

/* Whether it is ids, normals or the like, by its role or by a name that writers agree on. */
bool color_source_is_bookkeeping(const Array *array);

#endif
