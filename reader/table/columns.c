#include "reader/table/columns.h"

#include "base/text.h"
#include "mesh/texts.h"

DataColumn *columns_add(Columns *columns, const char *name, ValueType type) {
    if (!memory_reserve(&columns->items, &columns->capacity, columns->count + 1,
                        sizeof(DataColumn)))
        return NULL;
    DataColumn *column = &columns->items[columns->count];
    *column = (DataColumn){.name = memory_string(name), .type = type};
    columns->count += column->name != NULL;
    return column->name ? column : NULL;
}

void columns_free(Columns *columns) {
    for (size_t i = 0; i < columns->count; i++) {
        free(columns->items[i].name);
        buffer_free(&columns->items[i].values);
    }
    free(columns->items);
    *columns = (Columns){0};
}

DataColumn *columns_find(const Columns *columns, const char *name) {
    for (size_t i = 0; i < columns->count; i++)
        if (text_equals(columns->items[i].name, name))
            return &columns->items[i];
    return NULL;
}

double *columns_interleave(const Columns *columns, DataColumn *const *chosen, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (chosen[k] != NULL && chosen[k]->values.failed)
            return NULL;
    double *tuples = memory_array(columns->rows, count * sizeof *tuples);
    for (size_t k = 0; tuples != NULL && k < count; k++) {
        const double *values = chosen[k] ? buffer_items(&chosen[k]->values) : NULL;
        for (size_t row = 0; row < columns->rows; row++)
            tuples[row * count + k] = values ? values[row] : 0;
    }
    return tuples;
}

bool columns_place_points(const Columns *columns, DataColumn *const axes[3], Mesh *mesh,
                          VtkshotError *error) {
    if (columns->rows > MOST_ITEMS)
        return FAIL(error, "there are more points than the limit of %u", MOST_ITEMS);
    mesh->point_count = columns->rows;
    mesh->points = mesh_own(mesh, columns_interleave(columns, axes, 3));
    for (int axis = 0; axis < 3; axis++)
        if (axes[axis] != NULL)
            axes[axis]->is_used = true;
    return mesh->points != NULL || FAIL_MEMORY(error);
}

static bool read_texts(const Array *array, Buffer *texts, VtkshotError *error) {
    const char *end = array->source;
    for (size_t i = 0; i < array->tuples; i++)
        end += strlen(end) + 1;
    buffer_append(texts, array->source, (size_t)(end - (const char *)array->source));
    return !texts->failed || FAIL_MEMORY(error);
}

bool columns_attach(const Columns *columns, Mesh *mesh, Association association,
                    VtkshotError *error) {
    for (size_t i = 0; i < columns->count; i++) {
        DataColumn *column = &columns->items[i];
        if (column->is_used)
            continue;
        Array array = attach_describe(mesh, column->name, association, column->type, 1);
        array.open = array_is_numeric(&array) ? array_open_doubles : array_open_texts;
        array.read_texts = array_is_numeric(&array) ? NULL : read_texts;
        array.source = mesh_own(mesh, buffer_take(&column->values));
        if (!(array.source ? attach_array(mesh, array, error) : FAIL_MEMORY(error)))
            return false;
    }
    return true;
}
