#include "text/overlay.h"

#include "base/memory.h"

#include <string.h>

double text_unit(const TextStyle *text_style) {
    return text_style->base / 1000.0 * text_style->text_scale;
}

int text_scaled(const TextStyle *text_style, double length, int least) {
    return int_max((int)lround(text_unit(text_style) * length),
                   (int)lround(least * real_max(text_style->text_scale, 1)));
}

Color text_color(const TextStyle *text_style) {
    return color_from_hex(color_is_dark(text_style->background) ? 0xFFFFFF : 0x141414);
}

static double halo_reach(const TextStyle *text_style) {
    return real_max(2.5 * text_unit(text_style), 1.5);
}

bool overlay_begin(Overlay *overlay, const TextStyle *text_style, int width, int top, int bottom) {
    const size_t pixels = (size_t)width * (size_t)(bottom - top);
    *overlay =
        (Overlay){text_style,
                  vtkshot_image_new(width, bottom - top, 4, NULL),
                  {width, top, bottom, memory_array(pixels, sizeof(float)), halo_reach(text_style)},
                  text_color(text_style)};
    if (overlay->image == NULL || overlay->field.distances == NULL) {
        vtkshot_image_free(overlay->image);
        free(overlay->field.distances);
        return false;
    }
    for (size_t i = 0; i < pixels; i++)
        overlay->field.distances[i] = INFINITY;
    return true;
}

void overlay_fill(const Overlay *overlay, int left, int right, int top, int bottom, Color color) {
    const DistanceField *field = &overlay->field;
    const int first = int_max(left, 0), count = int_min(right, field->width) - first;
    for (int y = int_max(top, field->top); count > 0 && y < int_min(bottom, field->bottom); y++) {
        uint8_t *row = image_pixel(overlay->image, first, y - field->top);
        for (size_t x = 0; x < (size_t)count; x++)
            memcpy(row + 4 * x, &color, sizeof color);
    }
}

void overlay_write(const Overlay *overlay, const char *text, TextPlace place) {
    font_draw(&overlay->field, overlay->text_style->typeface, text, place);
}

static Color with_coverage(Color color, double distance) {
    return (color & ~COLOR_OPAQUE) | (Color)(real_clamp(0.5 - distance, 0, 1) * 255 + 0.5) << 24;
}

static bool has_text(const float *distances, int count) {
    int is_near = 0;
    for (int x = 0; x < count; x++)
        is_near |= distances[x] < INFINITY;
    return is_near;
}

/* The pixels of a row that are not clear. */
static DirtySpan extent_of_row(const uint8_t *row, int width) {
    uint8_t any = 0;
    for (size_t i = 0; i < 4 * (size_t)width; i++)
        any |= row[i];
    DirtySpan extent = {0, any ? width : 0};
    while (extent.end > 0 && row[4 * extent.end - 1] == 0)
        extent.end--;
    while (extent.begin < extent.end && row[4 * extent.begin + 3] == 0)
        extent.begin++;
    return extent;
}

/* A halo in the background's colour shows only where something else lies behind the text. */
VtkshotImage *overlay_finish(Overlay *overlay) {
    VtkshotImage *image = overlay->image;
    const Color background = overlay->text_style->background,
                halo = background >> 24 ? background : color_from_hex(0xFFFFFF);
    const float *distance = overlay->field.distances;
    const double reach = overlay->field.reach;
    for (int y = 0; y < image->height; y++, distance += image->width) {
        for (int x = has_text(distance, image->width) ? 0 : image->width; x < image->width; x++) {
            if (!(distance[x] < reach))
                continue;
            const Color below =
                color_over(image_get(image, x, y), with_coverage(halo, distance[x] - reach + 0.5));
            image_put(image, x, y, color_over(with_coverage(overlay->pen, distance[x]), below));
        }
        image->dirty[y] = extent_of_row(image_pixel(image, 0, y), image->width);
    }
    free(overlay->field.distances);
    return image;
}

bool band_write(ImageBand band, const TextStyle *text_style, const char *text, TextPlace place,
                Color pen) {
    const int pad = place.size / 2 + (int)halo_reach(text_style) + 2,
              length = font_measure(text_style->typeface, text, place.size);
    const int left = int_max(place.x - (place.upward ? place.size : 0) - pad, 0),
              right = int_min(place.x + (place.upward ? 0 : length) + pad, band.image->width);
    const int top = int_max(place.y - (place.upward ? length : place.size) - pad, band.top),
              bottom = int_min(place.y + pad, band.top + band.image->height);
    Overlay overlay;
    if (left >= right || top >= bottom)
        return true;
    if (!overlay_begin(&overlay, text_style, right - left, top, bottom))
        return false;
    overlay.pen = pen;
    place.x -= left;
    overlay_write(&overlay, text, place);
    image_overlay(band.image, overlay_finish(&overlay), left, top - band.top);
    vtkshot_image_free(overlay.image);
    return true;
}

void band_line(ImageBand band, Vec3 from, Vec3 to, double width, Color color,
               const uint8_t *is_free) {
    VtkshotImage *image = band.image;
    const Vec3 along = {to.x - from.x, to.y - from.y, 0};
    const double reach = width / 2 + 1, first = band.top, end = band.top + image->height;
    const int bottom = (int)real_clamp(real_max(from.y, to.y) + reach + 1, first, end);
    for (int y = (int)real_clamp(real_min(from.y, to.y) - reach, first, end); y < bottom; y++) {
        /* The part of the line that comes within reach of this row. */
        const double a = along.y != 0 ? real_clamp((y + 0.5 - reach - from.y) / along.y, 0, 1) : 0,
                     b = along.y != 0 ? real_clamp((y + 0.5 + reach - from.y) / along.y, 0, 1) : 1;
        const DirtySpan span = {
            (int)real_clamp(from.x + real_min(a * along.x, b * along.x) - reach, 0, image->width),
            (int)real_clamp(from.x + real_max(a * along.x, b * along.x) + reach + 1, 0,
                            image->width)};
        const int row = y - band.top;
        for (int x = span.begin; x < span.end; x++) {
            const Vec3 offset = {x + 0.5 - from.x, y + 0.5 - from.y, 0};
            const double t = real_clamp(vec3_dot(offset, along) / vec3_dot(along, along), 0, 1);
            const Color pen =
                with_coverage(color, vec3_length(vec3_step(offset, along, -t)) - width / 2);
            if (pen >> 24 != 0 &&
                (is_free == NULL || is_free[(size_t)row * (size_t)image->width + (size_t)x]))
                image_put(image, x, row, color_over(pen, image_get(image, x, row)));
        }
        image->dirty[row] = dirty_span_join(image->dirty[row], span);
    }
}

void band_fill(ImageBand band, PixelRect rect, Color color) {
    VtkshotImage *image = band.image;
    const DirtySpan span = {int_max(rect.left, 0), int_min(rect.left + rect.width, image->width)};
    for (int y = int_max(rect.top - band.top, 0);
         y < int_min(rect.top + rect.height - band.top, image->height); y++) {
        for (int x = span.begin; x < span.end; x++)
            image_put(image, x, y, color_over(color, image_get(image, x, y)));
        image->dirty[y] = dirty_span_join(image->dirty[y], span);
    }
}
