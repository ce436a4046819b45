#include "rasterizer/primitive.h"

#include "rasterizer/bsp.h"
#include "rasterizer/texture.h"

#include <string.h>

/* The distance, in samples, to an edge that is not drawn. */
#define FAR_FROM_EDGE 1e9

/* A whole primitive of the model. A line or a point repeats the values of its last vertex. */
typedef struct {
    size_t index;
    PrimitiveKind kind;
    const uint32_t *ids;
    Vec3 world[3];
    double clip[3][4];
    double values[3][MOST_PLANES];
    double edge_lines[3][3]; /* a x + b y + c is the distance from each side */
    double footprint;
} Original;

size_t primitive_of_item(const DrawCall *call, size_t item) {
    return call->model.bsp ? call->model.bsp->pieces[item].primitive : item;
}

static Vec3 without_depth(const double clip[4]) {
    return (Vec3){clip[0], clip[1], clip[3]};
}

/* The triangle's area on the screen times its three w. Its sign holds behind the eye too. */
static double homogeneous_area(const Original *original) {
    const Vec3 a = without_depth(original->clip[0]);
    return vec3_dot(a, vec3_triangle_normal(a, without_depth(original->clip[1]),
                                            without_depth(original->clip[2])));
}

static unsigned edges_of(const DrawCall *call, const Original *original) {
    if (original->kind != TRIANGLES || !call->layout.edges)
        return 0;
    return model_edges(&call->model, original->index);
}

/* Whether the normals point away from the side of the triangle that is seen. */
static bool shows_reverse(const DrawCall *call, const Original *original) {
    const Model *model = &call->model;
    Vec3 sum = {0, 0, 0};
    for (int i = 0; i < 3; i++)
        sum = vec3_add(
            sum, vec3_at(model->normals.directions, model_normal_index(model, original->index, i)));
    const Vec3 face =
        vec3_triangle_normal(original->world[0], original->world[1], original->world[2]);
    return (vec3_dot(sum, face) < 0) == (homogeneous_area(original) > 0);
}

static void load_triangle_values(const DrawCall *call, Original *original) {
    const bool reversed =
        call->layout.light > 0 && call->sides == SIDES_FACING && shows_reverse(call, original);
    for (int i = 0; i < 3; i++) {
        primitive_values(call, call->layout, original->index, i, reversed, 1, original->values[i]);
        if (edges_of(call, original) >> i & 1) {
            /* The line through two homogeneous points is their cross product. */
            const Vec3 line = vec3_cross(without_depth(original->clip[i]),
                                         without_depth(original->clip[(i + 1) % 3]));
            const double length = sqrt(line.x * line.x + line.y * line.y);
            if (length > 0)
                vec3_put(original->edge_lines[i], 0, vec3_scale(line, 1 / length));
        }
    }
    if (call->layout.paint != PAINT_TEXTURE)
        return;
    const Vec3 uv[3] = {vec3_at(original->values[0], 0), vec3_at(original->values[1], 0),
                        vec3_at(original->values[2], 0)};
    const double ws = original->clip[0][3] * original->clip[1][3] * original->clip[2][3];
    original->footprint = fabs(vec3_triangle_normal(uv[0], uv[1], uv[2]).z /
                               homogeneous_area(original) * (call->layout.perspective ? 1 : ws)) *
                          texture_texel_count(call->model.paint.texture);
}

/* Lines and points are unlit: a shading value of 1, or a zero normal. */
static void load_values(const DrawCall *call, Original *original) {
    const Paint *paint = &call->model.paint;
    const size_t width = (size_t)paint_width(call->layout.paint);
    memset(original->values, 0, sizeof original->values);
    original->footprint = 0;
    for (int i = 0; i < 3; i++)
        vec3_put(original->edge_lines[i], 0, (Vec3){0, 0, FAR_FROM_EDGE});
    if (original->kind == TRIANGLES) {
        load_triangle_values(call, original);
        return;
    }
    for (int i = 0; i < 3; i++) {
        primitive_paint(paint, call->layout.paint, original->ids,
                        (int)primitive_corners(original->kind), original->kind == LINES && i > 0,
                        original->index, 1, original->values[i]);
        original->values[i][width] = call->layout.light == 1;
    }
}

static void set_values(const DrawCall *call, const Original *original, const double weights[3],
                       PolygonVertex *corner) {
    const AttributeLayout layout = call->layout;
    const double q = layout.perspective ? corner->at.q : 1;
    for (int k = 0; k < layout_q(layout); k++) {
        const double first = original->values[0][k];
        corner->values[k] = q * (first + weights[1] * (original->values[1][k] - first) +
                                 weights[2] * (original->values[2][k] - first));
    }
    if (layout.perspective)
        corner->values[layout_q(layout)] = q;
    for (int k = 0; k < 3 && layout.edges; k++)
        corner->values[layout_edges(layout) + k] =
            vec3_dot(vec3_at(original->edge_lines[k], 0), (Vec3){corner->at.x, corner->at.y, 1});
    if (layout.paint == PAINT_TEXTURE)
        corner->values[layout_footprint(layout)] = original->footprint;
    if (layout.depth)
        corner->values[layout_depth(layout)] = corner->at.z;
}

static void widen_line(const DrawCall *call, const PolygonVertex *from, const PolygonVertex *to,
                       double width, ScreenPolygon *polygon) {
    for (int i = 0; i < 4; i++)
        memcpy(polygon->corners[i].values, (i == 1 || i == 2 ? to : from)->values,
               sizeof to->values);
    polygon_about_line(call, &from->at, &to->at, width, polygon);
}

/* Inside a triangle, an edge is drawn by the distance from it, which cannot fight with the surface
 * for depth. Its outer half, which shows on a silhouette, is a line. Where that line and a
 * surface meet, both have the edge's colour, so it does not matter which wins. */
static int add_edge_lines(const DrawCall *call, unsigned edges, const ClipVertex *clipped,
                          ScreenPolygon *polygons) {
    const ScreenPolygon *face = &polygons[0];
    int count = 1;
    for (int i = 0; i < face->count && edges != 0; i++) {
        const int next = (i + 1) % face->count;
        for (int side = 0; side < 3; side++) {
            const int opposite = (side + 2) % 3;
            if (!(edges >> side & 1) || clipped[i].weights[opposite] != 0 ||
                clipped[next].weights[opposite] != 0)
                continue;
            edges &= ~(1U << side);
            ScreenPolygon *line = &polygons[count++];
            line->is_edge = true;
            widen_line(call, &face->corners[i], &face->corners[next], call->style.edge_width, line);
        }
    }
    for (int i = 1; i < count; i++)
        for (int corner = 0; corner < 4; corner++)
            polygons[i].corners[corner].values[layout_edges(call->layout)] = 0;
    return count;
}

static int place_vertices(const DrawCall *call, size_t item, Original *original,
                          ClipVertex *vertices) {
    const Model *model = &call->model;
    original->index = primitive_of_item(call, item);
    original->ids = model_primitive(model, original->index, &original->kind);
    const int count = (int)primitive_corners(original->kind);
    for (int i = 0; i < (model->bsp ? 3 : count); i++) {
        original->world[i] = vec3_at(model->positions, original->ids[i < count ? i : count - 1]);
        mat4_apply(&call->transform, original->world[i], original->clip[i]);
    }
    for (int i = 0; i < count; i++) {
        const Vec3 weights =
            model->bsp ? model->bsp->pieces[item].weights[i] : (Vec3){i == 0, i == 1, i == 2};
        vec3_put(vertices[i].weights, 0, weights);
        if (model->bsp)
            mat4_apply(&call->transform, bsp_position(original->world, weights), vertices[i].at);
        else
            memcpy(vertices[i].at, original->clip[i], sizeof vertices[i].at);
    }
    return count;
}

static double polygon_area(const ScreenPolygon *polygon) {
    double area = 0;
    for (int i = 2; i < polygon->count; i++)
        area += screen_area(&polygon->corners[0].at, &polygon->corners[i - 1].at,
                            &polygon->corners[i].at);
    return area;
}

/* A step d from the centre moves a point by (a . d) / w on the screen, where a is the transform's
 * column less the centre's place times the column of w. A sphere that could slip between the
 * samples becomes the smallest disc. Returns the number of polygons. */
static int bound_sphere(const DrawCall *call, const Original *original, ScreenPolygon *polygon) {
    const double radius = call->model.radii[original->ids[0]];
    const ScreenVertex *at = &polygon->corners[0].at;
    const Vec3 w = mat4_column(&call->transform, 3);
    const double slope =
        real_max(vec3_length(vec3_step(mat4_column(&call->transform, 0), w, -at->x)),
                 vec3_length(vec3_step(mat4_column(&call->transform, 1), w, -at->y)));
    const double least_w = original->clip[0][3] - radius * vec3_length(w);
    polygon->radius =
        least_w > 0 ? real_min(radius * slope / least_w, 2 * GUARD_BAND) : 2 * GUARD_BAND;
    polygon->sphere_radius = polygon->radius > 0.75 ? radius : 0;
    memcpy(polygon->centre, original->clip[0], sizeof polygon->centre);
    return radius > 0;
}

int primitive_polygons(const DrawCall *call, size_t item, unsigned parts,
                       ScreenPolygon polygons[MOST_POLYGONS]) {
    const bool with_values = parts & WITH_VALUES;
    Original original;
    ClipVertex vertices[MOST_CLIPPED];
    ScreenPolygon *polygon = &polygons[0];
    polygon->count =
        clip_to_volume(call, vertices, place_vertices(call, item, &original, vertices));
    polygon->is_edge = false;
    if (polygon->count < (int)primitive_corners(original.kind))
        return 0;
    if (with_values)
        load_values(call, &original);
    for (int i = 0; i < polygon->count; i++) {
        polygon->corners[i].at = call_project(call, vertices[i].at);
        if (with_values)
            set_values(call, &original, vertices[i].weights, &polygon->corners[i]);
    }
    if (original.kind == TRIANGLES)
        return call_culls(call, polygon_area(polygon))
                   ? 0
                   : add_edge_lines(call, parts & WITH_EDGE_LINES ? edges_of(call, &original) : 0,
                                    vertices, polygons);
    polygon->sphere_radius = 0;
    if (original.kind == POINTS && call->model.radii != NULL)
        return bound_sphere(call, &original, polygon);
    if (original.kind == LINES) {
        const PolygonVertex from = polygon->corners[0], to = polygon->corners[1];
        widen_line(call, &from, &to, call->style.line_width, polygon);
    }
    polygon->radius = call->style.point_size * call->style.supersample / 2;
    const double size = original.kind == LINES ? call->style.line_width : call->style.point_size;
    for (int i = 0; i < polygon->count; i++)
        polygon->corners[i].at.z += PRIMITIVE_LIFT(call, polygon->corners[i].at.q, size);
    return 1;
}

/* Adding no change, as set_values does, makes an infinite value NaN. */
void primitive_point_values(const DrawCall *call, size_t item, PolygonVertex *point) {
    const AttributeLayout layout = call->layout;
    const double q = layout.perspective ? point->at.q : 1;
    const Model *model = &call->model;
    const uint32_t *id =
        model->vertices[POINTS] + (item - model->counts[TRIANGLES] - model->counts[LINES]);
    double own[MOST_PLANES] = {0};
    primitive_paint(&model->paint, layout.paint, id, 1, 0, item, 1, own);
    own[layout_light(layout)] = layout.light == 1;
    for (int k = 0; k < layout_q(layout); k++)
        point->values[k] = q * (own[k] + 0 * own[k]);
    if (layout.perspective)
        point->values[layout_q(layout)] = q;
    for (int k = 0; k < 3 && layout.edges; k++)
        point->values[layout_edges(layout) + k] = FAR_FROM_EDGE;
}
