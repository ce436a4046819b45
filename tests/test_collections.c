/* Datasets of several files: pieces, blocks and steps. */
#include "tests/support.h"
#include "tests/xml_samples.h"

#define BLOCKS(body) XML("vtkMultiBlockDataSet", body)
#define STEP(time, file) "<DataSet timestep=\"" time "\" file=\"" file "\"/>\n"
#define PIECES(body)                                                                               \
    XML("PUnstructuredGrid",                                                                       \
        "<PPointData><PDataArray type=\"Float32\" Name=\"x\"/></PPointData>" body)

/* A unit cube from x to x + 1, whose array is its x. */
static void write_cube(const char *path, int x) {
    const int far = x + 1;
    write_text(
        path,
        text_of(XML("UnstructuredGrid",
                    "<Piece NumberOfPoints=\"8\" NumberOfCells=\"1\"><PointData>" VALUES(
                        "Float32", "x",
                        "%d %d %d %d %d %d %d %d") "</PointData>" XML_POINTS("%d 0 0 %d 0 0 %d 1 0 "
                                                                             "%d 1 0 %d 0 1 %d 0 1 "
                                                                             "%d 1 1 %d 1 1")
                        XML_CELLS("0 1 2 3 4 5 6 7", "8", "11", "") "</Piece>"),
                x, far, x, far, x, far, x, far, x, far, x, far, x, far, x, far));
}

static void write_cubes(void) {
    skip_without_xml();
    must("mkdir run");
    for (int i = 0; i < 3; i++)
        write_cube(text_of("run/c%d.vtu", i), i);
    write_text("run/both.pvtu", PIECES("<Piece Source=\"c0.vtu\"/><Piece Source=\"c1.vtu\"/>"));
}

static double area_of(const char *arguments) {
    return json_number(must("vtkshot info %s --json", arguments), "surface_area");
}

TEST(pieces_have_no_inner_faces) {
    write_cubes();
    assert_true(area_of("run/both.pvtu") == 10 &&
                json_number(must("vtkshot info run/both.pvtu --json"), "points") == 16);
    assert_true(area_of("run/c0.vtu run/c1.vtu --join") == 12 &&
                area_of("run/c0.vtu run/c1.vtu --join --weld") == 10);
    must("vtkshot render run/both.pvtu -o a.png && vtkshot render run/c0.vtu run/c1.vtu --join "
         "--weld -o b.png && cmp a.png b.png");
}

TEST(pieces_of_a_grid_are_one_grid) {
    skip_without_xml();
#define PART(extent, values)                                                                       \
    "<Piece Extent=\"" extent "\"><PointData>" VALUES("Int32", "v", values) "</PointData></Piece>"
    const VtkshotMesh *parts =
        mesh_of(XML("ImageData", PART("1 2 0 1 0 0", "2 3 5 6") PART("0 1 0 1 0 0", "1 2 4 5")));
    assert_true(mesh_has_grid(parts->dataset.whole));
    for (int i = 0; i < 6; i++)
        assert_true(values_of(parts, ON_POINTS, "v")[i] == i + 1);
}

TEST(welded_points_keep_their_own_values) {
    write_text("jump.vtk", POLYDATA "POINTS 8 float\n0 0 0 1 0 0 1 1 0 0 1 0 1 0 0 2 0 0 2 1 0 1 1 "
                                    "0\nPOLYGONS 2 10\n4 0 1 2 3 4 4 5 6 7\n"
                                    "POINT_DATA 8\nSCALARS v float\n0 0 0 0 1 1 1 1\n");
    must("vtkshot render jump.vtk --weld --size 99x99 -o a.png && vtkshot render jump.vtk --size "
         "99x99 -o b.png && cmp a.png b.png");
}

TEST(a_thousand_pieces_need_few_open_files) {
    skip_without_xml();
    Buffer list = {0};
    for (int i = 0; i < 1000; i++) {
        write_cube(text_of("p%d.vtu", i), i);
        buffer_printf(&list, "<Piece Source=\"p%d.vtu\"/>", i);
    }
    write_text("all.pvtu", text_of(PIECES("%s"), (const char *)keep(buffer_take(&list))));
    assert_true(json_number(must("ulimit -n 32; vtkshot render all.pvtu --size 50x50 && vtkshot "
                                 "info all.pvtu --json"),
                            "surface_area") == 4002);
}

TEST(blocks_are_chosen_by_name_or_number) {
    write_cubes();
    write_text("run/inner.vtm", BLOCKS("<DataSet name=\"far\" file=\"c2.vtu\"/>"));
    write_text("a.vtm", BLOCKS("<Block name=\"solid\"><DataSet name=\"pair\" "
                               "file=\"run/both.pvtu\"/><DataSet name=\"none\"/></Block>"
                               "<DataSet name=\"more\" file=\"run\\inner.vtm\"/>"));
    assert_holds(must("vtkshot info a.vtm --json"), "\"MULTIBLOCK\"");
    assert_true(area_of("a.vtm") == 16 && area_of("a.vtm --weld") == 14 &&
                area_of("a.vtm --block solid") == 10);
    assert_true(area_of("a.vtm --block 1") == 6 &&
                area_of("a.vtm --block more/far --block pair") == 16);
    assert_refused("vtkshot render a.vtm --block near", "the blocks are 0 solid/pair, 1 more/far");
    assert_refused("vtkshot render run/c0.vtu --block 1", "a single mesh");
}

TEST(a_patch_on_a_volume_shows_whole_and_a_block_without_the_array_is_plain) {
    write_cubes();
    write_text("patch.vtk",
               POLYDATA "POINTS 4 float\n0 0 1 1 0 1 1 1 1 0 1 1\nPOLYGONS 1 5\n4 1 2 3 0\n");
    const char *look = "size=80x80 eye=1,1.2,4 focus=.5,.5,.5 light=none no-legend";
    const VtkshotImage *alone = render(mesh_at("patch.vtk"), look);
    const uint32_t plain = hex_at(alone, 40, 40);
    for (int first = 0; first < 2; first++) {
        static const char *const files[] = {"patch.vtk", "run/c0.vtu"};
        write_text("a.vtm", text_of(BLOCKS("<DataSet file=\"%s\"/><DataSet file=\"%s\"/>"),
                                    files[first], files[!first]));
        const VtkshotImage *both = render(mesh_at("a.vtm"), look);
        assert_int_equal(count_color(both, plain), count_color(alone, plain));
        assert_true(extent_of(both, 0xFFFFFF).count > extent_of(alone, 0xFFFFFF).count);
    }
}

TEST(a_pvd_is_a_series_with_its_own_times_and_parts) {
    write_cubes();
    write_text("run/run.pvd", XML("Collection", STEP("2.5", "c2.vtu") STEP("0.5", "c0.vtu")
                                                    STEP("0.5", "c1.vtu") STEP("1", "both.pvtu")));
    assert_holds(must("vtkshot info run/run.pvd --json"), "\"times\": [0.5, 1, 2.5]");
    assert_true(area_of("run/run.pvd") == 12 && area_of("run/run.pvd --block 1") == 6);
    assert_true(area_of("run/run.pvd --step 1") == 10 && area_of("run/run.pvd --step -1") == 6);
    assert_refused("vtkshot info run/run.pvd --step 3", "the steps are 0 to 2");
    assert_refused("vtkshot info run/c0.vtu --step 3", "--step needs a .pvd");
    assert_string_equal(must("vtkshot render run/run.pvd --size 40x40 -o out/ && ls out"),
                        "run_0000.png\nrun_0001.png\nrun_0002.png\n");
    must("vtkshot scan run/run.pvd --size 40x40 -o view && vtkshot render run/run.pvd --step 2 "
         "--options view && cmp run.png out/run_0002.png");
    must("vtkshot render run/ --size 40x40 -o again/ && diff -r out again");
    must(
        "vtkshot orbit run/run.pvd --frames 2 --size 9x9 && vtkshot trace run/run.pvd --pixel 5,5");
}

TEST(a_series_file_lists_legacy_files) {
    write_text("a.series", "{\"files\": [{\"time\": 2, \"name\": \"data/knot.vtk\"}, {\"name\": "
                           "\"data\\/crossing.vtk\", \"time\": 1e-1}]}");
    assert_holds(must("vtkshot info a.series --json"), "\"times\": [0.1, 2]");
    assert_true(area_of("a.series --step 1") == area_of("data/knot.vtk"));
    write_text("b.series", "{\"files\": [{\"time\": 2,\n\"name\": 3}]}");
    assert_refused("vtkshot info b.series", "b.series: line 2: expected JSON");
}

TEST(a_folder_stands_for_its_datasets) {
    write_cubes();
    assert_string_equal(must("vtkshot render run --size 9x9 -o out/ && ls out"),
                        "both.png\nc2.png\n");
    assert_refused("vtkshot info run", "holds 2 datasets");
    const Outcome mixed =
        shell("cp data/crossing.vtk run && vtkshot render run --size 9x9 -o old/ && ls old");
    assert_string_equal(mixed.out, "crossing.png\n");
    assert_holds(mixed.err, "stands for its .vtk files");
}

TEST(a_bad_step_fails_alone_and_an_open_list_gives_what_it_has) {
    write_cubes();
    write_text("run/a.pvd", "<VTKFile type=\"Collection\"><Collection>" STEP("0", "c0.vtu")
                                STEP("1", "gone.vtu") STEP("2", "c2.vtu") "<DataSet times");
    const Outcome outcome = shell("vtkshot render run/a.pvd --size 9x9 -o 'out/%%d.png'");
    assert_int_equal(outcome.status, 2);
    assert_holds(outcome.err, "using the 3 steps that it has");
    assert_holds(outcome.err, "run/a.pvd: run/gone.vtu: cannot open");
    assert_string_equal(must("ls out"), "0.png\n2.png\n");
}

TEST(bad_members_are_named_with_their_index) {
    write_cubes();
    write_text("secret.txt", "the content of another file\n");
    static const char *const cases[][2] = {
        {PIECES("<Piece Source=\"gone.vtu\"/>"), "index: gone.vtu: cannot open"},
        {PIECES("<Piece Source=\"index\"/>"), "must not include itself"},
        {BLOCKS("<DataSet file=\"./index\"/>"), "itself"},
        {BLOCKS("<DataSet file=\"run\"/>"),
         "index: run: a part of a dataset must be a regular file"},
        {BLOCKS("<DataSet file=\"pipe\"/>"), "must be a regular file"},
        {BLOCKS("<DataSet file=\"secret.txt\"/>"), "index: secret.txt: line 1: not a"},
        {XML("Collection", ""), "lists no files"}};
    must("mkfifo pipe");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("index", cases[i][0]);
        assert_refused("vtkshot render index", cases[i][1]);
        assert_null(strstr(shell("vtkshot render index").err, "content"));
    }
    for (int i = 0; i < 20; i++)
        write_text(text_of("%d.vtm", i), text_of(BLOCKS("<DataSet file=\"%d.vtm\"/>"), i + 1));
    assert_refused("vtkshot info 0.vtm", "limit of 16");
}

TEST(a_member_is_never_overwritten) {
    write_cubes();
    write_cube("cube.png", 0);
    write_text("a.vtm", BLOCKS("<DataSet file=\"cube.png\"/>"));
    assert_refused("vtkshot render a.vtm -o cube.png", "will not be overwritten");
    assert_refused("vtkshot scan run/both.pvtu -o run/c1.vtu", "will not be overwritten");
}

RUN_TESTS(CASE(pieces_have_no_inner_faces), CASE(pieces_of_a_grid_are_one_grid),
          CASE(welded_points_keep_their_own_values), CASE(a_thousand_pieces_need_few_open_files),
          CASE(blocks_are_chosen_by_name_or_number),
          CASE(a_patch_on_a_volume_shows_whole_and_a_block_without_the_array_is_plain),
          CASE(a_pvd_is_a_series_with_its_own_times_and_parts),
          CASE(a_series_file_lists_legacy_files), CASE(a_folder_stands_for_its_datasets),
          CASE(a_bad_step_fails_alone_and_an_open_list_gives_what_it_has),
          CASE(bad_members_are_named_with_their_index), CASE(a_member_is_never_overwritten))
