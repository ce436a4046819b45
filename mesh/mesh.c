#include "mesh/mesh.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void dataset_free(Dataset *dataset) {
    for (size_t i = 0; i < dataset->array_count; i++) {
        free(dataset->arrays[i].name);
        free(dataset->arrays[i].table_name);
        strings_free(&dataset->arrays[i].component_names);
    }
    for (int i = 0; i < LIST_COUNT; i++) {
        free(dataset->cells[i].starts);
        free(dataset->cells[i].entries);
    }
    for (int axis = 0; axis < 3; axis++)
        free(dataset->grid.coordinates[axis]);
    free(dataset->arrays);
    free(dataset->cell_types);
    free(dataset->points);
    free(dataset->title);
    free(dataset->version);
    free(dataset->source.blocks);
    strings_free(&dataset->warnings);
    input_close(&dataset->source.input);
}

const char *dataset_kind_name(DatasetKind kind) {
    static const char *const names[DATASET_KIND_COUNT] = {"POLYDATA", "UNSTRUCTURED_GRID",
                                                          "STRUCTURED_POINTS", "RECTILINEAR_GRID",
                                                          "STRUCTURED_GRID"};
    return names[kind];
}

Vec3 dataset_point(const Dataset *dataset, size_t id) {
    if (dataset->points != NULL)
        return vec3_at(dataset->points, id);
    const Grid *grid = &dataset->grid;
    double along[3];
    for (int axis = 0; axis < 3; axis++) {
        const size_t index = id % grid->size[axis];
        id /= grid->size[axis];
        along[axis] = dataset->kind == DATASET_RECTILINEAR_GRID
                          ? grid->coordinates[axis][index]
                          : (grid->first[axis] + (double)index) * grid->spacing[axis];
    }
    const Vec3 offset = vec3_at(along, 0);
    if (dataset->kind == DATASET_RECTILINEAR_GRID)
        return offset;
    return vec3_add(vec3_at(grid->origin, 0),
                    (Vec3){vec3_dot(vec3_at(grid->direction, 0), offset),
                           vec3_dot(vec3_at(grid->direction, 1), offset),
                           vec3_dot(vec3_at(grid->direction, 2), offset)});
}

bool dataset_warn(Dataset *dataset, const char *format, ...) {
    if (dataset->warnings.count > MOST_WARNINGS)
        return true;
    char cause[512] = "there are more warnings than these";
    va_list arguments;
    va_start(arguments, format);
    if (dataset->warnings.count < MOST_WARNINGS)
        vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    VtkshotError line;
    error_set(&line, "%s: %s", dataset->source.input.name, cause);
    return strings_add(&dataset->warnings, line.message);
}

const Array *dataset_array_named(const Dataset *dataset, Association association,
                                 const char *name) {
    for (size_t i = 0; i < dataset->array_count; i++) {
        const Array *array = &dataset->arrays[i];
        if (array->association == association && values_are_numbers(&array->values) &&
            strcmp(array->name, name) == 0)
            return array;
    }
    return NULL;
}

const Array *dataset_array_of_role(const Dataset *dataset, Association association,
                                   ArrayRole role) {
    for (size_t i = 0; i < dataset->array_count; i++) {
        const Array *array = &dataset->arrays[i];
        if (array->association == association && values_are_numbers(&array->values) &&
            array->role == role)
            return array;
    }
    return NULL;
}

bool dataset_time(const Dataset *dataset, double *time) {
    for (size_t i = 0; i < dataset->array_count; i++) {
        const Array *array = &dataset->arrays[i];
        if (array->association == ON_DATASET && array->values.count == 1 &&
            values_are_numbers(&array->values) &&
            (text_equals(array->name, "time") || text_equals(array->name, "TimeValue")))
            return values_to_reals(&dataset->source, &array->values, NULL, time, NULL);
    }
    return false;
}
