/* The shapes of the built-in font: pen strokes, so that one set serves every size. */
#ifndef TEXT_GLYPHS_H
#define TEXT_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

/* Heights above the baseline, in the units of the strokes. */
enum { GLYPH_X_HEIGHT = 10, GLYPH_CAP_HEIGHT = 14 };

/* "M x y" lifts the pen and moves it, and "L x y" draws a line. "A x y rx ry from to" draws to
 * and along an elliptical arc about x, y, in degrees; "a" lifts the pen first. */
typedef struct {
    double width;
    const char *strokes;
} GlyphShape;

/* A shape, scaled and raised, and perhaps an accent, whose strokes start from above its middle. */
typedef struct {
    GlyphShape shape;
    double x_scale, y_scale, rise;
    const char *accent;
    double accent_height;
} Glyph;

/* False, with a box, for a character that the font lacks. */
bool glyph_for(uint32_t character, Glyph *glyph);

/* glyph_shapes.c: the characters that have strokes of their own. NULL for any other. */
const GlyphShape *glyph_shape(uint32_t character);

#endif
