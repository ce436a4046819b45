#include "compare/diff.h"

#include "base/memory.h"

#include <math.h>

static int distance(Color a, Color b, uint64_t *squares) {
    int largest = 0;
    for (int channel = 0; channel < 4 && a != b; channel++) {
        const int step = abs(color_channel(a, channel) - color_channel(b, channel));
        largest = int_max(largest, step);
        *squares += (uint64_t)(step * step);
    }
    return largest;
}

Difference image_diff(const VtkshotImage *a, const VtkshotImage *b, int tolerance) {
    Difference difference = {0};
    uint64_t squares = 0;
    Color common = COLOR_OPAQUE;
    for (int row = 0; row < a->height; row++) {
        for (int column = 0; column < a->width; column++) {
            const int y = a->height - 1 - row;
            const DiffPlace place = {column, row, image_get_visible(a, column, y),
                                     image_get_visible(b, column, y)};
            const int step = distance(place.a, place.b, &squares);
            common &= place.a & place.b;
            difference.largest = int_max(difference.largest, step);
            difference.pixels += step > tolerance;
            if (step > tolerance && difference.place_count < DIFF_PLACES)
                difference.places[difference.place_count++] = place;
        }
    }
    const double samples = (double)a->width * a->height * (common == COLOR_OPAQUE ? 3 : 4);
    difference.psnr = squares ? 10 * log10(255.0 * 255.0 * samples / (double)squares) : INFINITY;
    return difference;
}

VtkshotImage *image_diff_map(const VtkshotImage *a, const VtkshotImage *b, int tolerance,
                             VtkshotError *error) {
    VtkshotImage *map = image_new(a->width, a->height, 3, error);
    uint64_t squares = 0;
    for (int y = 0; map != NULL && y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            const Color color = image_get_visible(a, x, y);
            const int step = distance(color, image_get_visible(b, x, y), &squares);
            const unsigned grey = (2U * color_channel(color, 0) + 5U * color_channel(color, 1) +
                                   color_channel(color, 2)) /
                                  28;
            /* Yellow for one level, through to magenta for 64 and more. */
            const unsigned heat = (unsigned)int_min(4 * (step - 1), 255);
            image_put(map, x, y,
                      step > tolerance ? color_of(255, 255 - heat, heat, 255)
                                       : color_of(grey, grey, grey, 255));
        }
    }
    return map;
}
