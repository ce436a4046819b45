/* Inputs on which a choice by rules gives a figure that misleads or says little. */
#include "tests/choosing.h"
#include "tests/xml_samples.h"

static double depth(Vec3 p) {
    return 10 - p.y;
}
static double plume(Vec3 p) {
    return 300 + 50 * exp(-(p.x * p.x + p.y * p.y) / 60);
}
static double on_one_side(Vec3 p) {
    return p.x == -10 ? 3 + sin(p.y) : 0;
}
static double rounding(Vec3 p) {
    return 1e-14 * fmod(fabs(7919.7 * sin(12.9 * p.x + 78.2 * p.y)), 1);
}
static double two_peaks(Vec3 p) {
    return 0.02 * sin(40 * p.x + 7 * p.y) + 9 * exp(-(pow(p.x - 9, 2) + p.y * p.y) / 2) -
           9 * exp(-(pow(p.x + 9, 2) + p.y * p.y) / 6);
}
static double corner(Vec3 p) {
    return 1 / (0.4 + hypot(p.x - 15, p.y - 15));
}
static double two_sides(Vec3 p) {
    return 3 + (p.x + 0.5 * p.y > 0);
}
static double channel(Vec3 p) {
    return (25 - p.z * p.z) * (49 - p.y * p.y) * (2 + sin(p.x / 3));
}
static double warm_inside(Vec3 p) {
    const bool is_wall = fabs(p.x) == 6 || fabs(p.y) == 6 || fabs(p.z) == 6;
    return p.x + p.y + p.z == 18 ? 30 : (is_wall ? 10 : 15 + 0.3 * p.x + 0.2 * p.y);
}

/* Two point arrays on one square, the first of which is the usual choice. */
static const char *two_fields(const char *first, FieldAt *a, const char *second, FieldAt *b) {
    return text_of("%s%s", grid_with(21, 21, 1, text_of("POINT %s double", first), a),
                   strstr(grid_with(21, 21, 1, text_of("POINT %s double", second), b), "SCALARS"));
}

TEST(a_coordinate_a_reaction_or_rounding_is_no_result) {
    assert_holds(choices_for(two_fields("a", depth, "b", plume), ""), "--array b");
    assert_holds(choices_for(two_fields("a", on_one_side, "b", plume), ""), "--array b");
    assert_holds(choices_for(two_fields("p", rounding, "b", plume), ""), "--array b");
    assert_null(strstr(choices_for(two_fields("a", plume, "b", depth), ""), "--array"));
    assert_holds(choices_for(SQUARE "POINT_DATA 4\nVECTORS TrackId float\n1 0 0 1 1 0 1 1 1 2 0 1\n"
                                    "FIELD f 1\nwidth 1 4 float\n1.5 2 3 4\n",
                             ""),
                 "--array width");
}

TEST(directions_show_a_component_and_not_their_length) {
    Buffer vectors = {0};
    for (int i = 0; i < 36; i++)
        buffer_printf(&vectors, "%.4f %.4f 0\n", cos(i / 20.0), sin(i / 20.0));
    CHOOSES(
        text_of(
            DATASET("STRUCTURED_POINTS") "DIMENSIONS 6 6 1\nPOINT_DATA 36\nVECTORS fibre float\n%s",
            (char *)keep(buffer_take(&vectors))),
        "", "--component 0");
}

TEST(a_scale_shows_both_the_peak_and_the_rest) {
    assert_null(strstr(choices_for(grid_with(41, 41, 1, "POINT s double", two_peaks), ""),
                       "--range-marks"));
    CHOOSES(grid_with(31, 31, 1, "POINT s double", corner), "", "--log");
    assert_holds(choices_for(grid_with(9, 9, 1, "POINT s float", two_sides), ""), "--categories");
}

/* Rings round a cylinder of radius 1, out to 60, in the plane y = 0. */
TEST(a_far_field_is_cropped_round_the_whole_body_and_the_picture_says_so) {
    Buffer points = {0}, values = {0};
    for (int ring = 0; ring < 25; ring++) {
        for (int k = 0; k <= 32; k++) {
            const double r = pow(60, ring / 24.0), angle = k * PI / 16;
            buffer_printf(&points, "%g 0 %g\n", r * cos(angle), r * sin(angle));
            buffer_printf(&values, "%g\n", (2 * cos(2 * angle) - 1 / (r * r)) / (r * r));
        }
    }
    const char *words = choices_for(
        text_of(
            DATASET("STRUCTURED_GRID") "DIMENSIONS 33 25 1\nPOINTS 825 float\n%sPOINT_DATA 825\n"
                                       "SCALARS p float\nLOOKUP_TABLE default\n%s",
            (char *)keep(buffer_take(&points)), (char *)keep(buffer_take(&values))),
        "");
    assert_holds(words, "Detail of a domain of 120");
    size_t planes = 0;
    for (const char *at = words; (at = strstr(at, "--clip ")) != NULL; at++, planes++)
        assert_near(fabs(strtod(strchr(at, '=') + 1, NULL)), 6, 4.5);
    assert_int_equal(planes, 4);
}

TEST(walls_do_not_hide_the_flow) {
    const char *words = choices_for(grid_with(31, 15, 11, "POINT s double", channel), "");
    assert_true(strstr(words, "--slice") != NULL || strstr(words, "--clip") != NULL);
    words = choices_for(grid_with(13, 13, 13, "POINT s double", warm_inside), "");
    assert_true(strstr(words, "--slice") != NULL || strstr(words, "--clip") != NULL);
    for (const char *at = words; (at = strchr(at, '=')) != NULL; at++)
        assert_near(strtod(at + 1, NULL), 6, 4.5);
}

TEST(thin_layers_are_drawn_thicker_with_their_true_axes) {
    Buffer cells = {0};
    for (int i = 0; i < 48; i++)
        buffer_printf(&cells, "%g\n", 1.5 + floor(i / 16.0) * 0.7);
    const char *words = choices_for(
        text_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 5 5 4\nSPACING 100 100 0.1\nCELL_DATA 48\n"
                                             "SCALARS head float\nLOOKUP_TABLE default\n%s",
                (char *)keep(buffer_take(&cells))),
        "");
    assert_holds(words, "--scale 1,1,500");
    assert_holds(words, "--axes box");
}

/* A bar of 8 by 1 by 1 whose tip sinks by `tip`. Its points may have moved already. */
static const char *bar(double tip, bool has_moved) {
    Buffer points = {0}, moves = {0};
    for (int i = 0; i < 9 * 3 * 3; i++) {
        const double x = i % 9, sink = tip * x * x / 64 * (1 + 0.01 * floor(i / 9.0));
        buffer_printf(&points, "%g %.9g %g\n", x, i / 9 % 3 * 0.5 - (has_moved ? sink : 0),
                      floor(i / 27.0) / 2);
        buffer_printf(&moves, "0 %.9g 0\n", -sink);
    }
    return text_of(
        DATASET("STRUCTURED_GRID") "DIMENSIONS 9 3 3\nPOINTS 81 double\n%sPOINT_DATA 81\n"
                                   "VECTORS displacement double\n%s",
        (char *)keep(buffer_take(&points)), (char *)keep(buffer_take(&moves)));
}

TEST(a_displacement_bends_the_whole_body_once) {
    CHOOSES(bar(2, false), "",
            "--warp displacement=1 --text 'Warped by displacement \xC3\x97 1@bottom-left'");
    assert_holds(choices_for(bar(0.001, false), ""), "--warp displacement=500 ");
    assert_null(strstr(choices_for(bar(2, true), ""), "--warp"));
}

TEST(blocks_that_stand_apart_all_show) {
    skip_without_xml();
    Buffer index = {0};
    for (int i = 0; i < 3; i++) {
        Buffer values = {0};
        for (int k = 0; k < 125; k++)
            buffer_printf(&values, "%d ", k == 62 ? 9 : 0);
        write_text(text_of("b%d.vti", i),
                   text_of("<VTKFile type='ImageData'><ImageData WholeExtent='0 4 0 4 0 4' "
                           "Origin='%d %d %d' Spacing='1 1 1'>"
                           "<Piece Extent='0 4 0 4 0 4'><PointData><DataArray Name='heat' "
                           "type='Float32' format='ascii'>%s"
                           "</DataArray></PointData></Piece></ImageData></VTKFile>",
                           6 * i, 6 * i, 6 * i, (char *)keep(buffer_take(&values))));
        buffer_printf(&index, "<DataSet file='b%d.vti'/>", i);
    }
    write_text(
        "all.vtm",
        text_of(
            "<VTKFile "
            "type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet>%s</vtkMultiBlockDataSet></VTKFile>",
            (char *)keep(buffer_take(&index))));
    assert_near(json_number(must("vtkshot info all.vtm --auto --json"), "surface_area"), 3 * 96,
                1e-9);
}

TEST(marks_can_be_told_apart) {
    Buffer lattice = {0}, specks = {0};
    for (int i = 0; i < 480; i++)
        buffer_printf(&lattice, "%d %d 0\n", i % 60, i / 60);
    write_text("dots.vtk",
               text_of(POLYDATA "POINTS 480 float\n%s", (char *)keep(buffer_take(&lattice))));
    const char *size = strstr(shell("vtkshot dots.vtk").err, "--point-size ");
    assert_non_null(size);
    /* 60 dots share 1200 pixels. */
    assert_near(strtod(size + strlen("--point-size "), NULL), 14, 6);

    for (int i = 0; i < 2 * 12 * 12; i++)
        buffer_printf(&specks, "%d %d 0\n", i % 12 + (i < 144 ? 0 : 900),
                      i / 12 % 12 + (i < 144 ? 0 : 900));
    buffer_printf(&specks, "POLYGONS 242 1210\n");
    for (int i = 0; i < 2 * 12 * 12; i++)
        if (i % 12 < 11 && i / 12 % 12 < 11)
            buffer_printf(&specks, "4 %d %d %d %d\n", i, i + 1, i + 13, i + 12);
    assert_null(strstr(
        choices_for(text_of(POLYDATA "POINTS 288 float\n%s", (char *)keep(buffer_take(&specks))),
                    ""),
        "--edges"));
}

TEST(lines_are_only_as_wide_as_their_gaps_allow) {
    for (int is_close = 0; is_close < 2; is_close++) {
        Buffer text = {0};
        for (int i = 0; i < 10; i++)
            buffer_printf(&text, "0 %g 0 10 %g 0\n", i * (is_close ? 0.05 : 1),
                          i * (is_close ? 0.05 : 1));
        buffer_printf(&text, "LINES 10 30\n");
        for (int i = 0; i < 10; i++)
            buffer_printf(&text, "2 %d %d\n", 2 * i, 2 * i + 1);
        write_text("in.vtk",
                   text_of(POLYDATA "POINTS 20 float\n%sCELL_DATA 10\nFIELD f 1\nage 1 10 float\n"
                                    "0.5 1 2 3 4 5 6 7 8 9\n",
                           (char *)keep(buffer_take(&text))));
        assert_int_equal(strstr(shell("vtkshot in.vtk").err, "--line-width") == NULL, is_close);
    }
}

TEST(the_size_fits_a_still_and_frames_keep_one_size) {
    write_text("wide.vtk", grid_with(41, 9, 1, "POINT s double", plume));
    write_text("tall.vtk", grid_with(9, 41, 1, "POINT s double", plume));
    must("vtkshot wide.vtk && vtkshot tall.vtk && vtkshot render wide.vtk tall.vtk --auto --fit "
         "each -o f%%d.png");
    assert_in_range(vtkshot_image_height(image_at("wide.png")), 200, 450);
    assert_in_range(vtkshot_image_width(image_at("tall.png")), 200, 450);
    assert_int_equal(vtkshot_image_width(image_at("f0.png")),
                     vtkshot_image_width(image_at("f1.png")));
}

static double waves(Vec3 p) {
    return sin(p.x / 3) * cos(p.y / 4);
}
static double cooler(Vec3 p) {
    return 700 - plume(p);
}

TEST(fields_that_matter_equally_get_a_panel_each) {
    const char *both = two_fields("T", plume, "p", waves);
    assert_string_equal(choices_at("1000x600", both, ""),
                        "--panel --array p --colormap coolwarm --range symmetric");
    assert_holds(choices_at("1000x600", two_fields("T", waves, "p", plume), ""),
                 "--range symmetric --panel --array p --colormap viridis");
    assert_null(strstr(choices_at("1000x600", both, "--array T"), "--panel"));
    assert_null(strstr(choices_for(both, ""), "--panel"));
    assert_null(strstr(choices_at("1000x600", two_fields("T", plume, "p", cooler), ""), "--panel"));
    assert_null(
        strstr(choices_at("1000x600", two_fields("T", plume, "nut", waves), ""), "--panel"));

    write_text("s0.vtk", both);
    write_text("s1.vtk", both);
    const char *options = must("vtkshot scan s0.vtk s1.vtk --auto | tee view.txt");
    assert_holds(options, "new-panel");
    must("vtkshot render s0.vtk s1.vtk --auto -o a/%%d.png && vtkshot render s0.vtk s1.vtk "
         "--options "
         "view.txt -o b/%%d.png && vtkshot diff a b");
}

static double nothing(Vec3 p) {
    return 0 * p.x;
}

TEST(a_series_is_chosen_for_from_a_step_in_which_something_happens) {
    for (int i = 0; i < 3; i++)
        write_text(text_of("s%d.vtk", i), two_fields("a", depth, "b", i == 1 ? waves : nothing));
    assert_holds(shell("vtkshot s0.vtk s1.vtk s2.vtk --size 200x200 -o a%%d.png").err,
                 "s1.vtk: chose --array b --colormap coolwarm");
    write_text("s2.vtk", two_fields("a", depth, "b", waves));
    assert_holds(shell("vtkshot s0.vtk s1.vtk s2.vtk --size 200x200 -o b%%d.png").err,
                 "s2.vtk: chose");
}

/* 40 points that are joined in turn, each with its number as its value. */
static const char *curve_through(Vec3 (*place)(double)) {
    Buffer points = {0}, numbers = {0};
    for (int i = 0; i < 40; i++) {
        const Vec3 at = place(i / 39.0);
        buffer_printf(&points, "%.9g %.9g %.9g\n", at.x, at.y, at.z);
        buffer_printf(&numbers, "%d ", i);
    }
    const char *ids = keep(buffer_take(&numbers));
    return text_of(POLYDATA "POINTS 40 double\n%sLINES 1 41\n40 %s\nPOINT_DATA 40\nFIELD f 1\n"
                            "s 1 40 float\n%s",
                   (char *)keep(buffer_take(&points)), ids, ids);
}
static Vec3 on_oblique_line(double t) {
    return (Vec3){4 * t, 3 - 3 * t, 2 * t};
}
static Vec3 on_wing(double t) {
    return (Vec3){cos(2 * PI * t), 0.1 * sin(2 * PI * t), 0};
}
static Vec3 on_circle(double t) {
    return (Vec3){cos(2 * PI * t), sin(2 * PI * t), 0};
}

TEST(an_oblique_line_and_a_slender_curve_are_plotted) {
    CHOOSES(curve_through(on_oblique_line), "", "--plot '\"s\"' --along 0,3,0:4,0,2");
    CHOOSES(curve_through(on_wing), "", "--plot '\"s\"' --along x");
    assert_null(strstr(choices_for(curve_through(on_circle), ""), "--plot"));
}

static double ripples_in_a_corner(Vec3 p) {
    return sin(1.3 * p.x) * sin(1.3 * p.y) * (1 + 40 * exp(-hypot(p.x - 20, p.y - 20) / 2.5));
}

TEST(a_few_peaks_of_both_signs_do_not_leave_the_rest_pale) {
    const char *words =
        choices_for(grid_with(41, 41, 1, "POINT s double", ripples_in_a_corner), "");
    assert_holds(words, "--range-marks");
}

TEST(an_axisymmetric_wedge_is_seen_face_on) {
    Buffer points = {0}, values = {0};
    for (int i = 0; i < 2 * 6 * 9; i++) {
        const double x = i % 9, r = 1 + i / 9 % 6;
        buffer_printf(&points, "%g %g %g\n", x, r, (i < 54 ? -0.04 : 0.04) * r);
        buffer_printf(&values, "%g\n", x / r);
    }
    assert_holds(
        choices_for(
            text_of(DATASET("STRUCTURED_GRID") "DIMENSIONS 9 6 2\nPOINTS 108 float\n%s"
                                               "POINT_DATA 108\nFIELD f 1\ns 1 108 float\n%s",
                    (char *)keep(buffer_take(&points)), (char *)keep(buffer_take(&values))),
            ""),
        "--view +z");
}

TEST(a_narrow_model_keeps_clear_of_its_legend) {
    write_text("in.vtk", grid_with(7, 41, 1, "POINT s double", plume));
    must("vtkshot render in.vtk --size autox1000 --range 1000,2000 --colormap grey -o a.png");
    /* The model is black. The legend's strip is 170 wide. */
    const VtkshotImage *image = image_at("a.png");
    const int width = vtkshot_image_width(image);
    assert_int_equal(pixel_at(image, width - 170, 150), color_from_hex(0xFFFFFF));
    assert_int_equal(pixel_at(image, width - 260, 150), color_from_hex(0));
}

static double nearly_y(Vec3 p) {
    return 10 + p.y + 0.4 * sin(p.y);
}

TEST(a_coordinate_that_was_averaged_is_still_no_result) {
    assert_holds(choices_for(two_fields("a", nearly_y, "b", corner), ""), "--array b");
}

/* A room with no wall at z = 0, and a cube in it. */
TEST(a_bare_model_is_seen_from_its_open_side) {
    assert_holds(choices_for(POLYDATA
                             "POINTS 16 float\n0 0 0 9 0 0 9 9 0 0 9 0 0 0 9 9 0 9 9 9 9 0 9 9\n"
                             "3 0 2 6 0 2 6 5 2 3 5 2 3 0 5 6 0 5 6 5 5 3 5 5\nPOLYGONS 9 45\n"
                             "4 4 5 6 7 4 0 1 5 4 4 1 2 6 5 4 2 3 7 6 4 3 0 4 7\n"
                             "4 8 9 10 11 4 9 10 14 13 4 10 11 15 14 4 11 8 12 15\n",
                             ""),
                 "--azimuth 160");
}

RUN_TESTS(CASE(a_coordinate_that_was_averaged_is_still_no_result),
          CASE(a_bare_model_is_seen_from_its_open_side),
          CASE(fields_that_matter_equally_get_a_panel_each),
          CASE(a_series_is_chosen_for_from_a_step_in_which_something_happens),
          CASE(an_oblique_line_and_a_slender_curve_are_plotted),
          CASE(a_few_peaks_of_both_signs_do_not_leave_the_rest_pale),
          CASE(an_axisymmetric_wedge_is_seen_face_on),
          CASE(a_narrow_model_keeps_clear_of_its_legend),
          CASE(a_coordinate_a_reaction_or_rounding_is_no_result),
          CASE(directions_show_a_component_and_not_their_length),
          CASE(a_scale_shows_both_the_peak_and_the_rest),
          CASE(a_far_field_is_cropped_round_the_whole_body_and_the_picture_says_so),
          CASE(walls_do_not_hide_the_flow),
          CASE(thin_layers_are_drawn_thicker_with_their_true_axes),
          CASE(a_displacement_bends_the_whole_body_once), CASE(blocks_that_stand_apart_all_show),
          CASE(marks_can_be_told_apart), CASE(lines_are_only_as_wide_as_their_gaps_allow),
          CASE(the_size_fits_a_still_and_frames_keep_one_size))
