/* A frame in three parallel steps: the vertices and the bins of each model, and then the tiles. */
#include "rasterizer/canvas.h"

#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/probe.h"
#include "rasterizer/setup.h"

#include <string.h>

enum { VERTICES_PER_TASK = 1024, MOST_BINS = 1 << 15, BAND_BYTES = 1 << 23 };

struct Canvas {
    ModelPass *passes;
    size_t count;
    const DrawingOrder *order;
    uint32_t *ranks;
    Kernels kernels;
    Pool *pool;
    Compositor *workers;
    Box *written; /* for each bin, the pixels that it wrote */
    Page page;
    size_t first_bin; /* of those on the page */
    float *distances;
};

/* All models have the same bins. */
static size_t bin_count(const Canvas *canvas) {
    return (size_t)canvas->passes->bins.columns * (size_t)canvas->passes->bins.rows;
}

/* In samples. Past 2x2, a bin keeps its size in pixels and is drawn as several tiles, and on a huge
 * image it is larger still. So nothing grows with the number of samples. */
static int bin_side(const Style *style) {
    int pixels = style->supersample == 1 ? TILE_SIDE : TILE_SIDE / 2;
    while ((style->width / pixels) * (style->height / pixels) > MOST_BINS)
        pixels *= 2;
    return pixels * style->supersample;
}

static bool add_pass(Canvas *canvas, const StyledModel *styled) {
    ModelPass *pass = &canvas->passes[canvas->count++];
    Frame *frame = &pass->frame;
    const Model *model = &styled->model;
    *frame = frame_for(model, &styled->style);
    frame->kernels = &canvas->kernels;
    frame->ranks = canvas->ranks;
    frame->items_before =
        pass > canvas->passes ? pass[-1].frame.items_before + pass[-1].frame.items : 0;
    const size_t shades = frame->layout.light == 1 ? model->normals.count : 0;
    frame->vertices = memory_array(model->vertex_count, sizeof(ScreenVertex));
    frame->boxes = memory_array(model->vertex_count, sizeof(Box));
    frame->shades = memory_array(shades, (frame->sides == SIDES_FACING ? 2 : 1) * sizeof(double));
    return frame->vertices && frame->boxes && frame->shades &&
           bins_init(&pass->bins, frame, bin_side(&styled->style), pool_size(canvas->pool));
}

Canvas *canvas_new(const StyledModel *models, size_t count, const DrawingOrder *order, Pool *pool) {
    Canvas *canvas = memory_array(1, sizeof *canvas);
    if (canvas == NULL)
        return NULL;
    *canvas = (Canvas){
        .passes = memory_zeroed(count, sizeof(ModelPass)),
        .order = order,
        .ranks = order_is_sorted(order) ? memory_array(order->item_count, sizeof(uint32_t)) : NULL,
        .kernels = kernels_choose(),
        .pool = pool,
        .workers = memory_zeroed((size_t)pool_size(pool), sizeof(Compositor))};
    bool ok = canvas->passes && canvas->workers && (canvas->ranks || !order_is_sorted(order));
    for (size_t i = 0; ok && i < count; i++)
        ok = add_pass(canvas, &models[i]);
    for (int i = 0; ok && i < pool_size(pool); i++)
        ok = compositor_init(&canvas->workers[i], canvas->passes, count);
    if (ok && (canvas->written = memory_array(bin_count(canvas), sizeof(Box))) != NULL)
        return canvas;
    canvas_free(canvas);
    return NULL;
}

void canvas_free(Canvas *canvas) {
    if (canvas == NULL)
        return;
    for (int i = 0; canvas->workers != NULL && i < pool_size(canvas->pool); i++)
        compositor_free(&canvas->workers[i]);
    for (size_t i = 0; i < canvas->count; i++) {
        bins_free(&canvas->passes[i].bins);
        free(canvas->passes[i].frame.vertices);
        free(canvas->passes[i].frame.boxes);
        free(canvas->passes[i].frame.shades);
    }
    free(canvas->passes);
    free(canvas->workers);
    free(canvas->written);
    free(canvas->ranks);
    free(canvas);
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
    const ModelPass *pass = context;
    BinRange *range = &pass->bins.ranges[begin / pass->bins.items_per_range];
    bin_range_clear(&pass->bins, range);
    pass->frame.kernels->bin(&pass->frame, &pass->bins, range, begin, end);
}

bool canvas_aim(Canvas *canvas, const Camera *camera) {
    bool ok = order_rank(canvas->order, camera, canvas->ranks), has_surfaces = false;
    for (size_t i = 0; i < canvas->count; i++)
        has_surfaces |= canvas->passes[i].frame.model.counts[TRIANGLES] > 0;
    for (ModelPass *pass = canvas->passes; ok && pass < canvas->passes + canvas->count; pass++) {
        Frame *frame = &pass->frame;
        frame_aim(frame, camera, has_surfaces);
        pool_for(canvas->pool, size_max(frame->model.vertex_count, frame->model.normals.count),
                 VERTICES_PER_TASK, process_vertices, frame);
        pool_for(canvas->pool, frame->items, pass->bins.items_per_range, fill_bins, pass);
        for (size_t i = 0; i < pass->bins.range_count; i++)
            ok = ok && !pass->bins.ranges[i].failed;
    }
    return ok;
}

static void draw_bin(void *context, size_t task, size_t next, int worker) {
    (void)next;
    Canvas *canvas = context;
    const size_t index = canvas->first_bin + task;
    const Frame *frame = &canvas->passes->frame;
    const Bins *bins = &canvas->passes->bins;
    const int side = bins->side, samples = frame->style.supersample;
    const int step = TILE_SIDE - TILE_SIDE % samples;
    const int left = (int)index % bins->columns * side, right = int_min(left + side, frame->width);
    const int bottom = (int)index / bins->columns * side,
              top = int_min(bottom + side, frame->height);
    if (canvas->distances == NULL)
        image_clear_dirty(canvas->page.image, (DirtySpan){left / samples, right / samples},
                          frame->style.height - top / samples - canvas->page.top,
                          frame->style.height - bottom / samples - canvas->page.top);
    Compositor *compositor = &canvas->workers[worker];
    compositor_begin_bin(compositor, index);
    Box written = BOX_NOTHING;
    for (int y = bottom; y < top; y += step) {
        for (int x = left; x < right; x += step) {
            const Box square =
                box_of(x, y, int_min(x + step, right) - 1, int_min(y + step, top) - 1);
            if (canvas->distances != NULL)
                compositor_draw_depth(compositor, square, canvas->distances);
            else
                written = box_union(written, compositor_draw(compositor, square, canvas->page));
        }
    }
    canvas->written[index] = written;
}

/* The rows of bins from `first` up to `end` are those of the page. */
static void note_dirty_spans(const Canvas *canvas, int first, int end) {
    const Bins *bins = &canvas->passes->bins;
    const int last_y = canvas->passes->frame.style.height - 1 - canvas->page.top;
    const VtkshotImage *image = canvas->page.image;
    memset(image->dirty, 0, (size_t)image->height * sizeof *image->dirty);
    for (int row = first; row < end; row++) {
        Box box = BOX_NOTHING;
        for (int column = 0; column < bins->columns; column++)
            box = box_union(box, canvas->written[row * bins->columns + column]);
        for (int y = box_bottom(box); y <= box_top(box); y++)
            image->dirty[last_y - y] = (DirtySpan){box_left(box), box_right(box) + 1};
    }
}

int canvas_band_height(const Style *style) {
    const int pixels = bin_side(style) / style->supersample;
    return int_max(BAND_BYTES / 4 / style->width / pixels, 1) * pixels;
}

bool canvas_draw(Canvas *canvas, Page page, bool *blank) {
    const Style *style = &canvas->passes->frame.style;
    const Bins *bins = &canvas->passes->bins;
    VtkshotImage *image = page.image;
    for (int y = 0; y < image->height && image->background != style->background; y++)
        image->dirty[y] = (DirtySpan){0, image->width};
    image->background = style->background;
    const int top = (style->height - page.top) * style->supersample;
    const int first = (top - image->height * style->supersample) / bins->side,
              end = (top - 1) / bins->side + 1;
    canvas->page = page;
    canvas->first_bin = (size_t)first * (size_t)bins->columns;
    pool_for(canvas->pool, (size_t)(end - first) * (size_t)bins->columns, 1, draw_bin, canvas);
    note_dirty_spans(canvas, first, end);
    bool failed = false;
    *blank = true;
    for (Compositor *worker = canvas->workers; worker < canvas->workers + pool_size(canvas->pool);
         worker++) {
        *blank = *blank && !worker->any_covered;
        failed |= worker->failed;
        worker->any_covered = worker->failed = false;
    }
    return !failed;
}

/* For a depth picture or a trace, only the nearest surface counts, and its depth must be kept. */
static void set_inspecting(Canvas *canvas, bool inspecting) {
    for (size_t i = 0; i < canvas->count; i++) {
        Frame *frame = &canvas->passes[i].frame;
        frame->translucent = !inspecting && frame_for(&frame->model, &frame->style).translucent;
        frame->layout.depth = inspecting && frame->ranked;
        frame->is_inspected = inspecting;
    }
}

bool canvas_draw_depth(Canvas *canvas, const Camera *camera, float *distances) {
    set_inspecting(canvas, true);
    canvas->distances = distances;
    canvas->first_bin = 0;
    const bool ok = canvas_aim(canvas, camera);
    pool_for(canvas->pool, ok ? bin_count(canvas) : 0, 1, draw_bin, canvas);
    canvas->distances = NULL;
    set_inspecting(canvas, false);
    return ok;
}

bool canvas_trace(Canvas *canvas, const Camera *camera, int column, int row, Fragments *fragments) {
    const int side = canvas->passes->frame.style.supersample;
    const Bins *bins = &canvas->passes->bins;
    set_inspecting(canvas, true);
    canvas->workers->bin = (size_t)bins_index(bins, row * side) * (size_t)bins->columns +
                           (size_t)bins_index(bins, column * side);
    bool ok = canvas_aim(canvas, camera);
    for (int i = 0; ok && i < side * side; i++)
        ok = probe_sample(canvas->workers, column * side + i % side, row * side + i / side,
                          fragments);
    set_inspecting(canvas, false);
    return ok;
}
