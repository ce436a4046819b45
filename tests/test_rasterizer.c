/* Seeded properties of scan conversion, on every instruction set. */
#include "tests/reference.h"
#include "tests/support.h"

enum { WIDTH = 150, HEIGHT = 131, MOST_TRIANGLES = 600, ROUNDS = 12 };

static Triangle triangles[MOST_TRIANGLES];

typedef void Placer(Triangle *triangle, const Triangle *before);

static void place_small(Triangle *triangle, const Triangle *before) {
    (void)before;
    const double x = random_between(-5, WIDTH + 5), y = random_between(-5, HEIGHT + 5),
                 size = pow(40, random_unit());
    for (int i = 0; i < 3; i++) {
        triangle->X[i] = x + size * random_between(-1, 1);
        triangle->Y[i] = y + size * random_between(-1, 1);
    }
}

static void place_off_screen(Triangle *triangle, const Triangle *before) {
    (void)before;
    const double reach = pow(1e6, random_unit());
    for (int i = 0; i < 3; i++) {
        triangle->X[i] = random_between(-reach, WIDTH + reach);
        triangle->Y[i] = random_between(-reach, HEIGHT + reach);
    }
}

static void place_sliver(Triangle *triangle, const Triangle *before) {
    place_small(triangle, before);
    const double t = random_between(-3, 4), width = pow(1e-9, random_unit());
    triangle->X[2] = real_lerp(triangle->X[0], triangle->X[1], t) + width;
    triangle->Y[2] = real_lerp(triangle->Y[0], triangle->Y[1], t) - width;
}

static double near_corner(double value) {
    static const double offsets[] = {0,       0,      0,       1e-5, -1e-5, 0.9e-5,
                                     -0.9e-5, 1.1e-5, -1.1e-5, 1e-7, -1e-12};
    return round(value / 3) * 3 + offsets[random_below(COUNT_OF(offsets))];
}

static void place_near_corners(Triangle *triangle, const Triangle *before) {
    place_small(triangle, before);
    for (int i = 0; i < 3; i++) {
        triangle->X[i] = near_corner(triangle->X[i]);
        triangle->Y[i] = near_corner(triangle->Y[i]);
    }
}

/* On whole pixels and with few depths, so that there are many exact ties. */
static void place_on_shared_edge(Triangle *triangle, const Triangle *before) {
    for (int i = 0; i < 3; i++) {
        const bool shared = i < 2 && before != NULL;
        triangle->X[i] = shared ? before->X[i + 1] : random_below(WIDTH);
        triangle->Y[i] = shared ? before->Y[i + 1] : random_below(HEIGHT);
        triangle->Z[i] = shared ? before->Z[i + 1] : -0.25 * random_below(2);
    }
}

static void make_triangles(Placer *place, size_t count) {
    for (size_t n = 0; n < count; n++) {
        const double depth = random_between(-1.05, 0.1);
        for (int i = 0; i < 3; i++) {
            triangles[n].Z[i] = depth + random_between(-0.05, 0.05);
            vec3_put(triangles[n].colors[i], 0,
                     (Vec3){random_unit(), random_unit(), random_between(-0.2, 1.2)});
            vec3_put(triangles[n].normals[i], 0,
                     (Vec3){random_unit(), 0, random_between(-0.5, 1.5)});
        }
        place(&triangles[n], n > 0 ? &triangles[n - 1] : NULL);
    }
}

static const VtkshotImage *draw_reference(size_t count, bool with_depth, bool lit) {
    static double depths[WIDTH * HEIGHT];
    VtkshotImage *image = blank_image(WIDTH, HEIGHT, 3);
    for (size_t i = 0; i < COUNT_OF(depths); i++)
        depths[i] = -1;
    for (size_t n = 0; n < count; n++) {
        double shading[3];
        for (int i = 0; i < 3; i++)
            shading[i] = lit ? 0.3 + 0.7 * fmax(triangles[n].normals[i][2], 0) : 1;
        reference_draw(&triangles[n], shading, image, with_depth ? depths : NULL);
    }
    return image;
}

static void check_against_reference(Placer *place) {
    static const char *const modes[] = {"preset=1d", "preset=1b",
                                        "preset=1d light=headlight specular=0"};
    for (int round = 0; round < ROUNDS; round++) {
        const size_t count = round % 4 == 3 ? 20 : MOST_TRIANGLES;
        make_triangles(place, count);
        const VtkshotImage *expected = draw_reference(count, round % 3 != 1, round % 3 == 2);
        const VtkshotMesh *mesh = mesh_of_triangles(triangles, count);
        for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++) {
            const char *options =
                text_of("%s size=%dx%d threads=%d", modes[round % 3], WIDTH, HEIGHT, 1 + round / 4);
            const size_t differences = count_differences(expected, render(mesh, options), 0);
            REQUIRE(differences == 0, "round %d, %s: %zu pixels differ", round, cpu_simd_name(simd),
                    differences);
        }
    }
}

TEST(ordinary_triangles_match_the_reference) {
    check_against_reference(place_small);
}

TEST(off_screen_parts_match_the_reference) {
    check_against_reference(place_off_screen);
}

TEST(slivers_match_the_reference) {
    check_against_reference(place_sliver);
}

TEST(vertices_on_and_near_corners_match_the_reference) {
    check_against_reference(place_near_corners);
}

TEST(shared_edges_and_ties_match_the_reference) {
    check_against_reference(place_on_shared_edge);
}

static Triangle white_triangle(double x0, double y0, double x1, double y1, double x2, double y2) {
    return (Triangle){
        .X = {x0, x1, x2}, .Y = {y0, y1, y2}, .colors = {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}}};
}

TEST(huge_and_invalid_coordinates_are_harmless) {
    static const double sizes[] = {1e7, 1e10, 1e19, 1e150, 1e300, 1.7e308};
    static const double odd[] = {NAN, INFINITY, -INFINITY, 1e308, -1e308, 3e9, -3e9, 0, 5, 1e-320};
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            const double size = sizes[i];
            const Triangle all = white_triangle(-size, -size, size, -size, 0, size);
            const Triangle wedge = white_triangle(10, 10, size, 10, 10, 19);
            assert_int_equal(
                count_color(render(mesh_of_triangles(&all, 1), "preset=1d size=40x30"), 0xFFFFFF),
                1200);
            assert_extent(
                extent_of(render(mesh_of_triangles(&wedge, 1), "preset=1d size=40x30"), 0), 10, 10,
                39, 19);
        }
        for (size_t n = 0; n < MOST_TRIANGLES; n++)
            for (int i = 0; i < 3; i++) {
                triangles[n].X[i] = odd[random_below(COUNT_OF(odd))];
                triangles[n].Y[i] = odd[random_below(COUNT_OF(odd))];
                triangles[n].Z[i] = odd[random_below(COUNT_OF(odd))];
                triangles[n].colors[i][0] = triangles[n].normals[i][1] =
                    odd[random_below(COUNT_OF(odd))];
            }
        const VtkshotMesh *mesh = mesh_of_triangles(triangles, MOST_TRIANGLES);
        assert_int_equal(render(mesh, "preset=1d size=70x70")->width, 70);
        assert_int_equal(render(mesh, "preset=1f size=70x70")->width, 70);
        assert_int_equal(
            render(mesh, "eye=1,2,9 focus=0,0,0 near=1 far=50 size=70x70 edges")->width, 70);
    }
}

/* The textbook test, exact in doubles for coordinates in eighths of a pixel. */
static bool covers(const Triangle *t, double x, double y) {
    const double area =
        (t->X[1] - t->X[0]) * (t->Y[2] - t->Y[0]) - (t->Y[1] - t->Y[0]) * (t->X[2] - t->X[0]);
    for (int i = 0; i < 3; i++) {
        const double dx = (t->X[(i + 1) % 3] - t->X[i]) * (area < 0 ? -1 : 1);
        const double dy = (t->Y[(i + 1) % 3] - t->Y[i]) * (area < 0 ? -1 : 1);
        const double side = dx * (y - t->Y[i]) - dy * (x - t->X[i]);
        const bool top_or_left = dy < 0 || (dy == 0 && dx < 0);
        if (side < 0 || (side == 0 && !top_or_left))
            return false;
    }
    return area != 0;
}

enum { CELLS = 9, MESH_TRIANGLES = 2 * CELLS * CELLS };

/* A jittered grid that overhangs the image. Each triangle has its own depth and colour. */
static void make_jittered_mesh(double quantum) {
    double nodes[CELLS + 1][CELLS + 1][2];
    for (int i = 0; i < (CELLS + 1) * (CELLS + 1); i++) {
        const int column = i % (CELLS + 1), row = i / (CELLS + 1);
        nodes[row][column][0] =
            round((20 * column - 10 + random_between(-4, 4)) / quantum) * quantum;
        nodes[row][column][1] = round((20 * row - 10 + random_between(-4, 4)) / quantum) * quantum;
    }
    for (int n = 0; n < MESH_TRIANGLES; n++) {
        const int column = n / 2 % CELLS, row = n / 2 / CELLS, first = random_below(3),
                  turn = 1 + random_below(2);
        const double *corners[3] = {nodes[row][column], nodes[row + 1][column + 1],
                                    nodes[row + n % 2][column + 1 - n % 2]};
        for (int i = 0; i < 3; i++) {
            const double *corner = corners[(first + turn * i) % 3];
            triangles[n].X[i] = corner[0], triangles[n].Y[i] = corner[1],
            triangles[n].Z[i] = n / 1000.0;
            vec3_put(triangles[n].colors[i], 0, (Vec3){0, 0, (n + 1) / 255.0});
        }
    }
}

/* Half transparent, a second hit would show as more alpha. */
TEST(centre_sampling_hits_each_sample_once_as_edge_functions_do) {
    static const double quanta[] = {0.5, 1, 0.125, 0x1p-16};
    for (int round = 0; round < ROUNDS; round++) {
        make_jittered_mesh(quanta[round % 4]);
        use_simd((Simd)(round % SIMD_COUNT));
        const VtkshotImage *image = render(mesh_of_triangles(triangles, MESH_TRIANGLES),
                                           "projection=none supersample=1 light=none size=150x131 "
                                           "opacity=0.6 background=transparent");
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int column = i % WIDTH, row = i / WIDTH;
            const Color color = pixel_at(image, column, row);
            assert_int_equal(color_channel(color, 3), 153);
            assert_in_range(color_channel(color, 2), 1, MESH_TRIANGLES);
            REQUIRE(covers(&triangles[color_channel(color, 2) - 1], column + 0.5, row + 0.5),
                    "round %d, pixel %d,%d", round, column, row);
        }
    }
}

TEST(every_look_is_the_same_on_all_sets_and_thread_counts) {
    static const char *const looks[][2] = {
        {"knot", ""},
        {"knot", "specular=0.7 light=1,2,3 supersample=3"},
        {"knot", "texture=data/checker.png"},
        {"knot", "opacity=0.4 shading=gouraud specular=1"},
        {"knot", "eye=0,3,2 near=1 supersample=5"},
        {"elbow", "edges projection=oblique"},
        {"elbow", "visibility=bsp shading=flat"},
        {"galaxy", "log"},
        {"lorenz", "aperture=1 lens-samples=3 background=transparent"},
        {"crossing", "visibility=painter"}};
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        const VtkshotMesh *mesh = mesh_at(text_of("data/%s.vtk", looks[i][0]));
        const VtkshotImage *first = NULL;
        for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++) {
            const VtkshotImage *image =
                render(mesh, text_of("size=171x140 threads=%d %s", 1 + (int)simd, looks[i][1]));
            first = first ? first : image;
            REQUIRE(count_differences(first, image, 0) == 0, "%s on %s", looks[i][1],
                    cpu_simd_name(simd));
            assert_true(extent_of(image, hex_at(image, 0, 0)).count > 1000);
        }
    }
}

TEST(a_frame_keeps_nothing_of_the_one_before) {
    const VtkshotMesh *mesh = mesh_at("data/elbow.vtk");
    const char *words = "size=300x200 background=#336699 zoom=0.8";
    VtkshotOrbit *orbit = vtkshot_orbit_new(mesh, options_of(words), 5, NULL);
    for (int frame = 0; frame < 5; frame++) {
        const VtkshotImage *image = vtkshot_orbit_draw(orbit, frame, NULL);
        assert_true(vtkshot_image_write(image, "frame.png", NULL, NULL));
        assert_int_equal(
            count_differences(image_at("frame.png"), render_frame(mesh, words, frame, 5), 0), 0);
    }
    assert_null(vtkshot_orbit_draw(orbit, 5, NULL));
    vtkshot_orbit_free(orbit);
}

RUN_TESTS(CASE(ordinary_triangles_match_the_reference), CASE(off_screen_parts_match_the_reference),
          CASE(slivers_match_the_reference), CASE(vertices_on_and_near_corners_match_the_reference),
          CASE(shared_edges_and_ties_match_the_reference),
          CASE(huge_and_invalid_coordinates_are_harmless),
          CASE(centre_sampling_hits_each_sample_once_as_edge_functions_do),
          CASE(every_look_is_the_same_on_all_sets_and_thread_counts),
          CASE(a_frame_keeps_nothing_of_the_one_before))
