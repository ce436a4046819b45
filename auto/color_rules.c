// The rules about the array, its range and its map.
#include "auto/state.h"
#include "base/memory.h"
#include "color/source.h"
#include "mesh/texts.h"

static int component_of(const Study *study) {
    return int_max(study->settings->component, ARRAY_MAGNITUDE);
}

static bool take_profile(Study *study, const Array *array) {
    if (!study_check(study, profile_of_array(&study->profile, array, component_of(study),
                                             study->pool, study->error)))
        return false;
    study->meaning = meaning_of(array, &study->profile);
    return true;
}

/* The usual choice goes first, then the points' arrays and then the cells'. */
static const Array *candidate_at(const Study *study, const Array *usual, size_t place) {
    const Mesh *mesh = study->dataset->whole;
    if (place == 0)
        return usual;
    const Array *array =
        &mesh->arrays[place - 1 - (place > mesh->array_count ? mesh->array_count : 0)];
    const bool fits = (choice_can_color(array) || array_has_texts(array)) &&
                      array->association == (place <= mesh->array_count ? ON_POINTS : ON_CELLS) &&
                      study->settings->component < (int)array->components;
    return fits && array != usual && !choice_is_bookkeeping(array) && array->tuples > 0 ? array
                                                                                        : NULL;
}

const Array *study_find_array(Study *study, const Array *usual) {
    const Array *best = NULL, *last = NULL;
    ArrayMeaning best_meaning = ARRAY_CONSTANT;
    double least_dullness = INFINITY;
    for (size_t place = 0;
         place <= 2 * study->dataset->whole->array_count && best_meaning != ARRAY_RESULT; place++) {
        const Array *array = candidate_at(study, usual, place);
        if (array == NULL)
            continue;
        if (!take_profile(study, last = array))
            return NULL;
        /* Among labels, those of cells that divide the mesh most evenly say most. */
        const double dullness =
            (double)study->profile.commonest / (double)(study->profile.count + 1) +
            (array->association == ON_POINTS ? 0.5 : 0);
        if (study->meaning < best_meaning ||
            (study->meaning == ARRAY_LABELS && best_meaning == ARRAY_LABELS &&
             dullness < least_dullness - 0.1))
            best = array, best_meaning = study->meaning, least_dullness = dullness;
    }
    return best == NULL || best == last || take_profile(study, best) ? best : NULL;
}

/* An id or a constant says nothing beside a result. The file's own colours and tables are kept. */
void rule_array(Study *study) {
    Choice usual;
    if (study_is_given(study, "color texture") ||
        !study_check(study, choice_make(&usual, study->dataset->whole, study->settings, study->pool,
                                        study->error)) ||
        usual.is_missing)
        return;
    if (usual.white > 0 || usual.table != NULL) {
        study->own_colors =
            mesh_has_solids(study->mesh) && take_profile(study, usual.array) ? usual.array : NULL;
        return;
    }
    if (study_is_given(study, "array")) {
        study->array = usual.array != NULL && take_profile(study, usual.array) ? usual.array : NULL;
        return;
    }
    const Array *best = study_find_array(study, usual.array);
    study->is_bare = best == NULL || study->meaning >= ARRAY_IDS;
    study->array = study->is_bare ? NULL : best;
    if (study->array != NULL && (best != usual.array || study->is_series))
        study_choose(study, "array", "%s%s", study_prefix(study, best), best->name);
}

/* A legend for a constant or for ids only distracts from the shape. */
void rule_solid_color(Study *study) {
    if (study->is_bare && mesh_has_attributes(study->dataset->whole) &&
        !study_is_given(
            study,
            "colormap range log bands categories category-list component legend-title legend") &&
        !study->is_series)
        study_choose(study, "color", study->counts[2] > 0 ? "#9fc4e8" : "#3c7dc4");
}

/* Neighbouring labels look alike on a ramp, and their order means nothing. */
void rule_categories(Study *study) {
    if (study->array != NULL &&
        (study->meaning == ARRAY_LABELS || study->meaning == ARRAY_PARTITION) &&
        !study_is_given(study, "range log bands contour isolines"))
        study_choose(study, "categories", NULL);
}

static bool marks_no_data(double value) {
    return fabs(value) >= 1e15 || fabs(value) == 9999 || fabs(value) == 99999 ||
           fabs(value) == 999999 || value == -999 || value == -32768 || value == -32767;
}

/* Solvers mark cells that have no value with a huge or a conventional number, far from all the real
 * ones. */
void rule_no_data(Study *study) {
    Profile *profile = &study->profile;
    if (study->array == NULL || study->meaning != ARRAY_RESULT || study->settings->component >= 0 ||
        study_is_given(study, "threshold range"))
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
    study_choose(study, "threshold", "%s%s=%s,%s", study_prefix(study, study->array),
                 study->array->name, first > 0 ? number_format(0.9 * low, 2).text : "",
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

void rule_range(Study *study) {
    const Profile *profile = &study->profile;
    if (study->array == NULL || study->settings->categories || !array_is_numeric(study->array) ||
        profile->count < 8 || study->settings->filters.contour != NULL ||
        study_is_given(study, "range log colormap category-list"))
        return;
    if (spans_decades(profile)) {
        study_choose(study, "log", NULL);
    } else if (has_outliers(profile)) {
        study_choose(study, "range", "2%%,98%%");
    } else if (is_balanced(profile) && study->counts[2] > 0) {
        study_choose(study, "colormap", "coolwarm");
        study_choose(study, "range", "symmetric");
    }
}
