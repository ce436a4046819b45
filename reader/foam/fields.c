#include "reader/foam/fields.h"

#include "base/text.h"
#include "reader/attach.h"
#include "reader/foam/values.h"

enum { POINTS_PER_TASK = 8192 };

typedef struct {
    FoamField field;
    FoamGeometry *geometry;
    bool is_small;
    pthread_mutex_t lock;
    FoamValues read;
} LazyField;

/* An array's source: a field on the inside, or on one patch. */
typedef struct {
    LazyField *lazy;
    const FoamPatch *patch;
} FieldUse;

static const double *values_of(LazyField *lazy, VtkshotError *error) {
    pthread_mutex_lock(&lazy->lock);
    if (lazy->read.values == NULL)
        foam_values_read(&lazy->field, &lazy->read, error);
    const double *values = lazy->read.values;
    pthread_mutex_unlock(&lazy->lock);
    return values;
}

static bool open_on_cells(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                          VtkshotError *error) {
    (void)selection, (void)pool;
    const FieldUse *use = array->source;
    const double *values = values_of(use->lazy, error);
    if (values != NULL)
        view->typed =
            typed_doubles(values + (use->patch ? use->patch->first_item * array->components : 0));
    return values != NULL;
}

typedef struct {
    const FoamWeights *weights; /* NULL for a field that is on the points */
    const FoamPatch *patch;
    Selection selection;
    size_t components;
    const double *values;
    double *out;
} PointJob;

/* A mean is taken about the first item's value, so that of equal values is exact. */
static void find_point_values(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const PointJob job = *(const PointJob *)context;
    for (size_t i = begin; i < end; i++) {
        const size_t own = selection_at(job.selection, i);
        double *out = job.out + i * job.components;
        if (job.weights == NULL) {
            memcpy(out,
                   job.values + (job.patch ? job.patch->points.items[own] : own) * job.components,
                   job.components * sizeof *out);
            continue;
        }
        const uint32_t *starts =
                           job.weights->starts + own + (job.patch ? job.patch->first_point : 0),
                       *items = job.weights->items;
        for (size_t c = 0; c < job.components; c++) {
            const double base =
                starts[0] < starts[1] ? job.values[items[starts[0]] * job.components + c] : NAN;
            double sum = 0;
            for (uint32_t k = starts[0] + 1; k < starts[1]; k++)
                sum += job.weights->weights[k] * (job.values[items[k] * job.components + c] - base);
            out[c] = base + sum;
        }
    }
}

static bool open_on_points(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                           VtkshotError *error) {
    const FieldUse *use = array->source;
    PointJob job = {NULL, use->patch, selection, array->components, values_of(use->lazy, error),
                    NULL};
    if (job.values == NULL)
        return false;
    if ((!use->lazy->field.is_on_points &&
         (job.weights = foam_weights(use->lazy->geometry, use->patch ? use->patch->first_point : 0,
                                     selection, pool)) == NULL) ||
        (job.out = memory_array(selection.count, array->components * sizeof(double))) == NULL)
        return FAIL_MEMORY(error);
    pool_for(pool, selection.count, POINTS_PER_TASK, find_point_values, &job);
    *view = (ArrayView){.typed = typed_doubles(job.out), .owned_bytes = job.out};
    return true;
}

typedef struct {
    Strings names;
    LazyField *items;
    size_t count;
} FieldList;

static void free_fields(void *object) {
    FieldList *list = object;
    for (size_t i = 0; list->items != NULL && i < list->count; i++)
        free(list->items[i].read.values);
    free(list->items);
    strings_free(&list->names);
    free(list);
}

static bool is_backup(const char *name) {
    static const char *const endings[] = {"_0", ".orig", ".org", ".bak", ".old", ".save", "~"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}

/* In foamToVTK's order: scalars first, and each kind by name. */
static int compare_fields(const void *first, const void *second) {
    const FoamField *a = first, *b = second;
    return a->components != b->components
               ? (a->components > b->components) - (a->components < b->components)
               : strcmp(a->name, b->name);
}

/* NULL after setting the error. */
static FieldList *list_fields(const FoamView *view, VtkshotError *error) {
    FieldList *list = memory_zeroed(1, sizeof *list);
    bool ok = (list != NULL || FAIL_MEMORY(error)) &&
              foam_list_names(view, foam_time_path(view, "").text, false, &list->names, error) &&
              ((list->items = memory_zeroed(list->names.count, sizeof(LazyField))) != NULL ||
               FAIL_MEMORY(error));
    for (size_t i = 0; ok && i < list->names.count; i++) {
        const char *name = list->names.items[i];
        FoamOpening opening = {0};
        ok = is_backup(name) ||
             foam_read_opening(view, foam_time_path(view, name).text, &opening, error);
        const char *kind = opening.header.class_name;
        const bool is_on_points = text_starts_with(kind, "point");
        const size_t components = is_on_points || text_starts_with(kind, "vol")
                                      ? foam_components(kind + (is_on_points ? 5 : 3))
                                      : 0;
        if (components > 0)
            list->items[list->count++] =
                (LazyField){.field = {*view, NULL, name, components, is_on_points},
                            .is_small = opening.is_small};
    }
    if (ok)
        qsort(list->items, list->count, sizeof(LazyField), compare_fields);
    else if (list != NULL)
        free_fields(list);
    return ok ? list : NULL;
}

bool foam_has_fields(const FoamView *view, bool *has_any, VtkshotError *error) {
    FieldList *list = list_fields(view, error);
    if (list == NULL)
        return false;
    *has_any = list->count > 0;
    free_fields(list);
    return true;
}

/* A small file may have been written by hand, and is read at once to say what cannot be known of
 * it. Any other fault waits until the field is used. */
static bool look_at_small(const ReadJob *job, LazyField *lazy) {
    VtkshotError why;
    if (!lazy->is_small)
        return true;
    if (values_of(lazy, &why) == NULL && error_cause(&why) == CAUSE_MEMORY)
        return FAIL_MEMORY(job->error);
    return *lazy->read.remark == 0 ||
           dataset_warn(job->dataset, "%s%s: %s",
                        foam_time_path(&lazy->field.view, lazy->field.name).text,
                        lazy->read.is_unknown ? " is left out" : "", lazy->read.remark) ||
           FAIL_MEMORY(job->error);
}

static bool attach_field(LazyField *lazy, const FoamPatch *patch, Mesh *mesh,
                         Association association) {
    FieldUse *use = mesh_allocate(mesh, 1, sizeof *use);
    if (use == NULL)
        return false;
    *use = (FieldUse){lazy, patch};
    Array array = attach_describe(mesh, lazy->field.name, association, VALUE_TYPE_DOUBLE,
                                  lazy->field.components);
    array.open = association == ON_POINTS ? open_on_points : open_on_cells;
    array.source = use;
    return mesh_add_array(mesh, &array);
}

bool foam_attach_fields(const ReadJob *job, const FoamView *view, FoamGeometry *geometry,
                        Mesh *const *meshes, Mesh *holder) {
    const FoamTopology *topology = geometry->topology;
    FieldList *list = list_fields(view, job->error);
    bool ok = list != NULL &&
              (mesh_own_with(holder, list, free_fields) != NULL || FAIL_MEMORY(job->error));
    for (size_t i = 0; ok && i < list->count; i++) {
        LazyField *lazy = &list->items[i];
        lazy->field.geometry = lazy->geometry = geometry;
        lazy->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        ok = look_at_small(job, lazy);
    }
    for (size_t block = 0; ok && block <= topology->patch_count; block++)
        for (int association = ON_POINTS; meshes[block] != NULL && association <= ON_CELLS;
             association++)
            for (LazyField *lazy = list->items; ok && lazy < list->items + list->count; lazy++)
                ok = lazy->read.is_unknown ||
                     (lazy->field.is_on_points && association == ON_CELLS) ||
                     attach_field(lazy, block > 0 ? &topology->patches[block - 1] : NULL,
                                  meshes[block], (Association)association) ||
                     FAIL_MEMORY(job->error);
    return ok;
}
