// Chooses how values become colours.
#include "auto/trial.h"

/* A legend for a constant or for ids only distracts from the shape. */
static void choose_solid_color(AutoState *state) {
    if (state->is_bare && mesh_has_attributes(state->dataset->whole) &&
        !auto_is_given(
            state,
            "colormap range log bands categories category-list component legend-title legend") &&
        !state->is_series)
        auto_set(state, "color", state->counts[2] > 0 ? "#9fc4e8" : "#3c7dc4");
}

/* Neighbouring labels look alike on a ramp, and their order means nothing. */
static void choose_categories(AutoState *state) {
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
static void choose_no_data(AutoState *state) {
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

void auto_choose_labels(AutoState *state) {
    choose_solid_color(state);
    choose_categories(state);
    choose_no_data(state);
}

/* Cuts off the ends that cover little of the picture. An end stays if the picture's commonest
 * colour would come near it, for the peak would then be lost in that. Returns the variety. */
static double try_trim(const Sight *sight, double places[2]) {
    const double median = sight_quantile(sight, 0.5);
    places[0] = sight_quantile(sight, 0.015);
    places[1] = sight_quantile(sight, 0.985);
    const double span = places[1] - places[0];
    if (places[0] < 0.15 || median - places[0] < 0.3 * span)
        places[0] = 0;
    if (places[1] > 0.85 || places[1] - median < 0.3 * span)
        places[1] = 1;
    const double kept = places[1] - places[0];
    return span > 0 && (places[0] == 0 || median - places[0] >= 0.2 * kept) &&
                   (places[1] == 1 || places[1] - median >= 0.2 * kept)
               ? sight_variety(sight, places[0], places[1])
               : 0;
}

/* Outliers may leave all the rest within a few greys. A closer look tells those apart. */
static Sight look_closer(AutoState *state, const Sight *sight) {
    const double from = real_max(sight_quantile(sight, 0.005) - 0.01, 0),
                 to = real_min(sight_quantile(sight, 0.995) + 0.01, 1);
    Proposal proposal = {0};
    proposal_add(&proposal, "range", "%s,%s", number_format_exact(sight_value(sight, from)).text,
                 number_format_exact(sight_value(sight, to)).text);
    return to - from < 0.12 && trial_is_affordable(state) ? trial_draw(state, &proposal) : *sight;
}

static void set_trim(AutoState *state, const Sight *whole, double low, double high) {
    const int marks = (low > whole->ends[0]) + 2 * (high < whole->ends[1]);
    auto_set(state, "range", "%s,%s", auto_round(low, 10 * (high - low)).text,
             auto_round(high, 10 * (high - low)).text);
    auto_set(state, "range-marks", "%s",
             (const char *const[]){"none", "low", "high", "both"}[marks]);
}

/* The size that all but a few of the picture's values stay below. */
static double usual_size(const Sight *sight) {
    return real_max(-sight_value(sight, sight_quantile(sight, 0.005)),
                    sight_value(sight, sight_quantile(sight, 0.995)));
}

/* Zero is pale, so a few peaks would leave the rest pale too. They stand out when cut off. */
static void choose_both_signs(AutoState *state, bool is_worth_a_look) {
    const Sight plain = is_worth_a_look ? trial_draw_as_set(state) : (Sight){0};
    const double size = plain.mapped > 0 ? usual_size(&plain) : 0,
                 largest = real_max(-plain.ends[0], plain.ends[1]);
    auto_set(state, "colormap", "coolwarm");
    if (size > 0.02 * largest && size < 0.4 * largest)
        set_trim(state, &plain, -size, size);
    else
        auto_set(state, "range", "symmetric");
}

/* The plain scale is the easiest to read, so another must show much more. */
static bool choose_other_scale(AutoState *state) {
    const Sight plain = trial_draw_as_set(state);
    const double to_beat = sight_variety(&plain, 0, 1) + (state->is_series ? 0.35 : 0.22);
    if (plain.mapped == 0 || to_beat > 0.8)
        return false;
    double places[2] = {0, 1}, logarithmic = 0;
    if (plain.ends[0] > 1e-12 * plain.ends[1] && plain.ends[1] > 30 * plain.ends[0]) {
        Proposal proposal = {0};
        proposal_add(&proposal, "log", NULL);
        const Sight sight = trial_draw(state, &proposal);
        logarithmic = sight_variety(&sight, 0, 1);
    }
    const Sight close = look_closer(state, &plain);
    const double trimmed =
        close.roughness < 0.7 && !state->is_cropped ? try_trim(&close, places) : 0;
    if (logarithmic > to_beat && logarithmic > trimmed - 0.1)
        auto_set(state, "log", NULL);
    else if (trimmed > to_beat)
        set_trim(state, &plain, sight_value(&close, places[0]), sight_value(&close, places[1]));
    return real_max(logarithmic, trimmed) > to_beat;
}

void auto_choose_scale(AutoState *state) {
    const Profile *profile = &state->profile;
    if (state->array == NULL || state->layer->coloring.categories ||
        !array_is_numeric(state->array) || profile->count < 8 ||
        state->layer->filters.of[FILTER_CONTOUR].count > 0 ||
        state->layer->filters.of[FILTER_VOLUME].count > 0 ||
        auto_is_given(state, "range log colormap category-list"))
        return;
    /* On a large mesh, the sample decides whether a look is worth its cost. */
    const bool is_worth_a_look = state->dataset->whole->point_count < 100000 ||
                                 profile_variety(profile) < 0.5 ||
                                 profile_at(profile, 0.98) - profile_at(profile, 0.02) <
                                     0.3 * (profile->range.high - profile->range.low);
    if (!(is_worth_a_look && choose_other_scale(state)) && profile_is_balanced(profile) &&
        state->counts[2] > 0)
        choose_both_signs(state, is_worth_a_look);
}
