#include "scene/coloring.h"

#include "base/memory.h"
#include "base/text.h"

/* A light darkens a surface. Lines and points are unlit, and need a deeper colour to stand out. */
#define SOLID_SURFACE 0x9FC4E8
#define SOLID_LINES 0x3C7DC4

/* `width` components of each tuple, or with a width of 1 the chosen scalar. */
static bool gather(Coloring *coloring, const Mesh *surface, const Array *chosen, size_t width,
                   int component, size_t *count, Pool *pool, VtkshotError *error) {
    const Array *array = &surface->arrays[0];
    while (array->name != chosen->name)
        array++;
    coloring->values = width == 1
                           ? array_scalars(array, selection_of_all(array), component, pool, error)
                           : array_tuples(array, selection_of_all(array), width, pool, error);
    coloring->paint.binding = array->association == ON_POINTS ? BIND_VERTEX : BIND_PRIMITIVE;
    *count = array->tuples;
    return coloring->values != NULL;
}

static bool project_texture(Coloring *coloring, const Mesh *surface, const double map[8]) {
    coloring->values = memory_array(surface->point_count, 2 * sizeof(double));
    for (size_t i = 0; coloring->values != NULL && i < 2 * surface->point_count; i++) {
        const double *row = map + i % 2 * 4;
        coloring->values[i] = vec3_dot(vec3_at(surface->points, i / 2), vec3_at(row, 0)) + row[3];
    }
    return coloring->values != NULL;
}

static bool paint_texture(Coloring *coloring, const Mesh *surface, const Settings *settings,
                          Pool *pool, VtkshotError *error) {
    const Array *coordinates = mesh_array_of_role(surface, ON_POINTS, ROLE_TEXTURE_COORDINATES);
    size_t count = surface->point_count;
    if (!texture_load(&coloring->texture, settings->texture, error))
        return false;
    if (!isnan(settings->texture_map[0])) {
        if (!project_texture(coloring, surface, settings->texture_map))
            return FAIL_MEMORY(error);
    } else if (coordinates == NULL) {
        return FAIL(error,
                    "the points have no TEXTURE_COORDINATES; place the texture with --texture-map");
    } else if (!gather(coloring, surface, coordinates, 2, 0, &count, pool, error)) {
        return false;
    }
    /* A texture that is used once must not bleed in from its opposite side. */
    const Range range = range_of(coloring->values, 2 * count);
    coloring->texture.repeats = range.low < -1e-3 || range.high > 1 + 1e-3;
    coloring->paint.kind = PAINT_TEXTURE;
    coloring->paint.texture = &coloring->texture;
    return true;
}

static bool paint_colors(Coloring *coloring, const Mesh *surface, Pool *pool, VtkshotError *error) {
    size_t count = 0;
    if (!gather(coloring, surface, coloring->choice.array, 3, 0, &count, pool, error))
        return false;
    for (size_t i = 0; i < 3 * count; i++)
        coloring->values[i] /= coloring->choice.white;
    coloring->paint.kind = PAINT_COLORS;
    if (coloring->choice.first_vertex)
        coloring->paint.binding = BIND_FIRST_VERTEX;
    return true;
}

static bool load_map(Coloring *coloring, const Settings *settings, VtkshotError *error) {
    const Array *table = coloring->choice.table;
    if (table == NULL) {
        const char *usual = settings->style.rules == RULES_COURSE ? "oregon" : "viridis";
        return colormap_load(&coloring->map, settings->colormap ? settings->colormap : usual,
                             error);
    }
    double *levels = array_tuples(table, selection_of_all(table), 3, NULL, error);
    if (levels == NULL)
        return false;
    /* PyVTK writes a binary table's 0 and 1 as bytes, unscaled. */
    const double scale = range_of(levels, 3 * table->tuples).high <= 1 ? 255 : 1;
    for (size_t i = 0; i < 3 * table->tuples; i++)
        levels[i] *= scale;
    const bool ok = colormap_from_entries(&coloring->map, levels, table->tuples);
    free(levels);
    return ok || FAIL_MEMORY(error);
}

bool coloring_follows_data(const Coloring *coloring, const Settings *settings) {
    const bool is_ramp = coloring->choice.course_ramp &&
                         (!settings->colormap || text_equals(settings->colormap, "oregon"));
    return settings->range.of_data ||
           (isnan(settings->range.ends[0]) && !coloring->map.from_file && !is_ramp);
}

void coloring_ends(const Array *array, Range data, bool logarithmic, double ends[2]) {
    data.low = logarithmic ? data.least_positive : data.low;
    ends[0] = data.low;
    ends[1] = data.high;
    if (data.low > data.high)
        ends[0] = ends[1] = logarithmic;
    else if (choice_is_constant(array, data))
        ends[0] = ends[1] = data.low / 2 + data.high / 2;
}

static bool set_scale(Coloring *coloring, const Settings *settings, VtkshotError *error) {
    const Colormap *map = &coloring->map;
    const bool logarithmic = settings->logarithmic;
    double ends[2] = {map->knots[0].value, map->knots[map->count - 1].value};
    if (coloring_follows_data(coloring, settings)) {
        if (logarithmic && coloring->data.high <= 0 && isfinite(coloring->data.high))
            return FAIL(error, "--log needs values above 0, and array '%.100s' has none",
                        coloring->choice.array->name);
        coloring_ends(coloring->choice.array, coloring->data, logarithmic, ends);
    } else if (!isnan(settings->range.ends[0])) {
        ends[0] = settings->range.ends[0];
        ends[1] = settings->range.ends[1];
    }
    if (logarithmic && ends[0] <= 0)
        return FAIL(error, "--log needs a range above 0; give --range LO,HI");
    /* A file's knots stay at their own values when the axis under them becomes logarithmic. */
    for (size_t i = 0; logarithmic && map->from_file && map->knots[0].value > 0 && i < map->count;
         i++)
        map->knots[map->count - 1 - i].value = log(map->knots[map->count - 1 - i].value);
    coloring->low = ends[0];
    coloring->high = ends[1];
    const double origin = logarithmic ? log(ends[0]) : ends[0];
    const double length = (logarithmic ? log(ends[1]) : ends[1]) - origin;
    coloring->paint.scale =
        (Scale){origin, length > 0 ? 1 / length : 0, length > 0 ? 0 : 0.5, logarithmic};
    return true;
}

static Vec3 map_value(const Coloring *coloring, double value) {
    const Scale scale = coloring->paint.scale;
    if (scale.logarithmic && !isnan(value))
        value = log(real_max(value, 1e-307));
    const Vec3 levels =
        colormap_at(&coloring->map, (value - scale.origin) * scale.scale + scale.offset);
    return (Vec3){levels.x / 255, levels.y / 255, levels.z / 255};
}

/* The course interpolates colours, not the scalar. */
static bool map_at_vertices(Coloring *coloring, size_t count) {
    double *colors = memory_array(count, 3 * sizeof *colors);
    if (colors == NULL)
        return false;
    for (size_t i = 0; i < count; i++) {
        const double value = coloring->values[i];
        vec3_put(colors, i,
                 map_value(coloring, coloring->choice.course_ramp ? (float)value : value));
    }
    free(coloring->values);
    coloring->values = colors;
    coloring->paint.kind = PAINT_COLORS;
    return true;
}

static bool paint_scalars(Coloring *coloring, const Mesh *surface, const Settings *settings,
                          Pool *pool, VtkshotError *error) {
    const Array *array = coloring->choice.array;
    const int component = int_max(settings->component, ARRAY_MAGNITUDE);
    const bool course = settings->style.rules == RULES_COURSE;
    size_t count = 0;
    if (!load_map(coloring, settings, error) ||
        !gather(coloring, surface, array, 1, component, &count, pool, error))
        return false;
    coloring->data = range_of(coloring->values, count);
    coloring->has_nan = coloring->data.has_gaps;
    if (course && coloring_follows_data(coloring, settings) &&
        !array_range(array, component, pool, &coloring->data, error))
        return false;
    if (!set_scale(coloring, settings, error))
        return false;
    coloring->is_mapped = true;
    coloring->paint.kind = PAINT_SCALARS;
    coloring->paint.table = coloring->table;
    colormap_fill_table(&coloring->map, coloring->table);
    return !course || map_at_vertices(coloring, count) || FAIL_MEMORY(error);
}

bool coloring_make(Coloring *coloring, const Mesh *data, const Mesh *surface,
                   const Settings *settings, Pool *pool, VtkshotError *error) {
    const uint32_t usual = surface->lists[TRIANGLES].count > 0 ? SOLID_SURFACE : SOLID_LINES;
    coloring->paint.solid = settings->color ? settings->color : color_from_hex(usual);
    bool ok = true;
    if (settings->texture != NULL) {
        ok = paint_texture(coloring, surface, settings, pool, error);
    } else if (settings->color == 0 && surface->point_count > 0) {
        ok = choice_make(&coloring->choice, data, settings, pool, error);
        if (ok && coloring->choice.array != NULL)
            ok = coloring->choice.white > 0
                     ? paint_colors(coloring, surface, pool, error)
                     : paint_scalars(coloring, surface, settings, pool, error);
    }
    coloring->paint.values = coloring->values;
    return ok;
}

void coloring_free(Coloring *coloring) {
    free(coloring->values);
    texture_free(&coloring->texture);
    colormap_free(&coloring->map);
}

Vec3 coloring_at(const Coloring *coloring, size_t index) {
    const Paint *paint = &coloring->paint;
    double texel[4];
    switch (paint->kind) {
    case PAINT_COLORS:
        return vec3_at(paint->values, index);
    case PAINT_SCALARS:
        return map_value(coloring, paint->values[index]);
    case PAINT_TEXTURE:
        texture_sample(paint->texture, paint->values[2 * index], paint->values[2 * index + 1], 0,
                       texel);
        return vec3_at(texel, 0);
    default:
        return vec3_scale(color_levels(paint->solid), 1.0 / 255);
    }
}
