/* Doubtful files that VTK reads, and so do we. */
#include "tests/samples.h"
#include "tests/support.h"

TEST(a_type_is_matched_by_its_start) {
    static const char *const types[] = {"integer", "INT32", "doubleprecision", "floats", "uint8"};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        const VtkshotMesh *mesh =
            mesh_of(text_of(SQUARE "CELL_DATA 1\nSCALARS a %s\n4\nSCALARS wind intensity float\n5\n"
                                   "FIELD f 2\nb 1 1 int\n6\nc 1 1 %s\n7\n",
                            types[i], types[i]));
        assert_null(vtkshot_mesh_warning(mesh, 0));
        assert_true(*values_of(mesh, ON_CELLS, "a") == 4 && *values_of(mesh, ON_CELLS, "c") == 7);
        assert_true(*values_of(mesh, ON_CELLS, "wind intensity") == 5);
    }
    const VtkshotMesh *mesh = mesh_of_binary(
        BINARY("POLYDATA") "POINTS 1 float64\n{d 1 2 3}\nPOINT_DATA 1\nFIELD f 3\na 1 1 integer\n"
                           "{4 -9}\nb 1 1 int64\n{8 8}\nc 1 1 unsigned_long_long_int\n{8 7}\n");
    assert_true(*values_of(mesh, ON_POINTS, "a") == -9 && *values_of(mesh, ON_POINTS, "b") == 8 &&
                *values_of(mesh, ON_POINTS, "c") == 7);
}

TEST(null_array_is_a_name_when_counts_follow) {
    static const char *const names[] = {"null_array", "NULL_ARRAY", "Null_Array"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const VtkshotMesh *mesh =
            mesh_of(text_of(SQUARE "CELL_DATA 1\nFIELD f 3\n%s\n%s 1 1 int\n4\nb 1 1 int\n5\n",
                            names[i], names[i]));
        assert_true(*values_of(mesh, ON_CELLS, names[i]) == 4 &&
                    *values_of(mesh, ON_CELLS, "b") == 5);
    }
}

TEST(a_sign_starts_a_new_number_if_the_count_calls_for_it) {
    static const struct {
        const char *text;
        double values[4];
    } cases[] = {{"-1.0000E+00-2.0000E+00\n 3.0000E+00-4.0000E-01", {-1, -2, 3, -0.4}},
                 {"0.0E+00+0.1E+01 2-3", {0, 1, 2, -3}},
                 {"1.0-100 2 3 4", {1e-100, 2, 3, 4}},
                 {"1.0-100-2.0-100 3.5-4.5", {1e-100, -2e-100, 3.5, -4.5}},
                 {"1.0-100 2.5-200", {1, -100, 2.5, -200}},
                 {"1.0-100.5 1.0+100 7", {1, -100.5, 1e100, 7}}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const VtkshotMesh *mesh =
            mesh_of(text_of(SQUARE "POINT_DATA 4\nSCALARS a double\n%s\n%s", cases[i / 2].text,
                            i % 2 ? "SCALARS b int\n1 2 3 4\n" : ""));
        assert_null(vtkshot_mesh_warning(mesh, 0));
        assert_memory_equal(values_of(mesh, ON_POINTS, "a"), cases[i / 2].values, 32);
    }
    write_text("a.vtk", replaced(SQUARE, " -", "-"));
    assert_holds(must("vtkshot info a.vtk --json"), "\"bounds\": [-1, 1, -1, 1, 0, 0]");
    assert_holds(error_of(replaced(SQUARE, "0 1 2 3", "0-1 2 3")), "point index");
}

#define BINARY_IMAGE BINARY("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nPOINT_DATA 4\n"
#define ASCII_IMAGE DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nPOINT_DATA 4\n"

TEST(surplus_values_are_left_over_with_a_warning) {
    static const char *const texts[] = {ASCII_IMAGE "SCALARS a float\n1 2 3 4 0\n",
                                        ASCII_IMAGE "SCALARS a int\n1 2 3 4\n9 9\n",
                                        ASCII_IMAGE "FIELD f 1\na 1 6 int\n1 2 3 4 9 9\n",
                                        BINARY_IMAGE "SCALARS a float\n{f 1 2 3 4 0}\n",
                                        BINARY_IMAGE "SCALARS a short\n{2 1 2 3 4 999 999}\n",
                                        BINARY_IMAGE "FIELD f 1\na 1 5 int\n{4 1 2 3 4 9}\n"};
    for (size_t i = 0; i < 2 * COUNT_OF(texts); i++) {
        const VtkshotMesh *mesh =
            mesh_of_binary(text_of("%s%s", texts[i / 2], i % 2 ? "CELL_DATA 1\n" : ""));
        assert_holds(vtkshot_mesh_warning(mesh, 0), "not 4; the first are used");
        assert_memory_equal(values_of(mesh, ON_POINTS, "a"), ((const double[]){1, 2, 3, 4}), 32);
    }
    assert_holds(vtkshot_mesh_warning(mesh_of(UNSTRUCTURED "POINTS 1 int\n0 0 0\nCELLS 1 2\n1 0\n"
                                                           "CELL_TYPES 1\n1 1\n"),
                                      0),
                 "'CELL_TYPES' has 2 values, not 1");
    const Buffer doubles = sample_binary(BINARY_IMAGE "SCALARS a float\n{d 1.1 2.1 3.1 4.1}\n");
    assert_holds(error_of_bytes(doubles.bytes, doubles.size), "expected an attribute");
}

/* The least subnormal float is 2^-149, and these multiples of it reverse to ordinary numbers. */
TEST(a_decayed_field_is_not_taken_for_little_endian) {
    static const double multiples[][4] = {{0, 64, 0, 0}, {63, 64, 0, 64}, {40, 64, 90, 33}};
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        const double *bits = multiples[i];
        const VtkshotMesh *mesh = mesh_of_binary(text_of(
            BINARY_IMAGE "SCALARS a float\n{4 %g %g %g %g}\n", bits[0], bits[1], bits[2], bits[3]));
        assert_true(values_of(mesh, ON_POINTS, "a")[1] == 0x1p-143);
        assert_holds(vtkshot_mesh_warning(mesh, 0), "subnormal");
    }
}

TEST(a_file_that_ends_inside_metadata_is_never_taken_for_whole) {
    static const char *const blocks[] = {
        "METADATA\nINFORMATION 2\nNAME A LOCATION L\nDATA 2 0 3.2\nNAME B LOCATION L\nDATA 17\n",
        "METADATA\nCOMPONENT_NAMES\nalong\nacross\n"};
    static const char start[] = SQUARE "CELL_DATA 1\nSCALARS a int 2\n1 2\n";
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        for (int length = 1; length < (int)strlen(blocks[i]); length++) {
            write_text("cut.vtk", text_of("%s%.*s", start, length, blocks[i]));
            assert_holds(shell("vtkshot info cut.vtk").err, "truncated");
        }
        assert_null(vtkshot_mesh_warning(mesh_of(text_of("%s%s", start, blocks[i])), 0));
    }
}

#define RED_TABLE(name) "LOOKUP_TABLE " name " 2\n1 0 0 1 1 0 0 1\n"
#define BLUE_TABLE(name) "LOOKUP_TABLE " name " 1\n0 0 1 1\n"
#define SCALARS(name, table) "SCALARS " name " int\nLOOKUP_TABLE " table "\n0 0 1 1\n"

TEST(a_table_belongs_to_the_scalars_before_it) {
    static const char *const texts[] = {
        ASCII_IMAGE SCALARS("b", "t") BLUE_TABLE("t") SCALARS("a", "t") RED_TABLE("t"),
        ASCII_IMAGE SCALARS("a", "t") RED_TABLE("t") SCALARS("b", "t") BLUE_TABLE("t"),
        ASCII_IMAGE SCALARS("a", "t") SCALARS("b", "u") BLUE_TABLE("u") RED_TABLE("t"),
        ASCII_IMAGE BLUE_TABLE("t") RED_TABLE("t") SCALARS("a", "t") BLUE_TABLE("u"),
        ASCII_IMAGE "COLOR_SCALARS a 1\n0 0 .004 .004\n" RED_TABLE("lookup_table"),
        BINARY_IMAGE "COLOR_SCALARS a 1\n{1 0 1 2 3}\nLOOKUP_TABLE any 1\n{1 255 0 0 255}\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(hex_at(render(mesh_of_binary(texts[i]), "size=9x9 array=a"), 4, 4),
                         0xFF0000);
}

TEST(a_magnitude_neither_overflows_nor_vanishes) {
    static const int powers[] = {200, 307, -200, -305};
    for (size_t i = 0; i < COUNT_OF(powers); i++) {
        write_text("a.vtk", text_of(SQUARE "CELL_DATA 1\nVECTORS u double\n3e%d 0 -4e%d\n",
                                    powers[i], powers[i]));
        assert_near(json_number(must("vtkshot info a.vtk --json"), "range") / pow(10, powers[i]), 5,
                    1e-14);
    }
}

RUN_TESTS(CASE(a_type_is_matched_by_its_start), CASE(null_array_is_a_name_when_counts_follow),
          CASE(a_sign_starts_a_new_number_if_the_count_calls_for_it),
          CASE(surplus_values_are_left_over_with_a_warning),
          CASE(a_decayed_field_is_not_taken_for_little_endian),
          CASE(a_file_that_ends_inside_metadata_is_never_taken_for_whole),
          CASE(a_table_belongs_to_the_scalars_before_it),
          CASE(a_magnitude_neither_overflows_nor_vanishes))
