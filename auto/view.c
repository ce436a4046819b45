// Chooses the view, and what surrounds it.
#include "auto/trial.h"
#include "text/pattern.h"

bool auto_is_placed(const AutoState *state) {
    return state->panel->layer_count > 1 ||
           auto_is_given(state, "eye focus window zoom scale rotate translate");
}

/* Some solvers write a 2D result as a slab that is one cell thick. */
static void choose_slab(AutoState *state) {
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
static void choose_up(AutoState *state) {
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
double auto_round_factor(double factor) {
    const double power = pow(10, floor(log10(factor))), digit = factor / power;
    return power * (digit < 2 ? 1 : (digit < 5 ? 2 : 5));
}

/* A long thin domain is a hairline. The axes then show its true lengths. */
void auto_choose_stretch(AutoState *state) {
    const Vec3 size = state->size;
    const double longest = real_max(size.x, real_max(size.y, size.z));
    const double middle =
        real_max(real_min(size.x, size.y), real_min(real_max(size.x, size.y), size.z));
    if (auto_is_placed(state) || state->is_filtered || state->counts[2] == 0 ||
        !(middle > 1e-12 * longest && longest > 30 * middle) ||
        (auto_is_given(state, "axes") && state->panel->axes != AXES_BOX))
        return;
    const double factor = auto_round_factor(longest / middle / 2.5);
    double factors[3];
    for (int axis = 0; axis < 3; axis++)
        factors[axis] = vec3_axis(size, axis) == longest || vec3_axis(size, axis) == 0 ? 1 : factor;
    auto_set(state, "scale", "%s,%s,%s", number_format(factors[0], 6).text,
             number_format(factors[1], 6).text, number_format(factors[2], 6).text);
    auto_set(state, "axes", "box");
}

void auto_choose_upright(AutoState *state) {
    choose_slab(state);
    choose_up(state);
}

static Sight look_from(AutoState *state, const int angles[2]) {
    Proposal proposal = {0};
    proposal_add(&proposal, "projection", "orthographic");
    if (state->is_bare) {
        proposal_add(&proposal, "color", "white");
        proposal_add(&proposal, "light", "headlight");
    }
    proposal_add(&proposal, "azimuth", "%d", angles[0]);
    proposal_add(&proposal, "elevation", "%d", angles[1]);
    return trial_draw(state, &proposal);
}

/* A row that is seen from its end, or a sheet from its edge, shows much more from elsewhere. A bare
 * model shows more from the side where it is open. */
void auto_choose_direction(AutoState *state) {
    static const int turns[][2] = {{0, 0}, {30, 0}, {-70, 0}, {0, 40}, {90, 0}, {160, 0}};
    if (auto_flat_axis(state) >= 0 || state->is_opened || state->is_filtered ||
        state->job->is_turning || state->counts[1] + state->counts[2] == 0 ||
        state->dataset->whole->cell_count > 50000 || auto_is_placed(state) ||
        state->panel->camera.azimuth != 0 || state->panel->axes == AXES_BOX ||
        auto_is_given(state, "view azimuth elevation"))
        return;
    size_t best = 0;
    double most = 0;
    for (size_t i = 0; i < COUNT_OF(turns) && trial_is_affordable(state); i++) {
        const Sight sight = look_from(state, turns[i]);
        const double worth = sight.area * (0.3 + (state->is_bare ? real_min(30 * sight.borders, 1)
                                                                 : sight_score(&sight, state)));
        if (worth > most)
            best = i, most = worth * (i > 0 ? 1.1 : (state->dataset->block_count > 1 ? 1.3 : 1.7));
    }
    for (int i = 0; i < 2; i++)
        if (turns[best][i] != 0)
            auto_set(state, i == 0 ? "azimuth" : "elevation", "%d", turns[best][i]);
}

/* The frames of a series need telling apart. */
void auto_choose_frame(AutoState *state) {
    Buffer text = {0};
    if (state->is_series)
        auto_set(state, "title",
                 isnan(dataset_time(state->dataset)) ? "frame {frame}" : "t = {time}");
    if (state->note.size > 0 && buffer_text(&state->note) != NULL) {
        title_append_literal(buffer_text(&state->note), &text);
        buffer_printf(&text, "@bottom-left");
    }
    if (state->note.size > 0 &&
        auto_check(state,
                   (buffer_text(&state->note) && buffer_text(&text)) || FAIL_MEMORY(state->error)))
        auto_add(state, "text", buffer_text(&text));
    buffer_free(&text);
    if (state->figure->panel_count == 1 && !auto_is_placed(state) && !state->job->keeps_size &&
        !state->job->is_turning && state->job->frames == 0)
        auto_set(state, "size", "%s",
                 state->companion_count > 0 ? (state->is_wide ? "1200xauto" : "autox800")
                                            : (state->is_tall ? "autox1000" : "1200xauto"));
}
