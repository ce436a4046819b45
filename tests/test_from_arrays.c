/* The public meshes of a caller's arrays, and the public figure. */
#include "tests/support.h"

static void release_mesh(void *mesh) {
    vtkshot_mesh_free(mesh);
}

static VtkshotMesh *kept(VtkshotMesh *mesh, const VtkshotError *error) {
    REQUIRE(mesh != NULL, "%s", error->message);
    return keep_with(mesh, release_mesh);
}

static void assert_like_file(const VtkshotMesh *mesh, const char *text) {
    assert_int_equal(count_differences(render(mesh, "size=80x80 edges"),
                                       render(mesh_of(text), "size=80x80 edges"), 0),
                     0);
    assert_int_equal(vtkshot_mesh_triangle_count(mesh), vtkshot_mesh_triangle_count(mesh_of(text)));
}

#define SIX_VALUES "POINT_DATA 6\nFIELD f 1\nv 1 6 double\n1 5 2 7 3 4\n"

TEST(each_grid_takes_values_in_any_order) {
    static const int16_t by_columns[3][2] = {{1, 7}, {5, 3}, {2, 4}};
    static const float backwards[] = {4, 3, 7, 2, 5, 1},
                       places[] = {0, 0, 1, 0, 3, 0, 0, 2, 1, 2, 3, 2};
    static const double x[] = {0, 1, 3}, y[] = {0, 2}, z = 0;
    const VtkshotValues values[] = {{by_columns, VTKSHOT_INT16, 6, 1, {4, 2, 0}, 0},
                                    {backwards + 5, VTKSHOT_FLOAT32, 6, 1, {-4, 0, 0}, 0}};
    const size_t size[] = {3, 2, 1};
    VtkshotError error;
    VtkshotMesh *meshes[] = {
        kept(vtkshot_mesh_from_image(size, (const double[]){0, 0, 0}, (const double[]){1, 2, 1},
                                     &error),
             &error),
        kept(vtkshot_mesh_from_axes((const VtkshotValues[]){{.data = x, .count = 3},
                                                            {.data = y, .count = 2},
                                                            {.data = &z, .count = 1}},
                                    &error),
             &error),
        kept(vtkshot_mesh_from_grid(
                 size, &(VtkshotValues){places, VTKSHOT_FLOAT32, 6, .components = 2}, &error),
             &error)};
    for (size_t i = 0; i < 2 * COUNT_OF(meshes); i++) {
        assert_true(vtkshot_mesh_add_array(meshes[i / 2], "v", false, &values[i % 2], &error));
        assert_like_file(
            meshes[i / 2],
            i < 2 ? DATASET("STRUCTURED_POINTS") "DIMENSIONS 3 2 1\nSPACING 1 2 1\n" SIX_VALUES
                  : DATASET("STRUCTURED_GRID") "DIMENSIONS 3 2 1\nPOINTS 6 float\n0 0 0 1 0 0 3 0 "
                                               "0 0 2 0 1 2 0 3 2 0\n" SIX_VALUES);
    }
}

static const double corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
static const VtkshotValues points = {corners, VTKSHOT_FLOAT64, 4, .components = 3};

static VtkshotValues wholes(const int64_t *data, size_t count) {
    return (VtkshotValues){data, VTKSHOT_INT64, count, .components = 1};
}

TEST(cells_of_several_types_borrow_their_values) {
    double heat[] = {1, 2};
    const VtkshotValues types = wholes((const int64_t[]){5, 3}, 2),
                        offsets = wholes((const int64_t[]){0, 3, 5}, 3),
                        ids = wholes((const int64_t[]){0, 1, 2, 0, 3}, 5);
    VtkshotError error;
    VtkshotMesh *mesh =
        kept(vtkshot_mesh_from_cells(&points, &types, &offsets, &ids, &error), &error);
    assert_true(vtkshot_mesh_add_array(mesh, "heat", true,
                                       &(VtkshotValues){.data = heat, .count = 2}, &error));
    render(mesh, "size=9x9");
    heat[0] = 3;
    assert_like_file(mesh, UNSTRUCTURED
                     "POINTS 4 double\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 2 7\n3 0 1 2 2 0 "
                     "3\nCELL_TYPES 2\n5 3\nCELL_DATA 2\nFIELD f 1\nheat 1 2 double\n3 2\n");
    assert_ptr_equal(mesh->dataset.whole->points, corners);
}

TEST(wrong_ids_and_sizes_are_errors) {
    static const struct {
        int64_t type, offsets[2], ids[4];
        const char *cause;
    } cases[] = {{10, {0, 4}, {0, 1, 2, 4}, "point index 4 in cell 0 is out of range"},
                 {10, {0, 4}, {0, 1, -2, 3}, "a point index in cell 0"},
                 {10, {0, 5}, {0}, "the offsets must rise"},
                 {12, {0, 4}, {0}, "is a hexahedron"},
                 {999, {0, 4}, {0}, "cell 0 has 999"},
                 {42, {0, 4}, {9, 9}, "faces of polyhedron 0"}};
    VtkshotError error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const VtkshotValues types = wholes(&cases[i].type, 1),
                            offsets = wholes(cases[i].offsets, 2), ids = wholes(cases[i].ids, 4);
        assert_null(vtkshot_mesh_from_cells(&points, &types, &offsets, &ids, &error));
        assert_holds(error.message, cases[i].cause);
    }
    assert_null(vtkshot_mesh_from_grid((const size_t[]){SIZE_MAX, 2, 2}, &points, &error));
    assert_holds(error.message, "a grid needs 1 to");
    assert_null(vtkshot_mesh_from_cells(NULL, NULL, NULL, NULL, &error));
    assert_false(vtkshot_mesh_add_array(
        kept(vtkshot_mesh_from_cells(&points, NULL, NULL, NULL, &error), &error), "v", false,
        &(VtkshotValues){.data = corners, .count = 5}, &error));
    assert_holds(error.message, "v: there are 5 tuples, and the mesh needs 4");
}

TEST(a_figure_gives_what_the_command_does) {
    VtkshotError error;
    size_t size = 0;
    VtkshotFigure *figure = vtkshot_figure_from_file(
        "data/gyroid.vtk", options_of("size=99x99 animate=zoom=1..3"), &error);
    VtkshotImage *image = vtkshot_figure_draw(figure, 1, 3, &error);
    uint8_t *bytes = vtkshot_image_encode(image, NULL, &size, &error);
    write_file("a.png", bytes, size);
    must("vtkshot render data/gyroid.vtk --size 99x99 --zoom 2 -o b.png && vtkshot diff a.png "
         "b.png");
    assert_string_equal(vtkshot_figure_info(figure, &error),
                        must("vtkshot info --json data/gyroid.vtk"));
    assert_null(vtkshot_figure_table(figure, &error));
    assert_holds(error.message, "give --plot");
    assert_null(vtkshot_figure_warning(figure, 0));
    vtkshot_bytes_free(bytes);
    vtkshot_image_free(image);
    vtkshot_figure_free(figure);
}

TEST(the_example_solver_writes_its_frames) {
    assert_string_equal(must("heat frames && ls frames | sed -n '1p;$p'"), "0000.png\n0023.png\n");
    assert_true(count_color(image_at("frames/0000.png"), 0xFCFFA4) >
                500); /* the spot, at the top of the map */
    assert_int_equal(shell("vtkshot diff frames/0000.png frames/0012.png").status, 1);
}

RUN_TESTS(CASE(each_grid_takes_values_in_any_order),
          CASE(cells_of_several_types_borrow_their_values), CASE(wrong_ids_and_sizes_are_errors),
          CASE(a_figure_gives_what_the_command_does), CASE(the_example_solver_writes_its_frames))
