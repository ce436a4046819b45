#include "filter/flow/box_tree.h"

enum { CELLS_PER_TASK = 1 << 14, KEY_BITS = 16, DIGIT_BITS = 12 };

Bounds cell_bounds(const Mesh *mesh, Cell cell) {
    Bounds bounds = bounds_empty();
    uint32_t id = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        bounds = bounds_add(bounds, mesh_point(mesh, id));
    return bounds;
}

typedef struct {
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

static void measure_leaves(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TreeJob *job = context;
    BoxTree *tree = job->tree;
    for (size_t leaf = begin; leaf < end; leaf++) {
        Bounds bounds = bounds_empty();
        double margin = 1e-6;
        for (size_t i = leaf * CELLS_PER_LEAF;
             i < size_min((leaf + 1) * CELLS_PER_LEAF, tree->cells.count); i++) {
            uint32_t room[8];
            const Cell cell =
                mesh_cell(job->mesh, tree->cells.items[i] = job->places[i].cell, room);
            const Bounds own = cell_bounds(job->mesh, cell);
            bounds = bounds_join(bounds, own);
            margin = cell_is_solid(cell.type)
                         ? margin
                         : real_max(margin, SHEET_THICKNESS * bounds_diagonal(own) * tree->scale);
        }
        for (int axis = 0; axis < 3; axis++) {
            tree->boxes[tree->leaves + leaf].low[axis] =
                (float)(vec3_axis(in_tree(tree, bounds.low), axis) - margin);
            tree->boxes[tree->leaves + leaf].high[axis] =
                (float)(vec3_axis(in_tree(tree, bounds.high), axis) + margin);
        }
    }
}

bool box_tree_build(BoxTree *tree, const Mesh *mesh, Pool *pool) {
    *tree = (BoxTree){.origin = mesh->bounds.low,
                      .scale = 1 / real_max(bounds_diagonal(mesh->bounds), 1e-300),
                      .leaves = 1};
    const CellForm least = mesh_has_solids(mesh) ? FORM_SOLID : FORM_POLYGON;
    for (uint32_t i = 0, room[8]; i < mesh->cell_count; i++) {
        const Cell cell = mesh_cell(mesh, i, room);
        if (!mesh_hides(mesh, i) && cell.size >= 3 && cell_types[cell.type].form >= least)
            ids_add(&tree->cells, i);
    }
    const size_t count = tree->cells.count;
    while (tree->leaves * CELLS_PER_LEAF < count)
        tree->leaves *= 2;
    TreeJob job = {tree, mesh, memory_array(2 * count, sizeof(CurvePlace))};
    tree->boxes = memory_array(2 * tree->leaves, sizeof(CellBox));
    const bool ok = !tree->cells.failed && job.places != NULL && tree->boxes != NULL;
    if (ok) {
        pool_for(pool, count, CELLS_PER_TASK, place_on_curve, &job);
        sort_places(job.places, count);
        pool_for(pool, tree->leaves, CELLS_PER_TASK, measure_leaves, &job);
    }
    for (size_t node = tree->leaves - 1; ok && node > 0; node--) {
        for (int axis = 0; axis < 3; axis++) {
            tree->boxes[node].low[axis] =
                fminf(tree->boxes[2 * node].low[axis], tree->boxes[2 * node + 1].low[axis]);
            tree->boxes[node].high[axis] =
                fmaxf(tree->boxes[2 * node].high[axis], tree->boxes[2 * node + 1].high[axis]);
        }
    }
    free(job.places);
    return ok;
}

void box_tree_free(BoxTree *tree) {
    ids_free(&tree->cells);
    free(tree->boxes);
}

bool box_tree_search(const BoxTree *tree, Vec3 place, double reach,
                     bool (*accepts)(void *context, uint32_t cell), void *context) {
    const Vec3 at = in_tree(tree, place),
               low = vec3_step(at, (Vec3){1, 1, 1}, -reach * tree->scale),
               high = vec3_step(at, (Vec3){1, 1, 1}, reach * tree->scale);
    for (size_t node = 1; node > 0;) {
        const CellBox *box = &tree->boxes[node];
        const bool holds = high.x >= box->low[0] && low.x <= box->high[0] &&
                           high.y >= box->low[1] && low.y <= box->high[1] &&
                           high.z >= box->low[2] && low.z <= box->high[2];
        if (holds && node < tree->leaves) {
            node *= 2;
            continue;
        }
        const size_t first = (node - tree->leaves) * CELLS_PER_LEAF;
        for (size_t i = first; holds && i < size_min(first + CELLS_PER_LEAF, tree->cells.count);
             i++)
            if (accepts(context, tree->cells.items[i]))
                return true;
        while (node % 2 == 1) /* up to the next node that has a sibling on its right */
            node /= 2;
        node += node > 0;
    }
    return false;
}
