// Lettering and lines over a picture.
#ifndef TEXT_OVERLAY_H
#define TEXT_OVERLAY_H

#include "base/vector.h"
#include "image/image.h"
#include "text/font.h"

enum { SMALLEST_TEXT = 5 };

/* What all the text of a picture shares. */
typedef struct {
    Typeface *typeface; /* NULL for the built-in font */
    int image_width, image_height;
    double text_scale;
    Color background;
} Lettering;

/* A length in thousandths of the image's shorter side, times the text's scale, in pixels. */
double lettering_unit(const Lettering *lettering);
int lettering_scaled(const Lettering *lettering, double length, int least);
Color lettering_ink(const Lettering *lettering);

/* A transparent image to draw on, of which only the rows from `top` up to `bottom` exist. */
typedef struct {
    const Lettering *lettering;
    VtkshotImage *image;
    DistanceField field;
    Color ink;
} Sheet;

/* False, with nothing to free, if memory runs out. */
bool sheet_begin(Sheet *sheet, const Lettering *lettering, int width, int top, int bottom);
void sheet_fill(const Sheet *sheet, int left, int right, int top, int bottom, Color color);
void sheet_write(const Sheet *sheet, const char *text, TextPlace place);

/* Lays the text over what was filled, and gives the image, which the caller frees. */
VtkshotImage *sheet_finish(Sheet *sheet);

/* False if memory runs out. */
bool page_write(Page page, const Lettering *lettering, const char *text, TextPlace place,
                Color ink);

/* The places are x and y in pixels. The line goes only on pixels for which `is_free`, laid out as
 * the page's, is set, unless that is NULL. */
void page_line(Page page, Vec3 from, Vec3 to, double width, Color color, const uint8_t *is_free);

#endif
