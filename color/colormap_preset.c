// The colour map presets that ParaView exports as JSON.
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "color/color_space.h"
#include "color/colormap.h"

#include <string.h>

/* A curved blend is followed by this many straight pieces. */
enum { PIECES = 64 };

typedef struct {
    Buffer points, indexed; /* doubles: value, red, green, blue; and red, green, blue */
    ColorSpace space;
    bool wraps, is_logarithmic;
} ColorPreset;

/* ParaView writes a number, and people write true or false. */
static bool read_switch(JsonReader *json) {
    const char *word = json_skip_blanks(json->at);
    if (*word != 't' && *word != 'f')
        return json_real(json) != 0;
    json_skip_value(json);
    return *word == 't';
}

static void read_reals(JsonReader *json, Buffer *reals) {
    json->failed |= !json_accept(json, '[');
    while (json_next_item(json, ']')) {
        const double value = json_real(json);
        buffer_append(reals, &value, sizeof value);
    }
}

static ColorSpace read_space(JsonReader *json) {
    static const struct {
        const char *name;
        ColorSpace space;
    } spaces[] = {{"HSV", SPACE_HSV},
                  {"Lab", SPACE_LAB},
                  {"Diverging", SPACE_DIVERGING},
                  {"Step", SPACE_STEP}};
    Buffer name = {0};
    ColorSpace space = SPACE_RGB;
    json_string(json, &name);
    for (size_t i = 0; i < COUNT_OF(spaces) && buffer_text(&name) != NULL; i++)
        space = text_contains(buffer_text(&name), spaces[i].name) ? spaces[i].space : space;
    buffer_free(&name);
    return space;
}

static void read_preset(JsonReader *json, ColorPreset *preset) {
    char key[32];
    json_accept(json, '[');
    json->failed |= !json_accept(json, '{');
    while (json_next_key(json, key, sizeof key)) {
        if (strcmp(key, "RGBPoints") == 0)
            read_reals(json, &preset->points);
        else if (strcmp(key, "IndexedColors") == 0)
            read_reals(json, &preset->indexed);
        else if (strcmp(key, "ColorSpace") == 0)
            preset->space = read_space(json);
        else if (strcmp(key, "HSVWrap") == 0)
            preset->wraps = read_switch(json);
        else if (strcmp(key, "UseLogScale") == 0)
            preset->is_logarithmic = read_switch(json);
        else
            json_skip_value(json);
    }
    if (preset->wraps && preset->space == SPACE_HSV)
        preset->space = SPACE_WRAPPED_HSV;
    /* Such a preset's values were spaced for a logarithmic bar, and keep their places along ours.
     */
    double *points = buffer_items(&preset->points);
    const size_t count = preset->points.size / sizeof(double);
    const bool takes_logarithm = preset->is_logarithmic && count > 0 && points[0] > 0;
    for (size_t i = 0; takes_logarithm && i < count; i += 4)
        points[i] = log(points[i]);
}

static Vec3 color_in(const double *levels) {
    return (Vec3){real_clamp(levels[0], 0, 1), real_clamp(levels[1], 0, 1),
                  real_clamp(levels[2], 0, 1)};
}

static bool add_points(Colormap *map, const ColorPreset *preset, VtkshotError *why) {
    const double *points = buffer_items(&preset->points);
    const size_t count = preset->points.size / sizeof(double);
    const int pieces =
        preset->space == SPACE_RGB || preset->space == SPACE_STEP || count > 1024 ? 1 : PIECES;
    if (count < 8 || count % 4 != 0 || !(points[0] < points[count - 4]) ||
        !isfinite(points[count - 4] - points[0]))
        return FAIL(why,
                    "RGBPoints needs a value, red, green and blue for two or more rising values");
    for (const double *point = points; point + 4 < points + count; point += 4) {
        if (!(point[0] <= point[4]))
            return FAIL(why, "the values in RGBPoints must not fall");
        for (int i = 0; i <= pieces; i++) {
            const double share = (double)i / pieces;
            if (!colormap_add(map, i == pieces ? point[4] : real_lerp(point[0], point[4], share),
                              vec3_scale(color_space_blend(preset->space, color_in(point + 1),
                                                           color_in(point + 5), share),
                                         255)))
                return FAIL_MEMORY(why);
        }
    }
    return true;
}

static bool add_indexed(Colormap *map, const ColorPreset *preset, VtkshotError *why) {
    double *levels = buffer_items(&preset->indexed);
    const size_t count = preset->indexed.size / sizeof(double);
    for (size_t i = 0; i < count; i++)
        levels[i] = 255 * real_clamp(levels[i], 0, 1);
    return (count >= 3 || FAIL(why, "the preset has neither RGBPoints nor IndexedColors")) &&
           (colormap_from_entries(map, levels, count / 3) || FAIL_MEMORY(why));
}

/* As in ParaView, the map is stretched over the data, whatever its own values are. */
bool colormap_parse_preset(Colormap *map, const char *text, const char *path, VtkshotError *error) {
    JsonReader json = {text, text, false};
    ColorPreset preset = {.space = SPACE_RGB};
    VtkshotError why;
    error_set_memory(&why, NULL);
    read_preset(&json, &preset);
    const bool ok = !json.failed && !preset.points.failed && !preset.indexed.failed &&
                    (preset.points.size > 0 ? add_points : add_indexed)(map, &preset, &why);
    buffer_free(&preset.points);
    buffer_free(&preset.indexed);
    if (json.failed)
        return FAIL(error, "%s: line %zu: this is not the JSON of a ParaView preset", path,
                    json_line(&json));
    return ok || FAIL_WRAP(error, &why, "%s", path);
}
