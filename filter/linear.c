#include "filter/linear.h"

#include "filter/draft.h"
#include "filter/surface/shapes.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"
#include "mesh/join.h"
#include "mesh/lattice.h"
#include "mesh/weld.h"

static bool is_curved(uint8_t type) {
    const CellType *shape = &cell_types[type];
    if (shape->form == FORM_SOLID)
        return shape->faces->size > shape->faces->corners;
    return shape->form > FORM_POLY_LINE && shape->form != FORM_POLYGON &&
           shape->form != FORM_POLYHEDRON && type != CELL_STRIP && type != CELL_PIXEL;
}

bool mesh_has_curved_cells(const Mesh *mesh) {
    for (int type = 0; type < CELL_TYPE_COUNT; type++)
        if (mesh->type_counts[type] > 0 && is_curved((uint8_t)type))
            return true;
    return false;
}

typedef struct {
    SurfaceBuilder builder; /* splits lines and 2D cells as they are drawn */
    CellDraft cells;
    PointDraft points;
    uint32_t *same_as; /* from find_shared_nodes */
    Ids tetra_nodes;   /* those of the pieces of a quadratic tetrahedron, four for each */
} Splitter;

/* Two solids are neighbours if they share a face's corners, yet some writers give each its own
 * copies of the other nodes. Their pieces would then not meet. `*same_as` gets the node that each
 * stands for, or NULL if no two coincide. Cells whose corners are copies too are meant to be apart.
 */
static bool find_shared_nodes(const Mesh *mesh, uint32_t **same_as, Pool *pool) {
    if (mesh->is_welded || !mesh_has_solids(mesh))
        return true;
    uint32_t *first = mesh_weld_map(mesh, pool);
    uint8_t *has_copy = first ? memory_zeroed(mesh->point_count, 1) : NULL;
    bool any = false;
    for (uint32_t i = 0; has_copy != NULL && i < mesh->point_count; i++)
        if (first[i] != i)
            has_copy[i] = has_copy[first[i]] = any = true;
    for (size_t i = 0; any && i < mesh->cell_count; i++) {
        uint32_t room[8], id = 0;
        const Cell cell = mesh_cell(mesh, i, room);
        bool is_apart = false;
        FaceWalker faces = {0};
        for (faces_begin(&faces, cell); faces_next(&faces);)
            for (uint32_t k = 0; k < faces.corners; k++)
                is_apart |= has_copy[faces.ids[k]];
        for (CellCursor at = {0}; is_apart && cell_next_point(cell, &at, &id);)
            first[id] = id;
    }
    const bool ok = has_copy != NULL;
    free(has_copy);
    free(any ? NULL : first);
    *same_as = any ? first : NULL;
    return ok;
}

static void add_piece(Splitter *splitter, uint8_t type, const uint32_t *ids) {
    for (int i = 0; i < cell_types[type].nodes; i++)
        ids_add(&splitter->cells.entries, ids[i] < splitter->builder.mesh->point_count
                                              ? welded_id(splitter->same_as, ids[i])
                                              : ids[i]);
    draft_end_cell(&splitter->cells, type, splitter->builder.cell);
}

static void split_shape(Splitter *splitter, Cell cell) {
    SurfaceBuilder *builder = &splitter->builder;
    builder->counts[TRIANGLES] = builder->counts[LINES] = 0;
    builder_shape(builder, cell);
    for (size_t i = 0; i < builder->counts[TRIANGLES]; i++)
        add_piece(splitter, CELL_TRIANGLE, builder->vertices[TRIANGLES] + 3 * i);
    for (size_t i = 0; i < builder->counts[LINES]; i++)
        draft_add_cell(&splitter->cells, CELL_LINE, builder->vertices[LINES] + 2 * i, 2,
                       builder->cell);
}

/* The corners of a piece, each as the bits of its steps along the lattice's three axes. */
static void add_lattice_piece(Splitter *splitter, const Lattice *lattice, const int at[3],
                              uint8_t type, const uint8_t *steps) {
    uint32_t ids[8] = {0};
    for (int i = 0; i < cell_types[type].nodes; i++)
        ids[i] = lattice_id(lattice, at[0] + (steps[i] & 1), at[1] + (steps[i] >> 1 & 1),
                            at[2] + (steps[i] >> 2));
    add_piece(splitter, type, ids);
}

/* A step of a tetrahedron's lattice holds a tetrahedron, then an octahedron of four, then one more,
 * as far as the slanted face leaves room. */
static void split_lattice(Splitter *splitter, const Lattice *lattice) {
    static const uint8_t box[8] = {0, 1, 2, 3, 4, 5, 6, 7},
                         wedges[2][6] = {{0, 2, 1, 4, 6, 5}, {1, 2, 3, 5, 6, 7}};
    static const uint8_t tetras[6][4] = {{0, 1, 2, 4}, {1, 6, 3, 2}, {1, 6, 2, 4},
                                         {1, 6, 4, 5}, {1, 6, 5, 3}, {7, 3, 5, 6}};
    const int *order = lattice->order;
    int at[3] = {0, 0, 0};
    do {
        const int room = order[0] - at[0] - at[1] - (lattice->linear == CELL_TETRA ? at[2] : 0);
        if (lattice->linear == CELL_TETRA)
            for (int i = 0; i < (room >= 3 ? 6 : room * room + room / 2); i++)
                add_lattice_piece(splitter, lattice, at, CELL_TETRA, tetras[i]);
        else if (lattice->linear == CELL_WEDGE)
            for (int i = 0; i < int_min(room, 2) && at[2] < order[2]; i++)
                add_lattice_piece(splitter, lattice, at, CELL_WEDGE, wedges[i]);
        else if (at[0] < order[0] && at[1] < order[1] && at[2] < order[2])
            add_lattice_piece(splitter, lattice, at, CELL_VOXEL, box);
    } while (lattice_next(lattice, at));
}

/* The cell's own middle node, or else a new point at the mean of the nodes that are not corners. */
static uint32_t middle_of(Splitter *splitter, Cell cell) {
    const CellType *shape = &cell_types[cell.type];
    uint32_t first = shape->nodes, last = 0;
    for (const CellFace *face = shape->faces; face < shape->faces + shape->face_count; face++) {
        for (int i = face->corners; i < face->size; i++) {
            first = (uint32_t)size_min(face->nodes[i], first);
            last = (uint32_t)size_max(face->nodes[i], last);
        }
    }
    if (last + 1 < shape->nodes)
        return cell.entries[last + 1];
    const double weight = 1.0 / (shape->nodes - first);
    Vec3 place = {0, 0, 0};
    for (uint32_t i = first; i < shape->nodes; i++) {
        draft_add_parent(&splitter->points, cell.entries[i], weight);
        place = vec3_step(place, mesh_point(splitter->builder.mesh, cell.entries[i]), weight);
    }
    return (uint32_t)splitter->builder.mesh->point_count +
           draft_end_point(&splitter->points, place);
}

/* Each piece of each face is joined to the middle. Where a face's pattern splits a quadrilateral,
 * the cell on its other side may choose the other diagonal, so that piece stays whole. */
static void split_about_middle(Splitter *splitter, Cell cell) {
    const uint32_t middle = middle_of(splitter, cell);
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces) && faces.face != NULL;) {
        const uint8_t type = faces.face->type;
        const Patch *patch = cell_types[type].patch;
        const int first_paired =
            type == CELL_QUAD_6 ? 0 : patch->triangle_count - (type == CELL_QUAD_8 ? 2 : 0);
        for (int i = 0; i < patch->triangle_count; i += 1 + (i >= first_paired)) {
            const uint8_t *nodes = patch->triangles[i];
            const uint32_t a = faces.ids[nodes[0]], b = faces.ids[nodes[1]],
                           c = faces.ids[nodes[2]];
            if (i < first_paired)
                add_piece(splitter, CELL_TETRA, (const uint32_t[]){a, c, b, middle});
            else
                add_piece(
                    splitter, CELL_PYRAMID,
                    (const uint32_t[]){a, faces.ids[patch->triangles[i + 1][2]], c, b, middle});
        }
    }
}

/* The commonest curved cell by far is split once, as its own nodes' numbers. */
static void split_tetra_10(Splitter *splitter, Cell cell) {
    static const uint32_t nodes[10] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    Ids *table = &splitter->tetra_nodes;
    if (table->count == 0) {
        Splitter pattern = {.builder = {.mesh = splitter->builder.mesh}};
        split_lattice(&pattern, &(Lattice){.linear = CELL_TETRA, .order = {2, 2, 2}, .ids = nodes});
        *table = pattern.cells.entries;
        pattern.cells.entries = (Ids){0};
        draft_free_cells(&pattern.cells);
        splitter->builder.failed |= table->failed;
    }
    Ids *entries = &splitter->cells.entries;
    if (!memory_reserve(&entries->items, &entries->capacity, entries->count + table->count,
                        sizeof(uint32_t))) {
        entries->failed = true;
        return;
    }
    for (size_t i = 0; i + 3 < table->count; i += 4) {
        for (size_t k = 0; k < 4; k++)
            entries->items[entries->count + k] =
                welded_id(splitter->same_as, cell.entries[table->items[i + k]]);
        entries->count += 4;
        draft_end_cell(&splitter->cells, CELL_TETRA, splitter->builder.cell);
    }
}

static void split_cell(Splitter *splitter, Cell cell) {
    const SurfaceBuilder *builder = &splitter->builder;
    const CellType *shape = &cell_types[cell.type];
    Lattice lattice;
    if (shape->form < FORM_SOLID)
        split_shape(splitter, cell);
    else if (cell.size < (shape->form == FORM_SOLID ? shape : &cell_types[shape->linear])->nodes)
        return;
    else if (shape->form == FORM_SOLID)
        (cell.type == CELL_TETRA_10 ? split_tetra_10 : split_about_middle)(splitter, cell);
    else if (lattice_of(&lattice, builder->mesh, cell, builder->cell, builder->degrees))
        split_lattice(splitter, &lattice);
    else
        add_piece(splitter, shape->linear, cell.entries);
}

static const Mesh *add_vertices(const FilterContext *context, const Mesh *mesh) {
    Mesh *result = mesh_borrow(context->store, mesh);
    uint32_t *ids = result ? mesh_allocate(result, mesh->point_count, sizeof *ids) : NULL;
    if (ids == NULL)
        return filter_finish(context, result, mesh, false);
    for (uint32_t i = 0; i < mesh->point_count; i++)
        ids[i] = i;
    result->type_counts[CELL_VERTEX] = mesh->point_count;
    result->cell_origins = origins_of_copies(ids, mesh->point_count);
    return filter_finish(context, result, mesh,
                         mesh_add_list(result, (CellList){.count = mesh->point_count,
                                                          .entries = ids,
                                                          .size = 1,
                                                          .type = CELL_VERTEX}));
}

const Mesh *filter_linear(const FilterContext *context, const Mesh *mesh) {
    return filter_linear_where(context, mesh, NULL);
}

const Mesh *filter_linear_where(const FilterContext *context, const Mesh *mesh,
                                const uint8_t *is_wanted) {
    if (mesh != NULL && mesh->cell_count == 0 && mesh->point_count > 0)
        return add_vertices(context, mesh);
    if (mesh == NULL || (!mesh_has_curved_cells(mesh) && mesh->type_counts[CELL_STRIP] == 0))
        return mesh;
    Splitter splitter = {.builder = {.mesh = mesh}};
    if (!lattice_load_degrees(mesh, &splitter.builder.degrees, context->pool, context->error))
        return NULL;
    Mesh *result = find_shared_nodes(mesh, &splitter.same_as, context->pool)
                       ? mesh_borrow(context->store, mesh)
                       : NULL;
    uint8_t *hidden = result ? mesh_edit_hidden(result) : NULL;
    /* The flags go by a cell's own nodes, and its pieces may take those of a neighbour. */
    is_wanted = splitter.same_as ? NULL : is_wanted;
    if (is_wanted == NULL && mesh->hidden == NULL && mesh->type_counts[CELL_TETRA_10] > 0)
        draft_reserve_cells(&splitter.cells, 8 * mesh->type_counts[CELL_TETRA_10],
                            32 * mesh->type_counts[CELL_TETRA_10]);
    for (size_t i = mesh_grid_cell_count(mesh); hidden != NULL && i < mesh->cell_count; i++) {
        uint32_t room[8];
        const Cell cell = mesh_cell(mesh, i, room);
        if (!is_curved(cell.type) && cell.type != CELL_STRIP)
            continue;
        splitter.builder.cell = (uint32_t)i;
        if (!hidden[i] && (is_wanted == NULL || is_wanted[i]))
            split_cell(&splitter, cell);
        hidden[i] |= HIDDEN_BY_MASK;
        result->type_counts[cell.type] = 0;
    }
    result = hidden != NULL && !splitter.builder.failed ? result : NULL;
    builder_free(&splitter.builder);
    free(splitter.same_as);
    ids_free(&splitter.tetra_nodes);
    const bool has_points = draft_commit_points(result, &splitter.points, 1);
    return filter_finish(context, result, mesh,
                         draft_commit_cells(result, &splitter.cells, 1, NULL) && has_points);
}

static Vec3 normal_of(const Mesh *surface, size_t triangle) {
    const uint32_t *ids = surface->lists[TRIANGLES].entries + 3 * triangle;
    return vec3_unit(vec3_triangle_normal(mesh_point(surface, ids[0]), mesh_point(surface, ids[1]),
                                          mesh_point(surface, ids[2])));
}

/* Side k of a surface runs from entry k to the next corner of its triangle. */
static uint64_t key_of_side(const uint32_t *entries, size_t side) {
    const uint64_t a = entries[side], b = entries[side - side % 3 + (side + 1) % 3];
    return a < b ? a << 32 | b : b << 32 | a;
}

const Mesh *filter_own_edges(const FilterContext *context, const Mesh *surface,
                             double least_cosine) {
    if (surface == NULL || surface->edges == NULL)
        return surface;
    const uint32_t *entries = surface->lists[TRIANGLES].entries;
    const size_t count = surface->lists[TRIANGLES].count;
    size_t slots = 16;
    while (slots < 4 * count)
        slots *= 2;
    Mesh *result = mesh_borrow(context->store, surface);
    uint8_t *edges = result ? mesh_allocate(result, count, 1) : NULL;
    size_t *table = edges ? memory_zeroed(slots, sizeof *table) : NULL; /* of sides plus one */
    if (table != NULL)
        result->edges = memcpy(edges, surface->edges, count);
    for (size_t side = 0; table != NULL && side < 3 * count; side++) {
        const uint64_t key = key_of_side(entries, side);
        size_t slot = scramble(key) & (slots - 1);
        while (table[slot] != 0 && key_of_side(entries, table[slot] - 1) != key)
            slot = (slot + 1) & (slots - 1);
        const size_t other = table[slot] - 1;
        if (table[slot] != 0 &&
            mesh_original_cell(surface, side / 3) == mesh_original_cell(surface, other / 3) &&
            fabs(vec3_dot(normal_of(surface, side / 3), normal_of(surface, other / 3))) >=
                least_cosine) {
            edges[side / 3] &= (uint8_t) ~(1U << side % 3);
            edges[other / 3] &= (uint8_t) ~(1U << other % 3);
        }
        table[slot] = side + 1;
    }
    const bool ok = table != NULL;
    free(table);
    return filter_finish(context, result, surface, ok);
}
