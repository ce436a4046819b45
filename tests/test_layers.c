/* Several things in one picture, spheres, and filters over blocks and series. */
#include "tests/boxes.h"

#define PLAIN                                                                                      \
    "size=40x40 supersample=1 light=none projection=orthographic view=+z window=-2,2,-2,2 "        \
    "focus=0,0,0 "

static const char *square_at(const char *path, double left, double left_z, double right_z) {
    write_text(
        path,
        text_of(POLYDATA
                "POINTS 4 double\n%g -1 %g %g -1 %g %g 1 %g %g 1 %g\nPOLYGONS 1 5\n4 0 1 2 3\n",
                left, left_z, left + 2, right_z, left + 2, right_z, left, left_z));
    return path;
}

TEST(options_belong_to_the_layer_that_they_follow) {
    const VtkshotImage *image =
        render(mesh_of(SQUARE),
               "color=#ff0000 clip=x layer color=#0000ff clip=-x=0.5 background=#00ff00 " PLAIN);
    assert_int_equal(count_color(image, 0xFF0000), 200);
    assert_int_equal(count_color(image, 0x0000FF), 100);
    assert_int_equal(count_color(image, 0x00FF00), 1300);
}

TEST(the_later_of_coinciding_layers_shows_whole) {
    static const char *const ways[] = {"zbuffer", "painter", "bsp", "none"};
    const VtkshotMesh *knot = mesh_at("data/knot.vtk"), *square = mesh_of(SQUARE);
    assert_int_equal(
        count_color(
            render(knot, "size=100x100 supersample=1 light=none color=#ff0000 layer color=#0000ff"),
            0xFF0000),
        0);
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        assert_int_equal(
            count_color(
                render(square,
                       text_of(PLAIN "visibility=%s color=#ff0000 layer color=#0000ff", ways[i])),
                0x0000FF),
            400);
}

TEST(layers_share_one_depth_buffer_and_one_order_of_transparency) {
    const VtkshotMesh *flat = mesh_of(SQUARE);
    square_at("tilted.vtk", -1, -1, 1);
    for (int bsp = 0; bsp < 2; bsp++) {
        const char *words = text_of(PLAIN "visibility=%s color=#ff0000 ", bsp ? "bsp" : "zbuffer");
        const VtkshotImage *solid = render(flat, text_of("%s add=tilted.vtk color=#0000ff", words));
        assert_int_equal(hex_at(solid, 14, 20), 0xFF0000);
        assert_int_equal(hex_at(solid, 25, 20), 0x0000FF);
        const VtkshotImage *glass = render(
            flat,
            text_of("%s opacity=0.5 add=tilted.vtk color=#0000ff opacity=0.5 background=black",
                    words));
        assert_int_equal(hex_at(glass, 14, 20), 0x800040);
        assert_int_equal(hex_at(glass, 25, 20), 0x400080);
    }
    write_text("flat.vtk", SQUARE);
    const char *trace = must("vtkshot trace flat.vtk --view +z --size 40x40 --supersample 1 "
                             "--pixel 28,20 --add tilted.vtk --color '#0000ff' --light none");
    assert_holds(trace, "is (0, 0, 255)");
    assert_holds(trace, "fragments: 2");
}

TEST(the_camera_fits_all_layers) {
    const VtkshotImage *image = render(mesh_of(SQUARE), text_of("size=100x100 supersample=1 add=%s",
                                                                square_at("far.vtk", 7, 0, 0)));
    const Extent extent = extent_of(image, 0xFFFFFF);
    assert_true(extent.left == 4 && extent.right == 95 && hex_at(image, 50, 50) == 0xFFFFFF);
}

/* The runs of colour down the middle of the bars. */
static int count_legends(const VtkshotImage *image) {
    int count = 0;
    for (int row = 1, run = 0; row < image->height; row++) {
        run = hex_at(image, 350, row) == 0xFFFFFF ? 0 : run + 1;
        count += run == 40;
    }
    return count;
}

TEST(each_distinct_colouring_gets_one_legend) {
    const VtkshotMesh *box = mesh_of(box_text(BOX_IMAGE, 4));
    const char *words = "size=400x400 array=x slice=x=-0.5 layer slice=x=0.25 ";
    assert_int_equal(count_legends(render(box, text_of("%s array=x", words))), 1);
    assert_int_equal(count_legends(render(box, text_of("%s array=r", words))), 2);
    assert_int_equal(count_legends(render(
                         box, text_of("%s array=x colormap=turbo layer outline slice=y", words))),
                     3);
    const Range shared = drawn_of(box, text_of("%s array=x", words)).range;
    assert_true(shared.low == -0.5 && shared.high == 0.25);
}

#define PAIR                                                                                       \
    POLYDATA "POINTS 2 double\n-0.5 0 0 0.9 0 0\nPOINT_DATA 2\nSCALARS r double\nLOOKUP_TABLE "    \
             "default\n1 0.5\n"

TEST(spheres_have_their_radius_and_true_depth) {
    const VtkshotMesh *pair = mesh_of(PAIR);
    const VtkshotImage *image = render(
        pair, PLAIN "size=400x400 point-radius=r colormap=grey background=#00ff00 no-legend");
    /* The two meet where x = 0.2 + 0.75 / 2.8, whichever centre is nearer. */
    assert_int_equal(hex_at(image, 246, 200), 0xFFFFFF);
    assert_int_equal(hex_at(image, 247, 200), 0x000000);
    assert_extent(extent_of(image, 0x00FF00), 50, 100, 339, 299);
    /* From 2 away, a unit sphere spans 30 degrees each way. */
    const VtkshotImage *near = render(pair, "size=200x200 supersample=1 point-radius=r clip=x "
                                            "color=red eye=-0.5,0,2 focus=-0.5,0,0 fov=90");
    assert_near((double)extent_of(near, 0xFFFFFF).count, PI * 10000 / 3, 30);
    const Extent fitted =
        extent_of(render(pair, "size=100x100 point-radius=2 color=red"), 0xFFFFFF);
    assert_true(fitted.left >= 3 && fitted.left <= 5 && fitted.right >= 94 && fitted.right <= 96);
    assert_int_equal(drawn_of(mesh_of(SQUARE), "point-radius=0.1").counts[POINTS], 4);
}

static void write_slab(const char *path, double left, double top) {
    write_text(
        path,
        text_of(
            DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\nORIGIN %g 0 0\nPOINT_DATA 8\nSCALARS T "
                                         "double\nLOOKUP_TABLE default\n0 0 0 0 %g %g %g %g\n"
                                         "VECTORS U double\n%s\n",
            left, top, top, top, top, replaced("v v v v v v v v", "v", text_of("%g 0 0", top))));
}

TEST(filters_run_through_all_blocks) {
    write_slab("a.vtk", 0, 1);
    write_slab("b.vtk", 1, 1);
    const char *info = "vtkshot info a.vtk b.vtk --join --json";
    assert_near(
        json_number(must("%s --slice z --isolines T=9 --arrows U --quiet", info), "surface_area"),
        2.5, 0.5);
    assert_near(json_number(must("%s --contour 0.5", info), "surface_area"), 2, 1e-12);
    assert_near(json_number(must("%s --clip x=1.5 --weld", info), "surface_area"), 8, 1e-12);
    assert_near(json_number(must("%s --streamlines U --seeds 0.5,0.5,0.5 --clip x=1.5", info),
                            "line_length"),
                1.5, 1e-2);
    assert_near(json_number(must("%s --threshold T=0,1 --outline", info), "line_length"), 16,
                1e-12);
}

TEST(a_series_fixes_its_filters_once) {
    write_slab("s0.vtk", 0, 1);
    write_slab("s1.vtk", 3, 4);
    const char *words = "--size 80x80 --slice x=10% --contour T=50% --layer --warp U=auto --clip "
                        "-z --arrows U --array U";
    const char *options = must("vtkshot scan s?.vtk %s | tee view.txt", words),
               *second = strstr(options, "--layer\n");
    assert_true(second != NULL && strstr(options, "--slice x=0.4\n") < second &&
                strstr(options, "--eye") < second);
    assert_holds(options, "--contour T=2\n");
    assert_holds(second, "--clip -z=0.5\n");
    assert_holds(second, "--warp U=0.0433");
    assert_holds(second, "--arrow-scale ");
    const Outcome direct = shell("vtkshot render s?.vtk %s -o a/%%d.png", words);
    assert_int_equal(direct.status, 0);
    assert_holds(direct.err, "s0.vtk: --contour T=2 gives nothing: 'T' runs from 0 to 1");
    must("vtkshot render s?.vtk --options view.txt -o b/%%d.png && vtkshot diff a b && test -f "
         "a/1.png");
}

TEST(an_added_file_keeps_step_and_is_never_overwritten) {
    square_at("s0.vtk", -1, 0, 0);
    square_at("s1.vtk", -1, 0, 0);
    square_at("far.vtk", 7, 0, 0);
    write_text(
        "other.series",
        "{\"files\": [{\"name\": \"s0.vtk\", \"time\": 0}, {\"name\": \"far.vtk\", \"time\": 1}]}");
    must("vtkshot render s?.vtk --add other.series --size 50x50 -o %%d.png");
    assert_true(extent_of(image_at("0.png"), 0xFFFFFF).right < 15 &&
                extent_of(image_at("1.png"), 0xFFFFFF).right > 45);
    assert_refused("vtkshot render s0.vtk --add far.vtk -o far.vtk", "will not be overwritten");
    assert_refused("vtkshot render s0.vtk --add other.series -o far.vtk",
                   "will not be overwritten");
    assert_refused("vtkshot render s?.vtk --add none.vtk -o out/", "none.vtk");
    assert_refused("vtkshot render s0.vtk --add far.vtk --array T",
                   "far.vtk: there is no numeric array");
}

RUN_TESTS(CASE(options_belong_to_the_layer_that_they_follow),
          CASE(the_later_of_coinciding_layers_shows_whole),
          CASE(layers_share_one_depth_buffer_and_one_order_of_transparency),
          CASE(the_camera_fits_all_layers), CASE(each_distinct_colouring_gets_one_legend),
          CASE(spheres_have_their_radius_and_true_depth), CASE(filters_run_through_all_blocks),
          CASE(a_series_fixes_its_filters_once),
          CASE(an_added_file_keeps_step_and_is_never_overwritten))
