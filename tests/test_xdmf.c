/* XDMF with inline and raw data, and levels of images. HDF5 is tested in peers/. */
#include "tests/solver_samples.h"
#include "tests/support.h"
#include "tests/xml_samples.h"

TEST(a_series_shares_its_mesh) {
    skip_without_xml();
    const VtkshotMesh *first = mesh_of(xdmf_series);
    assert_false(first->dataset.is_multiblock);
    assert_memory_equal(first->dataset.times, ((const double[]){0.5, 2.5}), 2 * sizeof(double));
    assert_memory_equal(values_of(first, ON_POINTS, "T"), ((const double[]){1, 2, 3, 4}),
                        4 * sizeof(double));
    write_text("a.xdmf", xdmf_series);
    assert_holds(
        must("vtkshot info --json a.xdmf --step 1 --calc 'v=U_X+10*U_Y'"),
        "{\"name\": \"v\", \"type\": \"double\", \"components\": 1, \"range\": [-66, -47]");
}

TEST(equal_meshes_are_one_and_others_are_blocks) {
    skip_without_xml();
    static const char two[] =
        XDMF("<Grid Name=\"a\">" XDMF_SQUARE
             "<Attribute Name=\"f\" Center=\"Cell\"><DataItem>1 2</DataItem></Attribute></Grid>"
             "<Grid Name=\"b\">" XDMF_SQUARE
             "<Attribute Name=\"f\" Center=\"Cell\"><DataItem>3 4</DataItem></Attribute></Grid>");
    assert_near(values_of(mesh_of(two), ON_CELLS, "f")[0], 1, 0);
    assert_near(values_of(mesh_of(two), ON_CELLS, "f_b")[0], 3, 0);
    assert_int_equal(mesh_of(replaced(two, "\"b\"><Topology TopologyType=\"Triangle\"",
                                      "\"b\"><Topology TopologyType=\"Polyline\""))
                         ->dataset.block_count,
                     2);
}

TEST(raw_files_have_a_seek_and_a_byte_order) {
    skip_without_xml();
    write_file("v.bin", "..\0\1\1\0", 6);
    write_text(
        "a.xmf",
        XDMF(
            "<Grid><Topology Type=\"3DCoRectMesh\" Dimensions=\"2 2 3\"/><Geometry "
            "Type=\"ORIGIN_DXDYDZ\"><DataItem>1 2 3</DataItem><DataItem>4 5 6</DataItem></Geometry>"
            "<Attribute Name=\"v\" Center=\"Cell\"><DataItem Format=\"Binary\" Dimensions=\"2\" "
            "NumberType=\"Int\" Precision=\"2\" Seek=\"2\" "
            "Endian=\"Big\">v.bin</DataItem></Attribute></Grid>"));
    assert_memory_equal(values_of(mesh_at("a.xmf"), ON_CELLS, "v"), ((const double[]){1, 256}),
                        2 * sizeof(double));
    assert_holds(must("vtkshot info --json a.xmf"), "\"bounds\": [3, 15, 2, 7, 1, 5]");
    write_file("v.bin", "..\0\1\1", 5);
    assert_refused("vtkshot info a.xmf",
                   "v.bin is truncated: it has 5 bytes, and the item needs 6");
}

TEST(a_file_cut_anywhere_keeps_its_whole_steps) {
    skip_without_xml();
    size_t read = 0;
    for (size_t size = 0; size + 2 < strlen(xdmf_series); size++) {
        VtkshotError error = {""};
        VtkshotMesh *mesh = mesh_from_memory("a.xdmf", xdmf_series, size, NULL, &error);
        assert_holds(mesh ? mesh->dataset.warnings.items[0] : error.message,
                     mesh ? "its writer may still be running" : "a.xdmf: ");
        read += mesh != NULL && mesh->dataset.time_count == 1;
        vtkshot_mesh_free(mesh);
    }
    assert_true(read > 100);
}

TEST(circles_and_urls_are_errors) {
    skip_without_xml();
    static const char *const cases[][3] = {
        {"\"4\">", "\"&all;\">", "line 3: the entity 'all' names itself"},
        {"'2 &four;'>", "'2 &four;'>'", "line 1: the DOCTYPE is not closed"},
        {"four \"4\"", "four SYSTEM \"b.xml\"", "line 3: the entity 'four' lies outside the file"},
        {"element(/1/1/2/1)", "element(/1/1/3)", "line 10: this includes itself"},
        {"xpointer=\"element(/1/1/2/1)\"", "href=\"file://b.xdmf\"",
         "line 10: 'file://b.xdmf' is a URL"},
        {"/Xdmf/Domain/DataItem[1]", "//DataItem[@Reference]",
         "line 9: references lead in a circle"},
        {"[@Name='mesh']", "[contains(@Name,'m')]", "has more of XPath than"},
        {"0 0 1 1 1 4", "2 0 1 1 1 4", "line 9: the HyperSlab lies outside its source"},
        {"&all;\"", "9000000 9000000\"",
         "line 3: the item has 8 values, and its Dimensions need 81000000000000"},
        {"0 2 3<", "0 2 4<", "point index 4 in cell 1 is out of range"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_holds(error_of(replaced(xdmf_series, cases[i][0], cases[i][1])), cases[i][2]);
}

TEST(the_finest_level_shows) {
    skip_without_xml();
    static const char image[] = "<VTKFile type='ImageData'><ImageData Origin='%d 0 0' Spacing='%g "
                                "%g 1'><Piece Extent='0 2 0 2 0 0'><CellData>"
                                "<DataArray type='Int32' Name='v' format='ascii'>1 2 3 "
                                "4</DataArray></CellData></Piece></ImageData></VTKFile>";
    write_text("coarse.vti", text_of(image, 0, 1.0, 1.0));
    write_text("fine.vti", text_of(image, 1, 0.5, 0.5));
    write_text("a.vthb", XML("vtkOverlappingAMR",
                             "<Block level='0'><DataSet file='coarse.vti'/></Block><Block "
                             "level='1'><DataSet file='fine.vti'/></Block>"));
    const char *info = must("vtkshot info --json a.vthb");
    assert_near(json_number(info, "surface_area"), 4, 1e-12);
    assert_near(json_number(info, "triangles"), 14, 0);
    assert_near(json_number(must("vtkshot info --json a.vthb --block level0"), "surface_area"), 4,
                1e-12);
    assert_refused("sed -i.old s/fine.vti/a.vthb/ a.vthb; vtkshot info a.vthb",
                   "a file must not include itself");
}

RUN_TESTS(CASE(a_series_shares_its_mesh), CASE(equal_meshes_are_one_and_others_are_blocks),
          CASE(raw_files_have_a_seek_and_a_byte_order),
          CASE(a_file_cut_anywhere_keeps_its_whole_steps), CASE(circles_and_urls_are_errors),
          CASE(the_finest_level_shows))
