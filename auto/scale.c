// The rules about the array, its range and its map.
#include "auto/state.h"
#include "base/memory.h"
#include "color/source.h"
#include "mesh/texts.h"

static int component_of(const AutoState *state) {
    return int_max(state->layer->coloring.component, ARRAY_MAGNITUDE);
}

static bool take_profile(AutoState *state, const Array *array) {
    if (!auto_check(state, profile_of_array(&state->profile, array, component_of(state),
                                            state->pool, state->error)))
        return false;
    state->meaning = meaning_of(array, &state->profile);
    return true;
}

/* The usual choice goes first, then the points' arrays and then the cells'. */
static const Array *candidate_at(const AutoState *state, const Array *usual, size_t place) {
    const Mesh *mesh = state->dataset->whole;
    if (place == 0)
        return usual;
    const Array *array =
        &mesh->arrays[place - 1 - (place > mesh->array_count ? mesh->array_count : 0)];
    const bool fits = (color_source_can_color(array) || array_has_texts(array)) &&
                      array->association == (place <= mesh->array_count ? ON_POINTS : ON_CELLS) &&
                      state->layer->coloring.component < (int)array->components;
    return fits && array != usual && !color_source_is_bookkeeping(array) && array->tuples > 0
               ? array
               : NULL;
}

const Array *auto_find_array(AutoState *state, const Array *usual) {
    const Array *best = NULL, *last = NULL;
    ArrayMeaning best_meaning = ARRAY_CONSTANT;
    double least_dullness = INFINITY;
    for (size_t place = 0;
         place <= 2 * state->dataset->whole->array_count && best_meaning != ARRAY_RESULT; place++) {
        const Array *array = candidate_at(state, usual, place);
        if (array == NULL)
            continue;
        if (!take_profile(state, last = array))
            return NULL;
        /* Among labels, those of cells that divide the mesh most evenly say most. */
        const double dullness =
            (double)state->profile.commonest / (double)(state->profile.count + 1) +
            (array->association == ON_POINTS ? 0.5 : 0);
        if (state->meaning < best_meaning ||
            (state->meaning == ARRAY_LABELS && best_meaning == ARRAY_LABELS &&
             dullness < least_dullness - 0.1))
            best = array, best_meaning = state->meaning, least_dullness = dullness;
    }
    return best == NULL || best == last || take_profile(state, best) ? best : NULL;
}

/* An id or a constant says nothing beside a result. The file's own colours and tables are kept. */
void rule_array(AutoState *state) {
    ColorSource usual;
    if (auto_is_given(state, "color texture") ||
        !auto_check(state, color_source_make(&usual, state->dataset->whole, &state->layer->coloring,
                                             false, state->pool, state->error)) ||
        usual.is_missing)
        return;
    if (usual.white > 0 || usual.table != NULL) {
        state->own_colors =
            mesh_has_solids(state->mesh) && take_profile(state, usual.array) ? usual.array : NULL;
        return;
    }
    if (auto_is_given(state, "array calc")) {
        state->array = usual.array != NULL && take_profile(state, usual.array) ? usual.array : NULL;
        return;
    }
    const Array *best = auto_find_array(state, usual.array);
    state->is_bare = best == NULL || state->meaning >= ARRAY_IDS;
    state->array = state->is_bare ? NULL : best;
    if (state->array != NULL && (best != usual.array || state->is_series))
        auto_set(state, "array", "%s%s", auto_prefix(state, best), best->name);
}

/* A legend for a constant or for ids only distracts from the shape. */
void rule_solid_color(AutoState *state) {
    if (state->is_bare && mesh_has_attributes(state->dataset->whole) &&
        !auto_is_given(
            state,
            "colormap range log bands categories category-list component legend-title legend") &&
        !state->is_series)
        auto_set(state, "color", state->counts[2] > 0 ? "#9fc4e8" : "#3c7dc4");
}

/* Neighbouring labels look alike on a ramp, and their order means nothing. */
void rule_categories(AutoState *state) {
    if (state->array != NULL &&
        (state->meaning == ARRAY_LABELS || state->meaning == ARRAY_PARTITION) &&
        !auto_is_given(state, "range log bands contour isolines"))
        auto_set(state, "categories", NULL);
}

static bool marks_no_data(double value) {
    return fabs(value) >= 1e15 || fabs(value) == 9999 || fabs(value) == 99999 ||
           fabs(value) == 999999 || value == -999 || value == -32768 || value == -32767;
}

/* Solvers mark cells that have no value with a huge or a conventional number, far from all the real
 * ones. */
void rule_no_data(AutoState *state) {
    Profile *profile = &state->profile;
    if (state->array == NULL || state->meaning != ARRAY_RESULT ||
        state->layer->coloring.component >= 0 || auto_is_given(state, "threshold range"))
        return;
    size_t first = 0, end = profile->count;
    while (first < end && marks_no_data(profile->sorted[first]) && profile->sorted[first] < 0)
        first++;
    while (end > first && marks_no_data(profile->sorted[end - 1]))
        end--;
    if (end - first < 2 || end - first == profile->count ||
        profile->sorted[first] == profile->sorted[end - 1])
        return;
    const double low = first > 0 ? profile->sorted[first - 1] : -INFINITY,
                 high = end < profile->count ? profile->sorted[end] : INFINITY;
    const double largest = real_max(-profile->sorted[first], profile->sorted[end - 1]),
                 marker = real_min(-low, high);
    if (largest > marker * (marker < 1e15 ? 0.7 : 1e-6) ||
        (first > 0 && low != profile->sorted[0] && marker < 1e15))
        return;
    auto_set(state, "threshold", "%s%s=%s,%s", auto_prefix(state, state->array), state->array->name,
             first > 0 ? number_format(0.9 * low, 2).text : "",
             isinf(high) ? "" : number_format(0.9 * high, 2).text);
    profile_of_values(profile, profile->sorted + first, end - first);
}

/* Values that spread over decades leave a linear map one colour. */
static bool spans_decades(const Profile *profile) {
    return profile->range.low > 0 && profile_at(profile, 0.99) > 300 * profile_at(profile, 0.1) &&
           profile_at(profile, 0.7) < 0.05 * profile_at(profile, 0.99) &&
           profile_at(profile, 0.02) > 1e-12 * profile->range.high;
}

/* A few extreme values squeeze all the others into a corner of the map. */
static bool has_outliers(const Profile *profile) {
    const double middle = profile_at(profile, 0.98) - profile_at(profile, 0.02);
    return profile_at(profile, 0.9) > profile_at(profile, 0.1) &&
           middle < 0.2 * (profile->range.high - profile->range.low);
}

/* With both signs alike in size, zero is worth seeing. */
static bool is_balanced(const Profile *profile) {
    const double low = profile_at(profile, 0.01), high = profile_at(profile, 0.99);
    return low < 0 && high > 0 && -low > high / 2 && high > -low / 2;
}

void rule_range(AutoState *state) {
    const Profile *profile = &state->profile;
    if (state->array == NULL || state->layer->coloring.categories ||
        !array_is_numeric(state->array) || profile->count < 8 ||
        state->layer->filters.of[FILTER_CONTOUR].count > 0 ||
        auto_is_given(state, "range log colormap category-list"))
        return;
    if (spans_decades(profile)) {
        auto_set(state, "log", NULL);
    } else if (has_outliers(profile)) {
        auto_set(state, "range", "2%%,98%%");
    } else if (is_balanced(profile) && state->counts[2] > 0) {
        auto_set(state, "colormap", "coolwarm");
        auto_set(state, "range", "symmetric");
    }
}
