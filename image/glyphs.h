/* The shapes of the built-in font: pen strokes, so that one set serves every size. */
#ifndef IMAGE_GLYPHS_H
#define IMAGE_GLYPHS_H

#include <stdint.h>

/* Heights above the baseline, in the units of the strokes. */
enum { GLYPH_X_HEIGHT = 10, GLYPH_CAP_HEIGHT = 14 };

/* "M x y" lifts the pen and moves it, and "L x y" draws a line. "A x y rx ry from to" draws to
 * and along an elliptical arc about x, y, in degrees; "a" lifts the pen first. */
typedef struct {
    double width;
    const char *strokes;
} Glyph;

/* An accented Latin letter gives its plain form, and any other unknown character a box. */
Glyph glyph_for(uint32_t character);

#endif
