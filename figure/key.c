// The legend of categories: a swatch and a label for each.
#include "base/memory.h"
#include "figure/legend.h"

#include <stdio.h>

static void write_fitted(const Overlay *overlay, const char *text, int left, int baseline,
                         int size) {
    Typeface *typeface = overlay->text_style->typeface;
    const int room = overlay->field.width - left;
    size = font_size_to_fit(typeface, text, size, int_max(size * 3 / 5, SMALLEST_TEXT), room);
    overlay_write(overlay, font_shorten(typeface, text, size, room).text,
                  (TextPlace){left, baseline, size, false});
}

/* Rows shrink until the text would be too small to read. The last then counts those left out. */
void legend_draw_key(const Overlay *overlay, const Legend *legend, int height) {
    const TextStyle *text_style = overlay->text_style;
    const int left = text_scaled(text_style, 14, 2), line = text_scaled(text_style, 1.2, 1),
              title_size = text_scaled(text_style, 19, 7);
    const int room = int_max(height * 9 / 10 - 2 * title_size, 1),
              least_pitch = text_scaled(text_style, 20, 9);
    const size_t wanted = legend->category_count + legend->shows_nan;
    const int rows = (int)size_max(
        size_min(size_min(wanted, legend->labels->count + 1), (size_t)(room / least_pitch)), 1);
    const int pitch = int_min(text_scaled(text_style, 36, 12), room / rows), side = pitch * 2 / 3;
    const int text_left = left + side + text_scaled(text_style, 10, 4),
              top = (height - rows * pitch) / 2 + title_size;
    int size = int_max(int_min(text_scaled(text_style, 17, 7), side), SMALLEST_TEXT);
    for (size_t i = 0; i < size_min(legend->labels->count, (size_t)rows); i++)
        size = font_size_to_fit(text_style->typeface, legend->labels->items[i], size,
                                int_min(size, text_scaled(text_style, 11, SMALLEST_TEXT)),
                                overlay->field.width - text_left);
    write_fitted(overlay, legend->title, left - line, top - title_size * 3 / 4, title_size);
    for (size_t i = 0; i < size_min((size_t)rows, wanted); i++) {
        const int y = top + (int)i * pitch, baseline = y + (side + size + 1) / 2;
        const bool is_nan = i == legend->category_count;
        if ((i + 1 == (size_t)rows && (size_t)rows < wanted) ||
            (!is_nan && i == legend->labels->count)) {
            char rest[48];
            snprintf(rest, sizeof rest, "%zu more", wanted - i);
            write_fitted(overlay, rest, left - line, baseline, size);
            break;
        }
        overlay_fill(overlay, left - line, left + side + line, y - line, y + side + line,
                     overlay->pen);
        overlay_fill(overlay, left, left + side, y, y + side,
                     legend->colors[is_nan ? COLOR_OF_NAN : i]);
        write_fitted(overlay, is_nan ? "NaN" : legend->labels->items[i], text_left, baseline, size);
    }
}
