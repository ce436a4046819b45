#include "image/legend.h"

#include "base/memory.h"
#include "base/vector.h"
#include "image/font.h"
#include "image/ticks.h"

#include <stdio.h>
#include <string.h>

enum { SMALLEST_TEXT = 5, NARROWEST_STRIP = 32 };

/* Lengths are in pixels. `unit` is a thousandth of the image's shorter side. */
typedef struct {
    double unit;
    int text, line, gap;
    int left, right, top, bottom; /* of the bar */
} LegendLayout;

int legend_width(int image_width, int image_height) {
    const int side = int_min(image_width, image_height);
    return side < 2 * NARROWEST_STRIP ? 0 : int_max((int)lround(0.17 * side), NARROWEST_STRIP);
}

static int scaled(double unit, double length, int least) {
    return int_max((int)lround(unit * length), least);
}

static LegendLayout layout_for(int image_width, int image_height, int height) {
    const double unit = int_min(image_width, image_height) / 1000.0;
    LegendLayout layout = {.unit = unit,
                           .text = scaled(unit, 17, 7),
                           .line = scaled(unit, 1.2, 1),
                           .gap = scaled(unit, 7, 2)};
    layout.left = scaled(unit, 34, SMALLEST_TEXT + 4);
    layout.right = layout.left + scaled(unit, 26, 4);
    layout.top = (height - int_min(scaled(unit, 560, 0), height * 2 / 3)) / 2;
    layout.bottom = height - layout.top;
    return layout;
}

static void fill(VtkshotImage *strip, int left, int right, int top, int bottom, Color color) {
    for (int y = int_max(top, 0); y < int_min(bottom, strip->height); y++)
        for (int x = int_max(left, 0); x < int_min(right, strip->width); x++)
            image_put(strip, x, y, color);
}

static void draw_frame(VtkshotImage *strip, const LegendLayout *layout, int top, int bottom,
                       Color ink) {
    fill(strip, layout->left - layout->line, layout->right + layout->line, top - layout->line,
         bottom + layout->line, ink);
}

static void draw_bar(VtkshotImage *strip, const Legend *legend, const LegendLayout *layout,
                     Color ink) {
    draw_frame(strip, layout, layout->top, layout->bottom, ink);
    for (int y = layout->top; y < layout->bottom; y++) {
        const double position = (layout->bottom - 1.0 - y) / (layout->bottom - 1 - layout->top);
        const long entry = lround((legend->low == legend->high ? 0.5 : position) * COLOR_STEPS);
        fill(strip, layout->left, layout->right, y, y + 1, legend->colors[entry]);
    }
}

static int size_to_fit(const char *text, int size, int least, int room) {
    while (size > least && font_measure(text, size) > room)
        size--;
    return size;
}

/* The labels of the scale, and how they are set. */
typedef struct {
    Tick ticks[MOST_TICKS];
    int count, size, left;
    bool upright; /* they are too long to stand beside the bar, and run along it */
} Labels;

static Labels labels_for(const Legend *legend, const LegendLayout *layout, int strip_width) {
    Labels labels = {.size = layout->text, .left = layout->right + 2 * layout->gap};
    const int most = int_max(int_min((layout->bottom - layout->top) / (2 * layout->text), 9), 3);
    const int room = strip_width - labels.left;
    labels.count = ticks_choose(legend->low, legend->high, legend->logarithmic, most, labels.ticks);
    for (int i = 0; i < labels.count; i++) {
        const char *text = labels.ticks[i].label.text;
        labels.size = size_to_fit(text, labels.size, SMALLEST_TEXT, room - layout->gap / 2);
        /* The measure includes the pixel of space after the last letter. */
        labels.upright |= font_measure(text, labels.size) - 1 > room;
    }
    return labels;
}

static int tick_row(const LegendLayout *layout, const Tick *tick) {
    return layout->bottom -
           (int)lround(tick->position * (layout->bottom - layout->top + layout->line));
}

static void draw_mark(VtkshotImage *strip, const LegendLayout *layout, const Tick *tick,
                      Color ink) {
    const int y = tick_row(layout, tick);
    fill(strip, layout->right, layout->right + layout->gap, y, y + layout->line, ink);
}

/* The row where an upright label starts. It is centred on its tick as far as the rows down to
 * `bottom` allow. */
static int upright_start(const LegendLayout *layout, const Tick *tick, int size, int bottom) {
    const int length = font_measure(tick->label.text, size);
    return int_min(int_max(tick_row(layout, tick) + length / 2, length + 1), bottom);
}

/* Whether every `stride`th label has room, in that many columns. */
static bool uprights_fit(const Labels *labels, const LegendLayout *layout, int stride, int columns,
                         int bottom) {
    for (int i = 0; i < labels->count; i += stride) {
        const int next = i + columns * stride;
        const int end = upright_start(layout, &labels->ticks[i], labels->size, bottom) -
                        font_measure(labels->ticks[i].label.text, labels->size);
        if (end < 1 ||
            (next < labels->count && upright_start(layout, &labels->ticks[next], labels->size,
                                                   bottom) > end - labels->size))
            return false;
    }
    return true;
}

/* Labels are thinned out, then made smaller, then set in two columns. One that is longer than the
 * image is left out. */
static void draw_uprights(VtkshotImage *strip, DistanceField *field, Labels labels,
                          const LegendLayout *layout, int bottom, Color ink) {
    for (int columns = 1; columns <= 2; columns++) {
        for (labels.size = layout->text; labels.size >= SMALLEST_TEXT; labels.size--) {
            for (int stride = 1; stride < int_max(labels.count, 2); stride++) {
                if (labels.left + columns * (labels.size + 2) - 2 >= strip->width ||
                    !uprights_fit(&labels, layout, stride, columns, bottom))
                    continue;
                for (int i = 0; i < labels.count; i += stride) {
                    const Tick *tick = &labels.ticks[i];
                    const int x =
                        labels.left + labels.size + i / stride % columns * (labels.size + 2);
                    draw_mark(strip, layout, tick, ink);
                    font_draw(field, tick->label.text,
                              (TextPlace){x, upright_start(layout, tick, labels.size, bottom),
                                          labels.size, true});
                }
                return;
            }
        }
    }
}

static void draw_labels(VtkshotImage *strip, DistanceField *field, const Legend *legend,
                        const Labels *labels, const LegendLayout *layout, Color ink) {
    const int left = labels->left, size = labels->size;
    const int top = layout->bottom + 3 * layout->gap, bottom = top + layout->right - layout->left;
    if (labels->upright)
        draw_uprights(strip, field, *labels, layout,
                      legend->shows_nan ? top - layout->gap : strip->height - 1, ink);
    for (int i = 0; !labels->upright && i < labels->count; i++) {
        const Tick *tick = &labels->ticks[i];
        draw_mark(strip, layout, tick, ink);
        font_draw(field, tick->label.text,
                  (TextPlace){left, tick_row(layout, tick) + (size + 1) / 2, size, false});
    }
    if (!legend->shows_nan)
        return;
    draw_frame(strip, layout, top, bottom, ink);
    fill(strip, layout->left, layout->right, top, bottom, legend->colors[COLOR_OF_NAN]);
    font_draw(field, "NaN", (TextPlace){left, (top + bottom + size) / 2, size, false});
}

/* The title stands above the bar if it fits there, and otherwise runs along it. It is shortened
 * only as a last resort. */
static void draw_title(DistanceField *field, const char *title, const LegendLayout *layout,
                       bool top_is_free) {
    int size = scaled(layout->unit, 19, 7);
    const int width = font_measure(title, size), room = field->width - layout->gap;
    if (top_is_free && width <= room - layout->gap) {
        const int left = int_min(layout->left - layout->line, room - width);
        font_draw(field, title,
                  (TextPlace){left, layout->top - layout->text - layout->gap, size, false});
        return;
    }
    const int length = field->height - 4 * layout->gap, baseline = layout->left * 2 / 3;
    char text[256];
    snprintf(text, sizeof text, "%.250s", title);
    size = int_min(layout->text, baseline - 1);
    size = size_to_fit(text, size, int_max(size * 2 / 3, SMALLEST_TEXT), length);
    for (size_t end = strlen(text); end > 0 && font_measure(text, size) > length;)
        if ((text[--end] & 0xC0) != 0x80) /* not inside a character */
            memcpy(text + end, "...", 4);
    font_draw(field, text,
              (TextPlace){baseline, (field->height + font_measure(text, size)) / 2, size, true});
}

static Color with_coverage(Color color, double distance) {
    return (color & ~COLOR_OPAQUE) | (Color)(real_clamp(0.5 - distance, 0, 1) * 255 + 0.5) << 24;
}

/* A halo in the background's colour shows only where something else lies behind the text. */
static void lay_text(VtkshotImage *strip, const DistanceField *field, Color ink, Color halo) {
    const float *distance = field->distances;
    for (int y = 0; y < strip->height; y++) {
        DirtySpan extent = {0, 0};
        for (int x = 0; x < strip->width; x++, distance++) {
            if (*distance < field->reach) {
                const Color below = color_over(image_get(strip, x, y),
                                               with_coverage(halo, *distance - field->reach + 0.5));
                image_put(strip, x, y, color_over(with_coverage(ink, *distance), below));
            }
            if (image_pixel(strip, x, y)[3] != 0)
                extent = dirty_span_join(extent, (DirtySpan){x, x + 1});
        }
        strip->dirty[y] = extent;
    }
}

VtkshotImage *legend_draw(const Legend *legend, int image_width, int image_height, int height,
                          VtkshotError *error) {
    const LegendLayout layout = layout_for(image_width, image_height, height);
    const int width = legend_width(image_width, image_height);
    const size_t pixels = (size_t)width * (size_t)height;
    DistanceField field = {width, height, memory_array(pixels, sizeof(float)),
                           real_max(2.5 * layout.unit, 1.5)};
    VtkshotImage *strip = field.distances ? vtkshot_image_new(width, height, 4, NULL) : NULL;
    if (strip != NULL) {
        const Color halo = legend->background >> 24 ? legend->background : color_from_hex(0xFFFFFF);
        const Color ink = color_from_hex(color_is_dark(halo) ? 0xFFFFFF : 0x141414);
        for (size_t i = 0; i < pixels; i++)
            field.distances[i] = INFINITY;
        draw_bar(strip, legend, &layout, ink);
        const Labels labels = labels_for(legend, &layout, width);
        draw_labels(strip, &field, legend, &labels, &layout, ink);
        draw_title(&field, legend->title, &layout, !labels.upright);
        lay_text(strip, &field, ink, halo);
    } else {
        error_set(error, "out of memory");
    }
    free(field.distances);
    return strip;
}
