/* The routes that only large or deep pictures take, each against a slower one or an answer on
 * paper. */
#include "filter/section.h"
#include "tests/support.h"

/* So nearly opaque that no level changes, but drawn with nothing hidden or skipped. */
#define IN_FULL " opacity=0.99999"

/* From -1 to 1 across, with the samples at the pixels' centres. */
#define FACE_ON                                                                                    \
    "supersample=1 light=none projection=orthographic view=+z window=-1,1,-1,1 focus=0,0,0 "

static void assert_same_in_full(const VtkshotMesh *mesh, const char *words) {
    const VtkshotImage *expected = render(mesh, text_of("%s" IN_FULL, words));
    assert_true(extent_of(expected, 0xFFFFFF).count > 1000);
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++)
        REQUIRE(count_differences(expected, render(mesh, words), 0) == 0, "%s on %s", words,
                cpu_simd_name(simd));
}

/* Jittered cells in the plane z = 0, so that every line ties with the faces beside it. */
static const VtkshotMesh *flat_mesh(int side) {
    Buffer text = {0};
    buffer_printf(&text, DATASET("STRUCTURED_GRID") "DIMENSIONS %d %d 1\nPOINTS %d double\n", side,
                  side, side * side);
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++)
            buffer_printf(&text, "%.4f %.4f 0\n", column + random_between(-0.4, 0.4),
                          row + random_between(-0.4, 0.4));
    return mesh_of_bytes(keep(text.bytes), text.size);
}

TEST(edges_drawn_after_the_faces_are_those_drawn_with_them) {
    const VtkshotMesh *knot = mesh_at("data/knot.vtk"), *flat = flat_mesh(14);
    assert_same_in_full(knot, "edges size=90x90 supersample=1");
    assert_same_in_full(knot, "edges size=260x200 line-width=0.8");
    assert_same_in_full(mesh_at("data/elbow.vtk"),
                        "edges size=200x200 line-width=2.5 supersample=1");
    assert_same_in_full(flat, "edges size=200x200 line-width=5");
    assert_same_in_full(flat,
                        "edges size=200x200 line-width=3 eye=6,2,1 focus=6,9,0 up=0,0,1 near=1.5");
}

/* With edges on, a line takes the general route. */
TEST(lines_from_projected_ends_are_those_of_the_general_route) {
    static const char *const looks[] = {
        "line-width=1 supersample=1",
        "line-width=3.3",
        "line-width=2 color=red opacity=0.5",
        "line-width=2 visibility=none",
        "line-width=2 sampling=corner interpolation=screen light=none",
        "line-width=2 eye=0,0,1 focus=0,0,0 near=0.6"};
    Buffer text = {0};
    buffer_printf(&text, POLYDATA "POINTS 300 float\n");
    for (int i = 0; i < 900; i++)
        buffer_printf(&text, "%.3f\n", random_between(-1, 1));
    buffer_printf(&text, "LINES 1 301\n300");
    for (int i = 0; i < 300; i++)
        buffer_printf(&text, " %d", i);
    buffer_printf(&text, "\nPOINT_DATA 300\nFIELD f 1\ns 1 300 float\n");
    for (int i = 0; i < 300; i++)
        buffer_printf(&text, "%.3f\n", random_unit());
    const VtkshotMesh *lines = mesh_of_bytes(keep(text.bytes), text.size);
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        const VtkshotImage *expected = render(lines, text_of("size=140x140 edges %s", looks[i]));
        assert_true(extent_of(expected, 0xFFFFFF).count > 1000);
        REQUIRE(count_differences(expected, render(lines, text_of("size=140x140 %s", looks[i])),
                                  0) == 0,
                "%s", looks[i]);
    }
}

enum { CLOUD = 30000, CLOUD_SIDE = 70 };

/* Each point of 2 by 2 pixels covers those whose centres are within a pixel of it. */
TEST(a_dense_cloud_shows_the_nearest_point_at_each_pixel) {
    static double nearest[CLOUD_SIDE][CLOUD_SIDE];
    static uint32_t expected[CLOUD_SIDE][CLOUD_SIDE];
    Buffer text = {0}, colors = {0};
    buffer_printf(&text, POLYDATA "POINTS %d double\n", CLOUD);
    for (int i = 0; i < CLOUD; i++) {
        const int column = random_below(CLOUD_SIDE + 1) - 1, row = random_below(CLOUD_SIDE + 1) - 1;
        const double z = 0.1 + 0.8 * (i * 7919 % CLOUD) / CLOUD;
        const int red = i % 256, green = i / 256;
        buffer_printf(&text, "%.9f %.9f %.9f\n",
                      (column + random_between(0.6, 1.4)) * 2 / CLOUD_SIDE - 1,
                      (row + random_between(0.6, 1.4)) * 2 / CLOUD_SIDE - 1, z);
        buffer_printf(&colors, "%.9f %.9f 0\n", red / 255.0, green / 255.0);
        for (int y = int_max(row, 0); y < int_min(row + 2, CLOUD_SIDE); y++) {
            for (int x = int_max(column, 0); x < int_min(column + 2, CLOUD_SIDE); x++) {
                expected[y][x] =
                    z > nearest[y][x] ? (uint32_t)(red << 16 | green << 8) : expected[y][x];
                nearest[y][x] = real_max(z, nearest[y][x]);
            }
        }
    }
    buffer_printf(&text, "POINT_DATA %d\nCOLOR_SCALARS own 3\n", CLOUD);
    buffer_append(&text, keep(colors.bytes), colors.size);
    const VtkshotMesh *cloud = mesh_of_bytes(keep(text.bytes), text.size);
    const VtkshotImage *image = render(cloud, FACE_ON "size=70x70 point-size=2 threads=2");
    for (int y = 0; y < CLOUD_SIDE; y++)
        for (int x = 0; x < CLOUD_SIDE; x++)
            assert_int_equal(hex_at(image, x, y), expected[y][x]);
    assert_same_in_full(cloud, "size=70x70 point-size=3.3");
    assert_same_in_full(cloud, "size=50x50 point-size=2 eye=1,2,1.5 focus=0,0,0 near=2");
}

enum { SHEETS = 330 };

/* Sheet k is the k-th from the front. Each is listed a second time in white, which must not show.
 */
static const VtkshotMesh *shuffled_sheets(void) {
    static Triangle sheets[2 * SHEETS];
    for (int i = 0; i < 2 * SHEETS; i++) {
        const int k = i * 131 % SHEETS;
        const double z = -0.01 * k + (i < SHEETS ? 0 : 1e-13);
        sheets[i] = (Triangle){.X = {-2, 9, -2}, .Y = {-2, -2, 9}, .Z = {z, z, z}};
        for (int corner = 0; corner < 3; corner++)
            for (int channel = 0; channel < 3; channel++)
                sheets[i].colors[corner][channel] = i >= SHEETS || k / 40 % 3 == channel;
    }
    return mesh_of_triangles(sheets, COUNT_OF(sheets));
}

/* So many fragments do not fit on one tile's stacks. */
TEST(hundreds_of_sheets_blend_from_near_to_far) {
    double levels[3] = {0, 0, 0}, light = 1;
    for (int k = 0; k < SHEETS; k++) {
        levels[k / 40 % 3] += 255 * 0.01 * light;
        light *= 0.99;
    }
    const VtkshotMesh *sheets = shuffled_sheets();
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++) {
        const VtkshotImage *image =
            render(sheets, FACE_ON "size=64x45 opacity=0.01 background=black");
        assert_int_equal(count_color(image, hex_at(image, 0, 0)), 64 * 45);
        for (int channel = 0; channel < 3; channel++)
            assert_near(color_channel(pixel_at(image, 0, 0), channel), levels[channel], 0.51);
    }
}

TEST(a_picture_in_bands_is_the_picture_drawn_whole) {
    static const char *const names[] = {"fast.png", "plain.ppm"};
    const VtkshotImage *whole =
        render(mesh_at("data/elbow.vtk"), "size=8400x2001 supersample=1 axes=box title=Elbow");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        must("vtkshot render data/elbow.vtk --size 8400x2001 --supersample 1 --axes box --title "
             "Elbow -o %s",
             names[i]);
        const VtkshotImage *banded = image_at(names[i]);
        assert_true(banded->width == 8400 && banded->height == 2001);
        assert_true(memcmp(whole->pixels, banded->pixels, image_stride(whole) * 2001) == 0);
    }
    must("pngcheck -q fast.png");
}

TEST(a_signal_between_bands_leaves_no_file) {
    const Outcome outcome =
        shell("vtkshot render data/knot.vtk --size 30000x30000 -o big.png & "
              "while [ ! -e .big.png.part ] && kill -0 $!; do sleep 0.01; done; kill $!; wait $!");
    assert_int_equal(outcome.status, 128 + 15);
    assert_string_equal(must("ls -A | grep big || true"), "");
}

enum { BALL_SIDE = 90 };

/* The distance from the middle, in a BINARY file of floats. */
static void write_ball(const char *path) {
    Buffer file = {0};
    buffer_printf(
        &file,
        BINARY("STRUCTURED_POINTS") "DIMENSIONS %d %d %d\nORIGIN -44.5 -44.5 -44.5\nSPACING 1 1 1\n"
                                    "POINT_DATA %d\nSCALARS r float\nLOOKUP_TABLE default\n",
        BALL_SIDE, BALL_SIDE, BALL_SIDE, BALL_SIDE * BALL_SIDE * BALL_SIDE);
    for (int i = 0; i < BALL_SIDE * BALL_SIDE * BALL_SIDE; i++) {
        const int row = i / BALL_SIDE, slab = row / BALL_SIDE;
        union {
            float real;
            uint32_t bits;
        } value = {
            (float)vec3_length((Vec3){i % BALL_SIDE - 44.5, row % BALL_SIDE - 44.5, slab - 44.5})};
        value.bits = __builtin_bswap32(value.bits);
        buffer_append(&file, &value, sizeof value);
    }
    write_file(path, keep(file.bytes), file.size);
}

static void assert_closed(const Mesh *surface, double area) {
    assert_int_equal(2 * surface->point_count - surface->lists[TRIANGLES].count,
                     4); /* Euler's formula */
    assert_near(surface_area(surface), area, 1e-3 * area);
}

/* Each step has work for several tasks here. */
TEST(large_surfaces_close_up_and_keep_their_values) {
    write_ball("ball.vtk");
    const Mesh *volume = mesh_at("ball.vtk")->dataset.whole;
    MeshStore store = {0};
    const FilterContext context = {.store = &store, .pool = pool_new(3)};
    const Mesh *box = filter_surface(&context, volume);
    assert_closed(box, 6 * 89 * 89);
    const double *values =
        keep(array_scalars(box->arrays, selection_of_all(box->arrays), 0, context.pool, NULL));
    for (size_t i = 0; i < box->point_count; i++)
        assert_near(values[i], vec3_length(vec3_at(box->points, i)), 1e-5);
    assert_closed(filter_surface(&context, filter_contour(&context, volume, volume->arrays, 0,
                                                          (const double[]){44.1}, 1)),
                  4 * PI * 44.1 * 44.1);
    mesh_store_free(&store);
    pool_free(context.pool);
    must("for n in 1 5; do vtkshot render ball.vtk --contour 50 --size 200x200 --threads $n -o "
         "$n.png; done; cmp 1.png 5.png");
}

RUN_TESTS(CASE(lines_from_projected_ends_are_those_of_the_general_route),
          CASE(edges_drawn_after_the_faces_are_those_drawn_with_them),
          CASE(a_dense_cloud_shows_the_nearest_point_at_each_pixel),
          CASE(hundreds_of_sheets_blend_from_near_to_far),
          CASE(a_picture_in_bands_is_the_picture_drawn_whole),
          CASE(a_signal_between_bands_leaves_no_file),
          CASE(large_surfaces_close_up_and_keep_their_values))
