#include "filter/mirror.h"

#include "filter/draft.h"
#include "filter/flow/weights.h"
#include "filter/reflection.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"

/* An image runs the other way round, so its corners are put in an order that turns it back. */
static void add_image(CellDraft *cells, Cell cell, const uint32_t *image_of, size_t parent) {
    static const uint8_t turned[][8] = {{0, 2, 1, 3},
                                        {4, 5, 6, 7, 0, 1, 2, 3},
                                        {4, 5, 6, 7, 0, 1, 2, 3},
                                        {3, 4, 5, 0, 1, 2},
                                        {0, 3, 2, 1, 4}};
    const int dimension = cell_dimension(cell.type);
    const bool is_tabled = cell.type >= CELL_TETRA && cell.type <= CELL_PYRAMID &&
                           cell.size == cell_types[cell.type].nodes;
    if (dimension == 3 && !is_tabled) {
        FaceWalker faces = {0};
        ids_add(&cells->entries,
                cell.type == CELL_POLYHEDRON ? cell.entries[0] : cell_types[cell.type].face_count);
        for (faces_begin(&faces, cell); faces_next(&faces);) {
            ids_add(&cells->entries, faces.corners);
            for (uint32_t i = faces.corners; i > 0; i--)
                ids_add(&cells->entries, image_of[faces.ids[i % faces.corners]]);
        }
        draft_end_cell(cells, CELL_POLYHEDRON, parent);
        return;
    }
    for (uint32_t i = 0; i < cell.size; i++)
        ids_add(&cells->entries,
                image_of[dimension == 2
                             ? polygon_corner(cell, cell.size - i)
                             : cell.entries[is_tabled ? turned[cell.type - CELL_TETRA][i] : i]]);
    draft_end_cell(cells, cell.type == CELL_PIXEL ? CELL_QUAD : cell.type, parent);
}

static bool add_cells(Mesh *result, const Mesh *mesh, const uint32_t *image_of, bool opens) {
    CellDraft cells = {0};
    uint8_t *hidden = mesh_edit_hidden(result);
    for (size_t i = 0; hidden != NULL && i < mesh->cell_count; i++) {
        uint32_t room[8], id = 0;
        bool is_in_plane = true;
        if (mesh_hides(mesh, i))
            continue;
        const Cell cell = mesh_cell(mesh, i, room);
        for (CellCursor at = {0}; is_in_plane && cell_next_point(cell, &at, &id);)
            is_in_plane = image_of[id] == id;
        if (!is_in_plane)
            add_image(&cells, cell, image_of, i);
        else if (opens && cell_dimension(cell.type) == 2)
            hidden[i] = HIDDEN_BY_MASK;
    }
    return draft_commit_cells(hidden ? result : NULL, &cells, 1, NULL);
}

static bool add_points(Mesh *result, const Mesh *mesh, Plane plane, double tolerance,
                       uint32_t *image_of) {
    uint32_t *parents = mesh_allocate(result, mesh->point_count, sizeof *parents), count = 0;
    for (uint32_t i = 0; parents != NULL && i < mesh->point_count; i++) {
        const bool is_shared = plane_holds(plane, mesh_point(mesh, i), tolerance);
        image_of[i] = is_shared ? i : (uint32_t)mesh->point_count + count;
        parents[count] = i;
        count += !is_shared;
    }
    double *places = parents ? draft_extend_points(result, count) : NULL;
    for (uint32_t i = 0; places != NULL && i < count; i++) {
        vec3_put(places, i, plane_image_of(plane, mesh_point(mesh, parents[i])));
        result->bounds = bounds_add(result->bounds, vec3_at(places, i));
    }
    result->point_origins = (Origins){.kept = mesh->point_count, .ids = parents, .size = 1};
    return places != NULL;
}

const Mesh *filter_mirror(const FilterContext *context, const Mesh *mesh, Plane plane,
                          double tolerance, bool opens) {
    if (mesh == NULL || mesh->cell_count == 0)
        return mesh;
    plane.normal = vec3_unit(plane.normal);
    Mesh *result = mesh_borrow(context->store, mesh);
    uint32_t *image_of = memory_array(mesh->point_count, sizeof *image_of);
    const bool ok = result != NULL && image_of != NULL &&
                    add_points(result, mesh, plane, tolerance, image_of) &&
                    add_cells(result, mesh, image_of, opens);
    free(image_of);
    if (filter_finish(context, result, mesh, ok) == NULL || !ok)
        return NULL;
    result->is_reshaped = true;
    result->hidden_points = NULL;
    const ImageRuns points = {{mesh->point_count}, {SIZE_MAX}},
                    cells = {{mesh->cell_count}, {SIZE_MAX}};
    return reflect_arrays(result, points, cells, plane.normal)
               ? result
               : filter_finish(context, NULL, mesh, false);
}
