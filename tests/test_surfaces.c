/* STL, PLY, OBJ and tables. */
#include "tests/solver_samples.h"
#include "tests/support.h"

#include "reader/table/fields.h"

static const VtkshotMesh *mesh_named(const char *name, const char *text) {
    write_text(name, text);
    return mesh_at(name);
}

static void refuse(const char *name, const char *text, const char *cause) {
    write_text(name, text);
    assert_refused(text_of("vtkshot info %s", name), text_of("%s: %s", name, cause));
}

TEST(each_sample_is_a_unit_square_with_any_line_ending) {
    static const char *const endings[] = {"\n", "\r\n", "\r"};
    for (size_t i = 0; square_files[i][0] != NULL; i++) {
        for (size_t k = 0; k < COUNT_OF(endings); k++) {
            write_text(square_files[i][0], replaced(square_files[i][1], "\n", endings[k]));
            const char *info = must("vtkshot info --json %s", square_files[i][0]);
            assert_holds(info, "\"bounds\": [0, 1, 0, 1, 0, 0]");
            assert_holds(info, "\"warnings\": []");
            assert_near(json_number(info, "points"), 4, 0);
            assert_near(json_number(info, "surface_area"),
                        strstr(square_files[i][0], "csv") ? 0 : 1, 1e-12);
        }
    }
}

TEST(a_file_cut_anywhere_is_read_or_named) {
    for (size_t i = 0; square_files[i][0] != NULL; i++) {
        for (size_t size = 0; size < strlen(square_files[i][1]); size++) {
            VtkshotError error = {""};
            VtkshotMesh *mesh =
                mesh_from_memory(square_files[i][0], square_files[i][1], size, NULL, &error);
            assert_true(mesh != NULL ? mesh->dataset.whole->point_count <= 4
                                     : strncmp(error.message, square_files[i][0], 5) == 0);
            vtkshot_mesh_free(mesh);
        }
    }
}

TEST(a_binary_stl_is_told_by_its_size) {
    uint8_t file[84 + 100] = "solid, as some writers begin";
    const float triangles[2][9] = {{0, 0, 0, 2, 0, 0, 0, 3, 0}, {0, 0, 0, 0, 0, 0, 0, 3, 0}};
    file[80] = 2;
    memcpy(file + 96, triangles[0], sizeof *triangles);
    memcpy(file + 146, triangles[1], sizeof *triangles);
    const Mesh *mesh = mesh_of_bytes(file, sizeof file)->dataset.whole;
    assert_int_equal(mesh->point_count, 3);
    assert_int_equal(mesh->cell_count, 1);
    write_file("cut.stl", file, sizeof file - 1);
    assert_refused("vtkshot info cut.stl",
                   "byte 183: the file is truncated: it has 1 of its 2 triangles");
}

TEST(ply_has_strips_colours_and_either_byte_order) {
    static const char file[] =
        "ply\nformat binary_big_endian 1.0\nelement vertex 4\nproperty short x\nproperty char "
        "y\nproperty uchar red\nproperty uchar green\n"
        "property uchar blue\nelement tristrips 1\nproperty list short char "
        "vertex_indices\nend_header\n"
        "\0\0\0\xFF\0\0"
        "\1\0\0\xFF\0\0"
        "\0\0\2\xFF\0\0"
        "\1\0\2\xFF\0\0"
        "\0\7\0\1\2\xFF\1\3\2";
    write_file("a.ply", file, sizeof file - 1);
    assert_near(json_number(must("vtkshot info --json a.ply"), "surface_area"), 512, 1e-9);
    assert_int_equal(
        hex_at(render(mesh_at("a.ply"), "size=99x99 eye=128,1,5 focus=128,1,0"), 49, 49) & 0xFFFF,
        0);
    assert_near(values_of(mesh_named("a.ply", square_files[1][1]), ON_POINTS, "heat")[2], 7, 0);
}

TEST(damage_has_a_place_and_a_cause) {
    refuse("a.stl", replaced(square_files[0][1], "vertex 1 0 0", "vertex 1 0"),
           "line 6: expected a vertex's three coordinates, not 'vertex'");
    refuse("a.ply", replaced(square_files[1][1], "4 0 1 2 3", "4 0 1 2 4"),
           "the faces: point index 4 in cell 0 is out of range");
    refuse("a.ply", replaced(square_files[1][1], "face 1", "face 4000000000"),
           "line 19: expected a value of face 2 of 4000000000, but the file is truncated");
    refuse("a.obj", "v 0 0 0\nf 1 1 9\n", "line 2: there is no vertex 9; the file has 1");
    refuse("a.obj", "v 0 0 0\nf 1 0 1\n", "line 2: expected the number of a vertex");
    refuse("a.stl", "version https://git-lfs.github.com/spec/v1\n", "this is a Git LFS pointer");
    refuse("a.csv", "x,y\nnone\n", "the table has no numbers");
    assert_int_equal(mesh_named("a.csv", "1\nword")->dataset.whole->point_count, 2);
}

TEST(a_table_is_read_however_it_was_saved) {
    static const char *const tables[] = {
        "x,y,T\n0,1,1234.5\n2,3,0.25\n",
        "x;y;T\n0;1;1 234,5\n\xEF\xBC\x92;3;0,25\n",
        "x\ty\tT\tnote\n0\t1\t1234.5\t24 C\n2\t3\t0.25\t-\n",
        "x\ty\tT\n0\t1\t1234,5\n2\t3\t0,25\n",
        "x y  T\n 0 1 1234.5\n 2  3 .25",
        "X|Y|T\n0|1|1.2345E3\n2|3|0.25\n",
        "sep=;\nx;y;T\n0;1;1.234,5\n\n;;\n2;3;0,25\n",
        "x,y,T,\n0,1,\"1,234.5\",\n2,3,0.25,\n",
        "\"x\",\"y\",\"T\"\n\"0\",\"1\",\"1234,5\"\n\"2\",\"3\",\"0,25\"\n",
        "Report 3,,\nmade,2026-01-02,\n,,\nx,y,T\nm,m,K\n0,1,1234.5\n2,3,0.25\n",
        "% Model: a\n% x,y,T\n0,1,1234.5\n# more\n2,3,0.25\n",
        "\xEF\xBB\xBFT,Points:0,Points:1\n1234.5,0,1\n0.25,2,3\n",
        ",x [m],y_coord,T\n0,0,1,1234.5\n1,2,3,0.25\n"};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const VtkshotMesh *mesh = mesh_named("a.csv", tables[i]);
        REQUIRE(mesh->dataset.whole->point_count == 2 && mesh->dataset.warnings.count == 0, "%s",
                tables[i]);
        assert_memory_equal(mesh->dataset.whole->points, ((const double[]){0, 1, 0, 2, 3, 0}),
                            6 * sizeof(double));
        assert_memory_equal(values_of(mesh, ON_POINTS, "T"), ((const double[]){1234.5, 0.25}),
                            2 * sizeof(double));
    }
}

TEST(ambiguous_columns_name_the_option) {
    refuse("a.csv", "x,Points:0,y\n1,2,3\n",
           "the coordinates are ambiguous: both 'x' and 'Points:0' could be x; give --coordinates");
    refuse("a.csv", "1,2,3,4\n",
           "the coordinates are ambiguous: no column is called x, y or z, or the like; give "
           "--coordinates");
    assert_holds(must("vtkshot info --json a.csv --coordinates 4,,2"),
                 "\"bounds\": [4, 4, 0, 0, 2, 2]");
    assert_refused("vtkshot info a.csv --coordinates 1,5",
                   "'1,5' is not a list of up to three of its columns");
    write_text("b.dat", "r h U:0 U:1\n1 2 3 4\n");
    assert_holds(must("vtkshot info --json b.dat --coordinates 1,5 --coordinates h,r"),
                 "{\"name\": \"U\", \"type\": \"double\", \"components\": 2, \"range\": [5, 5]");
}

TEST(what_is_no_number_is_said) {
    assert_holds(
        mesh_named("a.csv", "x,T\n0,1\n1,2\n2,oops\n3,NA\n4,4\n")->dataset.warnings.items[0],
        "line 4: 'oops' is no number; such fields (1 here)");
    Buffer text = {0};
    for (int i = 0; i < SAMPLED_ROWS; i++)
        buffer_printf(&text, "%d,0\n", i);
    refuse("a.csv", text_of("%s1,2,3\n", (char *)keep(buffer_take(&text))),
           "line 401: the row has 3 fields, and the table 2 columns");
}

TEST(a_surface_can_be_added_and_a_plot_can_replace_its_old_table) {
    write_text("a.stl", square_files[0][1]);
    write_text("a.vtk", SQUARE);
    write_text("b.vtk", POLYDATA
               "POINTS 4 double\n0 0 0 1 0 0 1 1 0 0 1 0\nPOLYGONS 2 8\n3 0 1 2 3 0 2 3\n");
    must("for f in a.stl b.vtk; do vtkshot render a.vtk --add $f --color red --size 60x60 -o "
         "$f.png; done; vtkshot diff a.stl.png b.vtk.png");
    write_foam_case("case");
    must("for i in 1 2; do vtkshot render case --step -1 --plot p --along 0,.5,.5:2,.5,.5 -o "
         "p.csv; done");
}

RUN_TESTS(CASE(each_sample_is_a_unit_square_with_any_line_ending),
          CASE(a_file_cut_anywhere_is_read_or_named), CASE(a_binary_stl_is_told_by_its_size),
          CASE(ply_has_strips_colours_and_either_byte_order), CASE(damage_has_a_place_and_a_cause),
          CASE(a_table_is_read_however_it_was_saved), CASE(ambiguous_columns_name_the_option),
          CASE(what_is_no_number_is_said),
          CASE(a_surface_can_be_added_and_a_plot_can_replace_its_old_table))
