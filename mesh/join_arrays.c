#include "mesh/join_arrays.h"

#include "base/memory.h"

typedef struct {
    const Array **of_part; /* NULL for a part that lacks it */
    PartRuns runs;
} JoinedArray;

const PartRun *part_runs_find(PartRuns runs, size_t item) {
    const PartRun *run = runs.items;
    for (size_t left = runs.count; left > 1; left -= left / 2)
        run += run[left / 2].first <= item ? left / 2 : 0;
    return run;
}

/* The selected tuples, sorted by the run that they lie in. */
typedef struct {
    const JoinedArray *source;
    size_t width;
    size_t *starts;         /* of each run's share of the two below */
    uint32_t *ids, *places; /* a tuple's number in its part, and in the selection */
    double *out;
    bool is_label;
    Pool *inner;
    bool failed;
    VtkshotError *error;
} FetchJob;

static void sort_by_run(FetchJob *job, Selection selection) {
    const PartRuns runs = job->source->runs;
    for (int pass = 0; pass < 2; pass++) {
        const PartRun *run = runs.items;
        for (size_t i = selection.count; i-- > 0;) {
            const size_t item = selection.ids ? selection.ids[i] : i;
            if (item - run->first >= run->count)
                run = part_runs_find(runs, item);
            size_t *start = &job->starts[run - runs.items];
            if (pass == 0) {
                ++*start;
                continue;
            }
            job->ids[--*start] = (uint32_t)(item - run->first + run->first_in_part);
            job->places[*start] = (uint32_t)i;
        }
        for (size_t i = 0; pass == 0 && i < runs.count; i++)
            job->starts[i + 1] += job->starts[i];
    }
}

static void fetch_run(void *context, size_t index, size_t next, int worker) {
    (void)worker;
    FetchJob *job = context;
    const size_t first = job->starts[index], count = job->starts[next] - first, width = job->width;
    const Array *own = job->source->of_part[job->source->runs.items[index].part];
    Array array = own ? *own : (Array){0};
    array.is_label = job->is_label;
    VtkshotError error;
    double *tuples = NULL;
    if (array.open != NULL && count > 0 &&
        (tuples = array_tuples(&array, (Selection){job->ids + first, count}, width, job->inner,
                               &error)) == NULL &&
        !__atomic_exchange_n(&job->failed, true, __ATOMIC_RELAXED))
        error_copy(job->error, &error);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < width; k++)
            job->out[job->places[first + i] * width + k] = tuples ? tuples[i * width + k] : NAN;
    free(tuples);
}

static bool open_joined(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                        VtkshotError *error) {
    const JoinedArray *source = array->source;
    const bool has_few_runs = source->runs.count < (size_t)pool_size(pool);
    FetchJob job = {.source = source,
                    .width = array->components,
                    .starts = memory_zeroed(source->runs.count + 1, sizeof(size_t)),
                    .ids = memory_array(selection.count, sizeof(uint32_t)),
                    .places = memory_array(selection.count, sizeof(uint32_t)),
                    .out = memory_array(selection.count, array->components * sizeof(double)),
                    .is_label = array->is_label,
                    .inner = has_few_runs ? pool : NULL,
                    .error = error};
    *view = (ArrayView){.typed = typed_doubles(job.out), .owned_bytes = job.out};
    const bool ok = (job.starts && job.ids && job.places && job.out) || FAIL_MEMORY(error);
    if (ok) {
        sort_by_run(&job, selection);
        pool_for(has_few_runs ? NULL : pool, source->runs.count, 1, fetch_run, &job);
    }
    free(job.starts);
    free(job.ids);
    free(job.places);
    return ok && !job.failed;
}

/* Of parts that have one run each. */
static void mark_joined(const Array *array, uint8_t *flags) {
    const JoinedArray *source = array->mask_source;
    for (const PartRun *run = source->runs.items; run < source->runs.items + source->runs.count;
         run++) {
        const Array *own = source->of_part[run->part];
        if (own != NULL && own->mark_hidden != NULL && run->count == own->tuples)
            own->mark_hidden(own, flags + run->first);
    }
}

typedef struct {
    const Array *array;
    size_t part, order; /* `order` counts through the arrays of all parts */
} PartArray;

static int compare_kinds(const Array *a, const Array *b) {
    if (a->association != b->association)
        return a->association < b->association ? -1 : 1;
    if (a->components != b->components)
        return a->components < b->components ? -1 : 1;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : array_is_numeric(a) - array_is_numeric(b);
}

static int compare_part_arrays(const void *first, const void *second) {
    const PartArray *a = first, *b = second;
    const int order = compare_kinds(a->array, b->array);
    return order != 0 ? order : (a->order > b->order) - (a->order < b->order);
}

static bool list_own_runs(Mesh *mesh, JoinedArray *source, size_t *tuples) {
    PartRun *runs = mesh_allocate(mesh, mesh->part_count, sizeof *runs);
    source->runs = (PartRuns){runs, 0};
    *tuples = 0;
    for (size_t part = 0; runs != NULL && part < mesh->part_count; part++) {
        if (source->of_part[part] == NULL)
            continue;
        runs[source->runs.count++] = (PartRun){part, 0, *tuples, source->of_part[part]->tuples};
        *tuples += source->of_part[part]->tuples;
    }
    return runs != NULL;
}

/* `same` starts the arrays of one kind, with the earliest part's first. */
static bool add_joined(Mesh *mesh, const PartArray *same, const PartArray *end,
                       const PartRuns *runs) {
    Array array = *same->array;
    if (array.association == ON_DATASET)
        return mesh_add_array(mesh, &array);
    JoinedArray *source = mesh_allocate(mesh, 1, sizeof *source);
    const Array **of_part = mesh_own(mesh, memory_zeroed(mesh->part_count, sizeof(Array *)));
    if (source == NULL || of_part == NULL)
        return false;
    for (; same < end && compare_kinds(same->array, &array) == 0; same++)
        if (of_part[same->part] == NULL && same->array->tuples > 0)
            of_part[same->part] = same->array;
    *source = (JoinedArray){of_part, runs ? *runs : (PartRuns){0}};
    array.tuples = array.association == ON_POINTS ? mesh->point_count : mesh->cell_count;
    array.mark_hidden = NULL;
    for (size_t part = 0; part < mesh->part_count; part++)
        if (of_part[part] != NULL && of_part[part]->mark_hidden != NULL)
            array.mark_hidden = mark_joined;
    array.mask_source = source;
    array.open = open_joined;
    array.source = source;
    return (runs != NULL || list_own_runs(mesh, source, &array.tuples)) &&
           mesh_add_array(mesh, &array);
}

bool mesh_join_arrays(Mesh *mesh, const PartRuns *points, const PartRuns *cells) {
    size_t count = 0;
    for (size_t part = 0; part < mesh->part_count; part++)
        count += mesh->parts[part]->array_count;
    PartArray *all = memory_array(count, sizeof *all);
    const PartArray **firsts = memory_zeroed(count, sizeof(PartArray *));
    bool ok = all != NULL && firsts != NULL;
    for (size_t part = 0, used = 0; ok && part < mesh->part_count; part++)
        for (size_t i = 0; i < mesh->parts[part]->array_count; i++, used++)
            all[used] = (PartArray){&mesh->parts[part]->arrays[i], part, used};
    if (ok)
        qsort(all, count, sizeof *all, compare_part_arrays);
    for (size_t i = 0; ok && i < count; i++)
        if (i == 0 || compare_kinds(all[i - 1].array, all[i].array) != 0)
            firsts[all[i].order] = &all[i];
    for (size_t i = 0; ok && i < count; i++)
        if (firsts[i] != NULL)
            ok = add_joined(mesh, firsts[i], all + count,
                            firsts[i]->array->association == ON_POINTS ? points : cells);
    free(all);
    free(firsts);
    return ok;
}
