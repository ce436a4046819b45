// Closes in on a small region where the field varies, and says so.
#include "auto/trial.h"
#include "mesh/percentile.h"

/* A mesh with no field is of interest where its points crowd. */
static Bounds find_crowd(const AutoState *state) {
    uint32_t ids[SAMPLE_SIZE];
    double along[SAMPLE_SIZE], ends[2][3];
    const size_t taken = sample_ids(state->mesh->point_count, SAMPLE_SIZE, ids);
    for (int axis = 0; axis < 3; axis++) {
        size_t count = 0;
        for (size_t i = 0; i < taken; i++) {
            along[count] = vec3_axis(mesh_point(state->mesh, ids[i]), axis);
            count += isfinite(along[count]) != 0;
        }
        for (int end = 0; end < 2; end++)
            ends[end][axis] = count > 0 ? percentile_of(along, count, end ? 0.9 : 0.1) : 0;
    }
    return (Bounds){vec3_at(ends[0], 0), vec3_at(ends[1], 0)};
}

/* The shortest stretch that holds a share of some coordinates. */
static void find_densest(const double *along, size_t count, double share, double *low,
                         double *high) {
    Profile profile;
    profile_of_values(&profile, along, count);
    const double *sorted = profile.sorted;
    const size_t reach = (size_t)(share * (double)(count - 1) + 0.5);
    size_t best = 0;
    for (size_t i = 1; i + reach < count; i++)
        best = sorted[i + reach] - sorted[i] < sorted[best + reach] - sorted[best] ? i : best;
    *low = sorted[best], *high = sorted[best + reach];
}

/* Where the values are far from the commonest one in the picture, or a share of those places. */
static Bounds find_region(const AutoState *state, const Sight *sight, double kept, double *share) {
    const PlacedSample *sample = &state->sample;
    const Range range = state->profile.range;
    const double background = sight_value(sight, sight_quantile(sight, 0.5)),
                 height = real_max(range.high - background, background - range.low);
    double along[SAMPLE_SIZE], ends[2][3];
    size_t count = 0;
    for (int axis = 0; axis < 3; axis++) {
        count = 0;
        for (size_t i = 0; i < sample->count; i++)
            if (fabs(sample->values[i] - background) > 0.15 * height)
                along[count++] = vec3_axis(sample->places[i], axis);
        if (count > 0)
            find_densest(along, count, kept, &ends[0][axis], &ends[1][axis]);
    }
    *share = (double)count / (double)sample->count;
    return count >= 8 ? (Bounds){vec3_at(ends[0], 0), vec3_at(ends[1], 0)} : state->bounds;
}

/* Returns the share of the picture's area that is left. */
static double add_crop(Proposal *proposal, const AutoState *state, Bounds region, int across,
                       double margin) {
    const Vec3 size = bounds_size(region);
    const double reach =
        margin * real_max(vec3_axis(size, (across + 1) % 3), vec3_axis(size, (across + 2) % 3));
    double area = 1;
    for (int axis = 0; axis < 3 && reach > 0; axis++) {
        const double first = vec3_axis(state->bounds.low, axis),
                     last = vec3_axis(state->bounds.high, axis);
        const double low = real_max(vec3_axis(region.low, axis) - reach, first),
                     high = real_min(vec3_axis(region.high, axis) + reach, last);
        if (axis == across || high - low > 0.8 * (last - first))
            continue;
        if (low > first)
            proposal_add(proposal, "clip", "-%c=%s", "xyz"[axis], auto_round(low, 10 * reach).text);
        if (high < last)
            proposal_add(proposal, "clip", "%c=%s", "xyz"[axis], auto_round(high, 10 * reach).text);
        area *= (high - low) / (last - first);
    }
    proposal->cuts = true;
    return area;
}

/* On an even mesh only a very small region is a detail. A mesh that was refined there says so. A
 * second try leaves out more, such as a long wake. */
static bool find_detail(AutoState *state, int across, Proposal *proposal) {
    const Sight whole = trial_draw_as_set(state);
    const double variety = sight_variety(&whole, 0, 1);
    for (int attempt = 0; attempt < 2 && whole.mapped > 0 && variety < 0.35; attempt++) {
        double share = 0;
        const Bounds region = find_region(state, &whole, attempt ? 0.6 : 0.98, &share);
        *proposal = (Proposal){0};
        const double area = add_crop(proposal, state, region, across, attempt ? 0.8 : 0.6);
        if (area > (attempt ? 0.1 : 0.3) || (area > 0.02 && share < (attempt ? 2 : 0.8) * area))
            continue;
        const Sight near = trial_draw(state, proposal);
        if (sight_variety(&near, 0, 1) > variety + 0.12)
            return true;
    }
    return false;
}

static bool crop(AutoState *state, int across) {
    Proposal proposal = {0};
    if (!bounds_is_empty(state->body) && state->slice_axis >= 0) {
        if (add_crop(&proposal, state, state->body, across, 0.9) > 0.5)
            return false;
    } else if (state->is_bare) {
        if (state->dataset->block_count > 1 ||
            add_crop(&proposal, state, find_crowd(state), across, 0.25) > 0.1)
            return false;
    } else if (!find_detail(state, across, &proposal)) {
        return false;
    }
    state->is_cropped = true;
    proposal_accept(&proposal, state);
    return true;
}

void auto_choose_detail(AutoState *state) {
    const int across = state->slice_axis >= 0 ? state->slice_axis : auto_flat_axis(state);
    const bool can_crop =
        across >= 0 && state->counts[2] >= 200 &&
        (state->is_bare ||
         (state->array != NULL && state->meaning == ARRAY_RESULT && state->sample.count > 0)) &&
        !state->is_filtered && !auto_is_placed(state) && state->panel->axes != AXES_BOX &&
        !auto_is_given(state, "range log") &&
        (trial_is_affordable(state) || !bounds_is_empty(state->body)) &&
        (state->dataset->whole->cell_count < 300000 || state->slice_axis >= 0);
    if (can_crop && crop(state, across))
        auto_note(state, "Detail of a domain of %s \xC3\x97 %s",
                  number_format(vec3_axis(state->size, across == 0), 3).text,
                  number_format(vec3_axis(state->size, across == 2 ? 1 : 2), 3).text);
    else if (state->is_opened && state->slice_axis < 0 && auto_flat_axis(state) < 0)
        auto_set(state, "outline", NULL);
    if (state->slice_axis >= 0 && state->slice_axis < 2 && bounds_is_empty(state->body) &&
        auto_z_is_up(state) && !auto_is_given(state, "eye azimuth elevation"))
        auto_set(state, "view", "%s", state->slice_axis == 0 ? "+x" : "-y");
}
