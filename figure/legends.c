#include "figure/legends.h"

#include "base/memory.h"
#include "base/text.h"
#include "figure/legend.h"
#include "text/pattern.h"

#include <string.h>

enum { MOST_IN_A_LINE = 3 };

void legends_add(LegendSet *set, const PaintedLayer *layer) {
    for (size_t i = 0; i < set->count; i++)
        if (set->layers[i]->first_alike == layer->first_alike)
            return;
    if (layer->layer->coloring.is_mapped && set->count < COUNT_OF(set->layers))
        set->layers[set->count++] = layer;
}

/* Of one column or row of legends. Names need more room than numbers, and so may a format. */
static int line_thickness(const LegendSet *set, const TextStyle *text_style) {
    bool has_names = false;
    for (size_t i = 0; i < set->count; i++) {
        const Coloring *coloring = &set->layers[i]->layer->coloring;
        NumberText label = {""};
        if (coloring->request->legend_format != NULL)
            label_format(coloring->request->legend_format, 1, &label);
        has_names |= !array_is_numeric(coloring->source.array) ||
                     coloring->request->category_names.count > 0 || strlen(label.text) > 6;
    }
    return legends_stand(set) ? legend_width(text_style) * (has_names ? 3 : 2) / 2
                              : legend_row_height(text_style);
}

static int count_lines(const LegendSet *set) {
    return ((int)set->count + MOST_IN_A_LINE - 1) / MOST_IN_A_LINE;
}

void legends_take_room(LegendSet *set, const TextStyle *text_style, PixelRect *room) {
    const int thickness = count_lines(set) * line_thickness(set, text_style);
    PixelRect *strip = &set->strip;
    *strip = *room;
    *(legends_stand(set) ? &strip->width : &strip->height) = thickness;
    *(legends_stand(set) ? &room->width : &room->height) -= thickness;
    strip->left += set->position == LEGEND_RIGHT ? room->width : 0;
    strip->top += set->position == LEGEND_BOTTOM ? room->height : 0;
    room->left += set->position == LEGEND_LEFT ? thickness : 0;
    room->top += set->position == LEGEND_TOP ? thickness : 0;
}

/* The labels of a key, with the names that the user gave. False if memory runs out. */
static bool list_labels(const Coloring *coloring, Strings *labels) {
    const Strings *own = &coloring->categories.labels, *names = &coloring->request->category_names;
    bool ok = true;
    for (size_t i = 0; ok && i < own->count; i++) {
        const size_t length = strlen(own->items[i]);
        const char *label =
            i < names->count && *names->items[i] != 0 && strchr(names->items[i], '=') == NULL
                ? names->items[i]
                : own->items[i];
        for (size_t k = 0; k < names->count; k++)
            if (strncmp(names->items[k], own->items[i], length) == 0 &&
                names->items[k][length] == '=')
                label = names->items[k] + length + 1;
        ok = strings_add(labels, label);
    }
    return ok;
}

uint32_t legends_find_missing(const LegendSet *set, const TextStyle *text_style) {
    uint32_t missing = 0;
    for (size_t i = 0; i < set->count && missing == 0 && legend_width(text_style) > 0; i++) {
        const Coloring *coloring = &set->layers[i]->layer->coloring;
        Strings labels = {0};
        Buffer text = {0};
        coloring_append_title(coloring, &text);
        list_labels(coloring, &labels);
        for (size_t k = 0; k < labels.count; k++)
            buffer_printf(&text, "%s", labels.items[k]);
        missing =
            buffer_text(&text) ? font_find_missing(text_style->typeface, buffer_text(&text)) : 0;
        buffer_free(&text);
        strings_free(&labels);
    }
    return missing;
}

static RangeMarks marks_of(const PaintedLayer *painted) {
    const ColoringRequest *request = &painted->layer->job.coloring;
    if (request->range_marks != MARKS_AUTO)
        return request->range_marks;
    return range_has_percentile(&request->range)
               ? coloring_overflow(painted->data, (const double[]){painted->low, painted->high})
               : MARKS_NONE;
}

/* A height of 0 is for one that lies down. */
static bool draw_one(const Overlay *overlay, const PaintedLayer *painted, int height) {
    Strings labels = {0};
    const Coloring *coloring = &painted->layer->coloring;
    const RangeMarks marks = marks_of(painted);
    Buffer title = {0};
    coloring_append_title(coloring, &title);
    const Legend legend = {.title = buffer_text(&title),
                           .colors = painted->table,
                           .low = painted->low,
                           .high = painted->high,
                           .logarithmic = coloring->request->logarithmic,
                           .shows_nan = painted->has_nan,
                           .marks_low = marks & MARKS_LOW,
                           .marks_high = marks & MARKS_HIGH,
                           .labels = coloring->has_categories ? &labels : NULL,
                           .category_count = coloring->categories.count,
                           .format = coloring->request->legend_format,
                           .ticks = coloring->request->legend_ticks};
    const bool ok = legend.title != NULL && list_labels(coloring, &labels);
    if (ok && height > 0)
        legend_draw(overlay, &legend, height);
    else if (ok)
        legend_draw_row(overlay, &legend);
    buffer_free(&title);
    strings_free(&labels);
    return ok;
}

bool legends_draw(Legends *legends, const LegendSet *set, const TextStyle *text_style, int top,
                  int bottom) {
    const PixelRect strip = set->strip;
    const bool stands = legends_stand(set);
    if (set->count == 0 || strip.width <= 0 || strip.height <= 0)
        return true;
    const int lines = count_lines(set), each = ((int)set->count + lines - 1) / lines;
    const int width = strip.width / (stands ? lines : each),
              height = strip.height / (stands ? each : lines);
    for (int i = 0; i < (int)set->count; i++) {
        const int own_top = strip.top + (stands ? i % each : i / each) * height,
                  first = int_max(top - own_top, 0), end = int_min(bottom - own_top, height);
        Overlay overlay;
        if (first >= end || width == 0)
            continue;
        if (!overlay_begin(&overlay, text_style, width, first, end))
            return false;
        const bool ok = draw_one(&overlay, set->layers[i], stands ? height : 0);
        legends->items[legends->count++] =
            (LegendOverlay){overlay_finish(&overlay),
                            strip.left + (stands ? i / each : i % each) * width, own_top + first};
        if (!ok)
            return false;
    }
    return true;
}

void legends_lay(const Legends *legends, ImageBand band) {
    for (const LegendOverlay *each = legends->items; each < legends->items + legends->count; each++)
        image_overlay(band.image, each->image, each->left, each->top - band.top);
}

void legends_free(Legends *legends) {
    for (size_t i = 0; i < legends->count; i++)
        vtkshot_image_free(legends->items[i].image);
}
