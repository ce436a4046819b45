#include "text/font.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "base/vector.h"
#include "text/glyphs.h"

#include <stdio.h>
#include <string.h>

/* Text is crisp when straight strokes fill whole pixels. So the pen is close to a whole number of
 * pixels wide, and each glyph is stretched a little to put its sides, its baseline and its two
 * heights on the pixel grid. */
typedef struct {
    double pen, scale;
    double x_height, cap_height; /* above the middle of a stroke on the baseline */
} Metrics;

static Metrics metrics_for(int size) {
    const double pen = real_max(1, round(size / 9.0));
    const double cap_height = size - pen, scale = cap_height / GLYPH_CAP_HEIGHT;
    return (Metrics){pen, scale, round(GLYPH_X_HEIGHT * scale), cap_height};
}

static double glyph_pixels(const Metrics *metrics, Glyph glyph) {
    return round(glyph.shape.width * glyph.x_scale * metrics->scale);
}

static double glyph_advance(const Metrics *metrics, Glyph glyph) {
    return glyph_pixels(metrics, glyph) + metrics->pen + real_max(1, round(2 * metrics->scale));
}

typedef struct {
    const DistanceField *field;
    TextPlace place;
    Metrics metrics;
    double left, x_scale, y_scale, rise; /* of the current strokes */
    Vec3 at;
} Pen;

static void stroke(const DistanceField *field, Vec3 from, Vec3 to, double radius) {
    const double reach = radius + field->reach;
    const Bounds bounds = bounds_add(bounds_add(bounds_empty(), from), to);
    const Vec3 along = vec3_sub(to, from);
    const int right = int_min((int)(bounds.high.x + reach), field->width - 1);
    const int bottom = int_min((int)(bounds.high.y + reach), field->bottom - 1);
    const int left = int_max((int)(bounds.low.x - reach), 0);
    const double squared = vec3_dot(along, along);
    for (int y = int_max((int)(bounds.low.y - reach), field->top); y <= bottom; y++) {
        float *row = field->distances + (size_t)(y - field->top) * (size_t)field->width;
        const double down = y + 0.5 - from.y;
        for (int x = left; x <= right; x++) {
            const double across = x + 0.5 - from.x,
                         t = real_clamp((across * along.x + down * along.y) / squared, 0, 1),
                         off_x = across - along.x * t, off_y = down - along.y * t;
            const float distance = (float)(sqrt(off_x * off_x + off_y * off_y) - radius);
            row[x] = distance < row[x] ? distance : row[x];
        }
    }
}

static void move_pen(Pen *pen, double x, double y, bool down) {
    const Metrics *metrics = &pen->metrics;
    y = y * pen->y_scale + pen->rise;
    const double upper = (y - GLYPH_X_HEIGHT) / (GLYPH_CAP_HEIGHT - GLYPH_X_HEIGHT);
    const double along = pen->left + metrics->pen / 2 + x * pen->x_scale;
    const double up =
        metrics->pen / 2 + (upper > 0 ? real_lerp(metrics->x_height, metrics->cap_height, upper)
                                      : y * metrics->x_height / GLYPH_X_HEIGHT);
    const Vec3 to = pen->place.upward ? (Vec3){pen->place.x - up, pen->place.y - along, 0}
                                      : (Vec3){pen->place.x + along, pen->place.y - up, 0};
    if (down)
        stroke(pen->field, pen->at, to, metrics->pen / 2);
    pen->at = to;
}

static void draw_strokes(Pen *pen, const char *strokes) {
    while (*strokes) {
        const char command = *strokes++;
        const bool arc = text_lower(command) == 'a', down = command == 'L' || command == 'A';
        double values[6] = {0};
        for (int i = 0; i < (arc ? 6 : 2); i++)
            strokes = number_parse(strokes + strspn(strokes, " "), 0, &values[i]);
        const int steps = (int)ceil(fabs(values[5] - values[4]) / 12);
        for (int i = 0; i <= steps; i++) {
            const double angle =
                arc ? radians(real_lerp(values[4], values[5], (double)i / steps)) : 0;
            move_pen(pen, values[0] + values[2] * cos(angle), values[1] + values[3] * sin(angle),
                     down || i > 0);
        }
    }
}

static void draw_glyph(Pen pen, Glyph glyph) {
    const double pixels = glyph_pixels(&pen.metrics, glyph);
    pen.x_scale = glyph.shape.width > 0 ? pixels / glyph.shape.width : 0;
    pen.y_scale = glyph.y_scale;
    pen.rise = glyph.rise;
    draw_strokes(&pen, glyph.shape.strokes);
    pen.left += pixels / 2;
    pen.x_scale = pen.metrics.scale;
    pen.y_scale = 1;
    pen.rise = glyph.accent_height;
    draw_strokes(&pen, glyph.accent);
}

/* Returns the width. With no field it only measures. */
static int set_text(const DistanceField *field, Typeface *typeface, const char *text,
                    TextPlace place) {
    Pen pen = {.field = field, .place = place, .metrics = metrics_for(place.size)};
    while (*text) {
        const uint32_t read = text_next(&text), character = read == '\t' ? ' ' : read;
        const int along = (int)pen.left;
        Glyph glyph;
        if (typeface_has(typeface, character)) {
            pen.left += typeface_draw(typeface, field, character,
                                      (TextPlace){place.x + (place.upward ? 0 : along),
                                                  place.y - (place.upward ? along : 0), place.size,
                                                  place.upward});
            continue;
        }
        glyph_for(character, &glyph);
        if (field != NULL)
            draw_glyph(pen, glyph);
        pen.left = real_min(pen.left + glyph_advance(&pen.metrics, glyph), 1e9);
    }
    return (int)pen.left;
}

int font_measure(Typeface *typeface, const char *text, int size) {
    return set_text(NULL, typeface, text, (TextPlace){.size = size});
}

void font_draw(const DistanceField *field, Typeface *typeface, const char *text, TextPlace place) {
    set_text(field, typeface, text, place);
}

uint32_t font_find_missing(Typeface *typeface, const char *text) {
    while (*text) {
        const uint32_t character = text_next(&text);
        Glyph glyph;
        if (character >= ' ' && !typeface_has(typeface, character) && !glyph_for(character, &glyph))
            return character;
    }
    return 0;
}

int font_size_to_fit(Typeface *typeface, const char *text, int size, int least, int room) {
    while (size > least && font_measure(typeface, text, size) > room)
        size--;
    return size;
}

FittedText font_shorten(Typeface *typeface, const char *text, int size, int room) {
    FittedText fitted;
    snprintf(fitted.text, sizeof fitted.text, "%.1020s", text);
    for (size_t end = strlen(fitted.text);
         end > 0 && font_measure(typeface, fitted.text, size) > room;)
        if ((fitted.text[--end] & 0xC0) != 0x80) /* not inside a character */
            memcpy(fitted.text + end, "...", 4);
    return fitted;
}
