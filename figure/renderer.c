#include "figure/renderer.h"

#include "base/memory.h"
#include "figure/plot_drawing.h"
#include "volume/caster.h"

#include <string.h>

static bool fail_memory(const Renderer *renderer, VtkshotError *error) {
    return FAIL_MEMORY_IN(error, renderer->figure->dataset->name);
}

static const Panel *panel_of(const Renderer *renderer) {
    return renderer->panel ? renderer->panel : renderer->figure->panels;
}

/* Sums colours times their alpha, and the alpha. */
static void add_view(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Renderer *renderer = context;
    const size_t channels = (size_t)renderer->image->channels;
    for (size_t i = begin; i < end; i++) {
        const uint8_t *pixel = renderer->image->pixels + i * channels;
        const uint32_t alpha = channels == 4 ? pixel[3] : 255;
        for (size_t channel = 0; channel < 3; channel++)
            renderer->memory.lens_sums[4 * i + channel] += pixel[channel] * alpha;
        renderer->memory.lens_sums[4 * i + 3] += alpha;
    }
}

static void average_views(const uint32_t *sums, uint32_t views, VtkshotImage *image) {
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++, sums += 4) {
            const uint32_t weight = sums[3] > 0 ? sums[3] : 1;
            image_put(image, x, y,
                      color_of((sums[0] + weight / 2) / weight, (sums[1] + weight / 2) / weight,
                               (sums[2] + weight / 2) / weight, (sums[3] + views / 2) / views));
        }
        image->dirty[y] = (DirtySpan){0, image->width};
    }
}

/* The views lie on a sunflower spiral, which gives each an equal area of the lens. */
static bool draw_through_lens(Renderer *renderer, const Camera *camera, ImageBand band,
                              bool *blank) {
    const PanelRequest *request = panel_of(renderer)->request;
    const size_t pixels = (size_t)band.image->width * (size_t)band.image->height;
    if (renderer->memory.lens_sums == NULL)
        renderer->memory.lens_sums = memory_array(
            (size_t)band.image->width * (size_t)renderer->memory.rows, 4 * sizeof(uint32_t));
    if (renderer->memory.lens_sums == NULL)
        return false;
    memset(renderer->memory.lens_sums, 0, pixels * 4 * sizeof(uint32_t));
    for (int i = 0; i < request->lens_samples; i++) {
        const double radius = request->aperture * sqrt((i + 0.5) / request->lens_samples);
        const double angle = i * PI * (3 - sqrt(5));
        const Camera view = camera_on_lens(camera, radius * cos(angle), radius * sin(angle));
        bool is_blank = true;
        if (!canvas_aim(renderer->memory.canvas, &view) ||
            !canvas_draw(renderer->memory.canvas, band, &is_blank))
            return false;
        *blank &= is_blank;
        pool_for(renderer->pool, pixels, 1 << 16, add_view, renderer);
    }
    average_views(renderer->memory.lens_sums, (uint32_t)request->lens_samples, renderer->image);
    return true;
}

/* An image that was kept from a figure of another size is made again. */
static bool prepare_image(Renderer *renderer, int width, int rows) {
    if (renderer->image != NULL &&
        (renderer->image->width != width || renderer->memory.rows != rows)) {
        vtkshot_image_free(renderer->image);
        free(renderer->memory.lens_sums);
        renderer->image = NULL;
        renderer->memory.lens_sums = NULL;
    }
    renderer->memory.rows = rows;
    if (renderer->image == NULL)
        renderer->image =
            image_new(width, rows, renderer->figure->request.background ? 3 : 4, NULL);
    return renderer->image != NULL;
}

static void clear(VtkshotImage *image, Color background) {
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width && y == 0; x++)
            image_put(image, x, 0, background);
        memmove(image_pixel(image, 0, y), image->pixels, image_stride(image));
        image->dirty[y] = (DirtySpan){0, 0};
    }
    image->background = background;
}

static bool add_canvas(RendererMemory *memory, const Scene *scene, Pool *pool) {
    if (scene->volume_count > 0 && memory->medium == NULL &&
        (memory->medium = memory_zeroed(1, sizeof(Medium))) == NULL)
        return false;
    if (scene->volume_count > 0 && memory->medium->self == NULL &&
        (*memory->medium = caster_new(scene->volumes, scene->volume_count, scene->style.width,
                                      scene->style.height, pool))
                .self == NULL)
        return false;
    return (memory->canvas = canvas_new(scene->models, scene->actor_count, &scene->order,
                                        memory->medium, pool)) != NULL;
}

static bool draw_view(Renderer *renderer, const Camera *camera, ImageBand band) {
    const Panel *panel = panel_of(renderer);
    if (renderer->memory.canvas == NULL &&
        !add_canvas(&renderer->memory, &panel->scene, renderer->pool))
        return false;
    bool blank = true;
    const bool ok = panel->request->aperture > 0
                        ? draw_through_lens(renderer, camera, band, &blank)
                        : (band.top > 0 || canvas_aim(renderer->memory.canvas, camera)) &&
                              canvas_draw(renderer->memory.canvas, band, &blank);
    renderer->blank = blank && (band.top == 0 || renderer->blank);
    return ok;
}

static bool draw_panel(Renderer *renderer, int frame, int frames, int top, VtkshotError *error) {
    const Panel *panel = panel_of(renderer);
    const Annotation *annotation = &panel->annotation;
    const Style *style = &panel->scene.style;
    Camera camera;
    if (!panel->is_plot && !panel_camera(panel, frame, frames, &camera, error))
        return false;
    if (!prepare_image(renderer, style->width,
                       renderer->in_bands ? canvas_band_height(style) : style->height))
        return fail_memory(renderer, error);
    const ImageBand band = {renderer->image, top};
    band.image->height = (style->height - top - 1) % renderer->memory.rows + 1;
    if (panel->is_plot)
        clear(band.image, style->background);
    const bool ok =
        panel->is_plot
            ? plot_draw(band, &(PlotJob){&panel->plot, panel->request, &annotation->text_style,
                                         annotation->taken, panel->cursor})
            : draw_view(renderer, &camera, band);
    const Figure *figure = renderer->figure;
    return (ok && annotation_draw(annotation, band, panel->is_plot ? NULL : &camera,
                                  figure->is_turning ? (size_t)frame
                                                     : (panel->dataset == figure->dataset
                                                            ? figure->number
                                                            : panel->dataset->step))) ||
           fail_memory(renderer, error);
}

static void paste(VtkshotImage *image, const VtkshotImage *part, PixelRect place) {
    for (int y = 0; y < place.height; y++) {
        const DirtySpan span = part->dirty[y];
        if (span.begin >= span.end)
            continue;
        memcpy(image_pixel(image, place.left + span.begin, place.top + y),
               image_pixel(part, span.begin, y),
               (size_t)(span.end - span.begin) * (size_t)image->channels);
        image->dirty[place.top + y] =
            dirty_span_join(image->dirty[place.top + y],
                            (DirtySpan){place.left + span.begin, place.left + span.end});
    }
}

/* Each panel is drawn into an image of its own, so none can touch another's pixels. */
static bool draw_composed(Renderer *renderer, int frame, int frames, VtkshotError *error) {
    const Figure *figure = renderer->figure;
    RendererMemory *memory = &renderer->memory;
    if (memory->parts == NULL &&
        (memory->parts = memory_zeroed(figure->panel_count, sizeof(Renderer))) != NULL)
        for (; memory->part_count < figure->panel_count; memory->part_count++)
            memory->parts[memory->part_count] =
                (Renderer){.figure = figure,
                           .panel = &figure->panels[memory->part_count],
                           .pool = renderer->pool};
    if (memory->parts == NULL ||
        !prepare_image(renderer, figure->request.size[0], figure->request.size[1]))
        return fail_memory(renderer, error);
    clear(renderer->image, figure->request.background);
    renderer->blank = true;
    for (Renderer *part = memory->parts; part < memory->parts + memory->part_count; part++) {
        if (!draw_panel(part, frame, frames, 0, error))
            return false;
        paste(renderer->image, part->image, part->panel->place);
        renderer->blank &= part->blank;
    }
    legends_lay(&figure->legends, (ImageBand){renderer->image, 0});
    return true;
}

bool renderer_draw_band(Renderer *renderer, int frame, int frames, int top, VtkshotError *error) {
    return renderer->figure->panel_count > 1 ? draw_composed(renderer, frame, frames, error)
                                             : draw_panel(renderer, frame, frames, top, error);
}

bool renderer_draw(Renderer *renderer, int frame, int frames, VtkshotError *error) {
    return renderer_draw_band(renderer, frame, frames, 0, error);
}

/* A canvas with one sample a pixel, and with nothing that does not decide what is nearest. */
static Canvas *new_depth_canvas(const Scene *scene, Pool *pool) {
    StyledModel *models = memory_array(scene->actor_count, sizeof *models);
    for (size_t i = 0; models != NULL && i < scene->actor_count; i++) {
        models[i] = scene->models[i];
        models[i].model.paint = (Paint){.kind = PAINT_SOLID};
        models[i].style.supersample = 1;
        models[i].style.opacity = 1;
        models[i].style.edges = false;
        models[i].style.light.kind = LIGHT_NONE;
    }
    Canvas *canvas =
        models ? canvas_new(models, scene->actor_count, &scene->order, NULL, pool) : NULL;
    free(models);
    return canvas;
}

bool renderer_draw_depth(Renderer *renderer, int frame, int frames, VtkshotError *error) {
    const Panel *panel = renderer->figure->panels;
    const Scene *scene = &panel->scene;
    Camera camera;
    if (!panel_camera(panel, frame, frames, &camera, error))
        return false;
    const Style *style = &scene->style;
    if (renderer->memory.depth_canvas == NULL)
        renderer->memory.depth_canvas = new_depth_canvas(scene, renderer->pool);
    free(renderer->distances);
    renderer->distances = memory_array((size_t)style->width * (size_t)style->height, sizeof(float));
    return (renderer->memory.depth_canvas != NULL && renderer->distances != NULL &&
            canvas_draw_depth(renderer->memory.depth_canvas, &camera, renderer->distances)) ||
           fail_memory(renderer, error);
}

bool renderer_trace(Renderer *renderer, int frame, int frames, size_t panel, const int pixel[2],
                    Fragments *fragments, VtkshotError *error) {
    Camera camera;
    return renderer_draw(renderer, frame, frames, error) &&
           panel_camera(&renderer->figure->panels[panel], frame, frames, &camera, error) &&
           (canvas_trace(
                (renderer->memory.parts ? &renderer->memory.parts[panel] : renderer)->memory.canvas,
                &camera, pixel[0], pixel[1], fragments) ||
            fail_memory(renderer, error));
}

void renderer_detach(Renderer *renderer) {
    for (; renderer->memory.part_count > 0; renderer->memory.part_count--)
        renderer_free(&renderer->memory.parts[renderer->memory.part_count - 1]);
    free(renderer->memory.parts);
    renderer->memory.parts = NULL;
    canvas_free(renderer->memory.canvas);
    canvas_free(renderer->memory.depth_canvas);
    renderer->memory.canvas = renderer->memory.depth_canvas = NULL;
    if (renderer->memory.medium != NULL)
        caster_free(renderer->memory.medium);
    free(renderer->memory.medium);
    renderer->memory.medium = NULL;
    renderer->figure = NULL;
}

void renderer_free(Renderer *renderer) {
    renderer_detach(renderer);
    vtkshot_image_free(renderer->image);
    free(renderer->distances);
    free(renderer->memory.lens_sums);
}
