#include "auto/sight.h"

#include "base/memory.h"

enum { BINS = 16 };

/* A pixel's place on the scale, or -1. */
static int level_of(const uint8_t *pixel) {
    return pixel[3] > 0 && pixel[0] == pixel[1] && pixel[1] == pixel[2] ? pixel[0] : -1;
}

void sight_measure(Sight *sight, const VtkshotImage *image) {
    const size_t width = (size_t)image->width, count = width * (size_t)image->height;
    double covered = 0, mapped = 0, steps = 0, pairs = 0, sum = 0, squares = 0;
    size_t left = width, top = count;
    for (size_t i = 0, right = 0; i < count; i++) {
        if (image->pixels[4 * i + 3] == 0)
            continue;
        left = size_min(left, i % width), right = size_max(right, i % width);
        top = size_min(top, i / width);
        sight->width = right - left + 1, sight->height = i / width - top + 1;
        const uint8_t *pixel = image->pixels + 4 * i;
        const int level = level_of(pixel);
        covered += pixel[3] / 255.0;
        if (level < 0)
            continue;
        sight->levels[level]++;
        mapped++, sum += level, squares += level * level;
        if (i % width >= 1 && level_of(pixel - 4) >= 0 && abs(level - level_of(pixel - 4)) > 12)
            sight->borders += 1 / (double)count;
        if (i % width >= 2 && level_of(pixel - 8) >= 0)
            steps += abs(level - level_of(pixel - 8)), pairs++;
    }
    for (size_t i = 0; i < COUNT_OF(sight->sketch); i++) {
        const size_t x = (2 * (i % SKETCH_SIDE) + 1) * width / 2 / SKETCH_SIDE,
                     y = (2 * (i / SKETCH_SIDE) + 1) * (size_t)image->height / 2 / SKETCH_SIDE;
        sight->sketch[i] = (int16_t)level_of(image->pixels + 4 * (y * width + x));
    }
    sight->covered = covered / (double)count;
    if (mapped == 0)
        return;
    sight->mapped = real_min(mapped / covered, 1);
    for (size_t i = 0; i < GREY_LEVELS; i++)
        sight->levels[i] /= mapped;
    const double variance = squares / mapped - (sum / mapped) * (sum / mapped);
    sight->roughness = variance > 0.01 && pairs > 0 ? steps / pairs / sqrt(variance) : 0;
}

double sight_quantile(const Sight *sight, double share) {
    size_t level = 0;
    for (double below = sight->levels[0]; level < GREY_LEVELS - 1 && below < share;)
        below += sight->levels[++level];
    return (double)level / (GREY_LEVELS - 1);
}

static size_t bin_of(double value, double from, double to) {
    return to > from ? (size_t)real_clamp((value - from) / (to - from) * BINS, 0, BINS - 1) : 0;
}

/* Square roots stand in for the entropy's logarithms, which differ from one C library to the next.
 * The square of their sum is the number of bins that are in real use. */
static double variety_of(const double shares[BINS]) {
    double sum = 0, squares = 0;
    for (size_t i = 0; i < BINS; i++)
        sum += sqrt(shares[i]), squares += shares[i] * shares[i];
    return squares > 0 ? ((sum - 1) / (sqrt(BINS) - 1) + (1 - squares) / (1 - 1.0 / BINS)) / 2 : 0;
}

double sight_variety(const Sight *sight, double from, double to) {
    double shares[BINS] = {0};
    for (size_t i = 0; i < GREY_LEVELS; i++)
        shares[bin_of((double)i / (GREY_LEVELS - 1), from, to)] += sight->levels[i];
    return variety_of(shares);
}

double sight_smoothness(const Sight *sight) {
    return real_clamp(1.25 - sight->roughness, 0.5, 1);
}

double profile_variety(const Profile *profile) {
    double shares[BINS] = {0};
    for (size_t i = 0; i < profile->count; i++)
        shares[bin_of(profile->sorted[i], profile_at(profile, 0.005),
                      profile_at(profile, 0.995))] += 1 / (double)profile->count;
    return variety_of(shares);
}
