#include "figure/annotation.h"

#include "base/memory.h"
#include "figure/title.h"

void annotation_plan(Annotation *annotation, const PanelRequest *request, const Scene *scene,
                     TextStyle text_style) {
    text_style.image_width = scene->style.width;
    text_style.image_height = scene->style.height;
    *annotation = (Annotation){request,       layer_dataset(scene->layers->layer),
                               scene->layers, request->legend ? scene->layer_count : 0,
                               text_style,    .axes = axes_for(request, scene->own_bounds)};
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Actor *actor = scene->actors[i];
        const double dots = actor->model.counts[POINTS] > 0 && actor->radii == NULL
                                ? actor->style.point_size
                                : 0,
                     lines = actor->model.counts[LINES] > 0 ? actor->style.line_width : 0;
        annotation->axes.clearance =
            real_max(annotation->axes.clearance, real_max(dots, lines) / 2);
    }
    annotation->taken =
        (Margins){.right = legends_width(scene->layers, annotation->layer_count, &text_style),
                  .top = request->title ? title_height(request->title, &text_style) : 0};
}

Margins annotation_margins(const Annotation *annotation) {
    Margins margins = axes_margins(annotation->request->axes, &annotation->text_style);
    margins.right += annotation->taken.right;
    margins.top += annotation->taken.top;
    return margins;
}

static TitleFields fields_of(const Annotation *annotation, size_t frame) {
    const Dataset *dataset = annotation->dataset;
    return (TitleFields){dataset->name, frame, dataset_time(dataset), dataset->time_digits};
}

static bool check_text(Annotation *annotation) {
    const TitleFields fields = fields_of(annotation, 0);
    const char *pattern = annotation->request->title ? annotation->request->title : "";
    Buffer title = {0};
    title_expand(pattern, &fields, &title, NULL);
    uint32_t missing = buffer_text(&title)
                           ? font_find_missing(annotation->text_style.typeface, buffer_text(&title))
                           : 0;
    buffer_free(&title);
    missing = missing ? missing
                      : legends_find_missing(annotation->layers, annotation->layer_count,
                                             &annotation->text_style);
    VtkshotError lines[2];
    error_set(&lines[0],
              "%s: the font has no character U+%04X, so it is drawn as a box; give --font a font "
              "that has it",
              fields.file, missing);
    error_set(&lines[1], "%s: the file has no time for the title; {frame} and {file} need none",
              fields.file);
    return (missing == 0 || strings_add(&annotation->warnings, lines[0].message)) &&
           (!isnan(fields.time) || !title_has_field(pattern, "time") ||
            strings_add(&annotation->warnings, lines[1].message));
}

/* A large picture's legends are drawn again for each band, as they are large too. */
static bool keeps_legends(const Annotation *annotation) {
    return !picture_is_large(annotation->text_style.image_width,
                             annotation->text_style.image_height);
}

static bool draw_legends(const Annotation *annotation, Legends *legends, int top, int bottom) {
    return legends_draw(legends, annotation->layers, annotation->layer_count,
                        &annotation->text_style, annotation->taken.top, top, bottom);
}

bool annotation_prepare(Annotation *annotation) {
    return check_text(annotation) &&
           (!keeps_legends(annotation) ||
            draw_legends(annotation, &annotation->legends, 0, annotation->text_style.image_height));
}

bool annotation_draw(const Annotation *annotation, ImageBand band, const Camera *camera,
                     size_t frame) {
    const TitleFields fields = fields_of(annotation, frame);
    if (!axes_draw(band, &annotation->axes, camera, &annotation->text_style, annotation->taken))
        return false;
    Legends own = {0};
    const bool ok = keeps_legends(annotation) ||
                    draw_legends(annotation, &own, band.top, band.top + band.image->height);
    legends_lay(keeps_legends(annotation) ? &annotation->legends : &own, band);
    legends_free(&own);
    return ok && (annotation->request->title == NULL ||
                  title_draw(band, annotation->request->title, &fields, &annotation->text_style));
}

void annotation_free(Annotation *annotation) {

    legends_free(&annotation->legends);
    strings_free(&annotation->warnings);
}
