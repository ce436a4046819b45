/* The box filter: from a tile's samples to the image's pixels. */
#include "base/lanes.h"
#include "rasterizer/kernels.h"

/* Two channels are summed at once in the halves of a word. Each half has room for 256 samples. */
ALWAYS_INLINE void average_opaque(const Color *samples, int side, int count, Color *pixels) {
    const uint32_t total = (uint32_t)(side * side), half = total / 2 * 0x10001;
    for (int i = 0; i < count; i++) {
        uint32_t red_blue = half, green_alpha = half;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                const Color sample = samples[y * TILE_STRIDE + i * side + x];
                red_blue += sample & 0x00FF00FF;
                green_alpha += sample >> 8 & 0x00FF00FF;
            }
        }
        pixels[i] = color_of((red_blue & 0xFFFF) / total, (green_alpha & 0xFFFF) / total,
                             (red_blue >> 16) / total, 255);
    }
}

/* Colours are weighted by their alpha, so that the empty background leaves no dark fringe. */
static void average_transparent(const Color *samples, int side, int count, Color *pixels) {
    const uint32_t total = (uint32_t)(side * side);
    for (int i = 0; i < count; i++) {
        uint32_t sums[3] = {0, 0, 0}, weight = 0;
        for (uint32_t k = 0; k < total; k++) {
            const Color sample = samples[(int)k / side * TILE_STRIDE + i * side + (int)k % side];
            weight += color_channel(sample, 3);
            for (int channel = 0; channel < 3; channel++)
                sums[channel] +=
                    (uint32_t)color_channel(sample, channel) * color_channel(sample, 3);
        }
        pixels[i] = weight == 0
                        ? 0
                        : color_of((sums[0] + weight / 2) / weight, (sums[1] + weight / 2) / weight,
                                   (sums[2] + weight / 2) / weight, (weight + total / 2) / total);
    }
}

/* Each store spills past its own pixels onto the next, so the last are written exactly. */
static void drop_alpha(const Color *pixels, size_t count, uint8_t *out) {
    size_t i = 0;
#if defined(KERNEL_AVX512) || defined(KERNEL_AVX2) || defined(KERNEL_SSE4)
    const __m128i order = _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
    for (; i + 6 <= count; i += 4) {
        __m128i four;
        memcpy(&four, pixels + i, sizeof four);
        four = _mm_shuffle_epi8(four, order);
        memcpy(out + 3 * i, &four, sizeof four);
    }
#endif
    for (; i + 1 < count; i++)
        memcpy(out + 3 * i, pixels + i, 4);
    memcpy(out + 3 * i, pixels + i, 3);
}

void KERNEL(resolve)(const DrawCall *call, const Tile *tile, ImageBand band) {
    const VtkshotImage *image = band.image;
    const int side = call->style.supersample, left = box_left(tile->touched);
    const int count = (1 + box_right(tile->touched) - left) / side;
    for (int row = box_bottom(tile->touched), y = call->style.height - 1 - row / side - band.top;
         row <= box_top(tile->touched); row += side, y--) {
        const Color *samples = tile->samples + tile_index(tile, left, row);
        Color averaged[TILE_SIDE];
        if (side > 1 && image->channels == 4)
            average_transparent(samples, side, count, averaged);
        else if (side == 2)
            average_opaque(samples, 2, count, averaged);
        else if (side > 2)
            average_opaque(samples, side, count, averaged);
        const Color *pixels = side > 1 ? averaged : samples;
        if (image->channels == 4)
            memcpy(image_pixel(image, left / side, y), pixels, (size_t)count * sizeof *pixels);
        else
            drop_alpha(pixels, (size_t)count, image_pixel(image, left / side, y));
    }
}
