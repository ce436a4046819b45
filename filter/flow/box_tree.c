#include "filter/flow/box_tree.h"

enum { CELLS_PER_TASK = 1 << 14, KEY_BITS = 16, DIGIT_BITS = 12 };

Bounds cell_bounds(const Mesh *mesh, Cell cell) {
    Bounds bounds = bounds_empty();
    uint32_t id = 0;
    if (cell.type != CELL_POLYHEDRON && mesh->points != NULL && mesh->added_count == 0) {
        for (uint32_t i = 0; i < cell.size; i++)
            bounds = bounds_add(bounds, vec3_at(mesh->points, cell.entries[i]));
        return bounds;
    }
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        bounds = bounds_add(bounds, mesh_point(mesh, id));
    return bounds;
}

typedef struct __attribute__((packed, aligned(4))) {
    uint64_t key;
    uint32_t cell;
} CurvePlace;

typedef struct {
    BoxTree *tree;
    const Mesh *mesh;
    CurvePlace *places;
} TreeJob;

static Vec3 in_tree(const BoxTree *tree, Vec3 place) {
    return vec3_scale(vec3_sub(place, tree->origin), tree->scale);
}

/* Puts two zeros before each of 16 bits. */
static uint64_t spread_bits(uint64_t bits) {
    bits = (bits | bits << 16) & 0xFF0000FF;
    bits = (bits | bits << 8) & 0xF00F00F00F;
    bits = (bits | bits << 4) & 0xC30C30C30C3;
    return (bits | bits << 2) & 0x249249249249;
}

/* Morton's order interleaves the bits of the three coordinates. */
static void place_on_curve(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TreeJob *job = context;
    for (size_t i = begin; i < end; i++) {
        uint32_t room[8];
        const uint32_t cell = job->tree->cells.items[i];
        const Vec3 centre = in_tree(
            job->tree, bounds_centre(cell_bounds(job->mesh, mesh_cell(job->mesh, cell, room))));
        job->places[i] = (CurvePlace){0, cell};
        for (int axis = 0; axis < 3; axis++)
            job->places[i].key |= spread_bits((uint64_t)(real_clamp(vec3_axis(centre, axis), 0, 1) *
                                                         ((1 << KEY_BITS) - 1)))
                                  << axis;
    }
}

/* A radix sort. Its even number of passes ends in the first half of the places. */
static void sort_places(CurvePlace *places, size_t count) {
    CurvePlace *from = places, *to = places + count;
    for (int shift = 0; shift < 3 * KEY_BITS; shift += DIGIT_BITS) {
        uint32_t starts[(1 << DIGIT_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(from[i].key >> shift) % (1 << DIGIT_BITS) + 1]++;
        for (size_t digit = 0; digit < 1 << DIGIT_BITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            to[starts[(from[i].key >> shift) % (1 << DIGIT_BITS)]++] = from[i];
        CurvePlace *sorted = to;
        to = from;
        from = sorted;
    }
}

/* In the tree's units: more than the rounding of floats, and than a solid's slack. */
#define LEAST_MARGIN 1e-6

static void measure_leaf(const TreeJob *job, size_t leaf) {
    const BoxTree *tree = job->tree;
    const size_t first = leaf * CELLS_PER_LEAF,
                 count = first < tree->cells.count
                             ? size_min(CELLS_PER_LEAF, tree->cells.count - first)
                             : 0;
    Bounds bounds = bounds_empty(), own[CELLS_PER_LEAF];
    double margin = LEAST_MARGIN;
    bool has_sheets = false;
    for (size_t i = 0; i < count; i++) {
        uint32_t room[8];
        const Cell cell = mesh_cell(job->mesh, tree->cells.items[first + i], room);
        own[i] = cell_bounds(job->mesh, cell);
        bounds = bounds_join(bounds, own[i]);
        has_sheets |= !cell_is_solid(cell.type);
        margin = cell_is_solid(cell.type)
                     ? margin
                     : real_max(margin, SHEET_THICKNESS * bounds_diagonal(own[i]) * tree->scale);
    }
    BoxNode *node = &tree->nodes[leaf / BRANCHES];
    for (int axis = 0; axis < 3; axis++) {
        const double origin = vec3_axis(tree->origin, axis);
        const double low = node->low[axis][leaf % BRANCHES] =
                         (float)((vec3_axis(bounds.low, axis) - origin) * tree->scale - margin),
                     high = node->high[axis][leaf % BRANCHES] =
                         (float)((vec3_axis(bounds.high, axis) - origin) * tree->scale + margin),
                     steps = UINT8_MAX / (high - low), slack = has_sheets ? INFINITY : LEAST_MARGIN;
        for (size_t i = 0; i < count; i++) {
            tree->boxes[first + i].low[axis] = (uint8_t)real_clamp(
                ((vec3_axis(own[i].low, axis) - origin) * tree->scale - slack - low) * steps, 0,
                UINT8_MAX);
            tree->boxes[first + i].high[axis] = (uint8_t)real_clamp(
                ((vec3_axis(own[i].high, axis) - origin) * tree->scale + slack - low) * steps + 1,
                0, UINT8_MAX);
        }
    }
}

static void measure_leaves(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    for (size_t leaf = begin; leaf < end; leaf++)
        measure_leaf(context, leaf);
}

/* Sets the levels' starts, and returns the number of nodes. */
static size_t plan_levels(BoxTree *tree) {
    size_t size = tree->cells.count / CELLS_PER_LEAF / BRANCHES + 1;
    for (; size > 1; size = (size + BRANCHES - 1) / BRANCHES, tree->top++)
        tree->level_starts[tree->top + 1] = tree->level_starts[tree->top] + size;
    return tree->level_starts[tree->top + 1] = tree->level_starts[tree->top] + 1;
}

static void measure_level(const BoxTree *tree, size_t level) {
    const size_t *starts = tree->level_starts + level;
    for (size_t i = 0; i < BRANCHES * (starts[1] - starts[0]); i++) {
        BoxNode *node = &tree->nodes[starts[0] + i / BRANCHES];
        for (int axis = 0; axis < 3; axis++) {
            float low = INFINITY, high = -INFINITY;
            for (size_t k = 0; starts[-1] + i < starts[0] && k < BRANCHES; k++) {
                const BoxNode *child = &tree->nodes[starts[-1] + i];
                low = child->low[axis][k] < low ? child->low[axis][k] : low;
                high = child->high[axis][k] > high ? child->high[axis][k] : high;
            }
            node->low[axis][i % BRANCHES] = low;
            node->high[axis][i % BRANCHES] = high;
        }
    }
}

bool box_tree_build(BoxTree *tree, const Mesh *mesh, Pool *pool) {
    *tree = (BoxTree){.origin = mesh->bounds.low,
                      .scale = 1 / real_max(bounds_diagonal(mesh->bounds), 1e-300)};
    const CellForm least = mesh_has_solids(mesh) ? FORM_SOLID : FORM_POLYGON;
    for (uint32_t i = 0, room[8]; i < mesh->cell_count; i++) {
        const Cell cell = mesh_cell(mesh, i, room);
        if (!mesh_hides(mesh, i) && cell.size >= 3 && cell_types[cell.type].form >= least)
            ids_add(&tree->cells, i);
    }
    const size_t count = tree->cells.count;
    TreeJob job = {tree, mesh, memory_array(2 * count, sizeof(CurvePlace))};
    bool ok = !tree->cells.failed && job.places != NULL;
    if (ok) {
        pool_for(pool, count, CELLS_PER_TASK, place_on_curve, &job);
        sort_places(job.places, count);
        for (size_t i = 0; i < count; i++)
            tree->cells.items[i] = job.places[i].cell;
    }
    free(job.places);
    tree->nodes = memory_array(plan_levels(tree), sizeof(BoxNode));
    tree->boxes = memory_array(count, sizeof(CellBox));
    ok = ok && tree->nodes != NULL && tree->boxes != NULL;
    pool_for(pool, ok ? BRANCHES * tree->level_starts[1] : 0, CELLS_PER_TASK, measure_leaves, &job);
    for (size_t level = 1; ok && level <= tree->top; level++)
        measure_level(tree, level);
    return ok;
}

void box_tree_free(BoxTree *tree) {
    ids_free(&tree->cells);
    free(tree->nodes);
    free(tree->boxes);
}

/* Floats that compare with other floats as the doubles would. */
typedef struct {
    float low[3], high[3];
} TreeQuery;

static float round_toward(double value, float direction) {
    const float near = (float)real_clamp(value, -1e30, 1e30);
    return (direction > 0 ? near < value : near > value) ? nextafterf(near, direction) : near;
}

/* A bit for each child whose box meets the query's. */
static unsigned children_met(const BoxNode *node, const TreeQuery *query) {
    static const unsigned bits[BRANCHES] = {1, 2, 4, 8, 16, 32, 64, 128};
    unsigned met = 0;
#pragma GCC unroll 1
    for (size_t i = 0; i < BRANCHES; i++) {
        int meets = 1;
        for (size_t axis = 0; axis < 3; axis++)
            meets &= (query->high[axis] >= node->low[axis][i]) &
                     (query->low[axis] <= node->high[axis][i]);
        met |= -(unsigned)meets & bits[i];
    }
    return met;
}

/* The same for the cells of a leaf. */
static unsigned cells_met(const BoxTree *tree, size_t leaf, const TreeQuery *query) {
    const BoxNode *node = &tree->nodes[leaf / BRANCHES];
    const size_t first = leaf * CELLS_PER_LEAF,
                 count = size_min(CELLS_PER_LEAF, tree->cells.count - first);
    unsigned missed = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const float low = node->low[axis][leaf % BRANCHES],
                    steps = UINT8_MAX / (node->high[axis][leaf % BRANCHES] - low),
                    from = (query->low[axis] - low) * steps - 0.5F,
                    to = (query->high[axis] - low) * steps + 0.5F;
        for (size_t i = 0; i < count; i++)
            missed |= (unsigned)((to < (float)tree->boxes[first + i].low[axis]) |
                                 (from > (float)tree->boxes[first + i].high[axis]))
                      << i;
    }
    return ~missed & ((1U << count) - 1);
}

bool box_tree_search(const BoxTree *tree, Vec3 place, double reach,
                     bool (*accepts)(void *context, uint32_t cell), void *context) {
    const Vec3 at = in_tree(tree, place);
    if (isnan(at.x + at.y + at.z))
        return false;
    TreeQuery query;
    for (int axis = 0; axis < 3; axis++) {
        query.low[axis] = round_toward(vec3_axis(at, axis) - reach * tree->scale, INFINITY);
        query.high[axis] = round_toward(vec3_axis(at, axis) + reach * tree->scale, -INFINITY);
    }
    unsigned waiting[MOST_TREE_LEVELS];
    size_t level = tree->top, node = 0;
    waiting[level] = children_met(&tree->nodes[tree->level_starts[level]], &query);
    while (level <= tree->top) {
        if (waiting[level] == 0) {
            level++, node /= BRANCHES;
            continue;
        }
        const size_t child = node * BRANCHES + (size_t)__builtin_ctz(waiting[level]);
        waiting[level] &= waiting[level] - 1;
        if (level > 0) {
            level--, node = child;
            waiting[level] = children_met(&tree->nodes[tree->level_starts[level] + node], &query);
            continue;
        }
        for (unsigned cells = cells_met(tree, child, &query); cells != 0; cells &= cells - 1)
            if (accepts(context,
                        tree->cells.items[child * CELLS_PER_LEAF + (size_t)__builtin_ctz(cells)]))
                return true;
    }
    return false;
}
