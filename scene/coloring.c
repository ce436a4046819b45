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

static bool paint_texture(Coloring *coloring, Actor *actor, Pool *pool, VtkshotError *error) {
    const Array *coordinates =
        mesh_array_of_role(actor->surface, ON_POINTS, ROLE_TEXTURE_COORDINATES);
    if (!isnan(coloring->request->texture_map[0])) {
        if (!project_texture(actor, coloring->request->texture_map))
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

static bool load_map(Coloring *coloring, const Colormap *given, VtkshotError *error) {
    const Array *table = coloring->source.table;
    coloring->map.bands = coloring->request->bands;
    for (size_t i = 0; given != NULL && i < given->count; i++)
        if (!colormap_add(&coloring->map, given->knots[i].value, given->knots[i].levels))
            return FAIL_MEMORY(error);
    coloring->map.from_file = given != NULL && given->from_file;
    if (table == NULL)
        return given != NULL ||
               colormap_load(&coloring->map, coloring->is_course ? "oregon" : "viridis", error);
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

bool coloring_follows_data(const Coloring *coloring) {
    const bool is_ramp =
        coloring->source.course_ramp &&
        (!coloring->request->colormap || text_equals(coloring->request->colormap, "oregon"));
    return !coloring->has_categories &&
           (coloring->request->range.of_data ||
            (isnan(coloring->request->range.ends[0]) && !coloring->map.from_file && !is_ramp));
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

static double *repeat_value(double value, size_t count, VtkshotError *error) {
    double *values = memory_array(count, sizeof *values);
    if (values == NULL)
        error_set_memory(error, NULL);
    for (size_t i = 0; values != NULL && i < count; i++)
        values[i] = value;
    return values;
}

bool coloring_load(Coloring *coloring, Actor *actor, double known, Pool *pool,
                   VtkshotError *error) {
    const uint32_t usual = actor->model.counts[TRIANGLES] > 0 ? SOLID_SURFACE : SOLID_LINES;
    Paint *paint = &actor->model.paint;
    paint->solid = coloring->request->color ? coloring->request->color : color_from_hex(usual);
    if (actor->own_color != 0) {
        paint->solid = actor->own_color;
        return true;
    }
    if (coloring->request->texture != NULL)
        return paint_texture(coloring, actor, pool, error);
    const Array *array = mesh_array_like(actor->surface, coloring->source.array);
    if (array == NULL || actor->model.vertex_count == 0)
        return true;
    paint->binding = array->association == ON_POINTS ? BIND_VERTEX : BIND_PRIMITIVE;
    if (coloring->source.white > 0)
        return paint_colors(coloring, actor, array, coloring->request->alpha, pool, error);
    Array read_as = *array;
    read_as.is_label = coloring->has_categories;
    actor->values = !isnan(known) && paint->binding == BIND_VERTEX && !coloring->has_categories
                        ? repeat_value(known, array->tuples, error)
                        : array_scalars(&read_as, selection_of_all(array),
                                        coloring_component(coloring->request), pool, error);
    if (actor->values == NULL)
        return false;
    paint->kind = coloring->has_categories ? PAINT_LABELS : PAINT_SCALARS;
    if (coloring->has_categories)
        coloring->has_nan |=
            categories_number(&coloring->categories, actor->values, actor_value_count(actor));
    return true;
}

bool coloring_choose(Coloring *coloring, const Mesh *data, ColoringFiles files, Pool *pool,
                     VtkshotError *error) {
    coloring->texture = files.texture ? *files.texture : (Texture){0};
    coloring->data = coloring->wanted = range_empty();
    if (coloring->request->texture != NULL)
        return !isnan(coloring->request->texture_map[0]) ||
               mesh_array_of_role(data, ON_POINTS, ROLE_TEXTURE_COORDINATES) ||
               FAIL(error,
                    "the points have no TEXTURE_COORDINATES; place the texture with --texture-map");
    if (coloring->request->color != 0 || bounds_is_empty(data->bounds))
        return true;
    if (!color_source_make(&coloring->source, data, coloring->request, coloring->is_course, pool,
                           error))
        return false;
    const Array *array = coloring->source.array;
    if (array == NULL || coloring->source.white > 0)
        return true;
    coloring->has_categories =
        coloring->request->categories || coloring->request->category_list != NULL ||
        coloring->request->category_names.count > 0 || !array_is_numeric(array);
    return load_map(coloring, files.map, error) &&
           (!coloring->has_categories ||
            categories_find(&coloring->categories, data, array,
                            coloring_component(coloring->request), coloring->request->category_list,
                            pool, error));
}

/* A logarithmic scale counts only the values that it can show. False if memory runs out. */
static bool find_percentiles(Coloring *coloring, const Actor *actors, size_t count,
                             const InnerValues *inside) {
    Range *wanted = &coloring->wanted;
    size_t total = inside->count;
    for (const Actor *actor = actors; actor < actors + count; actor++)
        total += actor->model.paint.kind == PAINT_SCALARS ? actor_value_count(actor) : 0;
    double *values = memory_array(total, sizeof *values),
           ends[2] = {coloring->request->range.ends[0], coloring->request->range.ends[1]};
    if (values == NULL)
        return false;
    total = 0;
    for (const Actor *actor = actors; actor < actors + count; actor++)
        for (size_t i = 0; actor->model.paint.kind == PAINT_SCALARS && i < actor_value_count(actor);
             i++)
            if (isfinite(actor->values[i]) &&
                (!coloring->request->logarithmic || actor->values[i] > 0))
                values[total++] = actor->values[i];
    for (size_t i = 0; i < inside->count; i++)
        if (isfinite(inside->sample[i]) &&
            (!coloring->request->logarithmic || inside->sample[i] > 0))
            values[total++] = inside->sample[i];
    for (int i = 0; i < 2 && total > 0; i++)
        if (coloring->request->range.is_percentile[i])
            ends[i] = percentile_of(values, total, ends[i] / 100);
    free(values);
    if (total > 0 && ends[0] < ends[1]) /* where most values are one, the whole range says more */
        *wanted = (Range){ends[0], ends[1], ends[0] > 0 ? ends[0] : wanted->least_positive, false};
    return true;
}

static bool apply_range(Coloring *coloring, const Actor *actors, size_t count,
                        const InnerValues *inside) {
    const RangeRequest *request = &coloring->request->range;
    Range *wanted = &coloring->wanted;
    *wanted = coloring->data;
    if (request->is_symmetric && wanted->low <= wanted->high) {
        wanted->high = real_max(-wanted->low, wanted->high);
        wanted->low = -wanted->high;
    }
    return !range_has_percentile(request) || find_percentiles(coloring, actors, count, inside);
}

/* A file's knots stay at their own values when the axis under them becomes logarithmic. */
static void finish_map(Coloring *coloring) {
    const Colormap *map = &coloring->map;
    coloring->own_ends[0] = map->knots[0].value;
    coloring->own_ends[1] = map->knots[map->count - 1].value;
    for (size_t i = 0; coloring->request->logarithmic && map->from_file &&
                       coloring->own_ends[0] > 0 && i < map->count;
         i++)
        map->knots[i].value = log(map->knots[i].value);
}

bool coloring_measure(Coloring *coloring, const Actor *actors, size_t count,
                      const InnerValues *inside, bool is_filtered, Pool *pool,
                      VtkshotError *error) {
    /* A frame that a filter has emptied keeps the legend of its series. */
    coloring->is_mapped =
        coloring->map.count > 0 && is_filtered && !coloring_follows_data(coloring);
    for (const Actor *actor = actors; actor < actors + count; actor++) {
        const PaintKind kind = actor->model.paint.kind;
        coloring->is_mapped |= kind == PAINT_SCALARS || kind == PAINT_LABELS;
        if (kind == PAINT_SCALARS)
            coloring->data =
                range_join(coloring->data, range_of(actor->values, actor_value_count(actor)));
    }
    coloring->has_nan |= coloring->data.has_gaps;
    if (inside->count > 0) {
        coloring->is_mapped = true;
        coloring->data = range_join(coloring->data, inside->range);
    }
    if (coloring->is_mapped && coloring->is_course && coloring_follows_data(coloring) &&
        !array_range(coloring->source.array, coloring_component(coloring->request), pool,
                     &coloring->data, error))
        return false;
    if (coloring->is_mapped && !coloring->has_categories)
        finish_map(coloring);
    return apply_range(coloring, actors, count, inside) || FAIL_MEMORY(error);
}

void coloring_free(Coloring *coloring) {

    colormap_free(&coloring->map);
    categories_free(&coloring->categories);
}

void coloring_append_title(const Coloring *coloring, Buffer *title) {
    const Array *array = coloring->source.array;
    const Strings *names = &array->component_names;
    const size_t component = (size_t)coloring->request->component;
    if (coloring->request->legend_title != NULL)
        text_append_decoded(title, coloring->request->legend_title);
    else if (array->components == 1)
        buffer_printf(title, "%s", array->name);
    else if (coloring->request->component < 0)
        buffer_printf(title, "|%s|", array->name);
    else if (component < names->count && names->items[component][0] != 0)
        buffer_printf(title, "%s %s", array->name, names->items[component]);
    else
        buffer_printf(title, "%s[%zu]", array->name, component);
}
