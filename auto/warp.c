// Shows a displacement as a change of shape.
#include "auto/state.h"
#include "color/source.h"

/* How many of some coordinates repeat another, but for rounding. */
static size_t count_ties(const double *values, size_t count, double noise, Profile *profile) {
    size_t ties = 0;
    profile_of_values(profile, values, count);
    for (size_t i = 1; i < profile->count; i++)
        ties += profile->sorted[i] - profile->sorted[i - 1] <= noise;
    return ties;
}

/* Some solvers write the points where they have moved to. Taking the displacement away from those
 * lines them up again, and it spoils the lines of points that have not moved. A large displacement
 * must not be applied twice, so it needs that proof. */
static bool may_have_moved(AutoState *state, const Array *whole, bool is_large) {
    enum { PLACES = 512 };
    const Mesh *mesh = state->mesh;
    const Array *array = mesh_array_like(mesh, whole);
    uint32_t ids[PLACES];
    const Selection sample = {ids, sample_ids(mesh->point_count, PLACES, ids)};
    const double noise = 2e-6 * vec3_length(state->size);
    Profile profile;
    size_t ties[2] = {0};
    for (int axis = 0; array != NULL && axis < (int)array->components; axis++) {
        double places[PLACES];
        double *moves = array_shown_scalars(array, sample, axis, state->pool, state->error);
        if (!auto_check(state, moves != NULL))
            return true;
        for (size_t i = 0; i < sample.count; i++) {
            places[i] = vec3_axis(mesh_point(mesh, ids[i]), axis);
            moves[i] = places[i] - moves[i];
        }
        ties[0] += count_ties(places, sample.count, noise, &profile);
        ties[1] += count_ties(moves, sample.count, noise, &profile);
        free(moves);
    }
    return is_large ? ties[0] <= ties[1] + sample.count / 20
                    : ties[1] > ties[0] + sample.count / 20;
}

/* Cells that have failed are stretched to many times their length, and would hide the rest. */
static bool flies_apart(AutoState *state, const Array *whole, double factor) {
    const Mesh *mesh = state->mesh;
    const Array *array = mesh_array_like(mesh, whole);
    uint32_t cells[SAMPLE_SIZE], ends[2 * SAMPLE_SIZE], room[8];
    size_t count = 0, torn = 0;
    for (size_t i = 0, taken = sample_ids(mesh->cell_count, SAMPLE_SIZE, cells); i < taken; i++) {
        const Cell cell = mesh_cell(mesh, cells[i], room);
        CellCursor at = {0};
        if (cell_next_point(cell, &at, &ends[count]) &&
            cell_next_point(cell, &at, &ends[count + 1]))
            count += 2;
    }
    if (array == NULL || count == 0)
        return false;
    double *moves = array_shown_scalars(array, (Selection){ends, count}, ARRAY_MAGNITUDE,
                                        state->pool, state->error);
    for (size_t i = 0; auto_check(state, moves != NULL) && i < count; i += 2)
        torn += factor * fabs(moves[i] - moves[i + 1]) >
                4 * vec3_length(vec3_sub(mesh_point(mesh, ends[i]), mesh_point(mesh, ends[i + 1])));
    free(moves);
    return torn > 0;
}

/* A displacement that is too small to see is magnified, and the picture says by how much. */
void auto_choose_warp(AutoState *state) {
    const Mesh *mesh = state->dataset->whole;
    if (state->counts[1] + state->counts[2] == 0 || state->is_filtered || state->is_opened ||
        state->note.size > 0 || state->panel->axes == AXES_BOX || auto_is_placed(state) ||
        state->meaning != ARRAY_RESULT || state->array == NULL ||
        auto_is_given(state, "warp transform"))
        return;
    for (const Array *array = mesh->arrays; array < mesh->arrays + mesh->array_count; array++) {
        Range range;
        if (!color_source_can_color(array) || array->association != ON_POINTS ||
            array->components < 2 || array->components > 3 ||
            !name_has_word(array->name, " displacement displacements disp displ deflection ") ||
            !auto_check(state,
                        array_range(array, ARRAY_MAGNITUDE, state->pool, &range, state->error)))
            continue;
        const double share = range.high / vec3_length(state->size);
        const bool is_large = share > 0.04;
        if (!(share > 1e-12 && share < 0.7) || may_have_moved(state, array, is_large))
            return;
        const double times = is_large ? 1 : auto_round_factor(0.1 / share);
        const NumberText factor = number_format(times, 6);
        if (flies_apart(state, array, times))
            return;
        auto_set(state, "warp", "%s=%s", array->name, factor.text);
        auto_note(state, "Warped by %.100s \xC3\x97 %s", array->name, factor.text);
        return;
    }
}
