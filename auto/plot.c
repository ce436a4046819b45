// Plots a field that lies along a line, where it has no area to show on.
#include "auto/state.h"

#include <string.h>

/* One curve that keeps close to an axis, as the outline of a wing does. A truss has more lines. */
static bool is_slender_curve(const AutoState *state, double length, double width) {
    const size_t lines = state->counts[1], points = state->dataset->whole->point_count;
    return width < 0.2 * length && points > 30 &&
           (lines == 1 || lines == points || lines + 1 == points);
}

/* The axis that the data runs along, or -1. */
static int find_axis(const AutoState *state) {
    const Vec3 size = state->size;
    const int axis = size.x >= real_max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    const double length = vec3_axis(size, axis), width = size.x + size.y + size.z - length;
    return width <= 1e-6 * length || is_slender_curve(state, length, width) ? axis : -1;
}

/* A straight line that is oblique is one of the four diagonals of its bounds. */
static bool find_diagonal(const AutoState *state, Vec3 *from, Vec3 *to) {
    const Bounds box = state->bounds;
    for (int turn = 0; turn < 4; turn++) {
        *from =
            (Vec3){box.low.x, turn & 1 ? box.high.y : box.low.y, turn & 2 ? box.high.z : box.low.z};
        *to = vec3_sub(vec3_add(box.low, box.high), *from);
        const Vec3 along = vec3_unit(vec3_sub(*to, *from));
        bool holds_all = state->sample.count > 2;
        for (size_t i = 0; holds_all && i < state->sample.count; i++)
            holds_all = vec3_length(vec3_cross(vec3_sub(state->sample.places[i], *from), along)) <
                        1e-4 * vec3_length(state->size);
        if (holds_all)
            return true;
    }
    return false;
}

static void set_line(AutoState *state, Vec3 from, Vec3 to) {
    NumberText ends[2][3];
    for (int axis = 0; axis < 3; axis++)
        for (int end = 0; end < 2; end++)
            ends[end][axis] =
                auto_round(vec3_axis(end ? to : from, axis), vec3_length(state->size));
    auto_set(state, "along", "%s,%s,%s:%s,%s,%s", ends[0][0].text, ends[0][1].text, ends[0][2].text,
             ends[1][0].text, ends[1][1].text, ends[1][2].text);
}

void auto_choose_plot(AutoState *state) {
    const Array *array = state->array;
    if (array == NULL || state->meaning != ARRAY_RESULT || state->counts[2] > 0 ||
        state->counts[1] == 0 || state->job->needs_view || state->job->is_turning ||
        state->is_filtered || array->components > 3 || *array->name == 0 ||
        strpbrk(array->name, "\"\\") != NULL || *auto_prefix(state, array) ||
        auto_is_placed(state) ||
        auto_is_given(state, "view azimuth elevation colormap line-width component"))
        return;
    const int axis = find_axis(state);
    Vec3 from, to;
    if (axis < 0 && !find_diagonal(state, &from, &to))
        return;
    auto_set(state, "plot", array->components > 1 ? "mag(\"%s\")" : "\"%s\"", array->name);
    if (axis < 0)
        set_line(state, from, to);
    else
        auto_set(state, "along", "%c", "xyz"[axis]);
}
