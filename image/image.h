/* Images of 8-bit RGB or RGBA pixels, top row first. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "base/color.h"
#include "base/error.h"

enum { IMAGE_MOST_SIDE = 65535, IMAGE_MOST_PIXELS = 1 << 30 };

/* The columns of a row that may differ from the background. Empty when begin >= end. */
typedef struct {
    int begin, end;
} DirtySpan;

/* Most of a frame is background. Knowing where it is not lets the next frame clear, and the
 * encoder filter, only the rest. */
struct VtkshotImage {
    int width, height, channels;
    uint8_t *pixels;
    DirtySpan *dirty; /* for each row; the whole of it until the image has been cleared */
    Color background;
};

/* Some rows of a picture, or all of them. Places count from the whole picture's top left. */
typedef struct {
    VtkshotImage *image;
    int top;
} ImageBand;

/* A picture of more pixels is drawn and written in bands, where its destination allows that. */
enum { MOST_PIXELS_AT_ONCE = 1 << 24 };

static inline bool picture_is_large(int width, int height) {
    return (int64_t)width * height > MOST_PIXELS_AT_ONCE;
}

bool image_check_size(double width, double height, VtkshotError *error);

/* With pixels that are not yet set. */
VtkshotImage *image_new(int width, int height, int channels, VtkshotError *error);

/* Paints the background over the dirty pixels of a rectangle. They stay marked as dirty. */
void image_clear_dirty(VtkshotImage *image, DirtySpan columns, int top, int bottom);

/* Lays the dirty pixels of an RGBA image over it, as far as they fall inside. */
void image_overlay(VtkshotImage *image, const VtkshotImage *overlay, int left, int top);

static inline DirtySpan dirty_span_join(DirtySpan a, DirtySpan b) {
    if (a.begin >= a.end || b.begin >= b.end)
        return a.begin >= a.end ? b : a;
    return (DirtySpan){a.begin < b.begin ? a.begin : b.begin, a.end > b.end ? a.end : b.end};
}

static inline size_t image_stride(const VtkshotImage *image) {
    return (size_t)image->width * (size_t)image->channels;
}

/* `y` counts from the top. */
static inline uint8_t *image_pixel(const VtkshotImage *image, int x, int y) {
    return image->pixels + (size_t)y * image_stride(image) + (size_t)x * (size_t)image->channels;
}

static inline Color image_get(const VtkshotImage *image, int x, int y) {
    const uint8_t *pixel = image_pixel(image, x, y);
    return color_of(pixel[0], pixel[1], pixel[2], image->channels == 4 ? pixel[3] : 255);
}

static inline void image_put(const VtkshotImage *image, int x, int y, Color color) {
    uint8_t *pixel = image_pixel(image, x, y);
    if (image->channels == 4)
        pixel[3] = color_channel(color, 3);
    for (int channel = 0; channel < 3; channel++)
        pixel[channel] = color_channel(color, channel);
}

#endif
