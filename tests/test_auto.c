/* Each choice of --auto, on the kind of data that it is for and on its near miss; and the hints. */
#include "tests/choosing.h"

static double ramp(Vec3 p) {
    return 100 + p.x + 0.37 * p.y + 0.11 * p.z;
}
static double wave(Vec3 p) {
    return sin(p.x + 0.3 * p.y);
}
static double seven(Vec3 p) {
    return 7 + 0 * p.x;
}
static double core(Vec3 p) {
    return real_max(4.4 - vec3_length(p), 0);
}
static double inclusion(Vec3 p) {
    return (vec3_length(p) < 3) + (vec3_length(p) < 1);
}
static double stripes(Vec3 p) {
    return p.x > 3 ? 900 : 1 + (p.x > 0) + (p.y > 0);
}
static double decay(Vec3 p) {
    return exp(1.5 * p.x + 0.1 * p.y);
}
static double spike(Vec3 p) {
    return p.x == 0 && p.y == 0 ? 1e5 : ramp(p);
}
static double holed(Vec3 p) {
    return p.x == 0.5 && p.y > 2 ? -9999 : ramp(p);
}
static double marked(Vec3 p) {
    return p.x == 0.5 && p.y > 2 ? 1e30 : ramp(p);
}

#define TWO_ARRAYS(first) SQUARE "POINT_DATA 4\nFIELD f 2\n" first "\nfluid 1 4 double\n1.5 2 9 4\n"

TEST(a_result_wins_over_ids_and_constants) {
    CHOOSES(TWO_ARRAYS("node_id 1 4 int\n0 1 2 3"), "", "--array fluid");
    CHOOSES(TWO_ARRAYS("procID 1 4 float\n0 0 1 1"), "", "--array fluid");
    CHOOSES(SQUARE "POINT_DATA 4\nSCALARS k float\nLOOKUP_TABLE default\n3 3 3 3\nSCALARS a%20b "
                   "float\nLOOKUP_TABLE default\n1.5 2 3 4\n",
            "", "--array 'a b'");
    CHOOSES(SQUARE "POINT_DATA 4\nFIELD f 1\nindex 1 4 double\n1.33 1.5 1 2.4\n", "", "");
    CHOOSES(TWO_ARRAYS("node_id 1 4 int\n0 1 2 3"), "--array node_id", "");
}

TEST(a_mesh_with_nothing_to_show_gets_edges_and_no_legend) {
    CHOOSES(SQUARE, "", "--edges");
    CHOOSES(SQUARE, "--no-edges", "");
    CHOOSES(grid_with(5, 5, 1, "POINT T float", seven), "",
            "--color '#9fc4e8' --edges --text 'T is 7 everywhere@bottom-left'");
    assert_null(strstr(choices_for(grid_with(90, 90, 1, "POINT T float", seven), ""), "--edges"));
}

TEST(labels_get_categories) {
    CHOOSES(grid_with(11, 11, 1, "CELL m int", stripes), "", "--categories --edges");
    CHOOSES(grid_with(11, 11, 1, "CELL m int", stripes), "--range 0,5", "");
    CHOOSES(grid_with(11, 11, 11, "CELL phase int", inclusion), "--no-edges",
            "--categories --threshold phase=1, --outline --text 'Without phase 0@bottom-left'");
}

TEST(marks_of_no_data_are_hidden) {
    CHOOSES(grid_with(11, 11, 1, "CELL h double", marked), "", "--threshold h=,9e+29");
    CHOOSES(grid_with(11, 11, 1, "CELL h double", holed), "", "--threshold h=-9e+03,");
}

TEST(the_range_and_the_map_follow_the_values) {
    CHOOSES(grid_with(11, 11, 1, "POINT T double", ramp), "", "");
    CHOOSES(grid_with(11, 11, 1, "POINT T double", decay), "", "--log");
    /* The ramp runs from 72.6 to 127.4. */
    const char *trimmed =
        strstr(choices_for(grid_with(41, 41, 1, "POINT T double", spike), ""), "--range ");
    assert_non_null(trimmed);
    assert_near(strtod(strchr(trimmed, ',') + 1, NULL), 125, 5);
    assert_holds(trimmed, "--range-marks high");
    CHOOSES(grid_with(11, 11, 1, "POINT T double", wave), "",
            "--colormap coolwarm --range symmetric");
    CHOOSES(grid_with(11, 11, 1, "POINT T double", wave), "--colormap turbo", "");
}

TEST(a_dull_outside_is_opened) {
    CHOOSES(grid_with(11, 11, 11, "POINT T double", core), "",
            "--slice z --text 'Section half way along z@bottom-left'");
    CHOOSES(grid_with(31, 31, 31, "POINT T double", core), "", "--volume --outline");
    CHOOSES(grid_with(11, 11, 11, "POINT T double", core), "--clip y", "");
    CHOOSES(grid_with(11, 11, 11, "POINT T double", ramp), "", "");
    CHOOSES(box_text(CELL_TETRA, 8), "--array r", "--clip z --outline");
}

TEST(the_view_suits_the_shape) {
    CHOOSES(grid_with(11, 13, 4, "POINT T double", ramp), "", "--up 0,0,1");
    CHOOSES(grid_with(11, 4, 13, "POINT T double", ramp), "", "");
    CHOOSES(grid_with(11, 13, 2, "POINT T double", ramp), "", "--view +z");
    CHOOSES(grid_with(101, 2, 1, "POINT T double", ramp), "", "--scale 1,20,1 --axes box");
    CHOOSES(grid_with(101, 2, 1, "POINT T double", ramp), "--axes none", "");
    CHOOSES(grid_with(11, 1, 1, "POINT T double", ramp), "", "--plot '\"T\"' --along x");
    must("vtkshot in.vtk --size 99x99 --depth-output depth.pfm && test -s depth.pfm && "
         "vtkshot orbit in.vtk --auto --frames 2 --size 50x50");
}

TEST(the_far_field_is_cropped) {
    Buffer axis = {0};
    for (int i = -15; i <= 15; i++)
        buffer_printf(&axis, "%g ", abs(i) <= 12 ? i / 12.0 : i * (abs(i) - 12.0) * 2);
    const char *steps = keep(buffer_take(&axis));
    CHOOSES(
        text_of(
            DATASET(
                "RECTILINEAR_GRID") "DIMENSIONS 31 31 1\nX_COORDINATES 31 float\n%s\nY_COORDINATES "
                                    "31 float\n%s\nZ_COORDINATES 1 float\n0\n",
            steps, steps),
        "--no-edges",
        "--clip -x=-1.5 --clip x=1.5 --clip -y=-1.5 --clip y=1.5 --text 'Detail of a domain of 180 "
        "\xC3\x97 180@bottom-left'");
}

TEST(points_and_flows_are_drawn_for_what_they_are) {
    Buffer places = {0}, ids = {0}, flow = {0};
    for (int i = 0; i < 64; i++) {
        buffer_printf(&places, "%g %g 0\n", cos(i * PI / 32), sin(i * PI / 32));
        buffer_printf(&ids, " %d", i);
    }
    for (int i = 0; i < 81; i++)
        buffer_printf(&flow, "%d.5 9 0\n", i % 9);
    const char *ring = keep(buffer_take(&places)), *all = keep(buffer_take(&ids));
    CHOOSES(text_of(POLYDATA "POINTS 64 float\n%sVERTICES 1 65\n64%s\nPOLYGONS 1 65\n64%s\n", ring,
                    all, all),
            "", "--no-vertices --edges");
    CHOOSES(POLYDATA "POINTS 2 float\n0 0 0 9 1 0\nPOINT_DATA 2\nSCALARS Diameter "
                     "float\nLOOKUP_TABLE default\n1.5 2\n",
            "", "--point-radius Diameter=0.5 --axes box");
    CHOOSES(
        text_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 9 9 1\nPOINT_DATA 81\nVECTORS U float\n%s",
                (char *)keep(buffer_take(&flow))),
        "", "--arrows U");
}

TEST(a_series_is_chosen_for_once_and_scan_writes_ordinary_options) {
    write_text("s0.vtk", grid_with(11, 11, 11, "POINT T double", seven));
    write_text("s1.vtk", grid_with(11, 11, 11, "POINT T double", core));
    write_text("run.series", "{\"files\": [{\"name\": \"s0.vtk\", \"time\": 0}, {\"name\": "
                             "\"s1.vtk\", \"time\": 0.5}]}");
    assert_string_equal(shell("vtkshot run.series --size 200x200 -o a/").err,
                        "vtkshot: run.series: chose --array T --slice z --title 't = {time}' "
                        "--text 'Section half way along z@bottom-left'\n");
    const char *options = must("vtkshot scan run.series --auto --size 200x200 | tee view.txt");
    assert_null(strstr(options, "auto"));
    assert_holds(options, "--slice z=5\n");
    must("vtkshot render run.series --options view.txt -o b/ && vtkshot diff a b && test -f "
         "b/run_0001.png");
}

TEST(the_library_and_every_command_take_auto) {
    const char *text = grid_with(11, 11, 11, "POINT T double", core);
    write_text("in.vtk", text);
    must("vtkshot in.vtk --size 90x90");
    assert_int_equal(
        count_differences(render(mesh_of(text), "size=90x90 auto"), image_at("in.png"), 0), 0);
    assert_near(json_number(must("vtkshot info in.vtk --auto --json"), "surface_area"), 100, 1e-9);
    assert_string_equal(
        shell("vtkshot -q in.vtk && vtkshot orbit in.vtk --auto --frames 2 --size 50x50 -q").err,
        "");
    assert_int_equal(
        count_differences(render(mesh_at("data/knot.vtk"), "preset=1f size=90x90 auto"),
                          render(mesh_at("data/knot.vtk"), "preset=1f size=90x90"), 0),
        0);
}

TEST(a_picture_that_says_nothing_gets_one_hint) {
    const char *const cases[][2] = {{grid_with(11, 11, 11, "POINT T double", core), "--slice"},
                                    {grid_with(11, 11, 1, "CELL h double", marked), "--range"},
                                    {TWO_ARRAYS("node_id 1 4 int\n0 1 2 3"), "--array fluid"},
                                    {grid_with(11, 11, 1, "CELL m int", stripes), "--categories"},
                                    {grid_with(5001, 2, 1, "POINT T double", ramp), "--scale"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("in.vtk", cases[i][0]);
        const char *said = shell("vtkshot render in.vtk --size 99x99").err;
        assert_holds(said, cases[i][1]);
        assert_ptr_equal(strchr(said, '\n'), strrchr(said, '\n'));
    }
    assert_string_equal(shell("vtkshot render data/*.vtk --size 99x99 -o all/").err, "");
}

TEST(the_printed_choices_give_the_same_picture_of_real_files) {
    skip_without_shared_data();
    assert_string_equal(must("for f in shared/volumes/*.vtk shared/corpus/*.vtk; do "
                             "vtkshot $f --size 90x70 -o a.ppm 2>said || continue; "
                             "eval \"vtkshot render $f --size 90x70 -o b.ppm $(sed -n 's/.*: chose "
                             "\\(--.*\\)/\\1/p' said)\" 2>said; "
                             "cmp -s a.ppm b.ppm || echo $f; done"),
                        "");
}

RUN_TESTS(CASE(the_printed_choices_give_the_same_picture_of_real_files),
          CASE(a_result_wins_over_ids_and_constants),
          CASE(a_mesh_with_nothing_to_show_gets_edges_and_no_legend), CASE(labels_get_categories),
          CASE(marks_of_no_data_are_hidden), CASE(the_range_and_the_map_follow_the_values),
          CASE(a_dull_outside_is_opened), CASE(the_view_suits_the_shape),
          CASE(the_far_field_is_cropped), CASE(points_and_flows_are_drawn_for_what_they_are),
          CASE(a_series_is_chosen_for_once_and_scan_writes_ordinary_options),
          CASE(the_library_and_every_command_take_auto),
          CASE(a_picture_that_says_nothing_gets_one_hint))
