#include "filter/edge_lines.h"

#include "base/primitive.h"
#include "filter/draft.h"
#include "mesh/faces.h"
#include "mesh/weld.h"

#define FEATURE_COSINE 0.866

static size_t next_corner(size_t side) {
    return side - side % 3 + (side + 1) % 3;
}

static uint64_t key_of(const uint32_t *corners, const uint32_t *same_as, size_t side) {
    const uint64_t a = same_as[corners[side]], b = same_as[corners[next_corner(side)]];
    return a < b ? a << 32 | b : b << 32 | a;
}

uint32_t *surface_side_rings(const Mesh *surface, Pool *pool) {
    const uint32_t *corners = surface->lists[TRIANGLES].entries;
    const size_t sides = 3 * surface->lists[TRIANGLES].count;
    size_t mask = 15;
    while (mask < sides + sides / 2)
        mask = 2 * mask + 1;
    uint32_t *same_as = sides < UINT32_MAX ? mesh_weld_map(surface, pool) : NULL,
             *slots = memory_zeroed(mask + 1, sizeof *slots);
    uint32_t *rings = same_as && slots ? memory_array(sides, sizeof *rings) : NULL;
    for (uint32_t side = 0; rings != NULL && side < sides; side++) {
        const uint64_t key = key_of(corners, same_as, side);
        size_t slot = scramble(key) & mask;
        while (slots[slot] != 0 && key_of(corners, same_as, slots[slot] - 1) != key)
            slot = (slot + 1) & mask;
        rings[side] = slots[slot] != 0 ? rings[slots[slot] - 1] : side;
        if (slots[slot] != 0)
            rings[slots[slot] - 1] = side;
        else
            slots[slot] = side + 1;
    }
    free(same_as);
    free(slots);
    return rings;
}

static Vec3 normal_at(const Mesh *surface, size_t side) {
    const uint32_t *ids = surface->lists[TRIANGLES].entries + side - side % 3;
    return vec3_unit(vec3_triangle_normal(mesh_point(surface, ids[0]), mesh_point(surface, ids[1]),
                                          mesh_point(surface, ids[2])));
}

/* Two triangles that are wound alike run along their common side in opposite directions. */
static bool is_feature(const Mesh *surface, const uint32_t *rings, uint32_t side) {
    const uint32_t other = rings[side], *corners = surface->lists[TRIANGLES].entries;
    if (other == side || rings[other] != side)
        return true;
    const Vec3 a = normal_at(surface, side), b = normal_at(surface, other),
               start = mesh_point(surface, corners[side]);
    const bool run_alike =
        vec3_dot(vec3_sub(mesh_point(surface, corners[next_corner(side)]), start),
                 vec3_sub(mesh_point(surface, corners[next_corner(other)]),
                          mesh_point(surface, corners[other]))) > 0;
    return !vec3_is_zero(a) && !vec3_is_zero(b) &&
           (run_alike ? -1 : 1) * vec3_dot(a, b) < FEATURE_COSINE;
}

const Mesh *filter_edge_lines(const FilterContext *context, const Mesh *surface,
                              bool only_features) {
    const CellList *triangles = &surface->lists[TRIANGLES];
    uint32_t *rings = surface_side_rings(surface, context->pool);
    CellDraft cells = {0};
    for (uint32_t side = 0; rings != NULL && side < 3 * triangles->count; side++) {
        /* Each ring falls from its last side to its first, and only that one leads up or to itself.
         */
        if (rings[side] < side ||
            (only_features ? !is_feature(surface, rings, side)
                           : surface->edges != NULL && !(surface->edges[side / 3] >> side % 3 & 1)))
            continue;
        draft_add_cell(
            &cells, CELL_LINE,
            (const uint32_t[]){triangles->entries[side], triangles->entries[next_corner(side)]}, 2,
            side / 3);
    }
    for (size_t i = triangles->count; i < surface->cell_count; i++) {
        const Cell cell = mesh_cell(surface, i, (uint32_t[8]){0});
        draft_add_cell(&cells, cell.type, cell.entries, cell.size, i);
    }
    Mesh *mesh = rings ? mesh_new(context->store, MESH_POLYDATA) : NULL;
    free(rings);
    if (mesh != NULL) {
        mesh->points = surface->points;
        mesh->point_count = cells.ends.count > 0 ? surface->point_count : 0;
        mesh->bounds = surface->bounds;
        mesh->point_origins = origins_of_copies(NULL, mesh->point_count);
    }
    return filter_finish(context, mesh, surface, draft_commit_cells(mesh, &cells, 1, NULL));
}
