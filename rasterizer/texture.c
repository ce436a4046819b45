#include "rasterizer/texture.h"

#include "base/memory.h"
#include "base/vector.h"

/* Colours are summed times their alpha, so that a transparent texel lends none of its own. */
static void add_texel(const VtkshotImage *image, int x, int y, double weight, double sums[4]) {
    const Color texel = image_get(image, x, y);
    weight *= color_channel(texel, 3) / 255.0;
    for (int channel = 0; channel < 3; channel++)
        sums[channel] += weight * color_channel(texel, channel) / 255;
    sums[3] += weight;
}

static void unweight(double sums[4]) {
    for (int channel = 0; channel < 3 && sums[3] > 0; channel++)
        sums[channel] /= sums[3];
}

static void shrink(const VtkshotImage *large, VtkshotImage *small) {
    for (int y = 0; y < small->height; y++) {
        for (int x = 0; x < small->width; x++) {
            const int left = (int)((int64_t)x * large->width / small->width);
            const int right = (int)((int64_t)(x + 1) * large->width / small->width);
            const int top = (int)((int64_t)y * large->height / small->height);
            const int bottom = (int)((int64_t)(y + 1) * large->height / small->height);
            double sums[4] = {0, 0, 0, 0};
            for (int row = top; row < bottom; row++)
                for (int column = left; column < right; column++)
                    add_texel(large, column, row, 1.0 / ((right - left) * (bottom - top)), sums);
            unweight(sums);
            for (int channel = 0; channel < small->channels; channel++)
                image_pixel(small, x, y)[channel] = (uint8_t)(255 * sums[channel] + 0.5);
        }
    }
}

bool texture_load(Texture *texture, const char *path, VtkshotError *error) {
    *texture = (Texture){.levels = {vtkshot_image_read(path, error)}, .level_count = 1};
    const VtkshotImage *last = texture->levels[0];
    for (int y = 0; last != NULL && last->channels == 4 && y < last->height; y++)
        for (int x = 0; x < last->width; x++)
            texture->has_holes |= image_pixel(last, x, y)[3] != 255;
    while (last != NULL && (last->width > 1 || last->height > 1)) {
        VtkshotImage *next = image_new(int_max(last->width / 2, 1), int_max(last->height / 2, 1),
                                       last->channels, error);
        if (next != NULL)
            shrink(last, next);
        last = texture->levels[texture->level_count++] = next;
    }
    return last != NULL;
}

void texture_free(Texture *texture) {
    for (int i = 0; i < texture->level_count; i++)
        vtkshot_image_free(texture->levels[i]);
}

/* `index` is at most one step outside. */
static int wrap(int index, int size, bool repeats) {
    return repeats ? (index + size) % size : int_min(int_max(index, 0), size - 1);
}

static void add_bilinear(const Texture *texture, int level, double u, double v, double weight,
                         double sums[4]) {
    const VtkshotImage *image = texture->levels[level];
    const double x = u * image->width - 0.5, y = (1 - v) * image->height - 0.5;
    const double across = x - floor(x), down = y - floor(y);
    for (int i = 0; i < 4; i++)
        add_texel(image, wrap((int)floor(x) + i % 2, image->width, texture->repeats),
                  wrap((int)floor(y) + i / 2, image->height, texture->repeats),
                  weight * (i % 2 ? across : 1 - across) * (i / 2 ? down : 1 - down), sums);
}

void texture_sample(const Texture *texture, double u, double v, double level, double out[4]) {
    u = real_clamp(texture->repeats ? u - floor(u) : u, 0, 1);
    v = real_clamp(texture->repeats ? v - floor(v) : v, 0, 1);
    level = real_clamp(level, 0, texture->level_count - 1);
    const double coarser = level - floor(level);
    out[0] = out[1] = out[2] = out[3] = 0;
    add_bilinear(texture, (int)level, u, v, 1 - coarser, out);
    if (coarser > 0)
        add_bilinear(texture, (int)level + 1, u, v, coarser, out);
    unweight(out);
}
