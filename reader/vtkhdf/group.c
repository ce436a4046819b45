#include "reader/vtkhdf/group.h"

#include "base/text.h"

#include <stdio.h>

HdfPath hdf_path(const char *parent, const char *name) {
    HdfPath path;
    snprintf(path.text, sizeof path.text, "%.600s/%.400s", parent, name);
    return path;
}

VtkGroup group_open(const ReadJob *job, const HdfFile *file, const char *path) {
    VtkGroup group = {.job = job, .file = file, .steps = hdf_path(path, "Steps")};
    double count = 0;
    snprintf(group.path.text, sizeof group.path.text, "%s", path);
    hdf_attribute_numbers(file, group.steps.text, "NSteps", &count, 1);
    group.step_count = count >= 1 && count <= MOST_ITEMS ? (size_t)count : 0;
    group.step = size_min(job->step, group.step_count - (group.step_count > 0));
    if (group.step_count == 0)
        *group.steps.text = 0;
    return group;
}

bool group_has(const VtkGroup *group, const char *name) {
    return hdf_has(group->file, hdf_path(group->path.text, name).text);
}

static bool check_counts(const double *values, size_t count, const char *path,
                         VtkshotError *error) {
    for (size_t i = 0; i < count; i++)
        if (!(values[i] >= 0 && values[i] < (double)TOO_MANY_VALUES &&
              values[i] == floor(values[i])))
            return FAIL(error, "%s: %g is no count or offset", path, values[i]);
    return true;
}

bool group_counts(const VtkGroup *group, const char *name, CountList *counts) {
    const HdfPath path = hdf_path(group->path.text, name);
    VtkshotError *error = group->job->error;
    HdfDataset dataset;
    *counts = (CountList){0};
    if (!hdf_describe(group->file, path.text, &dataset, error))
        return false;
    const HyperSlab all = slab_of_all(&dataset.shape);
    counts->values = hdf_read_reals(group->file, path.text, &all, error);
    counts->count = counts->values ? axes_product(&dataset.shape, 0) : 0;
    const bool ok =
        counts->values != NULL && check_counts(counts->values, counts->count, path.text, error);
    counts->count = ok ? counts->count : 0;
    return ok;
}

size_t counts_sum(const CountList *counts, size_t first, size_t end) {
    double sum = 0;
    for (size_t i = first; i < size_min(end, counts->count); i++)
        sum += counts->values[i];
    return (size_t)real_min(sum, (double)TOO_MANY_VALUES);
}

bool group_offset(const VtkGroup *group, const char *name, size_t column, size_t *offset) {
    const HdfPath path = hdf_path(group->steps.text, name);
    VtkshotError *error = group->job->error;
    HdfDataset dataset;
    if (group->step_count == 0 || !hdf_has(group->file, path.text))
        return true;
    if (!hdf_describe(group->file, path.text, &dataset, error))
        return false;
    const size_t width = axes_product(&dataset.shape, 1);
    if (column >= width)
        return true;
    const HyperSlab row = slab_of_rows(&dataset.shape, group->step, 1);
    double *values = hdf_read_reals(group->file, path.text, &row, error);
    const bool ok = values != NULL && check_counts(values + column, 1, path.text, error);
    *offset = ok ? (size_t)values[column] : 0;
    free(values);
    return ok;
}

bool group_partitions(const VtkGroup *group, size_t stored, size_t *first, size_t *count) {
    const bool are_even =
        group->step_count > 0 && stored >= group->step_count && stored % group->step_count == 0;
    *count = are_even ? stored / group->step_count : stored;
    *first = are_even ? group->step * *count : 0;
    if (!group_offset(group, "PartOffsets", 0, first))
        return false;
    *count = size_min(*count, stored - size_min(*first, stored));
    return group_offset(group, "NumberOfParts", 0, count) &&
           ((*first < stored && *first + *count <= stored) || stored == 0 ||
            FAIL(group->job->error,
                 "%s: step %zu has %zu partitions from number %zu on, and there are counts for %zu",
                 group->path.text, group->step, *count, *first, stored)) &&
           (*count <= size_min(stored, MOST_MEMBERS) ||
            FAIL(group->job->error,
                 "%s: it has more partitions than counts, or than the limit of %d",
                 group->path.text, MOST_MEMBERS));
}

/* A dataset with one axis may hold rows of several values. */
static bool find_rows(const VtkGroup *group, const HdfPath *path, size_t first, size_t count,
                      size_t width, HyperSlab *slab) {
    HdfDataset dataset;
    if (!hdf_describe(group->file, path->text, &dataset, group->job->error))
        return false;
    const size_t own = axes_product(&dataset.shape, 1), rows = own == 1 ? width : 1;
    *slab = slab_of_rows(&dataset.shape, first * rows, count * rows);
    return own * rows == width ||
           FAIL(group->job->error, "%s: its rows have %zu values, not %zu", path->text, own, width);
}

double *group_reals(const VtkGroup *group, const char *name, size_t first, size_t count,
                    size_t width) {
    const HdfPath path = hdf_path(group->path.text, name);
    HyperSlab slab;
    return find_rows(group, &path, first, count, width, &slab)
               ? hdf_read_reals(group->file, path.text, &slab, group->job->error)
               : NULL;
}

uint32_t *group_indices(const VtkGroup *group, const char *name, size_t first, size_t count) {
    const HdfPath path = hdf_path(group->path.text, name);
    HyperSlab slab;
    return find_rows(group, &path, first, count, 1, &slab)
               ? hdf_read_indices(group->file, path.text, &slab, group->job->error)
               : NULL;
}

/* With steps, the first axis is that of time, or the steps' tuples follow one another, or one copy
 * serves them all. */
bool group_grid_slab(const VtkGroup *group, const char *name, const char *offsets, size_t tuples,
                     HyperSlab *slab) {
    HdfDataset dataset;
    if (!hdf_describe(group->file, hdf_path(group->path.text, name).text, &dataset,
                      group->job->error))
        return false;
    const size_t row = axes_product(&dataset.shape, 1), stored = dataset.shape.size[0];
    const size_t rows = row >= tuples && row % size_max(tuples, 1) == 0
                            ? 1
                            : (dataset.shape.rank <= 2 && stored >= tuples ? tuples : stored);
    size_t first = (group->step + 1) * rows <= stored ? group->step * rows : 0;
    const bool ok = group_offset(group, offsets, 0, &first);
    *slab = group->step_count > 0 ? slab_of_rows(&dataset.shape, rows == stored ? 0 : first, rows)
                                  : slab_of_all(&dataset.shape);
    return ok;
}

typedef struct {
    const HdfFile *file;
    const char *path;
    HyperSlab slab;
} StoredArray;

static bool open_stored(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                        VtkshotError *error) {
    (void)selection, (void)pool;
    const StoredArray *stored = array->source;
    view->owned_bytes = hdf_read(stored->file, stored->path, &stored->slab, error);
    view->typed = (TypedBytes){view->owned_bytes, array->type.kind, array->type.width, false, NULL};
    return view->owned_bytes != NULL;
}

static const char *const sections[] = {
    [ON_POINTS] = "PointData", [ON_CELLS] = "CellData", [ON_DATASET] = "FieldData"};

/* Early versions of the format spell the groups of offsets without their last letter. */
static bool locate_tuples(const VtkGroup *group, Array *array, const HdfDataset *dataset,
                          const TupleOffsets *offsets, HyperSlab *slab) {
    char own[48];
    snprintf(own, sizeof own, "%sOffset", sections[array->association]);
    if (!hdf_has(group->file, hdf_path(group->steps.text, own).text))
        snprintf(own, sizeof own, "%sOffsets", sections[array->association]);
    const HdfPath offset = hdf_path(own, array->name);
    if (array->association == ON_DATASET) {
        size_t first = SIZE_MAX, rows = 1;
        const bool ok = group_offset(group, offset.text, 0, &first) &&
                        group_offset(group, hdf_path("FieldDataSizes", array->name).text, 1, &rows);
        *slab = first == SIZE_MAX ? slab_of_all(&dataset->shape)
                                  : slab_of_rows(&dataset->shape, first, rows);
        array->tuples = slab->count.size[0];
        return ok;
    }
    if (offsets == NULL)
        return group_grid_slab(group, hdf_path(sections[array->association], array->name).text,
                               offset.text, array->tuples, slab);
    size_t first = offsets[array->association].of_step;
    const bool ok = group_offset(group, offset.text, 0, &first);
    *slab =
        slab_of_rows(&dataset->shape, first + offsets[array->association].within, array->tuples);
    return ok;
}

static bool attach_stored(const VtkGroup *group, Mesh *mesh, Array array,
                          const HdfText active[ACTIVE_ROLE_COUNT], const TupleOffsets *offsets) {
    const ReadJob *job = group->job;
    const HdfPath path =
        hdf_path(hdf_path(group->path.text, sections[array.association]).text, array.name);
    StoredArray *stored = mesh_allocate(mesh, 1, sizeof *stored);
    HdfDataset dataset;
    if (stored == NULL || (stored->path = mesh_own(mesh, memory_string(path.text))) == NULL)
        return FAIL_MEMORY(job->error);
    if (!hdf_describe(group->file, path.text, &dataset, job->error) ||
        !locate_tuples(group, &array, &dataset, offsets, &stored->slab))
        return false;
    const size_t count = axes_product(&stored->slab.count, 0);
    array.components = array.tuples > 0 ? count / array.tuples : axes_product(&dataset.shape, 1);
    if (dataset.type.name == NULL || !slab_fits(&stored->slab, &dataset.shape) ||
        array.components * array.tuples != count || array.components - 1 >= MOST_COMPONENTS)
        return dataset_warn(job->dataset, "%.300s %s, and is left out", path.text,
                            dataset.type.name ? "does not have a tuple for each of its items"
                                              : "holds no plain numbers") ||
               FAIL_MEMORY(job->error);
    const HdfText use = hdf_attribute_text(group->file, path.text, "Attribute");
    for (size_t i = ACTIVE_ROLE_COUNT; i-- > 0;) {
        if (strcmp(active[i].text, array.name) == 0 ||
            text_equals(use.text, active_roles[i].attribute)) {
            array.role = active_roles[i].role;
            array.precedence = active_roles[i].precedence;
        }
    }
    stored->file = group->file;
    array.type = dataset.type;
    array.source = stored;
    array.open = array_is_numeric(&array) ? open_stored : NULL;
    return attach_array(mesh, array, job->error);
}

bool group_attach_arrays(const VtkGroup *group, Mesh *mesh, const TupleOffsets *offsets) {
    bool ok = true;
    for (int association = ON_POINTS; ok && association <= ON_DATASET; association++) {
        const HdfPath section = hdf_path(group->path.text, sections[association]);
        Strings names = {0};
        HdfText active[ACTIVE_ROLE_COUNT];
        ok = !hdf_has(group->file, section.text) ||
             hdf_list(group->file, section.text, &names, group->job->error);
        for (size_t i = 0; names.count > 0 && i < ACTIVE_ROLE_COUNT; i++)
            active[i] = hdf_attribute_text(group->file, section.text, active_roles[i].attribute);
        for (size_t i = 0; ok && i < names.count; i++)
            ok = attach_stored(group, mesh,
                               attach_describe(mesh, names.items[i], (Association)association,
                                               VALUE_TYPE_DOUBLE, 1),
                               active, offsets);
        strings_free(&names);
    }
    return ok;
}
