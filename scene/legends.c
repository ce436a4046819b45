#include "scene/legends.h"

#include "base/memory.h"
#include "image/legend.h"

#include <string.h>

enum { MOST_IN_A_COLUMN = 3 };

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_range(RangeRequest a, RangeRequest b) {
    return a.of_data == b.of_data &&
           (isnan(a.ends[0]) ? isnan(b.ends[0]) : a.ends[0] == b.ends[0] && a.ends[1] == b.ends[1]);
}

static bool are_alike(const Layer *first, const Layer *second) {
    const Settings *a = &first->settings, *b = &second->settings;
    const Choice *one = &first->coloring.choice, *other = &second->coloring.choice;
    return first->coloring.is_mapped && second->coloring.is_mapped &&
           strcmp(one->array->name, other->array->name) == 0 && one->table == other->table &&
           (one->array->components == 1 ||
            int_max(a->component, ARRAY_MAGNITUDE) == int_max(b->component, ARRAY_MAGNITUDE)) &&
           same_text(a->colormap, b->colormap) && same_range(a->range, b->range) &&
           a->logarithmic == b->logarithmic;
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

int legends_width(const Layer *layers, size_t count) {
    const Style *style = &layers->settings.style;
    const int columns = (count_legends(layers, count) + MOST_IN_A_COLUMN - 1) / MOST_IN_A_COLUMN;
    return columns * legend_width(style->width, style->height);
}

static VtkshotImage *draw_one(const Layer *layer, int height) {
    const Coloring *coloring = &layer->coloring;
    const Style *style = &layer->settings.style;
    Buffer title = {0};
    layer_append_title(layer, &title);
    const Legend legend = {.title = buffer_text(&title),
                           .colors = coloring->table,
                           .low = coloring->low,
                           .high = coloring->high,
                           .logarithmic = layer->settings.logarithmic,
                           .shows_nan = coloring->has_nan,
                           .background = style->background};
    VtkshotImage *image =
        legend.title ? legend_draw(&legend, style->width, style->height, height, NULL) : NULL;
    buffer_free(&title);
    return image;
}

bool legends_draw(Legends *legends, const Layer *layers, size_t count) {
    const Style *style = &layers->settings.style;
    const int total = legends_width(layers, count),
              width = legend_width(style->width, style->height);
    if (total == 0)
        return true;
    const int columns = total / width,
              rows = (count_legends(layers, count) + columns - 1) / columns,
              height = style->height / rows;
    for (size_t i = 0; i < count; i++) {
        if (!has_legend(layers, i))
            continue;
        const int place = (int)legends->count++;
        legends->items[place] =
            (Overlay){draw_one(&layers[i], height), style->width - total + place / rows * width,
                      place % rows * height};
        if (legends->items[place].image == NULL)
            return false;
    }
    return true;
}

void legends_free(Legends *legends) {
    for (size_t i = 0; i < legends->count; i++)
        vtkshot_image_free(legends->items[i].image);
}
