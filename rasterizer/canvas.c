/* A frame in three parallel steps: the vertices, the bins, the tiles. */
#include "rasterizer/canvas.h"

#include "base/memory.h"
#include "rasterizer/bsp.h"
#include "rasterizer/kernels.h"
#include "rasterizer/painter.h"
#include "rasterizer/texture.h"

#include <string.h>

enum { VERTICES_PER_TASK = 1024 };

/* Each worker's own, a cache line apart. */
typedef struct {
    Tile tile;
    char padding[64];
} TileWorker;

struct Canvas {
    Frame frame;
    Kernels kernels;
    Pool *pool;
    Bins bins;
    TileWorker *workers;
    Box *written; /* for each bin, the pixels that it wrote */
    VtkshotImage *image;
    float *distances;
};

static Frame frame_for(const Model *model, const Style *style) {
    const Light *light = &style->light;
    const Paint *paint = &model->paint;
    Frame frame = {.model = *model,
                   .style = *style,

                   .layout = {.paint = paint->kind,
                              .light = light->shading == SHADING_PHONG ? 3 : 1,
                              .edges = style->edges},
                   .width = style->width * style->supersample,
                   .height = style->height * style->supersample,
                   .items = model->bsp ? model->bsp->piece_count : model_primitive_count(model),
                   .centered = style->sampling == SAMPLING_CENTER,
                   .ranked = style->visibility != VISIBILITY_ZBUFFER,
                   .translucent = style->opacity < 1 ||
                                  (paint->kind == PAINT_TEXTURE && paint->texture->has_holes),
                   .sides = SIDES_ONE};
    if (light->kind == LIGHT_NONE)
        frame.layout.light = 0;
    else if (light->two_sided)
        frame.sides = light->kind == LIGHT_HEADLIGHT || style->rules == RULES_COURSE
                          ? SIDES_ABSOLUTE
                          : SIDES_FACING;
    frame.layout.perspective = style->interpolation == INTERPOLATION_PERSPECTIVE;
    return frame;
}

Canvas *canvas_new(const Model *model, const Style *style, Pool *pool) {
    Canvas *canvas = memory_zeroed(1, sizeof *canvas);
    if (canvas == NULL)
        return NULL;
    Frame *frame = &canvas->frame;
    *frame = frame_for(model, style);
    canvas->kernels = kernels_choose();
    frame->kernels = &canvas->kernels;
    canvas->pool = pool;
    const bool sorted =
        style->visibility == VISIBILITY_PAINTER || style->visibility == VISIBILITY_BSP;
    const size_t shades = frame->layout.light == 1 ? model->normals.count : 0;
    frame->vertices = memory_array(model->vertex_count, sizeof(ScreenVertex));
    frame->boxes = memory_array(model->vertex_count, sizeof(Box));
    frame->shades = memory_array(shades, (frame->sides == SIDES_FACING ? 2 : 1) * sizeof(double));
    frame->ranks = sorted ? memory_array(frame->items, sizeof(uint32_t)) : NULL;
    canvas->workers = memory_zeroed((size_t)pool_size(pool), sizeof(TileWorker));
    /* Past 2x2, a bin keeps its size in pixels and is drawn as several tiles. So nothing grows
     * with the number of samples. */
    const int side = int_max(TILE_SIDE, TILE_SIDE / 2 * style->supersample);
    bool ok = frame->vertices && frame->boxes && frame->shades && (frame->ranks || !sorted) &&
              canvas->workers && bins_init(&canvas->bins, frame, side, pool_size(pool));
    if (ok)
        canvas->written =
            memory_array((size_t)canvas->bins.columns * (size_t)canvas->bins.rows, sizeof(Box));
    for (int i = 0; ok && i < pool_size(pool); i++)
        ok = tile_init(&canvas->workers[i].tile, frame);
    if (ok && canvas->written != NULL)
        return canvas;
    canvas_free(canvas);
    return NULL;
}

void canvas_free(Canvas *canvas) {
    if (canvas == NULL)
        return;
    for (int i = 0; canvas->workers != NULL && i < pool_size(canvas->pool); i++)
        tile_free(&canvas->workers[i].tile);
    bins_free(&canvas->bins);
    free(canvas->workers);
    free(canvas->written);
    free(canvas->frame.vertices);
    free(canvas->frame.boxes);
    free(canvas->frame.shades);
    free(canvas->frame.ranks);
    free(canvas);
}

/* The change in pseudo-depth, over q, for a step toward the eye of one sample's width. */
static double depth_of_one_sample(const Frame *frame) {
    const Camera *camera = &frame->camera;
    if (camera->projection == PROJECTION_NONE)
        return 1e-9;
    const double width = (camera->window.top - camera->window.bottom) / frame->height;
    const double range = camera->far - camera->near;
    return width *
           (camera->projection == PROJECTION_PERSPECTIVE ? 2 * camera->far * camera->near : 2) /
           range;
}

static void aim_frame(Frame *frame, const Camera *camera) {
    const Style *style = &frame->style;
    const double side = style->supersample, shift = frame->centered ? -0.5 : 0;
    const Mat4 to_pixels = camera_whole_transform(camera, style->width, style->height);
    const Mat4 to_samples = {
        {{side, 0, 0, 0}, {0, side, 0, 0}, {0, 0, 1, 0}, {shift, shift, 0, 1}}};
    frame->camera = *camera;
    frame->transform = mat4_multiply(&to_pixels, &to_samples);
    frame->light = style->light.kind == LIGHT_FIXED ? vec3_unit(vec3_at(style->light.direction, 0))
                                                    : camera->headlight;
    frame->line_bias = frame->model.counts[TRIANGLES] > 0 ? depth_of_one_sample(frame) : 0;
    /* The depth test cuts at the far plane too, and unlike clipping it leaves values that are
     * interpolated on the screen as the course has them. */
    frame->clips_near = camera->projection != PROJECTION_NONE;
    frame->clips_far = frame->clips_near && frame->ranked;
    const bool plain = !frame->model.bsp && !frame->layout.edges && !frame->layout.depth &&
                       frame->layout.paint != PAINT_TEXTURE && frame->sides != SIDES_FACING;
    frame->plain_items = plain ? frame->model.counts[TRIANGLES] : 0;
}

static void process_vertices(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Frame *frame = context;
    if (frame->plain_items > 0)
        frame->kernels->transform(frame, begin, size_min(end, frame->model.vertex_count));
    if (frame->layout.light == 1)
        frame->kernels->light(frame, begin, size_min(end, frame->model.normals.count));
}

static void fill_bins(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Canvas *canvas = context;
    BinRange *range = &canvas->bins.ranges[begin / canvas->bins.items_per_range];
    bin_range_clear(&canvas->bins, range);
    canvas->frame.kernels->bin(&canvas->frame, &canvas->bins, range, begin, end);
}

static bool prepare_frame(Canvas *canvas, const Camera *camera) {
    Frame *frame = &canvas->frame;
    aim_frame(frame, camera);
    if ((frame->style.visibility == VISIBILITY_PAINTER &&
         !painter_rank(&frame->model, camera, frame->ranks)))
        return false;
    if (frame->model.bsp != NULL)
        bsp_rank(frame->model.bsp, camera, frame->ranks);
    pool_for(canvas->pool, size_max(frame->model.vertex_count, frame->model.normals.count),
             VERTICES_PER_TASK, process_vertices, frame);
    pool_for(canvas->pool, frame->items, canvas->bins.items_per_range, fill_bins, canvas);
    for (size_t i = 0; i < canvas->bins.range_count; i++) {
        if (canvas->bins.ranges[i].failed)
            return false;
    }
    return true;
}

static void draw_bin(void *context, size_t index, size_t next, int worker) {
    (void)next;
    Canvas *canvas = context;
    const Frame *frame = &canvas->frame;
    const BinReader bin = {.bins = &canvas->bins, .index = index};
    const int side = canvas->bins.side, samples = frame->style.supersample;
    const int step = TILE_SIDE - TILE_SIDE % samples;
    const int left = (int)index % canvas->bins.columns * side,
              right = int_min(left + side, frame->width);
    const int bottom = (int)index / canvas->bins.columns * side,
              top = int_min(bottom + side, frame->height);
    if (canvas->distances == NULL)
        image_clear_dirty(canvas->image, (DirtySpan){left / samples, right / samples},
                          frame->style.height - top / samples,
                          frame->style.height - bottom / samples);
    Tile *tile = &canvas->workers[worker].tile;
    queue_fill(&tile->queue, frame, bin);
    Box written = BOX_NOTHING;
    for (int y = bottom; y < top; y += step) {
        for (int x = left; x < right; x += step) {
            tile->box = box_of(x, y, int_min(x + step, right) - 1, int_min(y + step, top) - 1);
            if (canvas->distances != NULL)
                tile_draw_depth(tile, frame, bin, canvas->distances);
            else
                written = box_union(written, tile_draw(tile, frame, bin, canvas->image));
        }
    }
    canvas->written[index] = written;
}

static bool draw_bins(Canvas *canvas, const Camera *camera) {
    if (!prepare_frame(canvas, camera))
        return false;
    pool_for(canvas->pool, (size_t)canvas->bins.columns * (size_t)canvas->bins.rows, 1, draw_bin,
             canvas);
    return true;
}

static void note_dirty_spans(const Canvas *canvas, VtkshotImage *image) {
    memset(image->dirty, 0, (size_t)image->height * sizeof *image->dirty);
    for (int band = 0; band < canvas->bins.rows; band++) {
        Box box = BOX_NOTHING;
        for (int column = 0; column < canvas->bins.columns; column++)
            box = box_union(box, canvas->written[band * canvas->bins.columns + column]);
        for (int row = box_bottom(box); row <= box_top(box); row++)
            image->dirty[image->height - 1 - row] = (DirtySpan){box_left(box), box_right(box) + 1};
    }
}

bool canvas_draw(Canvas *canvas, const Camera *camera, VtkshotImage *image, bool *blank) {
    for (int y = 0; y < image->height && image->background != canvas->frame.style.background; y++)
        image->dirty[y] = (DirtySpan){0, image->width};
    image->background = canvas->frame.style.background;
    canvas->image = image;
    if (!draw_bins(canvas, camera))
        return false;
    note_dirty_spans(canvas, image);
    *blank = true;
    for (int i = 0; i < pool_size(canvas->pool); i++) {
        *blank = *blank && !canvas->workers[i].tile.any_covered;
        canvas->workers[i].tile.any_covered = false;
    }
    return true;
}

/* For a depth picture or a trace: only the nearest layer counts, and its depth must be kept. */
static Frame begin_inspecting(Frame *frame) {
    const Frame usual = *frame;
    frame->translucent = false;
    frame->layout.depth = frame->ranked;
    return usual;
}

bool canvas_draw_depth(Canvas *canvas, const Camera *camera, float *distances) {
    const Frame usual = begin_inspecting(&canvas->frame);
    canvas->distances = distances;
    const bool ok = draw_bins(canvas, camera);
    canvas->distances = NULL;
    canvas->frame = usual;
    return ok;
}

bool canvas_trace(Canvas *canvas, const Camera *camera, int column, int row, Fragments *fragments) {
    const Frame usual = begin_inspecting(&canvas->frame);
    const int side = usual.style.supersample;
    const Bins *bins = &canvas->bins;
    const int index =
        bins_index(bins, row * side) * bins->columns + bins_index(bins, column * side);
    Tile *tile = &canvas->workers[0].tile;
    bool ok = prepare_frame(canvas, camera);
    for (int i = 0; ok && i < side * side; i++) {
        const int x = column * side + i % side, y = row * side + i / side;
        tile->box = box_of(x, y, x, y);
        ok = tile_trace(tile, &canvas->frame, (BinReader){.bins = bins, .index = (size_t)index},
                        fragments);
    }
    canvas->frame = usual;
    return ok;
}
