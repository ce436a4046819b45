#include "reader/foam/geometry.h"

enum { CELLS_PER_TASK = 4096 };

typedef struct {
    const FoamTopology *topology;
    Buffer points;
} PointsReader;

static bool read_moved_points(void *context, size_t part, FoamText *text) {
    PointsReader *reader = context;
    const FoamTopology *topology = reader->topology;
    return foam_read_reals(text, 3, 1, &reader->points) &&
           ((part < topology->part_count &&
             reader->points.size / sizeof(Vec3) == topology->parts[part].points) ||
            FOAM_FAIL(text, "these are not as many points as the mesh has in %s",
                      topology->points_folder.text));
}

static void free_weights(FoamGeometry *geometry) {
    free(geometry->weights.starts);
    free(geometry->weights.items);
    free(geometry->weights.weights);
    free(geometry->centres);
    free(geometry->has_centre);
    free(geometry->has_weights);
    geometry->weights = (FoamWeights){0};
    geometry->centres = NULL;
    geometry->has_centre = geometry->has_weights = NULL;
}

void foam_geometry_free(FoamGeometry *geometry) {
    free(geometry->own_points);
    free(geometry->patch_points);
    free_weights(geometry);
}

/* Takes the moved points, unless those of several parts must be merged. */
static bool place_points(FoamGeometry *geometry, Buffer *moved) {
    const FoamTopology *topology = geometry->topology;
    const size_t count = topology->cells->point_count;
    const double *listed = buffer_items(moved->size > 0 ? moved : &topology->points);
    if (topology->merged.count > 0) {
        if ((geometry->own_points = memory_array(count, sizeof(Vec3))) == NULL)
            return false;
        for (size_t i = topology->merged.count; i-- > 0;)
            vec3_put(geometry->own_points, topology->merged.items[i], vec3_at(listed, i));
    } else if (moved->size > 0) {
        geometry->own_points = buffer_items(moved);
        *moved = (Buffer){0};
    }
    geometry->points = geometry->own_points ? geometry->own_points : listed;
    geometry->patch_points = memory_array(topology->all_point_count - count, sizeof(Vec3));
    for (size_t i = 0; geometry->patch_points != NULL && i < topology->patch_count; i++) {
        const FoamPatch *patch = &topology->patches[i];
        for (size_t k = 0; geometry->points != NULL && k < patch->points.count; k++)
            vec3_put(geometry->patch_points, patch->first_point - count + k,
                     vec3_at(geometry->points, patch->points.items[k]));
    }
    return geometry->patch_points != NULL;
}

bool foam_geometry_read(FoamGeometry *geometry, const FoamTopology *topology, const FoamView *view,
                        VtkshotError *error) {
    const FoamPath folder = foam_mesh_folder(view, "points");
    PointsReader reader = {topology, {0}};
    *geometry = (FoamGeometry){.topology = topology, .lock = PTHREAD_MUTEX_INITIALIZER};
    const bool ok = (strcmp(folder.text, topology->points_folder.text) == 0 ||
                     (foam_read_parts(view, foam_path("%spoints", folder.text).text, false,
                                      read_moved_points, &reader, error) &&
                      (reader.points.size == topology->points.size ||
                       FAIL(error, "%spoints lacks some of the mesh's parts", folder.text)))) &&
                    (place_points(geometry, &reader.points) || FAIL_MEMORY(error));
    buffer_free(&reader.points);
    return ok;
}

typedef struct {
    Vec3 centre, area; /* the second is twice the area, along the normal */
} FaceMeasure;

/* The centroid of the triangles between the face's edges and the mean of its points. */
static inline FaceMeasure measure_face(const double *points, const uint32_t *ids, uint32_t size) {
    Vec3 mean = {0, 0, 0}, moment = {0, 0, 0}, area = {0, 0, 0};
    double total = 0;
    for (uint32_t k = 0; k < size; k++)
        mean = vec3_add(mean, vec3_at(points, ids[k]));
    mean = vec3_scale(mean, size > 0 ? 1.0 / size : 0);
    for (uint32_t k = 0, last = size - 1; k < size; last = k++) {
        const Vec3 a = vec3_sub(vec3_at(points, ids[last]), mean),
                   b = vec3_sub(vec3_at(points, ids[k]), mean), normal = vec3_cross(a, b);
        const double weight = sqrt(vec3_dot(normal, normal));
        area = vec3_add(area, normal);
        moment = vec3_add(moment, vec3_scale(vec3_add(a, b), weight));
        total += weight;
    }
    return (FaceMeasure){total > 0 ? vec3_add(mean, vec3_scale(moment, 1 / (3 * total))) : mean,
                         area};
}

Vec3 foam_face_normal(const FoamGeometry *geometry, size_t face) {
    const Cell own = foam_face(geometry->topology, face);
    const Vec3 area = measure_face(geometry->points, own.entries, own.size).area;
    const double length = vec3_length(area);
    return vec3_scale(area, length > 0 ? 1 / length : 0);
}

/* The centroid of the pyramids from the mean of the cell's points to each face. A pyramid's own
 * lies a quarter of the way from its base's. */
Vec3 foam_cell_centroid(const FoamGeometry *geometry, size_t cell) {
    const CellList *list = geometry->topology->cells->lists;
    const Cell own = cell_list_at(list, cell);
    const CellType *type = &cell_types[own.type];
    Vec3 apex = {0, 0, 0}, moment = {0, 0, 0};
    double total = 0;
    uint32_t count = 0;
    CellCursor cursor = {0};
    for (uint32_t id = 0; cell_next_point(own, &cursor, &id); count++)
        apex = vec3_add(apex, vec3_at(geometry->points, id));
    apex = vec3_scale(apex, count > 0 ? 1.0 / count : 0);
    const bool is_listed = own.type == CELL_POLYHEDRON;
    for (uint32_t face = 0, at = 1; face < (is_listed ? own.entries[0] : type->face_count);
         face++) {
        uint32_t ids[MOST_FACE_NODES];
        const uint32_t size = is_listed ? own.entries[at] : type->faces[face].size;
        for (uint32_t k = 0; !is_listed && k < size; k++)
            ids[k] = own.entries[type->faces[face].nodes[k]];
        const FaceMeasure base =
            measure_face(geometry->points, is_listed ? own.entries + at + 1 : ids, size);
        const Vec3 reach = vec3_sub(base.centre, apex);
        const double volume = vec3_dot(base.area, reach);
        moment = vec3_add(moment, vec3_scale(reach, volume));
        total += volume;
        at += 1 + size;
    }
    return total != 0 ? vec3_add(apex, vec3_scale(moment, 0.75 / total)) : apex;
}

typedef struct {
    const FoamGeometry *geometry;
    FoamWeights *weights;
    double *centres; /* of the items */
    uint8_t *is_physical;
    uint32_t *last_cell; /* for each point, the last that has counted it, plus 1 */
    Ids cells, points;   /* that are needed now for the first time */
} WeightJob;

static void find_centres(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const WeightJob *job = context;
    for (size_t i = begin; i < end; i++)
        vec3_put(job->centres, job->cells.items[i],
                 foam_cell_centroid(job->geometry, job->cells.items[i]));
}

/* The first pass counts each point's items two places on, and the second lists them. */
static inline void note_item(const FoamWeights *weights, size_t point, size_t item) {
    if (weights->items == NULL)
        weights->starts[point + 2]++;
    else
        weights->items[weights->starts[point + 1]++] = (uint32_t)item;
}

static void note_items(const WeightJob *job) {
    const FoamTopology *topology = job->geometry->topology;
    for (const FoamPatch *patch = topology->patches;
         patch < topology->patches + topology->patch_count; patch++) {
        for (size_t i = 0; i < patch->faces.count; i++) {
            const Cell own = cell_list_at(patch->cells->lists, i),
                       face = foam_face(topology, patch->faces.items[i]);
            for (uint32_t k = 0; k < own.size; k++) {
                note_item(job->weights, patch->first_point + own.entries[k], patch->first_item + i);
                if (patch->kind > PATCH_MIRROR)
                    continue;
                note_item(job->weights, face.entries[k], patch->first_item + i);
                job->is_physical[face.entries[k]] = true;
            }
            if (job->weights->items == NULL)
                vec3_put(job->centres, patch->first_item + i,
                         measure_face(job->geometry->points, face.entries, face.size).centre);
        }
    }
    memset(job->last_cell, 0, topology->cells->point_count * sizeof *job->last_cell);
    for (uint32_t i = 0; i < topology->cells->cell_count; i++) {
        const Cell cell = cell_list_at(topology->cells->lists, i);
        CellCursor cursor = {0};
        for (uint32_t id = 0; cell_next_point(cell, &cursor, &id); job->last_cell[id] = i + 1)
            if (!job->is_physical[id] && job->last_cell[id] != i + 1)
                note_item(job->weights, id, i);
    }
}

static void weigh_items(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const WeightJob *job = context;
    const FoamWeights *weights = job->weights;
    const size_t own_points = job->geometry->topology->cells->point_count;
    for (size_t k = begin; k < end; k++) {
        const size_t point = job->points.items[k];
        const Vec3 place = point < own_points
                               ? vec3_at(job->geometry->points, point)
                               : vec3_at(job->geometry->patch_points, point - own_points);
        double total = 0;
        for (uint32_t i = weights->starts[point]; i < weights->starts[point + 1]; i++) {
            const Vec3 reach = vec3_sub(vec3_at(job->centres, weights->items[i]), place);
            total += weights->weights[i] =
                (float)(1 / real_clamp(sqrt(vec3_dot(reach, reach)), 1e-30, 1e30));
        }
        for (uint32_t i = weights->starts[point]; i < weights->starts[point + 1]; i++)
            weights->weights[i] = (float)(weights->weights[i] / total);
    }
}

static bool list_items(FoamGeometry *geometry) {
    const FoamTopology *topology = geometry->topology;
    const size_t points = topology->cells->point_count, all = topology->all_point_count;
    FoamWeights *weights = &geometry->weights;
    WeightJob job = {geometry, weights,
                     geometry->centres = memory_array(topology->item_count, sizeof(Vec3)),
                     memory_zeroed(points, 1), .last_cell = memory_array(points, sizeof(uint32_t))};
    bool ok = job.centres && job.is_physical && job.last_cell &&
              (weights->starts = memory_zeroed(all + 2, sizeof(uint32_t))) != NULL &&
              (geometry->has_centre = memory_zeroed(topology->cells->cell_count, 1)) != NULL &&
              (geometry->has_weights = memory_zeroed(all, 1)) != NULL;
    if (ok) {
        size_t total = 0;
        note_items(&job);
        for (size_t i = 0; i < all; i++)
            weights->starts[i + 2] = (uint32_t)(total += weights->starts[i + 2]);
        ok = total <= MOST_CELL_ENTRIES &&
             (weights->items = memory_array(total, sizeof(uint32_t))) != NULL &&
             (weights->weights = memory_array(total, sizeof(float))) != NULL;
    }
    if (ok)
        note_items(&job);
    else
        free_weights(geometry);
    free(job.is_physical);
    free(job.last_cell);
    return ok;
}

/* Other threads may be reading the weights of other points meanwhile. */
static bool add_weights(FoamGeometry *geometry, size_t first, Selection points, Pool *pool) {
    const FoamWeights *weights = &geometry->weights;
    WeightJob job = {
        .geometry = geometry, .weights = &geometry->weights, .centres = geometry->centres};
    const size_t cell_count = geometry->topology->cells->cell_count;
    const bool ok =
        memory_reserve(&job.points.items, &job.points.capacity, points.count + 1,
                       sizeof(uint32_t)) &&
        memory_reserve(&job.cells.items, &job.cells.capacity, cell_count + 1, sizeof(uint32_t));
    for (size_t i = 0; ok && i < points.count; i++) {
        const size_t point = first + selection_at(points, i);
        if (geometry->has_weights[point])
            continue;
        geometry->has_weights[point] = true;
        ids_add(&job.points, (uint32_t)point);
        for (const uint32_t *item = weights->items + weights->starts[point];
             item < weights->items + weights->starts[point + 1]; item++) {
            if (*item < cell_count && !geometry->has_centre[*item]) {
                geometry->has_centre[*item] = true;
                ids_add(&job.cells, *item);
            }
        }
    }
    pool_for(pool, job.cells.count, CELLS_PER_TASK, find_centres, &job);
    pool_for(pool, job.points.count, CELLS_PER_TASK, weigh_items, &job);
    ids_free(&job.cells);
    ids_free(&job.points);
    return ok;
}

const FoamWeights *foam_weights(FoamGeometry *geometry, size_t first, Selection points,
                                Pool *pool) {
    pthread_mutex_lock(&geometry->lock);
    const bool ok = (geometry->weights.starts != NULL || list_items(geometry)) &&
                    add_weights(geometry, first, points, pool);
    pthread_mutex_unlock(&geometry->lock);
    return ok ? &geometry->weights : NULL;
}
