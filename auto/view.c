// The rules about the view, and about how cells are drawn.
#include "auto/state.h"
#include "base/memory.h"
#include "color/source.h"

#include <string.h>

static bool is_placed(const AutoState *state) {
    return state->panel->layer_count > 1 ||
           auto_is_given(state, "eye focus window zoom scale rotate translate");
}

/* Some solvers write a 2D result as a slab that is one cell thick. */
void rule_slab(AutoState *state) {
    static const char *const sides[] = {"+x", "-y", "+z"};
    if (state->slab_axis < 0 || state->is_filtered ||
        auto_is_given(state, "eye view up rotate azimuth elevation"))
        return;
    auto_set(state, "view", "%s", sides[state->slab_axis]);
    if (state->slab_axis < 2)
        auto_set(state, "up", "0,0,1");
}

/* Most simulations have z up. It shows in a model that is low along z, that is round about z, or
 * that stands on z = 0 with y on both sides. A bare surface more often comes from a modelling tool,
 * with y up, so it must be much lower. */
void rule_up(AutoState *state) {
    const Vec3 size = state->size;
    if (auto_flat_axis(state) >= 0 || auto_is_given(state, "eye view rotate azimuth elevation"))
        return;
    const bool is_model = state->array == NULL && !mesh_has_solids(state->mesh);
    const bool is_low = size.z < (is_model ? 0.3 : 0.7) * real_min(size.x, size.y);
    const bool is_round =
        fabs(size.x - size.y) < 0.03 * size.x && fabs(size.z - size.y) > 0.1 * size.y;
    const bool stands = fabs(state->bounds.low.z) < 0.01 * size.z &&
                        fabs(bounds_centre(state->bounds).y) < 0.1 * size.y;
    if (is_low || (is_round && !is_model) || stands)
        auto_set(state, "up", "0,0,1");
}

/* 1, 2 or 5 times a power of ten. */
static double round_factor(double factor) {
    const double power = pow(10, floor(log10(factor))), digit = factor / power;
    return power * (digit < 2 ? 1 : (digit < 5 ? 2 : 5));
}

/* A long thin domain is a hairline. The axes then show its true lengths. */
void rule_stretch(AutoState *state) {
    const Vec3 size = state->size;
    const double longest = real_max(size.x, real_max(size.y, size.z));
    const double middle =
        real_max(real_min(size.x, size.y), real_min(real_max(size.x, size.y), size.z));
    if (is_placed(state) || state->is_filtered || state->counts[2] == 0 ||
        !(middle > 1e-12 * longest && longest > 30 * middle) ||
        (auto_is_given(state, "axes") && state->panel->axes != AXES_BOX))
        return;
    const double factor = round_factor(longest / middle / 2.5);
    double factors[3];
    for (int axis = 0; axis < 3; axis++)
        factors[axis] = vec3_axis(size, axis) == longest || vec3_axis(size, axis) == 0 ? 1 : factor;
    auto_set(state, "scale", "%s,%s,%s", number_format(factors[0], 6).text,
             number_format(factors[1], 6).text, number_format(factors[2], 6).text);
    auto_set(state, "axes", "box");
}

/* Where a mesh is refined round a body, nearly all its points crowd there, and the rest is far
 * field. Cropping zooms in, and also keeps the legend clear and the range that of what is seen. */
void rule_far_field(AutoState *state) {
    const Vec3 crowd = bounds_size(state->crowded), centre = bounds_centre(state->crowded);
    double reach = 0;
    int crowded_axes = 0;
    for (int axis = 0; axis < 3; axis++) {
        if (vec3_axis(crowd, axis) < 0.25 * vec3_axis(state->size, axis)) {
            reach = real_max(reach, 0.75 * vec3_axis(crowd, axis));
            crowded_axes++;
        }
    }
    if (is_placed(state) || state->is_filtered || state->panel->axes == AXES_BOX ||
        crowded_axes < 2 || state->counts[2] < 200 || reach == 0 ||
        (auto_flat_axis(state) < 0 && !mesh_has_solids(state->mesh)))
        return;
    for (int axis = 0; axis < 3; axis++) {
        const double at = vec3_axis(centre, axis);
        if (vec3_axis(crowd, axis) >= 0.25 * vec3_axis(state->size, axis))
            continue;
        if (at - reach > vec3_axis(state->bounds.low, axis))
            auto_set(state, "clip", "-%c=%s", "xyz"[axis], auto_round(at - reach, 10 * reach).text);
        /* A volume is also cut open through the body. */
        if (at + reach < vec3_axis(state->bounds.high, axis))
            auto_set(state, "clip", "%c=%s", "xyz"[axis],
                     auto_round(crowded_axes == 3 && axis == 2 ? at : at + reach, 10 * reach).text);
    }
    state->is_opened = true;
}

/* Some writers put a vertex cell on every node, and the dots hide the cells. */
void rule_vertices(AutoState *state) {
    const size_t vertices =
        state->counts[0] + (state->dataset->whole->type_counts[CELL_POLY_VERTEX] > 0
                                ? state->dataset->whole->point_count
                                : 0);
    if (state->counts[2] > 0 && vertices > 50 && 4 * vertices > state->mesh->point_count &&
        !auto_is_given(state, "vertices point-size point-radius"))
        auto_set(state, "no-vertices", NULL);
}

/* With no field to show, the cells are the result, as long as they are large enough to see. */
void rule_edges(AutoState *state) {
    const double cells = (double)state->counts[2],
                 seen = mesh_has_solids(state->mesh) ? real_min(cells, 4 * cbrt(cells * cells))
                                                     : cells;
    const double pixels = (double)state->pixels[0] * state->pixels[1];
    const bool is_plain =
        state->is_bare || (state->array != NULL && state->meaning == ARRAY_CONSTANT);
    if (!(is_plain || (state->layer->coloring.categories && 100 * seen < pixels &&
                       state->layer->filters.of[FILTER_SLICE].count == 0)) ||
        cells == 0 || 16 * seen > pixels || auto_is_given(state, "no-edges opacity"))
        return;
    auto_set(state, "edges", NULL);
    if (200 * seen > pixels && state->counts[1] == 0)
        auto_set(state, "line-width", "0.6");
}

/* A field along a straight line has no area to show on. */
/* A field on a few lines has no area to show on. Along an axis, ticks say where each value lies. */
void rule_lines(AutoState *state) {
    const Vec3 size = state->size;
    const bool is_along_axis = (size.x > 0) + (size.y > 0) + (size.z > 0) == 1;
    if (state->array == NULL || state->counts[1] == 0 || state->counts[2] > 0 ||
        (!is_along_axis && state->mesh->point_count > 5000))
        return;
    auto_set(state, "line-width", "%d",
             int_min(int_min(state->pixels[0], state->pixels[1]) / (is_along_axis ? 40 : 160) + 2,
                     1000));
    if (is_along_axis)
        auto_set(state, "axes", "box");
}

/* A few dots give no sense of depth or size. */
void rule_few_points(AutoState *state) {
    if (state->counts[1] + state->counts[2] == 0 && state->dataset->whole->point_count > 1 &&
        state->dataset->whole->point_count <= 200)
        auto_set(state, "axes", "box");
}

/* Particles that state their size are drawn at that size, unless they would be specks or one lump.
 */
void rule_particles(AutoState *state) {
    const Mesh *mesh = state->dataset->whole;
    for (size_t i = 0; i < mesh->array_count && state->counts[1] + state->counts[2] == 0 &&
                       !auto_is_given(state, "point-size");
         i++) {
        const Array *array = &mesh->arrays[i];
        const bool is_diameter = name_has_word(array->name, " diameter diam ");
        Range range;
        if (!color_source_can_color(array) || array->components > 1 ||
            !(is_diameter || name_has_word(array->name, " radius radii ")) ||
            !auto_check(state, array_range(array, 0, state->pool, &range, state->error)))
            continue;
        const double diagonal = vec3_length(state->size);
        if (range.low >= 0 && range.high > 2e-3 * diagonal &&
            (range.high < 0.3 * diagonal || mesh->point_count < 10))
            auto_set(state, "point-radius", "%s%s%s", auto_prefix(state, array), array->name,
                     is_diameter ? "=0.5" : (strchr(array->name, '=') ? "=1" : ""));
        return;
    }
}

/* The colour of a flat flow gives its speed, but not its direction. */
void rule_arrows(AutoState *state) {
    const Array *array = state->array;
    if (array != NULL && array->components >= 2 && array->components <= 3 &&
        state->layer->coloring.component < 0 && auto_flat_axis(state) >= 0 &&
        state->counts[2] >= 50 && !state->is_filtered && !state->is_opened &&
        state->panel->axes != AXES_BOX && state->meaning == ARRAY_RESULT &&
        name_has_word(array->name, " velocity vel flow flux wind u v "))
        auto_set(state, "arrows", "%s%s", auto_prefix(state, array), array->name);
}

/* The frames of a series need telling apart. */
void rule_title(AutoState *state) {
    if (state->is_series)
        auto_set(state, "title",
                 isnan(dataset_time(state->dataset)) ? "frame {frame}" : "t = {time}");
}
