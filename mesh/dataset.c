#include "mesh/dataset.h"

#include "base/memory.h"
#include "base/text.h"
#include "mesh/join.h"
#include "mesh/repeats.h"

#include <stdarg.h>
#include <stdio.h>

void dataset_clear_blocks(Dataset *dataset) {
    for (; dataset->block_count > 0; dataset->block_count--)
        free(dataset->blocks[dataset->block_count - 1].name);
}

void dataset_free(Dataset *dataset) {
    dataset_clear_blocks(dataset);
    free(dataset->times);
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
    *block = (Block){mesh, mesh, name ? memory_string(name) : NULL};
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

static bool weld_together(const Mesh *a, const Mesh *b) {
    for (int turn = 0; turn < 2; turn++) {
        const Mesh *own = turn ? a : b, *other = turn ? b : a;
        for (size_t i = 0; i < own->array_count; i++) {
            const Array *array = &own->arrays[i];
            if (array->association != ON_DATASET && array_is_numeric(array) &&
                !text_starts_with(array->name, "vtkGhost") && mesh_array_like(other, array) == NULL)
                return false;
        }
    }
    return mesh_has_solids(a) == mesh_has_solids(b);
}

Mesh *dataset_join_welded(Dataset *dataset, const Mesh *const *parts, size_t count,
                          bool may_share_ids, Pool *pool, VtkshotError *error) {
    Mesh *mesh = mesh_join(&dataset->meshes, parts, count, pool, error);
    size_t repeats = 0;
    if (mesh == NULL ||
        (mesh_weld_and_hide_repeats(mesh, may_share_ids, &repeats, pool) &&
         (repeats == 0 ||
          dataset_warn(dataset, "%zu cells lie on the nodes of earlier ones, and are left out",
                       repeats))))
        return mesh;
    error_set_memory(error, NULL);
    return NULL;
}

/* An image or a rectilinear grid alone has no points that coincide, and stays implicit. */
static const Mesh *weld_group(Dataset *dataset, const Mesh *const *group, size_t count, Pool *pool,
                              VtkshotError *error) {
    if (count == 1 && (group[0]->is_welded || group[0]->points == NULL))
        return group[0];
    return dataset_join_welded(dataset, group, count, true, pool, error);
}

bool dataset_weld(Dataset *dataset, Pool *pool, VtkshotError *error) {
    const size_t count = dataset->block_count;
    const Mesh **group = memory_array(count, sizeof(Mesh *));
    bool ok = group != NULL || FAIL_MEMORY(error);
    for (Block *first = dataset->blocks; ok && first < dataset->blocks + count; first++) {
        if (first->drawn == NULL)
            continue;
        size_t size = 1;
        group[0] = first->drawn;
        for (Block *block = first + 1; block < dataset->blocks + count; block++) {
            if (block->drawn != NULL && weld_together(first->drawn, block->drawn)) {
                group[size++] = block->drawn;
                block->drawn = NULL;
            }
        }
        first->drawn = weld_group(dataset, group, size, pool, error);
        ok = first->drawn != NULL;
    }
    free(group);
    return ok;
}

double dataset_time(const Dataset *dataset) {
    if (dataset->time != NULL)
        return *dataset->time;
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

size_t dataset_list_drawn(const Dataset *dataset, const Mesh **meshes) {
    size_t count = 0;
    for (size_t i = 0; i < dataset->block_count; i++)
        if (dataset->blocks[i].drawn != NULL)
            meshes[count++] = dataset->blocks[i].drawn;
    return count;
}
