#include "mesh/inherit.h"

#include "base/memory.h"

typedef struct {
    const Array *array; /* the parent's */
    const Origins *origins;
} Inheritance;

/* The places in `ids` and `weights` of the parents of an item that is not kept. */
static size_t first_parent(const Origins *origins, size_t item) {
    return origins->starts ? origins->starts[item - origins->kept]
                           : (item - origins->kept) * origins->size;
}

static size_t count_parents(const Origins *origins, size_t item) {
    return item < origins->kept ? 1 : first_parent(origins, item + 1) - first_parent(origins, item);
}

/* The parents of each selected item in turn. `*owned` is for the caller to free. */
static bool select_parents(const Origins *origins, Selection selection, Selection *parents,
                           uint32_t **owned) {
    if (selection.ids == NULL && origins->kept == 0) {
        *parents = (Selection){origins->ids, first_parent(origins, selection.count)};
        return true;
    }
    size_t count = 0;
    for (size_t i = 0; i < selection.count; i++)
        count += count_parents(origins, selection_at(selection, i));
    uint32_t *next = *owned = memory_array(count, sizeof *next);
    *parents = (Selection){next, count};
    for (size_t i = 0; next != NULL && i < selection.count; i++) {
        const size_t item = selection_at(selection, i);
        for (size_t k = 0; k < count_parents(origins, item); k++)
            *next++ = item < origins->kept ? (uint32_t)item
                                           : origins->ids[first_parent(origins, item) + k];
    }
    return *owned != NULL;
}

static size_t heaviest(const double *weights, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        best = weights[i] > weights[best] ? i : best;
    return best;
}

/* The means replace the tuples that they are made of. Each is its first parent plus weighted
 * differences, so that a constant field stays exactly constant. */
static void blend_in_place(const Origins *origins, Selection selection, size_t width, bool is_label,
                           double *tuples) {
    const double *parent = tuples;
    for (size_t i = 0; i < selection.count; i++) {
        const size_t item = selection_at(selection, i), count = count_parents(origins, item);
        const size_t nearest = is_label && count > 1
                                   ? heaviest(origins->weights + first_parent(origins, item), count)
                                   : 0;
        for (size_t component = 0; component < width; component++) {
            const double first = parent[nearest * width + component];
            double sum = first;
            for (size_t k = 1; k < count && !is_label; k++) {
                const double weight = origins->weights[first_parent(origins, item) + k];
                sum += weight != 0 ? weight * (parent[k * width + component] - first) : 0;
            }
            tuples[i * width + component] = sum;
        }
        parent += count * width;
    }
}

bool origins_open(const Origins *origins, const Array *array, Selection selection, ArrayView *view,
                  Pool *pool, VtkshotError *error) {
    Selection parents;
    uint32_t *owned = NULL;
    if (!select_parents(origins, selection, &parents, &owned))
        return FAIL_MEMORY(error);
    if (origins->weights == NULL) {
        const bool ok = array_open(array, parents, view, pool, error);
        if (view->ids == owned)
            view->owned_ids = owned;
        else
            free(owned);
        return ok;
    }
    double *tuples = array_tuples(array, parents, array->components, pool, error);
    free(owned);
    *view = (ArrayView){.typed = typed_doubles(tuples), .owned_bytes = tuples};
    if (tuples != NULL)
        blend_in_place(origins, selection, array->components, array->is_label, tuples);
    return tuples != NULL;
}

static bool open_inherited(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                           VtkshotError *error) {
    const Inheritance *from = array->source;
    Array parent = *from->array;
    parent.is_label = array->is_label;
    return origins_open(from->origins, &parent, selection, view, pool, error);
}

bool mesh_inherit_arrays(Mesh *mesh, const Mesh *parent) {
    Inheritance *sources = mesh_allocate(mesh, parent->array_count, sizeof *sources);
    mesh->parent = parent;
    mesh->is_welded |= parent->is_welded;
    mesh->is_reshaped |= parent->is_reshaped;
    for (size_t i = 0; sources != NULL && i < parent->array_count; i++) {
        Array array = parent->arrays[i];
        const bool on_points = array.association == ON_POINTS;
        const Origins *origins = on_points ? &mesh->point_origins : &mesh->cell_origins;
        const size_t count = on_points ? mesh->point_count : mesh->cell_count;
        if (array.association != ON_DATASET && array.tuples == 0 && count > 0)
            continue; /* the parent has points and no cells */
        if (array.association != ON_DATASET)
            array.tuples = count;
        if (array.association != ON_DATASET && origins->kept < count) {
            sources[i] = (Inheritance){&parent->arrays[i], origins};
            array.mark_hidden = NULL;
            array.open = open_inherited;
            array.source = &sources[i];
        }
        if (!mesh_add_array(mesh, &array))
            return false;
    }
    return sources != NULL;
}

Mesh *mesh_borrow(MeshStore *store, const Mesh *parent) {
    Mesh *mesh = mesh_new(store, parent->kind);
    if (mesh == NULL)
        return NULL;
    mesh->grid = parent->grid;
    mesh->point_count = parent->point_count;
    mesh->added_count = parent->added_count;
    mesh->points = parent->points;
    mesh->added_points = parent->added_points;
    mesh->bounds = parent->bounds;
    mesh->cell_count = mesh_grid_cell_count(parent);
    memcpy(mesh->type_counts, parent->type_counts, sizeof mesh->type_counts);
    mesh->hidden = parent->hidden;
    mesh->hidden_points = parent->hidden_points;
    mesh->edges = parent->edges;
    mesh->point_origins = origins_of_copies(NULL, parent->point_count);
    mesh->cell_origins = origins_of_copies(NULL, parent->cell_count);
    for (size_t i = 0; i < parent->list_count; i++)
        if (!mesh_add_list(mesh, parent->lists[i]))
            return NULL;
    return mesh;
}

Mesh *mesh_with_array(MeshStore *store, const Mesh *parent, const Array *array, const char *name,
                      bool replaces) {
    Mesh *mesh = mesh_borrow(store, parent);
    if (mesh == NULL)
        return NULL;
    mesh->parent = parent;
    mesh->is_welded = parent->is_welded;
    mesh->is_reshaped = parent->is_reshaped;
    mesh->same_as = parent->same_as;
    Array added = *array;
    added.name = name;
    for (size_t i = 0; i < parent->array_count; i++) {
        Array own = parent->arrays[i];
        own.is_preferred &= !added.is_preferred;
        if (own.association == added.association && own.tuples == added.tuples &&
            own.mark_hidden != NULL && added.mark_hidden == NULL) {
            added.mark_hidden = own.mark_hidden;
            added.mask_source = own.mask_source;
        }
        if ((!replaces || own.association == ON_DATASET || strcmp(own.name, name) != 0) &&
            !mesh_add_array(mesh, &own))
            return NULL;
    }
    return mesh_add_array(mesh, &added) ? mesh : NULL;
}
