#include "figure/annotation.h"

#include "figure/texts.h"
#include "figure/title.h"
#include "formula/bind.h"
#include "pipeline/run.h"

void annotation_plan(Annotation *annotation, const Scene *scene, TextStyle text_style) {
    const PanelRequest *request = annotation->request;
    const int width = text_style.image_width = scene->style.width,
              height = text_style.image_height = scene->style.height;
    annotation->text_style = text_style;
    annotation->axes = axes_for(request, scene->own_bounds);
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Actor *actor = scene->actors[i];
        const double dots = actor->model.counts[POINTS] > 0 && actor->radii == NULL
                                ? actor->style.point_size
                                : 0,
                     lines = actor->model.counts[LINES] > 0 ? actor->style.line_width : 0;
        annotation->axes.clearance =
            real_max(annotation->axes.clearance, real_max(dots, lines) / 2);
    }
    const int title = request->title ? title_height(request->title, &text_style) : 0;
    const Margins corners = texts_margins(request, &text_style);
    PixelRect *room = &annotation->room;
    *room = (PixelRect){0, title, width, height - title};
    legends_take_room(&annotation->legend_set, &text_style, room);
    annotation->taken = (Margins){.right = width - room->left - room->width,
                                  .left = room->left,
                                  .top = room->top + corners.top,
                                  .bottom = height - room->top - room->height + corners.bottom};
}

Margins annotation_margins(const Annotation *annotation) {
    const Margins axes = axes_margins(annotation->request, &annotation->text_style),
                  taken = annotation->taken;
    return (Margins){axes.right + taken.right, axes.left + taken.left, axes.top + taken.top,
                     axes.bottom + taken.bottom};
}

/* Pattern 0 is the title's, and the texts' follow. */
static const char *pattern_at(const Annotation *annotation, size_t index) {
    const PanelRequest *request = annotation->request;
    if (index > 0)
        return ((const TextRequest *)request->texts.values)[index - 1].pattern;
    return request->title ? request->title : "";
}

static TitleFields fields_of(const Annotation *annotation, size_t index, size_t frame) {
    const Dataset *dataset = annotation->dataset;
    const double *values = buffer_items(&annotation->values);
    return (TitleFields){dataset->name, frame, dataset_time(dataset), dataset->time_digits,
                         values ? values + annotation->first_values[index] : NULL};
}

static bool evaluate_formulas(Annotation *annotation, const Filtered *filtered, Pool *pool,
                              VtkshotError *error) {
    MeshStore scratch = {0};
    Strings formulas = {0};
    Binder binder = filtered_binder(filtered, &(FilterContext){&scratch, pool, error, false});
    bool ok = true;
    for (size_t i = 0; ok && i <= annotation->request->texts.count; i++) {
        annotation->first_values[i] = formulas.count;
        ok = title_list_formulas(pattern_at(annotation, i), &formulas);
    }
    Arena *arena = formulas.count > 0 ? arena_new(NULL) : NULL;
    ok = (ok && (arena != NULL || formulas.count == 0)) || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < formulas.count; i++) {
        const FormulaNode *tree = formula_parse(formulas.items[i], arena, error);
        double value = NAN;
        ok = (tree != NULL && formula_number(&binder, tree, &value)) ||
             FAIL_WRAP(error, error, "{%.200s} in a title or text", formulas.items[i]);
        buffer_append(&annotation->values, &value, sizeof value);
    }
    mesh_store_free(&scratch);
    arena_release(arena);
    strings_free(&formulas);
    return ok && (!annotation->values.failed || FAIL_MEMORY(error));
}

static bool check_text(Annotation *annotation) {
    const TitleFields first = fields_of(annotation, 0, 0);
    Buffer all = {0};
    bool has_time = false;
    for (size_t i = 0; i <= annotation->request->texts.count; i++) {
        const TitleFields fields = fields_of(annotation, i, 0);
        title_expand(pattern_at(annotation, i), &fields, &all, NULL);
        has_time |= title_has_field(pattern_at(annotation, i), "time");
    }
    for (size_t i = 0; i < annotation->request->axis_titles.count; i++)
        buffer_printf(&all, "%s", annotation->request->axis_titles.items[i]);
    uint32_t missing = buffer_text(&all)
                           ? font_find_missing(annotation->text_style.typeface, buffer_text(&all))
                           : 0;
    buffer_free(&all);
    missing =
        missing ? missing : legends_find_missing(&annotation->legend_set, &annotation->text_style);
    VtkshotError lines[2];
    error_set(&lines[0],
              "%s: the font has no character U+%04X, so it is drawn as a box; give --font a font "
              "that has it",
              first.file, missing);
    error_set(&lines[1], "%s: the file has no time for the title; {frame} and {file} need none",
              first.file);
    return (missing == 0 || strings_add(&annotation->warnings, lines[0].message)) &&
           (!isnan(first.time) || !has_time ||
            strings_add(&annotation->warnings, lines[1].message));
}

/* A large picture's legends are drawn again for each band, as they are large too. */
static bool keeps_legends(const Annotation *annotation) {
    return !picture_is_large(annotation->text_style.image_width,
                             annotation->text_style.image_height);
}

bool annotation_prepare(Annotation *annotation, const Filtered *filtered, Pool *pool,
                        VtkshotError *error) {
    const TextStyle *text_style = &annotation->text_style;
    return evaluate_formulas(annotation, filtered, pool, error) &&
           ((check_text(annotation) && (!keeps_legends(annotation) ||
                                        legends_draw(&annotation->legends, &annotation->legend_set,
                                                     text_style, 0, text_style->image_height))) ||
            FAIL_MEMORY(error));
}

static bool draw_texts(const Annotation *annotation, ImageBand band, const Camera *camera,
                       size_t frame) {
    PanelTexts texts = {.request = annotation->request,
                        .text_style = &annotation->text_style,
                        .room = annotation->room};
    for (size_t i = 0; i < annotation->request->texts.count; i++)
        texts.fields[i] = fields_of(annotation, i + 1, frame);
    return texts_draw(band, &texts, camera);
}

bool annotation_draw(const Annotation *annotation, ImageBand band, const Camera *camera,
                     size_t frame) {
    const TitleFields fields = fields_of(annotation, 0, frame);
    if (camera != NULL &&
        !axes_draw(band, &annotation->axes, camera, &annotation->text_style, annotation->taken))
        return false;
    Legends own = {0};
    const bool ok = keeps_legends(annotation) ||
                    legends_draw(&own, &annotation->legend_set, &annotation->text_style, band.top,
                                 band.top + band.image->height);
    legends_lay(keeps_legends(annotation) ? &annotation->legends : &own, band);
    legends_free(&own);
    return ok &&
           (annotation->request->title == NULL ||
            title_draw(band, annotation->request->title, &fields, &annotation->text_style)) &&
           (annotation->request->texts.count == 0 || draw_texts(annotation, band, camera, frame));
}

void annotation_free(Annotation *annotation) {
    legends_free(&annotation->legends);
    buffer_free(&annotation->values);
    strings_free(&annotation->warnings);
}
