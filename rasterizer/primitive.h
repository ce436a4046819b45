/* The general route from an item to the screen, for all but plain triangles and points: clipping,
 * BSP pieces, lines, spheres, edges and textures. Nothing is stored: an item is worked out again
 * for each tile that it touches. Private to rasterizer/. */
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

/* What to work out besides the place of the primitive itself. */
enum { WITH_VALUES = 1, WITH_EDGE_LINES = 2 };

/* Returns the number of polygons. */
int primitive_polygons(const DrawCall *call, size_t item, unsigned parts,
                       ScreenPolygon polygons[MOST_POLYGONS]);

/* Places a rectangle about the line, which reaches half its width past each end to close the
 * joints. Corners 0 and 3 are at its start. */
ALWAYS_INLINE void polygon_about_line(const DrawCall *call, const ScreenVertex *from,
                                      const ScreenVertex *to, double width,
                                      ScreenPolygon *polygon) {
    const double half = width * call->style.supersample / 2;
    Vec3 along = vec3_unit((Vec3){to->x - from->x, to->y - from->y, 0});
    along = vec3_scale(vec3_is_zero(along) ? (Vec3){1, 0, 0} : along, half);
    polygon->count = 4;
    for (int i = 0; i < 4; i++) {
        const double forward = i == 1 || i == 2 ? 1 : -1, leftward = i >= 2 ? 1 : -1;
        ScreenVertex *corner = &polygon->corners[i].at;
        *corner = forward > 0 ? *to : *from;
        corner->x = call_snap(call, corner->x + forward * along.x - leftward * along.y);
        corner->y = call_snap(call, corner->y + forward * along.y + leftward * along.x);
    }
}

/* The values of a point whose place is set. */
void primitive_point_values(const DrawCall *call, size_t item, PolygonVertex *point);

/* A line or point that lies on a surface is brought forward by about its own size. `q` is a number
 * or a vector. */
#define PRIMITIVE_LIFT(call, q, size)                                                              \
    ((call)->line_bias * (q) * ((size) + 1) * (double)(call)->style.supersample)

ALWAYS_INLINE Box polygon_box(const DrawCall *call, const ScreenPolygon *polygon) {
    const ScreenVertex *first = &polygon->corners[0].at;
    if (polygon->count == 1) { /* from just inside its left side, so that it is 2 radius across */
        const double radius = real_max(polygon->radius, 0.5);
        return box_of((int)floor(first->x - radius) + 1, (int)floor(first->y - radius) + 1,
                      (int)floor(first->x + radius), (int)floor(first->y + radius));
    }
    Box box = BOX_NOTHING;
    for (int i = 0; i < polygon->count; i++)
        box = box_union(box, call_box(call, polygon->corners[i].at.x, polygon->corners[i].at.y));
    return box;
}

/* The model's primitive that an item is, or is a piece of. */
size_t primitive_of_item(const DrawCall *call, size_t item);

/* The paint at one corner of a primitive, times `q`. Labels have a plane for each corner: its label
 * is the whole part throughout, and the fraction grows toward the corners that have that label. So
 * the border between two labels runs straight through the middles of the edges that join them. */
ALWAYS_INLINE void primitive_paint(const Paint *paint, PaintKind kind, const uint32_t *ids,
                                   int corners, int corner, size_t primitive, double q,
                                   double *values) {
    const size_t width = (size_t)paint_width(kind),
                 index = paint_index(paint, ids, corner, primitive);
    for (size_t i = 0; i < width && kind != PAINT_LABELS; i++)
        values[i] = paint->values[width * index + i] * q;
    for (int i = 0; i < 3 && kind == PAINT_LABELS; i++) {
        const double label = paint->values[paint_index(paint, ids, i < corners ? i : 0, primitive)];
        values[i] = (label + (label == paint->values[index] ? 0.75 : 0.25)) * q;
    }
}

/* The paint and light at one corner of a triangle, times `q`. */
ALWAYS_INLINE void primitive_values(const DrawCall *call, AttributeLayout layout, size_t triangle,
                                    int corner, bool reversed, double q, double *values) {
    const Model *model = &call->model;
    const size_t width = (size_t)paint_width(layout.paint);
    primitive_paint(&model->paint, layout.paint, model->vertices[TRIANGLES] + 3 * triangle, 3,
                    corner, triangle, q, values);
    if (layout.light == 0)
        return;
    const size_t normal = model_normal_index(model, triangle, corner);
    if (layout.light == 1)
        values[width] = call->shades[normal + (reversed ? model->normals.count : 0)] * q;
    else
        for (size_t i = 0; i < 3; i++)
            values[width + i] = model->normals.directions[3 * normal + i] * (reversed ? -q : q);
}

#endif
