#include "reader/xml/arrays.h"

#include "base/memory.h"
#include "mesh/texts.h"
#include "reader/attach.h"

#include <stdio.h>

static void assign_role(Array *array, const XmlElement *section) {
    for (size_t i = ACTIVE_ROLE_COUNT; i-- > 0;) {
        const char *name = xml_attribute(section, active_roles[i].attribute);
        if (name != NULL && strcmp(name, array->name) == 0) {
            array->role = active_roles[i].role;
            array->precedence = active_roles[i].precedence;
        }
    }
}

/* VTK turns the old levels of ghosts into its present array, in which 1 marks a duplicate. */
static const char old_ghosts[] = "vtkGhostLevels", ghosts[] = "vtkGhostType";

static bool open_ghost_levels(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                              VtkshotError *error) {
    Array levels = *array;
    levels.open = xml_data_open;
    double *values = array_tuples(&levels, selection, array->components, pool, error);
    for (size_t i = 0; values != NULL && i < selection.count * array->components; i++)
        values[i] = values[i] != 0;
    *view = (ArrayView){.typed = typed_doubles(values), .owned_bytes = values};
    return values != NULL;
}

/* False if memory runs out. */
static bool name_components(Mesh *mesh, Array *array, const XmlElement *element) {
    enum { MOST_NAMED = 256 };
    const size_t count = size_min(array->components, MOST_NAMED);
    const char *names[MOST_NAMED];
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        char attribute[40];
        snprintf(attribute, sizeof attribute, "ComponentName%zu", i);
        any |= (names[i] = xml_attribute(element, attribute)) != NULL;
    }
    char **items = any ? mesh_allocate(mesh, count, sizeof(char *)) : NULL;
    for (size_t i = 0; items != NULL && i < count; i++)
        if ((items[i] = mesh_own(mesh, memory_string(names[i] ? names[i] : ""))) == NULL)
            return false;
    array->component_names = (Strings){items, items ? count : 0, 0};
    return items != NULL || !any;
}

/* A field array that does not say how many tuples it has, has as many as are there. One with too
 * few values is left without an opener. */
static bool locate_values(const PieceReader *reader, const XmlElement *element, Array *array) {
    XmlData *data = mesh_allocate(reader->mesh, 1, sizeof *data);
    if (data == NULL)
        return FAIL_MEMORY(reader->error);
    const size_t count =
        array->tuples == ALL_VALUES ? ALL_VALUES : array->tuples * array->components;
    if (!xml_data_locate(data, reader->source, element, array->name, count, reader->error))
        return false;
    if (data->present < data->count)
        return piece_warn(reader, element, "array '%.60s' has %zu values, not %zu, and is dropped",
                          array->name, data->present, data->count);
    array->tuples = data->count / array->components;
    array->source = data;
    array->open = xml_data_open;
    if (strcmp(array->name, old_ghosts) == 0) {
        array->name = ghosts;
        array->open = open_ghost_levels;
    }
    return piece_check_count(reader, element, data);
}

/* Strings that cannot be found are no fault until they are asked for. */
static bool locate_texts(const PieceReader *reader, const XmlElement *element, Array *array) {
    if (array->association == ON_DATASET)
        return true;
    XmlData *data = mesh_allocate(reader->mesh, 1, sizeof *data);
    if (data == NULL)
        return FAIL_MEMORY(reader->error);
    VtkshotError why;
    if (xml_data_locate(data, reader->source, element, array->name, ALL_VALUES, &why)) {
        array->source = data;
        array->read_texts = xml_data_read_texts;
        array->open = array_open_texts;
    } else if (error_cause(&why) == CAUSE_MEMORY) {
        return FAIL_MEMORY(reader->error);
    }
    return true;
}

static bool add_array(const PieceReader *reader, const XmlElement *element,
                      Association association) {
    Mesh *mesh = reader->mesh;
    const size_t tuples[] = {
        [ON_POINTS] = mesh->point_count, [ON_CELLS] = mesh->cell_count, [ON_DATASET] = ALL_VALUES};
    const ValueType *type = xml_data_type(reader->source, element, reader->error);
    const char *name = xml_attribute(element, "Name");
    Array array = {.association = association,
                   .precedence = PRECEDENCES - 1,
                   .components = 1,
                   .tuples = tuples[association]};
    if (type == NULL ||
        !piece_count(reader, element, "NumberOfComponents", MOST_COMPONENTS, &array.components) ||
        (association == ON_DATASET &&
         !piece_count(reader, element, "NumberOfTuples", MOST_ITEMS, &array.tuples)))
        return false;
    array.type = *type;
    array.components = size_max(array.components, 1);
    array.name = mesh_own(mesh, memory_string(name ? name : "unnamed"));
    if (array.name == NULL || !name_components(mesh, &array, element))
        return FAIL_MEMORY(reader->error);
    assign_role(&array, element->parent);
    return (array_is_numeric(&array) ? locate_values : locate_texts)(reader, element, &array) &&
           ((array_is_numeric(&array) && array.open == NULL) || mesh_add_array(mesh, &array) ||
            FAIL_MEMORY(reader->error));
}

bool xml_add_arrays(const PieceReader *reader, const XmlElement *section, Association association) {
    for (const XmlElement *element = piece_next_array(section ? section->children : NULL);
         element != NULL; element = piece_next_array(element->next))
        if (!add_array(reader, element, association))
            return false;
    return true;
}

static bool is_declared(const XmlElement *section, const char *name) {
    for (const XmlElement *element = section ? section->children : NULL; element != NULL;
         element = element->next) {
        const char *declared = xml_attribute(element, "Name");
        if (declared != NULL &&
            strcmp(strcmp(declared, old_ghosts) == 0 ? ghosts : declared, name) == 0)
            return true;
    }
    return false;
}

void xml_apply_declarations(Mesh *mesh, const XmlElement *section, Association association) {
    for (size_t i = 0; i < mesh->array_count; i++) {
        Array *array = &mesh->arrays[i];
        if (array->association != association)
            continue;
        array->is_undeclared = !is_declared(section, array->name);
        if (array->is_undeclared && (array->role == ROLE_SCALARS || array->role == ROLE_NORMALS))
            array->role = array->role == ROLE_SCALARS ? ROLE_FIELD : ROLE_BOOKKEEPING;
        assign_role(array, section);
    }
}
