/* The state of one model in one frame, shared by the stages of the rasterizer. Private to
 * rasterizer/.
 *
 * From here on, x and y count samples, which lie on the integer points. */
#ifndef RASTERIZER_DRAW_CALL_H
#define RASTERIZER_DRAW_CALL_H

#include "camera/camera.h"
#include "rasterizer/box.h"
#include "rasterizer/model.h"

/* The slack in the course's ceil441 and floor441. */
#define COURSE_SLACK 0.00001

/* The side planes of the clip volume lie this many samples from the origin. Nearer triangles are
 * cut to the image by their loop bounds, which changes none of their numbers. Out here a double
 * still resolves 2^-28 of a sample, far below the slack. */
#define GUARD_BAND 0x1p24

/* With centre sampling, vertices snap to 2^-34 of a sample by adding and subtracting this. That is
 * above the transform's rounding, so an edge that should pass through a sample does so exactly and
 * the fill rule decides it. It is too fine to tilt a triangle out of its plane by SAME_DEPTH. */
#define SNAP_OFFSET 0x1.8p18

typedef struct {
    double x, y, z;
    double q; /* 1 / w */
} ScreenVertex;

/* What is interpolated at each sample, one plane for each number, in this order. */
typedef struct {
    PaintKind paint;
    int light;        /* planes: none, a shading value, or the three of a normal */
    bool perspective; /* paint and light are stored times q, and then q */
    bool edges;       /* three planes: the distance to each of the cell's edges */
    bool depth;       /* the pseudo-depth, where the key is something else */
} AttributeLayout;

enum { MOST_PLANES = 12 };

ALWAYS_INLINE int layout_light(AttributeLayout layout) {
    return paint_width(layout.paint);
}

ALWAYS_INLINE int layout_q(AttributeLayout layout) {
    return layout_light(layout) + layout.light;
}

ALWAYS_INLINE int layout_edges(AttributeLayout layout) {
    return layout_q(layout) + layout.perspective;
}

/* A texture has one more plane: the texels under a sample, at w = 1. */
ALWAYS_INLINE int layout_footprint(AttributeLayout layout) {
    return layout_edges(layout) + 3 * layout.edges;
}

ALWAYS_INLINE int layout_depth(AttributeLayout layout) {
    return layout_footprint(layout) + (layout.paint == PAINT_TEXTURE);
}

ALWAYS_INLINE int layout_planes(AttributeLayout layout) {
    return layout_depth(layout) + layout.depth;
}

ALWAYS_INLINE bool layout_equals(AttributeLayout a, AttributeLayout b) {
    return a.paint == b.paint && a.light == b.light && a.perspective == b.perspective &&
           a.edges == b.edges && a.depth == b.depth;
}

/* The commonest layouts. The kernels have a copy for each, with the choices made and the loops over
 * the planes unrolled. */
#define LAYOUT_COURSE_UNLIT ((AttributeLayout){.paint = PAINT_COLORS})
#define LAYOUT_COURSE_LIT ((AttributeLayout){.paint = PAINT_COLORS, .light = 1})
#define LAYOUT_MAPPED ((AttributeLayout){.paint = PAINT_SCALARS, .light = 3, .perspective = true})
#define LAYOUT_SOLID ((AttributeLayout){.paint = PAINT_SOLID, .light = 3, .perspective = true})

/* How a surface that faces away from the light is lit. */
typedef enum {
    SIDES_ONE,      /* not at all */
    SIDES_ABSOLUTE, /* by |L.N|: the course's way, and the same as the next for a headlight */
    SIDES_FACING    /* by the normal of the side that is seen */
} Sides;

/* The kernels draw `items`: the model's primitives, or the pieces of its BSP tree. At each sample
 * the larger key wins. The key is the depth, or else the item's rank in the drawing order, so one
 * test serves the z-buffer, the painter's sort, the BSP tree and plain file order. */
typedef struct {
    Model model;
    Style style;
    Camera camera;
    const struct Kernels *kernels;
    AttributeLayout layout;
    Mat4 transform; /* from world space to homogeneous samples */
    int width, height;
    size_t items;
    size_t plain_items; /* this many, from the first, need only their three vertices projected */
    size_t plain_lines; /* this many, after the triangles, need only their two */
    size_t first_plain_point; /* the items from here on are discs that need only their centres
                                projected */
    int edge_reach; /* how many samples the lines of edges can lie outside a triangle's box */
    bool centered, ranked, translucent, clips_near, clips_far;
    bool is_inspected; /* by a trace, which lists hidden fragments too */
    Sides sides;
    Vec3 light;
    Vec3 viewer, viewer_right,
        viewer_up;    /* toward the eye from sample (0, 0), and its change per sample */
    double line_bias; /* times q, this is the pseudo-depth of one sample's width */
    ScreenVertex *vertices;
    Box *boxes;
    double *shades;               /* for each normal; with SIDES_FACING, then for each reversed */
    const uint32_t *ranks;        /* for the items of all models; NULL for file order */
    size_t items_before;          /* those of the earlier models, which come first in file order */
    double tie_offset, tie_slope; /* see key_wins_over */
} DrawCall;

ALWAYS_INLINE double call_rank(const DrawCall *call, size_t item) {
    if (call->ranks == NULL)
        return (double)(int64_t)(call->items_before + item);
    return call->ranks[call->model.order_index ? call->model.order_index[item] : item];
}

ALWAYS_INLINE double call_snap(const DrawCall *call, double place) {
    return call->centered ? (place + SNAP_OFFSET) - SNAP_OFFSET : place;
}

ALWAYS_INLINE ScreenVertex call_project(const DrawCall *call, const double clip[4]) {
    return (ScreenVertex){call_snap(call, clip[0] / clip[3]), call_snap(call, clip[1] / clip[3]),
                          clip[2] / clip[3], 1 / clip[3]};
}

/* Rounding is monotonic, so the box of a triangle is the union of its vertices' boxes. With centre
 * sampling, a sample exactly on the right-hand side is outside. */
ALWAYS_INLINE Box call_box(const DrawCall *call, double x, double y) {
    const double slack = call->centered ? 0 : COURSE_SLACK;
    return (Box){(int32_t)ceil(x - slack), (int32_t)ceil(y - slack),
                 -(int32_t)(call->centered ? ceil(x) - 1 : floor(x + slack)),
                 -(int32_t)floor(y + slack)};
}

/* `area` is positive for a triangle that runs counter-clockwise on the screen. */
ALWAYS_INLINE bool call_culls(const DrawCall *call, double area) {
    const bool front = (area > 0) != call->model.mirrored;
    return call->style.cull == (front ? CULL_FRONT : CULL_BACK);
}

ALWAYS_INLINE double screen_area(const ScreenVertex *a, const ScreenVertex *b,
                                 const ScreenVertex *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

/* False if the item has to go through primitive_polygons instead. */
ALWAYS_INLINE bool call_plain_box(const DrawCall *call, size_t item, Box *box) {
    if (item >= call->plain_items)
        return false;
    const uint32_t *ids = call->model.vertices[TRIANGLES] + 3 * item;
    *box = box_union(box_union(call->boxes[ids[0]], call->boxes[ids[1]]), call->boxes[ids[2]]);
    return !box_needs_clipping(*box);
}

ALWAYS_INLINE const uint32_t *call_line_ends(const DrawCall *call, size_t item) {
    return call->model.vertices[LINES] + 2 * (item - call->model.counts[TRIANGLES]);
}

/* The item is a line with no need of primitive_polygons. */
ALWAYS_INLINE bool call_is_plain_line(const DrawCall *call, size_t item) {
    if (item - call->model.counts[TRIANGLES] >= call->plain_lines)
        return false;
    const uint32_t *ids = call_line_ends(call, item);
    return !box_needs_clipping(box_union(call->boxes[ids[0]], call->boxes[ids[1]]));
}

/* A line's corner lies half its width along it and as far across. */
ALWAYS_INLINE Box call_line_box(const DrawCall *call, const ScreenVertex *from,
                                const ScreenVertex *to) {
    const double reach =
        real_min(0.7072 * call->style.line_width * call->style.supersample + 0.001, GUARD_BAND);
    return box_of(
        (int)ceil(real_min(from->x, to->x) - reach), (int)ceil(real_min(from->y, to->y) - reach),
        (int)floor(real_max(from->x, to->x) + reach), (int)floor(real_max(from->y, to->y) + reach));
}

ALWAYS_INLINE void call_corners(const DrawCall *call, size_t item, const ScreenVertex *corners[3]) {
    for (size_t i = 0; i < 3; i++)
        corners[i] = &call->vertices[call->model.vertices[TRIANGLES][3 * item + i]];
}

/* Fetching all the boxes of a chunk first lets their cache misses overlap. */
ALWAYS_INLINE void call_fetch_boxes(const DrawCall *call, const uint32_t *items, size_t count,
                                    Box *boxes) {
    for (size_t i = 0; i < count; i++) {
        if (!call_plain_box(call, items[i], &boxes[i])) {
            boxes[i] = BOX_NEEDS_CLIPPING;
            continue;
        }
        for (size_t k = 0; k < 3; k++)
            __builtin_prefetch(
                &call->vertices[call->model.vertices[TRIANGLES][3 * (size_t)items[i] + k]]);
    }
}

ALWAYS_INLINE double call_edge_half_width(const DrawCall *call) {
    return call->style.edge_width * call->style.supersample / 2;
}

#endif
