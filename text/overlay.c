#include "text/overlay.h"

#include "base/memory.h"

double lettering_unit(const Lettering *lettering) {
    return int_min(lettering->image_width, lettering->image_height) / 1000.0 *
           lettering->text_scale;
}

int lettering_scaled(const Lettering *lettering, double length, int least) {
    return int_max((int)lround(lettering_unit(lettering) * length),
                   (int)lround(least * real_max(lettering->text_scale, 1)));
}

Color lettering_ink(const Lettering *lettering) {
    return color_from_hex(color_is_dark(lettering->background) ? 0xFFFFFF : 0x141414);
}

static double halo_reach(const Lettering *lettering) {
    return real_max(2.5 * lettering_unit(lettering), 1.5);
}

bool sheet_begin(Sheet *sheet, const Lettering *lettering, int width, int top, int bottom) {
    const size_t pixels = (size_t)width * (size_t)(bottom - top);
    *sheet =
        (Sheet){lettering,
                vtkshot_image_new(width, bottom - top, 4, NULL),
                {width, top, bottom, memory_array(pixels, sizeof(float)), halo_reach(lettering)},
                lettering_ink(lettering)};
    if (sheet->image == NULL || sheet->field.distances == NULL) {
        vtkshot_image_free(sheet->image);
        free(sheet->field.distances);
        return false;
    }
    for (size_t i = 0; i < pixels; i++)
        sheet->field.distances[i] = INFINITY;
    return true;
}

void sheet_fill(const Sheet *sheet, int left, int right, int top, int bottom, Color color) {
    const DistanceField *field = &sheet->field;
    for (int y = int_max(top, field->top); y < int_min(bottom, field->bottom); y++)
        for (int x = int_max(left, 0); x < int_min(right, field->width); x++)
            image_put(sheet->image, x, y - field->top, color);
}

void sheet_write(const Sheet *sheet, const char *text, TextPlace place) {
    font_draw(&sheet->field, sheet->lettering->typeface, text, place);
}

static Color with_coverage(Color color, double distance) {
    return (color & ~COLOR_OPAQUE) | (Color)(real_clamp(0.5 - distance, 0, 1) * 255 + 0.5) << 24;
}

/* A halo in the background's colour shows only where something else lies behind the text. */
VtkshotImage *sheet_finish(Sheet *sheet) {
    VtkshotImage *image = sheet->image;
    const Color background = sheet->lettering->background,
                halo = background >> 24 ? background : color_from_hex(0xFFFFFF);
    const float *distance = sheet->field.distances;
    const double reach = sheet->field.reach;
    for (int y = 0; y < image->height; y++) {
        DirtySpan extent = {0, 0};
        for (int x = 0; x < image->width; x++, distance++) {
            if (*distance < reach) {
                const Color below = color_over(image_get(image, x, y),
                                               with_coverage(halo, *distance - reach + 0.5));
                image_put(image, x, y, color_over(with_coverage(sheet->ink, *distance), below));
            }
            if (image_pixel(image, x, y)[3] != 0)
                extent = dirty_span_join(extent, (DirtySpan){x, x + 1});
        }
        image->dirty[y] = extent;
    }
    free(sheet->field.distances);
    return image;
}

bool page_write(Page page, const Lettering *lettering, const char *text, TextPlace place,
                Color ink) {
    const int pad = place.size / 2 + (int)halo_reach(lettering) + 2,
              length = font_measure(lettering->typeface, text, place.size);
    const int left = int_max(place.x - (place.upward ? place.size : 0) - pad, 0),
              right = int_min(place.x + (place.upward ? 0 : length) + pad, page.image->width);
    const int top = int_max(place.y - (place.upward ? length : place.size) - pad, page.top),
              bottom = int_min(place.y + pad, page.top + page.image->height);
    Sheet sheet;
    if (left >= right || top >= bottom)
        return true;
    if (!sheet_begin(&sheet, lettering, right - left, top, bottom))
        return false;
    sheet.ink = ink;
    place.x -= left;
    sheet_write(&sheet, text, place);
    image_overlay(page.image, sheet_finish(&sheet), left, top - page.top);
    vtkshot_image_free(sheet.image);
    return true;
}

void page_line(Page page, Vec3 from, Vec3 to, double width, Color color, const uint8_t *is_free) {
    VtkshotImage *image = page.image;
    const Vec3 along = {to.x - from.x, to.y - from.y, 0};
    const double reach = width / 2 + 1, first = page.top, end = page.top + image->height;
    const int bottom = (int)real_clamp(real_max(from.y, to.y) + reach + 1, first, end);
    for (int y = (int)real_clamp(real_min(from.y, to.y) - reach, first, end); y < bottom; y++) {
        /* The part of the line that comes within reach of this row. */
        const double a = along.y != 0 ? real_clamp((y + 0.5 - reach - from.y) / along.y, 0, 1) : 0,
                     b = along.y != 0 ? real_clamp((y + 0.5 + reach - from.y) / along.y, 0, 1) : 1;
        const DirtySpan span = {
            (int)real_clamp(from.x + real_min(a * along.x, b * along.x) - reach, 0, image->width),
            (int)real_clamp(from.x + real_max(a * along.x, b * along.x) + reach + 1, 0,
                            image->width)};
        const int row = y - page.top;
        for (int x = span.begin; x < span.end; x++) {
            const Vec3 offset = {x + 0.5 - from.x, y + 0.5 - from.y, 0};
            const double t = real_clamp(vec3_dot(offset, along) / vec3_dot(along, along), 0, 1);
            const Color ink =
                with_coverage(color, vec3_length(vec3_step(offset, along, -t)) - width / 2);
            if (ink >> 24 != 0 &&
                (is_free == NULL || is_free[(size_t)row * (size_t)image->width + (size_t)x]))
                image_put(image, x, row, color_over(ink, image_get(image, x, row)));
        }
        image->dirty[row] = dirty_span_join(image->dirty[row], span);
    }
}
