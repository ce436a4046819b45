#include "filter/surface.h"

#include "base/memory.h"
#include "filter/bare_grid.h"
#include "filter/surface/grid.h"
#include "filter/surface/numbering.h"
#include "filter/surface/shapes.h"
#include "filter/surface/solids.h"
#include "mesh/lattice.h"
#include "mesh/weld.h"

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

static size_t count_fan_triangles(const void *context, size_t begin, size_t end) {
    size_t count = 0;
    for (size_t i = begin; i < end; i++)
        count += size_max(cell_list_at(context, i).size, 2) - 2;
    return count;
}

static void add_shapes(SurfaceBuilder *builder, const void *context, size_t begin, size_t end) {
    const CellList *list = context;
    for (size_t i = begin; i < end; i++) {
        builder->cell = (uint32_t)(list->first + i);
        if (!mesh_hides(builder->mesh, builder->cell))
            builder_shape(builder, cell_list_at(list, i));
    }
}

static bool has_only_polygons(const Mesh *mesh) {
    return mesh->type_counts[CELL_TRIANGLE] + mesh->type_counts[CELL_QUAD] +
                   mesh->type_counts[CELL_POLYGON] ==
               mesh->cell_count &&
           mesh_grid_cell_count(mesh) == 0;
}

static void add_everything(SurfaceBuilder *builder, Pool *pool) {
    const Mesh *mesh = builder->mesh;
    for (uint32_t point = 0; mesh->cell_count == 0 && point < mesh->point_count; point++)
        if (!mesh_hides(mesh, point))
            builder_point(builder, point);
    if (mesh_grid_cell_count(mesh) > 0)
        builder_grid(builder, pool);
    size_t lists = mesh_has_form(mesh, FORM_POINTS, FORM_LAGRANGE) ? mesh->list_count : 0;
    for (const CellList *list = mesh->lists; lists > 0; list++, lists--) {
        if (has_only_polygons(mesh))
            builder_add_all(builder,
                            (TriangleSource){list, list->count, count_fan_triangles, add_shapes},
                            pool);
        else
            add_shapes(builder, list, 0, list->count);
    }
    if (mesh->list_count > 0 && mesh_has_solids(mesh))
        builder_outer_faces(builder, pool);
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

bool surface_add_lists(Mesh *surface, const size_t counts[PRIMITIVE_KINDS],
                       const uint32_t *const entries[PRIMITIVE_KINDS]) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        surface->type_counts[primitive_types[kind]] = counts[kind];
        if (!mesh_add_list(surface, (CellList){.count = counts[kind],
                                               .entries = entries[kind],
                                               .size = (uint32_t)primitive_corners(kind),
                                               .type = primitive_types[kind]}))
            return false;
    }
    return true;
}

/* With `own`, the mesh is its own surface and the builder is empty. */
static bool assemble(Mesh *surface, SurfaceBuilder *builder, const CellList *own, Pool *pool) {
    uint32_t *writable[PRIMITIVE_KINDS];
    const uint32_t *entries[PRIMITIVE_KINDS];
    size_t counts[PRIMITIVE_KINDS];
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        const bool borrows = own != NULL && own->size == primitive_corners(kind);
        writable[kind] = builder->vertices[kind];
        entries[kind] = borrows ? own->entries : writable[kind];
        counts[kind] = borrows ? own->count : builder->counts[kind];
        if (!take_block(surface, &builder->vertices[kind]))
            return false;
    }
    if (!surface_add_lists(surface, counts, entries))
        return false;
    surface->edges = builder->edges;
    surface->cell_origins = origins_of_copies(NULL, surface->cell_count);
    return take_block(surface, &builder->edges) &&
           (own != NULL || take_cell_origins(surface, builder)) &&
           surface_number_points(surface, builder->mesh, writable, pool);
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
