#include "reader/xdmf/mesh.h"

#include "base/text.h"

#include <stdio.h>

/* `code` stands for the type among mixed cells. */
static const struct {
    const char *name, *short_name;
    uint32_t code;
    uint8_t type;
} shapes[] = {{"Polyvertex", "", 1, CELL_POLY_VERTEX},
              {"Polyline", "", 2, CELL_POLY_LINE},
              {"Polygon", "", 3, CELL_POLYGON},
              {"Triangle", "", 4, CELL_TRIANGLE},
              {"Quadrilateral", "", 5, CELL_QUAD},
              {"Tetrahedron", "", 6, CELL_TETRA},
              {"Pyramid", "", 7, CELL_PYRAMID},
              {"Wedge", "", 8, CELL_WEDGE},
              {"Hexahedron", "", 9, CELL_HEXAHEDRON},
              {"", "", 16, CELL_POLYHEDRON},
              {"Edge_3", "", 34, CELL_EDGE_3},
              {"Quadrilateral_9", "Quad_9", 35, CELL_QUAD_9},
              {"Triangle_6", "Tri_6", 36, CELL_TRIANGLE_6},
              {"Quadrilateral_8", "Quad_8", 37, CELL_QUAD_8},
              {"Tetrahedron_10", "Tet_10", 38, CELL_TETRA_10},
              {"Pyramid_13", "", 39, 27},
              {"Wedge_15", "", 40, CELL_WEDGE_15},
              {"Wedge_18", "", 41, 32},
              {"Hexahedron_20", "Hex_20", 48, 25},
              {"Hexahedron_24", "Hex_24", 49, 33},
              {"Hexahedron_27", "Hex_27", 50, 29}};

typedef struct {
    const ReadJob *job;
    ItemStore *store;
    const XdmfNode *geometry, *topology;
    Mesh *mesh;
    char place[600]; /* of the topology, for messages */
} MeshReader;

static uint8_t plainest_type(uint8_t type, size_t size) {
    if (type == CELL_POLY_VERTEX && size == 1)
        return CELL_VERTEX;
    return type == CELL_POLY_LINE && size == 2 ? CELL_LINE : type;
}

static uint32_t rebased(uint32_t id, uint32_t base) {
    return id >= base && id != NO_INDEX ? id - base : NO_INDEX;
}

/* Moves `size` ids to the cell. False if there are not so many left. */
static bool take_ids(const uint32_t **at, const uint32_t *end, size_t size, uint32_t base,
                     Ids *entries) {
    if (size > (size_t)(end - *at))
        return false;
    for (size_t k = 0; k < size; k++)
        ids_add(entries, rebased(*(*at)++, base));
    return true;
}

static bool attach_mixed(MeshReader *reader, const uint32_t *at, const uint32_t *end,
                         uint32_t base) {
    GatheredCells cells = {0};
    bool ok = true;
    while (ok && at < end) {
        size_t index = 0;
        while (index < COUNT_OF(shapes) && shapes[index].code != *at)
            index++;
        if (!(ok = index < COUNT_OF(shapes) || NODE_FAIL(reader->topology, reader->job->error,
                                                         "mixed cell %zu has the unknown code %d",
                                                         gathered_count(&cells), (int32_t)*at)))
            break;
        uint8_t type = shapes[index].type;
        const bool is_counted = cell_types[type].nodes == 0;
        ok = ++at < end;
        const uint32_t size = ok && is_counted ? *at++ : cell_types[type].nodes;
        if (type == CELL_POLYHEDRON)
            ids_add(&cells.entries, size);
        for (uint32_t face = 0; ok && type == CELL_POLYHEDRON && face < size; face++)
            ok = take_ids(&at, end, 1, 0, &cells.entries) &&
                 take_ids(&at, end, at[-1], base, &cells.entries);
        ok = (ok && (type == CELL_POLYHEDRON || take_ids(&at, end, size, base, &cells.entries))) ||
             NODE_FAIL(reader->topology, reader->job->error, "the list ends within mixed cell %zu",
                       gathered_count(&cells));
        type = plainest_type(type, size);
        buffer_append(&cells.types, &type, 1);
        gathered_end_cell(&cells);
    }
    ok = ok && attach_gathered(reader->job, reader->mesh, &cells, 0, reader->place);
    gathered_free(&cells);
    return ok;
}

static size_t stated_number(const XdmfNode *node, const char *name, const char *other) {
    return (size_t)item_parse_sizes(node_attribute(node, name, other)).size[0];
}

/* How many points each cell has, of a type that takes any number. */
static size_t size_of_cells(const MeshReader *reader, uint8_t type, const XdmfItem *item) {
    const size_t stated = stated_number(reader->topology, "NodesPerElement", NULL),
                 cells = stated_number(reader->topology, "NumberOfElements", "Dimensions");
    if (stated > 0)
        return stated;
    if (item != NULL && item->shape.rank == 2)
        return item->shape.size[1];
    return item != NULL && cells > 0 ? item_count(item) / cells : (type == CELL_POLY_LINE ? 2 : 1);
}

/* With no item, the cells take the points in their order. Order lists where each of a cell's points
 * is stored. */
static bool attach_uniform(MeshReader *reader, uint8_t type, const XdmfItem *item, uint32_t base) {
    VtkshotError *error = reader->job->error;
    const size_t size = cell_types[type].nodes ? cell_types[type].nodes
                                               : size_of_cells(reader, type, item),
                 total = item ? item_count(item) : reader->mesh->point_count;
    const AxisSizes order = item_parse_sizes(node_attribute(reader->topology, "Order", NULL));
    if (total == 0)
        return true;
    if (size == 0 || total % size != 0 || total > MOST_CELL_ENTRIES)
        return NODE_FAIL(reader->topology, error, "its %zu indices do not make cells of %zu points",
                         total, size);
    uint32_t *ids = item ? item_read_indices(item, error) : memory_array(total, sizeof *ids);
    if (ids == NULL)
        return item == NULL && FAIL_MEMORY(error);
    for (size_t i = 0; (item == NULL || base > 0) && i < total; i++)
        ids[i] = item ? rebased(ids[i], base) : (uint32_t)i;
    for (size_t first = 0; order.rank == size && first < total; first += size) {
        uint32_t stored[MOST_AXES];
        memcpy(stored, ids + first, size * sizeof *ids);
        for (size_t k = 0; k < size; k++)
            ids[first + k] = order.size[k] < size ? stored[order.size[k]] : NO_INDEX;
    }
    return attach_cells(
        reader->job, reader->mesh,
        (DraftCells){total / size, ids, .size = (uint32_t)size, .type = plainest_type(type, size)},
        reader->place);
}

static bool attach_topology(MeshReader *reader, const char *kind) {
    VtkshotError *error = reader->job->error;
    const uint32_t base =
        (uint32_t)size_min(stated_number(reader->topology, "BaseOffset", NULL), MOST_ITEMS);
    const bool is_mixed = text_equals(kind, "Mixed"),
               has_item = is_mixed || node_child(reader->topology, "DataItem", 0) != NULL;
    const XdmfItem *item =
        has_item ? item_describe(reader->store, reader->topology, 0, error) : NULL;
    if (has_item && item == NULL)
        return false;
    for (size_t i = 0; *kind != 0 && i < COUNT_OF(shapes); i++)
        if (text_equals(kind, shapes[i].name) || text_equals(kind, shapes[i].short_name))
            return attach_uniform(reader, shapes[i].type, item, base);
    if (!is_mixed)
        return NODE_FAIL(reader->topology, error,
                         "the TopologyType '%.60s' is not one that vtkshot reads", kind);
    uint32_t *ids = item_read_indices(item, error);
    const bool ok = ids != NULL && attach_mixed(reader, ids, ids + item_count(item), base);
    free(ids);
    return ok;
}

/* The values of one of the geometry's items, which the mesh owns. NULL after setting the error. */
static const double *read_part(const MeshReader *reader, size_t number, AxisSizes *shape) {
    const XdmfItem *item =
        item_describe(reader->store, reader->geometry, number, reader->job->error);
    double *values = item ? item_read_reals(item, reader->job->error) : NULL;
    if (values == NULL)
        return NULL;
    *shape = item->shape;
    return mesh_own(reader->mesh, values) != NULL || FAIL_MEMORY(reader->job->error) ? values
                                                                                     : NULL;
}

/* XYZ and XY have each point's coordinates together, and X_Y_Z and X_Y an item for each axis. */
static bool read_points(const MeshReader *reader, const char *kind) {
    Mesh *mesh = reader->mesh;
    const size_t named = *kind == 0 || text_ends_with(kind, "Z")
                             ? 3
                             : (text_ends_with(kind, "Y") ? 2 : 1),
                 items = strchr(kind, '_') || text_starts_with(kind, "V") ? named : 1;
    double *points = NULL;
    for (size_t number = 0; number < items; number++) {
        AxisSizes shape;
        const double *values = read_part(reader, number, &shape);
        if (values == NULL)
            return false;
        const size_t last = shape.size[shape.rank - 1], count = axes_product(&shape, 0),
                     width = items > 1
                                 ? 1
                                 : (shape.rank > 1 && (last == 2 || last == 3) ? last : named);
        if (count % width != 0 || count / width > MOST_ITEMS ||
            (number > 0 && count != mesh->point_count))
            return NODE_FAIL(
                reader->geometry, reader->job->error,
                "its item of %zu values does not make whole points, or as many as the first",
                count);
        mesh->point_count = count / width;
        mesh->points = values;
        if (width == 3)
            return true;
        if (points == NULL &&
            (points = mesh_own(mesh, memory_zeroed(mesh->point_count, sizeof(Vec3)))) == NULL)
            return FAIL_MEMORY(reader->job->error);
        for (size_t i = 0; i < count; i++)
            points[i / width * 3 + number + i % width] = values[i];
    }
    mesh->points = points;
    return true;
}

/* Its origin and its spacing are in the order of its Dimensions: z first. */
static bool read_lattice(const MeshReader *reader) {
    Grid *grid = &reader->mesh->grid;
    for (size_t number = 0; number < 2; number++) {
        AxisSizes shape;
        const double *values = read_part(reader, number, &shape);
        if (values == NULL)
            return false;
        const size_t count = axes_product(&shape, 0);
        if (count < 2 || count > 3)
            return NODE_FAIL(reader->geometry, reader->job->error,
                             "an origin or a spacing has 2 or 3 values, not %zu", count);
        for (size_t axis = 0; axis < count; axis++)
            (number == 0 ? grid->origin : grid->spacing)[axis] = values[count - 1 - axis];
    }
    return true;
}

static bool read_axes(const MeshReader *reader) {
    static const double flat = 0;
    Grid *grid = &reader->mesh->grid;
    for (size_t axis = 0; axis < 3; axis++) {
        AxisSizes shape = {1, {1}};
        const bool is_given = axis < 2 || node_child(reader->geometry, "DataItem", 2) != NULL;
        if ((grid->coordinates[axis] = is_given ? read_part(reader, axis, &shape) : &flat) == NULL)
            return false;
        grid->size[axis] = axes_product(&shape, 0);
    }
    return true;
}

static bool read_structured(const MeshReader *reader, const char *kind) {
    Mesh *mesh = reader->mesh;
    const AxisSizes sizes =
        item_parse_sizes(node_attribute(reader->topology, "Dimensions", "NumberOfElements"));
    mesh->kind =
        text_starts_with(kind, "ORIGIN")
            ? MESH_STRUCTURED_POINTS
            : (text_starts_with(kind, "VX") ? MESH_RECTILINEAR_GRID : MESH_STRUCTURED_GRID);
    mesh->grid = GRID_OF_UNIT_STEPS;
    for (size_t axis = 0; axis < 3; axis++)
        mesh->grid.size[axis] =
            axis < sizes.rank ? sizes.size[sizes.rank - 1 - axis] : sizes.rank > 0;
    if (!(mesh->kind == MESH_STRUCTURED_GRID
              ? read_points(reader, kind)
              : (mesh->kind == MESH_STRUCTURED_POINTS ? read_lattice : read_axes)(reader)))
        return false;
    const size_t count = axes_product(
        &(AxisSizes){3, {mesh->grid.size[0], mesh->grid.size[1], mesh->grid.size[2]}}, 0);
    if (count == 0 || count > MOST_ITEMS || sizes.rank > 3)
        return NODE_FAIL(reader->topology, reader->job->error,
                         "it needs up to three Dimensions, of 1 to %u points in all", MOST_ITEMS);
    if (mesh->kind == MESH_STRUCTURED_GRID && count != mesh->point_count)
        return NODE_FAIL(reader->topology, reader->job->error,
                         "its Dimensions make %zu points, and the geometry has %zu", count,
                         mesh->point_count);
    mesh_count_grid(mesh);
    return true;
}

Mesh *xdmf_read_mesh(const ReadJob *job, ItemStore *store, const XdmfNode *geometry,
                     const XdmfNode *topology) {
    MeshReader reader = {
        job, store, geometry, topology, mesh_new(&job->dataset->meshes, MESH_UNSTRUCTURED_GRID),
        ""};
    const char *points = node_attribute(geometry, "GeometryType", "Type"),
               *cells = topology ? node_attribute(topology, "TopologyType", "Type") : "";
    if (reader.mesh == NULL) {
        error_set_memory(job->error, NULL);
        return NULL;
    }
    if (topology != NULL)
        snprintf(reader.place, sizeof reader.place, "%.500s: the topology at byte %zu",
                 topology->input->name, topology->element->at);
    const bool ok =
        topology != NULL && text_ends_with(cells, "Mesh")
            ? read_structured(&reader, points)
            : read_points(&reader, points) && (topology == NULL || attach_topology(&reader, cells));
    return ok ? reader.mesh : NULL;
}
