#include "figure/legend.h"

#include "base/elementary.h"
#include "base/memory.h"
#include "base/vector.h"
#include "text/pattern.h"
#include "text/ticks.h"

#include <stdio.h>
#include <string.h>

enum { NARROWEST_STRIP = 32 };

/* Lengths are in pixels. */
typedef struct {
    const Overlay *overlay;
    Typeface *typeface;
    int width, height; /* of the strip */
    int text, line, gap;
    int left, right, top, bottom; /* of the bar */
    int above, below;             /* the room that its marks take */
} LegendLayout;

int legend_width(const TextStyle *text_style) {
    const int side = text_style->base;
    const double scale = text_style->text_scale;
    return side < 2 * NARROWEST_STRIP
               ? 0
               : int_min(int_max((int)lround(0.17 * side * scale),
                                 (int)(NARROWEST_STRIP * real_max(scale, 1))),
                         text_style->image_width / 2);
}

/* Those that were asked for. A value that is off the scale has no tick. */
static int place_ticks(const Legend *legend, Tick ticks[MOST_TICKS]) {
    const TickRequest *request = &legend->ticks;
    const double low = legend->logarithmic ? portable_log(legend->low) : legend->low,
                 high = legend->logarithmic ? portable_log(legend->high) : legend->high;
    const int digits =
        number_digits_to_tell(legend->low, real_lerp(legend->low, legend->high, 0.02), 3);
    int count = 0;
    for (size_t i = 0; i < request->count; i++) {
        double position = request->count > 1 ? (double)i / (double)(request->count - 1) : 0.5,
               value = real_lerp(low, high, position);
        value = legend->logarithmic ? portable_exp(value)
                                    : (fabs(value) < 1e-12 * fabs(high - low) ? 0 : value);
        if (request->values != NULL) {
            value = request->values[i];
            position = ((legend->logarithmic ? portable_log(value) : value) - low) / (high - low);
        }
        if (!(position > -1e-6 && position < 1 + 1e-6))
            continue;
        Tick tick = {real_clamp(position, 0, 1),
                     number_format(value, request->values ? 15 : digits)};
        if (legend->format != NULL)
            label_format(legend->format, value, &tick.label);
        int at = count++;
        for (; at > 0 && ticks[at - 1].position > tick.position; at--)
            ticks[at] = ticks[at - 1];
        ticks[at] = tick;
    }
    return count;
}

int legend_ticks(const Legend *legend, int most, double least_gap, Tick ticks[MOST_TICKS]) {
    const bool are_given = legend->ticks.count > 0 && legend->low != legend->high;
    const int count =
        are_given ? place_ticks(legend, ticks)
                  : ticks_choose(legend->low, legend->high, legend->logarithmic, most, ticks);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        double value = 0;
        if (!are_given && legend->format != NULL &&
            number_parse(ticks[i].label.text, 0, &value) != NULL)
            label_format(legend->format, value, &ticks[i].label);
        if (!are_given || kept == 0 || ticks[i].position - ticks[kept - 1].position >= least_gap)
            ticks[kept++] = ticks[i];
    }
    return kept;
}

static LegendLayout layout_for(const Overlay *overlay, const Legend *legend, int height) {
    const TextStyle *text_style = overlay->text_style;
    const int length = (int)lround(text_style->base / 1000.0 * 560);
    LegendLayout layout = {.overlay = overlay,
                           .typeface = text_style->typeface,
                           .width = overlay->field.width,
                           .height = height,
                           .text = text_scaled(text_style, 17, 7),
                           .line = text_scaled(text_style, 1.2, 1),
                           .gap = text_scaled(text_style, 7, 2)};
    layout.left = text_scaled(text_style, 34, SMALLEST_TEXT + 4);
    layout.right = layout.left + text_scaled(text_style, 26, 4);
    layout.top = (height - int_min(length, height * 2 / 3)) / 2;
    layout.bottom = height - layout.top;
    layout.above = legend->marks_high ? layout.right - layout.left : 0;
    layout.below = legend->marks_low ? layout.right - layout.left : 0;
    return layout;
}

static void draw_border(const LegendLayout *layout, int top, int bottom) {
    overlay_fill(layout->overlay, layout->left - layout->line, layout->right + layout->line,
                 top - layout->line, bottom + layout->line, layout->overlay->pen);
}

static void draw_bar(const Legend *legend, const LegendLayout *layout) {
    draw_border(layout, layout->top, layout->bottom);
    for (int y = layout->top; y < layout->bottom; y++) {
        const double position = (layout->bottom - 1.0 - y) / (layout->bottom - 1 - layout->top);
        const long entry = lround((legend->low == legend->high ? 0.5 : position) * COLOR_STEPS);
        overlay_fill(layout->overlay, layout->left, layout->right, y, y + 1, legend->colors[entry]);
    }
}

/* The labels of the scale, and how they are set. */
typedef struct {
    Tick ticks[MOST_TICKS];
    int count, size, left;
    bool upright; /* they are too long to stand beside the bar, and run along it */
} Labels;

static Labels labels_for(const Legend *legend, const LegendLayout *layout) {
    Labels labels = {.size = layout->text, .left = layout->right + 2 * layout->gap};
    const int most = int_max(int_min((layout->bottom - layout->top) / (2 * layout->text), 9), 3);
    const int room = layout->width - labels.left;
    labels.count = legend_ticks(legend, most, 1.3 * layout->text / (layout->bottom - layout->top),
                                labels.ticks);
    for (int i = 0; i < labels.count; i++) {
        const char *text = labels.ticks[i].label.text;
        labels.size = font_size_to_fit(layout->typeface, text, labels.size, SMALLEST_TEXT,
                                       room - layout->gap / 2);
        /* The measure includes the pixel of space after the last letter. */
        labels.upright |= font_measure(layout->typeface, text, labels.size) - 1 > room;
    }
    return labels;
}

static int tick_row(const LegendLayout *layout, const Tick *tick) {
    return layout->bottom -
           (int)lround(tick->position * (layout->bottom - layout->top + layout->line));
}

static void draw_mark(const LegendLayout *layout, const Tick *tick) {
    const int y = tick_row(layout, tick);
    overlay_fill(layout->overlay, layout->right, layout->right + layout->gap, y, y + layout->line,
                 layout->overlay->pen);
}

/* The row where an upright label starts. It is centred on its tick as far as the rows down to
 * `bottom` allow. */
static int upright_start(const LegendLayout *layout, const Tick *tick, int size, int bottom) {
    const int length = font_measure(layout->typeface, tick->label.text, size);
    return int_min(int_max(tick_row(layout, tick) + length / 2, length + 1), bottom);
}

/* Whether every `stride`th label has room, in that many columns. */
static bool uprights_fit(const Labels *labels, const LegendLayout *layout, int stride, int columns,
                         int bottom) {
    for (int i = 0; i < labels->count; i += stride) {
        const int next = i + columns * stride;
        const int end = upright_start(layout, &labels->ticks[i], labels->size, bottom) -
                        font_measure(layout->typeface, labels->ticks[i].label.text, labels->size);
        if (end < 1 ||
            (next < labels->count && upright_start(layout, &labels->ticks[next], labels->size,
                                                   bottom) > end - labels->size))
            return false;
    }
    return true;
}

/* Labels are thinned out, then made smaller, then set in two columns. One that is longer than the
 * image is left out. */
static void draw_uprights(Labels labels, const LegendLayout *layout, int bottom) {
    for (int columns = 1; columns <= 2; columns++) {
        for (labels.size = layout->text; labels.size >= SMALLEST_TEXT; labels.size--) {
            for (int stride = 1; stride < int_max(labels.count, 2); stride++) {
                if (labels.left + columns * (labels.size + 2) - 2 >= layout->width ||
                    !uprights_fit(&labels, layout, stride, columns, bottom))
                    continue;
                for (int i = 0; i < labels.count; i += stride) {
                    const Tick *tick = &labels.ticks[i];
                    const int x =
                        labels.left + labels.size + i / stride % columns * (labels.size + 2);
                    draw_mark(layout, tick);
                    overlay_write(layout->overlay, tick->label.text,
                                  (TextPlace){x, upright_start(layout, tick, labels.size, bottom),
                                              labels.size, true});
                }
                return;
            }
        }
    }
}

static void draw_labels(const Legend *legend, const Labels *labels, const LegendLayout *layout) {
    const int left = labels->left, size = labels->size;
    const int top = layout->bottom + layout->below + 3 * layout->gap,
              bottom = top + layout->right - layout->left;
    if (labels->upright)
        draw_uprights(*labels, layout, legend->shows_nan ? top - layout->gap : layout->height - 1);
    for (int i = 0; !labels->upright && i < labels->count; i++) {
        const Tick *tick = &labels->ticks[i];
        draw_mark(layout, tick);
        overlay_write(layout->overlay, tick->label.text,
                      (TextPlace){left, tick_row(layout, tick) + (size + 1) / 2, size, false});
    }
    if (!legend->shows_nan)
        return;
    draw_border(layout, top, bottom);
    overlay_fill(layout->overlay, layout->left, layout->right, top, bottom,
                 legend->colors[COLOR_OF_NAN]);
    overlay_write(layout->overlay, "NaN",
                  (TextPlace){left, (top + bottom + size) / 2, size, false});
}

/* The title stands above the bar if it fits there, and otherwise runs along it. It is shortened
 * only as a last resort. */
static void draw_title(const char *title, const LegendLayout *layout, bool top_is_free) {
    int size = text_scaled(layout->overlay->text_style, 19, 7);
    const int width = font_measure(layout->typeface, title, size),
              room = layout->width - layout->gap;
    const int row = layout->top - layout->above - layout->text - layout->gap;
    /* A panel can be much lower than the length that its text is sized by. */
    const TextStyle *text_style = layout->overlay->text_style;
    const bool is_cut =
        row < size && text_style->base > int_min(text_style->image_width, text_style->image_height);
    if (top_is_free && width <= room - layout->gap && !is_cut) {
        const int left = int_min(layout->left - layout->line, room - width);
        overlay_write(layout->overlay, title, (TextPlace){left, row, size, false});
        return;
    }
    const int length = layout->height - 4 * layout->gap, baseline = layout->left * 2 / 3;
    char text[256];
    snprintf(text, sizeof text, "%.250s", title);
    size = int_min(layout->text, baseline - 1);
    size = font_size_to_fit(layout->typeface, text, size, int_max(size * 2 / 3, SMALLEST_TEXT),
                            length);
    const FittedText fitted = font_shorten(layout->typeface, text, size, length);
    overlay_write(
        layout->overlay, fitted.text,
        (TextPlace){baseline,
                    (layout->height + font_measure(layout->typeface, fitted.text, size)) / 2, size,
                    true});
}

/* A triangle that points away from the bar, starting at `row`, says that the data goes on. */
static void draw_overflow(const LegendLayout *layout, int row, int direction, Color color) {
    const int width = layout->right - layout->left, line = layout->line, rows = width * 3 / 4 + 1;
    for (int i = 0; i <= rows; i++) {
        const int inset = i * (width + line) / (2 * rows), y = row + direction * i;
        overlay_fill(layout->overlay, layout->left - line + inset, layout->right + line - inset, y,
                     y + 1, layout->overlay->pen);
        overlay_fill(layout->overlay, layout->left + inset, layout->right - inset, y, y + 1, color);
    }
}

void legend_draw(const Overlay *overlay, const Legend *legend, int height) {
    if (legend->labels != NULL) {
        legend_draw_key(overlay, legend, height);
        return;
    }
    const LegendLayout layout = layout_for(overlay, legend, height);
    const Labels labels = labels_for(legend, &layout);
    draw_bar(legend, &layout);
    if (legend->marks_high)
        draw_overflow(&layout, layout.top - layout.line - 1, -1, legend->colors[COLOR_STEPS]);
    if (legend->marks_low)
        draw_overflow(&layout, layout.bottom + layout.line, 1, legend->colors[0]);
    draw_labels(legend, &labels, &layout);
    draw_title(legend->title, &layout, !labels.upright);
}
