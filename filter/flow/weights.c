/* A solid is taken as the tetrahedra between its middle, the middle of a face and an edge of that
 * face, so neighbours agree on their face. A polygon is the triangles between its middle and its
 * edges.
 *
 * In a concave cell some of those simplices are inside out, and cover ground that is not the
 * cell's. Counted with their signs they add up to 1 inside the cell and to 0 outside, and so do
 * their weights. */
#include "filter/flow/weights.h"

#include "filter/flow/box_tree.h"

static void spread_weight(PointDraft *parents, Cell cell, size_t count, double weight) {
    uint32_t id = 0;
    const double share = weight / (double)count;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        draft_add_parent(parents, id, share);
}

/* Solves offset = weights[0] a + weights[1] b + weights[2] c. Says whether the first `bounded`
 * weights are those of a point in the simplex that their vectors span. */
static bool solve_simplex(Vec3 offset, Vec3 a, Vec3 b, Vec3 c, int bounded, double weights[3]) {
    const Vec3 across = vec3_cross(b, c);
    const double volume = vec3_dot(a, across);
    weights[0] = vec3_dot(offset, across) / volume;
    if (!(weights[0] >= -SLACK && weights[0] <= 1 + SLACK))
        return false;
    weights[1] = vec3_dot(offset, vec3_cross(c, a)) / volume;
    weights[2] = vec3_dot(offset, vec3_cross(a, b)) / volume;
    const double third = bounded == 3 ? weights[2] : 0;
    return weights[1] >= -SLACK && third >= -SLACK && weights[0] + weights[1] + third <= 1 + SLACK;
}

bool weights_in_tetra(const Mesh *mesh, const uint32_t *ids, Vec3 place, PointDraft *parents) {
    const Vec3 apex = mesh_point(mesh, ids[3]);
    double weights[3];
    if (!solve_simplex(vec3_sub(place, apex), vec3_sub(mesh_point(mesh, ids[0]), apex),
                       vec3_sub(mesh_point(mesh, ids[1]), apex),
                       vec3_sub(mesh_point(mesh, ids[2]), apex), 3, weights))
        return false;
    for (int i = 0; i < 4; i++)
        draft_add_parent(parents, ids[i],
                         i < 3 ? weights[i] : 1 - weights[0] - weights[1] - weights[2]);
    return true;
}

typedef enum { TAKE_ONLY_FIRST, TAKE_FIRST, TAKE_SIGNED } Taking;

/* One pass over a cell's simplices. */
typedef struct {
    const Mesh *mesh;
    Cell cell;
    Vec3 middle;
    size_t count; /* of the points in the middle's mean */
    PointDraft *parents;
    const SolidFan *solid;
    double thickness; /* of a polygon */
    Foot *foot;
    int hits[2]; /* the simplices that hold the place: the right way round, and inside out */
} SimplexFan;

/* The factor of the weights of a simplex that holds the place. */
static double count_hit(SimplexFan *fan, bool is_inside_out, Taking taking) {
    fan->hits[is_inside_out]++;
    if (fan->parents == NULL)
        return 0;
    if (taking == TAKE_SIGNED)
        return is_inside_out ? -1 : 1;
    return fan->hits[0] + fan->hits[1] == 1;
}

static void walk_solid(SimplexFan *fan, Vec3 place, Taking taking) {
    const SolidFan *solid = fan->solid;
    const Vec3 offset = vec3_sub(place, fan->middle);
    double weights[3];
    for (size_t i = 0; (i = solid->find(solid, i, offset, weights)) < solid->count; i++) {
        const FanSimplex *simplex = &solid->simplices[i],
                         *face = solid->simplices + simplex->face_first;
        const double volume = solid->blocks[i / MOST_LANES].volumes[i % MOST_LANES],
                     factor = count_hit(fan, (volume < 0) != simplex->is_turned, taking),
                     of_corner = factor * weights[0] / simplex->face_size;
        if (factor == 0)
            continue;
        draft_add_parent(fan->parents, simplex->from, factor * weights[1]);
        draft_add_parent(fan->parents, simplex->to, factor * weights[2]);
        for (size_t k = 0; k < simplex->face_size; k++)
            draft_add_parent(fan->parents, face[k].from, of_corner);
        spread_weight(fan->parents, fan->cell, fan->count,
                      factor * (1 - weights[0] - weights[1] - weights[2]));
        if (taking == TAKE_ONLY_FIRST)
            return;
    }
}

static void walk_polygon(SimplexFan *fan, Vec3 place, Taking taking) {
    for (uint32_t i = 0; i < fan->cell.size; i++) {
        const uint32_t from = polygon_corner(fan->cell, i), to = polygon_corner(fan->cell, i + 1);
        const Vec3 a = vec3_sub(mesh_point(fan->mesh, from), fan->middle),
                   b = vec3_sub(mesh_point(fan->mesh, to), fan->middle),
                   normal = vec3_unit(vec3_cross(a, b));
        double weights[3];
        if (!solve_simplex(vec3_sub(place, fan->middle), a, b, normal, 2, weights) ||
            fabs(weights[2]) > fan->thickness)
            continue;
        if (fan->hits[0] + fan->hits[1] == 0)
            *fan->foot = (Foot){normal, weights[2]};
        const double factor = count_hit(fan, vec3_dot(normal, fan->foot->normal) < -0.5, taking);
        if (factor != 0) {
            draft_add_parent(fan->parents, from, factor * weights[0]);
            draft_add_parent(fan->parents, to, factor * weights[1]);
            spread_weight(fan->parents, fan->cell, fan->count,
                          factor * (1 - weights[0] - weights[1]));
        }
        if (taking == TAKE_ONLY_FIRST)
            return;
    }
}

typedef void FanWalk(SimplexFan *fan, Vec3 place, Taking taking);

static void restart(SimplexFan *fan) {
    fan->hits[0] = fan->hits[1] = 0;
    if (fan->parents != NULL)
        fan->parents->ids.count = fan->parents->weights.size = 0;
}

/* Signs can be counted only off the borders between simplices. So the place is nudged, in no round
 * direction; and the other way too, as it may lie on the cell's own boundary. */
static bool count_signs(SimplexFan *fan, FanWalk *walk, Vec3 place) {
    const Vec3 nudge = vec3_scale((Vec3){0.5497, 0.8192, 0.6710},
                                  1e-7 * bounds_diagonal(cell_bounds(fan->mesh, fan->cell)));
    for (int side = 1; side >= -1; side -= 2) {
        restart(fan);
        walk(fan, vec3_step(place, nudge, side), TAKE_SIGNED);
        const int sum = fan->hits[0] - fan->hits[1];
        double *weights = fan->parents ? buffer_items(&fan->parents->weights) : NULL;
        for (size_t i = 0;
             sum != 0 && weights != NULL && i < fan->parents->weights.size / sizeof *weights; i++)
            weights[i] /= sum;
        if (sum != 0)
            return true;
    }
    restart(fan);
    return false;
}

static bool find_in_fan(SimplexFan *fan, FanWalk *walk, Vec3 place, bool may_be_concave) {
    walk(fan, place, may_be_concave ? TAKE_FIRST : TAKE_ONLY_FIRST);
    return fan->hits[0] > 0 && fan->hits[1] > 0 ? count_signs(fan, walk, place)
                                                : fan->hits[0] + fan->hits[1] > 0;
}

bool weights_in_solid(const Mesh *mesh, Cell cell, const SolidFan *solid, Vec3 place,
                      PointDraft *parents) {
    SimplexFan fan = {mesh, cell, solid->middle, solid->points, parents, .solid = solid};
    return find_in_fan(&fan, walk_solid, place, cell.type > CELL_PYRAMID);
}

bool weights_on_polygon(const Mesh *mesh, Cell cell, Vec3 place, double thickness, Foot *foot,
                        PointDraft *parents) {
    SimplexFan fan = {
        .mesh = mesh, .cell = cell, .parents = parents, .thickness = thickness, .foot = foot};
    fan.middle = cell_mean(mesh, cell, &fan.count);
    return find_in_fan(&fan, walk_polygon, place, cell.size > 3 && cell.type != CELL_PIXEL);
}
