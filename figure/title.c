#include "figure/title.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LINES = 4 };

typedef struct {
    int size, pitch, margin, room, lines;
} TitleLayout;

/* The bytes of the first line: up to a line break, or the last blank that fits. */
static size_t line_length(const char *text, const TextStyle *text_style,
                          const TitleLayout *layout) {
    FittedText line;
    const size_t whole = size_min(strcspn(text, "\n"), sizeof line.text - 1);
    size_t best = 0;
    for (size_t end = 0; end < whole;) {
        end = size_min(end + 1 + strcspn(text + end + 1, " \n"), whole);
        snprintf(line.text, sizeof line.text, "%.*s", (int)end, text);
        if (best > 0 && font_measure(text_style->typeface, line.text, layout->size) > layout->room)
            break;
        best = end;
    }
    return best;
}

static TitleLayout layout_for(const char *pattern, const TextStyle *text_style) {
    TitleLayout layout = {.size = text_scaled(text_style, 24, 8),
                          .margin = text_scaled(text_style, 30, 4)};
    layout.pitch = layout.size * 8 / 5;
    layout.room = text_style->image_width - 2 * layout.margin;
    for (const char *at = pattern; *at && layout.lines < MOST_LINES; layout.lines++) {
        at += line_length(at, text_style, &layout);
        at += *at == ' ' || *at == '\n';
    }
    return layout;
}

int title_height(const char *pattern, const TextStyle *text_style) {
    const TitleLayout layout = layout_for(pattern, text_style);
    return layout.lines > 0 ? layout.margin + layout.lines * layout.pitch : 0;
}

/* A title that changes from frame to frame starts at the left, where it stays put. */
bool title_draw(ImageBand band, const char *pattern, const TitleFields *fields,
                const TextStyle *text_style) {
    const TitleLayout layout = layout_for(pattern, text_style);
    const bool changes = title_has_field(pattern, "");
    Typeface *typeface = text_style->typeface;
    Buffer text = {0};
    title_expand(pattern, fields, &text, NULL);
    const char *at = buffer_text(&text);
    bool ok = at != NULL;
    for (int line = 0; ok && line < layout.lines; line++) {
        const size_t length =
            line + 1 < layout.lines ? line_length(at, text_style, &layout) : strcspn(at, "\n");
        FittedText fitted;
        snprintf(fitted.text, sizeof fitted.text, "%.*s", (int)size_min(length, sizeof fitted.text),
                 at);
        const int size = font_size_to_fit(typeface, fitted.text, layout.size,
                                          int_max(layout.size / 2, SMALLEST_TEXT), layout.room);
        fitted = font_shorten(typeface, fitted.text, size, layout.room);
        const int spare = layout.room - font_measure(typeface, fitted.text, size);
        ok = band_write(band, text_style, fitted.text,
                        (TextPlace){layout.margin + (changes ? 0 : spare / 2),
                                    layout.margin + layout.size + line * layout.pitch, size, false},
                        text_color(text_style));
        at += length + (at[length] == ' ' || at[length] == '\n');
    }
    buffer_free(&text);
    return ok;
}
