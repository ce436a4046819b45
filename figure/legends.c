#include "figure/legends.h"

#include "base/memory.h"
#include "base/text.h"
#include "figure/legend.h"

#include <string.h>

enum { MOST_IN_A_COLUMN = 3 };

static bool has_legend(const PaintedLayer *layers, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (layers[i].first_alike == layers[index].first_alike)
            return false;
    return layers[index].layer->coloring.is_mapped;
}

static int count_legends(const PaintedLayer *layers, size_t count) {
    int legends = 0;
    for (size_t i = 0; i < count; i++)
        legends += has_legend(layers, i);
    return legends;
}

/* Names need more room than numbers. */
static int column_width(const PaintedLayer *layers, size_t count, const TextStyle *text_style) {
    bool has_names = false;
    for (size_t i = 0; i < count; i++)
        has_names |=
            has_legend(layers, i) && !array_is_numeric(layers[i].layer->coloring.source.array);
    return legend_width(text_style) * (has_names ? 3 : 2) / 2;
}

int legends_width(const PaintedLayer *layers, size_t count, const TextStyle *text_style) {
    return (count_legends(layers, count) + MOST_IN_A_COLUMN - 1) / MOST_IN_A_COLUMN *
           column_width(layers, count, text_style);
}

uint32_t legends_find_missing(const PaintedLayer *layers, size_t count,
                              const TextStyle *text_style) {
    uint32_t missing = 0;
    for (size_t i = 0; i < count && missing == 0 && legend_width(text_style) > 0; i++) {
        if (!has_legend(layers, i))
            continue;
        const Strings *labels = &layers[i].layer->coloring.categories.labels;
        Buffer text = {0};
        coloring_append_title(&layers[i].layer->coloring, &text);
        for (size_t k = 0; k < labels->count; k++)
            buffer_printf(&text, "%s", labels->items[k]);
        missing =
            buffer_text(&text) ? font_find_missing(text_style->typeface, buffer_text(&text)) : 0;
        buffer_free(&text);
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

static bool draw_one(const Overlay *overlay, const PaintedLayer *painted, int height) {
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
                           .labels = coloring->has_categories ? &coloring->categories.labels : NULL,
                           .category_count = coloring->categories.count};
    const bool ok = legend.title != NULL;
    if (ok)
        legend_draw(overlay, &legend, height);
    buffer_free(&title);
    return ok;
}

bool legends_draw(Legends *legends, const PaintedLayer *layers, size_t count,
                  const TextStyle *text_style, int below, int top, int bottom) {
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
