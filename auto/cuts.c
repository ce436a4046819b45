// Chooses how to see into a volume, if its outside tells much less than a cut would.
#include "auto/trial.h"

#include <string.h>

typedef struct {
    Proposal proposal;
    double score;
    int slice_axis;
} BestCut;

/* The middle of all that is far from the commonest value, unless there is nothing there, as between
 * two blobs. Then it is the farthest value's own place. */
static Vec3 find_feature(const AutoState *state) {
    const PlacedSample *sample = &state->sample;
    const double background = profile_at(&state->profile, 0.5);
    size_t peak = 0, nearest = 0;
    double strong = 0;
    Vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < sample->count; i++)
        if (fabs(sample->values[i] - background) > fabs(sample->values[peak] - background))
            peak = i;
    const double height = fabs(sample->values[peak] - background);
    for (size_t i = 0; i < sample->count; i++)
        if (fabs(sample->values[i] - background) >= 0.5 * height)
            sum = vec3_add(sum, sample->places[i]), strong++;
    const Vec3 middle = vec3_scale(sum, 1 / strong);
    for (size_t i = 0; i < sample->count; i++) {
        const Vec3 a = vec3_sub(sample->places[i], middle),
                   b = vec3_sub(sample->places[nearest], middle);
        nearest = vec3_dot(a, a) < vec3_dot(b, b) ? i : nearest;
    }
    return fabs(sample->values[nearest] - background) > 0.25 * height ? middle
                                                                      : sample->places[peak];
}

/* A plane keeps clear of the walls, unless it goes through a body. */
static double plane_place(const AutoState *state, int axis, Vec3 at) {
    const double size = vec3_axis(state->size, axis),
                 middle = vec3_axis(bounds_centre(state->bounds), axis),
                 reach = (bounds_is_empty(state->body) ? 0.35 : 0.49) * size;
    const double place = real_clamp(vec3_axis(at, axis), middle - reach, middle + reach);
    return fabs(place - middle) > (bounds_is_empty(state->body) ? 0.04 : 1e-3) * size ? place
                                                                                      : middle;
}

static void add_plane(Proposal *proposal, const AutoState *state, const char *option,
                      const char *sign, int axis, Vec3 at) {
    const double place = plane_place(state, axis, at);
    proposal->cuts = true;
    if (place == vec3_axis(bounds_centre(state->bounds), axis))
        proposal_add(proposal, option, "%s%c", sign, "xyz"[axis]);
    else
        proposal_add(proposal, option, "%s%c=%s", sign, "xyz"[axis],
                     auto_round(place, vec3_axis(state->size, axis)).text);
}

/* Whether solid blocks stand apart, and the plane misses one of them. */
static bool misses_a_part(const AutoState *state, int axis, Vec3 at) {
    const double place = plane_place(state, axis, at);
    double volume = 0;
    bool misses = false;
    for (size_t i = 0; i < state->dataset->block_count; i++) {
        const Mesh *mesh = state->dataset->blocks[i].drawn;
        if (mesh == NULL || !mesh_has_solids(mesh))
            continue;
        const Vec3 size = bounds_size(mesh->bounds);
        volume += size.x * size.y * size.z;
        misses |= place <= vec3_axis(mesh->bounds.low, axis) ||
                  place >= vec3_axis(mesh->bounds.high, axis);
    }
    return misses && volume < 0.8 * state->size.x * state->size.y * state->size.z;
}

/* Returns the variety of its picture, or 0 if it was not worth drawing. */
static double try_cut(AutoState *state, BestCut *best, const Proposal *proposal, double weight,
                      int slice_axis) {
    if (weight <= best->score || (!trial_is_affordable(state) && best->proposal.count > 0))
        return 0;
    const Sight sight = trial_draw(state, proposal);
    const double score =
        weight * sight_score(&sight, state) * real_min(sqrt(sight.covered * 12), 1);
    if (score > best->score)
        *best = (BestCut){*proposal, score, slice_axis};
    return sight_variety(&sight, 0, 1);
}

/* The axes by the size of the section across them, largest first. */
static void order_axes(const AutoState *state, int axes[3]) {
    const bool z_is_up = auto_z_is_up(state);
    axes[0] = z_is_up ? 1 : 2, axes[1] = z_is_up ? 2 : 1, axes[2] = 0;
    for (int pass = 0; pass < 3; pass++) {
        int *pair = axes + pass % 2;
        const int first = pair[0];
        if (vec3_axis(state->size, pair[1]) < 0.7 * vec3_axis(state->size, first))
            pair[0] = pair[1], pair[1] = first;
    }
}

/* A clip removes the half that faces the usual camera. It keeps the shape, so it is worth more. */
static void try_planes(AutoState *state, BestCut *best, Vec3 at) {
    const bool z_is_up = auto_z_is_up(state), has_body = !bounds_is_empty(state->body);
    int axes[3];
    order_axes(state, axes);
    Proposal three = {0};
    for (int i = 0; i < 3; i++) {
        const double share =
            real_min(vec3_axis(state->size, axes[0]) / vec3_axis(state->size, axes[i]), 1);
        const double weight = sqrt(sqrt(share)) * (1 - 0.03 * i);
        Proposal slice = {0}, clip = {0};
        if (misses_a_part(state, axes[i], at) || (i > 0 && !trial_is_affordable(state)))
            continue;

        add_plane(&slice, state, "slice", "", axes[i], at);
        add_plane(&clip, state, "clip", z_is_up && axes[i] == 1 ? "-" : "", axes[i], at);
        const double variety = try_cut(state, best, &slice, weight, axes[i]);
        const double beyond =
            (plane_place(state, axes[i], at) - vec3_axis(bounds_centre(state->bounds), axes[i])) /
            vec3_axis(state->size, axes[i]);
        /* A clip must leave much of the body. A detail is better found in a section. */
        if (fabs(beyond) < 0.25)
            add_plane(&three, state, "slice", "", axes[i], at);
        if (!has_body && fabs(beyond) < 0.2 && variety > 0.15 &&
            state->dataset->whole->cell_count < 200000)
            try_cut(state, best, &clip, 1.12 * weight, -1);
    }
    if (three.count < 3 || !mesh_has_grid(state->mesh) || auto_flat_axis(state) >= 0)
        return;
    /* None of them faces the light, and their colours must still match the legend's. */
    proposal_add(&three, "ambient", "0.7");
    proposal_add(&three, "diffuse", "0.3");
    try_cut(state, best, &three, 1.1, -1);
}

/* A view from below is hard to read, so it must show much more. A low model is seen from higher up
 * to begin with. */
static void try_behind(AutoState *state, BestCut *best) {
    Proposal behind = {0};
    proposal_add(&behind, "azimuth", "180");
    if (trial_is_affordable(state))
        try_cut(state, best, &behind, 1.2, -1);
    const Vec3 size = state->size;
    const bool z_is_up = auto_z_is_up(state);
    const bool is_low =
        (z_is_up ? size.z : size.y) < 0.4 * real_min(size.x, z_is_up ? size.y : size.z);
    proposal_add(&behind, "elevation", is_low ? "-85" : "-50");
    if (trial_is_affordable(state) && auto_flat_axis(state) < 0)
        try_cut(state, best, &behind, 0.85, -1);
}

/* Layers of soil or of air are thin, and show only when they are drawn thicker. */
static void try_thicker(AutoState *state, BestCut *best) {
    const int axis = auto_flat_axis(state);
    if (axis < 0 || vec3_axis(state->size, axis) == 0 || auto_is_placed(state) ||
        auto_is_given(state, "axes up view"))
        return;
    const NumberText factor = number_format(
        auto_round_factor(0.3 * vec3_length(state->size) / vec3_axis(state->size, axis)), 6);
    Proposal proposal = {0};
    proposal_add(&proposal, "scale", "%s,%s,%s", axis == 0 ? factor.text : "1",
                 axis == 1 ? factor.text : "1", axis == 2 ? factor.text : "1");
    if (axis == 2)
        proposal_add(&proposal, "up", "0,0,1");
    try_cut(state, best, &proposal, 1.1, -1);
}

/* Labels that lie in a matrix of another show once that is taken away. */
static bool remove_matrix(AutoState *state, const Sight *outside) {
    const Profile *profile = &state->profile;
    const Array *array = state->array;
    const double matrix = profile_at(profile, 0.5);
    const bool is_low = matrix == profile->range.low;
    if (array == NULL || !state->layer->coloring.categories || !array_is_numeric(array) ||
        sight_variety(outside, 0, 1) > 0.1 || 2 * profile->commonest <= profile->count ||
        !(is_low || matrix == profile->range.high) ||
        (array->association == ON_POINTS && array->tuples <= SAMPLE_SIZE))
        return false;
    const NumberText next = number_format_exact(matrix + (is_low ? 1 : -1));
    auto_set(state, "threshold", "%s%s=%s,%s", auto_prefix(state, array), array->name,
             is_low ? next.text : "", is_low ? "" : next.text);
    auto_note(state, "Without %.100s %s", array->name, number_format_exact(matrix).text);
    return true;
}

/* No plane shows much of a few wisps in a large empty grid. */
static bool suits_a_volume(const AutoState *state, const BestCut *best) {
    return best->score < 0.25 && state->array != NULL && state->meaning == ARRAY_RESULT &&
           mesh_has_grid(state->mesh) && state->array->tuples > SAMPLE_SIZE &&
           auto_flat_axis(state) < 0 && !auto_is_given(state, "visibility categories");
}

/* The middle of a body, or low down on one that stands on the floor of the domain. */
static Vec3 heart_of_body(const AutoState *state) {
    double place[3];
    for (int axis = 0; axis < 3; axis++) {
        const double low = vec3_axis(state->body.low, axis),
                     gap = low - vec3_axis(state->bounds.low, axis);
        const bool stands = gap < 0.02 * vec3_axis(state->size, axis);
        place[axis] = low + (stands ? 0.15 : 0.5) * (vec3_axis(state->body.high, axis) - low);
    }
    return vec3_at(place, 0);
}

static void try_all(AutoState *state, BestCut *best) {
    const Vec3 middle = bounds_centre(state->bounds), feature = find_feature(state);
    try_planes(state, best, middle);
    if (trial_is_affordable(state) &&
        vec3_length(vec3_sub(feature, middle)) > 0.05 * vec3_length(state->size))
        try_planes(state, best, feature);
    if (!auto_is_placed(state) && !auto_is_given(state, "view azimuth elevation"))
        try_behind(state, best);
    try_thicker(state, best);
    if (best->proposal.count > 0 && suits_a_volume(state, best)) {
        *best = (BestCut){.proposal.cuts = true, .slice_axis = -1};
        proposal_add(&best->proposal, "volume", NULL);
    }
}

void auto_choose_cut(AutoState *state) {
    if ((state->array == NULL && state->own_colors == NULL) || state->is_filtered ||
        state->meaning == ARRAY_CONSTANT || !mesh_has_solids(state->mesh) ||
        state->slab_axis >= 0 || state->sample.count < 27 || state->profile.count == 0 ||
        auto_is_given(state, "opacity cull volume"))
        return;
    BestCut best = {.slice_axis = -1};
    if (bounds_is_empty(state->body)) {
        const Sight outside = trial_draw_as_set(state);
        /* The whole is what the user expects, and a part's stress is largest on its surface. */
        best.score = 1.4 * sight_score(&outside, state) + 0.03;
        if ((state->is_opened = remove_matrix(state, &outside)))
            return;
        try_all(state, &best);
    } else {
        try_planes(state, &best, heart_of_body(state));
    }
    proposal_accept(&best.proposal, state);
    state->is_opened = best.proposal.cuts;
    state->slice_axis = best.slice_axis;
    const char *plane = best.proposal.values[0];
    if (best.proposal.count > 0 && strcmp(best.proposal.names[0], "scale") == 0)
        auto_set(state, "axes", "box");
    if (state->slice_axis >= 0)
        auto_note(state, "Section %s%s", plane[1] ? "at " : "half way along ", plane);
}

bool auto_is_body(const AutoState *state, const Block *block) {
    const Mesh *mesh = block->drawn;
    if (mesh == NULL || block->name == NULL ||
        !mesh_has_form(mesh, FORM_CURVE + 1, FORM_SOLID - 1) || mesh_has_solids(mesh) ||
        !mesh_has_solids(state->mesh) || state->slab_axis >= 0)
        return false;
    const Vec3 size = state->size;
    if (real_min(size.x, real_min(size.y, size.z)) < 0.05 * vec3_length(size))
        return false;
    int clear = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double margin = 0.02 * vec3_axis(state->size, axis);
        if (vec3_axis(bounds_size(mesh->bounds), axis) <= 1e-6 * margin)
            return false;
        clear +=
            (vec3_axis(mesh->bounds.low, axis) > vec3_axis(state->bounds.low, axis) + margin) +
            (vec3_axis(mesh->bounds.high, axis) < vec3_axis(state->bounds.high, axis) - margin);
    }
    return clear >= 5;
}

/* It is the last step, as the options that follow it belong to its layer. */
void auto_choose_body(AutoState *state) {
    if (state->slice_axis < 0 || bounds_is_empty(state->body) || state->figure->panel_count > 1)
        return;
    auto_add(state, "layer", NULL);
    for (size_t i = 0; i < state->dataset->block_count; i++)
        if (auto_is_body(state, &state->dataset->blocks[i]))
            auto_add(state, "only", state->dataset->blocks[i].name);
    auto_add(state, "color", "gainsboro");
}
