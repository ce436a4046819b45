/* The names of the data types of a legacy file. */
#ifndef READER_LEGACY_TYPES_H
#define READER_LEGACY_TYPES_H

#include "mesh/values.h"

/* NULL if the name is no type's. */
const ValueType *value_type_find(const char *name);

/* As VTK does, this also takes a word that only starts with a type's name, such as "integer". */
const ValueType *value_type_match(const char *word);

#endif
