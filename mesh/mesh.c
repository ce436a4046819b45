#include "mesh/mesh.h"

#include "base/memory.h"
#include "base/text.h"

Mesh *mesh_new(MeshStore *store, MeshKind kind) {
    Mesh *mesh = memory_array(1, sizeof *mesh);
    if (mesh == NULL)
        return NULL;
    *mesh = (Mesh){
        .kind = kind, .grid = GRID_OF_UNIT_STEPS, .bounds = bounds_empty(), .next = store->first};
    return store->first = mesh;
}

void mesh_store_free(MeshStore *store) {
    while (store->first != NULL) {
        Mesh *mesh = store->first;
        store->first = mesh->next;
        for (size_t i = mesh->owned_count; i > 0; i--)
            mesh->owned[i - 1].release(mesh->owned[i - 1].object);
        free(mesh->owned);
        free(mesh->lists);
        free(mesh->arrays);
        free(mesh);
    }
}

void mesh_store_move(MeshStore *to, MeshStore *from) {
    while (from->first != NULL) {
        Mesh *mesh = from->first;
        from->first = mesh->next;
        mesh->next = to->first;
        to->first = mesh;
    }
}

void *mesh_own_with(Mesh *mesh, void *object, void (*release)(void *object)) {
    if (object == NULL)
        return NULL;
    if (!memory_reserve(&mesh->owned, &mesh->owned_capacity, mesh->owned_count + 1,
                        sizeof(OwnedObject))) {
        release(object);
        return NULL;
    }
    mesh->owned[mesh->owned_count++] = (OwnedObject){object, release};
    return object;
}

void *mesh_own(Mesh *mesh, void *block) {
    return mesh_own_with(mesh, block, free);
}

void *mesh_allocate(Mesh *mesh, size_t count, size_t size) {
    return mesh_own(mesh, memory_array(count, size));
}

bool mesh_add_list(Mesh *mesh, CellList list) {
    if (!memory_reserve(&mesh->lists, &mesh->list_capacity, mesh->list_count + 1, sizeof list))
        return false;
    list.first = mesh->cell_count;
    mesh->cell_count += list.count;
    mesh->lists[mesh->list_count++] = list;
    return true;
}

bool mesh_add_array(Mesh *mesh, const Array *array) {
    if (!memory_reserve(&mesh->arrays, &mesh->array_capacity, mesh->array_count + 1, sizeof *array))
        return false;
    mesh->arrays[mesh->array_count++] = *array;
    return true;
}

static const uint8_t grid_types[2][4] = {{CELL_VERTEX, CELL_LINE, CELL_PIXEL, CELL_VOXEL},
                                         {CELL_VERTEX, CELL_LINE, CELL_QUAD, CELL_HEXAHEDRON}};

void mesh_count_grid(Mesh *mesh) {
    const bool is_curvilinear = mesh->kind == MESH_STRUCTURED_GRID;
    mesh->point_count = grid_point_count(&mesh->grid);
    mesh->cell_count = grid_cell_count(&mesh->grid);
    mesh->type_counts[grid_types[is_curvilinear][grid_dimension(&mesh->grid)]] = mesh->cell_count;
}

typedef struct {
    const double *points;
    Bounds bounds[POOL_MOST_THREADS];
    bool has_bad[POOL_MOST_THREADS];
} BoundsJob;

static void bound_points(void *context, size_t begin, size_t end, int worker) {
    BoundsJob *job = context;
    Bounds bounds = job->bounds[worker];
    for (size_t i = begin; i < end; i++) {
        const Vec3 point = vec3_at(job->points, i);
        if (vec3_is_finite(point))
            bounds = bounds_add(bounds, point);
        else
            job->has_bad[worker] = true;
    }
    job->bounds[worker] = bounds;
}

static bool measure_points(Mesh *mesh, Pool *pool) {
    BoundsJob job = {.points = mesh->points};
    bool has_bad = false;
    for (int i = 0; i < pool_size(pool); i++)
        job.bounds[i] = bounds_empty();
    pool_for(pool, mesh->point_count, 1 << 16, bound_points, &job);
    for (int i = 0; i < pool_size(pool); i++) {
        mesh->bounds = bounds_join(mesh->bounds, job.bounds[i]);
        has_bad |= job.has_bad[i];
    }
    return !has_bad;
}

static bool measure_axes(Mesh *mesh) {
    Range axes[3];
    for (int axis = 0; axis < 3; axis++)
        axes[axis] = range_of(mesh->grid.coordinates[axis], mesh->grid.size[axis]);
    if (axes[0].low <= axes[0].high && axes[1].low <= axes[1].high && axes[2].low <= axes[2].high)
        mesh->bounds = (Bounds){{axes[0].low, axes[1].low, axes[2].low},
                                {axes[0].high, axes[1].high, axes[2].high}};
    return !axes[0].has_gaps && !axes[1].has_gaps && !axes[2].has_gaps;
}

static bool measure_image(Mesh *mesh) {
    const size_t *size = mesh->grid.size;
    bool all_finite = true;
    for (size_t corner = 0; corner < 8; corner++) {
        const size_t index[3] = {(corner & 1) * (size[0] - 1), (corner >> 1 & 1) * (size[1] - 1),
                                 (corner >> 2) * (size[2] - 1)};
        const Vec3 point = grid_point_at(&mesh->grid, index);
        all_finite &= vec3_is_finite(point);
        mesh->bounds = bounds_add(mesh->bounds, point);
    }
    return all_finite;
}

bool mesh_measure(Mesh *mesh, Pool *pool) {
    mesh->bounds = bounds_empty();
    if (mesh->points != NULL || mesh->point_count == 0)
        return measure_points(mesh, pool);
    return mesh->grid.coordinates[0] ? measure_axes(mesh) : measure_image(mesh);
}

const char *mesh_kind_name(MeshKind kind) {
    static const char *const names[MESH_KIND_COUNT] = {"POLYDATA", "UNSTRUCTURED_GRID",
                                                       "STRUCTURED_POINTS", "RECTILINEAR_GRID",
                                                       "STRUCTURED_GRID"};
    return names[kind];
}

bool mesh_has_attributes(const Mesh *mesh) {
    for (size_t i = 0; i < mesh->array_count; i++)
        if (mesh->arrays[i].association != ON_DATASET && array_is_numeric(&mesh->arrays[i]))
            return true;
    return false;
}

bool mesh_has_form(const Mesh *mesh, CellForm least, CellForm most) {
    for (int type = 0; type < CELL_TYPE_COUNT; type++)
        if (mesh->type_counts[type] > 0 && cell_types[type].form >= least &&
            cell_types[type].form <= most)
            return true;
    return false;
}

Cell mesh_grid_cell(const Mesh *mesh, size_t cell, uint32_t room[8]) {
    const size_t *size = mesh->grid.size;
    if (size[0] > 1 && size[1] > 1 && size[2] > 1) {
        const uint32_t width = (uint32_t)size[0], layer = width * (uint32_t)size[1],
                       row = (uint32_t)cell / (width - 1),
                       first = (uint32_t)cell + row + row / ((uint32_t)size[1] - 1) * width;
        for (uint32_t i = 0; i < 8; i++)
            room[i] = first + (i & 1) + (i >> 1 & 1) * width + (i >> 2) * layer;
        return (Cell){grid_types[0][3], 8, room};
    }
    const GridStrides strides = grid_strides(&mesh->grid);
    return (Cell){grid_types[0][grid_dimension(&mesh->grid)],
                  grid_cell_corners(&strides, cell, room), room};
}

const Array *mesh_array_named(const Mesh *mesh, Association association, const char *name) {
    for (size_t i = 0; i < mesh->array_count; i++) {
        const Array *array = &mesh->arrays[i];
        if (array->association == association && array_is_numeric(array) &&
            strcmp(array->name, name) == 0)
            return array;
    }
    return NULL;
}

const Array *mesh_array_of_role(const Mesh *mesh, Association association, ArrayRole role) {
    for (size_t i = 0; i < mesh->array_count; i++) {
        const Array *array = &mesh->arrays[i];
        if (array->association == association && array_is_numeric(array) && array->role == role)
            return array;
    }
    return NULL;
}

/* Two arrays of a file may have one name. An inherited one shares the very string of its own. */
const Array *mesh_array_like(const Mesh *mesh, const Array *original) {
    if (original == NULL)
        return NULL;
    for (size_t i = 0; i < mesh->array_count; i++)
        if (mesh->arrays[i].name == original->name &&
            mesh->arrays[i].association == original->association)
            return &mesh->arrays[i];
    for (const Array *array = mesh->arrays;
         mesh->array_count > 0 && array < mesh->arrays + mesh->array_count; array++)
        if (array->association == original->association && array->open != NULL &&
            array_is_numeric(array) == array_is_numeric(original) &&
            strcmp(array->name, original->name) == 0)
            return array->components == original->components ? array : NULL;
    return NULL;
}

const Array *mesh_array_called(const Mesh *mesh, const char *name) {
    const Array *array = mesh_array_named(mesh, ON_POINTS, name);
    array = array != NULL && !array->is_smoothed ? array : mesh_array_named(mesh, ON_CELLS, name);
    if (array == NULL && text_starts_with(name, "point:"))
        array = mesh_array_named(mesh, ON_POINTS, name + strlen("point:"));
    if (array == NULL && text_starts_with(name, "cell:"))
        array = mesh_array_named(mesh, ON_CELLS, name + strlen("cell:"));
    return array;
}

Vec3 cell_mean(const Mesh *mesh, Cell cell, size_t *count) {
    Vec3 sum = {0, 0, 0};
    uint32_t id = 0;
    *count = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id); ++*count)
        sum = vec3_add(sum, mesh_point(mesh, id));
    return vec3_scale(sum, 1 / (double)*count);
}
