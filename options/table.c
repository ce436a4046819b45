/* The defaults, the one table of options, and the presets. */
#include "options/request.h"

#include "base/memory.h"
#include "color/colormap.h"
#include "options/values.h"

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
    .filters = {.arrow_count = 400, .arrow_scale = NAN, .streamline_length = NAN},
    .preset = -1,
    .step = ALL_STEPS,
    .lens_samples = 96,
    .scale = {1, 1, 1},
    .texture_map = {NAN},
    .component = COMPONENT_AUTO,
    .range = {.ends = {NAN}},
    .range_marks = MARKS_AUTO,
    .figure = {.text_scale = 1, .axes_bounds = {NAN}},
    .legend = true,
};

_Static_assert(sizeof(Projection) == sizeof(int), "option_keyword stores an enum as an int");

/* A row is HEADING, or one of the four kinds below with OPTION or NUMBER inside it. */
#define HEADING(text)                                                                              \
    { .help = (text) }
#define OPTION(name, argument, parse, field, help)                                                 \
    NUMBER(name, argument, parse, field, -INFINITY, INFINITY, help)
#define NUMBER(name, argument, parse, field, least, most, help)                                    \
    name, argument, help, parse, offsetof(Settings, field), least, most
#define PICTURE(row)                                                                               \
    { row, 0, false }
#define LAYER(row)                                                                                 \
    { row, 0, true }
#define PICTURE_1_1(row)                                                                           \
    { row, 1, false }
#define LAYER_1_1(row)                                                                             \
    { row, 1, true }

const Option settings_options[] = {
    HEADING("Figure"),
    PICTURE_1_1(
        OPTION("auto", NULL, option_on, is_automatic,
               "choose from the data each option that is not given, and print the choices")),
    PICTURE_1_1(OPTION("title", "TEXT", setting_title, figure.title,
                       "with {file}, {frame}, {time} and {time:.3f}; {{ is a brace")),
    PICTURE_1_1(OPTION("axes", "none|triad|box", option_keyword, figure.axes,
                       "a small orientation marker, or ticks in the file's own coordinates")),
    PICTURE_1_1(OPTION("axes-bounds", "X0,X1,Y0,Y1,Z0,Z1", setting_bounds, figure.axes_bounds,
                       "the box that they span (default: what is drawn)")),
    PICTURE_1_1(OPTION("font", "FILE", option_text, figure.font, "a TrueType or OpenType font")),
    PICTURE_1_1(NUMBER("text-scale", "S", option_real, figure.text_scale, 0.1, 10,
                       "the size of all text (default 1)")),

    HEADING("Course"),
    PICTURE(OPTION("preset", "1b|1c|1d|1e|1f", option_keyword, preset,
                   "the options of one course project; any option given with it wins")),
    PICTURE(OPTION(
        "rules", "standard|course", option_keyword, style.rules,
        "course: its colour arrays and ramp, mapped at the vertices; levels rounded up; normals "
        "as stored")),
    PICTURE(OPTION("interpolation", "perspective|screen", option_keyword, style.interpolation,
                   "perspective-correct (default), or linear on the screen")),
    PICTURE(OPTION("path", "turntable|course", option_keyword, camera.path,
                   "an even turn about the up axis (default), or the course's eased orbit")),

    HEADING("Input"),
    PICTURE_1_1(
        NUMBER("step", "K", option_whole, step, -MOST_MEMBERS, MOST_MEMBERS,
               "one step of a .pvd or .series, from 0; -1 is the last (default: all for render and "
               "scan, else the first)")),
    PICTURE_1_1(
        OPTION("block", "NAME|K", setting_repeated_text, blocks,
               "only this block of a .vtm or part of a step, as info lists them; repeatable")),
    PICTURE_1_1(OPTION("weld", NULL, option_on, weld,
                       "points that coincide count as one, so seams and inner faces go")),

    HEADING("Filters, in the order that they act"),
    LAYER_1_1(OPTION("warp", "ARRAY[=FACTOR|auto]", setting_warp, filters.warp,
                     "move the points by a vector, or by a scalar along the normal")),
    LAYER_1_1(OPTION("threshold", "ARRAY=LO,HI", setting_threshold, filters.thresholds,
                     "keep the cells in this range; an end may be empty; repeatable")),
    LAYER_1_1(OPTION("clip", "PLANE", setting_plane, filters.clips,
                     "remove the side that the normal points to; PLANE is z, z=0.5, z=25%, -z=0.5 "
                     "or NX,NY,NZ[@X,Y,Z]; repeatable")),
    LAYER_1_1(OPTION("slice", "PLANE", setting_plane, filters.slices,
                     "a volume's section, or a surface's line; repeatable")),
    LAYER_1_1(OPTION("contour", "[ARRAY=]VALUES", setting_levels, filters.contour,
                     "isosurfaces, or a surface's lines; VALUES is V,V,... with any as a "
                     "percentage, or auto[:N]")),
    LAYER_1_1(OPTION("streamlines", "ARRAY", option_text, filters.streamlines,
                     "follow a vector both ways from each seed")),
    LAYER_1_1(
        OPTION("seeds", "N|X,Y,Z|X,Y,Z:X,Y,Z:N", setting_seeds, filters.seeds,
               "N spread through the data (default 100), a point, or N on a line; repeatable")),
    LAYER_1_1(OPTION("streamline-length", "L", option_positive, filters.streamline_length,
                     "the most each way, in world units (default: twice the diagonal)")),
    LAYER_1_1(OPTION("isolines", "[ARRAY=]VALUES", setting_levels, filters.isolines,
                     "lines over whatever surface is drawn")),
    LAYER_1_1(OPTION("arrows", "ARRAY", option_text, filters.arrows,
                     "arrows, spread evenly over what is drawn")),
    LAYER_1_1(NUMBER("arrow-count", "N", option_whole, filters.arrow_count, 1, 1000000,
                     "at most this many (default 400)")),
    LAYER_1_1(OPTION("arrow-scale", "S", option_positive, filters.arrow_scale,
                     "the length for a magnitude of 1 (default: fitted to their spacing)")),
    LAYER_1_1(OPTION("point-radius", "R|ARRAY[=FACTOR]", setting_radius, filters.point_radius,
                     "draw points as spheres, in world units")),
    LAYER_1_1(OPTION("outline", NULL, option_on, filters.outline,
                     "the bounding box of the unfiltered data")),

    HEADING("Layers"),
    LAYER_1_1(OPTION("layer", NULL, option_on, is_later_layer,
                     "start another layer on the same input; filters and the options of colour, "
                     "opacity, edges, widths and texture belong to the layer that they follow")),
    LAYER_1_1(OPTION("add", "FILE", setting_added, added, "start one on another file")),

    HEADING("Image"),
    PICTURE(OPTION("size", "WxH", setting_size, style, "in pixels (default 1000x1000)")),
    PICTURE(OPTION("background", "COLOR", setting_background, style.background,
                   "'#rrggbb', a name or transparent (default white)")),
    PICTURE(NUMBER("supersample", "N", option_whole, style.supersample, 1, MOST_SUPERSAMPLE,
                   "NxN samples a pixel, up to 16 (default 2)")),
    PICTURE(
        OPTION("sampling", "center|corner", option_keyword, style.sampling,
               "centres with a top-left fill rule (default), or the course's lower-left corners")),
    PICTURE(OPTION("compression", "fast|best", option_keyword, compression,
                   "PNG effort (default fast)")),

    HEADING("Camera"),
    PICTURE(OPTION("view", "auto|+x|-x|+y|-y|+z|-z|iso", option_keyword, camera.view,
                   "the side that the eye is on (default: three-quarter, or face-on if flat)")),
    PICTURE(OPTION("azimuth", "DEGREES", option_real, camera.azimuth,
                   "then move the eye around the up axis")),
    PICTURE(OPTION("elevation", "DEGREES", option_real, camera.elevation, "then move it upward")),
    PICTURE(OPTION("zoom", "FACTOR", option_positive, camera.zoom, "magnify the picture")),
    PICTURE(OPTION("eye", "X,Y,Z", option_reals, camera.eye,
                   "the camera's place (default: fitted to the model)")),
    PICTURE(OPTION("focus", "X,Y,Z", option_reals, camera.focus,
                   "the point that it looks at (default: the model's middle)")),
    PICTURE(OPTION("up", "X,Y,Z", setting_direction, camera.up, "the up axis (default 0,1,0)")),
    PICTURE(NUMBER("fov", "DEGREES", setting_fov, camera.fov, 0, 179.999,
                   "the vertical field of view (default 30)")),
    PICTURE(OPTION("near", "D", option_real, camera.near,
                   "distance to the near plane (default: fitted)")),
    PICTURE(OPTION("far", "D", option_positive, camera.far,
                   "distance to the far plane (default: fitted)")),
    PICTURE(OPTION("projection", "perspective|orthographic|oblique|none", option_keyword,
                   camera.projection, "none takes x and y as pixels (default perspective)")),
    PICTURE(OPTION(
        "window", "L,R,B,T", setting_window, camera.window,
        "what the image spans, in world units: on the near plane if --near is given, else at "
        "the focus")),
    PICTURE(OPTION("oblique", "DEGREES,SCALE", option_reals, camera.oblique,
                   "the slant and length of receding lines (default 45,0.5)")),
    PICTURE(NUMBER("aperture", "R", option_real, aperture, 0, INFINITY,
                   "the radius of a thin lens, in world units, for depth of field")),
    PICTURE(OPTION("focus-distance", "D", option_positive, camera.focus_distance,
                   "the distance that is sharp (default: that of the focus)")),
    PICTURE(NUMBER("lens-samples", "N", option_whole, lens_samples, 2, 4096,
                   "views across the lens (default 96)")),

    HEADING("Model"),
    PICTURE(OPTION("scale", "S|X,Y,Z", setting_scale, scale, "scale the model about the origin")),
    PICTURE(OPTION("rotate", "X,Y,Z", option_reals, rotate,
                   "then turn it about x, y and z, in that order, in degrees")),
    PICTURE(OPTION("translate", "X,Y,Z", option_reals, translate, "then move it")),
    PICTURE(OPTION("cull", "none|back|front", option_keyword, style.cull,
                   "remove faces; counter-clockwise is front (default none)")),
    LAYER(OPTION("edges", NULL, option_on, style.edges, "draw the cells' edges")),
    LAYER_1_1(OPTION("no-edges", NULL, option_off, style.edges, "leave them out (default)")),
    LAYER_1_1(OPTION("no-vertices", NULL, option_on, hides_vertices, "leave out vertex cells")),
    LAYER_1_1(OPTION("vertices", NULL, option_off, hides_vertices, "draw them (default)")),
    LAYER(OPTION("edge-color", "COLOR", option_color, style.edge_color,
                 "their colour (default '#1a1a1a')")),
    LAYER(NUMBER("line-width", "PX", option_positive, style.line_width, 0, 1000,
                 "of lines and edges (default: by the image's size)")),
    LAYER(NUMBER("point-size", "PX", option_positive, style.point_size, 0, 1000,
                 "of points (default: by their number and the image's size)")),
    LAYER(NUMBER("opacity", "A", option_real, style.opacity, 0, 1, "from 0 to 1 (default 1)")),
    PICTURE(
        OPTION("visibility", "zbuffer|painter|bsp|none", option_keyword, style.visibility,
               "how the nearest surface is found; with none, the later wins (default zbuffer)")),
    LAYER(OPTION("texture", "FILE", option_text, texture,
                 "a PNG or PNM image, placed by TEXTURE_COORDINATES")),
    LAYER(
        OPTION("texture-map", "A,B,C,D,E,F", setting_texture_map, texture_map,
               "place it by u = Ax+By+Cz and v = Dx+Ey+Fz; two more numbers are added to u and v")),

    HEADING("Colour"),
    LAYER(OPTION("array", "NAME", option_text, array,
                 "colour by this array; point:NAME and cell:NAME say which kind")),
    LAYER_1_1(OPTION("missing-array", "error|plain", option_keyword, missing_array,
                     "what a file that lacks it gives (default error)")),
    LAYER(NUMBER("component", "K|magnitude", setting_component, component, 0, MOST_COMPONENTS,
                 "counted from 0, or x, y or z (default magnitude)")),
    LAYER(OPTION("colormap", "NAME|FILE", option_text, colormap,
                 PALETTE_NAMES " (default viridis); NAME_r reverses it; or a file of value and "
                               "colour rows, or a ParaView preset")),
    LAYER(OPTION("range", "LO,HI|data|symmetric", setting_range, range,
                 "the values at the ends of the map, or percentiles such as 2%,98% (default: those "
                 "drawn, or a map file's own)")),
    LAYER(OPTION("log", NULL, option_on, logarithmic, "a logarithmic scale")),
    LAYER(OPTION("color", "COLOR", option_color, color, "one solid colour")),
    LAYER_1_1(OPTION("range-marks", "none|low|high|both|auto", option_keyword, range_marks,
                     "the ends of the legend that show that the data goes on (default: those that "
                     "a percentile trims)")),
    LAYER_1_1(NUMBER("bands", "N", option_whole, bands, 1, 256, "N steps of colour")),
    LAYER_1_1(OPTION("categories", NULL, option_on, categories,
                     "one colour for each distinct value, and a key")),
    LAYER_1_1(OPTION("category-list", "V,V,...", setting_any_text, category_list,
                     "those values, in the key's order (default: all that the array has)")),
    LAYER_1_1(OPTION("alpha", NULL, option_on, alpha, "use the alpha of the file's own colours")),
    LAYER_1_1(OPTION("legend-title", "TEXT", setting_any_text, legend_title,
                     "in place of the array's name")),
    PICTURE(OPTION("legend", NULL, option_on, legend,
                   "show the colour bar when a map is used (default)")),
    PICTURE(OPTION("no-legend", NULL, option_off, legend, "leave it out")),

    HEADING("Light"),
    PICTURE(OPTION("light", "headlight|none|X,Y,Z", setting_light, style.light,
                   "X,Y,Z points toward a distant light (default headlight)")),
    PICTURE(NUMBER("ambient", "K", option_real, style.light.ambient, 0, 1000,
                   "light that reaches every side (default 0.35)")),
    PICTURE(NUMBER("diffuse", "K", option_real, style.light.diffuse, 0, 1000,
                   "light on a side that faces it (default 0.65)")),
    PICTURE(NUMBER("specular", "K", option_real, style.light.specular, 0, 1000,
                   "the strength of highlights (default 0)")),
    PICTURE(NUMBER("shininess", "N", option_real, style.light.shininess, 0, 100000,
                   "their exponent (default 30)")),
    PICTURE(OPTION("two-sided", NULL, option_on, style.light.two_sided,
                   "light whichever side is seen (default)")),
    PICTURE(OPTION("one-sided", NULL, option_off, style.light.two_sided,
                   "light only the side that the normal is on")),
    PICTURE(OPTION("shading", "flat|gouraud|phong", option_keyword, style.light.shading,
                   "light each triangle, vertex or sample (default phong)")),

    HEADING("Threads"),
    PICTURE(NUMBER("threads", "N", option_whole, threads, 1, POOL_MOST_THREADS,
                   "how many (default: the cores that this process may use)")),
};

const size_t settings_option_count = COUNT_OF(settings_options);

const Option *settings_find(const char *name) {
    return option_find(settings_options, COUNT_OF(settings_options), name);
}

_Static_assert(COUNT_OF(settings_options) <= MOST_OPTIONS, "each option needs a flag in Settings");

bool settings_is_given(const Settings *settings, const char *name) {
    return settings->is_given[settings_find(name) - settings_options];
}

bool settings_starts_layer(const Option *option) {
    return option->offset == offsetof(Settings, is_later_layer) ||
           option->offset == offsetof(Settings, added);
}

bool settings_has_filters(const Settings *settings) {
    const FilterSettings *filters = &settings->filters;
    return filters->warp || filters->contour || filters->streamlines || filters->isolines ||
           filters->arrows || filters->point_radius || filters->outline ||
           filters->thresholds.count + filters->clips.count + filters->slices.count > 0;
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
