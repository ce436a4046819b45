/* Our side of "drawing only": clear, transform, light and rasterize one frame into memory. */
#include "bench/timing.h"
#include "figure/renderer.h"

#include <stdlib.h>

static void draw(void *renderer) {
    if (!renderer_draw(renderer, 0, 1, NULL))
        exit(2);
}

int main(int argc, char **argv) {
    VtkshotMesh *mesh = NULL;
    Figure *figure = timing_load(argc, argv, &mesh);
    Renderer renderer = renderer_for(figure, pool_new(figure->request.threads), false);
    timing_report(draw, &renderer);
    renderer_free(&renderer);
    pool_free(renderer.pool);
    figure_free(figure);
    vtkshot_mesh_free(mesh);
    return 0;
}
