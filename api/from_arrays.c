/* Meshes of the caller's arrays. */
#include "api/borrowed.h"
#include "api/public_mesh.h"
#include "mesh/hidden.h"
#include "reader/attach.h"
#include "reader/finish.h"

/* NULL after setting the error. `size` is NULL unless it is a grid. */
static VtkshotMesh *begin(MeshKind kind, const size_t size[3], VtkshotError *error) {
    const double points = size ? (double)size[0] * (double)size[1] * (double)size[2] : 1;
    if (size != NULL && !(points >= 1 && points <= MOST_ITEMS)) {
        error_set(error, "a grid needs 1 to %u points, not %zu x %zu x %zu", MOST_ITEMS, size[0],
                  size[1], size[2]);
        return NULL;
    }
    VtkshotMesh *mesh = memory_zeroed(1, sizeof *mesh);
    if (mesh == NULL || (mesh->dataset.name = memory_string("the mesh")) == NULL ||
        (mesh->borrowing = mesh_new(&mesh->dataset.meshes, kind)) == NULL) {
        vtkshot_mesh_free(mesh);
        error_set_memory(error, NULL);
        return NULL;
    }
    if (size != NULL) {
        mesh->borrowing->grid = GRID_OF_UNIT_STEPS;
        memcpy(mesh->borrowing->grid.size, size, sizeof mesh->borrowing->grid.size);
        mesh_count_grid(mesh->borrowing);
    }
    return mesh;
}

static VtkshotMesh *finish(VtkshotMesh *mesh, bool ok, VtkshotError *error) {
    if (ok && reader_finish(&mesh->dataset, mesh->borrowing, NULL, NULL, error))
        return mesh;
    vtkshot_mesh_free(mesh);
    return NULL;
}

/* `width` doubles for each tuple: the caller's own if they are just that. */
static bool take_reals(Mesh *mesh, const VtkshotValues *values, const size_t size[3], size_t width,
                       const double **reals, VtkshotError *error) {
    const char *what = width == 1 ? "an axis" : "the points";
    BorrowedValues borrowed;
    Array array;
    if (!borrowed_describe(values, size, what, &borrowed, &array, error))
        return false;
    if (array.components > width || array.components + 1 < width || array.tuples > MOST_ITEMS)
        return FAIL(error, "%s: there are %zu tuples of %zu components, and there can be %u of %s",
                    what, array.tuples, array.components, MOST_ITEMS, width == 1 ? "1" : "2 or 3");
    *reals = values->data;
    if (borrowed.is_packed && values->type == VTKSHOT_FLOAT64 && array.components == width &&
        (uintptr_t)values->data % sizeof(double) == 0)
        return true;
    double *converted = array_tuples(&array, selection_of_all(&array), width, NULL, error);
    return converted != NULL &&
           ((*reals = mesh_own(mesh, converted)) != NULL || FAIL_MEMORY(error));
}

VtkshotMesh *vtkshot_mesh_from_image(const size_t size[3], const double origin[3],
                                     const double spacing[3], VtkshotError *error) {
    VtkshotMesh *mesh = GIVEN(size, error) && GIVEN(origin, error) && GIVEN(spacing, error)
                            ? begin(MESH_STRUCTURED_POINTS, size, error)
                            : NULL;
    if (mesh == NULL)
        return NULL;
    memcpy(mesh->borrowing->grid.origin, origin, 3 * sizeof *origin);
    memcpy(mesh->borrowing->grid.spacing, spacing, 3 * sizeof *spacing);
    return finish(mesh, true, error);
}

VtkshotMesh *vtkshot_mesh_from_axes(const VtkshotValues axes[3], VtkshotError *error) {
    VtkshotMesh *mesh =
        GIVEN(axes, error)
            ? begin(MESH_RECTILINEAR_GRID,
                    (const size_t[]){axes[0].count, axes[1].count, axes[2].count}, error)
            : NULL;
    bool ok = mesh != NULL;
    for (int axis = 0; ok && axis < 3; axis++)
        ok = take_reals(mesh->borrowing, &axes[axis], NULL, 1,
                        &mesh->borrowing->grid.coordinates[axis], error);
    return finish(mesh, ok, error);
}

VtkshotMesh *vtkshot_mesh_from_grid(const size_t size[3], const VtkshotValues *points,
                                    VtkshotError *error) {
    VtkshotMesh *mesh = GIVEN(size, error) ? begin(MESH_STRUCTURED_GRID, size, error) : NULL;
    return finish(mesh,
                  mesh != NULL &&
                      take_reals(mesh->borrowing, points, size, 3, &mesh->borrowing->points, error),
                  error);
}

/* All the components, for the caller to free. NULL after setting the error. */
static uint32_t *take_indices(const VtkshotValues *values, const char *what, size_t *count,
                              VtkshotError *error) {
    BorrowedValues borrowed;
    Array array;
    ArrayView view = {0};
    if (!borrowed_describe(values, NULL, what, &borrowed, &array, error))
        return NULL;
    *count = array.tuples * array.components;
    uint32_t *indices = NULL;
    if ((*count <= MOST_CELL_ENTRIES ||
         FAIL(error, "%s: there are more than the limit of %u", what, MOST_CELL_ENTRIES)) &&
        array.open(&array, selection_of_all(&array), &view, NULL, error) &&
        ((indices = memory_array(*count, sizeof *indices)) != NULL || FAIL_MEMORY(error)) &&
        *count > 0)
        typed_to_indices(&view.typed, 0, *count, indices, NULL);
    array_close(&view, NULL);
    return indices;
}

static bool take_types(const VtkshotValues *types, DraftCells *draft, VtkshotError *error) {
    size_t count = 0;
    uint32_t *numbers = take_indices(types, "the types", &count, error);
    bool ok =
        numbers != NULL &&
        (count == 1 || count == draft->count ||
         FAIL(error, "the types: there are %zu for %zu cells", count, draft->count)) &&
        ((draft->types = memory_array(size_max(draft->count, 1), 1)) != NULL || FAIL_MEMORY(error));
    const size_t bad = ok ? cells_narrow_types(numbers, count, draft->types) : SIZE_MAX;
    ok = ok && (bad == SIZE_MAX ||
                FAIL(error, "the types: cell %zu has %d, which is no type of VTK's that is drawn",
                     bad, (int32_t)numbers[bad]));
    if (ok && count == 1)
        memset(draft->types, draft->types[0], draft->count);
    free(numbers);
    return ok;
}

static bool add_cells(VtkshotMesh *mesh, const VtkshotValues *types, const VtkshotValues *offsets,
                      const VtkshotValues *ids, VtkshotError *error) {
    size_t entries = 0, starts = 0;
    DraftCells draft = {.entries = take_indices(ids, "the ids", &entries, error)};
    bool ok = draft.entries != NULL &&
              (offsets == NULL ||
               (draft.starts = take_indices(offsets, "the offsets", &starts, error)) != NULL);
    if (ok) {
        draft.count = offsets ? starts - (starts > 0) : ids->count;
        draft.size = (uint32_t)size_max(ids->components, 1);
    }
    ok = ok &&
         (starts == 0 || cells_find_bad_start(draft.starts, draft.count, entries) == SIZE_MAX ||
          FAIL(error, "the offsets must rise from 0 to at most the %zu ids", entries)) &&
         take_types(types, &draft, error);
    if (!ok)
        cells_free_draft(&draft);
    return ok && attach_cells(&(ReadJob){.dataset = &mesh->dataset, .error = error},
                              mesh->borrowing, draft, "the cells");
}

VtkshotMesh *vtkshot_mesh_from_cells(const VtkshotValues *points, const VtkshotValues *types,
                                     const VtkshotValues *offsets, const VtkshotValues *ids,
                                     VtkshotError *error) {
    VtkshotMesh *mesh = begin(types ? MESH_UNSTRUCTURED_GRID : MESH_POLYDATA, NULL, error);
    const bool ok = mesh != NULL &&
                    take_reals(mesh->borrowing, points, NULL, 3, &mesh->borrowing->points, error);
    if (ok)
        mesh->borrowing->point_count = points->count;
    return finish(mesh, ok && (types == NULL || add_cells(mesh, types, offsets, ids, error)),
                  error);
}

static void measure_items(const Mesh *mesh, bool is_on_cells, size_t size[3]) {
    size[0] = is_on_cells ? mesh->cell_count : mesh->point_count;
    size[1] = size[2] = 1;
    for (int axis = 0; mesh_has_grid(mesh) && axis < 3; axis++)
        size[axis] = size_max(mesh->grid.size[axis] - is_on_cells, 1);
}

/* A solver may replace an array at every step, so the earlier one's memory is used again. */
bool vtkshot_mesh_add_array(VtkshotMesh *mesh, const char *name, bool is_on_cells,
                            const VtkshotValues *values, VtkshotError *error) {
    if (!GIVEN(mesh, error) || !GIVEN(name, error))
        return false;
    Mesh *own = mesh->borrowing;
    if (own == NULL)
        return FAIL(error, "%s: only a mesh of the caller's own arrays can be given more",
                    mesh->dataset.name);
    size_t size[3];
    BorrowedValues borrowed;
    Array array;
    measure_items(own, is_on_cells, size);
    if (!borrowed_describe(values, size, name, &borrowed, &array, error))
        return false;
    array.association = is_on_cells ? ON_CELLS : ON_POINTS;
    const Array *earlier = mesh_array_named(own, array.association, name);
    BorrowedValues *kept = NULL;
    if (earlier != NULL)
        memcpy(&kept, &earlier->source, sizeof(BorrowedValues *));
    else if ((kept = mesh_allocate(own, 1, sizeof *kept)) == NULL)
        return FAIL_MEMORY(error);
    *kept = borrowed;
    array.source = kept;
    if (earlier != NULL) {
        array.name = earlier->name;
        own->arrays[earlier - own->arrays] = array;
    } else if (!attach_array(own, array, error)) {
        return false;
    }
    const bool ok = strncmp(name, "vtkGhost", strlen("vtkGhost")) != 0 ||
                    mesh_hide_ghosts(own, NULL, NULL, error);
    mesh_mask_arrays(own);
    return ok;
}
