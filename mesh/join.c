#include "mesh/join.h"

#include "base/memory.h"
#include "base/primitive.h"
#include "mesh/join_arrays.h"

static Mesh *fail_memory(VtkshotError *error) {
    error_set_memory(error, NULL);
    return NULL;
}

static Mesh *begin_join(MeshStore *store, const Mesh *const *parts, size_t count,
                        VtkshotError *error) {
    Mesh *mesh = mesh_new(store, MESH_POLYDATA);
    const Mesh **kept = mesh ? mesh_allocate(mesh, count, sizeof(Mesh *)) : NULL;
    if (kept == NULL)
        return fail_memory(error);
    size_t cells = 0;
    for (size_t i = 0; i < count; i++) {
        kept[i] = parts[i];
        mesh->point_count += parts[i]->point_count;
        cells += parts[i]->cell_count;
        mesh->bounds = bounds_join(mesh->bounds, parts[i]->bounds);
        mesh->is_welded |= parts[i]->is_welded;
        mesh->is_reshaped |= parts[i]->is_reshaped;
        mesh->kind = parts[i]->kind == MESH_POLYDATA ? mesh->kind : MESH_UNSTRUCTURED_GRID;
        for (int type = 0; type < CELL_TYPE_COUNT; type++)
            mesh->type_counts[type] += parts[i]->type_counts[type];
    }
    mesh->parts = kept;
    mesh->part_count = count;
    if (size_max(mesh->point_count, cells) <= MOST_ITEMS)
        return mesh;
    error_set(error, "the parts have more points or cells than the limit of %u", MOST_ITEMS);
    return NULL;
}

/* One run for each part. It has no items if memory runs out. */
static PartRuns whole_parts(Mesh *mesh, Association association) {
    PartRun *runs = mesh_allocate(mesh, mesh->part_count, sizeof *runs);
    for (size_t i = 0, first = 0; runs != NULL && i < mesh->part_count; first += runs[i++].count)
        runs[i] = (PartRun){i, 0, first,
                            association == ON_POINTS ? mesh->parts[i]->point_count
                                                     : mesh->parts[i]->cell_count};
    return (PartRuns){runs, mesh->part_count};
}

Mesh *mesh_join_counts(MeshStore *store, const Mesh *const *parts, size_t count, bool is_catalogue,
                       VtkshotError *error) {
    Mesh *mesh = begin_join(store, parts, count, error);
    if (mesh == NULL)
        return NULL;
    for (size_t i = 0; i < count; i++)
        mesh->cell_count += parts[i]->cell_count;
    const PartRuns points = whole_parts(mesh, ON_POINTS), cells = whole_parts(mesh, ON_CELLS);
    const bool ok =
        points.items && cells.items &&
        mesh_join_arrays(mesh, is_catalogue ? NULL : &points, is_catalogue ? NULL : &cells);
    return ok ? mesh : fail_memory(error);
}

/* Cells that are copied together: a list of one part, or its grid. */
typedef struct {
    CellList list; /* of a grid, only the count, the size and the type */
    bool is_grid;
    size_t first_point;
    size_t first_cell, first_entry; /* in the list that they go to */
} CellSource;

typedef struct {
    Mesh *mesh;
    PartRuns points;
    PartRun *runs;
    CellSource *sources; /* one for each run */
    size_t run_count;
    double *positions;
    uint8_t *hidden, *hidden_points, *edges;
    /* The rest are for the list that is being filled. */
    size_t first_run;
    uint32_t *entries, *starts;
    uint8_t *types;
} JoinJob;

static void copy_points(void *context, size_t part, size_t next, int worker) {
    (void)next, (void)worker;
    const JoinJob *job = context;
    const Mesh *from = job->mesh->parts[part];
    const size_t first = job->points.items[part].first;
    for (size_t i = 0; i < from->point_count; i++)
        vec3_put(job->positions, first + i, mesh_point(from, i));
    if (from->hidden_points != NULL)
        memcpy(job->hidden_points + first, from->hidden_points, from->point_count);
    if (job->hidden != NULL && job->mesh->cell_count == 0 && from->hidden != NULL)
        memcpy(job->hidden + first, from->hidden, from->point_count);
}

/* A pixel or a voxel becomes a quad or a hexahedron, since a grid's points may lie anywhere. */
static void copy_grid_cells(const Mesh *from, const CellSource *source, uint32_t *out) {
    const GridStrides strides = grid_strides(&from->grid);
    for (size_t cell = 0; cell < source->list.count; cell++) {
        uint32_t corners[8];
        const uint32_t count = grid_cell_corners(&strides, cell, corners);
        for (uint32_t i = 0; i < count; i++)
            *out++ = (uint32_t)source->first_point + corners[i ^ (i >> 1 & 1)];
    }
}

static void copy_listed_cells(const CellSource *source, uint32_t *out) {
    const CellList *list = &source->list;
    const uint32_t shift = (uint32_t)source->first_point;
    const size_t count = cell_list_entry_count(list);
    for (size_t i = 0; i < count; i++)
        out[i] = list->entries[i] + shift;
    /* A polyhedron's counts are no ids, and are put back. */
    for (size_t i = 0; i < list->count && (list->types || list->type == CELL_POLYHEDRON); i++) {
        const Cell cell = cell_list_at(list, i);
        for (uint32_t at = 0;
             cell.type == CELL_POLYHEDRON && at<cell.size; at += at> 0 ? 1 + cell.entries[at] : 1)
            out[cell.entries - list->entries + at] = cell.entries[at];
    }
}

static void copy_cells(void *context, size_t index, size_t next, int worker) {
    (void)next, (void)worker;
    const JoinJob *job = context;
    const PartRun *run = &job->runs[job->first_run + index];
    const CellSource *source = &job->sources[job->first_run + index];
    const CellList *list = &source->list;
    const Mesh *from = job->mesh->parts[run->part];
    if (source->is_grid)
        copy_grid_cells(from, source, job->entries + source->first_entry);
    else
        copy_listed_cells(source, job->entries + source->first_entry);
    for (size_t i = 0; job->starts != NULL && i < list->count; i++)
        job->starts[source->first_cell + i] =
            (uint32_t)(source->first_entry + (list->starts ? list->starts[i] : i * list->size));
    for (size_t i = 0; job->types != NULL && i < list->count; i++)
        job->types[source->first_cell + i] = list->types ? list->types[i] : list->type;
    if (from->hidden != NULL)
        memcpy(job->hidden + run->first, from->hidden + run->first_in_part, run->count);
    if (from->edges != NULL && list->type == CELL_TRIANGLE)
        memcpy(job->edges + run->first, from->edges, run->count);
}

static CellSource grid_source(const Mesh *part) {
    static const uint8_t types[4] = {CELL_VERTEX, CELL_LINE, CELL_QUAD, CELL_HEXAHEDRON};
    const int dimension = grid_dimension(&part->grid);
    return (CellSource){
        {.count = mesh_grid_cell_count(part), .size = 1U << dimension, .type = types[dimension]},
        .is_grid = true};
}

/* Notes the cells that go to one list: those of the lists of a type, or with CELL_EMPTY, all. Says
 * whether any part has such a list, even an empty one. */
static bool collect_runs(JoinJob *job, uint8_t type) {
    const Mesh *mesh = job->mesh;
    bool found = false;
    job->first_run = job->run_count;
    for (size_t part = 0, cells = 0, entries = 0; part < mesh->part_count; part++) {
        const Mesh *from = mesh->parts[part];
        for (size_t i = 0; i <= from->list_count; i++) {
            CellSource source =
                i > 0 ? (CellSource){.list = from->lists[i - 1]} : grid_source(from);
            if (type != CELL_EMPTY && (i == 0 || source.list.type != type))
                continue;
            found = true;
            if (source.list.count == 0)
                continue;
            source.first_point = job->points.items[part].first;
            source.first_cell = cells;
            source.first_entry = entries;
            job->sources[job->run_count] = source;
            job->runs[job->run_count++] =
                (PartRun){part, source.list.first, mesh->cell_count + cells, source.list.count};
            cells += source.list.count;
            entries += cell_list_entry_count(&source.list);
        }
    }
    return found;
}

static bool add_list(JoinJob *job, uint8_t type, Pool *pool, VtkshotError *error) {
    const CellSource *first = &job->sources[job->first_run], *end = &job->sources[job->run_count];
    CellList list = {.size = first < end ? first->list.size : 0,
                     .type = first < end ? first->list.type : type};
    size_t entries = 0;
    bool same_size = true, same_type = true;
    for (const CellSource *source = first; source < end; source++) {
        list.count += source->list.count;
        entries += cell_list_entry_count(&source->list);
        same_size &= source->list.starts == NULL && source->list.size == list.size;
        same_type &= source->list.types == NULL && source->list.type == list.type;
    }
    if (entries > MOST_CELL_ENTRIES)
        return FAIL(error, "the parts' cells have more entries than the limit of %u",
                    MOST_CELL_ENTRIES);
    list.entries = job->entries = mesh_allocate(job->mesh, entries, sizeof(uint32_t));
    list.starts = job->starts =
        same_size ? NULL : mesh_allocate(job->mesh, list.count + 1, sizeof(uint32_t));
    list.types = job->types = same_type ? NULL : mesh_allocate(job->mesh, list.count, 1);
    if (!list.entries || (!same_size && !list.starts) || (!same_type && !list.types) ||
        !mesh_add_list(job->mesh, list))
        return FAIL_MEMORY(error);
    if (job->starts != NULL)
        job->starts[list.count] = (uint32_t)entries;
    pool_for(pool, job->run_count - job->first_run, 1, copy_cells, job);
    return true;
}

/* Surfaces have the first three kinds of list, and the polygonal data of files the other four. */
static bool add_lists(JoinJob *job, Pool *pool, VtkshotError *error) {
    static const uint8_t types[] = {CELL_TRIANGLE,  CELL_LINE,    CELL_VERTEX, CELL_POLY_VERTEX,
                                    CELL_POLY_LINE, CELL_POLYGON, CELL_STRIP};
    const bool by_type = job->mesh->kind == MESH_POLYDATA;
    for (size_t i = 0; i < (by_type ? COUNT_OF(types) : 1); i++) {
        const uint8_t type = by_type ? types[i] : CELL_EMPTY;
        if (collect_runs(job, type) && !add_list(job, type, pool, error))
            return false;
    }
    return true;
}

static bool prepare(JoinJob *job) {
    Mesh *mesh = job->mesh;
    size_t lists = 0, cells = 0;
    bool hides = false, hides_points = false, has_edges = false;
    for (size_t i = 0; i < mesh->part_count; i++) {
        lists += 1 + mesh->parts[i]->list_count;
        cells += mesh->parts[i]->cell_count;
        hides |= mesh->parts[i]->hidden != NULL;
        hides_points |= mesh->parts[i]->hidden_points != NULL;
        has_edges |= mesh->parts[i]->edges != NULL;
    }
    job->points = whole_parts(mesh, ON_POINTS);
    job->runs = mesh_allocate(mesh, lists, sizeof *job->runs);
    job->sources = memory_array(lists, sizeof *job->sources);
    mesh->points = job->positions = mesh_allocate(mesh, mesh->point_count, 3 * sizeof(double));
    mesh->hidden = job->hidden =
        hides ? mesh_own(mesh, memory_zeroed(cells > 0 ? cells : mesh->point_count, 1)) : NULL;
    mesh->hidden_points = job->hidden_points =
        hides_points ? mesh_own(mesh, memory_zeroed(mesh->point_count, 1)) : NULL;
    mesh->edges = job->edges = has_edges ? mesh_allocate(mesh, cells, 1) : NULL;
    if (job->edges != NULL)
        memset(job->edges, EDGE_ALL, cells);
    return job->points.items && job->runs && job->sources && job->positions &&
           (job->hidden || !hides) && (job->hidden_points || !hides_points) &&
           (job->edges || !has_edges);
}

Mesh *mesh_join(MeshStore *store, const Mesh *const *parts, size_t count, Pool *pool,
                VtkshotError *error) {
    JoinJob job = {.mesh = begin_join(store, parts, count, error)};
    const bool ok =
        job.mesh != NULL && (prepare(&job) || FAIL_MEMORY(error)) && add_lists(&job, pool, error);
    free(job.sources);
    if (!ok)
        return NULL;
    pool_for(pool, count, 1, copy_points, &job);
    PartRuns *cells = mesh_allocate(job.mesh, 1, sizeof *cells);
    if (cells != NULL)
        *cells = (PartRuns){job.runs, job.run_count};
    job.mesh->cell_runs = cells;
    return cells != NULL && mesh_join_arrays(job.mesh, &job.points, cells) ? job.mesh
                                                                           : fail_memory(error);
}

size_t mesh_original_cell(const Mesh *mesh, size_t cell) {
    while (mesh->parent != NULL || (mesh->cell_runs != NULL && mesh->cell_runs->count > 0)) {
        if (mesh->parent != NULL) {
            cell = cell < mesh->cell_origins.kept
                       ? cell
                       : mesh->cell_origins.ids[cell - mesh->cell_origins.kept];
            mesh = mesh->parent;
        } else {
            const PartRun *run = part_runs_find(*mesh->cell_runs, cell);
            cell = cell - run->first + run->first_in_part;
            mesh = mesh->parts[run->part];
        }
    }
    return cell;
}
