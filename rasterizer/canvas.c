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
    const Medium *medium;
    uint32_t *ranks;
    Kernels kernels;
    Pool *pool;
    Compositor *workers;
    Box *written; /* for each bin, the pixels that it wrote */
    ImageBand band;
    size_t first_bin; /* of those on the band */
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
    DrawCall *call = &pass->call;
    const Model *model = &styled->model;
    *call = call_for(model, &styled->style);
    call->kernels = &canvas->kernels;
    call->ranks = canvas->ranks;
    call->items_before =
        pass > canvas->passes ? pass[-1].call.items_before + pass[-1].call.items : 0;
    const size_t shades = call->layout.light == 1 ? model->normals.count : 0;
    call->vertices = memory_array(model->vertex_count, sizeof(ScreenVertex));
    call->boxes = memory_array(model->vertex_count, sizeof(Box));
    call->shades = memory_array(shades, (call->sides == SIDES_FACING ? 2 : 1) * sizeof(double));
    return call->vertices && call->boxes && call->shades &&
           bins_init(&pass->bins, call, bin_side(&styled->style), pool_size(canvas->pool));
}

Canvas *canvas_new(const StyledModel *models, size_t count, const DrawingOrder *order,
                   const Medium *medium, Pool *pool) {
    Canvas *canvas = memory_array(1, sizeof *canvas);
    if (canvas == NULL)
        return NULL;
    *canvas = (Canvas){
        .passes = memory_zeroed(count, sizeof(ModelPass)),
        .order = order,
        .medium = medium,
        .ranks = order_is_sorted(order) ? memory_array(order->item_count, sizeof(uint32_t)) : NULL,
        .kernels = kernels_choose(),
        .pool = pool,
        .workers = memory_zeroed((size_t)pool_size(pool), sizeof(Compositor))};
    bool ok = canvas->passes && canvas->workers && (canvas->ranks || !order_is_sorted(order));
    for (size_t i = 0; ok && i < count; i++)
        ok = add_pass(canvas, &models[i]);
    for (int i = 0; ok && i < pool_size(pool); i++)
        ok = compositor_init(&canvas->workers[i], canvas->passes, count, medium, i);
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
        free(canvas->passes[i].call.vertices);
        free(canvas->passes[i].call.boxes);
        free(canvas->passes[i].call.shades);
    }
    free(canvas->passes);
    free(canvas->workers);
    free(canvas->written);
    free(canvas->ranks);
    free(canvas);
}

static void process_vertices(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const DrawCall *call = context;
    if (call->plain_items + call->plain_lines > 0)
        call->kernels->transform(call, begin, size_min(end, call->model.vertex_count));
    if (call->layout.light == 1)
        call->kernels->light(call, begin, size_min(end, call->model.normals.count));
}

static void fill_bins(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const ModelPass *pass = context;
    BinRange *range = &pass->bins.ranges[begin / pass->bins.items_per_range];
    bin_range_clear(&pass->bins, range);
    pass->call.kernels->bin(&pass->call, &pass->bins, range, begin, end);
}

bool canvas_aim(Canvas *canvas, const Camera *camera) {
    bool ok = order_rank(canvas->order, camera, canvas->ranks) &&
              (canvas->medium == NULL || canvas->medium->aim(canvas->medium->self, camera)),
         has_surfaces = false;
    for (size_t i = 0; i < canvas->count; i++)
        has_surfaces |= canvas->passes[i].call.model.counts[TRIANGLES] > 0;
    for (ModelPass *pass = canvas->passes; ok && pass < canvas->passes + canvas->count; pass++) {
        DrawCall *call = &pass->call;
        call_aim(call, camera, has_surfaces);
        pool_for(canvas->pool, size_max(call->model.vertex_count, call->model.normals.count),
                 VERTICES_PER_TASK, process_vertices, call);
        pool_for(canvas->pool, call->items, pass->bins.items_per_range, fill_bins, pass);
        for (size_t i = 0; i < pass->bins.range_count; i++)
            ok = ok && !pass->bins.ranges[i].failed;
    }
    return ok;
}

static void draw_bin(void *context, size_t task, size_t next, int worker) {
    (void)next;
    Canvas *canvas = context;
    const size_t index = canvas->first_bin + task;
    const DrawCall *call = &canvas->passes->call;
    const Bins *bins = &canvas->passes->bins;
    const int side = bins->side, samples = call->style.supersample;
    const int step = TILE_SIDE - TILE_SIDE % samples;
    const int left = (int)index % bins->columns * side, right = int_min(left + side, call->width);
    const int bottom = (int)index / bins->columns * side,
              top = int_min(bottom + side, call->height);
    if (canvas->distances == NULL)
        image_clear_dirty(canvas->band.image, (DirtySpan){left / samples, right / samples},
                          call->style.height - top / samples - canvas->band.top,
                          call->style.height - bottom / samples - canvas->band.top);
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
                written = box_union(written, compositor_draw(compositor, square, canvas->band));
        }
    }
    canvas->written[index] = written;
}

/* The rows of bins from `first` up to `end` are those of the band. */
static void note_dirty_spans(const Canvas *canvas, int first, int end) {
    const Bins *bins = &canvas->passes->bins;
    const int last_y = canvas->passes->call.style.height - 1 - canvas->band.top;
    const VtkshotImage *image = canvas->band.image;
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

bool canvas_draw(Canvas *canvas, ImageBand band, bool *blank) {
    const Style *style = &canvas->passes->call.style;
    const Bins *bins = &canvas->passes->bins;
    VtkshotImage *image = band.image;
    for (int y = 0; y < image->height && image->background != style->background; y++)
        image->dirty[y] = (DirtySpan){0, image->width};
    image->background = style->background;
    const int top = (style->height - band.top) * style->supersample;
    const int first = (top - image->height * style->supersample) / bins->side,
              end = (top - 1) / bins->side + 1;
    canvas->band = band;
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
        DrawCall *call = &canvas->passes[i].call;
        call->translucent = !inspecting && call_for(&call->model, &call->style).translucent;
        call->layout.depth = inspecting && call->ranked;
        call->is_inspected = inspecting;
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

typedef struct {
    double distance;
    Veil *veil;
} VeilProbe;

static void note_veil(void *context, const VeilRun *run) {
    const VeilProbe *probe = context;
    *probe->veil = veil_at(run, 0, probe->distance);
}

static void trace_medium(const Canvas *canvas, const Camera *camera, Box pixel,
                         Fragments *fragments) {
    VeilProbe probe = {INFINITY, &fragments->veil};
    for (size_t i = 0; i < fragments->count; i++) {
        const Fragment *fragment = &fragments->items[i];
        if (fragment->key > EMPTY_KEY && !canvas->passes[fragment->model].call.translucent)
            probe.distance = real_min(camera_distance(camera, fragment->depth), probe.distance);
    }
    fragments->has_medium = true;
    canvas->medium->cast(canvas->medium->self, 0, pixel, true, note_veil, &probe);
}

bool canvas_trace(Canvas *canvas, const Camera *camera, int column, int row, Fragments *fragments) {
    const int side = canvas->passes->call.style.supersample;
    const Bins *bins = &canvas->passes->bins;
    set_inspecting(canvas, true);
    canvas->workers->bin = (size_t)bins_index(bins, row * side) * (size_t)bins->columns +
                           (size_t)bins_index(bins, column * side);
    bool ok = canvas_aim(canvas, camera);
    for (int i = 0; ok && i < side * side; i++)
        ok = probe_sample(canvas->workers, column * side + i % side, row * side + i / side,
                          fragments);
    set_inspecting(canvas, false);
    if (ok && canvas->medium != NULL)
        trace_medium(canvas, camera, box_of(column, row, column, row), fragments);
    return ok;
}
