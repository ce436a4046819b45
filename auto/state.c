#include "auto/state.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

void study_choose(Study *study, const char *name, const char *format, ...) {
    char value[2048] = "";
    Strings *words = &study->choices->words;
    if (study->failed || settings_is_given(study->settings, name))
        return;
    va_list values;
    va_start(values, format);
    if (format != NULL)
        vsnprintf(value, sizeof value, format, values);
    va_end(values);
    if (study_check(study, (strings_add(words, name) && strings_add(words, value)) ||
                               FAIL_MEMORY(study->error)))
        study_check(study,
                    option_apply(settings_find(name),
                                 choices_value(study->choices, choices_count(study->choices) - 1),
                                 study->settings, study->error));
}

bool study_is_given(const Study *study, const char *names) {
    for (char name[32]; *names; names += strspn(names, " ")) {
        const size_t length = strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (settings_is_given(study->settings, name))
            return true;
        names += length;
    }
    return false;
}

const char *study_prefix(const Study *study, const Array *array) {
    if (array->association == ON_POINTS)
        return *array->name ? "" : "point:";
    return *array->name == 0 || mesh_array_named(study->dataset->whole, ON_POINTS, array->name)
               ? "cell:"
               : "";
}

NumberText study_round(double value, double span) {
    if (fabs(value) < 1e-3 * span)
        return (NumberText){"0"};
    const double digits = span > 0 ? ceil(log10(fabs(value) / span)) + 3 : 17;
    return number_format(
        value, (int)real_clamp(real_max(digits, real_min(log10(fabs(value)) + 1, 6)), 1, 17));
}

Vec3 study_place(const Mesh *mesh, Association association, size_t id) {
    if (association == ON_POINTS)
        return mesh_point(mesh, id);
    uint32_t room[8], point = 0, count = 0;
    Vec3 sum = {0, 0, 0};
    const Cell cell = mesh_cell(mesh, id, room);
    for (CellCursor at = {0}; count < 32 && cell_next_point(cell, &at, &point); count++)
        sum = vec3_add(sum, mesh_point(mesh, point));
    return vec3_scale(sum, 1.0 / count);
}

int study_flat_axis(const Study *study) {
    for (int axis = 2; axis >= 0; axis--)
        if (vec3_axis(study->size, axis) <= 0.02 * real_min(vec3_axis(study->size, (axis + 1) % 3),
                                                            vec3_axis(study->size, (axis + 2) % 3)))
            return axis;
    return study->slab_axis;
}
