#include "figure/renderer.h"

#include "base/memory.h"

#include <string.h>

static bool fail_memory(const Renderer *renderer, VtkshotError *error) {
    return FAIL_MEMORY_IN(error, renderer->figure->dataset->name);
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
    const PanelRequest *request = renderer->figure->panels->request;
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

static bool prepare(Renderer *renderer) {
    const Scene *scene = &renderer->figure->panels->scene;
    const Style *style = &scene->style;
    if (renderer->memory.canvas == NULL)
        renderer->memory.canvas =
            canvas_new(scene->models, scene->actor_count, &scene->order, renderer->pool);
    if (renderer->image == NULL) {
        renderer->memory.rows = renderer->in_bands ? canvas_band_height(style) : style->height;
        renderer->image =
            image_new(style->width, renderer->memory.rows, style->background ? 3 : 4, NULL);
    }
    return renderer->memory.canvas != NULL && renderer->image != NULL;
}

bool renderer_draw_band(Renderer *renderer, int frame, int frames, int top, VtkshotError *error) {
    const Panel *panel = renderer->figure->panels;
    const Scene *scene = &panel->scene;
    Camera camera;
    if (!panel_camera(panel, frame, frames, &camera, error))
        return false;
    if (!prepare(renderer))
        return fail_memory(renderer, error);
    const ImageBand band = {renderer->image, top};
    band.image->height = (scene->style.height - top - 1) % renderer->memory.rows + 1;
    bool blank = true;
    const bool ok = panel->request->aperture > 0
                        ? draw_through_lens(renderer, &camera, band, &blank)
                        : (top > 0 || canvas_aim(renderer->memory.canvas, &camera)) &&
                              canvas_draw(renderer->memory.canvas, band, &blank);
    renderer->blank = blank && (top == 0 || renderer->blank);
    return (ok &&
            annotation_draw(&panel->annotation, band, &camera,
                            scene->view.viewport.turning ? (size_t)frame : panel->dataset->step)) ||
           fail_memory(renderer, error);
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
    Canvas *canvas = models ? canvas_new(models, scene->actor_count, &scene->order, pool) : NULL;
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
    if (renderer->distances == NULL)
        renderer->distances =
            memory_array((size_t)style->width * (size_t)style->height, sizeof(float));
    return (renderer->memory.depth_canvas != NULL && renderer->distances != NULL &&
            canvas_draw_depth(renderer->memory.depth_canvas, &camera, renderer->distances)) ||
           fail_memory(renderer, error);
}

bool renderer_trace(Renderer *renderer, int frame, int frames, const int pixel[2],
                    Fragments *fragments, VtkshotError *error) {
    Camera camera;
    return renderer_draw(renderer, frame, frames, error) &&
           panel_camera(renderer->figure->panels, frame, frames, &camera, error) &&
           (canvas_trace(renderer->memory.canvas, &camera, pixel[0], pixel[1], fragments) ||
            fail_memory(renderer, error));
}

void renderer_detach(Renderer *renderer) {
    canvas_free(renderer->memory.canvas);
    canvas_free(renderer->memory.depth_canvas);
    renderer->memory.canvas = renderer->memory.depth_canvas = NULL;
    renderer->figure = NULL;
}

void renderer_free(Renderer *renderer) {
    renderer_detach(renderer);
    vtkshot_image_free(renderer->image);
    free(renderer->distances);
    free(renderer->memory.lens_sums);
}
