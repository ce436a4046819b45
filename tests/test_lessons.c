/* What a student uses: the stages of the public API, the working in a trace, and the diagnosis of
 * mistakes. */
#include "compare/diagnosis.h"
#include "tests/reference.h"
#include "tests/support.h"

enum { SIDE = 200 };

static double *new_depths(int pixels) {
    double *depths = keep(calloc((size_t)pixels, sizeof *depths));
    for (int i = 0; i < pixels; i++)
        depths[i] = -1;
    return depths;
}

TEST(one_triangle_at_a_time_gives_the_reference_pixels_and_depths) {
    for (int round = 0; round < 2 * SIMD_COUNT; round++) {
        VtkshotImage *ours = blank_image(150, 90, 3), *theirs = blank_image(150, 90, 3);
        double *depths[2] = {round % 2 ? new_depths(150 * 90) : NULL,
                             round % 2 ? new_depths(150 * 90) : NULL};
        use_simd((Simd)(round / 2));
        for (int i = 0; i < 150; i++) {
            Triangle t;
            double shading[3];
            for (int k = 0; k < 3; k++) {
                t.X[k] = k > 0 && i > 20 ? t.X[0] + random_below(13) - 6 : random_between(-40, 190);
                t.Y[k] = k > 0 && i > 20 ? t.Y[0] + random_below(13) - 6 : random_between(-40, 130);
                t.Z[k] = random_between(-1.1, 0);
                shading[k] = random_between(0, 1.5);
                vec3_put(t.colors[k], 0, (Vec3){random_unit(), random_unit(), random_unit()});
            }
            assert_true(vtkshot_draw_triangle(ours, depths[0], &t, shading, NULL));
            reference_draw(&t, shading, theirs, depths[1]);
        }
        assert_int_equal(count_differences(ours, theirs, 0), 0);
        for (int i = 0; depths[0] != NULL && i < 150 * 90; i++)
            assert_near(depths[0][i], depths[1][i], 1e-12);
    }
    assert_false(vtkshot_draw_triangle(NULL, NULL, NULL, NULL, NULL));
}

TEST(the_programs_draw_what_the_presets_do) {
    write_text("mixed.vtk", POLYDATA
               "POINTS 3 float\n0 0 0 500 90 0 9 300 0\nLINES 1 3\n2 0 1\nPOLYGONS 1 4\n3 0 1 2\n");
    must("set -e; for f in data/mosaic_device.vtk mixed.vtk; do proj1c $f; vtkshot render $f "
         "--preset 1c -o c.png; vtkshot diff c.png proj1c.png; done\n"
         "for f in data/blobs_device.vtk data/mosaic_device.vtk; do proj1d $f; vtkshot render $f "
         "--preset 1d -o d.png; vtkshot diff d.png proj1d.png; done\n"
         "for f in data/knot.vtk data/elbow.vtk mixed.vtk; do proj1e $f; vtkshot orbit $f --preset "
         "1e --select 750 -o e.png; vtkshot diff e.png proj1e_frame0750.png\n"
         "proj1f $f; vtkshot orbit $f --preset 1f --select 0 -o f.png; vtkshot diff f.png "
         "proj1f.png; done");
}

TEST(values_come_corner_by_corner) {
    const VtkshotMesh *mesh =
        mesh_of(SQUARE "POINT_DATA 4\nSCALARS p float\nLOOKUP_TABLE default\n1 2 3 4\nCELL_DATA "
                       "1\nVECTORS v float\n3 4 0\n");
    double values[2][3];
    VtkshotError error;
    assert_true(vtkshot_mesh_get_values(mesh, "p", values, NULL) && values[0][1] == 2 &&
                values[1][2] == 4);
    assert_true(vtkshot_mesh_get_values(mesh, "v", values, NULL) && values[1][0] == 5);
    assert_false(vtkshot_mesh_get_values(mesh, "q", values, &error));
    assert_holds(error.message, "point:p, cell:v");
}

/* From (0, 40, 40), the origin is 40 root 2 away along w = (0, 1, 1) / root 2. */
TEST(a_trace_shows_the_transforms_and_the_lighting) {
    write_text("t.vtk", POLYDATA "POINTS 3 float\n0 0 0 4 0 0 0 4 0\nPOLYGONS 1 4\n3 0 1 "
                                 "2\nPOINT_DATA 3\nNORMALS n double\n0 0 1 0 0 1 0 0 1\n");
    const char *json = must("vtkshot trace t.vtk --preset 1f --pixel 500,500 --json");
    assert_holds(json, "\"world\": [[0, 0, 0], [4, 0, 0], [0, 4, 0]]");
    assert_holds(json,
                 "\"device\": [[500, 0, 0, 0], [0, 500, 0, 0], [0, 0, 1, 0], [500, 500, 0, 1]]");
    assert_near(json_number(json, "ambient"), 0.3, 0);
    assert_near(json_number(json, "diffuse"), 0.7 * sqrt(0.5), 1e-15);
    assert_near(json_number(json, "specular"), 0, 1e-15);
    assert_near(json_number(json, "shading"), 0.3 + 0.7 * sqrt(0.5), 1e-12);
    const char *text = must("vtkshot trace t.vtk --preset 1f --pixel 500,500 --light 0,-1,1");
    assert_holds(text, "camera  (0, 0, -56.5685425, 1)");
    assert_holds(text, "R       (0, 0.707106781, 0.707106781)");
    assert_holds(text, "ambient 0.3 + diffuse 0.494974747 + specular 2.8 = 3.59497475");
    assert_holds(text, "1866.0254");
}

typedef enum {
    RIGHT,
    UPSIDE_DOWN,
    MIRRORED,
    XY_SWAPPED,
    MOVED,
    BGR,
    ROUNDED_DOWN,
    NOT_CLEARED,
    NO_AMBIENT,
    AT_CENTRES,
    NO_DEPTH,
    WRONG_SCALE,
    WRONG_COLORS,
    HALF_MISSING
} Mistake;

/* The reference rasterizer on a sample, with a mistake put in. With `flat`, each triangle has one
 * colour. */
static VtkshotImage *draw_with(Mistake mistake, bool flat) {
    const VtkshotMesh *mesh = mesh_at("data/crossing.vtk");
    const size_t count = vtkshot_mesh_triangle_count(mesh);
    Triangle *triangles = keep(calloc(count, sizeof *triangles));
    VtkshotImage *image = blank_image(SIDE, SIDE, 3);
    double *depths = new_depths(SIDE * SIDE);
    assert_true(vtkshot_mesh_get_triangles(
        mesh, options_of("scale=9 rotate=20,35,10 translate=95.3,104.1,0"), triangles, NULL));
    for (int i = 0; mistake == NOT_CLEARED && i < SIDE * SIDE; i++)
        memset(vtkshot_image_at(image, i % SIDE, i / SIDE), 205, 3);
    for (size_t i = 0; i < count; i += mistake == HALF_MISSING ? 2 : 1) {
        Triangle t = triangles[i];
        double shading[3];
        for (int k = 0; k < 3; k++) {
            const double x = t.X[k], y = t.Y[k], offset = mistake == AT_CENTRES ? -0.5 : 0;
            const Vec3 color = vec3_at(t.colors[k], 0);
            t.X[k] = (mistake == MIRRORED ? SIDE - 1 - x : x) * (mistake == WRONG_SCALE ? 1.1 : 1) +
                     offset + 3 * (mistake == MOVED);
            t.Y[k] = (mistake == UPSIDE_DOWN ? SIDE - 1 - y : y) + offset - 2 * (mistake == MOVED);
            if (mistake == XY_SWAPPED)
                t.X[k] = y, t.Y[k] = x;
            t.Z[k] = t.Z[k] / 200 - 0.5;
            shading[k] = (flat ? 0.9 : 0.4 + x / 400) - (mistake == NO_AMBIENT ? 0.3 : 0);
            vec3_put(t.colors[k], 0, mistake == BGR ? (Vec3){color.z, color.y, color.x} : color);
            t.colors[k][1] *= mistake == WRONG_COLORS ? 0.5 : 1;
            for (int channel = 0; mistake == ROUNDED_DOWN && channel < 3; channel++)
                t.colors[k][channel] -= 0.7 / 255;
        }
        reference_draw(&t, shading, image, mistake == NO_DEPTH ? NULL : depths);
    }
    return image;
}

static const char *findings_of(const VtkshotImage *a, const VtkshotImage *b) {
    const Diagnosis diagnosis = image_diagnose(a, b);
    const char *names = "";
    for (int i = 0; i < diagnosis.count; i++)
        names = text_of("%s%s%s", names, i > 0 ? " " : "", finding_name(diagnosis.findings[i]));
    return names;
}

TEST(real_mistakes_are_named_and_others_are_not_guessed_at) {
    static const char *const expected[] = {[UPSIDE_DOWN] = "flipped_vertically",
                                           [MIRRORED] = "flipped_horizontally",
                                           [XY_SWAPPED] = "transposed",
                                           [MOVED] = "shifted",
                                           [BGR] = "channels_swapped",
                                           [ROUNDED_DOWN] = "rounding",
                                           [NOT_CLEARED] = "background",
                                           [NO_AMBIENT] = "brightness",
                                           [AT_CENTRES] = "edges",
                                           [NO_DEPTH] = "",
                                           [WRONG_SCALE] = "",
                                           [WRONG_COLORS] = "",
                                           [HALF_MISSING] = ""};
    for (int flat = 0; flat < 2; flat++) {
        const VtkshotImage *right = draw_with(RIGHT, flat);
        for (Mistake mistake = UPSIDE_DOWN; mistake <= HALF_MISSING; mistake++) {
            const char *found = findings_of(right, draw_with(mistake, flat));
            REQUIRE(strcspn(found, " ") == strlen(expected[mistake]) &&
                        strstr(found, expected[mistake]) == found,
                    "mistake %d, flat %d: '%s'", mistake, flat, found);
        }
        VtkshotImage *speckled = draw_with(RIGHT, flat);
        for (int i = 0; i < 60; i++)
            vtkshot_image_at(speckled, random_below(SIDE), random_below(SIDE))[i % 3] ^= 128;
        assert_string_equal(findings_of(right, speckled), "");
        assert_string_equal(findings_of(right, blank_image(SIDE, SIDE, 3)), "");
    }
    assert_string_equal(findings_of(draw_with(ROUNDED_DOWN, false), draw_with(UPSIDE_DOWN, false)),
                        "flipped_vertically rounding");
}

TEST(diff_gives_its_diagnosis_in_words_json_and_the_report) {
    assert_true(vtkshot_image_write(draw_with(RIGHT, false), "a.png", NULL, NULL) &&
                vtkshot_image_write(draw_with(MOVED, false), "b.png", NULL, NULL));
    assert_holds(shell("vtkshot diff a.png b.png --json").out,
                 "\"diagnosis\": [\"shifted\"], \"shift\": [3, -2]");
    assert_holds(shell("vtkshot diff a.png b.png").out, "shifted 3 right and 2 down; likely cause");
    assert_holds(shell("vtkshot diff a.png b.png --report -").out, "shifted 3 right and 2 down");
    assert_holds(must("vtkshot diff a.png a.png --json"), "\"diagnosis\": []");
    write_text("wide.ppm", "P3 3 2 255 9 0 0 99 0 0 200 0 0 0 9 0 0 99 0 0 200 0\n");
    write_text("tall.ppm", "P3 2 3 255 9 0 0 0 9 0 99 0 0 0 99 0 200 0 0 0 200 0\n");
    assert_holds(shell("vtkshot diff wide.ppm tall.ppm --json").out, "[\"transposed\"]");
}

RUN_TESTS(CASE(one_triangle_at_a_time_gives_the_reference_pixels_and_depths),
          CASE(the_programs_draw_what_the_presets_do), CASE(values_come_corner_by_corner),
          CASE(a_trace_shows_the_transforms_and_the_lighting),
          CASE(real_mistakes_are_named_and_others_are_not_guessed_at),
          CASE(diff_gives_its_diagnosis_in_words_json_and_the_report))
