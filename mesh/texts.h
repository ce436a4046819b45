// String arrays. Each string opens as a number that stands for it, the same in every piece and
// file, so filters carry them like any other values.
#ifndef MESH_TEXTS_H
#define MESH_TEXTS_H

#include "mesh/mesh.h"

double text_number(const char *text);

/* For an array with `read_texts`. */
ArrayOpener array_open_texts;

/* Whether it gives one string for each point or cell. */
static inline bool array_has_texts(const Array *array) {
    return array->type.kind == VALUE_STRING && array->read_texts != NULL &&
           array->components == 1 && array->association != ON_DATASET;
}

/* Appends the array's strings from all the meshes that this one was made from. */
bool mesh_list_texts(const Mesh *mesh, const Array *array, Buffer *texts, VtkshotError *error);

#endif
