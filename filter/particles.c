#include "filter/particles.h"

#include "filter/draft.h"
#include "mesh/hidden.h"

const Mesh *filter_particles(const FilterContext *context, const Mesh *mesh) {
    if (mesh == NULL || mesh->hidden_points == NULL)
        return mesh;
    Mesh *result = mesh_borrow(context->store, mesh);
    uint8_t *hidden = result ? mesh_edit_hidden(result) : NULL;
    CellDraft cells = {0};
    for (size_t i = 0; hidden != NULL && i < mesh->cell_count; i++) {
        if (hidden[i] != HIDDEN_IN_PART)
            continue;
        uint32_t room[8];
        const Cell cell = mesh_cell(mesh, i, room);
        const size_t before = cells.entries.count;
        for (uint32_t k = 0; k < cell.size; k++)
            if (!mesh->hidden_points[cell.entries[k]])
                ids_add(&cells.entries, cell.entries[k]);
        if (cells.entries.count > before)
            draft_end_cell(&cells, CELL_POLY_VERTEX, i);
        hidden[i] = HIDDEN_BY_MASK;
    }
    if (hidden != NULL)
        result->hidden_points = NULL;
    return filter_finish(context, result, mesh,
                         draft_commit_cells(hidden ? result : NULL, &cells, 1, NULL));
}
