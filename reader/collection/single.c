#include "reader/collection/single.h"

#include "base/memory.h"
#include "reader/format.h"

#include <pthread.h>

bool single_open_member(Input *input, const char *path, VtkshotError *error) {
    struct stat status;
    *input = (Input){0};
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && !S_ISREG(status.st_mode) &&
        format_of_file(path) == NULL)
        return FAIL(error, "%s: a part of a dataset must be a regular file", path);
    return format_open(input, path, error);
}

bool single_read(const ReadJob *job) {
    const Format *format = format_of_input(job->input);
    if (format == NULL && job->request->column_count > 0)
        format = &format_table;
    const bool ok = (format != NULL && format->read != NULL ? format : &format_legacy)->read(job);
    if (!ok)
        error_prefix(job->error, job->dataset->name);
    return ok;
}

typedef struct {
    ReadJob each;
    const Members *members;
    Dataset *results;
    pthread_mutex_t lock;
    size_t bad; /* the first member that has failed so far */
} MemberJob;

/* A table among blocks keeps its number and its name, as a block with nothing in it. */
static bool leave_out(Dataset *result, VtkshotError *error) {
    if (error_cause(error) != CAUSE_NO_GEOMETRY)
        return false;
    const Mesh *nothing = mesh_new(&result->meshes, MESH_POLYDATA);
    return (nothing != NULL && dataset_add_block(result, nothing, NULL) &&
            dataset_warn(result, "it has no geometry, and is left out")) ||
           FAIL_MEMORY(error);
}

static void read_member(void *context, size_t index, size_t next, int worker) {
    (void)next, (void)worker;
    MemberJob *job = context;
    if (index > __atomic_load_n(&job->bad, __ATOMIC_RELAXED))
        return;
    const char *path = job->members->items[index].path;
    Dataset *result = &job->results[index];
    Input input;
    VtkshotError error;
    ReadJob own = job->each;
    own.dataset = result;
    own.input = &input;
    own.step = job->members->items[index].step;
    own.error = &error;
    const bool ok =
        single_open_member(&input, path, &error) &&
        ((result->name = memory_string(input.name)) != NULL || FAIL_MEMORY(&error)) &&
        (single_read(&own) || (!own.is_piece && own.siblings > 1 && leave_out(result, &error)));
    input_close(&input);
    if (ok)
        return;
    pthread_mutex_lock(&job->lock);
    if (index < job->bad) {
        __atomic_store_n(&job->bad, index, __ATOMIC_RELAXED);
        error_copy(job->each.error, &error);
    }
    pthread_mutex_unlock(&job->lock);
}

/* The blocks within one file keep their own names, after that of the file if it is one of several.
 */
static bool absorb(Dataset *dataset, Dataset *part, const char *name, bool is_alone) {
    bool ok = true;
    for (size_t i = 0; ok && i < part->block_count; i++) {
        Buffer own = {0};
        if (part->is_multiblock)
            buffer_printf(&own, "%s%s%s", is_alone ? "" : name, is_alone ? "" : "/",
                          part->blocks[i].name ? part->blocks[i].name : "");
        ok = !own.failed && dataset_add_block(dataset, part->blocks[i].mesh,
                                              part->is_multiblock ? buffer_text(&own) : name);
        if (ok)
            dataset->blocks[dataset->block_count - 1].drawn = part->blocks[i].drawn;
        buffer_free(&own);
    }
    dataset->is_multiblock |= part->is_multiblock;
    for (size_t i = 0; ok && i < part->warnings.count; i++)
        ok = strcmp(dataset->name, part->name) == 0
                 ? strings_add(&dataset->warnings, part->warnings.items[i])
                 : dataset_warn(dataset, "%s", part->warnings.items[i]);
    if (dataset->encoding == NULL) {
        dataset->encoding = part->encoding;
        dataset->version = part->version;
        part->version = NULL;
    }
    return ok;
}

bool single_read_all(const ReadJob *job, const Members *members, size_t *bad) {
    /* A few large files each use all the threads, and many files one each. */
    const bool are_few = members->count < 4 * (size_t)pool_size(job->pool);
    MemberJob all = {*job, members, memory_zeroed(members->count, sizeof(Dataset)),
                     PTHREAD_MUTEX_INITIALIZER, SIZE_MAX};
    all.each.pool = are_few ? job->pool : NULL;
    *bad = SIZE_MAX;
    if (all.results == NULL)
        return FAIL_MEMORY(job->error);
    pool_for_in_order(are_few ? NULL : job->pool, members->count, read_member, &all);
    *bad = all.bad;
    bool ok = all.bad == SIZE_MAX;
    for (size_t i = 0; i < members->count; i++) {
        ok = ok && (absorb(job->dataset, &all.results[i],
                           job->is_piece ? members->items[i].path : members->items[i].name,
                           members->count == 1) ||
                    FAIL_MEMORY(job->error));
        mesh_store_move(&job->dataset->meshes, &all.results[i].meshes);
        dataset_free(&all.results[i]);
    }
    free(all.results);
    return ok;
}
