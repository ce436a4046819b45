/* Triangulates a concave polygon by clipping ears. */
#include "base/memory.h"
#include "reader/builder.h"

#define NO_CORNER UINT32_MAX

typedef struct {
    double x, y; /* in the polygon's plane, where it runs counter-clockwise */
    uint32_t id;
    uint32_t before, after; /* on what remains of the outline */
    uint32_t next_in_bucket;
    bool side_is_original; /* the side to `after` */
    bool clipped;
} Corner;

/* Only a reflex corner can spoil an ear. They are bucketed on a grid, and only the neighbours of
 * a clipped ear are tested again, so that a large polygon takes close to linear time. */
typedef struct {
    Corner *corners;
    uint32_t *buckets, *queue;
    uint32_t size, remaining, grid;
    size_t queued;
    Bounds bounds;
} Outline;

static double turn(const Corner *a, const Corner *b, const Corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const Outline *outline, uint32_t index) {
    const Corner *corner = &outline->corners[index];
    return turn(&outline->corners[corner->before], corner, &outline->corners[corner->after]);
}

static uint32_t bucket_along(const Outline *outline, int axis, double value) {
    const double share = (value - vec3_axis(outline->bounds.low, axis)) /
                         vec3_axis(bounds_size(outline->bounds), axis);
    return (uint32_t)real_clamp(share * outline->grid, 0, outline->grid - 1);
}

static bool is_same_place(const Corner *a, const Corner *b) {
    return a->x == b->x && a->y == b->y;
}

static bool bucket_spoils(const Outline *outline, uint32_t bucket, const Corner *b) {
    const Corner *a = &outline->corners[b->before], *c = &outline->corners[b->after];
    for (uint32_t i = outline->buckets[bucket]; i != NO_CORNER;
         i = outline->corners[i].next_in_bucket) {
        const Corner *p = &outline->corners[i];
        if (!p->clipped && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 &&
            !is_same_place(p, a) && !is_same_place(p, b) && !is_same_place(p, c))
            return true;
    }
    return false;
}

static bool is_ear(const Outline *outline, uint32_t index) {
    const Corner *b = &outline->corners[index];
    const Corner *a = &outline->corners[b->before], *c = &outline->corners[b->after];
    if (is_same_place(a, b) || is_same_place(b, c))
        return true;
    if (!(turn(a, b, c) > 0))
        return false;
    const uint32_t left = bucket_along(outline, 0, real_min(a->x, real_min(b->x, c->x)));
    const uint32_t right = bucket_along(outline, 0, real_max(a->x, real_max(b->x, c->x)));
    const uint32_t bottom = bucket_along(outline, 1, real_min(a->y, real_min(b->y, c->y)));
    const uint32_t top = bucket_along(outline, 1, real_max(a->y, real_max(b->y, c->y)));
    for (uint32_t row = bottom; row <= top; row++)
        for (uint32_t column = left; column <= right; column++)
            if (bucket_spoils(outline, row * outline->grid + column, b))
                return false;
    return true;
}

static void clip(Builder *builder, Outline *outline, uint32_t index) {
    Corner *b = &outline->corners[index];
    Corner *a = &outline->corners[b->before], *c = &outline->corners[b->after];
    const bool closes = outline->remaining == 3 && c->side_is_original;
    builder_triangle(builder, a->id, b->id, c->id,
                     (a->side_is_original ? EDGE_01 : 0U) | (b->side_is_original ? EDGE_12 : 0U) |
                         (closes ? EDGE_20 : 0U));
    a->after = b->after;
    a->side_is_original = false;
    c->before = b->before;
    b->clipped = true;
    outline->remaining--;
    outline->queue[outline->queued++] = b->before;
    outline->queue[outline->queued++] = b->after;
}

static void clip_ears(Builder *builder, Outline *outline) {
    for (size_t i = 0; i < (size_t)outline->grid * outline->grid; i++)
        outline->buckets[i] = NO_CORNER;
    for (uint32_t i = 0; i < outline->size; i++) {
        Corner *corner = &outline->corners[i];
        outline->queue[outline->queued++] = i;
        if (turn_at(outline, i) > 0)
            continue;
        uint32_t *bucket = &outline->buckets[bucket_along(outline, 1, corner->y) * outline->grid +
                                             bucket_along(outline, 0, corner->x)];
        corner->next_in_bucket = *bucket;
        *bucket = i;
    }
    for (size_t next = 0; outline->remaining >= 3;) {
        /* An outline that crosses itself can run out of ears. Any corner then has to do. */
        if (next == outline->queued) {
            clip(builder, outline, outline->queue[next - 1]);
            continue;
        }
        const uint32_t index = outline->queue[next++];
        if (!outline->corners[index].clipped && is_ear(outline, index))
            clip(builder, outline, index);
    }
}

/* Drops the axis along which the normal is longest, which keeps the coordinates exact. */
static void flatten(const Builder *builder, const uint32_t *ids, Vec3 normal, Outline *outline) {
    int axis = fabs(normal.y) > fabs(normal.x);
    axis = fabs(normal.z) > fabs(vec3_axis(normal, axis)) ? 2 : axis;
    const double mirror = vec3_axis(normal, axis) < 0 ? -1 : 1;
    for (uint32_t i = 0; i < outline->size; i++) {
        const Vec3 point = dataset_point(builder->dataset, ids[i]);
        const Vec3 flat = {mirror * vec3_axis(point, (axis + 1) % 3),
                           vec3_axis(point, (axis + 2) % 3), 0};
        outline->corners[i] = (Corner){.x = flat.x,
                                       .y = flat.y,
                                       .id = ids[i],
                                       .before = (i > 0 ? i : outline->size) - 1,
                                       .after = (i + 1) % outline->size,
                                       .side_is_original = true};
        outline->bounds = bounds_add(outline->bounds, flat);
    }
}

void builder_concave(Builder *builder, const uint32_t *ids, uint32_t size, Vec3 normal) {
    const uint32_t grid = (uint32_t)sqrt(size);
    Outline outline = {.corners = memory_array(size, sizeof(Corner)),
                       .buckets = memory_array((size_t)grid * grid, sizeof(uint32_t)),
                       .queue = memory_array(size, 3 * sizeof(uint32_t)),
                       .size = size,
                       .remaining = size,
                       .grid = grid,
                       .bounds = bounds_empty()};
    if (outline.corners && outline.buckets && outline.queue) {
        flatten(builder, ids, normal, &outline);
        clip_ears(builder, &outline);
    } else {
        builder->failed = true;
    }
    free(outline.corners);
    free(outline.buckets);
    free(outline.queue);
}
