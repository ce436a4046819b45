/* Projections, fitting and clipping, against geometry worked out on paper. */
#include "tests/support.h"

/* White on black, one sample a pixel. A field of 90 degrees shows +-d at distance d. */
#define MASK "size=100x100 supersample=1 light=none color=white background=black "
#define FROM_4 MASK "eye=0,0,4 focus=0,0,0 fov=90 "

static Extent square_seen(const char *words) {
    return extent_of(render(mesh_of(SQUARE), words), 0);
}

TEST(perspective_follows_field_of_view_and_aspect) {
    assert_extent(square_seen(FROM_4 "eye=0,0,5"), 40, 40, 59, 59);
    assert_extent(square_seen(FROM_4 "eye=0,0,5 size=200x100"), 90, 40, 109, 59);
    assert_extent(square_seen(FROM_4 "eye=0,0,5 zoom=2"), 30, 30, 69, 69);
}

TEST(a_window_may_be_off_axis) {
    assert_extent(square_seen(FROM_4 "near=2 window=-0.5,1.5,-1,4"), 0, 10, 49, 29);
    assert_extent(square_seen(FROM_4 "window=-1,3,-2,8"), 0, 10, 49, 29);
}

TEST(orthographic_size_does_not_depend_on_depth) {
    assert_extent(square_seen(FROM_4 "projection=orthographic window=-2,2,-1,4 translate=0,0,-30"),
                  25, 0, 74, 39);
    assert_extent(square_seen(FROM_4 "projection=orthographic eye=0,0,5 translate=0,0,3"), 40, 40,
                  59, 59);
}

TEST(oblique_shifts_what_lies_behind_the_focus) {
    assert_extent(square_seen(FROM_4 "projection=oblique window=-5,5,-5,5"), 40, 40, 59, 59);
    assert_extent(square_seen(FROM_4 "projection=oblique window=-5,5,-5,5 translate=0,0,-5.65685"),
                  60, 60, 79, 79);
    assert_extent(
        square_seen(FROM_4 "projection=oblique oblique=180,1 window=-5,5,-5,5 translate=0,0,-3"),
        10, 40, 29, 59);
}

TEST(the_model_is_scaled_then_turned_then_moved) {
    assert_extent(square_seen(FROM_4 "eye=0,0,5 translate=1,0,0 rotate=0,0,90 scale=3,1,1"), 50, 20,
                  69, 79);
}

/* Stretched twice along x, the normal (1, 0, 1) becomes (1/2, 0, 1), and the mirror keeps front. */
TEST(normals_stay_right_under_the_model_transform) {
    const char *ramp =
        POLYDATA "POINTS 4 float\n-1 -1 1 1 -1 -1 1 1 -1 -1 1 1\nPOLYGONS 1 5\n4 0 1 2 3\n";
    const char *files[] = {
        ramp, text_of("%sPOINT_DATA 4\nNORMALS n float\n1 0 1 1 0 1 1 0 1 1 0 1\n", ramp)};
    for (int i = 0; i < 4; i++) {
        const VtkshotImage *image = render(
            mesh_of(files[i % 2]),
            text_of(FROM_4 "light=headlight one-sided cull=back ambient=0 diffuse=1 scale=%d,1,1",
                    i < 2 ? 2 : -2));
        assert_int_equal(hex_at(image, 50, 50) & 255, lround(255 / sqrt(1.25)));
    }
}

TEST(views_put_the_eye_on_the_named_side) {
    static const char *const views[] = {
        "+x", "-x", "+y", "-y", "+z", "-z", "+z azimuth=90", "+z elevation=90", "+z elevation=180"};
    static const uint32_t seen[] = {0xFF0000, 0x00FFFF, 0x00FF00, 0xFF00FF, 0x0000FF,
                                    0xFFFF00, 0xFF0000, 0x00FF00, 0xFFFF00};
    const VtkshotMesh *balls =
        mesh_of(POLYDATA "POINTS 6 float\n1 0 0 -1 0 0 0 1 0 0 -1 0 0 0 1 0 0 -1\nPOINT_DATA 6\n"
                         "COLOR_SCALARS c 3\n1 0 0 0 1 1 0 1 0 1 0 1 0 0 1 1 1 0\n");
    for (size_t i = 0; i < COUNT_OF(views); i++)
        assert_int_equal(
            hex_at(render(balls, text_of("size=50x50 light=none point-size=6 view=%s", views[i])),
                   25, 25),
            seen[i]);
}

static void assert_tight(Extent drawn, int width, int height) {
    const int margin = int_min(width, height) / 25;
    assert_true(drawn.left >= margin - 1 && drawn.bottom >= margin - 1 &&
                drawn.right <= width - margin && drawn.top <= height - margin);
    assert_true(drawn.right - drawn.left >= width - 2 * margin - 4 ||
                drawn.top - drawn.bottom >= height - 2 * margin - 4);
}

TEST(the_default_camera_fits_tightly) {
    static const char *const looks[] = {
        "",         "projection=orthographic", "projection=oblique", "view=iso", "fov=100",
        "up=0,0,1", "azimuth=70 elevation=-40"};
    const VtkshotMesh *mesh = mesh_at("data/elbow.vtk");
    for (size_t i = 0; i < 2 * COUNT_OF(looks); i++) {
        const int width = i % 2 ? 100 : 300;
        assert_tight(
            extent_of(render(mesh, text_of("size=%dx200 no-legend %s", width, looks[i / 2])),
                      0xFFFFFF),
            width, 200);
    }
}

TEST(flat_data_is_seen_face_on) {
    static const char *const turns[] = {"0,0,0", "90,0,0", "0,90,0", "35,0,0", "0,-50,0"};
    for (size_t i = 0; i < COUNT_OF(turns); i++) {
        const Extent drawn = square_seen(text_of(MASK "rotate=%s", turns[i]));
        assert_extent(drawn, 4, 4, 95, 95);
        assert_int_equal(drawn.count, 92 * 92);
    }
}

TEST(size_and_distance_from_the_origin_do_not_show) {
    static const char *const moves[] = {"scale=1e-10", "scale=1e12", "translate=1e7,-1e7,1e7",
                                        "scale=1e-10 translate=1e-4,0,0"};
    const VtkshotMesh *mesh = mesh_at("data/elbow.vtk");
    const VtkshotImage *usual = render(mesh, "size=200x200");
    for (size_t i = 0; i < COUNT_OF(moves); i++)
        assert_int_equal(
            count_differences(usual, render(mesh, text_of("size=200x200 %s", moves[i])), 1), 0);
}

TEST(an_orbit_stays_in_frame_and_loops) {
    const VtkshotMesh *elbow = mesh_at("data/elbow.vtk");
    Extent all = {200, 150, 0, 0, 0};
    for (int frame = 0; frame < 48; frame++) {
        const Extent one = extent_of(
            render_frame(elbow, "size=200x150 no-legend supersample=1", frame, 48), 0xFFFFFF);
        all = (Extent){int_min(all.left, one.left), int_min(all.bottom, one.bottom),
                       int_max(all.right, one.right), int_max(all.top, one.top), 0};
    }
    assert_tight(all, 200, 150);
    /* A cube looks the same after each quarter turn, so the steps are equal and the scale constant.
     */
    const VtkshotMesh *cube = mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\n");
    for (int frame = 1; frame < 4; frame++)
        assert_int_equal(count_differences(render_frame(cube, "size=90x90", 0, 4),
                                           render_frame(cube, "size=90x90", frame, 4), 1),
                         0);
}

/* From one unit above a floor, the row k pixels below the horizon sees the distance 50 / k. */
TEST(near_and_far_planes_cut_triangles_lines_and_points) {
    const char *camera = MASK "eye=0,0,0 focus=0,0,-1 fov=90 near=2 far=10 ";
    const char *points =
        POLYDATA "POINTS 5 float\n-900 -1 300 900 -1 300 0 -1 -900 0 -1 300 0 -1 -5\n";
    for (int i = 0; i < 2; i++) {
        const char *words = text_of("%s line-width=2 point-size=2 visibility=%s", camera,
                                    i ? "painter" : "zbuffer");
        assert_extent(
            extent_of(render(mesh_of(text_of("%sPOLYGONS 1 4\n3 0 1 2\n", points)), words), 0), 0,
            25, 99, 44);
        const Extent line =
            extent_of(render(mesh_of(text_of("%sLINES 1 3\n2 3 2\n", points)), words), 0);
        assert_extent(line, 49, 24, 50, 45); /* and half its width more at each end */
        assert_extent(extent_of(render(mesh_of(points), words), 0), 49, 39, 50, 40);
    }
}

TEST(a_camera_inside_a_box_sees_only_its_walls) {
    const VtkshotMesh *cube = mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\n");
    assert_int_equal(count_color(render(cube, MASK "eye=.3,.6,.4 focus=1,0,.9 fov=150"), 0xFFFFFF),
                     10000);
    assert_int_equal(
        count_color(render(cube, MASK "eye=.3,.6,.4 focus=1,0,.9 fov=150 cull=back"), 0), 10000);
}

TEST(counter_clockwise_is_front) {
    assert_int_equal(square_seen(FROM_4 "cull=front").count, 0);
    assert_int_equal(square_seen(FROM_4 "cull=back eye=0,0,-5").count, 0);
    assert_int_equal(square_seen(FROM_4 "cull=back eye=0,0,5").count, 400);
    assert_int_equal(square_seen(FROM_4 "cull=front eye=0,0,-5").count, 400);
}

TEST(a_camera_that_cannot_work_says_why) {
    const VtkshotMesh *mesh = mesh_of(SQUARE);
    assert_holds(render_error(mesh, "eye=1,2,3 focus=1,2,3"), "the eye is on the focus");
    assert_holds(render_error(mesh, "eye=0,0,3 up=0,0,-2"), "up is along the view");
    assert_holds(render_error(mesh, "near=5 far=5"), "near (5) is not below far (5)");
    assert_holds(render_error(mesh, "near=0"), "--near must be above 0");
    assert_holds(render_error(mesh, "preset=1f far=3"), "not below far");
}

RUN_TESTS(CASE(perspective_follows_field_of_view_and_aspect), CASE(a_window_may_be_off_axis),
          CASE(orthographic_size_does_not_depend_on_depth),
          CASE(oblique_shifts_what_lies_behind_the_focus),
          CASE(the_model_is_scaled_then_turned_then_moved),
          CASE(normals_stay_right_under_the_model_transform),
          CASE(views_put_the_eye_on_the_named_side), CASE(the_default_camera_fits_tightly),
          CASE(flat_data_is_seen_face_on), CASE(size_and_distance_from_the_origin_do_not_show),
          CASE(an_orbit_stays_in_frame_and_loops),
          CASE(near_and_far_planes_cut_triangles_lines_and_points),
          CASE(a_camera_inside_a_box_sees_only_its_walls), CASE(counter_clockwise_is_front),
          CASE(a_camera_that_cannot_work_says_why))
