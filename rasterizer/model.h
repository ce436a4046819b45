/* What the rasterizer is given: models, each with a style. It borrows all that they point to. */
#ifndef RASTERIZER_MODEL_H
#define RASTERIZER_MODEL_H

#include "base/color.h"
#include "base/primitive.h"
#include "base/vector.h"

typedef enum {
    PAINT_SOLID,
    PAINT_COLORS,
    PAINT_SCALARS,
    PAINT_TEXTURE,
    PAINT_RGBA,
    PAINT_LABELS /* entries of the table; a sample takes that of the nearest corner */
} PaintKind;

typedef enum { BIND_VERTEX, BIND_FIRST_VERTEX, BIND_PRIMITIVE } Binding;

/* A scalar lies at (value - origin) * scale + offset along a colour table, with the natural
 * logarithm of the value in its place on a logarithmic scale. */
typedef struct {
    double origin, scale, offset;
    bool logarithmic;
} Scale;

typedef struct {
    PaintKind kind;
    Binding binding;
    const double *values; /* paint_width() for each vertex or primitive, or one label */
    Color solid;
    const Color *table; /* COLOR_TABLE_SIZE entries */
    Scale scale;
    const struct Texture *texture;
    bool has_table_alpha; /* for PAINT_SCALARS */
} Paint;

static inline int paint_width(PaintKind kind) {
    static const int widths[] = {[PAINT_SOLID] = 0,   [PAINT_COLORS] = 3, [PAINT_SCALARS] = 1,
                                 [PAINT_TEXTURE] = 2, [PAINT_RGBA] = 4,   [PAINT_LABELS] = 3};
    return widths[kind];
}

/* The item of `values` that paints one corner of a primitive. */
static inline size_t paint_index(const Paint *paint, const uint32_t *vertices, int corner,
                                 size_t primitive) {
    if (paint->binding == BIND_VERTEX)
        return vertices[corner];
    return paint->binding == BIND_PRIMITIVE ? primitive : vertices[0];
}

/* A vertex on a sharp edge has several normals. With both maps NULL, each vertex has one. */
typedef struct {
    size_t count;
    const double *directions;
    const uint32_t *of_corner; /* three for each triangle */
    const uint32_t *vertex_of; /* for each normal */
} Normals;

typedef struct {
    size_t vertex_count;
    const double *positions;
    const double *radii; /* for each vertex, if the points are spheres; otherwise NULL */
    Bounds bounds;
    size_t counts[PRIMITIVE_KINDS];
    const uint32_t *vertices[PRIMITIVE_KINDS];
    const uint8_t *edges; /* EdgeFlags of each triangle; NULL for all */
    bool mirrored;        /* by the model transform, so that clockwise is front */
    Paint paint;
    Normals normals; /* needed only under a light */
    /* order_build sets these two. */
    const struct Bsp *bsp; /* its own pieces of the tree, for VISIBILITY_BSP */
    const uint32_t
        *order_index; /* each item's number among those of all models; NULL for its own */
} Model;

static inline size_t model_primitive_count(const Model *model) {
    return model->counts[TRIANGLES] + model->counts[LINES] + model->counts[POINTS];
}

static inline const uint32_t *model_primitive(const Model *model, size_t primitive,
                                              PrimitiveKind *kind) {
    for (*kind = TRIANGLES; *kind < POINTS && primitive >= model->counts[*kind]; ++*kind)
        primitive -= model->counts[*kind];
    return model->vertices[*kind] + primitive * primitive_corners(*kind);
}

static inline unsigned model_edges(const Model *model, size_t triangle) {
    return model->edges ? model->edges[triangle] : EDGE_ALL;
}

static inline size_t model_normal_index(const Model *model, size_t triangle, int corner) {
    const uint32_t *map = model->normals.of_corner;
    return (map ? map : model->vertices[TRIANGLES])[3 * triangle + (size_t)corner];
}

typedef enum { LIGHT_HEADLIGHT, LIGHT_NONE, LIGHT_FIXED } LightKind;
typedef enum { SHADING_FLAT, SHADING_GOURAUD, SHADING_PHONG } Shading;

typedef struct {
    LightKind kind;
    double direction[3]; /* toward a fixed light */
    double ambient, diffuse, specular, shininess;
    bool two_sided;
    Shading shading;
} Light;

typedef enum { SAMPLING_CENTER, SAMPLING_CORNER } Sampling;
typedef enum { INTERPOLATION_PERSPECTIVE, INTERPOLATION_SCREEN } Interpolation;
typedef enum { RULES_STANDARD, RULES_COURSE } Rules;
typedef enum { CULL_NONE, CULL_BACK, CULL_FRONT } Cull;
typedef enum { VISIBILITY_ZBUFFER, VISIBILITY_PAINTER, VISIBILITY_BSP, VISIBILITY_NONE } Visibility;

enum { MOST_SUPERSAMPLE = 16 };

typedef struct {
    int width, height, supersample;
    Color background; /* opaque, or all zeros */
    Sampling sampling;
    Interpolation interpolation;
    Rules rules;
    Visibility visibility;
    Cull cull;
    Light light;
    double opacity;
    bool edges;
    Color edge_color;
    double edge_width, line_width, point_size; /* in pixels */
} Style;

typedef struct {
    Model model;
    Style style;
} StyledModel;

#endif
