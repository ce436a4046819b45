/* Shading, visibility, the lens, textures and depth, against geometry worked out on paper. */
#include "tests/support.h"

/* Ten pixels to a unit, with the origin at 50, 50. */
#define GRID                                                                                       \
    "size=100x100 supersample=1 light=none background=black no-legend eye=0,0,5 focus=0,0,0 "      \
    "fov=90 "
#define PARALLEL GRID "projection=orthographic "

static int blue_at(const VtkshotImage *image, int column, int row) {
    return (int)(hex_at(image, column, row) & 255);
}

TEST(supersampling_is_a_box_filter) {
    const VtkshotMesh *mesh = mesh_at("data/crossing.vtk");
    static const int sides[] = {2, 3, 7, 16};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const int n = sides[i];
        const VtkshotImage *small = render(mesh, text_of("size=50x40 supersample=%d", n));
        const VtkshotImage *large =
            render(mesh, text_of("size=%dx%d supersample=1", 50 * n, 40 * n));
        for (int pixel = 0; pixel < 50 * 40; pixel++) {
            int sum = 0;
            for (int k = 0; k < n * n; k++)
                sum += blue_at(large, pixel % 50 * n + k % n, pixel / 50 * n + k / n);
            assert_int_equal(blue_at(small, pixel % 50, pixel / 50), (sum + n * n / 2) / (n * n));
        }
    }
}

TEST(a_transparent_background_has_straight_alpha) {
    const VtkshotImage *image =
        render(mesh_of(SQUARE),
               GRID "supersample=4 background=transparent color=#f08040 translate=0.025,0,0");
    assert_int_equal(pixel_at(image, 39, 50), 0);
    assert_int_equal(pixel_at(image, 40, 50), color_of(0xF0, 0x80, 0x40, 191));
    assert_int_equal(pixel_at(image, 60, 50), color_of(0xF0, 0x80, 0x40, 64));
}

/* The normals lean 60 degrees to each side, so the vertices get cos 60 and the middle faces us. */
TEST(flat_gouraud_and_phong_light_at_different_places) {
    const VtkshotMesh *mesh = mesh_of(SQUARE "POINT_DATA 4\nNORMALS n double\n-.8660254 0 .5 "
                                             ".8660254 0 .5 .8660254 0 .5 -.8660254 0 .5\n");
    const char *words = PARALLEL "light=headlight ambient=0 diffuse=0.8 color=white";
    assert_int_equal(count_color(render(mesh, text_of("%s shading=flat", words)), 0xCCCCCC), 400);
    assert_int_equal(count_color(render(mesh, text_of("%s shading=gouraud", words)), 0x666666),
                     400);
    const VtkshotImage *phong = render(mesh, words);
    for (int column = 40; column < 60; column++)
        assert_near(blue_at(phong, column, 50),
                    204 * 0.5 / hypot(0.5, 0.8660254 * (column - 49.5) / 10), 0.51);
}

TEST(highlights_follow_the_phong_formula) {
    const VtkshotImage *image = render(
        mesh_of(SQUARE), GRID
        "scale=5 color=white light=0.6,0,0.8 ambient=0.1 diffuse=0.25 specular=0.7 shininess=12.5");
    for (int column = 0; column < 100; column++) {
        const Vec3 viewer = vec3_unit((Vec3){-(column - 49.5) / 10, -0.05, 5});
        const double highlight = pow(fmax(vec3_dot(viewer, (Vec3){-0.6, 0, 0.8}), 0), 12.5);
        assert_near(blue_at(image, column, 50), 255 * (0.1 + 0.25 * 0.8 + 0.7 * highlight), 0.51);
    }
}

TEST(two_sided_light_falls_on_the_side_that_is_seen) {
    static const struct {
        const char *words;
        int level;
    } cases[] = {{"light=headlight", 255},
                 {"light=headlight one-sided", 51},
                 {"light=0,0,1", 255},
                 {"light=0,0,-1", 51},
                 {"light=0,0,-1 one-sided", 255},
                 {"light=0,0,-1 rules=course", 255}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const char *words =
            text_of(GRID "rotate=0,180,0 color=white ambient=0.2 diffuse=0.8 shading=%s %s",
                    i % 2 ? "gouraud" : "phong", cases[i / 2].words);
        assert_int_equal(blue_at(render(mesh_of(SQUARE), words), 50, 50), cases[i / 2].level);
    }
}

/* A prism with this many sides around the y axis. With `mixed`, every third side is wound backward.
 */
static const VtkshotMesh *prism(int sides, bool mixed) {
    Buffer text = {0};
    buffer_printf(&text, POLYDATA "POINTS %d double\n", 2 * sides);
    for (int i = 0; i < 2 * sides; i++)
        buffer_printf(&text, "%.17g %d %.17g\n", 4 * sin(2 * PI * i / sides), i < sides ? -1 : 1,
                      4 * cos(2 * PI * i / sides));
    buffer_printf(&text, "POLYGONS %d %d\n", sides, 5 * sides);
    for (int i = 0; i < sides; i++) {
        const int next = (i + 1) % sides, back = mixed && i % 3 == 0;
        buffer_printf(&text, "4 %d %d %d %d\n", i, back ? i + sides : next, next + sides,
                      back ? next : i + sides);
    }
    return mesh_of(keep(buffer_take(&text)));
}

TEST(computed_normals_are_smooth_except_at_sharp_edges) {
    const char *words = PARALLEL "light=headlight ambient=0 diffuse=1 color=white";
    const VtkshotImage *round = render(prism(24, false), words),
                       *square = render(prism(4, false), words);
    for (int column = 20; column < 80; column++) {
        assert_near(blue_at(round, column, 50), 255 * sqrt(1 - pow((column - 49.5) / 40, 2)), 2.5);
        assert_near(blue_at(square, column, 50), 255 * sqrt(0.5), 0.51);
    }
    assert_int_equal(count_differences(round, render(prism(24, true), words), 1), 0);
}

TEST(edges_are_the_cells_own_and_hidden_ones_stay_hidden) {
    const VtkshotMesh *block =
        mesh_of(DATASET("STRUCTURED_POINTS") "DIMENSIONS 3 2 2\nORIGIN -2 -1 -3\nSPACING 2 2 3\n");
    const VtkshotImage *image = render(block, GRID "edges line-width=2 color=white edge-color=red");
    assert_extent(extent_of(image, 0), 29, 39, 70, 60);
    assert_int_equal(count_color(image, 0xFFFFFF), 2 * 18 * 18);
    assert_int_equal(count_color(image, 0xFF0000), 42 * 22 - 2 * 18 * 18);
}

TEST(lines_and_points_are_depth_tested_and_show_on_a_surface) {
    const VtkshotMesh *mesh = mesh_of(
        POLYDATA
        "POINTS 10 float\n-2 -2 0 2 -2 0 2 2 0 -2 2 0 -4 1 0 4 1 0 -4 -1 -2 4 -1 -2 0 0 0 1 0 -2\n"
        "VERTICES 1 3\n2 8 9\nLINES 2 6\n2 4 5 2 6 7\nPOLYGONS 1 5\n4 0 1 2 3\n"
        "CELL_DATA 4\nCOLOR_SCALARS c 3\n0 0 1 1 0 0 0 1 0 1 1 1\n");
    const VtkshotImage *image = render(mesh, PARALLEL "line-width=2 point-size=2");
    assert_int_equal(count_color(image, 0xFF0000), 2 * 82);
    assert_int_equal(count_color(image, 0x00FF00), 2 * 42);
    assert_int_equal(count_color(image, 0x0000FF), 4);
}

TEST(surfaces_in_one_plane_do_not_fight) {
    const char *red = POLYDATA "POINTS 7 double\n-1 -1 0 1 -1 0 1 1 0 -1 1 0 -.9 -.7 0 .8 -.3 0 .1 "
                               ".95 0\nPOLYGONS 2 9\n4 0 1 2 3\n3 4 5 6\n"
                               "CELL_DATA 2\nCOLOR_SCALARS c 3\n1 0 0 0 0 1\n";
    for (int angle = 10; angle < 90; angle += 15)
        assert_int_equal(
            count_color(
                render(mesh_of(red),
                       text_of("size=400x400 supersample=1 light=none azimuth=%d elevation=17",
                               angle)),
                0x0000FF),
            0);
}

static const VtkshotMesh *random_crossing_triangles(size_t count) {
    Triangle *triangles = keep(calloc(count, sizeof *triangles));
    for (size_t n = 0; n < count; n++) {
        for (int i = 0; i < 3; i++) {
            triangles[n].X[i] = random_between(-1, 1), triangles[n].Y[i] = random_between(-1, 1),
            triangles[n].Z[i] = random_between(-1, 1);
            vec3_put(triangles[n].colors[i], 0,
                     (Vec3){random_unit(), random_unit(), random_unit()});
        }
    }
    return mesh_of_triangles(triangles, count);
}

TEST(a_bsp_tree_equals_the_z_buffer_where_the_painter_does_not) {
    const VtkshotMesh *meshes[] = {mesh_at("data/crossing.vtk"), random_crossing_triangles(60),
                                   mesh_at("data/knot.vtk")};
    static const char *const projections[] = {"perspective", "orthographic", "oblique"};
    for (int i = 0; i < 9; i++) {
        const char *words =
            text_of("size=120x120 supersample=1 projection=%s visibility=", projections[i % 3]);
        const VtkshotImage *truth =
            render_frame(meshes[i / 3], text_of("%szbuffer", words), i + 1, 11);
        assert_int_equal(
            count_differences(truth,
                              render_frame(meshes[i / 3], text_of("%sbsp", words), i + 1, 11), 1),
            0);
        const size_t wrong = count_differences(
            truth, render_frame(meshes[i / 3], text_of("%spainter", words), i + 1, 11), 1);
        assert_true(i < 6 ? wrong > 300 : wrong < 100);
    }
}

/* Red and blue cross in the middle: the front one keeps 0.6, the other 0.24 and green 0.16. */
TEST(opacity_blends_in_order_where_surfaces_cross) {
    const VtkshotMesh *mesh = mesh_of(
        POLYDATA
        "POINTS 8 float\n-2 -2 1 2 -2 -1 2 2 -1 -2 2 1 -2 -2 -1 2 -2 1 2 2 1 -2 2 -1\n"
        "POLYGONS 2 10\n4 0 1 2 3 4 4 5 6 7\nCELL_DATA 2\nCOLOR_SCALARS c 3\n1 0 0 0 0 1\n");
    for (int i = 0; i < 2; i++) {
        const VtkshotImage *image =
            render(mesh, text_of(PARALLEL "opacity=0.6 background=lime visibility=%s",
                                 i ? "bsp" : "zbuffer"));
        assert_int_equal(count_color(image, 0x99293D), 800);
        assert_int_equal(count_color(image, 0x3D2999), 800);
        assert_int_equal(hex_at(image, 49, 50), 0x99293D);
    }
}

TEST(opacity_counts_every_layer) {
    static Triangle layers[150];
    for (int n = 0; n < 150; n++)
        layers[n] = (Triangle){.X = {-9, 9, 0},
                               .Y = {-9, -9, 9},
                               .Z = {-(n * 37 % 150), -(n * 37 % 150), -(n * 37 % 150)}};
    const VtkshotImage *image =
        render(mesh_of_triangles(layers, 150), PARALLEL "size=8x8 opacity=0.01 background=white");
    assert_near(blue_at(image, 4, 4), 255 * pow(0.99, 150), 0.51);
}

/* A point at distance d blurs to a disc of radius R |d - f| / (d f) at distance 1: 50 pixels to
 * the unit. Across an edge, the light then follows the area of that disc's segment. */
TEST(blur_has_the_width_that_a_thin_lens_gives) {
    const VtkshotMesh *mesh = mesh_of(SQUARE);
    const char *words = GRID "size=100x100 supersample=2 color=white scale=20 translate=20,0,0";
    assert_int_equal(count_differences(render(mesh, words),
                                       render(mesh, text_of("%s aperture=1 lens-samples=8", words)),
                                       0),
                     0);
    static const double focuses[] = {2.5, 20};
    for (size_t i = 0; i < COUNT_OF(focuses); i++) {
        const VtkshotImage *image =
            render(mesh, text_of("%s aperture=1.5 focus-distance=%g", words, focuses[i]));
        const double radius = 50 * 1.5 * fabs(5 - focuses[i]) / (5 * focuses[i]);
        for (int column = 20; column < 80; column++) {
            const double x = real_clamp((column - 49.5) / radius, -1, 1);
            assert_near(blue_at(image, column, 50),
                        255 * (0.5 + (x * sqrt(1 - x * x) + asin(x)) / PI), fabs(x) < 1 ? 7 : 1);
        }
    }
}

static void write_texture(const char *path, int side, Color (*paint)(int column, int row)) {
    VtkshotImage *image = blank_image(side, side, 4);
    for (int i = 0; i < side * side; i++)
        image_put(image, i % side, side - 1 - i / side, paint(i % side, i / side));
    assert_true(vtkshot_image_write(image, path, NULL, NULL));
}

static Color gradients(int column, int row) {
    return color_of(4U * (unsigned)row + 2, 0, 4U * (unsigned)column + 2, 255);
}

static Color fine_checks(int column, int row) {
    return color_from_hex((column + row) % 2 ? 0xFFFFFF : 0);
}

static Color left_half(int column, int row) {
    (void)row;
    return column < 32 ? color_from_hex(0xFF0000) : 0;
}

/* Turned by 45 degrees, the ray x = s (5 - z) meets the square at t = 5 s sqrt 2 / (1 - s). */
static double place_on_slanted_square(int column) {
    const double s = (column - 49.5) / 50;
    return (5 * s * sqrt(2) / (1 - s) / 4 + 1) / 2;
}

TEST(textures_and_scalars_are_perspective_correct) {
    write_texture("ramp.png", 64, gradients);
    const VtkshotMesh *mesh = mesh_of(SQUARE "POINT_DATA 4\nTEXTURE_COORDINATES uv 2 float\n0 0 1 "
                                             "0 1 1 0 1\nSCALARS s float\n0 1 1 0\n");
    const char *words = GRID "scale=4 rotate=0,45,0";
    const VtkshotImage *textured = render(mesh, text_of("%s texture=ramp.png", words));
    const VtkshotImage *mapped = render(mesh, text_of("%s colormap=grey", words));
    for (int column = 5; column < 65; column++) {
        assert_near(blue_at(textured, column, 50), 256 * place_on_slanted_square(column), 1);
        assert_near(blue_at(mapped, column, 50), 255 * place_on_slanted_square(column), 0.6);
    }
    assert_true(hex_at(textured, 50, 80) >> 16 > 200); /* v runs upward */
}

TEST(textures_are_filtered_and_may_be_placed_by_position) {
    write_texture("ramp.png", 64, gradients);
    write_texture("checks.png", 256, fine_checks);
    write_texture("half.png", 64, left_half);
    const VtkshotMesh *mesh = mesh_of(SQUARE);
    assert_int_equal(
        count_color(render(mesh, GRID "texture=checks.png texture-map=.5,0,0,0,.5,0,.5,.5"),
                    0x808080),
        400);
    const VtkshotImage *turned = render(mesh, GRID "texture=ramp.png texture-map=0,1,0,1,0,0");
    assert_near(blue_at(turned, 50, 52), 256 * 0.25, 1);
    assert_near(blue_at(turned, 50, 47), 256 * 0.75, 1); /* repeated */
    const VtkshotImage *holed =
        render(mesh, GRID "background=blue texture=half.png texture-map=.5,0,0,0,.5,0,.5,.5");
    assert_true(hex_at(holed, 42, 50) == 0xFF0000 && hex_at(holed, 57, 50) == 0x0000FF);
    assert_holds(render_error(mesh, "texture=ramp.png"), "--texture-map");
}

TEST(the_depth_output_holds_true_distance) {
    static const char *const modes[] = {"", "--visibility bsp --opacity 0.5",
                                        "--near 0.001 --far 1e5", "--projection orthographic"};
    write_text("square.vtk", SQUARE);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        must("vtkshot render square.vtk --size 100x100 --eye 0,0,5 --focus 0,0,0 --fov 90 --scale "
             "4 --rotate -45,0,0 --depth-output d.pfm %s",
             modes[i]);
        size_t size = 0;
        const char *file = read_file("d.pfm", &size), *header = "Pf\n100 100\n-1.0\n";
        static float distances[100][100];
        assert_memory_equal(file, header, strlen(header));
        assert_int_equal(size, strlen(header) + sizeof distances);
        memcpy(distances, file + strlen(header), sizeof distances);
        for (int row = 25; row < 65; row++)
            assert_near(distances[row][50],
                        i < 3 ? 5 / (1 - (row - 49.5) / 50) : 5 + (row - 49.5) / 10, 1e-5);
        assert_true(distances[99][0] == INFINITY);
    }
}

RUN_TESTS(CASE(supersampling_is_a_box_filter), CASE(a_transparent_background_has_straight_alpha),
          CASE(flat_gouraud_and_phong_light_at_different_places),
          CASE(highlights_follow_the_phong_formula),
          CASE(two_sided_light_falls_on_the_side_that_is_seen),
          CASE(computed_normals_are_smooth_except_at_sharp_edges),
          CASE(edges_are_the_cells_own_and_hidden_ones_stay_hidden),
          CASE(lines_and_points_are_depth_tested_and_show_on_a_surface),
          CASE(surfaces_in_one_plane_do_not_fight),
          CASE(a_bsp_tree_equals_the_z_buffer_where_the_painter_does_not),
          CASE(opacity_blends_in_order_where_surfaces_cross), CASE(opacity_counts_every_layer),
          CASE(blur_has_the_width_that_a_thin_lens_gives),
          CASE(textures_and_scalars_are_perspective_correct),
          CASE(textures_are_filtered_and_may_be_placed_by_position),
          CASE(the_depth_output_holds_true_distance))
