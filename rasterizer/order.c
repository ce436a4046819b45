#include "rasterizer/order.h"

#include "base/memory.h"
#include "rasterizer/painter.h"

#include <string.h>

/* A primitive of the merged model: whose it is, and its number there. */
typedef struct {
    uint32_t model, primitive;
} PrimitiveOwner;

static void append_primitives(const Model *model, uint32_t number, PrimitiveKind kind,
                              size_t first_vertex, uint32_t **vertices, PrimitiveOwner **owners) {
    size_t before = 0;
    for (PrimitiveKind earlier = TRIANGLES; earlier < kind; earlier++)
        before += model->counts[earlier];
    for (size_t i = 0; i < model->counts[kind] * primitive_corners(kind); i++)
        *(*vertices)++ = (uint32_t)first_vertex + model->vertices[kind][i];
    for (size_t i = 0; i < model->counts[kind]; i++)
        *(*owners)++ = (PrimitiveOwner){number, (uint32_t)(before + i)};
}

/* Within one plane of the tree the earlier triangle shows, so there the later model's come first.
 */
static void merge_models(DrawingOrder *order, const StyledModel *models, size_t count,
                         PrimitiveOwner *owners) {
    Model *merged = &order->merged;
    uint32_t *next = order->vertices;
    for (size_t i = 0, used = 0; i < count; used += models[i++].model.vertex_count)
        if (models[i].model.vertex_count > 0)
            memcpy(order->positions + 3 * used, models[i].model.positions,
                   models[i].model.vertex_count * 3 * sizeof(double));
    merged->positions = order->positions;
    for (PrimitiveKind kind = TRIANGLES; kind < PRIMITIVE_KINDS; kind++) {
        const bool backward = kind == TRIANGLES && order->visibility == VISIBILITY_BSP;
        merged->vertices[kind] = next;
        for (size_t i = 0, passed = 0; i < count; i++) {
            const size_t number = backward ? count - 1 - i : i;
            const Model *model = &models[number].model;
            append_primitives(model, (uint32_t)number, kind,
                              backward ? merged->vertex_count - passed - model->vertex_count
                                       : passed,
                              &next, &owners);
            passed += model->vertex_count;
        }
    }
}

/* Deals the items out to the models, each of which keeps its own in their order. */
static bool share_items(DrawingOrder *order, StyledModel *models, size_t count,
                        const PrimitiveOwner *owners) {
    const BspPiece *pieces = order->tree.pieces;
    order->indices = memory_array(order->item_count, sizeof *order->indices);
    order->pieces = memory_array(order->tree.piece_count, sizeof *order->pieces);
    order->shares = memory_zeroed(count, sizeof *order->shares);
    if (order->indices == NULL || order->pieces == NULL || order->shares == NULL)
        return false;
    for (size_t number = 0, used = 0; number < count; number++) {
        const size_t first = used;
        for (size_t item = 0; item < order->item_count; item++) {
            const PrimitiveOwner owner = owners[pieces ? pieces[item].primitive : item];
            if (owner.model != number)
                continue;
            if (pieces != NULL) {
                order->pieces[used] = pieces[item];
                order->pieces[used].primitive = owner.primitive;
            }
            order->indices[used++] = (uint32_t)item;
        }
        order->shares[number] =
            (Bsp){.pieces = order->pieces + (pieces ? first : 0), .piece_count = used - first};
        models[number].model.bsp = pieces ? &order->shares[number] : NULL;
        models[number].model.order_index = order->indices + first;
    }
    return true;
}

static bool build_tree(DrawingOrder *order, VtkshotError *error) {
    const bool needs_tree = order->visibility == VISIBILITY_BSP;
    if (needs_tree && !bsp_build(&order->tree, &order->merged, error))
        return false;
    order->item_count =
        needs_tree ? order->tree.piece_count : model_primitive_count(&order->merged);
    return true;
}

static bool build_for_several(DrawingOrder *order, StyledModel *models, size_t count,
                              VtkshotError *error) {
    Model *merged = &order->merged;
    merged->bounds = bounds_empty();
    for (const StyledModel *each = models; each < models + count; each++) {
        merged->vertex_count += each->model.vertex_count;
        merged->bounds = bounds_join(merged->bounds, each->model.bounds);
        for (PrimitiveKind kind = TRIANGLES; kind < PRIMITIVE_KINDS; kind++)
            merged->counts[kind] += each->model.counts[kind];
    }
    const size_t primitives = model_primitive_count(merged);
    if (size_max(primitives, merged->vertex_count) > INT32_MAX)
        return FAIL(error, "the layers have too many triangles to sort; use --visibility zbuffer");
    order->positions = memory_array(merged->vertex_count, 3 * sizeof(double));
    order->vertices = memory_array(primitives, 3 * sizeof(uint32_t));
    PrimitiveOwner *owners = memory_zeroed(primitives, sizeof *owners);
    bool ok = (order->positions && order->vertices && owners) || FAIL_MEMORY(error);
    if (ok)
        merge_models(order, models, count, owners);
    ok = ok && build_tree(order, error) &&
         (share_items(order, models, count, owners) || FAIL_MEMORY(error));
    free(owners);
    return ok;
}

bool order_build(DrawingOrder *order, StyledModel *models, size_t count, VtkshotError *error) {
    *order = (DrawingOrder){.visibility = models->style.visibility};
    if (!order_is_sorted(order))
        return true;
    if (count > 1)
        return build_for_several(order, models, count, error);
    order->merged = models->model;
    models->model.bsp = order->visibility == VISIBILITY_BSP ? &order->tree : NULL;
    return build_tree(order, error);
}

void order_free(DrawingOrder *order) {
    bsp_free(&order->tree);
    free(order->positions);
    free(order->vertices);
    free(order->indices);
    free(order->shares);
    free(order->pieces);
}

bool order_rank(const DrawingOrder *order, const Camera *camera, uint32_t *ranks) {
    if (order->visibility == VISIBILITY_BSP)
        bsp_rank(&order->tree, camera, ranks);
    return order->visibility != VISIBILITY_PAINTER || painter_rank(&order->merged, camera, ranks);
}
