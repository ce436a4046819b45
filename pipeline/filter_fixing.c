#include "pipeline/filter_fixing.h"

#include "base/number.h"

static bool planes_follow_data(const TextList *texts) {
    PlaneRequest plane;
    for (size_t i = 0; i < texts->count; i++)
        if (syntax_plane(texts->items[i], &plane, NULL) && plane_needs_bounds(&plane))
            return true;
    return false;
}

static bool levels_follow_data(const char *text) {
    LevelsRequest levels;
    return text != NULL && syntax_levels(text, &levels, NULL) && levels_need_range(&levels);
}

static bool warp_follows_data(const char *text, ScaledArray *warp) {
    return text != NULL && syntax_scaled(text, warp, NULL) && isnan(warp->factor);
}

bool filters_follow_data(const Settings *settings) {
    const FilterSettings *filters = &settings->filters;
    ScaledArray warp;
    return warp_follows_data(filters->warp, &warp) || planes_follow_data(&filters->clips) ||
           planes_follow_data(&filters->slices) || levels_follow_data(filters->contour) ||
           levels_follow_data(filters->isolines) ||
           (filters->arrows != NULL && isnan(filters->arrow_scale));
}

static void append_plane(Buffer *text, Plane plane) {
    const Vec3 normal = plane.normal, origin = plane.origin;
    for (int axis = 0; axis < 3; axis++) {
        if (vec3_axis(normal, (axis + 1) % 3) == 0 && vec3_axis(normal, (axis + 2) % 3) == 0) {
            buffer_printf(text, "%s%c=%s", vec3_axis(normal, axis) < 0 ? "-" : "", "xyz"[axis],
                          number_format_exact(vec3_axis(origin, axis)).text);
            return;
        }
    }
    options_append_numbers(text, (const double[]){normal.x, normal.y, normal.z}, 3);
    buffer_printf(text, "@");
    options_append_numbers(text, (const double[]){origin.x, origin.y, origin.z}, 3);
}

static bool fix_planes(VtkshotOptions *options, size_t index, const char *name,
                       const TextList *texts, Bounds bounds, VtkshotError *error) {
    Plane planes[MOST_REPEATS];
    const size_t count = texts->count;
    if (!planes_follow_data(texts))
        return true;
    for (size_t i = 0; i < count; i++) {
        PlaneRequest request;
        syntax_plane(texts->items[i], &request, NULL);
        planes[i] = plane_within(&request, bounds);
    }
    options_unset(options, index, name);
    for (size_t i = 0; i < count; i++) {
        Buffer text = {0};
        append_plane(&text, planes[i]);
        if (!options_set_text(options, index, name, &text, error))
            return false;
    }
    return true;
}

static bool fix_levels(VtkshotOptions *options, size_t index, const char *name, const char *given,
                       Range range, size_t usual_count, const Field *field, VtkshotError *error) {
    LevelsRequest levels;
    double values[MOST_LEVELS];
    if (!levels_follow_data(given) || !syntax_levels(given, &levels, NULL))
        return true;
    const size_t count = levels_within(&levels, range, usual_count, field->is_logarithmic, values);
    if (count == 0)
        return true;
    Buffer text = {0};
    buffer_printf(&text, "%s%s", levels.array.text, *levels.array.text ? "=" : "");
    options_append_numbers(&text, values, count);
    return options_set_text(options, index, name, &text, error);
}

static bool fix_warp(VtkshotOptions *options, size_t index, const char *given, double factor,
                     VtkshotError *error) {
    ScaledArray warp;
    Buffer text = {0};
    if (!warp_follows_data(given, &warp))
        return true;
    buffer_printf(&text, "%s=%s", warp.array.text,
                  number_format_exact(isinf(factor) ? 1 : factor).text);
    return options_set_text(options, index, "warp", &text, error);
}

bool filters_fix(VtkshotOptions *options, size_t index, const Layer *layer,
                 const FilterBasis *basis, VtkshotError *error) {
    const FilterSettings *filters = &options_layer(options, index)->filters;
    const size_t usual_count =
        mesh_has_solids(layer->dataset->whole) ? USUAL_SURFACE_COUNT : USUAL_LINE_COUNT;
    return fix_warp(options, index, filters->warp, basis->warp_factor, error) &&
           fix_planes(options, index, "clip", &filters->clips, basis->bounds, error) &&
           fix_planes(options, index, "slice", &filters->slices, basis->bounds, error) &&
           fix_levels(options, index, "contour", filters->contour, basis->contour, usual_count,
                      &layer->plan.fields[FIELD_CONTOUR], error) &&
           fix_levels(options, index, "isolines", filters->isolines, basis->isolines,
                      USUAL_LINE_COUNT, &layer->plan.fields[FIELD_ISOLINES], error) &&
           (!isnan(filters->arrow_scale) || isinf(basis->arrow_scale) ||
            options_set_numbers(options, index, "arrow-scale", &basis->arrow_scale, 1, error));
}
