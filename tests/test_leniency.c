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

RUN_TESTS(CASE(a_type_is_matched_by_its_start), CASE(null_array_is_a_name_when_counts_follow))
