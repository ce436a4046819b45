/* Pieces and blocks that overlap, and the extents that say how much of a piece counts. */
#include "tests/rows.h"

#define PIECES(body) XML("PUnstructuredGrid", "<PCellData><PDataArray Name='T'/></PCellData>" body)
#define PIECE(file) "<Piece Source='" file "'/>"
#define BLOCK(file) "<DataSet file='" file "'/>"
#define BLOCKS(body) XML("vtkMultiBlockDataSet", body)

TEST(cells_of_overlapping_pieces_count_once) {
    static const int types[][2] = {{CELL_VOXEL, CELL_VOXEL},
                                   {CELL_POLYHEDRON, CELL_POLYHEDRON},
                                   {CELL_HEXAHEDRON, CELL_POLYHEDRON}};
    skip_without_xml();
    write_text("all.pvtu", PIECES(PIECE("a.vtu") PIECE("b.vtu") PIECE("c.vtu")));
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        write_row("a.vtu", 0, 3, types[i][0], "T", 0);
        write_row("b.vtu", 1, 4, types[i][1], "T", 0);
        write_row("c.vtu", 2, 5, types[i][0], "T", 0);
        assert_near(info_number("all.pvtu", "surface_area"), 22, 0);
        assert_near(info_number("all.pvtu --slice z", "surface_area"), 5, 0);
        assert_near(info_number("--join a.vtu b.vtu c.vtu --weld", "surface_area"), 22, 0);
        assert_holds(info_warnings("all.pvtu"), "4 cells lie on the nodes of earlier ones");
    }
}

TEST(overlapping_sheets_count_once_and_the_two_sides_of_a_wall_both_stay) {
    skip_without_xml();
    write_row("a.vtu", 0, 3, CELL_QUAD, "T", 0);
    write_row("b.vtu", 2, 4, CELL_QUAD, "T", 0);
    write_text("all.pvtu", PIECES(PIECE("a.vtu") PIECE("b.vtu")));
    assert_near(info_number("all.pvtu", "surface_area"), 4, 0);
    write_text("wall.vtk",
               POLYDATA "POINTS 3 int\n0 0 0 2 0 0 0 1 0\nPOLYGONS 2 8\n3 0 1 2 3 2 1 0\n");
    assert_near(info_number("wall.vtk --weld", "surface_area"), 2, 0);
}

TEST(a_cell_that_one_file_lists_twice_counts_once_when_it_is_welded) {
    write_text("a.vtk", UNSTRUCTURED "POINTS 4 int\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 2 10\n4 0 1 2 3 "
                                     "4 3 1 0 2\nCELL_TYPES 2\n10 10\n");
    assert_near(info_number("a.vtk --weld", "surface_area"), 1.5 + sqrt(0.75), 1e-12);
}

static const char *const grids[][2] = {
    {"vti", "PImageData"}, {"vtr", "PRectilinearGrid"}, {"vts", "PStructuredGrid"}};

static void write_index(size_t kind, const char *attributes) {
    const char *ending = grids[kind][0], *type = grids[kind][1];
    write_text("all", text_of("<VTKFile type='%s'><%s WholeExtent='0 4 0 1 0 1' %s><Piece "
                              "Extent='0 2 0 1 0 1' Source='a.%s'/>"
                              "<Piece Extent='2 4 0 1 0 1' Source='b.%s'/></%s></VTKFile>",
                              type, type, attributes, ending, ending, type));
}

static void assert_one_to_four(void) {
    const VtkshotMesh *mesh = mesh_at("all");
    assert_int_equal(mesh->dataset.whole->cell_count, 4);
    for (int i = 0; i < 4; i++)
        assert_near(values_of(mesh, ON_CELLS, "T")[i], i + 1, 0);
    assert_true(mesh->dataset.whole->bounds.low.x == 0 && mesh->dataset.whole->bounds.high.x == 4);
}

TEST(only_the_extent_that_the_parallel_file_gives_counts) {
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        write_grid_row(text_of("a.%s", grids[i][0]), -1, 3, 0, 2, "");
        write_grid_row(text_of("b.%s", grids[i][0]), 1, 5, 2, 4, "");
        write_index(i, "");
        assert_one_to_four();
    }
}

TEST(only_the_whole_extent_of_a_serial_file_counts) {
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        const char *path = text_of("a.%s", grids[i][0]);
        write_grid_row(path, -2, 5, 0, 4, "WholeExtent='0 4 0 1 0 1'");
        must("cp %s all", path);
        assert_one_to_four();
        assert_holds(info_warnings("all"), "3 cells of a piece lie outside WholeExtent");
    }
    write_grid_row("a.vti", 0, 4, 0, 4, "WholeExtent='0 0 0 0 0 0'");
    assert_near(info_number("a.vti", "surface_area"), 18, 0);
}

TEST(only_the_origin_and_spacing_of_the_parallel_file_count) {
    skip_without_xml();
    write_grid_row("a.vti", 0, 2, 0, 2, "");
    write_grid_row("b.vti", 2, 4, 2, 4, "Origin='2 0 0' Spacing='3 1 1'");
    write_index(0, "Origin='0 0 0' Spacing='1 1 1'");
    assert_one_to_four();
    assert_holds(info_warnings("all"), "b.vti has an origin or a spacing of its own");
}

TEST(pieces_that_count_their_points_from_zero_go_where_the_parallel_file_says) {
    skip_without_xml();
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        write_grid_row(text_of("a.%s", grids[i][0]), 0, 2, 0, 2, "");
        write_grid_row(text_of("b.%s", grids[i][0]), 2, 4, 2, 4, "");
        must("sed -i \"s/Extent='2 4/Extent='0 2/\" b.%s", grids[i][0]);
        write_index(i, "");
        assert_one_to_four();
    }
}

TEST(partitions_are_pieces_and_blocks_are_not) {
    static const struct {
        const char *name, *text;
        double area;
    } files[] = {{"a.vtpd", XML("vtkPartitionedDataSet", BLOCK("p/a.vtu") BLOCK("p/b.vtu")), 14},
                 {"a.vtpc",
                  XML("vtkPartitionedDataSetCollection",
                      "<Partitions>" BLOCK("p/a.vtu") BLOCK(
                          "p/b.vtu") "</Partitions><Partitions>" BLOCK("p/c.vtu") "</Partitions>"),
                  20},
                 {"a.vtm",
                  BLOCKS("<Piece>" BLOCK("p/a.vtu") "<DataSet/>" BLOCK("p/b.vtu")
                             BLOCK("p/c.vtu") "</Piece>"),
                  18},
                 {"a.vtm", XML("vtkMultiPieceDataSet", BLOCK("p/a.vts") BLOCK("p/b.vts")), 18},
                 {"a.vtm", BLOCKS("<Block>" BLOCK("p/a.vtu") BLOCK("p/b.vtu") "</Block>"), 16}};
    skip_without_xml();
    write_row("d/p/a.vtu", 0, 2, CELL_VOXEL, "T", 0);
    write_row("d/p/b.vtu", 2, 3, CELL_VOXEL, "T", 0);
    write_row("d/p/c.vtu", 3, 4, CELL_VOXEL, "T", 0);
    write_grid_row("d/p/a.vts", 0, 2, 0, 2, "");
    write_grid_row("d/p/b.vts", 2, 4, 2, 4, "");
    must("sed -i \"s/Extent='2 4/Extent='0 2/\" d/p/b.vts");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text(text_of("d/%s", files[i].name), files[i].text);
        assert_near(info_number("d", "surface_area"), files[i].area, 0);
        assert_near(info_number("d --block 0", "surface_area"), 10, 0);
        must("rm d/a.*");
    }
}

TEST(a_block_with_no_geometry_is_left_out) {
    static const char *const tables[] = {XML("Table", "<Piece/>"), DATASET("TABLE") "ROW_DATA 0\n",
                                         "# vtk DataFile Version 3.0\nt\nASCII\nFIELD f 0\n"};
    skip_without_xml();
    write_row("a.vtu", 0, 1, CELL_VOXEL, "T", 0);
    write_text("a.vtm", BLOCKS(BLOCK("table") BLOCK("a.vtu")));
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        write_text("table", tables[i]);
        assert_near(info_number("a.vtm --block 1", "surface_area"), 6, 0);
        assert_holds(info_warnings("a.vtm"), "table: it has no geometry, and is left out");
        assert_int_equal(shell("vtkshot render table").status, 2);
    }
}

TEST(an_array_that_only_pieces_declare_is_used_but_not_preferred) {
    skip_without_xml();
    write_row("a.vtu", 0, 2, CELL_VOXEL, "T", 0);
    write_row("b.vtu", 2, 4, CELL_VOXEL, "T", 0);
    write_text("all.pvtu", XML("PUnstructuredGrid", PIECE("a.vtu") PIECE("b.vtu")));
    assert_holds(must("vtkshot scan all.pvtu"), "--range 0,3");
    must("sed -i 's,<CellData>,&<DataArray type=\"Int8\" Name=\"first\">5 6</DataArray>,' a.vtu "
         "b.vtu");
    write_text("all.pvtu", PIECES(PIECE("a.vtu") PIECE("b.vtu")));
    assert_holds(must("vtkshot scan all.pvtu"), "--array cell:T");
    assert_holds(must("vtkshot scan all.pvtu --array first"), "--range 5,6");
}

TEST(a_piece_or_block_that_lacks_an_array_is_named) {
    skip_without_xml();
    write_row("a.vtu", 0, 2, CELL_VOXEL, "T", 0);
    write_row("b.vtu", 2, 4, CELL_VOXEL, NULL, 0);
    write_text("all.pvtu", PIECES(PIECE("a.vtu") PIECE("b.vtu")));
    write_text("all.vtm", BLOCKS(BLOCK("a.vtu") BLOCK("b.vtu")));
    assert_holds(info_warnings("all.pvtu --contour T=0.5"), "piece b.vtu has no array 'T'");
    assert_holds(info_warnings("all.vtm --contour T=0.5"), "--contour leaves out block 'b'");
    assert_holds(info_warnings("all.vtm --threshold T=0,1"), "--threshold leaves out block 'b'");
}

/* Two blocks in either order look as the second does alone, but for a sample's width at its rim. */
static void assert_second_shows(const char *first, const char *second, const char *options) {
    const char *look =
        text_of("size=90x90 eye=2,2.5,4 focus=.5,.5,.5 light=none no-legend range=0,9 %s", options);
    const VtkshotImage *alone = render(mesh_at(second), look);
    const uint32_t color = hex_at(alone, 45, 45);
    for (int order = 0; order < 2; order++) {
        write_text("both.vtm", text_of(BLOCKS(BLOCK("%s") BLOCK("%s")), order ? first : second,
                                       order ? second : first));
        assert_near((double)count_color(render(mesh_at("both.vtm"), look), color),
                    (double)count_color(alone, color), 3);
    }
}

static void write_image(const char *path, int side, double origin, double spacing, int value) {
    Buffer values = {0};
    for (int i = 0; i < side * side * side; i++)
        buffer_printf(&values, "%d ", value);
    write_text(path,
               text_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS %d %d %d\nORIGIN %g %g %g\nSPACING "
                                                    "%g %g %g\nCELL_DATA %d\nSCALARS T int\n%s\n",
                       side + 1, side + 1, side + 1, origin, origin, origin, spacing, spacing,
                       spacing, side * side * side, (char *)keep(buffer_take(&values))));
}

TEST(where_blocks_coincide_the_one_with_the_array_shows) {
    skip_without_xml();
    write_row("bare.vtu", 0, 1, CELL_VOXEL, NULL, 0);
    write_row("field.vtu", 0, 1, CELL_HEXAHEDRON, "T", 7);
    write_text("skin.vtk", POLYDATA "POINTS 8 int\n0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 "
                                    "1\nPOLYGONS 4 20\n4 4 5 7 6 4 1 3 7 5 4 2 6 7 3 4 0 1 5 4\n");
    assert_second_shows("bare.vtu", "field.vtu", "");
    assert_second_shows("bare.vtu", "field.vtu", "slice=1,1,3");
    assert_second_shows("skin.vtk", "field.vtu", "");
}

TEST(where_blocks_coincide_the_finer_shows) {
    skip_without_xml();
    write_image("coarse.vtk", 4, -1, 0.5, 1);
    write_image("fine.vtk", 4, 0, 0.25, 8);
    assert_second_shows("coarse.vtk", "fine.vtk", "slice=z=0.4");
    assert_second_shows("coarse.vtk", "fine.vtk", "slice=1,2,3@.5,.5,.5");
    assert_second_shows("coarse.vtk", "fine.vtk", "");
}

RUN_TESTS(CASE(cells_of_overlapping_pieces_count_once),
          CASE(overlapping_sheets_count_once_and_the_two_sides_of_a_wall_both_stay),
          CASE(a_cell_that_one_file_lists_twice_counts_once_when_it_is_welded),
          CASE(only_the_extent_that_the_parallel_file_gives_counts),
          CASE(only_the_whole_extent_of_a_serial_file_counts),
          CASE(only_the_origin_and_spacing_of_the_parallel_file_count),
          CASE(pieces_that_count_their_points_from_zero_go_where_the_parallel_file_says),
          CASE(partitions_are_pieces_and_blocks_are_not),
          CASE(a_block_with_no_geometry_is_left_out),
          CASE(an_array_that_only_pieces_declare_is_used_but_not_preferred),
          CASE(a_piece_or_block_that_lacks_an_array_is_named),
          CASE(where_blocks_coincide_the_one_with_the_array_shows),
          CASE(where_blocks_coincide_the_finer_shows))
