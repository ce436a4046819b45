#include "formula/names.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

static const Array *find_whole(const Mesh *mesh, const char *name, Association preferred) {
    const Array *array = mesh_array_named(mesh, preferred, name);
    array = array != NULL && !array->is_smoothed ? array : mesh_array_called(mesh, name);
    if (array == NULL && (array = mesh_array_named(mesh, ON_DATASET, name)) != NULL &&
        (array->tuples != 1 || text_equals(name, "time")))
        return NULL;
    return array;
}

static int axis_of(char letter) {
    const int axis = text_lower(letter) - 'x';
    return axis >= 0 && axis < 3 ? axis : -1;
}

int names_find_component(const Array *array, size_t width, const char *name) {
    static const int of_six[3][3] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}};
    for (size_t i = 0; array != NULL && i < array->component_names.count && i < width; i++)
        if (*name != 0 && strcmp(array->component_names.items[i], name) == 0)
            return (int)i;
    uint64_t number = 0;
    const char *end = number_parse_whole(name, &number);
    if (end != NULL && *end == 0)
        return number < width ? (int)number : NO_COMPONENT;
    if (text_equals(name, "magnitude"))
        return ARRAY_MAGNITUDE;
    const int row = axis_of(name[0]), column = row < 0 ? -1 : axis_of(name[1]);
    if (row >= 0 && name[1] == 0)
        return width == 2 || width == 3 ? row : NO_COMPONENT;
    if (column < 0 || name[2] != 0)
        return NO_COMPONENT;
    if (width == 6)
        return of_six[row][column];
    const int side = width == 9 ? 3 : (width == 4 ? 2 : 0);
    return row < side && column < side ? side * row + column : NO_COMPONENT;
}

NamedArray names_find_array(const Mesh *mesh, const char *name, Association preferred) {
    const Array *array = find_whole(mesh, name, preferred);
    if (array != NULL)
        return (NamedArray){array, ALL_COMPONENTS};
    for (const char *mark = strchr(name, '_'); mark != NULL; mark = strchr(mark + 1, '_')) {
        char stem[1024];
        snprintf(stem, sizeof stem, "%.*s", (int)(mark - name), name);
        array = find_whole(mesh, stem, preferred);
        const int component =
            array ? names_find_component(array, array->components, mark + 1) : NO_COMPONENT;
        if (component != NO_COMPONENT)
            return (NamedArray){array, component};
    }
    return (NamedArray){NULL, NO_COMPONENT};
}

bool names_fail_unknown(const Mesh *mesh, const FormulaNode *node, VtkshotError *error) {
    static const char *const built_in[] = {"coords", "time", "cellsize"};
    NearNames near = {.wrong = node->name};
    Buffer list = {0};
    for (size_t i = 0; i < mesh->array_count; i++)
        if (array_is_numeric(&mesh->arrays[i]) && mesh->arrays[i].association != ON_DATASET &&
            !text_starts_with(mesh->arrays[i].name, "vtkshot"))
            near_names_offer(&near, mesh->arrays[i].name);
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        near_names_offer(&near, built_in[i]);
    near_names_append(&near, &list);
    formula_report(node->text, node->at, error,
                   "there is no array '%.100s'; the nearest names are %s", node->name,
                   buffer_text(&list) ? buffer_text(&list) : "");
    buffer_free(&list);
    return false;
}
