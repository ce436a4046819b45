/* A colour in four bytes, which lie in memory as red, green, blue and straight alpha. */
#ifndef BASE_COLOR_H
#define BASE_COLOR_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Color;

#define COLOR_OPAQUE UINT32_C(0xFF000000)

/* A colour map is a table of this many steps plus one, and then the colour of NaN. The number is
 * even, so that the middle of the range is an entry and not the border between two. */
enum { COLOR_STEPS = 4096, COLOR_OF_NAN = COLOR_STEPS + 1, COLOR_TABLE_SIZE = COLOR_STEPS + 2 };

static inline Color color_of(unsigned red, unsigned green, unsigned blue, unsigned alpha) {
    return red | green << 8 | blue << 16 | alpha << 24;
}

/* An opaque colour from the number 0xRRGGBB. */
static inline Color color_from_hex(uint32_t hex) {
    return color_of(hex >> 16 & 255, hex >> 8 & 255, hex & 255, 255);
}

static inline uint8_t color_channel(Color color, int channel) {
    return (uint8_t)(color >> (8 * channel));
}

/* #rrggbb, #rgb or a name. */
bool color_parse(const char *text, Color *color);

Color color_over(Color above, Color below);

/* Whether light ink reads better on it than dark. Transparency counts as white. */
static inline bool color_is_dark(Color color) {
    return color >> 24 != 0 &&
           2 * color_channel(color, 0) + 7 * color_channel(color, 1) + color_channel(color, 2) <
               10 * 120;
}

#endif
