#include "filter/surface.h"

#include "base/memory.h"
#include "filter/bare_grid.h"
#include "filter/surface/grid.h"
#include "filter/surface/shapes.h"
#include "filter/surface/solids.h"
#include "mesh/lattice.h"
#include "mesh/weld.h"

enum { ITEMS_PER_TASK = 1 << 17 };

static const uint8_t primitive_types[PRIMITIVE_KINDS] = {CELL_TRIANGLE, CELL_LINE, CELL_VERTEX};

/* The list of a mesh that has nothing but one kind of primitive, all shown; otherwise NULL. */
static const CellList *only_primitives(const Mesh *mesh) {
    if (mesh->hidden != NULL || mesh->cell_count == 0 || mesh_grid_cell_count(mesh) > 0)
        return NULL;
    const CellList *list = mesh_list_of(mesh, 0);
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++)
        if (mesh->type_counts[primitive_types[kind]] == mesh->cell_count &&
            list->count == mesh->cell_count && list->starts == NULL &&
            list->size == primitive_corners(kind))
            return list;
    return NULL;
}

static void add_everything(SurfaceBuilder *builder, Pool *pool) {
    const Mesh *mesh = builder->mesh;
    for (uint32_t point = 0; mesh->cell_count == 0 && point < mesh->point_count; point++)
        if (!mesh_hides(mesh, point))
            builder_point(builder, point);
    if (mesh_grid_cell_count(mesh) > 0)
        builder_grid(builder);
    const size_t lists = mesh_has_form(mesh, FORM_POINTS, FORM_LAGRANGE) ? mesh->list_count : 0;
    for (size_t k = 0; k < lists; k++) {
        const CellList *list = &mesh->lists[k];
        for (size_t i = 0; i < list->count; i++) {
            builder->cell = (uint32_t)(list->first + i);
            if (!mesh_hides(mesh, builder->cell))
                builder_shape(builder, cell_list_at(list, i));
        }
    }
    if (mesh->list_count > 0 && mesh_has_solids(mesh))
        builder_outer_faces(builder, pool);
}

/* Renumbers the points in use. A point's vertex is the number of used points before it: a total
 * kept for each block of 256 plus one byte, so that a large volume needs little more than a byte
 * a point. */
typedef struct {
    const uint32_t *ids;
    uint32_t *renumbered;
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
        job.renumbered[i] = job.before_block[job.ids[i] / 256] + job.marks[job.ids[i]];
}

static bool gather_used(Mesh *surface, const Mesh *mesh, const Numbering *numbering) {
    double *positions = mesh_allocate(surface, surface->point_count, 3 * sizeof(double));
    uint32_t *point_of = mesh_allocate(surface, surface->point_count, sizeof(uint32_t));
    if (positions == NULL || point_of == NULL)
        return false;
    for (uint32_t point = 0, vertex = 0; point < mesh->point_count; point++) {
        if (point % 256 == 0)
            numbering->before_block[point / 256] = vertex;
        if (!numbering->marks[point])
            continue;
        numbering->marks[point] = (uint8_t)(vertex - numbering->before_block[point / 256]);
        const Vec3 position = mesh_point(mesh, point);
        surface->bounds = bounds_add(surface->bounds, position);
        vec3_put(positions, vertex, position);
        point_of[vertex++] = point;
    }
    surface->points = positions;
    surface->point_origins = origins_of_copies(point_of, surface->point_count);
    return true;
}

/* `writable` has each list's entries, or NULL for a list that is borrowed from the mesh. */
static bool keep_used_points(Mesh *surface, const Mesh *mesh, uint32_t *const *writable,
                             Numbering *numbering, Pool *pool) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        numbering->ids = surface->lists[kind].entries;
        pool_for(pool, cell_list_entry_count(&surface->lists[kind]), ITEMS_PER_TASK, mark_used,
                 numbering);
    }
    size_t used = 0;
    for (size_t point = 0; point < mesh->point_count; point++)
        used += numbering->marks[point];
    surface->point_count = used;
    if (used == mesh->point_count && mesh->points != NULL && mesh->added_count == 0) {
        surface->points = mesh->points;
        surface->bounds = mesh->bounds;
        surface->point_origins = origins_of_copies(NULL, used);
        return true;
    }
    if (!gather_used(surface, mesh, numbering))
        return false;
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        CellList *list = &surface->lists[kind];
        const size_t count = cell_list_entry_count(list);
        numbering->ids = list->entries;
        numbering->renumbered =
            writable[kind] ? writable[kind] : mesh_allocate(surface, count, sizeof(uint32_t));
        if (numbering->renumbered == NULL)
            return false;
        pool_for(pool, count, ITEMS_PER_TASK, renumber, numbering);
        list->entries = numbering->renumbered;
    }
    return true;
}

static bool number_points(Mesh *surface, const Mesh *mesh, uint32_t *const *writable, Pool *pool) {
    Numbering numbering = {.marks = memory_zeroed(mesh->point_count, 1),
                           .before_block =
                               memory_array(mesh->point_count / 256 + 1, sizeof(uint32_t))};
    const bool ok = numbering.marks != NULL && numbering.before_block != NULL &&
                    keep_used_points(surface, mesh, writable, &numbering, pool);
    free(numbering.marks);
    free(numbering.before_block);
    return ok;
}

/* Hands one of the builder's blocks to the surface. It may be NULL. */
static bool take_block(Mesh *surface, void *address) {
    void *block = NULL;
    memcpy(&block, address, sizeof block);
    memset(address, 0, sizeof block);
    return block == NULL || mesh_own(surface, block) != NULL;
}

/* The cells of all the primitives, in one run. */
static bool take_cell_origins(Mesh *surface, SurfaceBuilder *builder) {
    PrimitiveKind first = TRIANGLES;
    while (first < POINTS && builder->counts[first] == 0)
        first++;
    size_t used = builder->counts[first];
    if (used < surface->cell_count &&
        !memory_resize(&builder->cells[first], surface->cell_count, sizeof(uint32_t)))
        return false;
    for (PrimitiveKind kind = first + 1; kind < PRIMITIVE_KINDS; used += builder->counts[kind++])
        if (builder->counts[kind] > 0)
            memcpy(builder->cells[first] + used, builder->cells[kind],
                   builder->counts[kind] * sizeof(uint32_t));
    surface->cell_origins = origins_of_copies(builder->cells[first], surface->cell_count);
    return take_block(surface, &builder->cells[first]);
}

/* With `own`, the mesh is its own surface and the builder is empty. */
static bool assemble(Mesh *surface, SurfaceBuilder *builder, const CellList *own, Pool *pool) {
    uint32_t *writable[PRIMITIVE_KINDS];
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        const bool borrows = own != NULL && own->size == primitive_corners(kind);
        writable[kind] = builder->vertices[kind];
        const CellList list = {.count = borrows ? own->count : builder->counts[kind],
                               .entries = borrows ? own->entries : writable[kind],
                               .size = (uint32_t)primitive_corners(kind),
                               .type = primitive_types[kind]};
        surface->type_counts[list.type] = list.count;
        if (!take_block(surface, &builder->vertices[kind]) || !mesh_add_list(surface, list))
            return false;
    }
    surface->edges = builder->edges;
    surface->cell_origins = origins_of_copies(NULL, surface->cell_count);
    return take_block(surface, &builder->edges) &&
           (own != NULL || take_cell_origins(surface, builder)) &&
           number_points(surface, builder->mesh, writable, pool);
}

const Mesh *filter_surface(const FilterContext *context, const Mesh *mesh) {
    SurfaceBuilder builder = {.mesh = filter_bare_grid(context, mesh),
                              .splits_by_place = context->has_siblings};
    if (builder.mesh == NULL ||
        !lattice_load_degrees(builder.mesh, &builder.degrees, context->pool, context->error))
        return NULL;
    const CellList *own = only_primitives(builder.mesh);
    if (builder.mesh->is_welded && mesh_has_solids(builder.mesh)) {
        builder.same_as = mesh_weld_map(builder.mesh, context->pool);
        builder.failed = builder.same_as == NULL;
    }
    if (own == NULL)
        add_everything(&builder, context->pool);
    const bool too_many = builder_primitive_count(&builder) >= MOST_ITEMS;
    Mesh *surface = builder.failed ? NULL : mesh_new(context->store, MESH_POLYDATA);
    const bool ok = surface != NULL && !too_many && assemble(surface, &builder, own, context->pool);
    builder_free(&builder);
    if (!too_many)
        return filter_finish(context, surface, builder.mesh, ok);
    error_set(context->error, "the surface has more triangles than the limit of %u", MOST_ITEMS);
    return NULL;
}

double surface_area(const Mesh *surface) {
    double area = 0;
    for (size_t i = 0; i < surface->lists[TRIANGLES].count; i++) {
        const uint32_t *ids = surface->lists[TRIANGLES].entries + 3 * i;
        area += vec3_length(vec3_triangle_normal(vec3_at(surface->points, ids[0]),
                                                 vec3_at(surface->points, ids[1]),
                                                 vec3_at(surface->points, ids[2])));
    }
    return area / 2;
}

double surface_line_length(const Mesh *surface) {
    double length = 0;
    for (size_t i = 0; i < surface->lists[LINES].count; i++) {
        const uint32_t *ids = surface->lists[LINES].entries + 2 * i;
        length += vec3_length(
            vec3_sub(vec3_at(surface->points, ids[1]), vec3_at(surface->points, ids[0])));
    }
    return length;
}
