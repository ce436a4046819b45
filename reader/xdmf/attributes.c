#include "reader/xdmf/attributes.h"

#include "base/text.h"
#include "reader/xdmf/pointer.h"

#include <stdio.h>

static bool open_item(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                      VtkshotError *error) {
    (void)selection, (void)pool;
    return (view->owned_bytes = item_read(array->source, &view->typed, error)) != NULL;
}

/* A finite element function: each cell's degrees of freedom, their values, and where each cell's
 * start. */
typedef struct {
    const Mesh *mesh;
    const XdmfItem *dofs, *values, *starts;
    size_t per_component, corners; /* of a cell; its first degrees of freedom lie on its corners */
} ElementFunction;

static bool spread_function(const Array *array, const uint32_t *dofs, const double *values,
                            const uint32_t *starts, double *out) {
    const ElementFunction *function = array->source;
    const size_t each = function->per_component, width = array->components,
                 dof_count = item_count(function->dofs), value_count = item_count(function->values);
    for (size_t i = 0; i < function->mesh->cell_count; i++) {
        uint32_t room[8];
        const Cell cell = mesh_cell(function->mesh, i, room);
        if (starts[i] + each * width > dof_count)
            return false;
        for (size_t k = 0; k < each * width; k++) {
            if (dofs[starts[i] + k] >= value_count)
                return false;
            const double value = values[dofs[starts[i] + k]];
            if (array->association == ON_CELLS)
                out[i * width + k / each] += value / (double)each;
            else if (k % each < size_min(function->corners, cell.size))
                out[cell.entries[k % each] * width + k / each] = value;
        }
    }
    return true;
}

static bool open_function(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                          VtkshotError *error) {
    (void)selection, (void)pool;
    const ElementFunction *function = array->source;
    uint32_t *dofs = item_read_indices(function->dofs, error),
             *starts = dofs ? item_read_indices(function->starts, error) : NULL;
    double *values = starts ? item_read_reals(function->values, error) : NULL;
    view->owned_bytes =
        values ? memory_zeroed(array->tuples, array->components * sizeof(double)) : NULL;
    view->typed = typed_doubles(view->owned_bytes);
    const bool ok = values != NULL && (view->owned_bytes != NULL || FAIL_MEMORY(error)) &&
                    (spread_function(array, dofs, values, starts, view->owned_bytes) ||
                     NODE_FAIL(function->dofs->node, error,
                               "a cell has a degree of freedom that is not there"));
    free(dofs);
    free(starts);
    free(values);
    return ok;
}

/* Continuous functions give their values at the corners, and discontinuous ones their mean in each
 * cell. The array is left without an opener for any other. */
static bool describe_function(const ReadJob *job, ItemStore *store, const XdmfNode *node,
                              Mesh *mesh, Array *array) {
    const char *family = node_attribute(node, "ElementFamily", NULL);
    const bool is_continuous = text_equals(family, "CG") || text_equals(family, "Q");
    ElementFunction *function = mesh_allocate(mesh, 1, sizeof *function);
    if (function == NULL)
        return FAIL_MEMORY(job->error);
    if ((!is_continuous && !text_equals(family, "DG") && !text_equals(family, "DQ")) ||
        mesh->list_count != 1 || mesh->lists->types != NULL || mesh->lists->type == CELL_POLYHEDRON)
        return true;
    const size_t degree = size_min(
                     item_parse_sizes(node_attribute(node, "ElementDegree", NULL)).size[0], 64),
                 dimension = (size_t)cell_dimension(mesh->lists->type);
    const bool is_box = mesh->lists->type == CELL_QUAD || mesh->lists->type == CELL_HEXAHEDRON;
    *function = (ElementFunction){.mesh = mesh,
                                  .per_component = 1,
                                  .corners = is_box ? (size_t)1 << dimension : dimension + 1};
    for (size_t axis = 1; axis <= dimension; axis++)
        function->per_component = is_box ? function->per_component * (degree + 1)
                                         : function->per_component * (degree + axis) / axis;
    if ((function->dofs = item_describe(store, node, 0, job->error)) == NULL ||
        (function->values = item_describe(store, node, 1, job->error)) == NULL ||
        (function->starts = item_describe(store, node, 2, job->error)) == NULL)
        return false;
    *array =
        attach_describe(mesh, array->name, is_continuous ? ON_POINTS : ON_CELLS, VALUE_TYPE_DOUBLE,
                        item_count(function->dofs) / mesh->cell_count / function->per_component);
    array->source = function;
    array->open = item_count(function->starts) >= mesh->cell_count && !(is_continuous && is_box)
                      ? open_function
                      : NULL;
    return true;
}

static bool describe_plain(const ReadJob *job, ItemStore *store, const XdmfNode *node,
                           const Mesh *mesh, Array *array) {
    const char *centre = node_attribute(node, "Center", NULL);
    if (*centre != 0 && !text_equals(centre, "Node") && !text_equals(centre, "Cell"))
        return true;
    const XdmfItem *item = item_describe(store, node, 0, job->error);
    if (item == NULL)
        return false;
    *array = attach_describe(mesh, array->name, text_equals(centre, "Cell") ? ON_CELLS : ON_POINTS,
                             item->type, 1);
    array->components = array->tuples > 0 ? item_count(item) / array->tuples : 1;
    array->source = item;
    array->open = array->components * array->tuples == item_count(item) ? open_item : NULL;
    return true;
}

static bool attach_attribute(const ReadJob *job, ItemStore *store, const XdmfNode *node,
                             const char *suffix, Mesh *mesh) {
    const char *name = node_attribute(node, "Name", NULL);
    Array array = {.name = *name ? name : "unnamed"};
    if (text_equals(node_attribute(node, "Center", NULL), "Grid"))
        return true;
    if (!(text_equals(node_attribute(node, "ItemType", NULL), "FiniteElementFunction")
              ? describe_function(job, store, node, mesh, &array)
              : describe_plain(job, store, node, mesh, &array)))
        return false;
    if (array.open == NULL || array.components - 1 >= MOST_COMPONENTS)
        return dataset_warn(
                   job->dataset,
                   "line %zu: '%.100s' has no tuple for each point or each cell, and is left out",
                   input_line_of(node->input, node->element->at), array.name) ||
               FAIL_MEMORY(job->error);
    const Array *earlier = mesh_array_named(mesh, array.association, array.name);
    if (earlier != NULL && suffix == NULL) {
        array.name = earlier->name;
        mesh->arrays[earlier - mesh->arrays] = array;
        return true;
    }
    char longer[512];
    snprintf(longer, sizeof longer, "%.200s_%.200s", array.name, suffix ? suffix : "");
    array.name = earlier ? longer : array.name;
    return attach_array(mesh, array, job->error);
}

bool xdmf_attach_attributes(const ReadJob *job, ItemStore *store, const XdmfNode *grid,
                            const char *suffix, Mesh *mesh) {
    for (size_t i = 0; i < grid->child_count; i++) {
        if (!node_is(grid->children[i], "Attribute"))
            continue;
        const XdmfNode *node =
            pointer_follow(grid->children[i], store->tree->top, &store->budget, job->error);
        if (node == NULL || !attach_attribute(job, store, node, suffix, mesh))
            return false;
    }
    return true;
}
