#include "tests/boxes.h"

#include "figure/build.h"
#include "options/options.h"

int box_next_kind(int kind) {
    while (++kind < CELL_TYPE_COUNT)
        if (cell_is_solid((uint8_t)kind) && cell_types[kind].name != NULL && kind != 41)
            return kind;
    return int_max(kind, BOX_IMAGE);
}

/* Nodes lie on a lattice with this many steps in a cube, which holds halves, thirds and fifths. */
enum { FINE = 120, MOST_NODES = 40 };

typedef struct {
    int side;
    Buffer places, cells, cube_middles;
    size_t point_count, cell_count, entry_count;
} BoxWriter;

static size_t point_at(BoxWriter *box, Vec3 fine) {
    const Vec3 *places = buffer_items(&box->places);
    fine = (Vec3){round(fine.x), round(fine.y), round(fine.z)};
    for (size_t i = box->point_count; i-- > 0;)
        if (vec3_is_zero(vec3_sub(places[i], fine)))
            return i;
    buffer_append(&box->places, &fine, sizeof fine);
    return box->point_count++;
}

/* The cells that fill a cube, by their corners. 0 to 7 are the cube's, numbered as a voxel's; 8 is
 * its middle; a to d and e to h are the middles of the edges along y. */
static const char *cube_filling(int kind, int corners, int column) {
    switch (corners) {
    case 4:
        return "0137 0327 0267 0647 0457 0517";
    case 5:
        return "01328 46758 04518 23768 02648 15738";
    case 6:
        return "031475 023467";
    case 8:
        return kind == CELL_VOXEL ? "01234567" : "01324576";
    case 10:
        return column % 2 ? "0132a4576c" : "01b3245d76";
    default:
        return "01b32a45d76c";
    }
}

static Vec3 cube_place(char name) {
    const int bits = name - '0', edge = name - 'a';
    if (name == '8')
        return (Vec3){0.5, 0.5, 0.5};
    return edge >= 0 ? (Vec3){edge & 1, 0.5, edge >> 1}
                     : (Vec3){bits & 1, bits >> 1 & 1, bits >> 2};
}

static int corner_count(const CellType *type) {
    int count = 0;
    for (int f = 0; f < type->face_count; f++)
        for (int i = 0; i < type->faces[f].corners; i++)
            count = int_max(count, type->faces[f].nodes[i] + 1);
    return count;
}

/* After its corners a face lists the middles of its sides, and then its own middle. A six-node
 * quadrilateral has middles on its first and third sides only. */
static void place_middles(const CellType *type, int corners, Vec3 *nodes) {
    Vec3 middle = {0, 0, 0};
    for (int i = 0; i < corners; i++)
        middle = vec3_step(middle, nodes[i], 1.0 / corners);
    for (int i = corners; i < type->nodes; i++)
        nodes[i] = middle;
    for (const CellFace *face = type->faces; face < type->faces + type->face_count; face++) {
        for (int i = 0; i < face->size - face->corners; i++) {
            const int side = face->type == CELL_QUAD_6 ? 2 * i : i,
                      count = i < face->corners ? 2 : face->corners;
            Vec3 sum = {0, 0, 0};
            for (int k = 0; k < count; k++)
                sum = vec3_add(sum, nodes[face->nodes[(side + k) % face->corners]]);
            nodes[face->nodes[face->corners + i]] = vec3_scale(sum, 1.0 / count);
        }
    }
}

/* A Lagrange or Bezier cell is of order 1, but for the tetrahedra, which are of order 2. */
static const CellType *model_of(int kind) {
    if (cell_types[kind].form == FORM_LAGRANGE_SOLID)
        return &cell_types[cell_types[kind].linear == CELL_TETRA ? CELL_TETRA_10
                                                                 : cell_types[kind].linear];
    return &cell_types[kind == CELL_POLYHEDRON ? CELL_HEXAHEDRON : kind];
}

static void add_cell(BoxWriter *box, int kind, const char *names, Vec3 origin) {
    const CellType *type = model_of(kind);
    const int corners = corner_count(type);
    Vec3 nodes[MOST_NODES] = {{0, 0, 0}};
    for (int i = 0; i < corners; i++)
        nodes[i] = vec3_scale(vec3_add(origin, cube_place(names[i])), FINE);
    place_middles(type, corners, nodes);
    const int size = kind == CELL_POLYHEDRON ? 31 : type->nodes;
    buffer_printf(&box->cells, "\n%d%s", size, kind == CELL_POLYHEDRON ? " 6" : "");
    for (int i = 0; kind == CELL_POLYHEDRON && i < 24; i++)
        buffer_printf(&box->cells, "%s %zu", i % 4 ? "" : " 4",
                      point_at(box, nodes[type->faces[i / 4].nodes[i % 4]]));
    for (int i = 0; kind != CELL_POLYHEDRON && i < size; i++)
        buffer_printf(&box->cells, " %zu", point_at(box, nodes[i]));
    box->entry_count += (size_t)size + 1;
}

static void add_cube(BoxWriter *box, int kind, int cube) {
    const int side = box->side, column = cube % side, row = cube / side % side,
              layer = cube / side / side;
    const int corners = kind < BOX_IMAGE ? corner_count(model_of(kind)) : 8;
    for (const char *names = cube_filling(kind, corners, column); *names;
         names += corners + (names[corners] != 0)) {
        if (kind < BOX_IMAGE)
            add_cell(box, kind, names, (Vec3){column, row, layer});
        buffer_printf(&box->cube_middles, "%.17g ", (2 * column + 1.0) / side - 1);
        box->cell_count++;
    }
}

/* One value for each point: r, x, spin or the place itself. */
static void print_points(Buffer *text, const BoxWriter *box, char what) {
    const Vec3 *places = buffer_items(&box->places);
    const double half = FINE * box->side / 2.0;
    for (size_t i = 0; i < box->point_count; i++) {
        const Vec3 p = {places[i].x / half - 1, places[i].y / half - 1, places[i].z / half - 1};
        if (what == 'r' || what == 'x')
            buffer_printf(text, "%.17g\n", what == 'r' ? vec3_length(p) : p.x);
        else
            buffer_printf(text, "%.17g %.17g %.17g\n", what == 's' ? -p.y : p.x,
                          what == 's' ? p.x : p.y, what == 's' ? 0 : p.z);
    }
}

static void print_geometry(Buffer *text, BoxWriter *box, int kind) {
    static const char *const grids[] = {"STRUCTURED_POINTS", "RECTILINEAR_GRID", "STRUCTURED_GRID"};
    const int count = box->side + 1;
    const double step = 2.0 / box->side;
    buffer_printf(text, DATASET("%s"),
                  kind < BOX_IMAGE ? "UNSTRUCTURED_GRID" : grids[kind - BOX_IMAGE]);
    if (kind >= BOX_IMAGE)
        buffer_printf(text, "DIMENSIONS %d %d %d\n", count, count, count);
    if (kind == BOX_IMAGE)
        buffer_printf(text, "ORIGIN -1 -1 -1\nSPACING %.17g %.17g %.17g\n", step, step, step);
    for (int axis = 0; kind == BOX_RECTILINEAR && axis < 3; axis++) {
        buffer_printf(text, "%c_COORDINATES %d double\n", "XYZ"[axis], count);
        for (int i = 0; i < count; i++)
            buffer_printf(text, "%.17g\n", i * step - 1);
    }
    if (kind < BOX_IMAGE || kind == BOX_STRUCTURED) {
        buffer_printf(text, "POINTS %zu double\n", box->point_count);
        print_points(text, box, 'p');
    }
    if (kind < BOX_IMAGE)
        buffer_printf(text, "CELLS %zu %zu%s\nCELL_TYPES %zu\n", box->cell_count, box->entry_count,
                      buffer_text(&box->cells), box->cell_count);
    for (size_t i = 0; kind < BOX_IMAGE && i < box->cell_count; i++)
        buffer_printf(text, "%d\n", kind);
}

const char *box_text(int kind, int side) {
    BoxWriter box = {.side = side};
    Buffer text = {0};
    for (int z = 0; kind >= BOX_IMAGE && z <= side; z++)
        for (int y = 0; y <= side; y++)
            for (int x = 0; x <= side; x++, box.point_count++)
                buffer_append(&box.places, &(Vec3){x * FINE, y * FINE, z * FINE}, sizeof(Vec3));
    for (int cube = 0; cube < side * side * side; cube++)
        add_cube(&box, kind, cube);
    print_geometry(&text, &box, kind);
    buffer_printf(&text, "POINT_DATA %zu\nSCALARS r double\nLOOKUP_TABLE default\n",
                  box.point_count);
    print_points(&text, &box, 'r');
    buffer_printf(&text, "SCALARS x double\nLOOKUP_TABLE default\n");
    print_points(&text, &box, 'x');
    buffer_printf(&text, "VECTORS spin double\n");
    print_points(&text, &box, 's');
    buffer_printf(&text, "CELL_DATA %zu\nSCALARS c double\nLOOKUP_TABLE default\n%s\n",
                  box.cell_count, buffer_text(&box.cube_middles));
    buffer_free(&box.places);
    buffer_free(&box.cells);
    buffer_free(&box.cube_middles);
    return keep(buffer_take(&text));
}

static int compare_edges(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* The sides of triangles that are not shared by exactly two. */
static size_t count_unpaired(const Model *model) {
    const size_t count = 3 * model->counts[TRIANGLES];
    uint64_t *edges = keep(memory_array(count, sizeof *edges));
    for (size_t i = 0; i < count; i++) {
        const uint64_t a = model->vertices[TRIANGLES][i],
                       b = model->vertices[TRIANGLES][i - i % 3 + (i + 1) % 3];
        edges[i] = a < b ? a << 32 | b : b << 32 | a;
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    size_t unpaired = 0;
    for (size_t i = 0, end = 0; i < count; i = end) {
        while (end < count && edges[end] == edges[i])
            end++;
        unpaired += end - i != 2;
    }
    return unpaired;
}

static void measure_actor(Drawn *drawn, const Actor *actor) {
    const Model *model = &actor->model;
    drawn->area += surface_area(actor->surface);
    drawn->length += surface_line_length(actor->surface);
    drawn->unpaired_edges += count_unpaired(model);
    drawn->vertices += model->vertex_count;
    for (PrimitiveKind kind = TRIANGLES; kind < PRIMITIVE_KINDS; kind++)
        drawn->counts[kind] += model->counts[kind];
    for (size_t i = 0; i < model->counts[TRIANGLES]; i++) {
        Vec3 corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = vec3_at(model->positions, model->vertices[TRIANGLES][3 * i + k]);
        drawn->volume += vec3_dot(corners[0], vec3_cross(corners[1], corners[2])) / 6;
        for (size_t k = 0; k < 3; k++)
            if (model->edges == NULL || model->edges[i] >> k & 1)
                drawn->edge_length += vec3_length(vec3_sub(corners[k], corners[(k + 1) % 3]));
    }
}

Drawn drawn_of(const VtkshotMesh *mesh, const char *words) {
    VtkshotError error = {""};
    Figure *figure = figure_new(
        &(FigureJob){&options_of(words)->figure, &mesh->dataset, .level = BUILD_COLORED}, &error);
    REQUIRE(figure != NULL, "%s: %s", words, error.message);
    const Scene *scene = &figure->panels->scene;
    const Strings *warnings = &figure->panels->warnings;
    Drawn drawn = {.bounds = scene->bounds,
                   .range = scene->layers->data,
                   .warning = text_of("%s", warnings->count > 0 ? warnings->items[0] : "")};
    for (size_t i = 0; i < scene->actor_count; i++)
        measure_actor(&drawn, scene->actors[i]);
    figure_free(figure);
    return drawn;
}
