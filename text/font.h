// Anti-aliased UTF-8 text. A character comes from the user's typeface if there is one that has it,
// and otherwise from the built-in font.
#ifndef TEXT_FONT_H
#define TEXT_FONT_H

#include "base/buffer.h"
#include "text/typeface.h"

/* In pixels. */
int font_measure(Typeface *typeface, const char *text, int size);
void font_draw(const DistanceField *field, Typeface *typeface, const char *text, TextPlace place);

/* The first character that would be drawn as a box, or 0. */
uint32_t font_find_missing(Typeface *typeface, const char *text);

/* The largest size, from `size` down to `least`, at which the text fits. */
int font_size_to_fit(Typeface *typeface, const char *text, int size, int least, int room);

typedef struct {
    char text[1024];
} FittedText;

/* The text, cut and ended with dots if it is too long. */
FittedText font_shorten(Typeface *typeface, const char *text, int size, int room);

#endif
