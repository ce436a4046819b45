/* The general route from an item to the screen, for all but plain triangles: clipping, BSP
 * pieces, lines, points, edges and textures. Nothing is stored: an item is worked out again for
 * each tile that it touches. Private to rasterizer/. */
#ifndef RASTERIZER_PRIMITIVE_H
#define RASTERIZER_PRIMITIVE_H

#include "rasterizer/clip.h"

/* A polygon, and a line for each of three edges. */
enum { MOST_POLYGONS = 4 };

typedef struct {
    ScreenVertex at;
    double values[MOST_PLANES];
} PolygonVertex;

/* A convex polygon, or with one corner a disc or a sphere. */
typedef struct {
    PolygonVertex corners[MOST_CLIPPED];
    double radius;
    double sphere_radius,
        centre[4]; /* in the world, and in clip space; the radius is 0 for a disc */
    int count;
    bool is_edge;
} ScreenPolygon;

/* Returns the number of polygons. Without `with_values`, only their places are set. */
int primitive_polygons(const Frame *frame, size_t item, bool with_values,
                       ScreenPolygon polygons[MOST_POLYGONS]);

Box polygon_box(const Frame *frame, const ScreenPolygon *polygon);

/* The model's primitive that an item is, or is a piece of. */
size_t primitive_of_item(const Frame *frame, size_t item);

/* The paint and light at one corner of a triangle, times `q`. */
ALWAYS_INLINE void primitive_values(const Frame *frame, AttributeLayout layout, size_t triangle,
                                    int corner, bool reversed, double q, double *values) {
    const Model *model = &frame->model;
    const size_t width = (size_t)paint_width(layout.paint);
    const size_t paint =
        paint_index(&model->paint, model->vertices[TRIANGLES] + 3 * triangle, corner, triangle);
    for (size_t i = 0; i < width; i++)
        values[i] = model->paint.values[width * paint + i] * q;
    if (layout.light == 0)
        return;
    const size_t normal = model_normal_index(model, triangle, corner);
    if (layout.light == 1)
        values[width] = frame->shades[normal + (reversed ? model->normals.count : 0)] * q;
    else
        for (size_t i = 0; i < 3; i++)
            values[width + i] = model->normals.directions[3 * normal + i] * (reversed ? -q : q);
}

#endif
