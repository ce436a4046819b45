#include "filter/outline.h"

#include "filter/draft.h"

const Mesh *filter_outline(const FilterContext *context, Bounds bounds) {
    static const Mesh nothing = {0};
    const Vec3 size = bounds_size(bounds);
    const uint32_t long_axes = (uint32_t)((size.x > 0) | (size.y > 0) << 1 | (size.z > 0) << 2);
    PointDraft points = {0};
    CellDraft cells = {0};
    for (uint32_t corner = 0; corner < 8 && long_axes != 0; corner++) {
        draft_end_point(&points, bounds_corner(bounds, (int)corner));
        for (uint32_t axis = 1; axis < 8; axis *= 2)
            if (axis & long_axes & ~corner && (corner & ~long_axes) == 0)
                draft_add_cell(&cells, CELL_LINE, (const uint32_t[]){corner, corner | axis}, 2, 0);
    }
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    const bool has_points = draft_commit_points(mesh, &points, 1);
    return filter_finish(context, mesh, &nothing,
                         draft_commit_cells(mesh, &cells, 1, NULL) && has_points);
}
