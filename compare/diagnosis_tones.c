// Explains differences between pixels that are in the same places.
#include "base/vector.h"
#include "compare/diagnosis.h"
#include "compare/diff.h"

/* A difference of one level is put down to rounding throughout, and called slight. */
typedef struct {
    const VtkshotImage *images[2];
    Color backgrounds[2];
    size_t pixels, covered, differing, slight, lighter;
} ToneTally;

static Color at(const ToneTally *tally, int side, int x, int y) {
    return image_get_visible(tally->images[side], x, y);
}

static Vec3 levels_of(Color color) {
    return (Vec3){color_channel(color, 0), color_channel(color, 1), color_channel(color, 2)};
}

/* The colour of most of the border, by Boyer and Moore's vote. */
static Color find_background(const VtkshotImage *image) {
    Color leader = 0;
    int lead = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width;
             x += y == 0 || y + 1 == image->height ? 1 : int_max(image->width - 1, 1)) {
            leader = lead == 0 ? image_get_visible(image, x, y) : leader;
            lead += leader == image_get_visible(image, x, y) ? 1 : -1;
        }
    }
    return leader;
}

/* Counts the pixels that differ by more than a level and pass a test. */
static size_t count_where(const ToneTally *tally,
                          bool (*test)(const ToneTally *tally, int x, int y)) {
    size_t count = 0;
    for (int y = 0; y < tally->images[0]->height; y++)
        for (int x = 0; x < tally->images[0]->width; x++)
            count +=
                color_distance(at(tally, 0, x, y), at(tally, 1, x, y)) > 1 && test(tally, x, y);
    return count;
}

static bool is_background_in_both(const ToneTally *tally, int x, int y) {
    return at(tally, 0, x, y) == tally->backgrounds[0] &&
           at(tally, 1, x, y) == tally->backgrounds[1];
}

/* A pixel that the model covers in part changes by that part of the background's change. */
static bool follows_background(const ToneTally *tally, int x, int y) {
    const Vec3 whole = vec3_sub(levels_of(tally->backgrounds[1]), levels_of(tally->backgrounds[0]));
    const Vec3 own = vec3_sub(levels_of(at(tally, 1, x, y)), levels_of(at(tally, 0, x, y)));
    if ((at(tally, 0, x, y) & at(tally, 1, x, y)) >> 24 != 255)
        return (tally->backgrounds[0] & tally->backgrounds[1]) >> 24 == 0;
    return vec3_length(vec3_step(
               own, whole, -real_clamp(vec3_dot(own, whole) / vec3_dot(whole, whole), 0, 1))) < 3;
}

static bool is_background_change(const ToneTally *tally) {
    const size_t bare = tally->backgrounds[0] != tally->backgrounds[1]
                            ? count_where(tally, is_background_in_both)
                            : 0;
    return 2 * bare > tally->differing && bare < tally->pixels &&
           count_where(tally, follows_background) == tally->differing;
}

/* Whether the lighter colour is the darker one times a factor, but for rounding and for channels at
 * 255. */
static bool keeps_hue(const ToneTally *tally, int x, int y) {
    const Color colors[2] = {at(tally, 0, x, y), at(tally, 1, x, y)};
    const bool second_is_lighter =
        vec3_dot(vec3_sub(levels_of(colors[1]), levels_of(colors[0])), (Vec3){1, 1, 1}) > 0;
    double least = 1, most = INFINITY;
    for (int channel = 0; channel < 3; channel++) {
        const double dark = color_channel(colors[!second_is_lighter], channel),
                     light = color_channel(colors[second_is_lighter], channel);
        least = real_max(least, (light - 1) / (dark + 1));
        most = light < 255 && dark > 1 ? real_min(most, (light + 1) / (dark - 1)) : most;
    }
    return least <= most &&
           (colors[0] == tally->backgrounds[0]) == (colors[1] == tally->backgrounds[1]);
}

static bool has_hue(const ToneTally *tally, int x, int y) {
    const Vec3 a = levels_of(at(tally, 0, x, y));
    return fabs(a.x - a.y) + fabs(a.y - a.z) > 16;
}

/* Whether one rising curve takes each level of the first image to that of the second, as a gain, an
 * offset or a gamma does. */
static bool follows_curve(const ToneTally *tally) {
    int least[256], most[256], steps = 0, last = -1;
    for (int level = 0; level < 256; level++)
        least[level] = 255, most[level] = -1;
    for (int y = 0; y < tally->images[0]->height; y++) {
        for (int x = 0; x < tally->images[0]->width; x++) {
            for (int channel = 0; channel < 3 && !is_background_in_both(tally, x, y); channel++) {
                const int from = color_channel(at(tally, 0, x, y), channel),
                          to = color_channel(at(tally, 1, x, y), channel);
                least[from] = int_min(least[from], to);
                most[from] = int_max(most[from], to);
            }
        }
    }
    for (int level = 0; level < 256; level++) {
        if (most[level] < 0)
            continue;
        if (most[level] - least[level] > 2 || most[level] < last - 1)
            return false;
        steps += most[level] > last;
        last = most[level];
    }
    return steps >= 4;
}

static bool is_inside_a_patch(const ToneTally *tally, int x, int y) {
    for (int i = 0; i < 9; i++) {
        const int column = x + i % 3 - 1, row = y + i / 3 - 1;
        if (column < 0 || column >= tally->images[0]->width || row < 0 ||
            row >= tally->images[0]->height ||
            at(tally, 0, column, row) == at(tally, 1, column, row))
            return false;
    }
    return true;
}

/* Any two greys have one hue, so among greys only a curve is proof. */
static bool is_brightness_change(const ToneTally *tally) {
    if ((tally->lighter == 0 || tally->lighter == tally->differing) && follows_curve(tally))
        return true;
    return 2 * count_where(tally, has_hue) > tally->differing &&
           4 * count_where(tally, is_inside_a_patch) > tally->differing &&
           200 * count_where(tally, keeps_hue) >= 199 * tally->differing;
}

/* Whether a colour is that of a neighbour in one image, or a blend of the pixel's with a
 * neighbour's. */
static bool is_from_neighbour(const ToneTally *tally, int side, int x, int y, Color color) {
    const Vec3 own = levels_of(at(tally, side, x, y)), offset = vec3_sub(levels_of(color), own);
    for (int i = 0; i < 9; i++) {
        const int column = x + i % 3 - 1, row = y + i / 3 - 1;
        if (column < 0 || column >= tally->images[0]->width || row < 0 ||
            row >= tally->images[0]->height)
            continue;
        const Vec3 step = vec3_sub(levels_of(at(tally, side, column, row)), own);
        const double share = real_clamp(vec3_dot(offset, step) / vec3_dot(step, step), 0, 1);
        if (vec3_length(vec3_step(offset, step, -share)) < 0.3 * vec3_length(offset))
            return true;
    }
    return false;
}

/* An edge has moved by a pixel, or there is a crack through which the background shows. */
static bool is_on_edge(const ToneTally *tally, int x, int y) {
    const Color a = at(tally, 0, x, y), b = at(tally, 1, x, y);
    const bool second_fits_first = is_from_neighbour(tally, 0, x, y, b),
               first_fits_second = is_from_neighbour(tally, 1, x, y, a);
    return (second_fits_first && first_fits_second) ||
           (first_fits_second && b == tally->backgrounds[1]) ||
           (second_fits_first && a == tally->backgrounds[0]);
}

static bool is_edge_change(const ToneTally *tally) {
    return 4 * tally->differing < tally->pixels &&
           10 * count_where(tally, is_on_edge) >= 9 * tally->differing &&
           (4 * tally->slight > tally->covered ||
            10 * count_where(tally, is_inside_a_patch) <= tally->differing);
}

bool diagnose_in_place(Diagnosis *diagnosis, const VtkshotImage *a, const VtkshotImage *b) {
    ToneTally tally = {.images = {a, b},
                       .backgrounds = {find_background(a), find_background(b)},
                       .pixels = (size_t)a->width * (size_t)a->height};
    size_t lighter = 0;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            const Color first = at(&tally, 0, x, y), second = at(&tally, 1, x, y);
            const int distance = color_distance(first, second);
            const bool is_lighter =
                distance > 0 &&
                vec3_dot(vec3_sub(levels_of(second), levels_of(first)), (Vec3){1, 1, 1}) > 0;
            tally.covered += first != tally.backgrounds[0];
            tally.differing += distance > 1;
            tally.slight += distance == 1;
            tally.lighter += distance > 1 && is_lighter;
            lighter += is_lighter;
        }
    }
    diagnosis->backgrounds[0] = tally.backgrounds[0];
    diagnosis->backgrounds[1] = tally.backgrounds[1];
    diagnosis->lighter = (double)lighter / (double)size_max(tally.differing + tally.slight, 1);
    if (tally.differing > 0 && is_background_change(&tally)) {
        diagnosis_add(diagnosis, FINDING_BACKGROUND);
    } else if (tally.differing > 0 && is_brightness_change(&tally)) {
        diagnosis_add(diagnosis, FINDING_BRIGHTNESS);
        return true;
    } else if (tally.differing > 0) {
        if (!is_edge_change(&tally))
            return false;
        diagnosis_add(diagnosis, FINDING_EDGES);
    }
    if (tally.slight > 0 && (tally.differing == 0 || 4 * tally.slight > tally.covered))
        diagnosis_add(diagnosis, FINDING_ROUNDING);
    return true;
}
