/* Bad files: each gets a warning and a picture, or one error with its place and cause. */
#include "tests/samples.h"
#include "tests/support.h"
#include "tests/xml_samples.h"

#define TRIANGLE_POINTS "POINTS 3 float\n0 0 0\n1 0 0\n0 1 0\n"

TEST(errors_give_the_line_and_the_cause) {
    static const char *const cases[][2] = {
        {"", "test.vtk: the file is empty"},
        {"hello\n", "line 1: not a legacy VTK file"},
        {"# vtk DataFile Version 3.0\nt\nTEXT\n", "line 3: expected ASCII or BINARY"},
        {"# vtk DataFile Version 3.0\nt\nASCII\nFIELD f 0\n", "line 4: no DATASET"},
        {DATASET("MULTIBLOCK"), "line 4: expected POLYDATA"},
        {POLYDATA, "ends before POINTS"},
        {POLYDATA "POINTS 3 real\n", "line 5: expected a data type"},
        {POLYDATA "POINTS -3 float\n", "line 5: expected the number of points"},
        {POLYDATA "POINTS 3 float\n0 0 0\n1 0\n", "line 7: the file is truncated"},
        {POLYDATA "POINTS 2 float\n0 0 0\n1 x 0\n", "line 7: expected a number, found 'x'"},
        {POLYDATA "POINTS 2 float\n0 0 0\n1 1.2.3 0\n", "line 7: expected a number, found '1.2.3'"},
        {POLYDATA "POINTS 2 float\n0 0 0\nLINES 1 3\n2 0 1\n",
         "line 7: POINTS has 3 values before LINES"},
        {POLYDATA "POINTS 1 float\n0 0 0\n1 1 1\n", "line 7: POINTS has more than"},
        {POLYDATA "POINTS 1 float\n1,234 5 6\n", "line 6: the comma in '1,234' could be"},
        {POLYDATA "POINTS 1 float\n1, 2, 3\n", "not commas"},
        {POLYDATA "POINTS 2 float\n1.5,2,3\n1,1,1\n", "commas"},
        {POLYDATA TRIANGLE_POINTS "POLYGONS 1 4\n3 0 1\n3\n",
         "line 11: point index 3 in cell 0 is out of range"},
        {POLYDATA TRIANGLE_POINTS "POLYGONS 1 4\n3 0 -1 2\n", "line 10: point index -1"},
        {POLYDATA TRIANGLE_POINTS "POLYGONS 1 4\n3 0 4294967297 2\n", "point index 4294967297"},
        {POLYDATA TRIANGLE_POINTS "POLYGONS 1 4\n4 0 1 2\n",
         "line 10: a cell of 4 points does not fit"},
        {POLYDATA TRIANGLE_POINTS "POLYGONS 3 3\nOFFSETS int\n0 3 2\nCONNECTIVITY int\n0 1 2\n",
         "line 11: the offset 2 is out of order"},
        {POLYDATA TRIANGLE_POINTS "CELLS 1 4\n3 0 1 2\n", "line 9: CELLS does not belong"},
        {UNSTRUCTURED TRIANGLE_POINTS "CELLS 1 4\n3 0 1 2\n", "ends before CELL_TYPES"},
        {UNSTRUCTURED TRIANGLE_POINTS "CELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n99\n",
         "line 12: cell type 99 is unknown"},
        {UNSTRUCTURED TRIANGLE_POINTS "CELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n12\n",
         "line 10: cell 0 is a hexahedron"},
        {UNSTRUCTURED TRIANGLE_POINTS "CELLS 1 5\n4 1 3 0 1\nCELL_TYPES 1\n42\n",
         "faces of polyhedron 0"},
        {DATASET("STRUCTURED_GRID") "DIMENSIONS 2 2 1\n" TRIANGLE_POINTS,
         "3 POINTS, but DIMENSIONS calls for 4"},
        {SQUARE "POINT_DATA 4\nSCALARS s float\n1 2 3",
         "truncated: it ends after 3 of the 4 values of s"},
        {SQUARE "POINT_DATA 4\nCOLOURS s 1\n", "line 10: expected an attribute"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_holds(error_of(cases[i][0]), cases[i][1]);
        if (*cases[i][0] != 0)
            assert_holds(error_of(replaced(cases[i][0], "\n", "\r")), cases[i][1]);
    }
}

TEST(other_formats_are_named) {
    static const char *const cases[][2] = {

        {"\x1B[32m# vtk DataFile Version 3.0\x1B[0m\n", "colour codes"},

        {"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "Git LFS"},
        {"\n\n<!DOCTYPE html>\n<html><body># vtk DataFile Version 3.0", "web page"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_holds(error_of(cases[i][0]), cases[i][1]);
}

TEST(little_endian_data_is_named) {
    static const char *const cases[] = {
        BINARY("POLYDATA") "POINTS 3 float\n{F 0 0 0 1 0 0 0 1 0}\n",
        BINARY("POLYDATA") "POINTS 3 float\n{F .1 .2 .3 .7 .6 .9 1.1 1.3 1.7}\nPOLYGONS 1 4\n{I 3 "
                           "0 1 2}\n",
        BINARY(
            "STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nPOINT_DATA 4\nSCALARS s float\n{F 1 2 3 4}\n"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Buffer file = sample_binary(cases[i]);
        assert_holds(error_of_bytes(file.bytes, file.size), "little-endian");
    }
    Buffer fill =
        sample_binary(BINARY("STRUCTURED_POINTS") "DIMENSIONS 2 2 1\nPOINT_DATA 4\nSCALARS s "
                                                  "float\n{f 0 1e-30 1e-30 0}\n");
    assert_int_equal(mesh_of_bytes(fill.bytes, fill.size)->dataset.whole->array_count, 1);
}

TEST(a_binary_error_gives_the_byte) {
    const Buffer file =
        sample_binary(BINARY("POLYDATA") "POINTS 1 int\n{4 0 0 0}\nVERTICES 1 2\n{4 1 7}\n");
    assert_holds(error_of_bytes(file.bytes, file.size),
                 text_of("byte %zu: point index 7", file.size - 5));
}

TEST(attributes_that_do_not_fit_are_dropped_with_a_warning) {
    static const char *const damage[] = {
        "POINT_DATA 3\nSCALARS a float\n1 2 3\n", "POINT_DATA 5\nSCALARS a float\n1 2 3 4\n",
        "POINT_DATA 4\nSCALARS a float\n1 2 3\n", "POINT_DATA 4\nFIELD f 1\na 1 2 int\n1 2\n"};
    for (size_t i = 0; i < COUNT_OF(damage); i++) {
        const VtkshotMesh *mesh =
            mesh_of(text_of(SQUARE "%sCELL_DATA 1\nSCALARS good int\n1\n", damage[i]));
        assert_holds(vtkshot_mesh_warning(mesh, 0), "dropped");
        assert_int_equal(mesh->dataset.whole->array_count, 1);
        assert_string_equal(mesh->dataset.whole->arrays[0].name, "good");
        assert_int_equal(vtkshot_mesh_triangle_count(mesh), 2);
    }
}

TEST(cells_on_points_that_are_not_finite_are_skipped) {
    const VtkshotMesh *mesh = mesh_of(POLYDATA "POINTS 5 float\n0 0 0 1 0 0 0 1 0 nan 0 0 0 inf 0\n"
                                               "POLYGONS 3 12\n3 0 1 3 3 0 1 2 3 0 4 2\n");
    assert_holds(vtkshot_mesh_warning(mesh, 0), "skipped 2 cells");
    assert_int_equal(mesh_original_cell(mesh->dataset.surface,
                                        mesh->dataset.surface->lists[TRIANGLES].first + 0),
                     1);
    assert_true(mesh->dataset.whole->bounds.high.y == 1);
}

TEST(a_header_alone_gets_no_memory) {
    static const char *const cases[][2] = {
        {POLYDATA "POINTS 2000000000 double\n0 0 0\n", "truncated"},
        {BINARY("POLYDATA") "POINTS 2000000000 double\n0 0 0\n", "truncated"},
        {POLYDATA "POINTS 99999999999999999999 double\n", "over the limit"},
        {SQUARE "LINES 2000000000 4000000000\n2 0 1\n", "truncated"},
        {SQUARE "POINT_DATA 4\nFIELD f 2000000000\na 1000000 2000000000 double\n1\n", "truncated"},
        {DATASET("STRUCTURED_POINTS") "DIMENSIONS 100000 100000 100000\n", "over the limit"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_holds(error_of(cases[i][0]), cases[i][1]);
    const VtkshotMesh *box =
        mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 1201 1201 1201\nSPACING 1 1 .5\n");
    assert_int_equal(vtkshot_mesh_triangle_count(box), 12);
    assert_near(surface_area(box->dataset.surface), 4 * 1200 * 1200, 1e-6);
#if !defined(__SANITIZE_ADDRESS__)
    write_text("huge.vtk", cases[0][0]);
    assert_refused("ulimit -v 1000000; vtkshot render huge.vtk",
                   "huge.vtk: line 6: the file is truncated");
    assert_refused(
        "ulimit -v 1000000; vtkshot render data/knot.vtk --size 30000x30000 --depth d.pfm",
        "out of memory");
#endif
}

static void check_every_truncation(const void *bytes, size_t size) {
    const VtkshotOptions *options = options_of("size=8x8 threads=1");
    size_t refused = 0;
    for (size_t length = 0; length < size; length++) {
        VtkshotError error = {""};
        VtkshotMesh *mesh = mesh_from_memory("cut.vtk", bytes, length, NULL, &error);
        VtkshotImage *image = mesh ? vtkshot_render(mesh, options, &error) : NULL;
        REQUIRE(image != NULL ||
                    (strncmp(error.message, "cut.vtk: ", 9) == 0 && !strchr(error.message, '\n')),
                "at %zu: '%s'", length, error.message);
        refused += image == NULL;
        vtkshot_image_free(image);
        vtkshot_mesh_free(mesh);
    }
    assert_true(refused > size * 3 / 4); /* a cut between sections leaves a good file */
}

TEST(truncation_at_every_byte_is_survived) {
    for (const char *const *text = sample_texts; *text; text++)
        check_every_truncation(*text, strlen(*text));
    const Buffer file = sample_binary(sample_binary_grid);
    check_every_truncation(file.bytes, file.size);
}

TEST(truncated_xml_is_survived) {
    skip_without_xml();
    for (int i = 0; i < XML_SAMPLE_COUNT; i++) {
        check_every_truncation(xml_samples[i].xml, strlen(xml_samples[i].xml));
        for (int form = i; form < XML_FORM_COUNT; form += XML_SAMPLE_COUNT) {
            const Buffer file = xml_sample_encode(xml_samples[i].xml, form);
            check_every_truncation(file.bytes, file.size);
        }
    }
}

RUN_TESTS(CASE(errors_give_the_line_and_the_cause), CASE(other_formats_are_named),
          CASE(little_endian_data_is_named), CASE(a_binary_error_gives_the_byte),
          CASE(attributes_that_do_not_fit_are_dropped_with_a_warning),
          CASE(cells_on_points_that_are_not_finite_are_skipped),
          CASE(a_header_alone_gets_no_memory), CASE(truncation_at_every_byte_is_survived),
          CASE(truncated_xml_is_survived))
