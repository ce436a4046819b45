#include "color/colormap.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* An orchid that is on none of the built-in maps. */
#define NAN_COLOR 0xE08AD8

bool colormap_add(Colormap *map, double value, Vec3 levels) {
    if (!memory_reserve(&map->knots, &map->capacity, map->count + 1, sizeof(Knot)))
        return false;
    map->knots[map->count++] = (Knot){value, levels};
    return true;
}

static bool add_palette(Colormap *map, const Palette *palette) {
    for (const char *digits = palette->colors; *digits; digits += 6) {
        uint32_t hex = 0;
        for (int i = 0; i < 6; i++)
            hex = hex << 4 | (uint32_t)text_hex_digit(digits[i]);
        if (!colormap_add(map, palette->values ? palette->values[map->count] : (double)map->count,
                          color_levels(color_from_hex(hex))))
            return false;
    }
    return true;
}

static void reverse(Colormap *map) {
    const double ends = map->knots[0].value + map->knots[map->count - 1].value;
    for (Knot *low = map->knots, *high = low + map->count - 1; low <= high; low++, high--) {
        const Knot a = *low, b = *high;
        *low = (Knot){ends - b.value, b.levels};
        *high = (Knot){ends - a.value, a.levels};
    }
}

static bool is_file(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 && !S_ISDIR(status.st_mode);
}

/* A file wins over a name that came after version 1.0, which would have read that file. */
bool colormap_load(Colormap *map, const char *name, VtkshotError *error) {
    bool is_reversed = false;
    Palette found;
    const Palette *palette = palette_find(name, &found, &is_reversed) ? &found : NULL;
    if ((palette == NULL || palette->since > 0 || is_reversed) && is_file(name))
        return colormap_read(map, name, error);
    char path[4096];
    snprintf(path, sizeof path, "%.*s", (int)strlen(name) - 2, name);
    if (palette == NULL && !(text_ends_with(name, "_r") && is_file(path)))
        return FAIL(error, "--colormap '%.200s': no such file, and not " PALETTE_NAMES, name);
    const bool ok =
        palette ? add_palette(map, palette) || FAIL_MEMORY(error) : colormap_read(map, path, error);
    if (ok && (is_reversed || palette == NULL))
        reverse(map);
    return ok;
}

bool colormap_from_entries(Colormap *map, const double *levels, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!colormap_add(map, (double)i, vec3_at(levels, i)) ||
            !colormap_add(map, (double)i + 1, vec3_at(levels, i)))
            return false;
    return true;
}

void colormap_free(Colormap *map) {
    free(map->knots);
    *map = (Colormap){0};
}

Vec3 colormap_at(const Colormap *map, double position) {
    if (isnan(position))
        return color_levels(color_from_hex(NAN_COLOR));
    if (map->bands > 0)
        position = (real_clamp(floor(position * map->bands), 0, map->bands - 1) + 0.5) / map->bands;
    const Knot *low = map->knots, *high = map->knots + map->count - 1;
    const double value = real_lerp(low->value, high->value, real_clamp(position, 0, 1));
    /* The knots of most maps are evenly spaced. */
    const Knot *guess = low + (size_t)(real_clamp(position, 0, 1) * (double)(map->count - 1));
    if (guess < high && guess->value <= value && value < guess[1].value)
        low = guess, high = guess + 1;
    while (high - low > 1) {
        const Knot *middle = low + (high - low) / 2;
        if (middle->value <= value)
            low = middle;
        else
            high = middle;
    }
    const double share = real_clamp((value - low->value) / (high->value - low->value), 0, 1);
    return vec3_step(low->levels, vec3_sub(high->levels, low->levels), share);
}

void colormap_fill_table(const Colormap *map, Color table[COLOR_TABLE_SIZE]) {
    for (int i = 0; i < COLOR_TABLE_SIZE; i++)
        table[i] =
            color_from_levels(colormap_at(map, i == COLOR_OF_NAN ? NAN : (double)i / COLOR_STEPS));
}
