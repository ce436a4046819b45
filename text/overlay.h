// Text and lines over a picture.
#ifndef TEXT_OVERLAY_H
#define TEXT_OVERLAY_H

#include "base/vector.h"
#include "image/image.h"
#include "text/font.h"

enum { SMALLEST_TEXT = 5 };

/* The font and the size of a picture's text. Lengths are in pixels. */
typedef struct {
    Typeface *typeface; /* NULL for the built-in font */
    int image_width, image_height;
    double text_scale;
    Color background;
    int base; /* the length that sizes are shares of: for most pictures, the shorter side */
} TextStyle;

/* In pixels, from the top left. */
typedef struct {
    int left, top, width, height;
} PixelRect;

/* A length in thousandths of the base, times the text's scale, in pixels. */
double text_unit(const TextStyle *text_style);
int text_scaled(const TextStyle *text_style, double length, int least);
Color text_color(const TextStyle *text_style);

/* A transparent image to draw on, of which only the rows from `top` up to `bottom` exist. */
typedef struct {
    const TextStyle *text_style;
    VtkshotImage *image;
    DistanceField field;
    Color pen;
} Overlay;

/* False, with nothing to free, if memory runs out. */
bool overlay_begin(Overlay *overlay, const TextStyle *text_style, int width, int top, int bottom);
void overlay_fill(const Overlay *overlay, int left, int right, int top, int bottom, Color color);
void overlay_write(const Overlay *overlay, const char *text, TextPlace place);

/* Lays the text over what was filled, and gives the image, which the caller frees. */
VtkshotImage *overlay_finish(Overlay *overlay);

/* False if memory runs out. */
bool band_write(ImageBand band, const TextStyle *text_style, const char *text, TextPlace place,
                Color pen);

/* The places are x and y in pixels. The line goes only on pixels for which `is_free`, laid out as
 * the band's, is set, unless that is NULL. */
void band_line(ImageBand band, Vec3 from, Vec3 to, double width, Color color,
               const uint8_t *is_free);

void band_fill(ImageBand band, PixelRect rect, Color color);

#endif
