/* A colour bar or a key that lies along the top or the bottom of a picture. */
#include "figure/legend.h"

#include "base/memory.h"

#include <stdio.h>

/* Lengths are in pixels, and rows count from the strip's top. */
typedef struct {
    int text, line, gap;
    int title_row, top, bottom, label_row; /* baselines, and the bar's edges */
} RowLayout;

static RowLayout row_layout(const TextStyle *text_style) {
    RowLayout layout = {.text = text_scaled(text_style, 17, 7),
                        .line = text_scaled(text_style, 1.2, 1),
                        .gap = text_scaled(text_style, 7, 2)};
    layout.title_row = 2 * layout.gap + layout.text;
    layout.top = layout.title_row + layout.text / 3 + layout.gap + layout.line;
    layout.bottom = layout.top + text_scaled(text_style, 22, 4);
    layout.label_row = layout.bottom + 2 * layout.gap + layout.text;
    return layout;
}

int legend_row_height(const TextStyle *text_style) {
    const RowLayout layout = row_layout(text_style);
    return legend_width(text_style) > 0 ? layout.label_row + layout.text / 3 + 2 * layout.gap : 0;
}

static void write_centred(const Overlay *overlay, const char *text, int middle, int baseline,
                          int size, int room) {
    Typeface *typeface = overlay->text_style->typeface;
    size = font_size_to_fit(typeface, text, size, int_max(size * 3 / 5, SMALLEST_TEXT), room);
    const FittedText fitted = font_shorten(typeface, text, size, room);
    overlay_write(
        overlay, fitted.text,
        (TextPlace){middle - font_measure(typeface, fitted.text, size) / 2, baseline, size, false});
}

static void draw_swatch(const Overlay *overlay, const RowLayout *layout, int left, int right,
                        Color color) {
    overlay_fill(overlay, left - layout->line, right + layout->line, layout->top - layout->line,
                 layout->bottom + layout->line, overlay->pen);
    overlay_fill(overlay, left, right, layout->top, layout->bottom, color);
}

/* The last place counts the categories that there is no room for. */
static void draw_key(const Overlay *overlay, const Legend *legend, const RowLayout *layout) {
    const int width = overlay->field.width - 2 * layout->gap, side = layout->bottom - layout->top;
    const size_t wanted = legend->category_count + legend->shows_nan;
    int widest = 2 * side;
    for (size_t i = 0; i < legend->labels->count; i++)
        widest = int_max(widest, font_measure(overlay->text_style->typeface,
                                              legend->labels->items[i], layout->text));
    const int places =
        (int)size_max(size_min(size_min(wanted, legend->labels->count + 1),
                               (size_t)int_max(width / int_max(3 * side, widest * 2 / 3), 0)),
                      1);
    const int pitch = int_min(width / places, widest + 3 * layout->gap);
    for (size_t i = 0; i < size_min((size_t)places, wanted); i++) {
        const int middle = (overlay->field.width - places * pitch + pitch) / 2 + (int)i * pitch;
        const bool is_nan = i == legend->category_count,
                   is_rest = (i + 1 == (size_t)places && (size_t)places < wanted) ||
                             (!is_nan && i == legend->labels->count);
        char rest[48];
        snprintf(rest, sizeof rest, "%zu more", wanted - i);
        if (!is_rest)
            draw_swatch(overlay, layout, middle - side / 2, middle + side / 2,
                        legend->colors[is_nan ? COLOR_OF_NAN : i]);
        write_centred(overlay, is_rest ? rest : (is_nan ? "NaN" : legend->labels->items[i]), middle,
                      layout->label_row, layout->text, pitch - layout->gap);
    }
}

/* A triangle that points away from the bar says that the data goes on. */
static void draw_overflow(const Overlay *overlay, const RowLayout *layout, int column,
                          int direction, Color color) {
    const int height = layout->bottom - layout->top, columns = height * 3 / 4 + 1;
    for (int i = 0; i <= columns; i++) {
        const int inset = i * (height + layout->line) / (2 * columns), x = column + direction * i;
        overlay_fill(overlay, x, x + 1, layout->top - layout->line + inset,
                     layout->bottom + layout->line - inset, overlay->pen);
        overlay_fill(overlay, x, x + 1, layout->top + inset, layout->bottom - inset, color);
    }
}

/* A label that would meet the one before it, or the end of its room, is left out with its tick. */
static void draw_labels(const Overlay *overlay, const Legend *legend, const RowLayout *layout,
                        int left, int length, int end) {
    Typeface *typeface = overlay->text_style->typeface;
    Tick ticks[MOST_TICKS];
    int count = 0, widest = 0;
    for (int most = 9; most >= 3 && (count == 0 || count * (widest + layout->text) > length);
         most--) {
        count = legend_ticks(legend, most, 0, ticks);
        widest = 0;
        for (int i = 0; i < count; i++)
            widest = int_max(widest, font_measure(typeface, ticks[i].label.text, layout->text));
    }
    const int size = int_max(
        int_min(layout->text, layout->text * length / int_max(count * (widest + layout->gap), 1)),
        int_max(layout->text * 2 / 3, SMALLEST_TEXT));
    for (int i = 0, taken = 1; i < count; i++) {
        const int x = left - layout->line +
                      (int)lround(ticks[i].position * (length + layout->line)),
                  width = font_measure(typeface, ticks[i].label.text, size);
        const int start = int_min(int_max(x - width / 2, 1), end - width - 1);
        if (start < taken)
            continue;
        overlay_fill(overlay, x, x + layout->line, layout->bottom, layout->bottom + layout->gap,
                     overlay->pen);
        overlay_write(overlay, ticks[i].label.text,
                      (TextPlace){start, layout->label_row, size, false});
        taken = start + width + size / 2;
    }
}

void legend_draw_row(const Overlay *overlay, const Legend *legend) {
    const RowLayout layout = row_layout(overlay->text_style);
    const int width = overlay->field.width, side = layout.bottom - layout.top,
              for_nan = legend->shows_nan ? 4 * layout.text : 0;
    write_centred(overlay, legend->title, width / 2, layout.title_row, layout.text,
                  width - 2 * layout.gap);
    if (legend->labels != NULL) {
        draw_key(overlay, legend, &layout);
        return;
    }
    const int length = int_max(
                  int_min(overlay->text_style->base * 7 / 10, (width - for_nan) * 3 / 4 - side), 2),
              left = (width - for_nan - length) / 2;
    const int end =
        legend->shows_nan ? int_min(left + length + 3 * layout.text, width - for_nan) : width;
    draw_swatch(overlay, &layout, left, left + length, 0);
    for (int x = 0; x < length; x++)
        overlay_fill(overlay, left + x, left + x + 1, layout.top, layout.bottom,
                     legend->colors[lround(
                         (legend->low == legend->high ? 0.5 : x / (length - 1.0)) * COLOR_STEPS)]);
    if (legend->marks_low)
        draw_overflow(overlay, &layout, left - layout.line - 1, -1, legend->colors[0]);
    if (legend->marks_high)
        draw_overflow(overlay, &layout, left + length + layout.line, 1,
                      legend->colors[COLOR_STEPS]);
    draw_labels(overlay, legend, &layout, left, length, end);
    if (!legend->shows_nan)
        return;
    draw_swatch(overlay, &layout, end + (for_nan - side) / 2, end + (for_nan + side) / 2,
                legend->colors[COLOR_OF_NAN]);
    write_centred(overlay, "NaN", end + for_nan / 2, layout.label_row, layout.text,
                  for_nan - layout.gap);
}
