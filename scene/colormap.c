#include "scene/colormap.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>
#include <unistd.h>

/* An orchid that is on none of the built-in maps. */
#define NAN_COLOR 0xE08AD8

bool colormap_add(Colormap *map, double value, Vec3 levels) {
    if (!memory_reserve(&map->knots, &map->capacity, map->count + 1, sizeof(Knot)))
        return false;
    map->knots[map->count++] = (Knot){value, levels};
    return true;
}

bool colormap_load(Colormap *map, const char *name, VtkshotError *error) {
    const Palette *palette = palette_find(name);
    if (palette == NULL && access(name, F_OK) != 0)
        return FAIL(error,
                    "--colormap '%.200s': no such file, and not viridis, inferno, turbo, coolwarm, "
                    "grey or oregon",
                    name);
    if (palette == NULL)
        return colormap_read(map, name, error);
    for (const char *digits = palette->colors; *digits; digits += 6) {
        uint32_t hex = 0;
        for (int i = 0; i < 6; i++)
            hex = hex << 4 | (uint32_t)text_hex_digit(digits[i]);
        if (!colormap_add(map, palette->values ? palette->values[map->count] : (double)map->count,
                          color_levels(color_from_hex(hex))))
            return FAIL_MEMORY(error);
    }
    return true;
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
    const Knot *low = map->knots, *high = map->knots + map->count - 1;
    const double value = real_lerp(low->value, high->value, real_clamp(position, 0, 1));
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
    for (int i = 0; i < COLOR_TABLE_SIZE; i++) {
        const Vec3 levels = colormap_at(map, i == COLOR_OF_NAN ? NAN : (double)i / COLOR_STEPS);
        table[i] = color_of((unsigned)(levels.x + 0.5), (unsigned)(levels.y + 0.5),
                            (unsigned)(levels.z + 0.5), 255);
    }
}
