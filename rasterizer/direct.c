// One triangle at a time, into the caller's image and depth buffer, through the same kernels as a
// frame.
#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/setup.h"

#include <string.h>

/* Red, green, blue and shading. */
enum { DIRECT_PLANES = 4 };

typedef struct {
    double keys[(1 + DIRECT_PLANES) * TILE_PLANE];
    Color samples[TILE_PLANE];
    bool won[TILE_PLANE];
} DirectTile;

static double key_before(const DrawCall *call, const double *depths, int column, int row) {
    return depths ? depths[(size_t)row * (size_t)call->width + (size_t)column] : EMPTY_KEY;
}

/* Only the part that the kernels will read is set. */
static void load_tile(const DrawCall *call, const Tile *tile, const double *depths) {
    const int left = box_left(tile->box), width = box_right(tile->box) - left + 1;
    for (int row = box_bottom(tile->box); row <= box_top(tile->box); row++) {
        double *keys = tile->keys + tile_index(tile, left, row);
        for (int i = 0; i < width + MOST_LANES; i++)
            keys[i] = i < width ? key_before(call, depths, left + i, row) : EMPTY_KEY;
        for (ptrdiff_t plane = 1; plane <= DIRECT_PLANES; plane++)
            memset(keys + plane * TILE_PLANE, 0, (size_t)(width + MOST_LANES) * sizeof *keys);
    }
}

static void draw_square(const DrawCall *call, DirectTile *memory, Box square, VtkshotImage *image,
                        double *depths) {
    Tile tile = {.box = square,
                 .touched = square,
                 .keys = memory->keys,
                 .planes = memory->keys + TILE_PLANE,
                 .samples = memory->samples};
    load_tile(call, &tile, depths);
    call->kernels->scan(call, &tile, (const uint32_t[]){0}, 1);
    for (int row = box_bottom(square); row <= box_top(square); row++) {
        for (int column = box_left(square); column <= box_right(square); column++) {
            const int index = tile_index(&tile, column, row);
            memory->won[index] = tile.keys[index] > key_before(call, depths, column, row);
            if (memory->won[index] && depths != NULL)
                depths[(size_t)row * (size_t)call->width + (size_t)column] = tile.keys[index];
            tile.keys[index] = memory->won[index] ? 0 : EMPTY_KEY;
        }
    }
    call->kernels->shade(call, &tile, 0);
    for (int row = box_bottom(square); row <= box_top(square); row++) {
        image->dirty[image->height - 1 - row] = (DirtySpan){0, image->width};
        for (int column = box_left(square); column <= box_right(square); column++)
            if (memory->won[tile_index(&tile, column, row)])
                image_put(image, column, image->height - 1 - row,
                          tile.samples[tile_index(&tile, column, row)]);
    }
}

bool vtkshot_draw_triangle(VtkshotImage *image, double *depths, const VtkshotTriangle *triangle,
                           const double shading[3], VtkshotError *error) {
    static const uint32_t ids[3] = {0, 1, 2};
    if (!GIVEN(image, error) || !GIVEN(triangle, error))
        return false;
    double positions[9], colors[9], shades[3];
    for (size_t i = 0; i < 3; i++) {
        vec3_put(positions, i, (Vec3){triangle->X[i], triangle->Y[i], triangle->Z[i]});
        vec3_put(colors, i, vec3_at(triangle->colors[i], 0));
        shades[i] = shading ? shading[i] : 1;
        if (!vec3_is_finite(vec3_at(positions, i)))
            return true;
    }
    const Model model = {.vertex_count = 3,
                         .positions = positions,
                         .counts = {1},
                         .vertices = {ids},
                         .paint = {.kind = PAINT_COLORS, .values = colors},
                         .normals = {.count = 3}};
    const Style style = {.width = image->width,
                         .height = image->height,
                         .supersample = 1,
                         .sampling = SAMPLING_CORNER,
                         .interpolation = INTERPOLATION_SCREEN,
                         .rules = RULES_COURSE,
                         .visibility = depths ? VISIBILITY_ZBUFFER : VISIBILITY_NONE,
                         .light = {.shading = SHADING_GOURAUD},
                         .opacity = 1};
    const Kernels kernels = kernels_choose();
    ScreenVertex vertices[3];
    Box boxes[3], box;
    DrawCall call = call_for(&model, &style);
    call.kernels = &kernels;
    call.vertices = vertices;
    call.boxes = boxes;
    call.shades = shades;
    call_aim(&call, &(Camera){.projection = PROJECTION_NONE}, false);
    kernels.transform(&call, 0, 3);
    const Box screen = box_of(0, 0, image->width - 1, image->height - 1);
    box = call_plain_box(&call, 0, &box) ? box_intersection(box, screen) : screen;
    if (box_is_empty(box))
        return true;
    DirectTile *memory = malloc(sizeof *memory);
    if (memory == NULL)
        return FAIL_MEMORY(error);
    for (int y = box_bottom(box); y <= box_top(box); y += TILE_SIDE)
        for (int x = box_left(box); x <= box_right(box); x += TILE_SIDE)
            draw_square(&call, memory,
                        box_intersection(box, box_of(x, y, x + TILE_SIDE - 1, y + TILE_SIDE - 1)),
                        image, depths);
    free(memory);
    return true;
}
