#include "filter/surface.h"

#include "base/memory.h"
#include "filter/surface/builder.h"
#include "mesh/array.h"

#include <string.h>

enum { ITEMS_PER_TASK = 1 << 17, MOST_UNBACKED_FACES = 1 << 18 };

typedef struct {
    const uint32_t *counted;
    uint32_t *plain;
} CopyJob;

static void drop_counts(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CopyJob job = *(const CopyJob *)context;
    for (size_t i = begin; i < end; i++)
        memcpy(job.plain + 3 * i, job.counted + 4 * i + 1, 3 * sizeof *job.plain);
}

/* A dataset of nothing but triangles is its own surface. */
static bool adopt_triangles(SurfaceBuilder *builder, Dataset *dataset, Pool *pool) {
    CellList *list = &dataset->cells[dataset->cell_types ? 0 : LIST_POLYGONS];
    const size_t count = dataset->cell_count;
    if (builder->hidden || dataset->type_counts[CELL_TRIANGLE] != count ||
        list->starts[count] != (3 + list->gap) * count)
        return false;
    CopyJob job = {list->entries, list->entries};
    if (list->gap == 0)
        list->entries = NULL;
    else if ((job.plain = memory_array(count, 3 * sizeof *job.plain)) != NULL)
        pool_for(pool, count, ITEMS_PER_TASK, drop_counts, &job);
    builder->failed = job.plain == NULL;
    builder->surface->vertices[TRIANGLES] = job.plain;
    builder->surface->counts[TRIANGLES] = job.plain ? count : 0;
    return true;
}

static void add_cells(SurfaceBuilder *builder, Pool *pool) {
    const Dataset *dataset = builder->dataset;
    size_t solids = 0;
    for (int type = 0; type < CELL_TYPE_COUNT; type++)
        solids += cell_types[type].form >= FORM_SOLID ? dataset->type_counts[type] : 0;
    uint32_t cell = 0;
    for (int list = 0; list < LIST_COUNT && solids < dataset->cell_count; list++) {
        for (size_t i = 0; i < dataset->cells[list].count; i++, cell++) {
            uint32_t size = 0;
            const uint32_t *ids = cell_entries(&dataset->cells[list], i, &size);
            builder->cell = cell;
            if (!builder_hides(builder, cell))
                builder_shape(builder, cell_type_of(dataset, list, i, size), ids, size);
        }
    }
    if (solids > 0)
        builder_outer_faces(builder, pool);
}

static void add_everything(SurfaceBuilder *builder, Dataset *dataset, Pool *pool) {
    if (dataset->cell_count == 0) {
        for (uint32_t point = 0; point < dataset->point_count; point++)
            if (!builder_hides(builder, point))
                builder_point(builder, point);
    } else if (dataset_is_grid(dataset)) {
        builder_grid(builder);
    } else if (!adopt_triangles(builder, dataset, pool)) {
        add_cells(builder, pool);
    }
}

/* Renumbers the points in use. A point's vertex is the number of used points before it: a total
 * kept for each block of 256 plus one byte, so that a large volume needs little more than a byte
 * a point. */
typedef struct {
    uint32_t *ids;
    uint8_t *marks; /* first whether a point is used, then its rank in its block */
    uint32_t *before_block;
} Numbering;

static void mark_used(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    for (size_t i = begin; i < end; i++)
        __atomic_store_n(&job.marks[job.ids[i]], 1, __ATOMIC_RELAXED);
}

static void renumber(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    for (size_t i = begin; i < end; i++)
        job.ids[i] = job.before_block[job.ids[i] / 256] + job.marks[job.ids[i]];
}

static void for_each_id(Surface *surface, Numbering *numbering, Pool *pool, PoolTask task) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        numbering->ids = surface->vertices[kind];
        pool_for(pool, surface->counts[kind] * primitive_corners(kind), ITEMS_PER_TASK, task,
                 numbering);
    }
}

static bool gather_used(Surface *surface, const Dataset *dataset, Numbering *numbering,
                        Pool *pool) {
    surface->positions = memory_array(surface->vertex_count, 3 * sizeof(double));
    surface->point_of = memory_array(surface->vertex_count, sizeof(uint32_t));
    if (surface->positions == NULL || surface->point_of == NULL)
        return false;
    for (uint32_t point = 0, vertex = 0; point < dataset->point_count; point++) {
        if (point % 256 == 0)
            numbering->before_block[point / 256] = vertex;
        if (!numbering->marks[point])
            continue;
        numbering->marks[point] = (uint8_t)(vertex - numbering->before_block[point / 256]);
        const Vec3 position = dataset_point(dataset, point);
        surface->bounds = bounds_add(surface->bounds, position);
        vec3_put(surface->positions, vertex, position);
        surface->point_of[vertex++] = point;
    }
    for_each_id(surface, numbering, pool, renumber);
    return true;
}

static bool number_vertices(Surface *surface, Dataset *dataset, Pool *pool) {
    Numbering numbering = {NULL, memory_zeroed(dataset->point_count, 1),
                           memory_array(dataset->point_count / 256 + 1, sizeof(uint32_t))};
    bool ok = numbering.marks != NULL && numbering.before_block != NULL;
    if (ok) {
        for_each_id(surface, &numbering, pool, mark_used);
        size_t used = 0;
        for (size_t point = 0; point < dataset->point_count; point++)
            used += numbering.marks[point];
        surface->vertex_count = used;
        if (used < dataset->point_count || dataset->points == NULL) {
            ok = gather_used(surface, dataset, &numbering, pool);
        } else {
            surface->positions = dataset->points;
            surface->bounds = dataset->bounds;
            dataset->points = NULL;
        }
    }
    free(numbering.marks);
    free(numbering.before_block);
    return ok;
}

static void release_geometry(Dataset *dataset) {
    for (int list = 0; list < LIST_COUNT; list++) {
        free(dataset->cells[list].starts);
        free(dataset->cells[list].entries);
        dataset->cells[list] = (CellList){0};
    }
}

static bool warn_of_losses(Dataset *dataset, size_t not_finite, size_t misshapen) {
    const char *what = dataset->cell_count > 0 ? "cells with a point that is" : "points that are";
    return (not_finite == 0 ||
            dataset_warn(dataset, "skipped %zu %s NaN or infinite", not_finite, what)) &&
           (misshapen == 0 ||
            dataset_warn(dataset, "%zu Lagrange cells fit no order and are drawn straight",
                         misshapen));
}

/* `shape` is the dataset, or a stand-in for its geometry. */
static bool extract(Surface *surface, Dataset *dataset, Dataset *shape, Pool *pool,
                    VtkshotError *error) {
    SurfaceBuilder builder = {.dataset = shape, .surface = surface};
    const Array *degrees = dataset_array_named(dataset, ON_CELLS, "HigherOrderDegrees");
    if (degrees != NULL)
        builder.degrees = array_tuples(dataset, degrees, selection_of_all(degrees), 3, pool, error);
    size_t not_finite = 0;
    const bool ok = (degrees == NULL || builder.degrees != NULL) &&
                    builder_find_hidden(&builder, pool, &not_finite, error);
    if (ok)
        add_everything(&builder, shape, pool);
    free(builder.hidden);
    free(builder.degrees);
    release_geometry(dataset);
    if (ok && surface_primitive_count(surface) >= MOST_ITEMS)
        return FAIL(error, "the surface has more triangles than the limit of %u", MOST_ITEMS);
    return ok && ((!builder.failed && number_vertices(surface, shape, pool) &&
                   warn_of_losses(dataset, not_finite, builder.misshapen)) ||
                  FAIL_MEMORY(error));
}

/* Whether a few bytes declare a huge grid, with no points or arrays to back its size. */
static bool is_unbacked(const Dataset *dataset) {
    if (!dataset_is_grid(dataset) || dataset->points != NULL)
        return false;
    for (size_t i = 0; i < dataset->array_count; i++)
        if (dataset->arrays[i].association != ON_DATASET)
            return false;
    const size_t *size = dataset->grid.size;
    return dataset->point_count > 0 &&
           size[0] * size[1] + size[1] * size[2] + size[2] * size[0] > MOST_UNBACKED_FACES;
}

bool surface_extract(Surface *surface, Dataset *dataset, Pool *pool, VtkshotError *error) {
    *surface = (Surface){.bounds = bounds_empty()};
    Dataset box = *dataset, *shape = dataset;
    double ends[3][2];
    if (is_unbacked(dataset)) {
        /* With nothing to show on it, the grid looks the same as a single cell. */
        shape = &box;
        box.point_count = box.cell_count = 1;
        for (int axis = 0; axis < 3; axis++) {
            const size_t steps = size_max(dataset->grid.size[axis] - 1, 1);
            ends[axis][0] = vec3_axis(dataset->bounds.low, axis);
            ends[axis][1] = vec3_axis(dataset->bounds.high, axis);
            box.grid.coordinates[axis] = ends[axis];
            box.grid.first[axis] /= (double)steps;
            box.grid.spacing[axis] *= (double)steps;
            box.grid.size[axis] = size_min(box.grid.size[axis], 2);
            box.point_count *= box.grid.size[axis];
        }
    }
    const bool ok = extract(surface, dataset, shape, pool, error);
    free(dataset->points);
    dataset->points = NULL;
    return ok;
}

void surface_free(Surface *surface) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        free(surface->vertices[kind]);
        free(surface->cells[kind]);
    }
    free(surface->positions);
    free(surface->point_of);
    free(surface->edges);
}

double surface_area(const Surface *surface) {
    double area = 0;
    for (size_t i = 0; i < surface->counts[TRIANGLES]; i++) {
        const uint32_t *ids = surface->vertices[TRIANGLES] + 3 * i;
        area += vec3_length(vec3_triangle_normal(vec3_at(surface->positions, ids[0]),
                                                 vec3_at(surface->positions, ids[1]),
                                                 vec3_at(surface->positions, ids[2])));
    }
    return area / 2;
}
