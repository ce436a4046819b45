#include "filter/shapes.h"

#include "base/elementary.h"
#include "filter/draft.h"

/* With these, a round body's area is within a thousandth of the true one. */
enum { BODY_SIDES = 128, SPHERE_RINGS = 64 };

Vec3 circle_point(Vec3 u, Vec3 v, double turn) {
    return vec3_step(vec3_scale(u, portable_cos(2 * PI * turn)), v, portable_sin(2 * PI * turn));
}

Vec3 circle_start(Vec3 axis) {
    return vec3_unit(vec3_cross(axis, fabs(axis.z) < 0.9 * vec3_length(axis) ? (Vec3){0, 0, 1}
                                                                             : (Vec3){1, 0, 0}));
}

/* Rings about an axis, closed by a fan at each pole. The rings follow the two poles. */
static void add_round_body(PointDraft *points, CellDraft *cells, const Body *body) {
    const bool is_sphere = body->kind == SHAPE_SPHERE;
    const Vec3 axis = is_sphere ? (Vec3){0, 0, 1} : vec3_unit(vec3_sub(body->to, body->from)),
               u = circle_start(axis), v = vec3_cross(axis, u);
    const uint32_t rings = is_sphere ? SPHERE_RINGS - 1 : 2;
    draft_end_point(points, is_sphere ? vec3_step(body->from, axis, -body->radius) : body->from);
    draft_end_point(points, is_sphere ? vec3_step(body->from, axis, body->radius) : body->to);
    for (uint32_t ring = 0; ring < rings; ring++) {
        const double angle = PI * (ring + 1) / SPHERE_RINGS;
        const Vec3 centre = is_sphere
                                ? vec3_step(body->from, axis, -body->radius * portable_cos(angle))
                                : (ring ? body->to : body->from);
        for (uint32_t side = 0; side < BODY_SIDES; side++) {
            const uint32_t here = draft_end_point(
                points, vec3_step(centre, circle_point(u, v, (double)side / BODY_SIDES),
                                  body->radius * (is_sphere ? portable_sin(angle) : 1)));
            const uint32_t next = here - side + (side + 1) % BODY_SIDES;
            if (ring == 0)
                draft_add_cell(cells, CELL_TRIANGLE, (const uint32_t[]){0, next, here}, 3, 0);
            else
                draft_add_cell(cells, CELL_QUAD,
                               (const uint32_t[]){here - BODY_SIDES, next - BODY_SIDES, next, here},
                               4, 0);
            if (ring + 1 == rings)
                draft_add_cell(cells, CELL_TRIANGLE, (const uint32_t[]){here, next, 1}, 3, 0);
        }
    }
}

/* A flat box is one rectangle. */
static void add_box(PointDraft *points, CellDraft *cells, Bounds box) {
    static const uint32_t faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    const Vec3 size = bounds_size(box);
    for (int corner = 0; corner < 8; corner++)
        draft_end_point(points, bounds_corner(box, corner));
    for (int face = 0; face < 6; face++)
        if (vec3_axis(size, (face / 2 + 1) % 3) > 0 && vec3_axis(size, (face / 2 + 2) % 3) > 0 &&
            (face % 2 || vec3_axis(size, face / 2) > 0))
            draft_add_cell(cells, CELL_QUAD, faces[face], 4, 0);
}

const Mesh *filter_body(const FilterContext *context, const Body *body) {
    static const Mesh nothing = {0};
    PointDraft points = {0};
    CellDraft cells = {0};
    if (body->kind == SHAPE_BOX) {
        add_box(&points, &cells, (Bounds){body->from, body->to});
    } else if (body->kind == SHAPE_LINE) {
        draft_end_point(&points, body->from);
        draft_end_point(&points, body->to);
        draft_add_cell(&cells, CELL_LINE, (const uint32_t[]){0, 1}, 2, 0);
    } else {
        add_round_body(&points, &cells, body);
    }
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    const bool has_points = draft_commit_points(mesh, &points, 1);
    return filter_finish(context, mesh, &nothing,
                         draft_commit_cells(mesh, &cells, 1, NULL) && has_points);
}
