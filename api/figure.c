/* The public figure: one input, and all that the command does with it. */
#include "api/public_mesh.h"
#include "auto/choices.h"
#include "base/memory.h"
#include "figure/renderer.h"
#include "figure/report.h"
#include "figure/table.h"
#include "options/animation.h"
#include "reader/read.h"

struct VtkshotFigure {
    FigureRequest request;
    Steps steps;
    Dataset own;
    const Dataset *dataset;
    Cache *cache; /* NULL for a mesh, whose values may change */
    Pool *pool;
    Strings warnings;
    Buffer text;
};

void vtkshot_figure_free(VtkshotFigure *figure) {
    if (figure == NULL)
        return;
    cache_free(figure->cache);
    dataset_free(&figure->own);
    steps_free(&figure->steps);
    request_free(&figure->request);
    pool_free(figure->pool);
    strings_free(&figure->warnings);
    buffer_free(&figure->text);
    free(figure);
}

static VtkshotFigure *begin(const VtkshotOptions *options, VtkshotError *error) {
    VtkshotFigure *figure = memory_zeroed(1, sizeof *figure);
    if (figure == NULL || !request_init(&figure->request, options ? &options->figure : NULL)) {
        error_set_memory(error, NULL);
    } else if (figure->request.panels_kind == PANELS_INPUTS ||
               figure->request.panels_kind == PANELS_STEPS) {
        error_set(error, "--panels inputs and steps are the command's; here, give each --panel its "
                         "--input or its --step");
    } else {
        figure->pool = pool_new(figure->request.threads);
        return figure;
    }
    vtkshot_figure_free(figure);
    return NULL;
}

VtkshotFigure *vtkshot_figure_from_file(const char *path, const VtkshotOptions *options,
                                        VtkshotError *error) {
    VtkshotFigure *figure = GIVEN(path, error) ? begin(options, error) : NULL;
    if (figure == NULL)
        return NULL;
    const ReadRequest reading = request_for_reading(&figure->request.panels->input);
    figure->dataset = &figure->own;
    if (((figure->cache = cache_new()) != NULL || FAIL_MEMORY(error)) &&
        dataset_read(&figure->own, path, &reading, figure->pool, error) &&
        steps_add(&figure->steps, path, error))
        return figure;
    vtkshot_figure_free(figure);
    return NULL;
}

VtkshotFigure *vtkshot_figure_from_mesh(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                        VtkshotError *error) {
    VtkshotFigure *figure = GIVEN(mesh, error) ? begin(options, error) : NULL;
    if (figure != NULL)
        figure->dataset = &mesh->dataset;
    return figure;
}

static bool keep_warnings(Strings *kept, const Strings *more) {
    bool ok = true;
    for (size_t i = 0; ok && i < more->count; i++)
        ok = strings_add(kept, more->items[i]);
    return ok;
}

/* NULL after setting the error. */
static Figure *build(VtkshotFigure *own, BuildLevel level, size_t frame, size_t frames,
                     VtkshotError *error) {
    Choices choices = {0};
    Figure *figure = auto_figure_new(
        &(FigureJob){&own->request, own->dataset, level, .keeps_input = own->cache != NULL,
                     .frame = frame, .frames = request_is_animated(&own->request) ? frames : 0,
                     .steps = own->steps.count > 0 ? &own->steps : NULL, .cache = own->cache,
                     .pool = own->pool, .is_still = true},
        &choices, error);
    strings_free(&choices.words);
    strings_free(&own->warnings);
    bool ok = figure != NULL && keep_warnings(&own->warnings, &own->dataset->warnings);
    for (size_t i = 0; ok && i < figure->panel_count; i++)
        ok = keep_warnings(&own->warnings, &figure->panels[i].warnings) &&
             keep_warnings(&own->warnings, &figure->panels[i].annotation.warnings);
    if (ok)
        return figure;
    if (figure != NULL)
        error_set_memory(error, NULL);
    figure_free(figure);
    return NULL;
}

VtkshotImage *vtkshot_figure_draw(VtkshotFigure *figure, int frame, int frames,
                                  VtkshotError *error) {
    if (!GIVEN(figure, error) || !((frame >= 0 && frame < frames) ||
                                   FAIL(error, "there is no frame %d among %d", frame, frames)))
        return NULL;
    Figure *built = build(figure, BUILD_WHOLE, (size_t)frame, (size_t)frames, error);
    Renderer renderer = renderer_for(built, figure->pool, false);
    VtkshotImage *image = NULL;
    if (built != NULL && renderer_draw(&renderer, 0, 1, error)) {
        image = renderer.image;
        renderer.image = NULL;
    }
    renderer_free(&renderer);
    figure_free(built);
    return image;
}

static const char *finish_text(VtkshotFigure *figure, Figure *built, bool ok, VtkshotError *error) {
    figure_free(built);
    return ok && (buffer_text(&figure->text) != NULL || FAIL_MEMORY(error))
               ? buffer_text(&figure->text)
               : NULL;
}

const char *vtkshot_figure_info(VtkshotFigure *figure, VtkshotError *error) {
    if (!GIVEN(figure, error))
        return NULL;
    buffer_free(&figure->text);
    Figure *built = build(figure, BUILD_SHAPES, 0, 0, error);
    return finish_text(
        figure, built,
        built != NULL && report_append(built, true, &figure->text, figure->pool, error), error);
}

const char *vtkshot_figure_table(VtkshotFigure *figure, VtkshotError *error) {
    if (!GIVEN(figure, error))
        return NULL;
    bool has_plot = false;
    for (size_t i = 0; i < figure->request.panel_count; i++)
        has_plot |= panel_is_plot(&figure->request.panels[i]);
    buffer_free(&figure->text);
    Figure *built =
        has_plot || FAIL(error, "a table has the numbers of a plot; give --plot FORMULA")
            ? build(figure, BUILD_WHOLE, 0, 0, error)
            : NULL;
    if (built != NULL)
        table_append(built, &figure->text);
    return finish_text(figure, built, built != NULL, error);
}

const char *vtkshot_figure_warning(const VtkshotFigure *figure, size_t index) {
    return figure != NULL && index < figure->warnings.count ? figure->warnings.items[index] : NULL;
}
