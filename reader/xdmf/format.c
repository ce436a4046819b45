/* XDMF's row in the table. The grids of a step that lie on one mesh give it their arrays, and any
 * others are blocks. */
#include "reader/format.h"

#include "base/text.h"
#include "reader/collection/blocks.h"
#include "reader/xdmf/attributes.h"
#include "reader/xdmf/grids.h"
#include "reader/xdmf/mesh.h"
#include "reader/xdmf/pointer.h"

/* A DOCTYPE's entities may hold tags, so it can tell before the root does. */
static Telling tell(const Opening *opening) {
    return *opening->text == '<' &&
                   ((opening->root != NULL && text_starts_with(opening->root, "<Xdmf")) ||
                    strstr(opening->text, "<!DOCTYPE Xdmf") != NULL)
               ? TELLS_YES
               : TELLS_NO;
}

static bool list_times(const ListJob *job, Buffer *times) {
    XdmfIndex index = {0};
    const bool ok = xdmf_index_read(&index, job->input, job->error) &&
                    (!index.is_cut ||
                     dataset_warn(job->dataset, "the file is not closed, so its writer may still "
                                                "be running; using the steps that are whole") ||
                     FAIL_MEMORY(job->error));
    if (ok && index.times.size > 0)
        buffer_append(times, index.times.bytes, index.times.size);
    xdmf_index_free(&index);
    return ok;
}

static bool make_index(void *thing, const void *input, VtkshotError *error) {
    return xdmf_index_read(thing, input, error);
}

static void free_index(void *thing) {
    xdmf_index_free(thing);
}

static void free_store(void *object) {
    ItemStore *store = object;
    hdf_close(store->file);
    arena_release(store->arena);
    free(store);
}

static bool have_same_bytes(const void *a, const void *b, size_t size) {
    return a == b || size == 0 || (a != NULL && b != NULL && memcmp(a, b, size) == 0);
}

static bool are_one_mesh(const Mesh *a, const Mesh *b) {
    bool same = a->kind == b->kind && a->point_count == b->point_count &&
                a->cell_count == b->cell_count && a->list_count == b->list_count &&
                have_same_bytes(a->points, b->points, a->point_count * sizeof(Vec3)) &&
                have_same_bytes(&a->grid, &b->grid, offsetof(Grid, coordinates));
    for (int axis = 0; same && axis < 3; axis++)
        same = have_same_bytes(a->grid.coordinates[axis], b->grid.coordinates[axis],
                               a->grid.size[axis] * sizeof(double));
    return same && (a->list_count == 0 ||
                    (a->lists->type == b->lists->type &&
                     cell_list_entry_count(a->lists) == cell_list_entry_count(b->lists) &&
                     have_same_bytes(a->lists->entries, b->lists->entries,
                                     cell_list_entry_count(a->lists) * sizeof(uint32_t))));
}

typedef struct {
    const XdmfNode *geometry, *topology;
    const char *name; /* of the first grid on it */
    Mesh *mesh;
} GridMesh;

/* The mesh of a grid, which is read unless an earlier one has the same nodes. NULL after setting
 * the error. */
static GridMesh *find_mesh(const ReadJob *job, ItemStore *store, const XdmfGrid *grid,
                           Buffer *meshes) {
    GridMesh own = {.name = grid->name}, *known = buffer_items(meshes);
    const size_t count = meshes->size / sizeof own;
    if (grid->geometry == NULL)
        return count > 0 || NODE_FAIL(grid->node, job->error, "the grid has no Geometry")
                   ? &known[count - 1]
                   : NULL;
    if ((own.geometry = pointer_follow(grid->geometry, store->tree->top, &store->budget,
                                       job->error)) == NULL ||
        (grid->topology != NULL &&
         (own.topology = pointer_follow(grid->topology, store->tree->top, &store->budget,
                                        job->error)) == NULL))
        return NULL;
    for (size_t i = 0; i < count; i++)
        if (known[i].geometry == own.geometry && known[i].topology == own.topology)
            return &known[i];
    Dataset *dataset = job->dataset;
    MeshStore earlier = dataset->meshes; /* so that a second copy of a mesh can be dropped */
    dataset->meshes = (MeshStore){0};
    own.mesh = xdmf_read_mesh(job, store, own.geometry, own.topology);
    size_t same = 0;
    while (own.mesh != NULL && same < count && !are_one_mesh(known[same].mesh, own.mesh))
        same++;
    const bool is_new = own.mesh != NULL && same == count;
    if (!is_new)
        mesh_store_free(&dataset->meshes);
    mesh_store_move(&earlier, &dataset->meshes);
    dataset->meshes = earlier;
    if (is_new)
        buffer_append(meshes, &own, sizeof own);
    return own.mesh != NULL && (!meshes->failed || FAIL_MEMORY(job->error))
               ? (GridMesh *)buffer_items(meshes) + same
               : NULL;
}

static bool read_step(const ReadJob *job, const XdmfIndex *index, ItemStore *store) {
    Buffer grids = {0}, meshes = {0};
    xdmf_index_step(index, job->step, &grids);
    bool ok = !grids.failed || FAIL_MEMORY(job->error);
    for (size_t i = 0; ok && i < grids.size / sizeof(XdmfGrid *); i++) {
        const XdmfGrid *grid = ((const XdmfGrid **)buffer_items(&grids))[i];
        GridMesh *on = find_mesh(job, store, grid, &meshes);
        /* A grid that comes again at one time, as after a restart, replaces its arrays. */
        const bool repeats =
            on != NULL && (i == 0 || strcmp(((const XdmfGrid **)buffer_items(&grids))[i - 1]->name,
                                            grid->name) == 0);
        ok = on != NULL &&
             xdmf_attach_attributes(job, store, grid->node, repeats ? NULL : grid->name, on->mesh);
    }
    const GridMesh *found = buffer_items(&meshes);
    for (size_t i = 0; ok && i < meshes.size / sizeof *found; i++)
        ok = attach_block(job, found[i].mesh, found[i].name);
    buffer_free(&grids);
    buffer_free(&meshes);
    return ok;
}

static bool read_file(const ReadJob *job) {
    static const CacheKind indexes = {sizeof(XdmfIndex), make_index, free_index};
    Dataset *dataset = job->dataset;
    const char *path = job->input->name;
    Mesh *holder = mesh_new(&dataset->meshes, MESH_POLYDATA);
    ItemStore *store =
        holder ? mesh_own_with(holder, memory_zeroed(1, sizeof *store), free_store) : NULL;
    if (store == NULL || (store->arena = arena_new(NULL)) == NULL)
        return FAIL_MEMORY(job->error);
    const XdmfIndex *index = memo_get(
        job->request->memo, &(CacheQuery){&indexes, job->input, path, strlen(path), NULL, 1},
        holder, NULL, job->error);
    if (index == NULL)
        return false;
    *store = (ItemStore){&index->tree, XDMF_BUDGET(index->tree.size),
                         store->arena, PTHREAD_MUTEX_INITIALIZER,
                         NULL,         NULL};
    dataset->encoding = "XDMF";
    const bool ok = read_step(job, index, store) &&
                    (dataset->block_count > 0 || FAIL(job->error, "the step has no grid"));
    dataset->is_multiblock = dataset->block_count > 1;
    if (job->siblings > 1) { /* none stays open */
        hdf_close(store->file);
        store->file = NULL;
    }
    return ok && blocks_keep_chosen(dataset, job->request, job->error);
}

const Format format_xdmf = {.endings = ".xdmf .xmf .xdmf2 .xdmf3 .xmf2 .xmf3",
                            .tell = tell,
                            .folder_rank = 3,
                            .names = NAMES_OWN_DATA,
                            .has_blocks = true,
                            .list_times = list_times,
                            .read = read_file};
