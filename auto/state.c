#include "auto/state.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

void auto_set(AutoState *state, const char *name, const char *format, ...) {
    char value[2048] = "";
    Strings *words = &state->choices->words;
    if (state->failed || auto_is_given(state, name))
        return;
    va_list values;
    va_start(values, format);
    if (format != NULL)
        vsnprintf(value, sizeof value, format, values);
    va_end(values);
    if (auto_check(state, (strings_add(words, name) && strings_add(words, value)) ||
                              FAIL_MEMORY(state->error)))
        auto_check(state, request_apply(state->figure, state->place, options_find(name),
                                        options_find(name)->argument ? value : NULL, state->error));
}

void auto_add(AutoState *state, const char *name, const char *value) {
    Strings *words = &state->choices->words;
    if (state->failed)
        return;
    state->figure->next = state->place;
    auto_check(state, ((strings_add(words, name) && strings_add(words, value ? value : "")) ||
                       FAIL_MEMORY(state->error)) &&
                          request_set(state->figure, options_find(name), value, state->error));
    state->place = state->figure->next;
    state->panel = &state->figure->panels[state->place.panel];
    state->layer = request_layer(state->figure, state->place);
}

void auto_note(AutoState *state, const char *format, ...) {
    char clause[256];
    va_list values;
    va_start(values, format);
    vsnprintf(clause, sizeof clause, format, values);
    va_end(values);
    buffer_printf(&state->note, "%s%s", state->note.size > 0 ? ". " : "", clause);
}

bool auto_is_given(const AutoState *state, const char *names) {
    for (char name[32]; *names; names += strspn(names, " ")) {
        const size_t length = strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (request_is_given(state->figure, state->place, options_find(name)))
            return true;
        names += length;
    }
    return false;
}

const char *auto_prefix(const AutoState *state, const Array *array) {
    if (array->association == ON_POINTS)
        return *array->name ? "" : "point:";
    return *array->name == 0 || mesh_array_named(state->dataset->whole, ON_POINTS, array->name)
               ? "cell:"
               : "";
}

NumberText auto_round(double value, double span) {
    if (fabs(value) < 1e-3 * span)
        return (NumberText){"0"};
    const double digits = span > 0 ? ceil(log10(fabs(value) / span)) + 3 : 17;
    return number_format(
        value, (int)real_clamp(real_max(digits, real_min(log10(fabs(value)) + 1, 6)), 1, 17));
}

int auto_flat_axis(const AutoState *state) {
    for (int axis = 2; axis >= 0; axis--)
        if (vec3_axis(state->size, axis) <= 0.02 * real_min(vec3_axis(state->size, (axis + 1) % 3),
                                                            vec3_axis(state->size, (axis + 2) % 3)))
            return axis;
    return state->slab_axis;
}
