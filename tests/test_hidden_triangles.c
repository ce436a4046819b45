/* A still leaves out what its camera cannot see, and must give the pixels of the whole. */
#include "api/public_mesh.h"
#include "figure/build.h"
#include "figure/renderer.h"
#include "options/options.h"
#include "tests/support.h"

enum { SIDE = 17, CUBES = SIDE * SIDE * SIDE };

/* Cubes with points of their own, in a block that is bent by `bend`. A `jitter` makes them cross
 * each other. */
static const VtkshotMesh *loose_cubes(double bend, double jitter, bool has_normals) {
    Buffer text = {0};
    buffer_printf(&text, UNSTRUCTURED "POINTS %d float\n", 8 * CUBES);
    for (int i = 0; i < 8 * CUBES; i++) {
        const int cube = i / 8, x = cube % SIDE + (i & 1), y = cube / SIDE % SIDE + (i >> 1 & 1),
                  z = cube / SIDE / SIDE + (i >> 2 & 1);
        buffer_printf(&text, "%g %g %g\n", x + bend * sin(y / 3.0) + jitter * random_unit(),
                      y + bend * sin(z / 2.0), z + bend * sin(x / 4.0) + jitter * random_unit());
    }
    buffer_printf(&text, "CELLS %d %d\n", CUBES, 9 * CUBES);
    for (int i = 0; i < 8 * CUBES; i++)
        buffer_printf(&text, "%s%d ", i % 8 == 0 ? "8 " : "", i);
    buffer_printf(&text, "\nCELL_TYPES %d\n", CUBES);
    for (int i = 0; i < CUBES; i++)
        buffer_printf(&text, "11\n");
    buffer_printf(&text, "CELL_DATA %d\nFIELD f 1\nc 1 %d int\n", CUBES, CUBES);
    for (int i = 0; i < CUBES; i++)
        buffer_printf(&text, "%d\n", random_below(7));
    buffer_printf(&text, "POINT_DATA %d\n%s float\n", 8 * CUBES,
                  has_normals ? "NORMALS v" : "VECTORS v");
    for (int i = 0; i < 3 * 8 * CUBES; i++)
        buffer_printf(&text, "%d\n", random_below(9));
    return mesh_of_bytes(keep(text.bytes), text.size);
}

/* Returns the number of triangles that the still has drawn. */
static size_t assert_same_as_whole(const VtkshotMesh *mesh, const char *words) {
    Figure *figures[2];
    Renderer renderers[2];
    VtkshotError error;
    for (int is_still = 0; is_still < 2; is_still++) {
        figures[is_still] = figure_new(&(FigureJob){&options_of(words)->figure, &mesh->dataset,
                                                    BUILD_WHOLE, .is_still = is_still},
                                       &error);
        renderers[is_still] = renderer_for(figures[is_still], NULL, false);
        REQUIRE(figures[is_still] != NULL && renderer_draw(&renderers[is_still], 0, 1, &error),
                "%s", error.message);
    }
    assert_true(extent_of(renderers->image, 0xFFFFFF).count > 1000);
    REQUIRE(count_differences(renderers[0].image, renderers[1].image, 0) == 0, "%s", words);
    const size_t drawn = figures[1]->panels->scene.models->model.counts[TRIANGLES];
    for (int i = 0; i < 2; i++) {
        renderer_free(&renderers[i]);
        figure_free(figures[i]);
    }
    return drawn;
}

TEST(most_of_a_block_of_loose_cells_is_left_out_and_no_pixel_changes) {
    static const char *const looks[] = {"array=v",
                                        "array=c categories",
                                        "array=v edges line-width=1.5 supersample=1",
                                        "color=red shading=flat",
                                        "array=v light=none scale=1,-2,1 rotate=10,20,30",
                                        "array=v shading=gouraud light=1,2,3 specular=0.5",
                                        "array=c view=+z",
                                        "array=v view=-x projection=orthographic supersample=1",
                                        "array=v zoom=6",
                                        "array=v outline",
                                        "array=v eye=8,8,30 focus=8,8,0 near=16 fov=60"};
    const VtkshotMesh *meshes[] = {loose_cubes(0.6, 0, false), loose_cubes(0, 0, true),
                                   loose_cubes(0, 1, false)};
    for (size_t i = 0; i < 3 * COUNT_OF(looks); i++)
        assert_in_range(
            assert_same_as_whole(meshes[i % 3], text_of("size=170x150 %s", looks[i / 3])), 1,
            12 * CUBES * 3 / 4);
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT && use_simd(simd); simd++)
        assert_in_range(assert_same_as_whole(meshes[0], text_of("size=150x150 array=v azimuth=%d",
                                                                random_below(360))),
                        1, 12 * CUBES / 2);
}

TEST(nothing_is_left_out_where_hidden_triangles_count) {
    static const char *const looks[] = {"opacity=0.5", "opacity-map=linear", "cull=front",
                                        "visibility=painter", "aperture=1 lens-samples=2"};
    const VtkshotMesh *mesh = loose_cubes(0.6, 0, false);
    for (size_t i = 0; i < COUNT_OF(looks); i++)
        assert_int_equal(
            assert_same_as_whole(mesh, text_of("size=80x80 supersample=1 array=v %s", looks[i])),
            12 * CUBES);
}

RUN_TESTS(CASE(most_of_a_block_of_loose_cells_is_left_out_and_no_pixel_changes),
          CASE(nothing_is_left_out_where_hidden_triangles_count))
