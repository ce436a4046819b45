// Gives panels of their own to other fields that matter as much as the first, and tell more.
#include "auto/trial.h"
#include "color/source.h"

#include <string.h>

enum { FEWEST_PIXELS = 600, MOST_POINTS = 100000, MOST_TRIED = 4 };

/* The correlation of two pictures' greys. Near 1 or -1, the second repeats the first. */
static double likeness(const Sight *a, const Sight *b) {
    double count = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < COUNT_OF(a->sketch); i++) {
        const double first = a->sketch[i], second = b->sketch[i];
        if (first >= 0 && second >= 0)
            count++, x += first, y += second, xx += first * first, xy += first * second,
                yy += second * second;
    }
    const double spread = (count * xx - x * x) * (count * yy - y * y);
    return spread > 0 ? (count * xy - x * y) / sqrt(spread) : 1;
}

static double worth_of(const Sight *sight, const Array *array) {
    return real_min(auto_prior_of_name(array), 1.1) * sight_variety(sight, 0, 1) * sight->mapped *
           sight_smoothness(sight);
}

/* A copy of the panel takes these options with it, and they would not suit another field. */
static bool can_be_copied(const AutoState *state) {
    const LayerRequest *layer = state->layer;
    return state->figure->panel_count == 1 && !state->is_filtered && !state->job->needs_view &&
           !state->job->is_turning && state->job->frames == 0 && state->pixels >= FEWEST_PIXELS &&
           !layer->coloring.logarithmic && layer->coloring.component < 0 &&
           layer->coloring.range_marks == MARKS_AUTO &&
           layer->filters.of[FILTER_VOLUME].count == 0 && !auto_is_placed(state) &&
           !auto_is_given(state, "array calc range colormap bands isolines legend-title "
                                 "legend-ticks opacity-map title");
}

/* Of two with one name, that on the points shows. A numbered one is a part of something else. */
static bool is_a_main_field(const AutoState *state, const Array *array) {
    return color_source_can_color(array) && array->components <= 3 &&
           auto_prior_of_name(array) >= 1 && strpbrk(array->name, "0123456789") == NULL &&
           mesh_array_called(state->dataset->whole, array->name) == array;
}

static Sight draw_field(AutoState *state, const Array *array) {
    Proposal proposal = {0};
    proposal_add(&proposal, "array", "%s", array->name);
    proposal_add(&proposal, "range", "0%%,100%%");
    return trial_draw(state, &proposal);
}

void auto_choose_companions(AutoState *state) {
    const Mesh *mesh = state->dataset->whole;
    if (state->array == NULL || state->meaning != ARRAY_RESULT || mesh->point_count > MOST_POINTS ||
        !is_a_main_field(state, state->array) || !can_be_copied(state))
        return;
    Sight shown[MOST_COMPANIONS + 1];
    size_t tried = 0;
    for (const Array *array = mesh->arrays;
         array < mesh->arrays + mesh->array_count && tried < MOST_TRIED &&
         state->companion_count < MOST_COMPANIONS && trial_is_affordable(state);
         array++) {
        Profile profile;
        if (array == state->array || !is_a_main_field(state, array) ||
            !auto_check(state, profile_of_array(&profile, array, ARRAY_MAGNITUDE, state->pool,
                                                state->error)) ||
            profile.count == 0 || meaning_of(array, &profile) != ARRAY_RESULT ||
            profile_variety(&profile) < 0.5 ||
            real_max(-profile.range.low, profile.range.high) < 1e-10)
            continue;
        if (tried++ == 0)
            shown[0] = draw_field(state, state->array);
        const Sight sight = draw_field(state, array);
        const double worth = worth_of(&sight, array);
        bool is_equal = worth > 0.5 && worth > 0.75 * worth_of(shown, state->array);
        for (size_t i = 0; i <= state->companion_count; i++)
            is_equal &= fabs(likeness(&sight, &shown[i])) < 0.7;
        if (!is_equal)
            continue;
        state->companions[state->companion_count++] =
            (Companion){array, profile_is_balanced(&profile) && state->counts[2] > 0};
        shown[state->companion_count] = sight;
    }
}

/* The copies must see the choices as given, as they would be if they had been typed. */
void auto_choose_panels(AutoState *state) {
    const bool is_balanced = state->figure->panels->layers->coloring.range.is_symmetric;
    if (state->companion_count == 0)
        return;
    for (size_t i = 0; i < choices_count(state->choices) &&
                       choices_option(state->choices, i) != options_find("layer");
         i++)
        request_mark_given(state->figure, (RequestPlace){0}, choices_option(state->choices, i),
                           true);
    for (size_t i = 0; i < state->companion_count; i++) {
        const Companion *companion = &state->companions[i];
        auto_add(state, "panel", NULL);
        auto_add(state, "array", companion->array->name);
        if (companion->is_balanced != is_balanced)
            auto_add(state, "colormap", is_balanced ? "viridis" : "coolwarm");
        if (companion->is_balanced)
            auto_add(state, "range", "symmetric");
    }
}
