#include "base/memory.h"
#include "image/deflate.h"
#include "image/filter.h"

#include <string.h>

enum { FILTER_SUB = 1, FILTER_PAETH = 4, ADLER_MODULUS = 65521 };

/* A zero leaves Adler-32's low sum as it is, and adds that sum to the high one. */
static uint32_t adler_of_zeros(uint32_t adler, size_t count) {
    const uint32_t low = adler & 0xFFFF;
    return (uint32_t)(((adler >> 16) + count * low) % ADLER_MODULUS) << 16 | low;
}

static void subtract(uint8_t *restrict out, const uint8_t *a, const uint8_t *b, size_t size) {
    for (size_t i = 0; i < size; i++)
        out[i] = (uint8_t)(a[i] - b[i]);
}

static inline uint8_t distance(uint8_t a, uint8_t b) {
    return (uint8_t)((a > b ? a : b) - (a > b ? b : a));
}

/* Paeth predicts whichever neighbour is nearest to left + above - corner. This form stays within
 * eight bits, so that the compiler vectorizes it well: the corner can win only if it lies
 * between the other two, and its distance is then the difference of theirs. */
static void subtract_paeth(uint8_t *restrict out, const uint8_t *row, const uint8_t *row_above,
                           size_t channels, size_t size) {
    const uint8_t *lefts = row - channels, *corners = row_above - channels;
    for (size_t i = 0; i < size; i++) {
        const uint8_t left = lefts[i], above = row_above[i], corner = corners[i];
        const uint8_t to_left = distance(above, corner), to_above = distance(left, corner);
        const uint8_t nearer = to_left <= to_above ? left : above;
        const uint8_t least = to_left <= to_above ? to_left : to_above;
        const bool corner_wins =
            ((left >= corner) != (above >= corner)) & (distance(to_left, to_above) < least);
        out[i] = (uint8_t)(row[i] - (corner_wins ? corner : nearer));
    }
}

/* A row filters to zeros wherever it and the row above are not dirty. */
uint32_t KERNEL(filter_row)(const VtkshotImage *image, int y, uint8_t *out, uint32_t adler) {
    const size_t stride = image_stride(image), channels = (size_t)image->channels;
    const uint8_t *row = image_pixel(image, 0, y);
    if (y == 0) {
        out[0] = FILTER_SUB;
        memcpy(out + 1, row, channels);
        subtract(out + 1 + channels, row + channels, row, stride - channels);
        return deflate_adler32(adler, out, 1 + stride);
    }
    const DirtySpan dirty = dirty_span_join(image->dirty[y], image->dirty[y - 1]);
    const size_t begin = size_max((size_t)dirty.begin, 1) * channels;
    const size_t end = size_max(size_min((size_t)(dirty.end + 1) * channels, stride), begin);
    *out++ = FILTER_PAETH;
    memset(out, 0, begin);
    subtract(out, row, row - stride, channels);
    subtract_paeth(out + begin, row + begin, row + begin - stride, channels, end - begin);
    memset(out + end, 0, stride - end);
    adler = adler_of_zeros(deflate_adler32(adler, out - 1, 1 + channels), begin - channels);
    return adler_of_zeros(deflate_adler32(adler, out + begin, end - begin), stride - end);
}
