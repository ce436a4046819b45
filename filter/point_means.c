#include "filter/point_means.h"

#include "base/memory.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"
#include "mesh/weld.h"

typedef struct {
    uint32_t cells;
    uint32_t last_cell; /* plus one, as a polyhedron names a point several times */
    int dimension;
} PointShare;

static void average(const Mesh *mesh, const double *values, size_t width, const uint32_t *same_as,
                    PointShare *shares, double *means) {
    for (uint32_t i = 0; i < mesh->cell_count; i++) {
        uint32_t room[8], id = 0;
        if ((mesh_hides(mesh, i) && mesh->hidden[i] != HIDDEN_GHOST) ||
            range_of(values + i * width, width).has_gaps)
            continue;
        const Cell cell = mesh_cell(mesh, i, room);
        const int dimension = cell_dimension(cell.type);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);) {
            id = welded_id(same_as, id);
            if (shares[id].last_cell == i + 1 || shares[id].dimension > dimension)
                continue;
            if (shares[id].dimension < dimension && shares[id].cells > 0) {
                memset(means + id * width, 0, width * sizeof *means);
                shares[id].cells = 0;
            }
            shares[id] = (PointShare){shares[id].cells + 1, i + 1, dimension};
            /* A running mean, so that a constant field stays exactly constant. */
            for (size_t k = 0; k < width; k++)
                means[id * width + k] +=
                    (values[i * width + k] - means[id * width + k]) / shares[id].cells;
        }
    }
    for (uint32_t i = 0; i < mesh->point_count; i++)
        for (size_t k = 0, first = welded_id(same_as, i); k < width; k++)
            means[i * width + k] = shares[first].cells > 0 ? means[first * width + k] : NAN;
}

double *point_means_of(const FilterContext *context, const Mesh *mesh, const Array *array) {
    const size_t width = array->components;
    double *values =
        array_tuples(array, selection_of_all(array), width, context->pool, context->error);
    if (values == NULL)
        return NULL;
    double *means = memory_zeroed(mesh->point_count, width * sizeof(double));
    PointShare *shares = memory_zeroed(mesh->point_count, sizeof *shares);
    /* Particles that meet keep their own values. */
    const bool welds =
        mesh->is_welded ||
        (mesh->points != NULL && mesh_has_form(mesh, FORM_POLY_LINE, FORM_LAGRANGE_SOLID));
    uint32_t *same_as = welds ? mesh_weld_map(mesh, context->pool) : NULL;
    const bool ok = means != NULL && shares != NULL && (same_as != NULL || !welds);
    if (ok)
        average(mesh, values, width, same_as, shares, means);
    free(values);
    free(shares);
    free(same_as);
    if (ok)
        return means;
    free(means);
    error_set_memory(context->error, NULL);
    return NULL;
}

const Mesh *filter_point_means(const FilterContext *context, const Mesh *mesh, const Array *array,
                               const char *name) {
    double *means = point_means_of(context, mesh, array);
    if (means == NULL)
        return NULL;
    Mesh *result = mesh_borrow(context->store, mesh);
    if (result == NULL) {
        free(means);
        return filter_finish(context, result, mesh, false);
    }
    const bool ok = (means = mesh_own(result, means)) != NULL;
    const Array added = {.name = name,
                         .type = VALUE_TYPE_DOUBLE,
                         .association = ON_POINTS,
                         .components = array->components,
                         .tuples = mesh->point_count,
                         .open = array_open_doubles,
                         .source = means};
    return filter_finish(context, result, mesh, ok && mesh_add_array(result, &added));
}
