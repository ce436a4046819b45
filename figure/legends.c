#include "figure/legends.h"

#include "base/memory.h"
#include "base/text.h"
#include "figure/legend.h"

#include <string.h>

enum { MOST_IN_A_COLUMN = 3 };

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_range(RangeRequest a, RangeRequest b) {
    return a.of_data == b.of_data && a.is_symmetric == b.is_symmetric &&
           a.is_percentile[0] == b.is_percentile[0] && a.is_percentile[1] == b.is_percentile[1] &&
           (isnan(a.ends[0]) ? isnan(b.ends[0]) : a.ends[0] == b.ends[0] && a.ends[1] == b.ends[1]);
}

static bool are_alike(const Layer *first, const Layer *second) {
    const Settings *a = &first->settings, *b = &second->settings;
    const ColorSource *one = &first->coloring.source, *other = &second->coloring.source;
    return first->coloring.is_mapped && second->coloring.is_mapped &&
           strcmp(one->array->name, other->array->name) == 0 && one->table == other->table &&
           (one->array->components == 1 ||
            int_max(a->component, ARRAY_MAGNITUDE) == int_max(b->component, ARRAY_MAGNITUDE)) &&
           same_text(a->colormap, b->colormap) && same_range(a->range, b->range) &&
           a->logarithmic == b->logarithmic && a->bands == b->bands &&
           (b->legend_title == NULL || same_text(a->legend_title, b->legend_title)) &&
           first->coloring.has_categories == second->coloring.has_categories &&
           same_text(a->category_list, b->category_list) &&
           (!first->coloring.has_categories || a->category_list != NULL ||
            first->dataset == second->dataset);
}

size_t legends_first_alike(const Layer *layers, size_t index) {
    size_t first = 0;
    while (first < index && !are_alike(&layers[first], &layers[index]))
        first++;
    return first;
}

static bool has_legend(const Layer *layers, size_t index) {
    return layers->settings.legend && layers[index].coloring.is_mapped &&
           legends_first_alike(layers, index) == index;
}

static int count_legends(const Layer *layers, size_t count) {
    int legends = 0;
    for (size_t i = 0; i < count; i++)
        legends += has_legend(layers, i);
    return legends;
}

/* Names need more room than numbers. */
static int column_width(const Layer *layers, size_t count, const TextStyle *text_style) {
    bool has_names = false;
    for (size_t i = 0; i < count; i++)
        has_names |= has_legend(layers, i) && !array_is_numeric(layers[i].coloring.source.array);
    return legend_width(text_style) * (has_names ? 3 : 2) / 2;
}

int legends_width(const Layer *layers, size_t count, const TextStyle *text_style) {
    return (count_legends(layers, count) + MOST_IN_A_COLUMN - 1) / MOST_IN_A_COLUMN *
           column_width(layers, count, text_style);
}

static void append_title(const Layer *layer, Buffer *title) {
    if (layer->settings.legend_title != NULL)
        text_append_decoded(title, layer->settings.legend_title);
    else
        layer_append_title(layer, title);
}

uint32_t legends_find_missing(const Layer *layers, size_t count, const TextStyle *text_style) {
    uint32_t missing = 0;
    for (size_t i = 0; i < count && missing == 0 && legend_width(text_style) > 0; i++) {
        if (!has_legend(layers, i))
            continue;
        const Strings *labels = &layers[i].coloring.categories.labels;
        Buffer text = {0};
        append_title(&layers[i], &text);
        for (size_t k = 0; k < labels->count; k++)
            buffer_printf(&text, "%s", labels->items[k]);
        missing =
            buffer_text(&text) ? font_find_missing(text_style->typeface, buffer_text(&text)) : 0;
        buffer_free(&text);
    }
    return missing;
}

static RangeMarks marks_of(const Layer *layer) {
    const RangeRequest *range = &layer->settings.range;
    const Coloring *coloring = &layer->coloring;
    if (layer->settings.range_marks != MARKS_AUTO)
        return layer->settings.range_marks;
    return range->is_percentile[0] || range->is_percentile[1]
               ? coloring_overflow(coloring->data, (const double[]){coloring->low, coloring->high})
               : MARKS_NONE;
}

static bool draw_one(const Overlay *overlay, const Layer *layer, int height) {
    const Coloring *coloring = &layer->coloring;
    const RangeMarks marks = marks_of(layer);
    Buffer title = {0};
    append_title(layer, &title);
    const Legend legend = {.title = buffer_text(&title),
                           .colors = coloring->table,
                           .low = coloring->low,
                           .high = coloring->high,
                           .logarithmic = layer->settings.logarithmic,
                           .shows_nan = coloring->has_nan,
                           .marks_low = marks & MARKS_LOW,
                           .marks_high = marks & MARKS_HIGH,
                           .labels = coloring->has_categories ? &coloring->categories.labels : NULL,
                           .category_count = coloring->categories.count};
    const bool ok = legend.title != NULL;
    if (ok)
        legend_draw(overlay, &legend, height);
    buffer_free(&title);
    return ok;
}

bool legends_draw(Legends *legends, const Layer *layers, size_t count, const TextStyle *text_style,
                  int below, int top, int bottom) {
    const int total = legends_width(layers, count, text_style),
              width = column_width(layers, count, text_style);
    if (total == 0)
        return true;
    const int columns = total / width,
              rows = (count_legends(layers, count) + columns - 1) / columns,
              height = (text_style->image_height - below) / rows;
    int place = -1;
    for (size_t i = 0; i < count; i++) {
        if (!has_legend(layers, i))
            continue;
        const int own_top = below + ++place % rows * height, first = int_max(top - own_top, 0),
                  end = int_min(bottom - own_top, height);
        Overlay overlay;
        if (first >= end)
            continue;
        if (!overlay_begin(&overlay, text_style, width, first, end))
            return false;
        const bool ok = draw_one(&overlay, &layers[i], height);
        legends->items[legends->count++] = (LegendOverlay){
            overlay_finish(&overlay), text_style->image_width - total + place / rows * width,
            own_top + first};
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
