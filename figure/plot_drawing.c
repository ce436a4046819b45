#include "figure/plot_drawing.h"

#include "base/elementary.h"
#include "base/memory.h"
#include "text/ticks.h"

#include <string.h>

/* Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
static const uint32_t curve_colors[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7,
                                        0xE69F00, 0x56B4E9, 0x7F7F7F, 0xC9B800};

typedef struct {
    double low, high;
    bool logarithmic;
    const char *title;
    Tick ticks[MOST_TICKS];
    int count, widest; /* of the labels */
} PlotAxis;

/* Lengths are in pixels. */
typedef struct {
    ImageBand band;
    const PlotJob *job;
    int size, line, gap;
    PlotAxis x, y;
    PixelRect room, box;
    int key_rows;
    Color pen;
    bool failed;
} PlotPainter;

static int measure(const PlotPainter *painter, const char *text) {
    return font_measure(painter->job->text_style->typeface, text, painter->size);
}

/* The text is centred on `place` along its length, as far as it is shorter than `room`. */
static void write_centred(PlotPainter *painter, const char *text, TextPlace place, int room) {
    const TextStyle *text_style = painter->job->text_style;
    place.size = font_size_to_fit(text_style->typeface, text, place.size,
                                  int_max(place.size * 2 / 3, SMALLEST_TEXT), room);
    const FittedText fitted = font_shorten(text_style->typeface, text, place.size, room);
    const int half = font_measure(text_style->typeface, fitted.text, place.size) / 2;
    place.x -= place.upward ? 0 : half;
    place.y += place.upward ? half : 0;
    painter->failed |= !band_write(painter->band, text_style, fitted.text, place, painter->pen);
}

static void choose_ticks(const PlotPainter *painter, PlotAxis *axis, int most) {
    axis->count = axis->logarithmic
                      ? ticks_choose(axis->low, axis->high, true, most, axis->ticks)
                      : ticks_for_coordinates(axis->low, axis->high, most, axis->ticks);
    axis->widest = 0;
    for (int i = 0; i < axis->count; i++)
        axis->widest = int_max(axis->widest, measure(painter, axis->ticks[i].label.text));
}

/* A line or a series spans its axis exactly. Markers at the ends get some room. */
static void choose_axes(PlotPainter *painter) {
    const Plot *plot = painter->job->plot;
    const PanelRequest *request = painter->job->request;
    const ColoringRequest *coloring = &request->layers->coloring;
    const Strings *titles = &request->axis_titles;
    Range across = range_empty(), up = plot_range(plot);
    bool has_markers = false;
    for (const Curve *curve = plot->curves; curve < plot->curves + plot->count; curve++) {
        has_markers |= curve->kind == CURVE_MARKERS;
        for (size_t i = 0; i < curve_size(curve); i++)
            across = range_join(across, range_of(&curve_samples(curve)[i].x, 1));
    }
    double xs[2] = {across.low, across.high}, ys[2];
    if (has_markers || !(across.high - across.low > 1e-11 * fabs(across.high)))
        plot_ends(across, false, xs);
    if (coloring->range.is_symmetric)
        up.high = real_max(-up.low, up.high), up.low = -up.high;
    plot_ends(up, coloring->logarithmic, ys);
    if (!isnan(coloring->range.ends[0]) && !coloring->range.of_data)
        memcpy(ys, coloring->range.ends, sizeof ys);
    painter->x = (PlotAxis){xs[0], xs[1], false,
                            .title = titles->count > 0 && *titles->items[0] ? titles->items[0]
                                                                            : plot->abscissa};
    painter->y =
        (PlotAxis){ys[0], ys[1], coloring->logarithmic && ys[0] > 0,
                   .title = titles->count > 1 ? titles->items[1]
                                              : (plot->count == 1 ? plot->curves->name : "")};
}

static Color color_at(const PlotPainter *painter, size_t index) {
    const Color own = painter->job->plot->curves[index].color;
    return own ? own : color_from_hex(curve_colors[index % COUNT_OF(curve_colors)]);
}

static double line_width(const PlotPainter *painter) {
    const double given = painter->job->request->layers->look.line_width;
    return isnan(given) ? real_max(2.6 * text_unit(painter->job->text_style), 1.5) : given;
}

/* The key flows in rows above the frame, where it can hide nothing. Returns how many there are. */
static int flow_key(PlotPainter *painter, bool draws) {
    const Plot *plot = painter->job->plot;
    const TextStyle *text_style = painter->job->text_style;
    const int size = painter->size,
              room = painter->room.left + painter->room.width - painter->gap - painter->box.left;
    int row = 0;
    for (int i = 0, x = 0;
         plot->count > 1 && i < (int)plot->count && (!draws || row < painter->key_rows); i++) {
        const FittedText name =
            font_shorten(text_style->typeface, plot->curves[i].name, size, room - 3 * size);
        const int length = 5 * size / 2 + measure(painter, name.text);
        if (x > 0 && x + length > room)
            row++, x = 0;
        const int left = painter->box.left + x,
                  baseline = painter->room.top + painter->gap + size + row * size * 7 / 4;
        const double middle = baseline - size / 2.0,
                     reach = plot->curves[i].kind == CURVE_MARKERS ? 0 : 0.85 * size;
        if (draws && row < painter->key_rows) {
            band_line(painter->band, (Vec3){left + size - reach, middle, 0},
                      (Vec3){left + size + reach, middle, 0},
                      reach > 0 ? real_min(line_width(painter), size) : 0.75 * size,
                      color_at(painter, (size_t)i), NULL);
            painter->failed |=
                !band_write(painter->band, text_style, name.text,
                            (TextPlace){left + 5 * size / 2, baseline, size, false}, painter->pen);
        }
        x += length + 3 * size / 2;
    }
    return row + (plot->count > 1);
}

/* The room for the labels beside the frame changes in steps, so that it seldom moves in a movie. */
static void lay_out(PlotPainter *painter) {
    const PixelRect room = painter->room;
    const int size = painter->size, gap = painter->gap, below = 3 * size + 4 * gap + size / 3;
    PixelRect *box = &painter->box;
    choose_ticks(painter, &painter->y, int_max(int_min((room.height - below) / (4 * size), 8), 3));
    box->left = room.left + gap + (*painter->y.title ? 2 * size : 0) +
                int_max((painter->y.widest + 2 * size - 1) / (2 * size), 2) * 2 * size + 2 * gap;
    painter->key_rows = int_min(flow_key(painter, false), room.height / (6 * size));
    box->top = room.top + size + gap + painter->key_rows * size * 7 / 4;
    box->width = room.left + room.width - 2 * size - gap - box->left;
    box->height = room.top + room.height - below - box->top;
    choose_ticks(painter, &painter->x, 9);
    for (int most = 8; most >= 3 && painter->x.count * (painter->x.widest + 2 * size) > box->width;
         most--)
        choose_ticks(painter, &painter->x, most);
}

static void draw_frame(PlotPainter *painter) {
    const PixelRect box = painter->box;
    const int line = painter->line, size = painter->size, gap = painter->gap,
              bottom = box.top + box.height;
    const Color grid = (painter->pen & ~COLOR_OPAQUE) | 0x18000000;
    for (int i = 0, taken = painter->room.left; i < painter->x.count; i++) {
        const char *label = painter->x.ticks[i].label.text;
        const int x = box.left + (int)lround(painter->x.ticks[i].position * box.width) - line / 2,
                  half = measure(painter, label) / 2 + 1;
        const int middle = int_min(x, painter->room.left + painter->room.width - half - 1);
        band_fill(painter->band, (PixelRect){x, box.top, line, box.height}, grid);
        band_fill(painter->band, (PixelRect){x, bottom, line, gap}, painter->pen);
        if (middle - half >= taken) {
            write_centred(painter, label, (TextPlace){middle, bottom + 2 * gap + size, size, false},
                          2 * half);
            taken = middle + half + size / 2;
        }
    }
    for (int i = 0, taken = bottom + 2 * size; i < painter->y.count; i++) {
        const char *label = painter->y.ticks[i].label.text;
        const int y = bottom - (int)lround(painter->y.ticks[i].position * box.height) - line / 2,
                  length = measure(painter, label) + 1;
        band_fill(painter->band, (PixelRect){box.left, y, box.width, line}, grid);
        band_fill(painter->band, (PixelRect){box.left - gap, y, gap, line}, painter->pen);
        if (y + size * 5 / 4 <= taken) {
            write_centred(
                painter, label,
                (TextPlace){box.left - 2 * gap - length / 2, y + (size + line) / 2, size, false},
                length);
            taken = y;
        }
    }
    write_centred(
        painter, painter->x.title,
        (TextPlace){box.left + box.width / 2, bottom + 3 * gap + 5 * size / 2, size, false},
        box.width);
    write_centred(
        painter, painter->y.title,
        (TextPlace){painter->room.left + gap + size * 5 / 4, box.top + box.height / 2, size, true},
        box.height);
}

static void draw_border(const PlotPainter *painter) {
    const PixelRect box = painter->box;
    const int line = painter->line, left = box.left - line / 2, top = box.top - line / 2;
    for (int side = 0; side < 2; side++) {
        band_fill(painter->band, (PixelRect){left, top + side * box.height, box.width + line, line},
                  painter->pen);
        band_fill(painter->band, (PixelRect){left + side * box.width, top, line, box.height},
                  painter->pen);
    }
}

static double share_of(const PlotAxis *axis, double value) {
    if (axis->logarithmic)
        return value > 0 ? portable_log(value / axis->low) / portable_log(axis->high / axis->low)
                         : NAN;
    return (value - axis->low) / (axis->high - axis->low);
}

static Vec3 place_of(const PlotPainter *painter, CurveSample sample) {
    const PixelRect box = painter->box;
    return (Vec3){box.left + share_of(&painter->x, sample.x) * box.width,
                  box.top + (1 - share_of(&painter->y, sample.y)) * box.height, 0};
}

/* As far as it lies between the frame's top and bottom. */
static void draw_stroke(const PlotPainter *painter, Vec3 from, Vec3 to, double width, Color color) {
    const double top = painter->box.top, bottom = top + painter->box.height, rise = to.y - from.y;
    if (!vec3_is_finite(from) || !vec3_is_finite(to) || real_max(from.y, to.y) < top - 0.5 ||
        real_min(from.y, to.y) > bottom + 0.5)
        return;
    const double a = rise != 0 ? real_clamp((top - from.y) / rise, 0, 1) : 0,
                 b = rise != 0 ? real_clamp((bottom - from.y) / rise, 0, 1) : 1;
    band_line(painter->band, vec3_step(from, vec3_sub(to, from), a),
              vec3_step(from, vec3_sub(to, from), b), width, color, NULL);
}

/* Samples less than two pixels on from the last are passed over: many short strokes would add up
 * their soft edges to a hard one. */
static void draw_curve(const PlotPainter *painter, const Curve *curve, Color color) {
    const CurveSample *samples = curve_samples(curve), *strokes = buffer_items(&curve->strokes);
    const size_t count = curve_size(curve);
    const double width = line_width(painter),
                 dot = real_clamp(6 * painter->size / sqrt((double)count), 0.2 * painter->size,
                                  0.75 * painter->size);
    for (size_t i = 0; curve->kind == CURVE_STROKES && i < curve->strokes.size / sizeof *strokes;
         i += 2)
        draw_stroke(painter, place_of(painter, strokes[i]), place_of(painter, strokes[i + 1]),
                    width, color);
    Vec3 last = {NAN, NAN, 0};
    for (size_t i = 0; curve->kind != CURVE_STROKES && i < count; i++) {
        const Vec3 here = place_of(painter, samples[i]);
        const bool goes_on = i + 1 < count && vec3_is_finite(place_of(painter, samples[i + 1])),
                   is_marker = curve->kind == CURVE_MARKERS;
        if (vec3_length(vec3_sub(here, last)) < (is_marker ? 0.5 : 2) && goes_on)
            continue;
        draw_stroke(painter, is_marker || !vec3_is_finite(last) ? here : last, here,
                    is_marker ? dot : width, color);
        last = here;
    }
}

static void draw_cursor(const PlotPainter *painter) {
    const Plot *plot = painter->job->plot;
    const double cursor = painter->job->cursor, x = place_of(painter, (CurveSample){cursor, 1}).x;
    if (!(cursor >= painter->x.low && cursor <= painter->x.high))
        return;
    band_line(painter->band, (Vec3){x, painter->box.top, 0},
              (Vec3){x, painter->box.top + painter->box.height, 0}, 1.5 * painter->line,
              color_from_hex(0x808080), NULL);
    for (size_t k = 0; k < plot->count; k++) {
        for (size_t i = 0; i < curve_size(&plot->curves[k]); i++) {
            const CurveSample sample = curve_samples(&plot->curves[k])[i];
            if (sample.x == cursor)
                draw_stroke(painter, place_of(painter, sample), place_of(painter, sample),
                            0.9 * painter->size, color_at(painter, k));
        }
    }
}

/* A plot is read by its numbers, so one that fills the figure has larger text than a legend. */
static int text_size(const TextStyle *text_style) {
    const int side =
        int_min(int_min(text_style->image_width, text_style->image_height), text_style->base);
    return int_max(text_scaled(text_style, 16, 6), (int)(text_style->text_scale * side / 46));
}

bool plot_draw(ImageBand band, const PlotJob *job) {
    const TextStyle *text_style = job->text_style;
    const Margins taken = job->taken;
    PlotPainter painter = {band,
                           job,
                           text_size(text_style),
                           text_scaled(text_style, 1.2, 1),
                           text_scaled(text_style, 7, 2),
                           .room = {taken.left, taken.top,
                                    text_style->image_width - taken.left - taken.right,
                                    text_style->image_height - taken.top - taken.bottom},
                           .pen = text_color(text_style)};
    choose_axes(&painter);
    lay_out(&painter);
    if (painter.box.width >= 2 * painter.size && painter.box.height >= 2 * painter.size) {
        draw_frame(&painter);
        flow_key(&painter, true);
    } else { /* there is room for the curves alone */
        painter.box =
            (PixelRect){painter.room.left + 2, painter.room.top + 2,
                        int_max(painter.room.width - 4, 1), int_max(painter.room.height - 4, 1)};
    }
    draw_border(&painter);
    for (size_t i = 0; i < job->plot->count; i++)
        draw_curve(&painter, &job->plot->curves[i], color_at(&painter, i));
    draw_cursor(&painter);
    return !painter.failed;
}
