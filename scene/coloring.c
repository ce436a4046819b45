#include "scene/coloring.h"

#include "base/memory.h"
#include "base/text.h"
#include "mesh/percentile.h"

/* A light darkens a surface. Lines and points are unlit, and need a deeper colour to stand out. */
#define SOLID_SURFACE 0x9FC4E8
#define SOLID_LINES 0x3C7DC4

static bool project_texture(Actor *actor, const double map[8]) {
    const Mesh *surface = actor->surface;
    actor->values = memory_array(surface->point_count, 2 * sizeof(double));
    for (size_t i = 0; actor->values != NULL && i < 2 * surface->point_count; i++) {
        const double *row = map + i % 2 * 4;
        actor->values[i] = vec3_dot(vec3_at(surface->points, i / 2), vec3_at(row, 0)) + row[3];
    }
    return actor->values != NULL;
}

static bool paint_texture(Coloring *coloring, Actor *actor, const Settings *settings, Pool *pool,
                          VtkshotError *error) {
    const Array *coordinates =
        mesh_array_of_role(actor->surface, ON_POINTS, ROLE_TEXTURE_COORDINATES);
    if (!isnan(settings->texture_map[0])) {
        if (!project_texture(actor, settings->texture_map))
            return FAIL_MEMORY(error);
    } else if (coordinates == NULL) {
        return true;
    } else if ((actor->values = array_tuples(coordinates, selection_of_all(coordinates), 2, pool,
                                             error)) == NULL) {
        return false;
    }
    /* A texture that is used once must not bleed in from its opposite side. */
    const Range range = range_of(actor->values, 2 * actor->surface->point_count);
    coloring->texture.repeats |= range.low < -1e-3 || range.high > 1 + 1e-3;
    actor->model.paint.kind = PAINT_TEXTURE;
    actor->model.paint.texture = &coloring->texture;
    return true;
}

static bool paint_colors(const Coloring *coloring, Actor *actor, const Array *array,
                         bool with_alpha, Pool *pool, VtkshotError *error) {
    const size_t width = with_alpha && array->components == 4 ? 4 : 3;
    actor->values = array_tuples(array, selection_of_all(array), width, pool, error);
    for (size_t i = 0; actor->values != NULL && i < width * array->tuples; i++)
        actor->values[i] /= coloring->source.white;
    actor->model.paint.kind = width == 4 ? PAINT_RGBA : PAINT_COLORS;
    if (coloring->source.first_vertex)
        actor->model.paint.binding = BIND_FIRST_VERTEX;
    return actor->values != NULL;
}

static bool load_map(Coloring *coloring, const Settings *settings, VtkshotError *error) {
    const Array *table = coloring->source.table;
    coloring->map.bands = settings->bands;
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
    const bool is_ramp = coloring->source.course_ramp &&
                         (!settings->colormap || text_equals(settings->colormap, "oregon"));
    return !coloring->has_categories &&
           (settings->range.of_data ||
            (isnan(settings->range.ends[0]) && !coloring->map.from_file && !is_ramp));
}

RangeMarks coloring_overflow(Range data, const double ends[2]) {
    return ends[0] == ends[1] ? MARKS_NONE
                              : (RangeMarks)((data.low < ends[0]) | (data.high > ends[1]) << 1);
}

void coloring_ends(const Array *array, Range data, bool logarithmic, double ends[2]) {
    data.low = logarithmic ? data.least_positive : data.low;
    ends[0] = data.low;
    ends[1] = data.high;
    if (data.low > data.high)
        ends[0] = ends[1] = logarithmic;
    else if (color_source_is_constant(array, data))
        ends[0] = ends[1] = data.low / 2 + data.high / 2;
}

static bool set_scale(Coloring *coloring, const Settings *settings, VtkshotError *error) {
    const Colormap *map = &coloring->map;
    const bool logarithmic = settings->logarithmic;
    double ends[2] = {map->knots[0].value, map->knots[map->count - 1].value};
    if (coloring_follows_data(coloring, settings)) {
        if (logarithmic && coloring->data.high <= 0 && isfinite(coloring->data.high) &&
            !settings->allows_no_positive)
            return FAIL(error, "--log needs values above 0, and array '%.100s' has none",
                        coloring->source.array->name);
        coloring_ends(coloring->source.array, coloring->wanted, logarithmic, ends);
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
    coloring->scale =
        (Scale){origin, length > 0 ? 1 / length : 0, length > 0 ? 0 : 0.5, logarithmic};
    return true;
}

static double position_of(const Coloring *coloring, double value) {
    const Scale scale = coloring->scale;
    if (scale.logarithmic && !isnan(value))
        value = log(real_max(value, 1e-307));
    return (value - scale.origin) * scale.scale + scale.offset;
}

static Vec3 map_value(const Coloring *coloring, double value) {
    const Vec3 levels = colormap_at(&coloring->map, position_of(coloring, value));
    return (Vec3){levels.x / 255, levels.y / 255, levels.z / 255};
}

/* The course interpolates colours, not the scalar. */
static bool map_at_vertices(const Coloring *coloring, Actor *actor) {
    const size_t count = actor_value_count(actor);
    double *colors = memory_array(count, 3 * sizeof *colors);
    if (colors == NULL)
        return false;
    for (size_t i = 0; i < count; i++) {
        const double value = actor->values[i];
        vec3_put(colors, i,
                 map_value(coloring, coloring->source.course_ramp ? (float)value : value));
    }
    free(actor->values);
    actor->values = colors;
    actor->model.paint.kind = PAINT_COLORS;
    return true;
}

static int component_of(const Settings *settings) {
    return int_max(settings->component, ARRAY_MAGNITUDE);
}

static double *repeat_value(double value, size_t count, VtkshotError *error) {
    double *values = memory_array(count, sizeof *values);
    if (values == NULL)
        error_set_memory(error, NULL);
    for (size_t i = 0; values != NULL && i < count; i++)
        values[i] = value;
    return values;
}

bool coloring_load(Coloring *coloring, Actor *actor, double known, const Settings *settings,
                   Pool *pool, VtkshotError *error) {
    const uint32_t usual = actor->model.counts[TRIANGLES] > 0 ? SOLID_SURFACE : SOLID_LINES;
    Paint *paint = &actor->model.paint;
    paint->solid = settings->color ? settings->color : color_from_hex(usual);
    if (actor->own_color != 0) {
        paint->solid = actor->own_color;
        return true;
    }
    if (settings->texture != NULL)
        return paint_texture(coloring, actor, settings, pool, error);
    const Array *array = mesh_array_like(actor->surface, coloring->source.array);
    if (array == NULL || actor->model.vertex_count == 0)
        return true;
    paint->binding = array->association == ON_POINTS ? BIND_VERTEX : BIND_PRIMITIVE;
    if (coloring->source.white > 0)
        return paint_colors(coloring, actor, array, settings->alpha, pool, error);
    Array read_as = *array;
    read_as.is_label = coloring->has_categories;
    actor->values =
        !isnan(known) && paint->binding == BIND_VERTEX && !coloring->has_categories
            ? repeat_value(known, array->tuples, error)
            : array_scalars(&read_as, selection_of_all(array), component_of(settings), pool, error);
    if (actor->values == NULL)
        return false;
    paint->kind = coloring->has_categories ? PAINT_LABELS : PAINT_SCALARS;
    if (coloring->has_categories)
        coloring->has_nan |=
            categories_number(&coloring->categories, actor->values, actor_value_count(actor));
    return true;
}

bool coloring_choose(Coloring *coloring, const Mesh *data, const Settings *settings, Pool *pool,
                     VtkshotError *error) {
    coloring->data = coloring->wanted = range_empty();
    if (settings->texture != NULL)
        return texture_load(&coloring->texture, settings->texture, error) &&
               (!isnan(settings->texture_map[0]) ||
                mesh_array_of_role(data, ON_POINTS, ROLE_TEXTURE_COORDINATES) ||
                FAIL(error, "the points have no TEXTURE_COORDINATES; place the texture with "
                            "--texture-map"));
    if (settings->color != 0 || bounds_is_empty(data->bounds))
        return true;
    if (!color_source_make(&coloring->source, data, settings, pool, error))
        return false;
    const Array *array = coloring->source.array;
    if (array == NULL || coloring->source.white > 0)
        return true;
    coloring->has_categories =
        settings->categories || settings->category_list != NULL || !array_is_numeric(array);
    return load_map(coloring, settings, error) &&
           (!coloring->has_categories ||
            categories_find(&coloring->categories, data, array, component_of(settings),
                            settings->category_list, pool, error));
}

/* A logarithmic scale counts only the values that it can show. False if memory runs out. */
static bool find_percentiles(Range *wanted, const Actor *actors, size_t count,
                             const Settings *settings) {
    size_t total = 0;
    for (const Actor *actor = actors; actor < actors + count; actor++)
        total += actor->model.paint.kind == PAINT_SCALARS ? actor_value_count(actor) : 0;
    double *values = memory_array(total, sizeof *values),
           ends[2] = {settings->range.ends[0], settings->range.ends[1]};
    if (values == NULL)
        return false;
    total = 0;
    for (const Actor *actor = actors; actor < actors + count; actor++)
        for (size_t i = 0; actor->model.paint.kind == PAINT_SCALARS && i < actor_value_count(actor);
             i++)
            if (isfinite(actor->values[i]) && (!settings->logarithmic || actor->values[i] > 0))
                values[total++] = actor->values[i];
    for (int i = 0; i < 2 && total > 0; i++)
        if (settings->range.is_percentile[i])
            ends[i] = percentile_of(values, total, ends[i] / 100);
    free(values);
    if (total > 0 && ends[0] < ends[1]) /* where most values are one, the whole range says more */
        *wanted = (Range){ends[0], ends[1], ends[0] > 0 ? ends[0] : wanted->least_positive, false};
    return true;
}

static bool apply_range(Coloring *coloring, const Actor *actors, size_t count,
                        const Settings *settings) {
    const RangeRequest *request = &settings->range;
    Range *wanted = &coloring->wanted;
    *wanted = coloring->data;
    if (request->is_symmetric && wanted->low <= wanted->high) {
        wanted->high = real_max(-wanted->low, wanted->high);
        wanted->low = -wanted->high;
    }
    return !(request->is_percentile[0] || request->is_percentile[1]) ||
           find_percentiles(wanted, actors, count, settings);
}

bool coloring_measure(Coloring *coloring, const Actor *actors, size_t count,
                      const Settings *settings, Pool *pool, VtkshotError *error) {
    /* A frame that a filter has emptied keeps the legend of its series. */
    coloring->is_mapped = coloring->map.count > 0 && settings_has_filters(settings) &&
                          !coloring_follows_data(coloring, settings);
    for (const Actor *actor = actors; actor < actors + count; actor++) {
        const PaintKind kind = actor->model.paint.kind;
        coloring->is_mapped |= kind == PAINT_SCALARS || kind == PAINT_LABELS;
        if (kind == PAINT_SCALARS)
            coloring->data =
                range_join(coloring->data, range_of(actor->values, actor_value_count(actor)));
    }
    coloring->has_nan |= coloring->data.has_gaps;
    if (coloring->is_mapped && settings->style.rules == RULES_COURSE &&
        coloring_follows_data(coloring, settings) &&
        !array_range(coloring->source.array, component_of(settings), pool, &coloring->data, error))
        return false;
    return apply_range(coloring, actors, count, settings) || FAIL_MEMORY(error);
}

/* A table's alpha goes with its colours, so both are looked up at the vertices. */
static bool map_with_alpha(const Coloring *coloring, Actor *actor, VtkshotError *error) {
    const Array *table = coloring->source.table;
    const size_t count = actor_value_count(actor);
    double *entries = array_tuples(table, selection_of_all(table), 4, NULL, error),
           *colors = entries ? memory_array(count, 4 * sizeof *colors) : NULL;
    const bool ok = colors != NULL || (entries != NULL && FAIL_MEMORY(error));
    const double opaque = ok && range_of(entries, 4 * table->tuples).high <= 1 ? 1 : 255;
    for (size_t i = 0; ok && i < count; i++) {
        const double entry =
            real_clamp(position_of(coloring, actor->values[i]) * (double)table->tuples, 0,
                       (double)table->tuples - 1);
        vec3_put(colors + 4 * i, 0, map_value(coloring, actor->values[i]));
        colors[4 * i + 3] = entries[4 * (size_t)entry + 3] / opaque;
    }
    free(entries);
    free(actor->values);
    actor->values = colors;
    actor->model.paint.kind = PAINT_RGBA;
    return ok;
}

bool coloring_finish(Coloring *coloring, Actor *actors, size_t count, const Settings *settings,
                     VtkshotError *error) {
    const bool course = settings->style.rules == RULES_COURSE;
    if (coloring->is_mapped) {
        if (!coloring->has_categories && !set_scale(coloring, settings, error))
            return false;
        colormap_fill_table(&coloring->map, coloring->table);
        if (coloring->has_categories)
            categories_fill_table(&coloring->categories, settings->colormap ? &coloring->map : NULL,
                                  coloring->table);
    }
    for (Actor *actor = actors; actor < actors + count; actor++) {
        Paint *paint = &actor->model.paint;
        if (settings->alpha && coloring->source.table != NULL && paint->kind == PAINT_SCALARS &&
            !map_with_alpha(coloring, actor, error))
            return false;
        if (course && paint->kind == PAINT_SCALARS && !map_at_vertices(coloring, actor))
            return FAIL_MEMORY(error);
        paint->values = actor->values;
        paint->table = coloring->table;
        paint->scale = coloring->scale;
    }
    return true;
}

void coloring_free(Coloring *coloring) {
    texture_free(&coloring->texture);
    colormap_free(&coloring->map);
    categories_free(&coloring->categories);
}

Vec3 coloring_at(const Coloring *coloring, const Paint *paint, size_t index) {
    double texel[4];
    switch (paint->kind) {
    case PAINT_COLORS:
        return vec3_at(paint->values, index);
    case PAINT_RGBA:
        return vec3_at(paint->values + 4 * index, 0);
    case PAINT_LABELS:
        return vec3_scale(color_levels(paint->table[(size_t)paint->values[index]]), 1.0 / 255);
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
