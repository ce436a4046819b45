#include "scene/settings.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "image/image.h"
#include "mesh/array.h"

#include <string.h>

const Settings settings_defaults = {
    .style = {.width = 1000,
              .height = 1000,
              .supersample = 2,
              .background = 0xFFFFFFFF,
              .light = {.ambient = 0.35,
                        .diffuse = 0.65,
                        .shininess = 30,
                        .two_sided = true,
                        .shading = SHADING_PHONG},
              .opacity = 1,
              .edge_color = 0xFF1A1A1A,
              .line_width = NAN,
              .point_size = NAN},
    .camera = {.eye = {NAN},
               .focus = {NAN},
               .up = {NAN},
               .zoom = 1,
               .fov = 30,
               .near = NAN,
               .far = NAN,
               .window = {NAN},
               .oblique = {45, 0.5},
               .focus_distance = NAN},
    .preset = -1,
    .step = ALL_STEPS,
    .lens_samples = 96,
    .scale = {1, 1, 1},
    .texture_map = {NAN},
    .component = COMPONENT_AUTO,
    .range = {.ends = {NAN}},
    .legend = true,
};

static bool parse_size(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double sides[2];
    if (number_parse_list(value, 'x', sides, 2) != 2 || sides[0] != floor(sides[0]) ||
        sides[1] != floor(sides[1]))
        return FAIL(why, "expected a width and a height, such as 1920x1080");
    if (!image_check_size(sides[0], sides[1], why))
        return false;
    Style *style = field;
    style->width = (int)sides[0];
    style->height = (int)sides[1];
    return true;
}

static bool parse_background(const Option *option, const char *value, void *field,
                             VtkshotError *why) {
    (void)option;
    if (!text_equals(value, "transparent"))
        return color_parse(value, field) ||
               FAIL(why, "expected '#rrggbb', a name such as white, or transparent");
    *(Color *)field = 0;
    return true;
}

static bool parse_direction(const Option *option, const char *value, void *field,
                            VtkshotError *why) {
    double parts[3];
    if (number_parse_list(value, ',', parts, 3) != 3)
        return FAIL(why, "expected %s", option->argument);
    if (vec3_is_zero(vec3_unit(vec3_at(parts, 0))))
        return FAIL(why, "a direction cannot be zero");
    memcpy(field, parts, sizeof parts);
    return true;
}

static bool parse_light(const Option *option, const char *value, void *field, VtkshotError *why) {
    Light *light = field;
    if (text_equals(value, "headlight") || text_equals(value, "none"))
        light->kind = text_equals(value, "none") ? LIGHT_NONE : LIGHT_HEADLIGHT;
    else if (parse_direction(option, value, light->direction, why))
        light->kind = LIGHT_FIXED;
    else
        return false;
    return true;
}

static bool parse_fov(const Option *option, const char *value, void *field, VtkshotError *why) {
    return option_positive(option, value, field, why) ||
           FAIL(why, "expected an angle above 0 and below 180");
}

static bool parse_window(const Option *option, const char *value, void *field, VtkshotError *why) {
    double sides[4];
    if (!option_reals(option, value, sides, why))
        return false;
    if (sides[0] >= sides[1] || sides[2] >= sides[3])
        return FAIL(why, "left must be below right, and bottom below top");
    memcpy(field, sides, sizeof sides);
    return true;
}

static bool parse_scale(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double factors[3] = {0, 0, 0};
    const int count = number_parse_list(value, ',', factors, 3);
    if (count == 1)
        factors[1] = factors[2] = factors[0];
    if (count == 0 || factors[0] == 0 || factors[1] == 0 || factors[2] == 0)
        return FAIL(why, "expected one factor or three, none of them 0");
    memcpy(field, factors, sizeof factors);
    return true;
}

static bool parse_texture_map(const Option *option, const char *value, void *field,
                              VtkshotError *why) {
    (void)option;
    double n[8] = {0};
    const int count = number_parse_list(value, ',', n, 8);
    if (count != 6 && count != 8)
        return FAIL(why, "expected six numbers, or eight with the offsets of u and v last");
    memcpy(field, (const double[]){n[0], n[1], n[2], n[6], n[3], n[4], n[5], n[7]}, sizeof n);
    return true;
}

static bool parse_component(const Option *option, const char *value, void *field,
                            VtkshotError *why) {
    const char *axis = strlen(value) == 1 ? strchr("xyz", text_lower(*value)) : NULL;
    if (axis == NULL && !text_equals(value, "magnitude"))
        return option_whole(option, value, field, why) ||
               FAIL(why, "expected a number from 0, x, y, z or magnitude");
    *(int *)field = axis ? *axis - 'x' : ARRAY_MAGNITUDE;
    return true;
}

static bool parse_range(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    RangeRequest range = {{NAN, NAN}, text_equals(value, "data")};
    if (!range.of_data &&
        (number_parse_list(value, ',', range.ends, 2) != 2 || range.ends[0] >= range.ends[1]))
        return FAIL(why, "expected LO,HI with LO below HI, or data");
    *(RangeRequest *)field = range;
    return true;
}

static bool parse_repeated_text(const Option *option, const char *value, void *field,
                                VtkshotError *why) {
    TextList *list = field;
    if (list->count == MOST_REPEATS)
        return FAIL(why, "it may be given at most %d times", MOST_REPEATS);
    return option_text(option, value, &list->items[list->count], why) && ++list->count > 0;
}

bool settings_is_repeatable(const Option *option) {
    return option->parse == parse_repeated_text;
}

_Static_assert(sizeof(Projection) == sizeof(int), "option_choice stores an enum as an int");

#define HEADING(text)                                                                              \
    { NULL, NULL, text, NULL, 0, 0, 0, 0 }
#define OPTION(name, argument, parse, field, help)                                                 \
    { name, argument, help, parse, offsetof(Settings, field), -INFINITY, INFINITY, 0 }
#define NUMBER(name, argument, parse, field, least, most, help)                                    \
    { name, argument, help, parse, offsetof(Settings, field), least, most, 0 }

/* The same for the options that version 1.1 brought. */
#define OPTION_1_1(name, argument, parse, field, help)                                             \
    { name, argument, help, parse, offsetof(Settings, field), -INFINITY, INFINITY, 1 }

#define NUMBER_1_1(name, argument, parse, field, least, most, help)                                \
    { name, argument, help, parse, offsetof(Settings, field), least, most, 1 }

const Option settings_options[] = {
    HEADING("Course"),
    OPTION("preset", "1b|1c|1d|1e|1f", option_choice, preset,
           "the options of one course project; any option given with it wins"),
    OPTION("rules", "standard|course", option_choice, style.rules,
           "course: its colour arrays and ramp, mapped at the vertices; levels rounded up; normals "
           "as stored"),
    OPTION("interpolation", "perspective|screen", option_choice, style.interpolation,
           "perspective-correct (default), or linear on the screen"),
    OPTION("path", "turntable|course", option_choice, camera.path,
           "an even turn about the up axis (default), or the course's eased orbit"),

    HEADING("Input"),
    NUMBER_1_1("step", "K", option_whole, step, -MOST_MEMBERS, MOST_MEMBERS,
               "one step of a .pvd or .series, from 0; -1 is the last (default: all for render and "
               "scan, else the first)"),
    OPTION_1_1("block", "NAME|K", parse_repeated_text, blocks,
               "only this block of a .vtm or part of a step, as info lists them; repeatable"),
    OPTION_1_1("weld", NULL, option_on, weld,
               "points that coincide count as one, so seams and inner faces go"),

    HEADING("Image"),
    OPTION("size", "WxH", parse_size, style, "in pixels (default 1000x1000)"),
    OPTION("background", "COLOR", parse_background, style.background,
           "'#rrggbb', a name or transparent (default white)"),
    NUMBER("supersample", "N", option_whole, style.supersample, 1, MOST_SUPERSAMPLE,
           "NxN samples a pixel, up to 16 (default 2)"),
    OPTION("sampling", "center|corner", option_choice, style.sampling,
           "centres with a top-left fill rule (default), or the course's lower-left corners"),
    OPTION("compression", "fast|best", option_choice, compression, "PNG effort (default fast)"),

    HEADING("Camera"),
    OPTION("view", "auto|+x|-x|+y|-y|+z|-z|iso", option_choice, camera.view,
           "the side that the eye is on (default: three-quarter, or face-on if flat)"),
    OPTION("azimuth", "DEGREES", option_real, camera.azimuth,
           "then move the eye around the up axis"),
    OPTION("elevation", "DEGREES", option_real, camera.elevation, "then move it upward"),
    OPTION("zoom", "FACTOR", option_positive, camera.zoom, "magnify the picture"),
    OPTION("eye", "X,Y,Z", option_reals, camera.eye,
           "the camera's place (default: fitted to the model)"),
    OPTION("focus", "X,Y,Z", option_reals, camera.focus,
           "the point that it looks at (default: the model's middle)"),
    OPTION("up", "X,Y,Z", parse_direction, camera.up, "the up axis (default 0,1,0)"),
    NUMBER("fov", "DEGREES", parse_fov, camera.fov, 0, 179.999,
           "the vertical field of view (default 30)"),
    OPTION("near", "D", option_real, camera.near, "distance to the near plane (default: fitted)"),
    OPTION("far", "D", option_positive, camera.far, "distance to the far plane (default: fitted)"),
    OPTION("projection", "perspective|orthographic|oblique|none", option_choice, camera.projection,
           "none takes x and y as pixels (default perspective)"),
    OPTION("window", "L,R,B,T", parse_window, camera.window,
           "what the image spans, in world units: on the near plane if --near is given, else at "
           "the focus"),
    OPTION("oblique", "DEGREES,SCALE", option_reals, camera.oblique,
           "the slant and length of receding lines (default 45,0.5)"),
    NUMBER("aperture", "R", option_real, aperture, 0, INFINITY,
           "the radius of a thin lens, in world units, for depth of field"),
    OPTION("focus-distance", "D", option_positive, camera.focus_distance,
           "the distance that is sharp (default: that of the focus)"),
    NUMBER("lens-samples", "N", option_whole, lens_samples, 2, 4096,
           "views across the lens (default 96)"),

    HEADING("Model"),
    OPTION("scale", "S|X,Y,Z", parse_scale, scale, "scale the model about the origin"),
    OPTION("rotate", "X,Y,Z", option_reals, rotate,
           "then turn it about x, y and z, in that order, in degrees"),
    OPTION("translate", "X,Y,Z", option_reals, translate, "then move it"),
    OPTION("cull", "none|back|front", option_choice, style.cull,
           "remove faces; counter-clockwise is front (default none)"),
    OPTION("edges", NULL, option_on, style.edges, "draw the cells' edges"),
    OPTION("edge-color", "COLOR", option_color, style.edge_color,
           "their colour (default '#1a1a1a')"),
    NUMBER("line-width", "PX", option_positive, style.line_width, 0, 1000,
           "of lines and edges (default: by the image's size)"),
    NUMBER("point-size", "PX", option_positive, style.point_size, 0, 1000,
           "of points (default: by their number and the image's size)"),
    NUMBER("opacity", "A", option_real, style.opacity, 0, 1, "from 0 to 1 (default 1)"),
    OPTION("visibility", "zbuffer|painter|bsp|none", option_choice, style.visibility,
           "how the nearest surface is found; with none, the later wins (default zbuffer)"),
    OPTION("texture", "FILE", option_text, texture,
           "a PNG or PNM image, placed by TEXTURE_COORDINATES"),
    OPTION("texture-map", "A,B,C,D,E,F", parse_texture_map, texture_map,
           "place it by u = Ax+By+Cz and v = Dx+Ey+Fz; two more numbers are added to u and v"),

    HEADING("Colour"),
    OPTION("array", "NAME", option_text, array,
           "colour by this array; point:NAME and cell:NAME say which kind"),
    OPTION_1_1("missing-array", "error|plain", option_choice, missing_array,
               "what a file that lacks it gives (default error)"),
    NUMBER("component", "K|magnitude", parse_component, component, 0, MOST_COMPONENTS,
           "counted from 0, or x, y or z (default magnitude)"),
    OPTION("colormap", "NAME|FILE", option_text, colormap,
           "viridis (default), inferno, turbo, coolwarm, grey, oregon, or a file of value and "
           "colour rows"),
    OPTION("range", "LO,HI|data", parse_range, range,
           "the values at the ends of the map (default: those drawn, or a map file's own)"),
    OPTION("log", NULL, option_on, logarithmic, "a logarithmic scale"),
    OPTION("color", "COLOR", option_color, color, "one solid colour"),
    OPTION("legend", NULL, option_on, legend, "show the colour bar when a map is used (default)"),
    OPTION("no-legend", NULL, option_off, legend, "leave it out"),

    HEADING("Light"),
    OPTION("light", "headlight|none|X,Y,Z", parse_light, style.light,
           "X,Y,Z points toward a distant light (default headlight)"),
    NUMBER("ambient", "K", option_real, style.light.ambient, 0, 1000,
           "light that reaches every side (default 0.35)"),
    NUMBER("diffuse", "K", option_real, style.light.diffuse, 0, 1000,
           "light on a side that faces it (default 0.65)"),
    NUMBER("specular", "K", option_real, style.light.specular, 0, 1000,
           "the strength of highlights (default 0)"),
    NUMBER("shininess", "N", option_real, style.light.shininess, 0, 100000,
           "their exponent (default 30)"),
    OPTION("two-sided", NULL, option_on, style.light.two_sided,
           "light whichever side is seen (default)"),
    OPTION("one-sided", NULL, option_off, style.light.two_sided,
           "light only the side that the normal is on"),
    OPTION("shading", "flat|gouraud|phong", option_choice, style.light.shading,
           "light each triangle, vertex or sample (default phong)"),

    HEADING("Threads"),
    NUMBER("threads", "N", option_whole, threads, 1, POOL_MOST_THREADS,
           "how many (default: the cores that this process may use)"),
};

const size_t settings_option_count = COUNT_OF(settings_options);

const Option *settings_find(const char *name) {
    return option_find(settings_options, COUNT_OF(settings_options), name);
}

/* Each row belongs to the presets whose letters it lists. */
static const struct {
    const char *presets, *name, *value;
} preset_options[] = {
    {"bcdef", "rules", "course"},
    {"bcdef", "interpolation", "screen"},
    {"bcdef", "sampling", "corner"},
    {"bcdef", "supersample", "1"},
    {"bcdef", "background", "black"},
    {"bcdef", "no-legend", NULL},
    {"bcdef", "shading", "gouraud"},
    {"bcdef", "one-sided", NULL},
    {"bcdef", "ambient", "0.3"},
    {"bcdef", "diffuse", "0.7"},
    {"bcdef", "specular", "2.8"},
    {"bcdef", "shininess", "50.5"},
    {"bcde", "light", "none"},
    {"bcd", "projection", "none"},
    {"bc", "visibility", "none"},
    {"c", "size", "1786x1344"},
    {"ef", "path", "course"},
    {"ef", "focus", "0,0,0"},
    {"ef", "near", "5"},
    {"ef", "far", "200"},
};

Settings settings_of_preset(int preset) {
    Settings settings = settings_defaults;
    for (size_t i = 0; i < COUNT_OF(preset_options) && preset >= 0; i++)
        if (strchr(preset_options[i].presets, 'b' + preset))
            option_apply(settings_find(preset_options[i].name), preset_options[i].value, &settings,
                         NULL);
    return settings;
}
