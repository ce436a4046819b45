/* Arrays as careless writers leave them, and the values of cells that are not shown. */
#include "tests/rows.h"

#define QUADS(point_data, offsets)                                                                 \
    XML("UnstructuredGrid", "<Piece NumberOfPoints='6' NumberOfCells='2'>" point_data XML_POINTS(  \
                                "0 0 0 1 0 0 3 0 0 0 1 0 1 1 0 3 1 0")                             \
                                XML_CELLS("0 1 4 3 1 2 5 4", offsets, "9 9", "") "</Piece>")
#define ON_POINTS_OF_QUADS(arrays) QUADS("<PointData>" arrays "</PointData>", "4 8")
#define BASE64(digits) "<DataArray type='UInt8' Name='a' format='binary'>" digits "</DataArray>"

TEST(a_wrong_size_in_a_header_gives_way_to_the_data) {
    /* The bytes 1 to 6 after a header of 24, 1 and 0; and of 24 in a group of its own. */
    static const char *const files[] = {ON_POINTS_OF_QUADS(BASE64("GAAAAAECAwQFBg==")),
                                        ON_POINTS_OF_QUADS(BASE64("AQAAAAECAwQFBg==")),
                                        ON_POINTS_OF_QUADS(BASE64("AAAAAAECAwQFBg==")),
                                        ON_POINTS_OF_QUADS(BASE64("GAAAAA==AQIDBAUG"))};
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const VtkshotMesh *mesh = mesh_of(files[i]);
        for (int k = 0; k < 6; k++)
            assert_near(values_of(mesh, ON_POINTS, "a")[k], k + 1, 0);
        assert_null(vtkshot_mesh_warning(mesh, 0));
    }
    assert_holds(error_of(ON_POINTS_OF_QUADS(BASE64("GAAAAAECAw=="))), "array 'a' is truncated");
}

TEST(a_short_array_is_dropped_and_a_long_one_cut_in_every_encoding) {
    static const char text[] = ON_POINTS_OF_QUADS(VALUES("Int32", "short", "1 2 3 4")
                                                      VALUES("Float32", "long", "1 2 3 4 5 6 99"));
    skip_without_xml();
    for (int form = -1; form < XML_FORM_COUNT; form++) {
        const Buffer file = form < 0 ? (Buffer){0} : xml_sample_encode(text, form);
        const VtkshotMesh *mesh = form < 0 ? mesh_of(text) : mesh_of_bytes(file.bytes, file.size);
        assert_int_equal(mesh->dataset.whole->array_count, 1);
        assert_near(values_of(mesh, ON_POINTS, "long")[5], 6, 0);
        assert_holds(vtkshot_mesh_warning(mesh, 0),
                     "array 'short' has 4 values, not 6, and is dropped");
        assert_holds(vtkshot_mesh_warning(mesh, 1),
                     "'long' has 7 values, not 6; the first are used");
    }
}

TEST(a_second_document_is_warned_of_in_every_encoding) {
    skip_without_xml();
    for (int form = 0; form < XML_FORM_COUNT; form++) {
        const Buffer file = xml_sample_encode(QUADS("", "4 8"), form);
        assert_null(vtkshot_mesh_warning(mesh_of_bytes(file.bytes, file.size), 0));
        write_file("one", file.bytes, file.size);
        must("cat one one >two");
        assert_holds(vtkshot_mesh_warning(mesh_at("two"), 0), "a second document starts here");
    }
}

TEST(offsets_may_start_with_zero) {
    static const char *const files[] = {
        QUADS("", "0 4 8"), QUADS("", "0 4"),
        XML("PolyData",
            "<Piece NumberOfPoints='6' NumberOfPolys='2'>" XML_POINTS(
                "0 0 0 1 0 0 3 0 0 0 1 0 1 1 0 3 1 0") "<Polys>" VALUES("Int32", "connectivity",
                                                                        "0 1 4 3 1 2 5 4")
                VALUES("Int32", "offsets", "0 4 8") "</Polys></Piece>")};
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("in", files[i]);
        assert_near(info_number("in", "surface_area"), 3, 0);
        assert_holds(info_warnings("in"), "where each cell");
    }
    write_row("in", 0, 2, CELL_POLYHEDRON, NULL, 0);
    must("sed -i 's/offsets\">/&0/' in");
    assert_near(info_number("in", "surface_area"), 10, 0);
}

TEST(a_body_with_no_piece_is_the_piece) {
    skip_without_xml();
    for (int i = 0; i < 3; i++) {
        const char *path = text_of("a.vt%c", "irs"[i]);
        write_grid_row(path, 0, 3, 0, 3, "WholeExtent='0 3 0 1 0 1'");
        must("sed -i 's/<Piece[^>]*>//; s/<.Piece>//' %s", path);
        assert_true(info_number(path, "surface_area") == 14 && info_range_end(path, 1) == 3);
    }
}

TEST(both_formats_know_the_attributes_that_only_number_things) {
    static const char *const names[][2] = {
        {"ProcessIds", "PROCESS_IDS"}, {"EdgeFlag", "EDGE_FLAGS"}, {"GlobalIds", "GLOBAL_IDS"}};
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_text("in", text_of(QUADS("<CellData %s='n'>" VALUES("Int32", "n", "0 1")
                                           VALUES("Int32", "T", "5 6") "</CellData>",
                                       "4 8"),
                                 names[i][0]));
        assert_holds(must("vtkshot scan in"), "--array cell:T");
        write_text("in", text_of(SQUARE
                                 "POINT_DATA 4\n%s n int\n0 1 0 1\nFIELD f 1\nT 1 4 int\n1 2 3 4\n",
                                 names[i][1]));
        assert_holds(must("vtkshot scan in"), "--array point:T");
    }
}

TEST(a_wedge_of_21_nodes_is_curved_with_or_without_its_degrees) {
    static const char wedge[] = UNSTRUCTURED
        "POINTS 21 double\n0 0 0 2 0 0 0 2 0 0 0 2 2 0 2 0 2 2 1 0 0 1 1 0 0 1 0 1 0 2 1 1 2 0 1 2 "
        "-1 -1 1 2 0 1 0 2 1 .6 .6 0 .6 .6 2 1 0 1 1 1 1 0 1 1 .6 .6 1\n"
        "CELLS 1 22\n21 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20\nCELL_TYPES 1\n73\n";
    write_text("in", wedge);
    assert_near(info_drawn_bound("in", 0), -1, 0);
    write_text("in",
               text_of("%sCELL_DATA 1\nFIELD f 1\nHigherOrderDegrees 3 1 int\n2 2 2\n", wedge));
    assert_near(info_drawn_bound("in", 0), -1, 0);
}

#define STRIP DATASET("STRUCTURED_POINTS") "DIMENSIONS 5 2 1\n"
#define ON_FOUR_CELLS(ghosts)                                                                      \
    STRIP "CELL_DATA 4\nFIELD f 2\nT 1 4 float\n-1e30 300.5 304.5 308.5\nvtkGhostType 1 4 "        \
          "unsigned_char\n" ghosts "\n"
#define ON_TEN_POINTS                                                                              \
    "POINT_DATA 10\nFIELD f 1\nT 1 10 float\n-1e30 300.5 302 304.5 308.5 0 300.5 302 304.5 "       \
    "308.5\n"

TEST(values_of_hidden_cells_count_in_no_range) {
    static const char *const files[] = {
        ON_FOUR_CELLS("32 0 0 0"), ON_FOUR_CELLS("8 0 0 0"), ON_FOUR_CELLS("1 0 0 0"),
        STRIP "CELL_DATA 4\nFIELD f 1\nvtkGhostType 1 4 unsigned_char\n32 0 0 0\n" ON_TEN_POINTS,
        UNSTRUCTURED "POINTS 10 int\n0 0 0 1 0 0 2 0 0 3 0 0 4 0 0 0 1 0 1 1 0 2 1 0 3 1 0 4 1 "
                     "0\nCELLS 2 14\n4 0 1 6 5 8 1 2 3 4 9 8 7 6\n"
                     "CELL_TYPES 2\n7 7\nCELL_DATA 2\nFIELD f 1\nvtkGhostType 1 2 "
                     "unsigned_char\n32 0\n" ON_TEN_POINTS};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("in", files[i]);
        assert_true(info_range_end("in", 0) == 300.5 && info_range_end("--join in in", 0) == 300.5);
        assert_holds(must("vtkshot scan in --contour T=50%%"), "--contour T=304.5");
        assert_holds(must("vtkshot scan in --auto"), "--range 300.5,308.5");
        assert_holds(must("vtkshot scan in --categories"), "--category-list 300.5,");
    }
}

TEST(an_array_that_varies_only_in_hidden_cells_is_not_chosen) {
    write_text("in", STRIP "CELL_DATA 4\nFIELD f 3\nmask 1 4 float\n0 1 1 1\nT 1 4 float\n0 1 2 "
                           "3\nvtkGhostType 1 4 unsigned_char\n32 0 0 0\n");
    assert_holds(must("vtkshot scan in"), "--array cell:T");
}

TEST(a_third_component_that_is_all_nan_counts_as_zero) {
    static const char text[] = SQUARE "POINT_DATA 4\nVECTORS u float\n1 0 Z 1 1 Z 1 1 Z 1 0 Z\n";
    static const char *const uses[] = {"array=u",       "warp=u",        "arrows=u",
                                       "streamlines=u", "contour=u=1.2", "threshold=u=0,2"};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        const char *look = text_of("size=70x70 %s", uses[i]);
        assert_int_equal(count_differences(render(mesh_of(replaced(text, "Z", "nan")), look),
                                           render(mesh_of(replaced(text, "Z", "0")), look), 0),
                         0);
    }
    assert_true(isnan(
        values_of(mesh_of(SQUARE "POINT_DATA 4\nVECTORS u float\n1 0 nan 1 1 2 1 1 nan 1 0 nan\n"),
                  ON_POINTS, "u")[2]));
}

TEST(any_name_survives_scan_and_the_line_that_auto_prints) {
    static const char *const names[] = {"T ",           " T",      "",   "a&#9;b",
                                        "it&apos;s $x", "c:\\x41", "#T", "&#160;"};
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_text("in.vtu",
                   text_of(ON_POINTS_OF_QUADS(VALUES("Int32", "GlobalNodeId", "0 1 2 3 4 5") VALUES(
                               "Float32", "%s", "1.5 2.2 3.1 4.7 5.2 6.9")),
                           names[i]));
        must("vtkshot in.vtu --size 80x80 -o a.png 2>said && vtkshot scan in.vtu --auto --size "
             "80x80 -o view && "
             "vtkshot render in.vtu --options view -o b.png && vtkshot diff a.png b.png && grep -q "
             "'chose --array' said && "
             "bash -c \"vtkshot render in.vtu --size 80x80 -o c.png $(sed -n 's/.*: chose//p' "
             "said)\" && vtkshot diff a.png c.png");
    }
}

TEST(older_option_files_keep_their_backslashes) {
    write_text("in", SQUARE "POINT_DATA 4\nSCALARS a\\x41 int\n1 2 3 4\n");
    write_text("view", "--array a\\x41\n");
    assert_holds(must("vtkshot scan in --options view"), "--range 1,4");
}

TEST(the_line_that_auto_prints_for_a_series_gives_its_frames) {
    write_text("s0.vtk", SQUARE "POINT_DATA 4\nSCALARS rank int\n0 0 1 1\n");
    write_text("s1.vtk",
               SQUARE "POINT_DATA 4\nSCALARS rank int\n0 0 1 1\nSCALARS T float\n1.5 2.25 3 4\n");
    must("vtkshot s?.vtk --size 80x80 -o a/%%d.png 2>said && "
         "eval \"vtkshot render s?.vtk --size 80x80 -o b/%%d.png $(sed -n 's/.*: chose//p' said)\" "
         "&& vtkshot diff a b");
}

TEST(an_error_has_a_cause_whatever_its_words) {
    VtkshotError error;
    assert_null(vtkshot_mesh_read("out of memory", NULL, &error));
    assert_int_equal(error_cause(&error), CAUSE_OTHER);
    error_set_memory(&error, text_of("%3000s", "long"));
    error_prefix(&error, "outer");
    assert_int_equal(error_cause(&error), CAUSE_MEMORY);
    assert_true(strlen(error.message) < sizeof error.message - 1);
}

RUN_TESTS(CASE(a_wrong_size_in_a_header_gives_way_to_the_data),
          CASE(a_short_array_is_dropped_and_a_long_one_cut_in_every_encoding),
          CASE(a_second_document_is_warned_of_in_every_encoding), CASE(offsets_may_start_with_zero),
          CASE(a_body_with_no_piece_is_the_piece),
          CASE(both_formats_know_the_attributes_that_only_number_things),
          CASE(a_wedge_of_21_nodes_is_curved_with_or_without_its_degrees),
          CASE(values_of_hidden_cells_count_in_no_range),
          CASE(an_array_that_varies_only_in_hidden_cells_is_not_chosen),
          CASE(a_third_component_that_is_all_nan_counts_as_zero),
          CASE(any_name_survives_scan_and_the_line_that_auto_prints),
          CASE(older_option_files_keep_their_backslashes),
          CASE(the_line_that_auto_prints_for_a_series_gives_its_frames),
          CASE(an_error_has_a_cause_whatever_its_words))
