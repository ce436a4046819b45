/* What a layer's filters are given, and what they leave to be drawn. */
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "color/request.h"
#include "mesh/dataset.h"
#include "pipeline/filter_table.h"

/* It has no padding, so that two can be compared as bytes. */
typedef struct {
    const Dataset *dataset;
    FilterSet filters;
    /* Of the layer's colouring, for a filter that works on the array that colours. */
    const char *array;
    const char *smoothed; /* a cell array that colours by its means at the points, or NULL */
    int component, missing_array;
    int is_logarithmic, wants_map, is_course;
    int shows_edges;
    int is_plotted;  /* nothing is drawn of it, so its outside is not needed */
    int is_measured; /* a formula in a title or a text may need more than that */
} PipelineJob;

/* An array that a filter works on. */
typedef struct {
    const Array *array; /* of the whole dataset; NULL if it needs none or the data lacks it */
    const char *means;  /* the name that a cell array's means at the points have, or NULL */
    int component;
} Field;

static inline const Array *field_on(const Field *field, const Mesh *mesh) {
    if (field->array == NULL || field->means == NULL)
        return mesh_array_like(mesh, field->array);
    return mesh_array_named(mesh, ON_POINTS, field->means);
}

typedef enum {
    PART_DATA,
    PART_CONTOUR,
    PART_ARROWS,
    PART_ISOLINES,
    PART_OUTLINE,
    PART_VOLUME, /* its outside, which is not drawn */
    PART_KIND_COUNT
} PartKind;

/* A surface, as filter_surface makes them. */
typedef struct {
    const Mesh *surface;
    PartKind kind;
    bool is_sheet; /* it does not come from solids */
} Part;

typedef struct {
    const Dataset *dataset; /* the job's, or `own` once a row has changed it */
    Dataset own;
    Part *parts;
    size_t part_count, part_capacity;
    /* The blocks after all cuts; and what the filters leave, which is the parts from inside them if
     * any were asked for, and otherwise the same. */
    const Mesh **blocks, **left;
    size_t block_count, left_count;
    const Mesh **volumes; /* the blocks whose insides are drawn; NULL if that is not asked for */
    size_t volume_count;
    Field contour; /* what PART_CONTOUR lies on the levels of */
    const double *levels;
    size_t level_count;
    Field radius;         /* of the spheres that points are drawn as, */
    double radius_factor; /* times this; 0 if they are dots */
    bool has_thin_lines;
    bool lacks_array; /* one is missing, and --missing-array allows that */
    FilterBasis basis;
    Strings warnings;
    MeshStore meshes;
    Arena *arena;
} Filtered;

#endif
