/* The numbers of plots, against values on paper. */
#include "tests/fields.h"

#include <stdlib.h>

static const char *table_of(const char *arguments) {
    return must("vtkshot render %s -o table.csv && cat table.csv", arguments);
}

/* Rows count from 0, below the header. An empty field is NaN. */
static double field_at(const char *table, int row, int column) {
    for (int i = 0; i < row + 1 + column; i++) {
        table = strchr(table, i <= row ? '\n' : ',');
        REQUIRE(table != NULL, "no field at %d, %d", row, column);
        table++;
    }
    return strchr(",\r\n", *table) ? NAN : strtod(table, NULL);
}

/* The line is (-1, 1, 1) + (4, 0, 3) s, of length 5. It is in the box from s = 1/4 to 3/4. */
TEST(a_line_samples_linear_fields_exactly) {
    for (int kind = 0; kind < FIELDS_KINDS; kind++) {
        write_fields("box.vtk", (FieldsKind)kind, 3);
        const char *table = table_of("box.vtk --plot T --plot U[1] --along -1,1,1:3,1,4:11");
        assert_holds(table, "distance,T,U[1]");
        for (int i = 0; i <= 10; i++) {
            const double x = -1 + 0.4 * i, z = 1 + 0.3 * i;
            assert_near(field_at(table, i, 0), 0.5 * i, 1e-12);
            if (x < 0 || x > 2) {
                assert_true(isnan(field_at(table, i, 1)));
                continue;
            }
            assert_near(field_at(table, i, 1), 1 + 2 * x + 3 - z, 1e-5);
            assert_near(field_at(table, i, 2), 3 * z - 1, 1e-5);
        }
    }
}

/* At x = 1, U_X = 1 + 2y has the mean 4 over an area of 12. */
TEST(a_flow_rate_over_time) {
    write_fields("box.vtk", FIELDS_HEXAHEDRA, 3);
    write_text("run.vtk.series", "{\"files\": [{\"name\": \"box.vtk\", \"time\": 0.5},"
                                 "{\"name\": \"box.vtk\", \"time\": 3}]}");
    const char *table =
        table_of("run.vtk.series --calc V=U*time --slice x=1 --plot 'integral(V_X)' --along time");
    assert_near(field_at(table, 0, 0), 0.5, 0);
    assert_near(field_at(table, 0, 1), 24, 1e-3);
    assert_near(field_at(table, 1, 0), 3, 0);
    assert_near(field_at(table, 1, 1), 144, 1e-2);
}

TEST(a_table_keeps_digits_and_names) {
    write_fields("box.vtk", FIELDS_IMAGE, 2);
    const char *table = table_of("box.vtk --plot=-T --plot 'max(T*0,1)/3' --along 0,0,0:2,0,0:2");
    assert_holds(table, "distance,'-T,\"max(T*0,1)/3\"");
    assert_near(field_at(table, 0, 2), 1 / 3.0, 0);
}

static size_t pieces_in_row(const VtkshotImage *image, int row, uint32_t hex) {
    size_t count = 0;
    for (int x = 1; x < image->width; x++)
        count += hex_at(image, x, row) == hex && hex_at(image, x - 1, row) != hex;
    return count;
}

/* Two squares with a gap between them, and three points of the same value. */
TEST(a_curve_has_gaps_and_points_are_markers) {
    write_text("two.vtk",
               POLYDATA "POINTS 8 float\n0 0 0 1 0 0 1 1 0 0 1 0 2 0 0 3 0 0 3 1 0 2 1 0\n"
                        "POLYGONS 2 10\n4 0 1 2 3 4 4 5 6 7\nPOINT_DATA 8\n"
                        "SCALARS T float\nLOOKUP_TABLE default\n1 1 1 1 1 1 1 1\n");
    write_text("dots.vtk", POLYDATA "POINTS 3 float\n0 0 0 1 0 0 2 0 0\nVERTICES 1 4\n3 0 1 2\n"
                                    "POINT_DATA 3\nSCALARS T float\nLOOKUP_TABLE default\n1 1 1\n");
    static const char *const plots[] = {"two.vtk --along 0,0.5,0:3,0.5,0", "dots.vtk --along x"};
    for (size_t i = 0; i < COUNT_OF(plots); i++) {
        must("vtkshot render %s --plot T --line-width 4 --size 400x300 -o a.png", plots[i]);
        const VtkshotImage *image = image_at("a.png");
        size_t most = 0;
        for (int row = 0; row < image->height; row++)
            most = size_max(most, pieces_in_row(image, row, 0x0072B2));
        assert_int_equal(most, 2 + i);
    }
}

/* The line rises through the square at its middle sample. */
TEST(a_line_that_crosses_a_sheet_has_values_only_on_it) {
    write_text("sheet.vtk", SQUARE);
    const char *table = table_of("sheet.vtk --plot x+5 --along 0,0,-0.2:0,0,0.2:5");
    for (int i = 0; i < 5; i++)
        assert_int_equal(isnan(field_at(table, i, 1)) != 0, i != 2);
}

/* One corner has 1, so the value a quarter of the way from the opposite one is 1/16. */
TEST(a_polygon_of_four_points_is_bilinear) {
    write_text("sheet.vtk",
               SQUARE "POINT_DATA 4\nSCALARS T float\nLOOKUP_TABLE default\n0 0 1 0\n");
    assert_near(field_at(table_of("sheet.vtk --plot T --along -1,-1,0:1,1,0:5"), 1, 1), 1 / 16.0,
                1e-12);
}

TEST(a_line_of_antisymmetry_is_level) {
    write_text("sheet.vtk",
               SQUARE "POINT_DATA 4\nSCALARS T float\nLOOKUP_TABLE default\n-.3 .3 .7 -.7\n");
    const char *table = table_of("sheet.vtk --plot T --along 0,-1,0:0,1,0:50");
    for (int i = 0; i < 50; i++)
        assert_near(field_at(table, i, 1), 0, 0);
}

RUN_TESTS(CASE(a_line_of_antisymmetry_is_level), CASE(a_polygon_of_four_points_is_bilinear),
          CASE(a_line_that_crosses_a_sheet_has_values_only_on_it),
          CASE(a_line_samples_linear_fields_exactly), CASE(a_flow_rate_over_time),
          CASE(a_table_keeps_digits_and_names), CASE(a_curve_has_gaps_and_points_are_markers))
