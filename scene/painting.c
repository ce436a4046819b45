#include "scene/painting.h"

#include "base/memory.h"
#include "base/number.h"
#include "volume/prepare.h"

#include <stdlib.h>
#include <string.h>

#define PLAIN_FOG 0x3C7DC4

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_range(RangeRequest a, RangeRequest b) {
    return a.of_data == b.of_data && a.is_symmetric == b.is_symmetric &&
           a.is_percentile[0] == b.is_percentile[0] && a.is_percentile[1] == b.is_percentile[1] &&
           (isnan(a.ends[0]) ? isnan(b.ends[0]) : a.ends[0] == b.ends[0] && a.ends[1] == b.ends[1]);
}

static bool are_alike(const Layer *first, const Layer *second) {
    const ColoringRequest *a = &first->job.coloring, *b = &second->job.coloring;
    const bool is_same_data = layer_dataset(first) == layer_dataset(second) &&
                              first->job.own_file == second->job.own_file;
    const ColorSource *one = &first->coloring.source, *other = &second->coloring.source;
    return first->coloring.is_mapped && second->coloring.is_mapped &&
           first->fog_color == second->fog_color &&
           strcmp(one->array->name, other->array->name) == 0 &&
           (is_same_data || (!one->table && !other->table)) && one->table == other->table &&
           (one->array->components == 1 || coloring_component(a) == coloring_component(b)) &&
           same_text(a->colormap, b->colormap) && same_range(a->range, b->range) &&
           a->logarithmic == b->logarithmic && a->bands == b->bands &&
           a->nan_color == b->nan_color &&
           (b->legend_title == NULL || same_text(a->legend_title, b->legend_title)) &&
           first->coloring.has_categories == second->coloring.has_categories &&
           same_text(a->category_list, b->category_list) &&
           (!first->coloring.has_categories || a->category_list != NULL || is_same_data);
}

static bool set_scale(PaintedLayer *painted, bool allows_no_positive, VtkshotError *error) {
    const Coloring *coloring = &painted->layer->coloring;
    const ColoringRequest *request = coloring->request;
    const bool logarithmic = request->logarithmic;
    double ends[2];
    memcpy(ends, isnan(request->range.ends[0]) ? coloring->own_ends : request->range.ends,
           sizeof ends);
    if (coloring_follows_data(coloring)) {
        if (logarithmic && painted->data.high <= 0 && isfinite(painted->data.high) &&
            !allows_no_positive)
            return FAIL(error, "--log needs values above 0, and array '%.100s' has none",
                        coloring->source.array->name);
        coloring_ends(coloring->source.array, painted->wanted, logarithmic, ends);
    }
    if (logarithmic && ends[0] <= 0)
        return FAIL(error, "--log needs a range above 0; give --range LO,HI");
    painted->low = ends[0];
    painted->high = ends[1];
    const double origin = logarithmic ? log(ends[0]) : ends[0];
    const double length = (logarithmic ? log(ends[1]) : ends[1]) - origin;
    painted->scale =
        (Scale){origin, length > 0 ? 1 / length : 0, length > 0 ? 0 : 0.5, logarithmic};
    return true;
}

static double position_of(const PaintedLayer *painted, double value) {
    const Scale scale = painted->scale;
    if (scale.logarithmic && !isnan(value))
        value = log(real_max(value, 1e-307));
    return (value - scale.origin) * scale.scale + scale.offset;
}

static Vec3 map_value(const PaintedLayer *painted, double value) {
    const Vec3 levels = colormap_at(&painted->layer->coloring.map, position_of(painted, value));
    return (Vec3){levels.x / 255, levels.y / 255, levels.z / 255};
}

/* The course interpolates colours, not the scalar. Like the next, it gives NULL after setting the
 * error. */
static double *map_at_vertices(const PaintedLayer *painted, const Actor *actor,
                               VtkshotError *error) {
    const size_t count = actor_value_count(actor);
    double *colors = memory_array(count, 3 * sizeof *colors);
    if (colors == NULL)
        error_set_memory(error, NULL);
    for (size_t i = 0; colors != NULL && i < count; i++) {
        const double value = actor->values[i];
        vec3_put(
            colors, i,
            map_value(painted, painted->layer->coloring.source.course_ramp ? (float)value : value));
    }
    return colors;
}

/* A table's alpha goes with its colours, so both are looked up at the vertices. */
static double *map_with_alpha(const PaintedLayer *painted, const Actor *actor,
                              VtkshotError *error) {
    const Array *table = painted->layer->coloring.source.table;
    const size_t count = actor_value_count(actor);
    double *entries = array_tuples(table, selection_of_all(table), 4, NULL, error),
           *colors = entries ? memory_array(count, 4 * sizeof *colors) : NULL;
    if (colors == NULL && entries != NULL)
        error_set_memory(error, NULL);
    const double opaque =
        colors != NULL && range_of(entries, 4 * table->tuples).high <= 1 ? 1 : 255;
    for (size_t i = 0; colors != NULL && i < count; i++) {
        const double entry =
            real_clamp(position_of(painted, actor->values[i]) * (double)table->tuples, 0,
                       (double)table->tuples - 1);
        vec3_put(colors + 4 * i, 0, map_value(painted, actor->values[i]));
        colors[4 * i + 3] = entries[4 * (size_t)entry + 3] / opaque;
    }
    free(entries);
    return colors;
}

static bool paint_actor(PaintedLayer *painted, size_t index, VtkshotError *error) {
    const Coloring *coloring = &painted->layer->coloring;
    const Actor *actor = &painted->layer->actors[index];
    const bool has_alpha = coloring->request->alpha && coloring->source.table != NULL;
    Paint *paint = &painted->paints[index];
    *paint = actor->model.paint;
    paint->values = actor->values;
    paint->table = painted->table;
    paint->scale = painted->scale;
    paint->has_table_alpha = paint->kind == PAINT_SCALARS &&
                             coloring->request->opacity_map.kind != OPACITY_EVEN &&
                             !layer_has_volume(painted->layer);
    if (paint->kind != PAINT_SCALARS || paint->has_table_alpha ||
        (!has_alpha && !coloring->is_course))
        return true;
    paint->kind = has_alpha ? PAINT_RGBA : PAINT_COLORS;
    paint->values = painted->colors[index] =
        (has_alpha ? map_with_alpha : map_at_vertices)(painted, actor, error);
    return paint->values != NULL;
}

/* `positions` gets those of the knots along the scale. */
static bool add_opacity(PaintedLayer *painted, double positions[MOST_OPACITY_KNOTS],
                        VtkshotError *error) {
    const Coloring *coloring = &painted->layer->coloring;
    const OpacityMap *map = &painted->opacity_map;
    if (map->kind == OPACITY_EVEN || coloring->source.is_missing ||
        painted->layer->job.filtered->part_count == 0)
        return true;
    if ((!coloring->is_mapped && !layer_has_volume(painted->layer)) || coloring->has_categories)
        return FAIL(error,
                    "--opacity-map needs an array on a colour scale; --opacity sets one for all");
    for (int i = 0; i < map->count; i++) {
        const double value = map->knots[i].value,
                     side = value < painted->low ? value - painted->low : value - painted->high;
        /* A constant field has no scale, and lies in the middle. */
        positions[i] = map->knots[i].is_percentage
                           ? value / 100
                           : (painted->scale.scale > 0 ? position_of(painted, value) : 0.5 + side);
    }
    return opacity_fill_table(map, positions, painted->table) ||
           FAIL(error,
                "--opacity-map: its values and percentages are out of order on a scale from %s to "
                "%s",
                number_format(painted->low, 6).text, number_format(painted->high, 6).text);
}

static void choose_for_volume(PaintedLayer *painted) {
    const Layer *layer = painted->layer;
    const ColoringRequest *request = layer->coloring.request;
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < layer->actor_count; i++)
        bounds = layer->actors[i].kind == PART_VOLUME ? bounds_join(bounds, layer->actors[i].bounds)
                                                      : bounds;
    painted->volume.distance =
        request->opacity_distance > 0 ? request->opacity_distance : fog_choose_distance(bounds);
    if (request->opacity_map.kind == OPACITY_EVEN)
        painted->opacity_map =
            (OpacityMap){OPACITY_KNOTS,
                         fog_choose_opacity(&layer->fog, painted->scale, request->volume_mode,
                                            painted->chosen_knots),
                         painted->chosen_knots};
}

static bool prepare_volume(PaintedLayer *painted, const double *positions, Pool *pool,
                           VtkshotError *error) {
    const Layer *layer = painted->layer;
    const Coloring *coloring = &layer->coloring;
    const Style *style = &layer->job.look.style;
    Volume *volume = &painted->volume;

    *volume =
        (Volume){coloring->request->volume_mode == VOLUME_LIT && style->light.kind == LIGHT_NONE
                     ? VOLUME_BLEND
                     : coloring->request->volume_mode,
                 style->light,
                 .component = coloring_component(coloring->request),
                 .scale = coloring->is_mapped ? painted->scale : (Scale){.offset = 0.5},
                 .data = painted->data,
                 .colors = painted->table,
                 .opacity_map = painted->opacity_map,
                 .opacity = style->opacity,
                 .distance = volume->distance};
    memcpy(volume->knot_positions, positions, sizeof volume->knot_positions);
    return (fog_list_pieces(volume, layer->job.filtered, coloring->source.array,
                            &layer->job.look.placement) ||
            FAIL_MEMORY(error)) &&
           volume_prepare(volume, pool, error);
}

static bool paint_layer(PaintedLayer *painted, bool allows_no_positive, Pool *pool,
                        VtkshotError *error) {
    const Layer *layer = painted->layer;
    const Coloring *coloring = &layer->coloring;
    if (coloring->is_mapped && !coloring->has_categories &&
        !set_scale(painted, allows_no_positive, error))
        return false;
    painted->opacity_map = coloring->request->opacity_map;
    if (layer_has_volume(layer))
        choose_for_volume(painted);
    else if (coloring->request->volume_mode != VOLUME_BLEND ||
             coloring->request->opacity_distance > 0)
        return FAIL(error, "--volume-mode and --opacity-distance need --volume in the same layer");
    if (layer->job.level < BUILD_WHOLE)
        return true;
    if (coloring->is_mapped)
        colormap_fill_table(&coloring->map, painted->table);
    if (coloring->is_mapped && coloring->has_categories)
        categories_fill_table(&coloring->categories,
                              coloring->request->colormap ? &coloring->map : NULL, painted->table);
    for (int i = 0; layer_has_volume(layer) && (layer->fog_color != 0 || !coloring->is_mapped) &&
                    i <= COLOR_STEPS;
         i++)
        painted->table[i] = layer->fog_color ? layer->fog_color : color_from_hex(PLAIN_FOG);
    if (coloring->request->nan_color != 0)
        painted->table[COLOR_OF_NAN] = coloring->request->nan_color;
    painted->paints = memory_array(layer->actor_count, sizeof(Paint));
    painted->colors = memory_zeroed(layer->actor_count, sizeof(double *));
    double positions[MOST_OPACITY_KNOTS] = {0};
    bool ok = ((painted->paints != NULL && painted->colors != NULL) || FAIL_MEMORY(error)) &&
              add_opacity(painted, positions, error) &&
              (!layer_has_volume(layer) || coloring->source.is_missing ||
               prepare_volume(painted, positions, pool, error));
    for (size_t i = 0; ok && i < layer->actor_count; i++)
        ok = paint_actor(painted, i, error);
    return ok;
}

bool painting_make(PaintedLayer *layers, size_t count, bool allows_no_positive, Pool *pool,
                   VtkshotError *error) {
    for (PaintedLayer *painted = layers; painted < layers + count; painted++) {
        const Coloring *coloring = &painted->layer->coloring;
        PaintedLayer *first = layers;
        while (first < painted && !are_alike(first->layer, painted->layer))
            first++;
        painted->first_alike = (size_t)(first - layers);
        painted->data = painted->wanted = range_empty();
        first->data = range_join(first->data, coloring->data);
        first->wanted = range_join(first->wanted, coloring->wanted);
        first->has_nan |= coloring->has_nan;
    }
    for (PaintedLayer *painted = layers; painted < layers + count; painted++) {
        const PaintedLayer *first = &layers[painted->first_alike];
        painted->data = first->data;
        painted->wanted = first->wanted;
        painted->has_nan = first->has_nan;
        if (!paint_layer(painted, allows_no_positive, pool, error))
            return false;
    }
    return true;
}

void painting_free(PaintedLayer *painted) {
    for (size_t i = 0; painted->colors != NULL && i < painted->layer->actor_count; i++)
        free(painted->colors[i]);
    volume_free(&painted->volume);
    free(painted->colors);
    free(painted->paints);
}

Vec3 painting_color_at(const PaintedLayer *painted, const Paint *paint, size_t index) {
    double texel[4];
    switch (paint->kind) {
    case PAINT_COLORS:
        return vec3_at(paint->values, index);
    case PAINT_RGBA:
        return vec3_at(paint->values + 4 * index, 0);
    case PAINT_LABELS:
        return vec3_scale(color_levels(paint->table[(size_t)paint->values[index]]), 1.0 / 255);
    case PAINT_SCALARS:
        return map_value(painted, paint->values[index]);
    case PAINT_TEXTURE:
        texture_sample(paint->texture, paint->values[2 * index], paint->values[2 * index + 1], 0,
                       texel);
        return vec3_at(texel, 0);
    default:
        return vec3_scale(color_levels(paint->solid), 1.0 / 255);
    }
}
