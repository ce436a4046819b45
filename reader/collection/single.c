#include "reader/collection/single.h"

#include "base/decode.h"
#include "base/memory.h"
#include "reader/collection/pieces.h"
#include "reader/legacy/legacy.h"
#include "reader/sniff.h"
#include "reader/xml/xml.h"

#include <pthread.h>

bool single_open_member(Input *input, const char *path, VtkshotError *error) {
    struct stat status;
    *input = (Input){0};
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, "%s: a part of a dataset must be a regular file", path);
    return input_open(input, path, error) && decode_input(input, error);
}

static bool read_parallel(const XmlFile *file, Dataset *dataset, size_t siblings, Pool *pool,
                          VtkshotError *error) {
    Members members = {0};
    size_t bad = 0;
    bool ok = xml_list_members(file, &members, error) &&
              (members.count * siblings <= MOST_MEMBERS ||
               FAIL(error, "there are more pieces than the limit of %d", MOST_MEMBERS)) &&
              single_read_all(dataset, &members, members.count * siblings, true, &bad, pool, error);
    for (size_t i = 0; ok && dataset->block_count == members.count && i < members.count; i++)
        ok = xml_place_piece(file, &members.items[i], &dataset->blocks[i].mesh, error);
    members_free(&members);
    Mesh *mesh = ok ? pieces_merge(dataset, pool, error) : NULL;
    return mesh != NULL && xml_describe_whole(file, mesh, error);
}

static bool read_xml(Dataset *dataset, Input *input, size_t siblings, bool is_piece, Pool *pool,
                     VtkshotError *error) {
    XmlFile file;
    bool ok = xml_open(&file, dataset, input, error);
    if (ok && file.role == XML_SERIAL)
        ok = xml_read_pieces(&file, is_piece, pool, error) &&
             (dataset->block_count == 1 || (is_piece && !mesh_has_grid(dataset->whole)) ||
              pieces_merge(dataset, pool, error) != NULL);
    else if (ok && file.role == XML_PARALLEL && !is_piece)
        ok = read_parallel(&file, dataset, siblings, pool, error);
    else if (ok)
        ok = FAIL(error,
                  "it lists other files, and so cannot be a piece; a file must not include itself");
    if (ok && siblings > 1)
        input_release(&file.source->input);
    xml_close(&file);
    return ok;
}

static bool read_one(Dataset *dataset, Input *input, size_t siblings, bool is_piece, Pool *pool,
                     VtkshotError *error) {
    const FileFormat format = sniff_input(input);
    const bool ok = format >= FORMAT_XML && format != FORMAT_JSON_STEPS
                        ? read_xml(dataset, input, siblings, is_piece, pool, error)
                        : legacy_read(dataset, input, siblings > 1, pool, error);
    if (!ok)
        error_prefix(error, dataset->name);
    return ok;
}

bool single_read(Dataset *dataset, Input *input, size_t siblings, Pool *pool, VtkshotError *error) {
    return read_one(dataset, input, siblings, false, pool, error);
}

typedef struct {
    const Members *members;
    Dataset *results;
    size_t siblings;
    bool are_pieces;
    Pool *inner;
    pthread_mutex_t lock;
    size_t bad; /* the first member that has failed so far */
    VtkshotError *error;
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
    const bool ok = single_open_member(&input, path, &error) &&
                    ((result->name = memory_string(input.name)) != NULL || FAIL_MEMORY(&error)) &&
                    (read_one(result, &input, job->siblings, job->are_pieces, job->inner, &error) ||
                     (!job->are_pieces && job->siblings > 1 && leave_out(result, &error)));
    input_close(&input);
    if (ok)
        return;
    pthread_mutex_lock(&job->lock);
    if (index < job->bad) {
        __atomic_store_n(&job->bad, index, __ATOMIC_RELAXED);
        error_copy(job->error, &error);
    }
    pthread_mutex_unlock(&job->lock);
}

static bool absorb(Dataset *dataset, Dataset *part, const char *name) {
    bool ok = true;
    for (size_t i = 0; ok && i < part->block_count; i++)
        ok = dataset_add_block(dataset, part->blocks[i].mesh, name);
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

bool single_read_all(Dataset *dataset, const Members *members, size_t siblings, bool are_pieces,
                     size_t *bad, Pool *pool, VtkshotError *error) {
    /* A few large files each use all the threads, and many files one each. */
    const bool are_few = members->count < 4 * (size_t)pool_size(pool);
    MemberJob job = {members,
                     memory_zeroed(members->count, sizeof(Dataset)),
                     siblings,
                     are_pieces,
                     are_few ? pool : NULL,
                     PTHREAD_MUTEX_INITIALIZER,
                     SIZE_MAX,
                     error};
    *bad = SIZE_MAX;
    if (job.results == NULL)
        return FAIL_MEMORY(error);
    pool_for_in_order(are_few ? NULL : pool, members->count, read_member, &job);
    *bad = job.bad;
    bool ok = job.bad == SIZE_MAX;
    for (size_t i = 0; i < members->count; i++) {
        ok = ok && (absorb(dataset, &job.results[i],
                           are_pieces ? members->items[i].path : members->items[i].name) ||
                    FAIL_MEMORY(error));
        mesh_store_move(&dataset->meshes, &job.results[i].meshes);
        dataset_free(&job.results[i]);
    }
    free(job.results);
    return ok;
}
