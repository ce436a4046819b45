#include "filter/surface/ears.h"

#include "base/memory.h"

typedef struct {
    double x, y; /* in the polygon's plane, where it runs counter-clockwise */
    uint32_t id;
    uint32_t before, after; /* on what remains of the outline */
    uint32_t leaf;          /* its leaf in the tree; 0 for a convex corner */
    bool side_is_original;  /* the side to `after` */
    bool clipped;
} OutlineCorner;

typedef struct {
    double left, right, bottom, top; /* of the corners below it that are not clipped */
} TreeBox;

/* A corner that is not convex, while it is being given its place in the tree. */
typedef struct {
    double at[2];
    uint32_t corner;
} Reflex;

/* Only a corner that is not convex can spoil an ear. Those are the leaves of a k-d tree, in which
 * node k has the children 2k and 2k + 1. Only the neighbours of a clipped ear are tested again, so
 * a large polygon takes close to linear time. */
typedef struct {
    OutlineCorner *corners;
    uint32_t *queue;
    TreeBox *nodes;
    Reflex *reflexes;
    uint32_t size, remaining;
    size_t queued, first_leaf;
} Outline;

static double turn(const OutlineCorner *a, const OutlineCorner *b, const OutlineCorner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const Outline *outline, uint32_t index) {
    const OutlineCorner *corner = &outline->corners[index];
    return turn(&outline->corners[corner->before], corner, &outline->corners[corner->after]);
}

static bool is_same_place(const OutlineCorner *a, const OutlineCorner *b) {
    return a->x == b->x && a->y == b->y;
}

static const TreeBox empty_node = {INFINITY, -INFINITY, INFINITY, -INFINITY};

static TreeBox node_join(TreeBox a, TreeBox b) {
    return (TreeBox){real_min(a.left, b.left), real_max(a.right, b.right),
                     real_min(a.bottom, b.bottom), real_max(a.top, b.top)};
}

static TreeBox node_of(const OutlineCorner *corner) {
    return (TreeBox){corner->x, corner->x, corner->y, corner->y};
}

/* Whether any of the box is on the line from a to b or to its left. */
static bool reaches_left(const OutlineCorner *a, const OutlineCorner *b, const TreeBox *box) {
    const OutlineCorner farthest = {.x = b->y > a->y ? box->left : box->right,
                                    .y = b->x > a->x ? box->top : box->bottom};
    return turn(a, b, &farthest) >= 0;
}

static bool is_spoiled(const Outline *outline, const OutlineCorner *a, const OutlineCorner *b,
                       const OutlineCorner *c) {
    const TreeBox ear = node_join(node_join(node_of(a), node_of(b)), node_of(c));
    size_t stack[64] = {1};
    for (int depth = 1; depth > 0;) {
        const size_t index = stack[--depth];
        const TreeBox *box = &outline->nodes[index];
        if (box->left > ear.right || box->right < ear.left || box->bottom > ear.top ||
            box->top < ear.bottom || !reaches_left(c, a, box) || !reaches_left(a, b, box) ||
            !reaches_left(b, c, box))
            continue;
        const OutlineCorner p = {.x = box->left, .y = box->bottom};
        if (index < outline->first_leaf) {
            stack[depth++] = 2 * index;
            stack[depth++] = 2 * index + 1;
        } else if (!is_same_place(&p, a) && !is_same_place(&p, b) && !is_same_place(&p, c)) {
            return true;
        }
    }
    return false;
}

static bool is_ear(const Outline *outline, uint32_t index) {
    const OutlineCorner *b = &outline->corners[index];
    const OutlineCorner *a = &outline->corners[b->before], *c = &outline->corners[b->after];
    return is_same_place(a, b) || is_same_place(b, c) ||
           (turn(a, b, c) > 0 && !is_spoiled(outline, a, b, c));
}

static void remove_leaf(Outline *outline, size_t leaf) {
    TreeBox *nodes = outline->nodes;
    nodes[leaf] = empty_node;
    for (size_t index = leaf / 2; index > 0; index /= 2)
        nodes[index] = node_join(nodes[2 * index], nodes[2 * index + 1]);
}

static void clip(SurfaceBuilder *builder, Outline *outline, uint32_t index) {
    OutlineCorner *b = &outline->corners[index];
    OutlineCorner *a = &outline->corners[b->before], *c = &outline->corners[b->after];
    const bool closes = outline->remaining == 3 && c->side_is_original;
    builder_triangle(builder, a->id, b->id, c->id,
                     (a->side_is_original ? EDGE_01 : 0U) | (b->side_is_original ? EDGE_12 : 0U) |
                         (closes ? EDGE_20 : 0U));
    a->after = b->after;
    a->side_is_original = false;
    c->before = b->before;
    b->clipped = true;
    remove_leaf(outline, b->leaf);
    outline->remaining--;
    outline->queue[outline->queued++] = b->before;
    outline->queue[outline->queued++] = b->after;
}

/* Hoare's selection: puts the item of this rank in its place, with no larger one before it. */
static void select_rank(Reflex *items, ptrdiff_t count, ptrdiff_t rank, int axis) {
    uint32_t seed = 1;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        seed = seed * 1664525 + 1013904223;
        const double pivot =
            items[low + (ptrdiff_t)((uint64_t)seed * (uint64_t)(high - low) >> 32)].at[axis];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (items[i].at[axis] < pivot)
                i++;
            while (items[j].at[axis] > pivot)
                j--;
            if (i <= j) {
                const Reflex moved = items[i];
                items[i++] = items[j];
                items[j--] = moved;
            }
        }
        high = rank <= j ? j : high;
        low = rank > j ? (rank >= i ? i : high) : low;
    }
}

/* Fills node `index` and all below it, halving the items across the longer side of their box. */
static void plant(Outline *outline, size_t index, Reflex *items, size_t count) {
    TreeBox box = empty_node;
    for (size_t i = 0; i < count; i++)
        box = node_join(box,
                        (TreeBox){items[i].at[0], items[i].at[0], items[i].at[1], items[i].at[1]});
    outline->nodes[index] = box;
    if (index >= outline->first_leaf) {
        if (count > 0)
            outline->corners[items->corner].leaf = (uint32_t)index;
        return;
    }
    const size_t half = count / 2;
    select_rank(items, (ptrdiff_t)count, (ptrdiff_t)half,
                box.top - box.bottom > box.right - box.left);
    plant(outline, 2 * index, items, half);
    plant(outline, 2 * index + 1, items + half, count - half);
}

static void plant_tree(Outline *outline) {
    size_t count = 0;
    for (uint32_t i = 0; i < outline->size; i++)
        if (!(turn_at(outline, i) > 0))
            outline->reflexes[count++] =
                (Reflex){{outline->corners[i].x, outline->corners[i].y}, i};
    for (outline->first_leaf = 1; outline->first_leaf < count;)
        outline->first_leaf *= 2;
    plant(outline, 1, outline->reflexes, count);
}

static void clip_ears(SurfaceBuilder *builder, Outline *outline) {
    plant_tree(outline);
    for (uint32_t i = 0; i < outline->size; i++)
        outline->queue[outline->queued++] = i;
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
static void flatten(const SurfaceBuilder *builder, const uint32_t *ids, Vec3 normal,
                    Outline *outline) {
    int axis = fabs(normal.y) > fabs(normal.x);
    axis = fabs(normal.z) > fabs(vec3_axis(normal, axis)) ? 2 : axis;
    const double mirror = vec3_axis(normal, axis) < 0 ? -1 : 1;
    for (uint32_t i = 0; i < outline->size; i++) {
        const Vec3 point = mesh_point(builder->mesh, ids[i]);
        const Vec3 flat = {mirror * vec3_axis(point, (axis + 1) % 3),
                           vec3_axis(point, (axis + 2) % 3), 0};
        outline->corners[i] = (OutlineCorner){.x = flat.x,
                                              .y = flat.y,
                                              .id = ids[i],
                                              .before = (i > 0 ? i : outline->size) - 1,
                                              .after = (i + 1) % outline->size,
                                              .side_is_original = true};
    }
}

void builder_concave(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size, Vec3 normal) {
    Outline outline = {.corners = memory_array(size, sizeof(OutlineCorner)),
                       .nodes = memory_array(size, 4 * sizeof(TreeBox)),
                       .reflexes = memory_array(size, sizeof(Reflex)),
                       .queue = memory_array(size, 3 * sizeof(uint32_t)),
                       .size = size,
                       .remaining = size};
    if (outline.corners && outline.nodes && outline.reflexes && outline.queue) {
        flatten(builder, ids, normal, &outline);
        clip_ears(builder, &outline);
    } else {
        builder->failed = true;
    }
    free(outline.corners);
    free(outline.nodes);
    free(outline.reflexes);
    free(outline.queue);
}
