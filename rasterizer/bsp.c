/* The textbook tree splits on the triangles' own planes, which on a convex surface gives a chain
 * as long as the mesh. So a large set is first halved along an axis for as long as that cuts few
 * triangles, and the triangles' planes finish the job. */
#include "rasterizer/bsp.h"

#include "base/memory.h"

enum { SMALL_SET = 24, CANDIDATES = 5, MOST_TRIALS = 256, MOST_DEPTH = 2000 };

typedef struct {
    BspPiece *items;
    size_t count, capacity;
} PieceList;

typedef struct {
    Bsp *bsp;
    const Model *model;
    PieceList placed;
    size_t node_capacity, alive;
    double thickness; /* of a plane: well above rounding, far below a pixel */
    VtkshotError *error;
} BspBuilder;

typedef struct {
    int count;
    Vec3 corners[3];
} Placed;

static Placed place(const BspBuilder *builder, const BspPiece *piece) {
    PrimitiveKind kind = TRIANGLES;
    const uint32_t *ids = model_primitive(builder->model, piece->primitive, &kind);
    Placed placed = {.count = (int)primitive_corners(kind)};
    Vec3 vertices[3];
    for (int i = 0; i < 3; i++)
        vertices[i] = vec3_at(builder->model->positions, ids[int_min(i, placed.count - 1)]);
    for (int i = 0; i < 3; i++)
        placed.corners[i] = bsp_position(vertices, piece->weights[int_min(i, placed.count - 1)]);
    return placed;
}

enum { IN_PLANE = 0, BEHIND = 1, IN_FRONT = 2, ACROSS = 3 };

static int classify(const BspBuilder *builder, const Placed *placed, const BspNode *plane,
                    double distances[3]) {
    int sides = IN_PLANE;
    for (int i = 0; i < 3; i++) {
        const double distance = vec3_dot(vec3_sub(placed->corners[i], plane->point), plane->normal);
        distances[i] = fabs(distance) > builder->thickness ? distance : 0;
        sides |= (distances[i] < 0 ? BEHIND : 0) | (distances[i] > 0 ? IN_FRONT : 0);
    }
    return sides;
}

/* Counts a sample of the pieces by where they lie. */
static void try_plane(const BspBuilder *builder, const PieceList *list, const BspNode *plane,
                      double tally[4]) {
    tally[IN_PLANE] = tally[BEHIND] = tally[IN_FRONT] = tally[ACROSS] = 0;
    for (size_t i = 0; i < list->count; i += list->count / MOST_TRIALS + 1) {
        double distances[3];
        const Placed placed = place(builder, &list->items[i]);
        tally[classify(builder, &placed, plane, distances)]++;
    }
}

static Vec3 centroid(const Placed *placed) {
    return vec3_scale(
        vec3_add(vec3_add(placed->corners[0], placed->corners[1]), placed->corners[2]), 1.0 / 3);
}

/* Tries a plane across each axis, through the mean of the centroids, and keeps the one that divides
 * the pieces best. False if each would cut too many. */
static bool choose_halving(const BspBuilder *builder, const PieceList *list, BspNode *best) {
    Vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < list->count; i++) {
        const Placed placed = place(builder, &list->items[i]);
        sum = vec3_add(sum, centroid(&placed));
    }
    double best_score = 0;
    for (int axis = 0; axis < 3; axis++) {
        const BspNode plane = {.point = vec3_scale(sum, 1 / (double)list->count),
                               .normal = {axis == 0, axis == 1, axis == 2}};
        double tally[4];
        try_plane(builder, list, &plane, tally);
        const double score = real_min(tally[BEHIND], tally[IN_FRONT]) - tally[ACROSS];
        if (score > best_score && tally[IN_PLANE] == 0) {
            best_score = score;
            *best = plane;
        }
    }
    return best_score > 0;
}

static BspNode plane_of(const BspBuilder *builder, const BspPiece *piece) {
    const BspPiece whole = {piece->primitive, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const Placed placed = place(builder, &whole);
    return (BspNode){.point = placed.corners[0],
                     .normal = vec3_unit(vec3_triangle_normal(placed.corners[0], placed.corners[1],
                                                              placed.corners[2]))};
}

/* A set with no triangle gets a zero normal, which keeps all of it in the node. */
static BspNode choose_plane(const BspBuilder *builder, const PieceList *list, uint32_t *source) {
    BspNode best = {0};
    if (list->count > SMALL_SET && choose_halving(builder, list, &best))
        return best;
    double best_cost = INFINITY;
    for (size_t i = 0; i < list->count; i += isinf(best_cost) ? 1 : list->count / CANDIDATES + 1) {
        const BspNode plane = plane_of(builder, &list->items[i]);
        if (vec3_is_zero(plane.normal))
            continue;
        double tally[4];
        try_plane(builder, list, &plane, tally);
        const double cost = 8 * tally[ACROSS] + fabs(tally[BEHIND] - tally[IN_FRONT]);
        if (cost < best_cost) {
            best_cost = cost;
            best = plane;
            *source = list->items[i].primitive;
        }
    }
    return best;
}

static bool append(BspBuilder *builder, PieceList *list, BspPiece piece) {
    if (++builder->alive > BSP_MOST_PIECES)
        return FAIL(builder->error,
                    "the BSP tree would pass its limit of %d pieces; use --visibility zbuffer",
                    BSP_MOST_PIECES);
    if (!memory_reserve(&list->items, &list->capacity, list->count + 1, sizeof piece))
        return FAIL_MEMORY(builder->error);
    list->items[list->count++] = piece;
    return true;
}

/* Appends the part of a triangle or line on which the distance times `sign` is not negative. */
static bool append_part(BspBuilder *builder, PieceList *list, const BspPiece *piece, int count,
                        const double distances[3], double sign) {
    Vec3 kept[6] = {{0, 0, 0}};
    int used = 0;
    for (int i = 0; i < 3 && i < count; i++) {
        const int next = i + 1 < count && i < 2 ? i + 1 : 0;
        if (sign * distances[i] >= 0)
            kept[used++] = piece->weights[i];
        if (distances[i] != 0 && distances[next] != 0 &&
            (distances[i] < 0) != (distances[next] < 0) && (count == 3 || i == 0))
            kept[used++] =
                vec3_step(piece->weights[i], vec3_sub(piece->weights[next], piece->weights[i]),
                          distances[i] / (distances[i] - distances[next]));
    }
    return append(builder, list, (BspPiece){piece->primitive, {kept[0], kept[1], kept[2]}}) &&
           (used < 4 ||
            append(builder, list, (BspPiece){piece->primitive, {kept[0], kept[2], kept[3]}}));
}

static bool divide(BspBuilder *builder, const PieceList *list, BspNode *node, PieceList sides[2]) {
    uint32_t source = UINT32_MAX;
    *node = choose_plane(builder, list, &source);
    node->first = (uint32_t)builder->placed.count;
    bool ok = true;
    for (size_t i = 0; ok && i < list->count; i++) {
        const BspPiece *piece = &list->items[i];
        const Placed placed = place(builder, piece);
        double distances[3];
        const int where = classify(builder, &placed, node, distances);
        builder->alive--;
        if (where == IN_PLANE || piece->primitive == source)
            ok = append(builder, &builder->placed, *piece);
        else if (where != ACROSS)
            ok = append(builder, &sides[where == IN_FRONT], *piece);
        else
            ok = append_part(builder, &sides[0], piece, placed.count, distances, -1) &&
                 append_part(builder, &sides[1], piece, placed.count, distances, 1);
    }
    node->count = (uint32_t)builder->placed.count - node->first;
    while (node->triangles < node->count &&
           builder->placed.items[node->first + node->triangles].primitive <
               builder->model->counts[TRIANGLES])
        node->triangles++;
    return ok;
}

/* Adds the node for these pieces and all below it, and frees the list. */
static bool build_node(BspBuilder *builder, PieceList list, int depth) {
    Bsp *bsp = builder->bsp;
    const size_t index = bsp->node_count;
    PieceList sides[2] = {{0}, {0}};
    bool ok = depth < MOST_DEPTH ||
              FAIL(builder->error,
                   "the BSP tree would pass its limit of %d levels; use --visibility zbuffer",
                   MOST_DEPTH);
    ok = ok && (memory_reserve(&bsp->nodes, &builder->node_capacity, index + 1, sizeof(BspNode)) ||
                FAIL_MEMORY(builder->error));
    ok = ok && divide(builder, &list, &bsp->nodes[bsp->node_count++], sides);
    free(list.items);
    for (int side = 0; side < 2; side++) {
        if (!ok || sides[side].count == 0) {
            free(sides[side].items);
            continue;
        }
        bsp->nodes[index].children[side] = (uint32_t)bsp->node_count;
        ok = build_node(builder, sides[side], depth + 1);
    }
    return ok;
}

bool bsp_build(Bsp *bsp, const Model *model, VtkshotError *error) {
    const size_t count = model_primitive_count(model);
    *bsp = (Bsp){0};
    if (count > BSP_MOST_PRIMITIVES)
        return FAIL(error,
                    "%zu triangles are over the BSP tree's limit of %d; use --visibility zbuffer",
                    count, BSP_MOST_PRIMITIVES);
    BspBuilder builder = {.bsp = bsp,
                          .model = model,
                          .alive = count,
                          .thickness = 1e-9 * vec3_length(bounds_size(model->bounds)) +
                                       1e-15 * vec3_length(bounds_centre(model->bounds)),
                          .error = error};
    const PieceList all = {memory_array(count, sizeof(BspPiece)), count, count};
    if (all.items == NULL)
        return FAIL_MEMORY(error);
    for (uint32_t i = 0; i < count; i++)
        all.items[i] = (BspPiece){i, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const bool ok = build_node(&builder, all, 0);
    bsp->pieces = builder.placed.items;
    bsp->piece_count = builder.placed.count;
    return ok;
}

void bsp_free(Bsp *bsp) {
    free(bsp->pieces);
    free(bsp->nodes);
}

/* The viewer is a point, with w = 1, or a direction, with w = 0. Returns the next rank. */
static uint32_t rank_node(const Bsp *bsp, const BspNode *node, Vec3 viewer, double w,
                          uint32_t *ranks, uint32_t rank) {
    const bool near_side = vec3_dot(vec3_step(viewer, node->point, -w), node->normal) > 0;
    if (node->children[!near_side] != 0)
        rank = rank_node(bsp, &bsp->nodes[node->children[!near_side]], viewer, w, ranks, rank);
    /* Within a plane the earlier triangle keeps a tie, and lines and points lie on top. */
    for (uint32_t i = 0; i < node->count; i++)
        ranks[node->first + (i < node->triangles ? node->triangles - 1 - i : i)] = rank++;
    if (node->children[near_side] != 0)
        rank = rank_node(bsp, &bsp->nodes[node->children[near_side]], viewer, w, ranks, rank);
    return rank;
}

void bsp_rank(const Bsp *bsp, const Camera *camera, uint32_t *ranks) {
    if (camera->projection != PROJECTION_PERSPECTIVE) {
        rank_node(bsp, bsp->nodes, camera_toward_viewer(camera, 0.5, 0.5), 0, ranks, 0);
        return;
    }
    const Vec3 on_lens =
        vec3_step(vec3_scale(camera->u, camera->shear_u), camera->v, camera->shear_v);
    rank_node(bsp, bsp->nodes, vec3_step(camera->eye, on_lens, camera->focus_distance), 1, ranks,
              0);
}
