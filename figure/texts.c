#include "figure/texts.h"

#include "base/memory.h"
#include "scene/actor.h"

#include <string.h>

static int size_of(const TextStyle *text_style) {
    return text_scaled(text_style, 18, 7);
}

static int pitch_of(const TextStyle *text_style) {
    return size_of(text_style) * 7 / 4;
}

static int count_lines(const char *pattern) {
    int lines = 1;
    for (; (pattern = strchr(pattern, '\n')) != NULL; pattern++)
        lines++;
    return lines;
}

static void count_rows(const PanelRequest *request, int rows[TEXT_AT_POINT + 1]) {
    const TextRequest *all = request->texts.values;
    for (size_t i = 0; i < request->texts.count; i++)
        rows[all[i].anchor] += count_lines(all[i].pattern);
}

Margins texts_margins(const PanelRequest *request, const TextStyle *text_style) {
    int rows[TEXT_AT_POINT + 1] = {0};
    count_rows(request, rows);
    const int top = int_max(rows[TEXT_TOP_LEFT], rows[TEXT_TOP_RIGHT]),
              bottom = int_max(rows[TEXT_BOTTOM_LEFT], rows[TEXT_BOTTOM_RIGHT]);
    return (Margins){.top = top * pitch_of(text_style) + (top > 0) * size_of(text_style) / 2,
                     .bottom =
                         bottom * pitch_of(text_style) + (bottom > 0) * size_of(text_style) / 2};
}

typedef struct {
    ImageBand band;
    const PanelTexts *texts;
    int rows[TEXT_AT_POINT + 1], used[TEXT_AT_POINT + 1];
    PixelRect labels[MOST_REPEATS]; /* of the texts at points */
    size_t label_count;
} TextPainter;

/* A line shrinks, and is then cut, to fit its room: half the width, if the other corner has text.
 */
static bool write_in_corner(TextPainter *painter, TextAnchor anchor, const char *line) {
    const TextStyle *text_style = painter->texts->text_style;
    const PixelRect room = painter->texts->room;
    const int usual = size_of(text_style), pitch = pitch_of(text_style),
              row = painter->used[anchor]++;
    const int length =
        painter->rows[anchor ^ 1] > 0 ? room.width / 2 - 3 * usual / 2 : room.width - 2 * usual;
    const int size = font_size_to_fit(text_style->typeface, line, usual,
                                      int_max(usual / 2, SMALLEST_TEXT), length);
    const FittedText fitted = font_shorten(text_style->typeface, line, size, length);
    const int x = anchor % 2 ? room.left + room.width - usual -
                                   font_measure(text_style->typeface, fitted.text, size)
                             : room.left + usual;
    const int y = anchor < TEXT_BOTTOM_LEFT ? room.top + (row + 1) * pitch
                                            : room.top + room.height - usual * 3 / 4 -
                                                  (painter->rows[anchor] - 1 - row) * pitch;
    return band_write(painter->band, text_style, fitted.text, (TextPlace){x, y, size, false},
                      text_color(text_style));
}

static bool is_clear(const TextPainter *painter, PixelRect box, PixelRect room) {
    bool clear = box.top >= room.top && box.top + box.height <= room.top + room.height;
    for (const PixelRect *other = painter->labels; other < painter->labels + painter->label_count;
         other++)
        clear &= box.left > other->left + other->width || other->left > box.left + box.width ||
                 box.top >= other->top + other->height || other->top >= box.top + box.height;
    return clear;
}

/* A dot marks the point. The text stands beside it, or as near above or below as there is room,
 * with a line that leads to it. A point that is out of view has none. */
static bool write_at_point(TextPainter *painter, const Camera *camera, Vec3 point,
                           const char *line) {
    const TextStyle *text_style = painter->texts->text_style;
    const Placement *placement = &painter->texts->request->placement;
    const Mat4 transform =
        camera_whole_transform(camera, text_style->image_width, text_style->image_height);
    const Margins corners = texts_margins(painter->texts->request, text_style);
    PixelRect room = painter->texts->room;
    room.top += corners.top, room.height -= corners.top + corners.bottom;
    double clip[4];
    mat4_apply(&transform, vec3_add(actor_turn(placement, point), vec3_at(placement->translate, 0)),
               clip);
    const Vec3 dot = {clip[0] / clip[3], text_style->image_height - clip[1] / clip[3], 0};
    if (!(clip[3] > 0 && dot.x >= room.left && dot.x <= room.left + room.width &&
          dot.y >= room.top && dot.y <= room.top + room.height))
        return true;
    const int size = size_of(text_style), pitch = pitch_of(text_style);
    const FittedText fitted = font_shorten(text_style->typeface, line, size, room.width - size);
    const int length = font_measure(text_style->typeface, fitted.text, size);
    const bool is_right = dot.x + size + length < room.left + room.width;
    PixelRect box = {is_right ? (int)dot.x + size * 3 / 4
                              : int_max((int)dot.x - size * 3 / 4 - length, room.left + size / 2),
                     0, length, pitch};
    for (int turn = 0; turn < 4 * MOST_REPEATS; turn++) {
        box.top = (int)dot.y - pitch + (turn % 2 ? (turn + 1) / 2 : -turn / 2) * pitch;
        if (!is_clear(painter, box, room))
            continue;
        const Color pen = text_color(text_style), halo = text_style->background
                                                             ? text_style->background
                                                             : color_from_hex(0xFFFFFF);
        painter->labels[painter->label_count++] = box;
        band_line(painter->band, dot, dot, size * 0.65, halo, NULL);
        band_line(painter->band, dot, dot, size * 0.42, pen, NULL);
        if (turn > 1)
            band_line(painter->band, dot,
                      (Vec3){is_right ? box.left - size / 4.0 : box.left + length + size / 4.0,
                             box.top + pitch / 2.0, 0},
                      real_max(size / 14.0, 1), pen, NULL);
        return band_write(painter->band, text_style, fitted.text,
                          (TextPlace){box.left, box.top + (pitch + size) / 2, size, false}, pen);
    }
    return true;
}

bool texts_draw(ImageBand band, const PanelTexts *texts, const Camera *camera) {
    const TextRequest *all = texts->request->texts.values;
    TextPainter painter = {.band = band, .texts = texts};
    bool ok = true;
    count_rows(texts->request, painter.rows);
    for (size_t i = 0; ok && i < texts->request->texts.count; i++) {
        Buffer text = {0};
        title_expand(all[i].pattern, &texts->fields[i], &text, NULL);
        char *line = buffer_text(&text);
        ok = line != NULL;
        for (char *end = NULL; ok && line != NULL; line = end ? end + 1 : NULL) {
            while (all[i].anchor == TEXT_AT_POINT && (end = strchr(line, '\n')) != NULL)
                *end = ' ';
            if ((end = strchr(line, '\n')) != NULL)
                *end = 0;
            ok = all[i].anchor != TEXT_AT_POINT
                     ? write_in_corner(&painter, all[i].anchor, line)
                     : camera == NULL || write_at_point(&painter, camera, all[i].point, line);
        }
        buffer_free(&text);
    }
    return ok;
}
