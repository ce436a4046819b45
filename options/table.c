#include "options/table.h"

#include "base/memory.h"
#include "color/colormap.h"
#include "options/values.h"
#include "pipeline/datasets.h"

#include <string.h>

_Static_assert(sizeof(Projection) == sizeof(int), "option_keyword stores an enum as an int");

#define HEADING(text)                                                                              \
    { .help = (text), .scope = SCOPE_FIGURE }
#define ROW(word, form, parser, text)                                                              \
    .name = (word), .argument = (form), .type = &(parser), .help = (text)
#define FIELD_OF(request, field)                                                                   \
    .offset = offsetof(request, field), .size = sizeof(((request *)NULL)->field)
#define FIGURE(field) .scope = SCOPE_FIGURE, FIELD_OF(FigureRequest, field)
#define PANEL(field) .scope = SCOPE_PANEL, FIELD_OF(PanelRequest, field)
#define LAYER(field) .scope = SCOPE_LAYER, FIELD_OF(LayerRequest, field)
#define PANEL_LIST(field, value)                                                                   \
    .scope = SCOPE_PANEL, .offset = offsetof(PanelRequest, field), .size = sizeof(value),          \
    .most_times = MOST_REPEATS
#define LAYER_LIST(field, value)                                                                   \
    .scope = SCOPE_LAYER, .offset = offsetof(LayerRequest, field), .size = sizeof(value),          \
    .most_times = MOST_REPEATS
#define LIMITS(low, high) .least = (low), .most = (high)
#define ANY_VALUE LIMITS(-INFINITY, INFINITY)

static const Option rows[] = {
    HEADING("Figure"),
    {ROW("auto", NULL, option_on,
         "choose from the data each option that is not given, and print the choices"),
     PANEL(is_automatic), .since = 1},
    {ROW("title", "TEXT", option_title,
         "with {file}, {frame}, {time:.3f} or any formula, such as {maximum(T):.1f}; {{ is a "
         "brace"),
     PANEL(title), .since = 1},
    {ROW("text", "TEXT@PLACE", option_placed_text,
         "as a title, at top-left, top-right, bottom-left, bottom-right or the model's X,Y,Z; "
         "repeatable"),
     PANEL_LIST(texts, TextRequest), .since = 2},
    {ROW("axis-titles", "X,Y,Z", option_names, "in place of the letters, or of a plot's own"),
     PANEL(axis_titles), .since = 2},
    {ROW("axes", "none|triad|box", option_keyword,
         "a small orientation marker, or ticks in the file's own coordinates"),
     PANEL(axes), .since = 1},
    {ROW("axes-bounds", "X0,X1,Y0,Y1,Z0,Z1", option_bounds,
         "the box that they span (default: what is drawn)"),
     PANEL(axes_bounds), .since = 1},
    {ROW("font", "FILE", option_text, "a TrueType or OpenType font"), FIGURE(font), .since = 1},
    {ROW("text-scale", "S", option_real, "the size of all text (default 1)"), FIGURE(text_scale),
     LIMITS(0.1, 10), .since = 1},

    {ROW("base-length", "PX", option_whole,
         "what text and lines are sized by (default: the shorter side)"),
     FIGURE(base_length), LIMITS(1, 65535), .since = 2},
    HEADING("Panels, plots and animation"),
    {ROW("panel", NULL, option_on, "start another panel, as a copy of the first"), PANEL(is_copy),
     .since = 2},
    {ROW("new-panel", NULL, option_on, "start one from the defaults"), PANEL(is_new), .since = 2},
    {ROW("input", "FILE", option_added, "this panel's own input"), PANEL(input.file), .since = 2},
    {ROW("panels", "arrays|inputs|steps", option_keyword, "a panel for each, with its name"),
     FIGURE(panels_kind), .since = 2},
    {ROW("columns", "N", option_whole, "of panels (default: to suit the size)"), FIGURE(columns),
     LIMITS(1, MOST_PANELS), .since = 2},
    {ROW("panel-height", "SHARE", option_real,
         "of this panel's row, beside the others (default 1)"),
     PANEL(height), LIMITS(0.001, 65535), .since = 2},
    {ROW("plot", "FORMULA", option_formula,
         "the panel is a plot of this, such as T or integral(U_X); repeatable"),
     LAYER_LIST(plots, FormulaRequest), .since = 2},
    {ROW("along", "X,Y,Z:X,Y,Z[:N]|x|y|z|time", option_along,
         "against the distance along a line (500 samples), a coordinate, or all the steps"),
     PANEL(along), .since = 2},
    {ROW("animate", "OPTION=A..B", option_animation,
         "move an option's numbers through these keys, such as azimuth=0..90 or "
         "slice=z=10%..z=90%; repeatable"),
     LAYER_LIST(animations, Animation), .since = 2},
    HEADING("Course"),
    {ROW("preset", "1b|1c|1d|1e|1f", option_keyword,
         "the options of one course project; any option given with it wins"),
     FIGURE(preset)},
    {ROW("rules", "standard|course", option_keyword,
         "course: its colour arrays and ramp, mapped at the vertices; levels rounded up; normals "
         "as stored"),
     PANEL(render.rules)},
    {ROW("interpolation", "perspective|screen", option_keyword,
         "perspective-correct (default), or linear on the screen"),
     PANEL(render.interpolation)},
    {ROW("path", "turntable|course", option_keyword,
         "an even turn about the up axis (default), or the course's eased orbit"),
     PANEL(camera.path)},

    HEADING("Input"),
    {ROW("step", "K", option_whole,
         "one step of a series, from 0; -1 is the last (default: all for render and "
         "scan, else the first)"),
     PANEL(input.step), LIMITS(-MOST_MEMBERS, MOST_MEMBERS), .since = 1},
    {ROW("block", "NAME|K", option_text,
         "only this block, patch or part of a step, as info lists them; repeatable"),
     PANEL_LIST(input.blocks, const char *), .since = 1},
    {ROW("coordinates", "X,Y[,Z]", option_text,
         "the columns of a table that place its points, by name or number from 1; repeatable"),
     PANEL_LIST(input.columns, const char *), .since = 2},
    {ROW("weld", NULL, option_on, "points that coincide count as one, so seams and inner faces go"),
     PANEL(input.weld), .since = 1},

    HEADING("Filters, in the order that they act"),
    {.scope = SCOPE_FILTER}, /* stands for the rows of their own table */
    HEADING("Layers"),
    {ROW("layer", NULL, option_on,
         "start another layer on the same input; filters and the options of colour, "
         "opacity, edges, widths and texture belong to the layer that they follow"),
     LAYER(is_later), .since = 1},
    {ROW("add", "FILE", option_added, "start one on another file"), LAYER(added), .since = 1},

    {ROW("shape", "KIND:NUMBERS", option_shape,
         "start one on sphere:X,Y,Z,R, box:X0,X1,Y0,Y1,Z0,Z1, line:X,Y,Z:X,Y,Z or "
         "cylinder:X,Y,Z:X,Y,Z:R"),
     LAYER(shape), .since = 2},
    HEADING("Image"),
    {ROW("size", "WxH", option_size,
         "in pixels; either may be auto, to fit the content (default 1000x1000)"),
     FIGURE(size)},
    {ROW("background", "COLOR", option_background,
         "'#rrggbb', a name or transparent (default white)"),
     FIGURE(background)},
    {ROW("supersample", "N", option_whole, "NxN samples a pixel, up to 16 (default 2)"),
     FIGURE(supersample), LIMITS(1, MOST_SUPERSAMPLE)},
    {ROW("sampling", "center|corner", option_keyword,
         "centres with a top-left fill rule (default), or the course's lower-left corners"),
     FIGURE(sampling)},
    {ROW("compression", "fast|best", option_keyword, "PNG effort (default fast)"),
     FIGURE(compression)},

    HEADING("Camera"),
    {ROW("view", "auto|+x|-x|+y|-y|+z|-z|iso", option_keyword,
         "the side that the eye is on (default: three-quarter, or face-on if flat)"),
     PANEL(camera.view)},
    {ROW("azimuth", "DEGREES", option_real, "then move the eye around the up axis"),
     PANEL(camera.azimuth), ANY_VALUE},
    {ROW("elevation", "DEGREES", option_real, "then move it upward"), PANEL(camera.elevation),
     ANY_VALUE},
    {ROW("zoom", "FACTOR", option_positive, "magnify the picture"), PANEL(camera.zoom), ANY_VALUE},
    {ROW("eye", "X,Y,Z", option_reals, "the camera's place (default: fitted to the model)"),
     PANEL(camera.eye)},
    {ROW("focus", "X,Y,Z", option_reals,
         "the point that it looks at (default: the model's middle)"),
     PANEL(camera.focus)},
    {ROW("up", "X,Y,Z", option_direction, "the up axis (default 0,1,0)"), PANEL(camera.up)},
    {ROW("fov", "DEGREES", option_fov, "the vertical field of view (default 30)"),
     PANEL(camera.fov), LIMITS(0, 179.999)},
    {ROW("near", "D", option_real, "distance to the near plane (default: fitted)"),
     PANEL(camera.near), ANY_VALUE},
    {ROW("far", "D", option_positive, "distance to the far plane (default: fitted)"),
     PANEL(camera.far), ANY_VALUE},
    {ROW("projection", "perspective|orthographic|oblique|none", option_keyword,
         "none takes x and y as pixels (default perspective)"),
     PANEL(camera.projection)},
    {ROW("window", "L,R,B,T", option_window,
         "what the image spans, in world units: on the near plane if --near is given, else at "
         "the focus"),
     PANEL(camera.window)},
    {ROW("oblique", "DEGREES,SCALE", option_reals,
         "the slant and length of receding lines (default 45,0.5)"),
     PANEL(camera.oblique)},
    {ROW("aperture", "R", option_real,
         "the radius of a thin lens, in world units, for depth of field"),
     PANEL(aperture), LIMITS(0, INFINITY)},
    {ROW("focus-distance", "D", option_positive,
         "the distance that is sharp (default: that of the focus)"),
     PANEL(camera.focus_distance), ANY_VALUE},
    {ROW("lens-samples", "N", option_whole, "views across the lens (default 96)"),
     PANEL(lens_samples), LIMITS(2, 4096)},

    HEADING("Model"),
    {ROW("scale", "S|X,Y,Z", option_scale, "scale the model about the origin"),
     PANEL(placement.scale)},
    {ROW("rotate", "X,Y,Z", option_reals,
         "then turn it about x, y and z, in that order, in degrees"),
     PANEL(placement.rotate)},
    {ROW("translate", "X,Y,Z", option_reals, "then move it"), PANEL(placement.translate)},
    {ROW("cull", "none|back|front", option_keyword,
         "remove faces; counter-clockwise is front (default none)"),
     PANEL(render.cull)},
    {ROW("edges", NULL, option_on, "draw the cells' edges"), LAYER(look.edges)},
    {ROW("no-edges", NULL, option_off, "leave them out (default)"), LAYER(look.edges), .since = 1},
    {ROW("no-vertices", NULL, option_on, "leave out vertex cells"), LAYER(look.hides_vertices),
     .since = 1},
    {ROW("vertices", NULL, option_off, "draw them (default)"), LAYER(look.hides_vertices),
     .since = 1},
    {ROW("edge-color", "COLOR", option_color, "their colour (default '#1a1a1a')"),
     LAYER(look.edge_color)},
    {ROW("line-width", "PX", option_positive, "of lines and edges (default: by the image's size)"),
     LAYER(look.line_width), LIMITS(0, 1000)},
    {ROW("point-size", "PX", option_positive,
         "of points (default: by their number and the image's size)"),
     LAYER(look.point_size), LIMITS(0, 1000)},
    {ROW("opacity", "A", option_real, "from 0 to 1 (default 1)"), LAYER(look.opacity),
     LIMITS(0, 1)},
    {ROW("opacity-map", "V:A,...|linear|sigmoid", option_opacity_map,
         "opacity by the value that colours; V may be a percentage of the range"),
     LAYER(coloring.opacity_map), .since = 2},
    {ROW("volume-mode", "blend|lit|max", option_keyword,
         "a glowing fog (default); lit by its gradient; or the largest value on each ray"),
     LAYER(coloring.volume_mode), .since = 2},
    {ROW("opacity-distance", "D", option_positive,
         "a length D of a volume at opacity A lets 1 - A through (default: from its size)"),
     LAYER(coloring.opacity_distance), LIMITS(0, 1e300), .since = 2},
    {ROW("visibility", "zbuffer|painter|bsp|none", option_keyword,
         "how the nearest surface is found; with none, the later wins (default zbuffer)"),
     PANEL(render.visibility)},
    {ROW("texture", "FILE", option_text, "a PNG or PNM image, placed by TEXTURE_COORDINATES"),
     LAYER(coloring.texture)},
    {ROW("texture-map", "A,B,C,D,E,F", option_texture_map,
         "place it by u = Ax+By+Cz and v = Dx+Ey+Fz; two more numbers are added to u and v"),
     LAYER(coloring.texture_map)},

    HEADING("Colour"),
    {ROW("array", "NAME", option_text,
         "colour by this array; point:NAME and cell:NAME say which kind, and point:NAME smooths a "
         "cell array"),
     LAYER(coloring.array)},
    {ROW("missing-array", "error|plain", option_keyword,
         "what a file that lacks it gives (default error)"),
     LAYER(coloring.missing_array), .since = 1},
    {ROW("component", "K|magnitude", option_component,
         "counted from 0, or x, y or z (default magnitude)"),
     LAYER(coloring.component), LIMITS(0, MOST_COMPONENTS)},
    {ROW("colormap", "NAME|FILE", option_text,
         PALETTE_NAMES " (default viridis); NAME_r reverses it; or a file of value and "
                       "colour rows, or a ParaView preset"),
     LAYER(coloring.colormap)},
    {ROW("range", "LO,HI|data|symmetric", option_range,
         "the values at the ends of the map, or percentiles such as 2%,98% (default: those "
         "drawn, or a map file's own)"),
     LAYER(coloring.range)},
    {ROW("log", NULL, option_on, "a logarithmic scale"), LAYER(coloring.logarithmic)},
    {ROW("color", "COLOR", option_color, "one solid colour"), LAYER(coloring.color)},
    {ROW("range-marks", "none|low|high|both|auto", option_keyword,
         "the ends of the legend that show that the data goes on (default: those that "
         "a percentile trims)"),
     LAYER(coloring.range_marks), .since = 1},
    {ROW("bands", "N", option_whole, "N steps of colour"), LAYER(coloring.bands), LIMITS(1, 256),
     .since = 1},
    {ROW("categories", NULL, option_on, "one colour for each distinct value, and a key"),
     LAYER(coloring.categories), .since = 1},
    {ROW("category-list", "V,V,...", option_any_text,
         "those values, in the key's order (default: all that the array has)"),
     LAYER(coloring.category_list), .since = 1},
    {ROW("alpha", NULL, option_on, "use the alpha of the file's own colours"),
     LAYER(coloring.alpha), .since = 1},
    {ROW("legend-title", "TEXT", option_any_text, "in place of the array's name"),
     LAYER(coloring.legend_title), .since = 1},
    {ROW("legend-format", "FORMAT", option_label_format, "of its numbers, such as '{:.2f}'"),
     LAYER(coloring.legend_format), .since = 2},
    {ROW("legend-ticks", "N|V,V,...", option_ticks,
         "N from end to end, or at these values (default: round ones)"),
     LAYER(coloring.legend_ticks), .since = 2},
    {ROW("category-names", "NAME,...", option_names, "in the key's order, or each as VALUE=NAME"),
     LAYER(coloring.category_names), .since = 2},
    {ROW("nan-color", "COLOR", option_color, "for values that are no numbers"),
     LAYER(coloring.nan_color), .since = 2},
    {ROW("legend-position", "right|bottom|left|top", option_keyword, "(default right)"),
     PANEL(legend_position), .since = 2},
    {ROW("legend", NULL, option_on, "show the colour bar when a map is used (default)"),
     PANEL(legend)},
    {ROW("no-legend", NULL, option_off, "leave it out"), PANEL(legend)},

    HEADING("Light"),
    {ROW("light", "headlight|none|X,Y,Z", option_light,
         "X,Y,Z points toward a distant light (default headlight)"),
     .scope = SCOPE_PANEL, .offset = offsetof(PanelRequest, render.light),
     .size = offsetof(Light, ambient)},
    {ROW("ambient", "K", option_real, "light that reaches every side (default 0.35)"),
     PANEL(render.light.ambient), LIMITS(0, 1000)},
    {ROW("diffuse", "K", option_real, "light on a side that faces it (default 0.65)"),
     PANEL(render.light.diffuse), LIMITS(0, 1000)},
    {ROW("specular", "K", option_real, "the strength of highlights (default 0)"),
     PANEL(render.light.specular), LIMITS(0, 1000)},
    {ROW("shininess", "N", option_real, "their exponent (default 30)"),
     PANEL(render.light.shininess), LIMITS(0, 100000)},
    {ROW("two-sided", NULL, option_on, "light whichever side is seen (default)"),
     PANEL(render.light.two_sided)},
    {ROW("one-sided", NULL, option_off, "light only the side that the normal is on"),
     PANEL(render.light.two_sided)},
    {ROW("shading", "flat|gouraud|phong", option_keyword,
         "light each triangle, vertex or sample (default phong)"),
     PANEL(render.light.shading)},

    HEADING("Threads"),
    {ROW("threads", "N", option_whole, "how many (default: the cores that this process may use)"),
     FIGURE(threads), LIMITS(1, POOL_MOST_THREADS)},
};

_Static_assert(COUNT_OF(rows) + FILTER_COUNT <= MOST_OPTIONS,
               "each option needs a bit in GivenOptions");

static size_t first_filter(void) {
    size_t index = 0;
    while (rows[index].scope != SCOPE_FILTER)
        index++;
    return index;
}

size_t options_count(void) {
    return COUNT_OF(rows) - 1 + FILTER_COUNT;
}

const Option *options_at(size_t index) {
    const size_t first = first_filter();
    if (index < first)
        return &rows[index];
    return index < first + FILTER_COUNT ? &filter_table[index - first]->option
                                        : &rows[index + 1 - FILTER_COUNT];
}

const Option *options_find(const char *name) {
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        if (strcmp(filter_table[id]->option.name, name) == 0)
            return &filter_table[id]->option;
    return option_find(rows, COUNT_OF(rows), name);
}

FilterId options_filter_of(const Option *option) {
    FilterId id = 0;
    while (id < FILTER_COUNT && &filter_table[id]->option != option)
        id++;
    return id;
}

size_t options_number(const Option *option) {
    return option->scope == SCOPE_FILTER ? COUNT_OF(rows) + options_filter_of(option)
                                         : (size_t)(option - rows);
}

void *request_field(FigureRequest *figure, RequestPlace place, const Option *option) {
    if (option->scope == SCOPE_FIGURE)
        return (char *)figure + option->offset;
    if (option->scope == SCOPE_PANEL)
        return (char *)&figure->panels[place.panel] + option->offset;
    LayerRequest *layer = request_layer(figure, place);
    return option->scope == SCOPE_LAYER ? (char *)layer + option->offset
                                        : (char *)&layer->filters.of[options_filter_of(option)];
}

const void *request_value(const FigureRequest *figure, RequestPlace place, const Option *option) {
    return option->scope == SCOPE_FIGURE
               ? (const char *)figure + option->offset
               : request_field(&(FigureRequest){.panels = figure->panels}, place, option);
}

static GivenOptions *given_within(const FigureRequest *figure, RequestPlace place,
                                  const Option *option) {
    return option->scope == SCOPE_PANEL ? &figure->panels[place.panel].given
                                        : &request_layer(figure, place)->given;
}

bool request_is_given(const FigureRequest *figure, RequestPlace place, const Option *option) {
    const size_t number = options_number(option);
    const GivenOptions *given =
        option->scope == SCOPE_FIGURE ? &figure->given : given_within(figure, place, option);
    return given->bits[number / 64] >> number % 64 & 1;
}

void request_mark_given(FigureRequest *figure, RequestPlace place, const Option *option,
                        bool is_given) {
    const size_t number = options_number(option);
    const uint64_t bit = UINT64_C(1) << number % 64;
    uint64_t *word =
        &(option->scope == SCOPE_FIGURE ? &figure->given : given_within(figure, place, option))
             ->bits[number / 64];
    *word = is_given ? *word | bit : *word & ~bit;
}

static GivenOptions *copied_within(const FigureRequest *figure, RequestPlace place,
                                   const Option *option) {
    return option->scope == SCOPE_PANEL ? &figure->panels[place.panel].copied
                                        : &request_layer(figure, place)->copied;
}

bool request_is_copied(const FigureRequest *figure, RequestPlace place, const Option *option) {
    const size_t number = options_number(option);
    return option->scope != SCOPE_FIGURE &&
           copied_within(figure, place, option)->bits[number / 64] >> number % 64 & 1;
}

void request_mark_own(FigureRequest *figure, RequestPlace place, const Option *option) {
    const size_t number = options_number(option);
    if (option->scope != SCOPE_FIGURE)
        copied_within(figure, place, option)->bits[number / 64] &= ~(UINT64_C(1) << number % 64);
}
