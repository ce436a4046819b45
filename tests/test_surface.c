/* From cells to triangles. Areas and volumes are worked out on paper. */
#include "tests/support.h"

#define CUBE_POINTS "0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1 "

static Vec3 corner_of(const Mesh *surface, size_t triangle, size_t corner) {
    return vec3_at(surface->points, surface->lists[TRIANGLES].entries[3 * triangle + corner]);
}

/* Positive only if the surface is wound counter-clockwise from outside. */
static double volume_of(const Mesh *surface) {
    double volume = 0;
    for (size_t i = 0; i < surface->lists[TRIANGLES].count; i++)
        volume += vec3_dot(corner_of(surface, i, 0),
                           vec3_cross(corner_of(surface, i, 1), corner_of(surface, i, 2))) /
                  6;
    return volume;
}

static double edge_length_of(const Mesh *surface) {
    double length = 0;
    for (size_t i = 0; i < 3 * surface->lists[TRIANGLES].count; i++)
        if (surface->edges[i / 3] >> i % 3 & 1)
            length += vec3_length(
                vec3_sub(corner_of(surface, i / 3, i % 3), corner_of(surface, i / 3, (i + 1) % 3)));
    return length;
}

static size_t count_words(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text != ' ' && (text[1] == ' ' || text[1] == 0);
    return count;
}

static const VtkshotMesh *grid_of(const char *points, const char *cells, const char *types) {
    return mesh_of(text_of(UNSTRUCTURED
                           "POINTS %zu double\n%s\nCELLS %zu %zu\n%s\nCELL_TYPES %zu\n%s\n",
                           count_words(points) / 3, points, count_words(types), count_words(cells),
                           cells, count_words(types), types));
}

static const Mesh *surface_of(const char *points, const char *cells, const char *types) {
    return grid_of(points, cells, types)->dataset.surface;
}

TEST(solids_face_outward_in_either_node_order) {
    const struct {
        const char *cells, *types;
        double area, volume;
    } cases[] = {
        {"4 0 1 3 4", "10", 1.5 + sqrt(3) / 2, 1.0 / 6},
        {"4 0 3 1 4", "10", 1.5 + sqrt(3) / 2, 1.0 / 6},
        {"8 0 1 3 2 4 5 7 6", "11", 6, 1},
        {"8 0 1 2 3 4 5 6 7", "12", 6, 1},
        {"8 4 5 6 7 0 1 2 3", "72", 6, 1},
        {"6 0 1 3 4 5 7", "13", 3 + sqrt(2), 0.5},
        {"5 0 1 2 3 4", "14", 2 + sqrt(2), 1.0 / 3},
        {"6 0 1 3 4 5 7 6 1 2 3 5 6 7", "13 13", 6, 1},
        {"4 0 1 3 4 4 1 2 3 6 4 1 4 5 6 4 3 4 6 7 4 1 3 4 6", "10 10 10 10 10", 6, 1},
        {"8 0 1 3 3 4 4 4 4 4 1 3 4 6", "12 10", 1.5 + 1.5 * sqrt(3),
         0.5}, /* a collapsed hexahedron */
        {"4 0 1 3 4 17 4 3 1 3 6 3 3 4 6 3 4 1 6 3 1 4 3", "10 42", 1.5 + 1.5 * sqrt(3), 0.5},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Mesh *surface = surface_of(CUBE_POINTS, cases[i].cells, cases[i].types);
        assert_near(surface_area(surface), cases[i].area, 1e-12);
        assert_near(volume_of(surface), cases[i].volume, 1e-12);
    }
}

TEST(prisms_are_closed) {
    const Mesh *five = surface_of("0 0 0 2 0 0 2 1 0 1 2 0 0 1 0 0 0 1 2 0 1 2 1 1 1 2 1 0 1 1",
                                  "10 0 1 2 3 4 5 6 7 8 9", "15");
    const Mesh *six =
        surface_of("0 0 0 2 0 0 2 1 0 1 1 0 1 2 0 0 2 0 0 0 1 2 0 1 2 1 1 1 1 1 1 2 1 0 2 1",
                   "12 0 1 2 3 4 5 6 7 8 9 10 11", "16");
    assert_near(volume_of(five), 3, 1e-12);
    assert_near(surface_area(six), 14, 1e-12);
    assert_near(edge_length_of(six), 2 * (16 + 6), 1e-12);
}

/* One mid-side node of the right triangle is pulled out by 1, which adds a triangle of area 1. */
TEST(curved_cells_pass_through_their_nodes) {
    const char *points = "0 0 0 2 0 0 0 2 0 1 -1 0 1 1 0 0 1 0 0 0 2 0 0 1 1 0 1 0 1 1";
    const double outline = 2 + 4 * sqrt(2);
    for (int lagrange = 0; lagrange < 2; lagrange++) {
        const Mesh *flat = surface_of(points, "6 0 1 2 3 4 5", lagrange ? "69" : "22");
        assert_near(surface_area(flat), 3, 1e-12);
        assert_near(edge_length_of(flat), outline, 1e-12);
        assert_int_equal(surface_of(points, "10 0 1 2 6 3 4 5 7 8 9", lagrange ? "71" : "24")
                             ->lists[TRIANGLES]
                             .count,
                         16);
    }
    const Mesh *curve = surface_of(points, "3 0 1 3", "21");
    assert_int_equal(curve->lists[LINES].count, 2);
    assert_true(vec3_at(curve->points, curve->lists[LINES].entries[1]).y == -1);
}

/* Star-shaped outlines with random radii, in a tilted plane and wound either way. */
TEST(concave_polygons_keep_their_area_and_outline) {
    for (int round = 0; round < 60; round++) {
        const int count = round == 0 ? 3000 : 4 + round % 23;
        const double step = (round % 2 ? 2 : -2) * PI / count, first = random_between(0.1, 1);
        double area = 0, length = 0, radius = first;
        Buffer points = {0}, ids = {0};
        buffer_printf(&ids, "%d", count);
        for (int i = 0; i < count; i++) {
            const double next = i + 1 < count ? random_between(0.1, 1) : first,
                         y = radius * sin(i * step);
            buffer_printf(&points, "%.17g %.17g %.17g ", radius * cos(i * step), 0.6 * y, 0.8 * y);
            buffer_printf(&ids, " %d", i);
            area += radius * next * fabs(sin(step)) / 2;
            length += sqrt(radius * radius + next * next - 2 * radius * next * cos(step));
            radius = next;
        }
        const Mesh *surface = surface_of(keep(buffer_take(&points)), keep(buffer_take(&ids)), "7");
        assert_near(surface_area(surface), area, 1e-9);
        assert_near(edge_length_of(surface), length, 1e-9);
    }
}

TEST(awkward_polygons_are_triangulated) {
    assert_near(surface_area(surface_of("0 0 0 2 1 0 4 0 0 2 3 0", "4 0 1 2 3", "9")), 4, 1e-12);
    /* A comb with corners in line, and a square with a hole reached by a slit. */
    assert_near(
        surface_area(surface_of("0 0 0 1 0 0 2 0 0 3 0 0 3 2 0 2 2 0 2 1 0 1 1 0 1 2 0 0 2 0 0 1 0",
                                "11 0 1 2 3 4 5 6 7 8 9 10", "7")),
        5, 1e-12);
    assert_near(surface_area(surface_of("0 0 0 3 0 0 3 3 0 0 3 0 1 1 0 1 2 0 2 2 0 2 1 0",
                                        "10 0 1 2 3 0 4 5 6 7 4", "7")),
                8, 1e-12);
}

TEST(strips_and_pixels_face_one_way) {
    const char *points = "0 0 1 1 0 1 0 1 1 1 1 1 0 2 1 1 2 1";
    assert_near(volume_of(surface_of(points, "6 0 1 2 3 4 5", "6")), 2.0 / 3, 1e-12);
    assert_near(volume_of(surface_of(points, "4 0 1 2 3", "8")), 1.0 / 3, 1e-12);
}

TEST(polydata_numbers_vertices_and_lines_first) {
    const Mesh *surface =
        mesh_of(SQUARE "LINES 1 4\n3 0 1 2\nVERTICES 1 3\n2 0 1\n")->dataset.surface;
    assert_int_equal(mesh_original_cell(surface, surface->lists[POINTS].first + 1), 0);
    assert_int_equal(mesh_original_cell(surface, surface->lists[LINES].first + 1), 1);
    assert_int_equal(mesh_original_cell(surface, surface->lists[TRIANGLES].first + 1), 2);
}

TEST(grids_give_their_boundary_alone) {
    const Mesh *box =
        mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 5 6\nSPACING -1 1 1\n")->dataset.surface;
    assert_int_equal(box->lists[TRIANGLES].count, 4 * (12 + 20 + 15));
    assert_int_equal(box->point_count, 120 - 24);
    assert_near(volume_of(box), 60, 1e-12);
    assert_near(
        surface_area(mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 1 3\n")->dataset.surface),
        6, 0);
    assert_int_equal(mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 1 1 9\n")
                         ->dataset.surface->lists[LINES]
                         .count,
                     8);
}

TEST(ghost_cells_are_left_out) {
    static const char *const hiding[] = {
        "CELL_DATA 3\nFIELD f 1\nvtkGhostType 1 3 unsigned_char\n1 4 32\n",
        "CELL_DATA 3\nSCALARS vtkGhostType unsigned_char\n8 0 9\n",
        "CELL_DATA 3\nFIELD f 1\nvtkGhostLevels 1 3 unsigned_char\n2 0 1\n",
        "POINT_DATA 16\nSCALARS vtkGhostType char\n2 1 1 2 0 0 0 0 0 0 0 0 0 0 0 0\n"};
    for (size_t i = 0; i < COUNT_OF(hiding); i++) {
        const Mesh *surface =
            mesh_of(text_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 4 2 2\n%s", hiding[i]))
                ->dataset.surface;
        assert_near(surface_area(surface), 6, 0);
        assert_near(volume_of(surface), 1, 1e-12);
        assert_true(surface->bounds.low.x == 1 &&
                    mesh_original_cell(surface, surface->lists[TRIANGLES].first + 0) == 1);
    }
}

/* The cube's corners, then the middles of the bottom's sides pulled outward, then its centre. */
TEST(a_cell_with_the_wrong_number_of_nodes_is_drawn_as_vtk_draws_it) {
    static const char points[] = CUBE_POINTS ".5 -.25 0 1.25 .5 0 .5 1.25 0 -.25 .5 0 .5 .5 0";
    const struct {
        const char *cells, *types;
        double area;
    } cases[] = {{"13 0 1 2 3 4 5 6 7 8 9 10 11 12", "12", 6},
                 {"6 0 1 3 4 8 9 4 1 3 4 6", "10 10", 1.5 + 1.5 * sqrt(3)},
                 {"4 0 1 2 3 3 1 9 2", "9 9", 1.125},
                 {"5 0 1 9 2 3 3 4 5 6", "5 5", 1.625},
                 {"5 0 1 9 2 3", "9", 1.125},
                 {"6 0 1 3 8 12 11", "5", 0.5},
                 {"8 0 1 2 3 8 9 10 11 3 4 5 6", "9 5", 1.5},
                 {"8 0 1 2 3 8 9 10 11", "28", 1.5},
                 {"4 0 1 2 3", "23", 1},
                 {"5 0 1 3 2 9", "8", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const VtkshotMesh *mesh = grid_of(points, cases[i].cells, cases[i].types);
        assert_holds(vtkshot_mesh_warning(mesh, 0), "do not fit their type");
        assert_near(surface_area(mesh->dataset.surface), cases[i].area, 1e-12);
    }
    assert_int_equal(surface_of(points, "2 0 1 3 0 1 8 4 0 1 8 9", "21 35 21")->lists[LINES].count,
                     5);
}

TEST(a_polyhedron_faces_outward_however_each_face_is_wound) {
    static const int faces[6][4] = {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4},
                                    {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}};
    for (int turned = 0; turned < 64; turned++) {
        const char *cells = "31 6";
        for (int i = 0; i < 6; i++) {
            const int *ids = faces[(i + turned) % 6], swap = 2 * (turned >> i & 1);
            cells =
                text_of("%s 4 %d %d %d %d", cells, ids[0], ids[1 + swap], ids[2], ids[3 - swap]);
        }
        assert_near(
            volume_of(surface_of("2 2 2 3 2 2 3 3 2 2 3 2 2 2 3 3 2 3 3 3 3 2 3 3", cells, "42")),
            1, 1e-12);
    }
}

/* The top of a cube with one corner raised or lowered, then that face's mid-side nodes and the rest
 * of a quadratic hexahedron's. Cell 0 is red, and no blue of the solid may show from above. */
TEST(a_boundary_cell_on_a_bent_face_shows_whole) {
    static const char *const cases[][2] = {
        {"4 5 6 7 4 8 0 1 2 3 4 5 6 7", "9 12"},
        {"4 7 6 5 4 8 0 1 2 3 4 5 6 7", "7 12"},
        {"4 5 6 4 7 8 0 1 2 3 4 5 6 7", "8 12"},
        {"4 5 6 7 4 31 6 4 0 4 7 3 4 1 2 6 5 4 0 1 5 4 4 3 7 6 2 4 0 3 2 1 4 4 5 6 7", "9 42"},
        {"3 5 6 7 3 7 4 5 8 0 1 2 3 4 5 6 7", "5 5 12"},
        {"8 5 6 7 4 9 10 11 8 20 0 1 2 3 4 5 6 7 12 13 14 15 8 9 10 11 16 17 18 19", "23 25"}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const char *cells = cases[i / 2][0], *types = cases[i / 2][1];
        const size_t count = count_words(types);
        const double bend = i % 2 ? 0.3 : -0.3;
        const VtkshotMesh *mesh = mesh_of(text_of(
            UNSTRUCTURED "POINTS 20 double\n0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 %g 0 1 1\n"
                         ".5 0 %g 1 .5 1 .5 1 %g 0 .5 1 .5 0 0 1 .5 0 .5 1 0 0 .5 0\n"
                         "0 0 .5 1 0 .5 1 1 .5 0 1 .5\nCELLS %zu %zu\n%s\nCELL_TYPES %zu\n%s\n"
                         "CELL_DATA %zu\nCOLOR_SCALARS tag 3\n1 0 0 %s 0 0 1\n",
            1 + bend, 1 + bend, 1 + bend, count, count_words(cells), cells, count, types, count,
            count == 3 ? "1 0 0" : ""));
        const VtkshotImage *image =
            render(mesh, "size=40x40 view=+z projection=orthographic zoom=2 light=none");
        assert_int_equal(count_color(image, 0xFF0000), 40 * 40);
    }
}

static Vec3 square_corner(int i, int count) {
    const int side = count / 4, along = i % side;
    const Vec3 sides[4] = {
        {along, 0, 0}, {side, along, 0}, {side - along, side, 0}, {0, side - along, 0}};
    return sides[i / side];
}

static Vec3 comb_corner(int i, int count) {
    const int column = (i + 1) / 2;
    if (i >= count - 2)
        return (Vec3){i == count - 2 ? column - 1 : 0, -1, 0};
    return (Vec3){column, i & 2 ? 0 : 1000, 0};
}

static Vec3 spiral_corner(int i, int count) {
    const double turns = (2 * i < count ? i : count - 1 - i) / 100.0;
    const double radius = 1 + turns + (2 * i < count ? 0.5 : 0);
    return (Vec3){radius * cos(2 * PI * turns), radius * sin(2 * PI * turns), 0};
}

/* Triangles that overlapped or strayed outside would add up to more than the shoelace formula. */
TEST(polygons_of_very_many_corners_keep_their_area) {
    enum { COUNT = 20000 };
    Vec3 (*const shapes[])(int, int) = {square_corner, comb_corner, spiral_corner};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        Buffer points = {0}, ids = {0};
        double area = 0;
        buffer_printf(&ids, "%d", COUNT);
        for (int i = 0; i < COUNT; i++) {
            const Vec3 corner = shapes[shape](i, COUNT);
            area += vec3_cross(corner, shapes[shape]((i + 1) % COUNT, COUNT)).z / 2;
            buffer_printf(&points, "%.17g %.17g 0 ", corner.x, corner.y);
            buffer_printf(&ids, " %d", i);
        }
        assert_near(
            surface_area(surface_of(keep(buffer_take(&points)), keep(buffer_take(&ids)), "7")),
            fabs(area), 1e-9 * fabs(area));
    }
}

typedef struct {
    Buffer text;
    int count, order[3];
} NodeList;

/* The nodes strictly between `from` and `to` along each axis where those differ, x changing
 * fastest. */
static void add_nodes(NodeList *list, const char *from, const char *to) {
    int low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        const bool runs = from[axis] != to[axis];
        low[axis] = runs ? 1 : (from[axis] - '0') * list->order[axis];
        high[axis] = runs ? list->order[axis] - 1 : low[axis];
    }
    for (int z = low[2]; z <= high[2]; z++)
        for (int y = low[1]; y <= high[1]; y++)
            for (int x = low[0]; x <= high[0]; x++, list->count++)
                buffer_printf(&list->text, "%d %d %d ", x, y, z);
}

/* The order is VTK's: corners, edges, faces, inside. Before VTK 9 the last two edges were swapped.
 */
TEST(lagrange_hexahedra_are_read_in_both_node_orders) {
    static const int orders[][3] = {{2, 2, 2}, {3, 3, 3}, {4, 4, 4}, {2, 3, 4}, {3, 2, 1}};
    static const char *const last_edges[] = {"110111 010011 ", "010011 110111 "};
    for (size_t i = 0; i < 2 * COUNT_OF(orders); i++) {
        const int p = orders[i / 2][0], q = orders[i / 2][1], r = orders[i / 2][2];
        NodeList list = {.order = {p, q, r}};
        const char *parts =
            text_of("000000 100100 110110 010010 001001 101101 111111 011011 "
                    "000100 100110 010110 000010 001101 101111 011111 001011 000001 100101 %s"
                    "000011 100111 000101 010111 000110 001111 000111 ",
                    last_edges[i % 2]);
        for (; *parts; parts += 7)
            add_nodes(&list, parts, parts + 3);
        const char *ids = "";
        for (int id = 0; id < list.count; id++)
            ids = text_of("%s %d", ids, id);
        const Mesh *surface =
            mesh_of(text_of(UNSTRUCTURED
                            "POINTS %d int\n%s\nCELLS 1 %d\n%d%s\nCELL_TYPES 1\n72\nCELL_DATA "
                            "1\nFIELD f 1\nHigherOrderDegrees 3 1 int\n%d %d %d\n",
                            list.count, (char *)keep(buffer_take(&list.text)), list.count + 1,
                            list.count, ids, p, q, r))
                ->dataset.surface;
        assert_near(surface_area(surface), 2 * (p * q + q * r + r * p), 1e-12);
        assert_near(volume_of(surface), p * q * r, 1e-12);
        assert_near(edge_length_of(surface), 8 * (p + q + r), 1e-12);
    }
}

RUN_TESTS(CASE(solids_face_outward_in_either_node_order), CASE(prisms_are_closed),
          CASE(curved_cells_pass_through_their_nodes),
          CASE(concave_polygons_keep_their_area_and_outline),
          CASE(awkward_polygons_are_triangulated), CASE(strips_and_pixels_face_one_way),
          CASE(polydata_numbers_vertices_and_lines_first), CASE(grids_give_their_boundary_alone),
          CASE(ghost_cells_are_left_out),
          CASE(a_cell_with_the_wrong_number_of_nodes_is_drawn_as_vtk_draws_it),
          CASE(a_polyhedron_faces_outward_however_each_face_is_wound),
          CASE(a_boundary_cell_on_a_bent_face_shows_whole),
          CASE(polygons_of_very_many_corners_keep_their_area),
          CASE(lagrange_hexahedra_are_read_in_both_node_orders))
