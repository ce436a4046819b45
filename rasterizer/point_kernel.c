/* Draws plain points. In a cloud most are hidden, and those are dismissed before their colours are
 * fetched. */
#include "base/memory.h"
#include "rasterizer/disc.h"
#include "rasterizer/kernels.h"
#include "rasterizer/occlusion.h"
#include "rasterizer/points.h"

typedef struct {
    ScreenVertex at;
    Box box;
    uint32_t item;
} ShownPoint;

/* Lists the points that may show, and starts fetching their paint. */
static size_t find_shown(const DrawCall *call, const Tile *tile, const uint32_t *items,
                         size_t count, ShownPoint *shown) {
    const Model *model = &call->model;
    const bool can_hide = !call->ranked && !call->translucent;
    uint32_t ids[BIN_CHUNK];
    for (size_t i = 0; i < count; i++)
        ids[i] = model->vertices[POINTS][items[i] - call->first_plain_point];
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(model->positions + 3 * (size_t)ids[i]);
        __builtin_prefetch(model->positions + 3 * (size_t)ids[i] + 2);
    }
    size_t used = 0;
    for (size_t first = 0; first < count; first += LANES) {
        const size_t lanes = size_min(LANES, count - first);
        const ScreenPoints points = project_points(call, ids + first, lanes);
        const Squares squares = squares_about(&points, real_max(points_radius(call), 0.5));
        for (size_t lane = 0; lane < lanes; lane++) {
            const double q = LANE(points.q, lane), z = LANE(points.z, lane);
            const Box box = box_intersection(squares_box(&squares, lane), tile->box);
            shown[used] = (ShownPoint){
                {LANE(points.x, lane), LANE(points.y, lane), z, q}, box, items[first + lane]};
            used +=
                !box_is_empty(box) && !(can_hide && is_all_nearer(tile, box, z + 8 * SAME_DEPTH));
        }
    }
    for (size_t i = 0; i < used && model->paint.kind != PAINT_SOLID; i++) {
        const uint32_t *id = model->vertices[POINTS] + (shown[i].item - call->first_plain_point);
        const size_t width =
            model->paint.kind == PAINT_LABELS ? 1 : (size_t)paint_width(model->paint.kind);
        __builtin_prefetch(model->paint.values +
                           width * paint_index(&model->paint, id, 0, shown[i].item));
    }
    return used;
}

void KERNEL(scan_points)(const DrawCall *call, Tile *tile, const uint32_t *items, size_t count) {
    ShownPoint shown[BIN_CHUNK];
    const size_t used = find_shown(call, tile, items, count, shown);
    ScreenPolygon disc;
    disc.radius = points_radius(call);
    disc.sphere_radius = 0;
    for (const ShownPoint *point = shown; point < shown + used; point++) {
        disc.corners[0].at = point->at;
        primitive_point_values(call, point->item, &disc.corners[0]);
        tile->touched = box_union(tile->touched, point->box);
        KERNEL(draw_disc)
        (call, tile, &disc, call->ranked ? call_rank(call, point->item) : point->at.z, point->box);
    }
}
