/* Volumes, against the law of absorption on paper and against a plain ray marcher. */
#include "tests/boxes.h"

static const int kinds[] = {BOX_IMAGE,       BOX_RECTILINEAR, CELL_TETRA,
                            CELL_HEXAHEDRON, CELL_POLYHEDRON, CELL_TETRA_10};

/* From +x, with the box's side of 2 along each ray. */
#define ALONG_X                                                                                    \
    "size=41x41 projection=orthographic eye=9,0,0 focus=0,0,0 up=0,0,1 no-legend colormap=grey "   \
    "range=-1,1 volume opacity-distance=1 "

static double middle_level(const VtkshotMesh *mesh, const char *words) {
    return color_channel(pixel_at(render(mesh, text_of(ALONG_X "%s", words)), 20, 20), 1);
}

static void check_everywhere(const char *words, double expected) {
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        for (int side = 2; side <= 10; side += 8) {
            const double level = middle_level(mesh_of(box_text(kinds[k], side)), words);
            REQUIRE(fabs(level - expected) <= 1.5, "%s on kind %d of side %d: %g, not %g", words,
                    kinds[k], side, level, expected);
        }
    }
}

TEST(an_even_fog_follows_the_law) {
    check_everywhere("array=x color=black opacity-map=0:0.4", 255 * 0.6 * 0.6);
    check_everywhere("array=c color=black opacity-map=0:0.4 opacity-distance=0.5",
                     255 * pow(0.6, 4));
    check_everywhere("array=x color=black opacity-map=0:0.4 scale=2,1,1", 255 * pow(0.6, 4));
}

/* With an absorption s and a colour of 1 - d / 2 at depth d, the glow is (1 - T) - (1 - T - 2 s T)
 * / (2 s). */
TEST(a_ramp_glows_most_where_it_is_near) {
    const double s = -log(0.5), through = 0.25;
    check_everywhere("array=x background=black opacity-map=0:0.5",
                     255 * (1 - through - (1 - through - 2 * s * through) / (2 * s)));
    /* Two cells, of colours 3/4 and 1/4, each of which lets half through. */
    for (size_t k = 0; k < COUNT_OF(kinds); k++)
        assert_near(middle_level(mesh_of(box_text(kinds[k], 2)),
                                 "array=c background=black opacity-map=0:0.5"),
                    255 * (0.5 * 0.75 + 0.25 * 0.25), 1.5);
}

TEST(filters_act_on_the_fog) {
    check_everywhere("array=x color=black opacity-map=0:0.4 clip=x=0.5", 255 * pow(0.6, 1.5));
    check_everywhere("array=c color=black opacity-map=0:0.4 threshold=c=0,", 255 * 0.6);
    check_everywhere("array=x color=black opacity-map=0:0.4 keep=x<0.3", 255 * pow(0.6, 1.3));
    check_everywhere("array=x color=black opacity-map=0:0.4 mirror=x=-1", 255 * pow(0.6, 4));
}

TEST(bodies_and_other_volumes_lie_at_their_depth) {
    const char *fog = "color=black opacity-map=0:0.4 light=none";
    for (int of_cells = 0; of_cells < 2; of_cells++) {
        const char *body =
            text_of("array=%c %s shape=box:-0.5,0.25,-0.5,0.5,-0.5,0.5", of_cells ? 'c' : 'x', fog);
        check_everywhere(text_of("%s color=white", body), 255 * pow(0.6, 0.75));
        /* A black glass with two walls that each let half through. */
        check_everywhere(text_of("%s color=black opacity=0.5", body), 255 * 0.36 * 0.25);
    }
    check_everywhere(text_of("array=x %s layer volume array=c color=black opacity-map=0:0.5 "
                             "opacity-distance=1 clip=x=0",
                             fog),
                     255 * 0.36 * 0.5);
}

TEST(the_eye_may_be_inside_and_the_background_clear) {
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const VtkshotImage *image = render(
            mesh_of(box_text(kinds[k], 3)),
            "size=41x41 no-legend eye=0.5,0.1,0.1 focus=0,0.1,0.1 near=0.001 "
            "background=transparent volume array=x color=red opacity-map=0:0.4 opacity-distance=1");
        assert_near(color_channel(pixel_at(image, 20, 20), 3), 255 * (1 - pow(0.6, 1.5)), 1.5);
        assert_int_equal(hex_at(image, 20, 20), 0xFF0000);
    }
}

TEST(the_largest_value_shows_with_its_own_opacity) {
    check_everywhere(
        "calc=v=-x array=v volume-mode=max background=black opacity-map=0:0.5 clip=-x=-0.6",
        255 * 0.8 * 0.5);
}

/* A peak of width w and height A, across a gradient of 1, absorbs w (1 + (1 - A) ln(1 - A) / A). */
TEST(a_narrow_peak_is_a_smooth_shell) {
    const double expected = 255 * exp(-0.004 / 0.002 * (1 + 0.2 * log(0.2) / 0.8));
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const VtkshotImage *image =
            render(mesh_of(box_text(kinds[k], 5)),
                   ALONG_X "calc=v=x+0.3*y array=v color=black opacity-map=0.098:0,0.1:0.8,0.102:0 "
                           "opacity-distance=0.002");
        for (int column = 13; column < 28; column++)
            assert_near(color_channel(pixel_at(image, column, 17), 0), expected, 3);
    }
}

typedef struct {
    Vec3 eye, slope;
    double opacities[3]; /* at the values -1, 0 and 1 */
} FogScene;

/* Small steps from the eye, through a field that is linear, on a grey scale and a white background.
 */
static double march_plainly(const FogScene *scene, double right, double up) {
    const Vec3 back = vec3_unit(scene->eye), across = vec3_unit(vec3_cross((Vec3){0, 0, 1}, back));
    const Vec3 ray = vec3_unit(
        vec3_sub(vec3_step(vec3_scale(across, right), vec3_cross(back, across), up), back));
    double level = 0, light = 1;
    for (int i = 0; i < 8000; i++) {
        const Vec3 at = vec3_step(scene->eye, ray, (i + 0.5) * 0.001);
        const double value = real_clamp(vec3_dot(at, scene->slope), -1, 1);
        if (fabs(at.x) > 1 || fabs(at.y) > 1 || fabs(at.z) > 1)
            continue;
        const double through = pow(
            1 - real_lerp(scene->opacities[1], scene->opacities[value < 0 ? 0 : 2], fabs(value)),
            0.001);
        level += light * (1 - through) * (value + 1) / 2;
        light *= through;
    }
    return 255 * (level + light);
}

TEST(random_scenes_agree_with_a_plain_marcher) {
    EACH_BOX(kind) {
        const FogScene scene = {
            {random_between(-4, 4), random_between(0.5, 4), random_between(-3, 3)},
            {random_between(-1, 1), random_between(-1, 1), random_between(-1, 1)},
            {0.9 * random_unit(), 0.9 * random_unit(), 0.9 * random_unit()}};
        const char *words =
            text_of("size=40x40 no-legend fov=60 eye=%f,%f,%f focus=0,0,0 up=0,0,1 near=0.001 "
                    "calc=v=%f*x+%f*y+%f*z array=v colormap=grey range=-1,1 volume "
                    "opacity-distance=1 opacity-map=-1:%f,0:%f,1:%f",
                    scene.eye.x, scene.eye.y, scene.eye.z, scene.slope.x, scene.slope.y,
                    scene.slope.z, scene.opacities[0], scene.opacities[1], scene.opacities[2]);
        const VtkshotImage *image = render(mesh_of(box_text(kind, 2 + random_below(3))), words);
        for (int i = 0; i < 12; i++) {
            const int column = 8 + random_below(24), row = 8 + random_below(24);
            const double expected = march_plainly(&scene, (column - 19.5) / 20 * tan(PI / 6),
                                                  (row - 19.5) / 20 * tan(PI / 6));
            REQUIRE(fabs(color_channel(pixel_at(image, column, row), 0) - expected) <= 2,
                    "kind %d, pixel %d,%d of %s: %d, not %g", kind, column, row, words,
                    color_channel(pixel_at(image, column, row), 0), expected);
        }
    }
}

TEST(the_pixels_are_the_same_everywhere) {
    static const char *const modes[] = {"blend", "lit", "max"};
    const Simd best = cpu_simd();
    for (size_t i = 0; i < 2 * COUNT_OF(modes); i++) {
        const VtkshotMesh *mesh = mesh_of(box_text(i % 2 ? BOX_IMAGE : CELL_WEDGE, 14));
        const char *words = text_of("size=110x90 supersample=%zu volume array=r clip=1,2,3 "
                                    "volume-mode=%s shape=sphere:0,0,0,0.6 opacity=0.6",
                                    1 + i % 3, modes[i / 2]);
        const VtkshotImage *expected = render(mesh, text_of("%s threads=3", words));
        for (Simd simd = 0; simd <= best; simd++)
            if (use_simd(simd))
                assert_int_equal(
                    count_differences(expected, render(mesh, text_of("%s threads=1", words)), 0),
                    0);
    }
}

TEST(the_commonest_value_is_clear_and_scan_fixes_that) {
    write_text("a.vtk", box_text(BOX_IMAGE, 12));
    const VtkshotImage *image =
        render(mesh_at("a.vtk"), ALONG_X "calc=v=max(0.5-r,0) array=v range=data colormap=viridis");
    assert_int_equal(hex_at(image, 8, 8), 0xFFFFFF);
    assert_int_not_equal(hex_at(image, 20, 20), 0xFFFFFF);
    assert_holds(must("vtkshot scan a.vtk a.vtk --volume --size 90x90 >o.txt; cat o.txt"),
                 "--opacity-map");
    must("vtkshot render a.vtk --options o.txt -o 1.png; vtkshot render a.vtk --volume --size "
         "90x90 -o 2.png; vtkshot diff 1.png 2.png --tolerance 1");
}

TEST(trace_and_errors_say_what_happens) {
    write_text("a.vtk", box_text(CELL_TETRA, 2));
    const char *trace =
        must("vtkshot trace a.vtk --json --pixel 20,20 --size 41x41 --eye 9,0,0 --focus 0,0,0 "
             "--volume --color red --opacity-map 0:0.5 --opacity-distance 1");
    assert_near(json_number(trace, "lets_through"), 0.25, 0.002);
    assert_holds(render_error(mesh_of(SQUARE), "volume"), "--volume needs 3D cells");
    assert_holds(render_error(mesh_at("a.vtk"), "volume opacity-map=90%:0,0.1:1"), "out of order");
    assert_holds(render_error(mesh_at("a.vtk"), "volume-mode=max"), "need --volume");
    assert_holds(render_error(mesh_at("a.vtk"), "volume visibility=painter"),
                 "--visibility zbuffer");
}

RUN_TESTS(CASE(an_even_fog_follows_the_law), CASE(a_ramp_glows_most_where_it_is_near),
          CASE(filters_act_on_the_fog), CASE(bodies_and_other_volumes_lie_at_their_depth),
          CASE(the_eye_may_be_inside_and_the_background_clear),
          CASE(the_largest_value_shows_with_its_own_opacity), CASE(a_narrow_peak_is_a_smooth_shell),
          CASE(random_scenes_agree_with_a_plain_marcher), CASE(the_pixels_are_the_same_everywhere),
          CASE(the_commonest_value_is_clear_and_scan_fixes_that),
          CASE(trace_and_errors_say_what_happens))
