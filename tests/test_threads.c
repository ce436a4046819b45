/* Every parallel loop, on input large enough to be divided. ThreadSanitizer runs these too. */
#include "base/pool.h"
#include "tests/support.h"

#include <pthread.h>

static void count_visits(void *visits, size_t begin, size_t end, int worker) {
    for (size_t i = begin; i < end; i++)
        ((int *)visits)[i] += worker >= 0 && worker < 5;
}

TEST(a_pool_visits_each_index_once) {
    Pool *pool = pool_new(5);
    for (int round = 0; round < 400; round++) {
        int visits[100] = {0};
        const int count = random_below(100);
        if (round % 2)
            pool_for(pool, (size_t)count, (size_t)random_below(9), count_visits, visits);
        else
            pool_for_in_order(pool, (size_t)count, count_visits, visits);
        for (int i = 0; i < 100; i++)
            assert_int_equal(visits[i], i < count);
    }
    pool_free(pool);
}

/* A cube of SIDE^3 hexahedra, with the distance from a corner on its points. */
static void write_block(const char *path) {
    enum { SIDE = 42, ROW = SIDE + 1, LAYER = ROW * ROW, CELLS = SIDE * SIDE * SIDE };
    Buffer text = {0};
    buffer_printf(&text, UNSTRUCTURED "POINTS %d float\n", ROW * LAYER);
    for (int i = 0; i < ROW * LAYER; i++)
        buffer_printf(&text, "%d %d %d\n", i % ROW, i / ROW % ROW, i / LAYER);
    buffer_printf(&text, "CELLS %d %d\n", CELLS, 9 * CELLS);
    for (int i = 0; i < CELLS; i++) {
        const int a = i % SIDE + i / SIDE % SIDE * ROW + i / SIDE / SIDE * LAYER, b = a + LAYER;
        buffer_printf(&text, "8 %d %d %d %d %d %d %d %d\n", a, a + 1, a + ROW + 1, a + ROW, b,
                      b + 1, b + ROW + 1, b + ROW);
    }
    buffer_printf(&text, "CELL_TYPES %d\n", CELLS);
    for (int i = 0; i < CELLS; i++)
        buffer_printf(&text, "12\n");
    buffer_printf(&text, "POINT_DATA %d\nSCALARS steps float\n", ROW * LAYER);
    for (int i = 0; i < ROW * LAYER; i++)
        buffer_printf(&text, "%d.5\n", i % ROW + i / ROW % ROW + i / LAYER);
    write_text(path, keep(buffer_take(&text)));
}

TEST(a_large_file_gives_the_same_bytes_on_any_thread_count) {
    write_block("block.vtk");
    assert_true(json_number(must("vtkshot info block.vtk --json --threads 4"), "surface_area") ==
                6 * 42 * 42);
    must("set -e; for n in 1 4; do vtkshot render block.vtk --size 500x500 --threads $n -o "
         "$n/block.png --depth-output $n/block.pfm\n"
         "vtkshot render data/gyroid.vtk --size 300x300 --aperture 1 --lens-samples 2 --shading "
         "gouraud --threads $n -o $n/\n"
         "vtkshot orbit data/knot.vtk --size 200x200 --frames 2 --opacity 0.5 --threads $n -o $n/; "
         "done; diff -r 1 4");
    assert_refused("sed '150000s/^8 [0-9]*/8 999999/; 90000s/^8 [0-9]*/8 888888/' block.vtk | "
                   "vtkshot info - --threads 4",
                   "line 90000: point index 888888");
}

typedef struct {
    const VtkshotMesh *mesh;
    const VtkshotOptions *options;
} Shared;

static void *render_shared(void *argument) {
    const Shared *shared = argument;
    return vtkshot_render(shared->mesh, shared->options, NULL);
}

TEST(threads_may_share_a_mesh_and_options) {
    Shared shared = {mesh_at("data/knot.vtk"), options_of("size=150x150 threads=2")};
    pthread_t threads[3];
    for (int i = 0; i < 3; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, render_shared, &shared), 0);
    for (int i = 0; i < 3; i++) {
        void *image = NULL;
        assert_int_equal(pthread_join(threads[i], &image), 0);
        assert_int_equal(count_differences(image, render(shared.mesh, "size=150x150 threads=1"), 0),
                         0);
        vtkshot_image_free(image);
    }
}

RUN_TESTS(CASE(a_pool_visits_each_index_once),
          CASE(a_large_file_gives_the_same_bytes_on_any_thread_count),
          CASE(threads_may_share_a_mesh_and_options))
