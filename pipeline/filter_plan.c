#include "pipeline/filter_plan.h"

#include "base/memory.h"
#include "color/source.h"

FilterBasis filter_basis_empty(void) {
    return (FilterBasis){INFINITY, INFINITY, bounds_empty(), range_empty(), range_empty()};
}

FilterBasis filter_basis_join(FilterBasis a, FilterBasis b) {
    return (FilterBasis){real_min(a.warp_factor, b.warp_factor),
                         real_min(a.arrow_scale, b.arrow_scale), bounds_join(a.bounds, b.bounds),
                         range_join(a.contour, b.contour), range_join(a.isolines, b.isolines)};
}

typedef struct {
    FilterPlan *plan;
    const Mesh *data;
    const Settings *settings;
    Pool *pool;
    VtkshotError *error;
} Planner;

/* The numbers of components that a filter can use. */
typedef struct {
    size_t fewest, most;
    const char *noun;
} ArrayShape;

static const ArrayShape any_shape = {1, SIZE_MAX, "numeric array"}, vector_shape = {2, 3, "vector"},
                        move_shape = {1, 3, "scalar or vector"};

static bool find_array(const Planner *planner, const char *option, const char *name,
                       ArrayShape shape, const Array **found) {
    const Array *array = color_source_find_named(planner->data, name);
    if (array != NULL && array->components >= shape.fewest && array->components <= shape.most) {
        *found = array;
        return true;
    }
    if (array == NULL && (planner->settings->missing_array == MISSING_IS_PLAIN ||
                          bounds_is_empty(planner->data->bounds)))
        return planner->plan->lacks_array = true;
    if (array == NULL)
        error_set(planner->error, "--%s: there is no %s '%.100s'", option, shape.noun, name);
    else
        error_set(planner->error, "--%s: '%.100s' has %zu component%s, and a %s is needed", option,
                  name, array->components, array->components == 1 ? "" : "s", shape.noun);
    return color_source_fail_listing(planner->data, shape.fewest, shape.most, planner->error);
}

/* Without a name it is the array that colours, or that would but for --color. */
static bool find_levels_field(const Planner *planner, const char *option,
                              const LevelsRequest *levels, Field *field) {
    const bool is_named = levels->array.text[0] != 0;
    ColorSource source = {0};
    if ((is_named && !find_array(planner, option, levels->array.text, any_shape, &field->array)) ||
        ((!is_named || planner->settings->logarithmic) &&
         !color_source_make(&source, planner->data, planner->settings, planner->pool,
                            planner->error)))
        return false;
    field->is_logarithmic =
        planner->settings->logarithmic && (!is_named || field->array == source.array);
    if (is_named)
        return true;
    field->array = source.array;
    field->component = int_max(planner->settings->component, ARRAY_MAGNITUDE);
    if (source.array != NULL)
        return true;
    if (planner->settings->missing_array == MISSING_IS_PLAIN ||
        bounds_is_empty(planner->data->bounds))
        return planner->plan->lacks_array = true;
    error_set(planner->error,
              "--%s: no array colours the picture, so name one, as in --%s NAME=auto", option,
              option);
    return color_source_fail_listing(planner->data, 1, SIZE_MAX, planner->error);
}

static bool plan_warp(const Planner *planner, const char *text) {
    FilterPlan *plan = planner->plan;
    const Array **array = &plan->fields[FIELD_WARP].array;
    ScaledArray warp;
    Range range;
    if (!syntax_scaled(text, &warp, planner->error) ||
        !find_array(planner, "warp", warp.array.text, move_shape, array))
        return false;
    plan->warp_factor = warp.factor;
    if (!isnan(warp.factor) || *array == NULL)
        return true;
    if (!array_range(*array, ARRAY_MAGNITUDE, planner->pool, &range, planner->error))
        return false;
    const double factor =
        bounds_diagonal(planner->data->bounds) / 10 / real_max(-range.low, range.high);
    plan->basis.warp_factor = factor > 0 ? factor : INFINITY;
    plan->warp_factor = isfinite(plan->basis.warp_factor) ? factor : 1;
    return true;
}

static bool plan_contour(const Planner *planner, const char *text) {
    FilterPlan *plan = planner->plan;
    Field *field = &plan->fields[FIELD_CONTOUR];
    LevelsRequest levels;
    if (!syntax_levels(text, &levels, planner->error) ||
        !find_levels_field(planner, "contour", &levels, field))
        return false;
    if (field->array != NULL && levels_need_range(&levels) &&
        !array_range(field->array, field->component, planner->pool, &plan->basis.contour,
                     planner->error))
        return false;
    plan->level_count =
        levels_within(&levels, plan->basis.contour,
                      mesh_has_solids(planner->data) ? USUAL_SURFACE_COUNT : USUAL_LINE_COUNT,
                      field->is_logarithmic, plan->levels);
    return true;
}

static bool plan_isolines(const Planner *planner, const char *text) {
    LevelsRequest levels;
    return syntax_levels(text, &levels, planner->error) &&
           find_levels_field(planner, "isolines", &levels, &planner->plan->fields[FIELD_ISOLINES]);
}

static bool plan_radius(const Planner *planner, const char *text) {
    ScaledArray radius;
    if (!syntax_radius(text, &radius, planner->error))
        return false;
    planner->plan->radius_factor = radius.factor;
    return radius.array.text[0] == 0 ||
           find_array(planner, "point-radius", radius.array.text, any_shape,
                      &planner->plan->fields[FIELD_RADIUS].array);
}

static bool plan_thresholds(const Planner *planner, const TextList *texts) {
    for (size_t i = 0; i < texts->count; i++) {
        ThresholdRequest request;
        Threshold *threshold = &planner->plan->thresholds[i];
        if (!syntax_threshold(texts->items[i], &request, planner->error) ||
            !find_array(planner, "threshold", request.array.text, any_shape, &threshold->array))
            return false;
        threshold->low = request.low;
        threshold->high = request.high;
    }
    return true;
}

bool filter_plan_make(FilterPlan *plan, const Mesh *data, const Settings *settings, Pool *pool,
                      VtkshotError *error) {
    static const char *const means[FIELD_COUNT] = {"vtkshotWarpMeans", "vtkshotContourMeans",
                                                   "vtkshotFlowMeans", "vtkshotIsolineMeans",
                                                   "vtkshotRadiusMeans"};
    const FilterSettings *filters = &settings->filters;
    const Planner planner = {plan, data, settings, pool, error};
    *plan = (FilterPlan){.basis = filter_basis_empty()};
    for (int i = 0; i < FIELD_COUNT; i++)
        plan->fields[i] = (Field){NULL, means[i], ARRAY_MAGNITUDE, false};
    if (filters->seeds.count > 0 && filters->streamlines == NULL)
        return FAIL(error, "--seeds needs --streamlines ARRAY in the same layer");
    return (!filters->warp || plan_warp(&planner, filters->warp)) &&
           plan_thresholds(&planner, &filters->thresholds) &&
           (!filters->contour || plan_contour(&planner, filters->contour)) &&
           (!filters->streamlines || find_array(&planner, "streamlines", filters->streamlines,
                                                vector_shape, &plan->fields[FIELD_FLOW].array)) &&
           (!filters->isolines || plan_isolines(&planner, filters->isolines)) &&
           (!filters->arrows ||
            find_array(&planner, "arrows", filters->arrows, vector_shape, &plan->arrows)) &&
           (!filters->point_radius || plan_radius(&planner, filters->point_radius));
}
