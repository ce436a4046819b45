#include "mesh/dataset.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

void dataset_free(Dataset *dataset) {
    for (size_t i = 0; i < dataset->block_count; i++)
        free(dataset->blocks[i].name);
    free(dataset->blocks);
    free(dataset->name);
    free(dataset->title);
    free(dataset->version);
    strings_free(&dataset->warnings);
    mesh_store_free(&dataset->meshes);
    *dataset = (Dataset){0};
}

bool dataset_add_block(Dataset *dataset, const Mesh *mesh, const char *name) {
    if (!memory_reserve(&dataset->blocks, &dataset->block_capacity, dataset->block_count + 1,
                        sizeof(Block)))
        return false;
    Block *block = &dataset->blocks[dataset->block_count++];
    *block = (Block){mesh, name ? memory_string(name) : NULL};
    dataset->whole = dataset->blocks[0].mesh;
    return name == NULL || block->name != NULL;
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
    error_set(&line, "%s: %s", dataset->name, cause);
    return strings_add(&dataset->warnings, line.message);
}

double dataset_time(const Dataset *dataset) {
    for (size_t i = 0; i < dataset->whole->array_count; i++) {
        const Array *array = &dataset->whole->arrays[i];
        Range range;
        if (array->association == ON_DATASET && array->tuples * array->components == 1 &&
            array_is_numeric(array) &&
            (text_equals(array->name, "time") || text_equals(array->name, "TimeValue")))
            return array_range(array, 0, NULL, &range, NULL) && !range.has_gaps ? range.low : NAN;
    }
    return NAN;
}
