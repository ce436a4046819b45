/* The course's answers, on every instruction set and with 1, 2 and 3 threads. */
#include "camera/view.h"
#include "tests/reference.h"
#include "tests/support.h"

static const struct {
    const char *file, *options, *answer;
    int frame;
    size_t most_differences;
} answers[] = {
    {"1b_going_up.vtk", "preset=1b", "1b_going_up_answer.png", 0, 0},
    {"1b_going_down.vtk", "preset=1b", "1b_going_down_answer.png", 0, 0},
    {"proj1d_geometry.vtk", "preset=1d", "1d_answer.png", 0, 0},
    {"1e_rgb_geometry.vtk", "preset=1e", "1e_answer_000.png", 0, 0},
    {"1e_rgb_geometry.vtk", "preset=1e", "1e_answer_500.png", 500, 0},
    {"proj1f_geometry.vtk", "preset=1e", "1e_answer_000.png", 0, 19},
    {"proj1f_geometry.vtk", "preset=1e", "1e_answer_500.png", 500, 19},
    {"proj1f_geometry.vtk", "preset=1f", "1f_answer_000.png", 0, 0},
    {"proj1f_geometry.vtk", "diffuse=0 specular=0 preset=1f", "1f_ambient_answer.png", 0, 0},
};

static void check_answers(Simd simd) {
    skip_without_shared_data();
    if (!use_simd(simd))
        skip();
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const VtkshotMesh *mesh = mesh_at(text_of("shared/course/%s", answers[i].file));
        const VtkshotImage *answer = image_at(text_of("shared/course/%s", answers[i].answer));
        for (int threads = 1; threads <= 3; threads++) {
            const VtkshotImage *image =
                render_frame(mesh, text_of("%s threads=%d", answers[i].options, threads),
                             answers[i].frame, 1000);
            const size_t count = count_differences(answer, image, 0);
            REQUIRE(count <= answers[i].most_differences &&
                        count_differences(answer, image, 1) == 0,
                    "%s with %d threads: %zu pixels differ", answers[i].answer, threads, count);
        }
    }
}

TEST(answers_with_scalar_code) {
    check_answers(SIMD_SCALAR);
}

TEST(answers_with_sse4_or_neon) {
    check_answers(SIMD_128);
}

TEST(answers_with_avx2) {
    check_answers(SIMD_AVX2);
}

TEST(answers_with_avx512) {
    check_answers(SIMD_AVX512);
}

TEST(the_reference_rasterizer_gives_the_1d_answer) {
    skip_without_shared_data();
    const VtkshotMesh *mesh = mesh_at("shared/course/proj1d_geometry.vtk");
    const size_t count = vtkshot_mesh_triangle_count(mesh);
    Triangle *triangles = keep(calloc(count, sizeof *triangles));
    double *depths = keep(calloc(1000000, sizeof *depths));
    VtkshotImage *image = blank_image(1000, 1000, 3);
    assert_true(vtkshot_mesh_get_triangles(mesh, options_of("preset=1d"), triangles, NULL));
    for (size_t i = 0; i < 1000000; i++)
        depths[i] = -1;
    for (size_t i = 0; i < count; i++)
        reference_draw(&triangles[i], (const double[]){1, 1, 1}, image, depths);
    assert_int_equal(count_differences(image_at("shared/course/1d_answer.png"), image, 0), 0);
}

TEST(the_programs_give_the_answers) {
    skip_without_shared_data();
    must("set -e; c=shared/course; ln -s $c/proj1d_geometry.vtk $c/proj1f_geometry.vtk .\n"
         "for simd in scalar sse4 avx2 avx512; do VTKSHOT_SIMD=$simd proj1a; vtkshot diff "
         "$c/1a_answer.png proj1a.png; done\n"
         "proj1b $c/1b_going_up.vtk -o b.png; vtkshot diff $c/1b_going_up_answer.png b.png\n"
         "proj1b; vtkshot render $c/1b_going_right.vtk --preset 1b; vtkshot diff "
         "1b_going_right.png proj1b.png\n"
         "proj1d; vtkshot diff $c/1d_answer.png proj1d.png\n"
         "proj1e $c/1e_rgb_geometry.vtk; vtkshot diff $c/1e_answer_500.png proj1e_frame0500.png\n"
         "proj1f -o f.ppm; vtkshot diff $c/1f_answer_000.png f.ppm");
}

TEST(the_programs_fall_back_on_samples_and_say_so) {
    for (const char *letter = "cdef"; *letter; letter++) {
        const Outcome outcome = shell("proj1%c -o out/", *letter);
        assert_int_equal(outcome.status, 0);
        assert_holds(outcome.err, "bundled sample");
    }
    assert_string_equal(must("ls out | tr '\\n' ' '"),
                        "proj1c.png proj1d.png proj1e_frame0000.png proj1e_frame0250.png "
                        "proj1e_frame0500.png proj1e_frame0750.png proj1f.png ");
    assert_int_equal(image_at("out/proj1c.png")->width, 1786);
    assert_true(extent_of(image_at("out/proj1f.png"), 0).count > 100000);
    assert_refused("proj1d missing.vtk", "missing.vtk");
    assert_refused("proj1d --all", "--all");
}

TEST(stripes_follow_the_formula) {
    must("proj1a");
    const VtkshotImage *image = image_at("proj1a.png");
    assert_int_equal(hex_at(image, 0, 49), 0x000000);
    assert_int_equal(hex_at(image, 1023, 50), 0x000080);
    assert_int_equal(hex_at(image, 5, 50 * 15), 0x80FF00);
    assert_int_equal(hex_at(image, 5, 1349), 0xFFFFFF);
}

TEST(the_transform_has_the_published_values) {
    static const double expected[4][4] = {{1866.0254038, 0, 0, 0},
                                          {-353.5533906, 965.9258263, 0.7433687, -0.7071068},
                                          {-353.5533906, -1673.0326075, 0.7433687, -0.7071068},
                                          {28284.2712475, 28284.2712475, -49.2130831, 56.5685425}};
    const double half = tan(radians(15));
    Camera camera = {.window = {-half, half, -half, half}, .near = 5, .far = 200};
    camera_look(&camera, (Vec3){0, 40, 40}, (Vec3){0, 0, 0}, (Vec3){0, 1, 0});
    const Mat4 whole = camera_whole_transform(&camera, 1000, 1000);
    for (int i = 0; i < 16; i++)
        assert_near(whole.m[i / 4][i % 4], expected[i / 4][i % 4], 1e-6);
    double point[4];
    mat4_apply(&whole, (Vec3){-4.504080, -9.323600, 6.753840}, point);
    assert_near(point[0] / point[3], 356.048027, 1e-5);
    assert_near(point[1] / point[3], 136.659820, 1e-5);
    assert_near(point[2] / point[3], -0.875615, 1e-6);
}

TEST(the_orbit_eases_for_any_frame_count) {
    for (int frames = 1; frames < 10; frames++)
        for (int frame = 0; frame < frames; frame++)
            assert_near(orbit_course_turn(frame, frames), (double)frame / frames, 1e-15);
    for (int frames = 10; frames < 60; frames++)
        for (int frame = 1; frame < frames; frame++) {
            assert_true(orbit_course_turn(frame, frames) > orbit_course_turn(frame - 1, frames));
            assert_near(orbit_course_turn(frame, frames) +
                            orbit_course_turn(frames - frame, frames),
                        1, 1e-14);
        }
    assert_near(orbit_course_turn(100, 1000), 200 / (800 * PI + 400), 1e-15);
}

TEST(the_ramp_is_mapped_at_vertices_and_clamped) {
    const VtkshotMesh *mesh = mesh_of(
        POLYDATA "POINTS 3 float\n0 0 -.5 8 0 -.5 0 8 -.5\nPOLYGONS 1 4\n3 0 1 2\n"
                 "POINT_DATA 3\nSCALARS hardyglobal double\nLOOKUP_TABLE default\n0 2.75 9\n");
    const VtkshotImage *image = render(mesh, "preset=1d size=9x9");
    assert_int_equal(hex_at(image, 0, 0), 0x4747DB);
    assert_int_equal(hex_at(image, 8, 0), 0x00C080); /* (0, 191.5, 127.5), rounded up */
    assert_int_equal(hex_at(image, 0, 8), 0xE04C4C);
    assert_int_equal(hex_at(image, 0, 4), 0x944A94); /* half way between the colours */
}

TEST(color_nodal_is_flat_and_the_later_triangle_wins) {
    const VtkshotMesh *mesh = mesh_of(
        POLYDATA "POINTS 3 float\n0 0 -5 8 0 7 0 8 0\nPOLYGONS 2 8\n3 0 1 2 3 1 2 0\n"
                 "POINT_DATA 3\nFIELD f 1\ncolor_nodal 4 3 float\n1 2 3 0 10 20 30 0 5 5 5 0\n");
    assert_int_equal(count_color(render(mesh, "preset=1c size=9x9"), 0x0A141E), 45);
}

RUN_TESTS(CASE(answers_with_scalar_code), CASE(answers_with_sse4_or_neon), CASE(answers_with_avx2),
          CASE(answers_with_avx512), CASE(the_reference_rasterizer_gives_the_1d_answer),
          CASE(the_programs_give_the_answers), CASE(the_programs_fall_back_on_samples_and_say_so),
          CASE(stripes_follow_the_formula), CASE(the_transform_has_the_published_values),
          CASE(the_orbit_eases_for_any_frame_count),
          CASE(the_ramp_is_mapped_at_vertices_and_clamped),
          CASE(color_nodal_is_flat_and_the_later_triangle_wins))
