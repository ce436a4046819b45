#include "reader/legacy/types.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdio.h>

static const ValueType value_types[] = {
    {"float", VALUE_REAL, 4},
    {"double", VALUE_REAL, 8},
    {"int", VALUE_SIGNED, 4},
    {"unsigned_int", VALUE_UNSIGNED, 4},
    {"char", VALUE_SIGNED, 1},
    {"signed_char", VALUE_SIGNED, 1},
    {"unsigned_char", VALUE_UNSIGNED, 1},
    {"short", VALUE_SIGNED, 2},
    {"unsigned_short", VALUE_UNSIGNED, 2},
    {"long", VALUE_SIGNED, 0},
    {"unsigned_long", VALUE_UNSIGNED, 0},
    {"long_long", VALUE_SIGNED, 8},
    {"unsigned_long_long", VALUE_UNSIGNED, 8},
    {"vtkIdType", VALUE_SIGNED, 4},
    {"vtktypeint8", VALUE_SIGNED, 1},
    {"vtktypeuint8", VALUE_UNSIGNED, 1},
    {"vtktypeint16", VALUE_SIGNED, 2},
    {"vtktypeuint16", VALUE_UNSIGNED, 2},
    {"vtktypeint32", VALUE_SIGNED, 4},
    {"vtktypeuint32", VALUE_UNSIGNED, 4},
    {"vtktypeint64", VALUE_SIGNED, 8},
    {"vtktypeuint64", VALUE_UNSIGNED, 8},
    {"vtktypefloat32", VALUE_REAL, 4},
    {"vtktypefloat64", VALUE_REAL, 8},
    {"bit", VALUE_BIT, 0},
    {"string", VALUE_STRING, 0},
    {"utf8_string", VALUE_STRING, 0},
    {"variant", VALUE_VARIANT, 0},
};

const ValueType *value_type_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(value_types); i++)
        if (text_equals(name, value_types[i].name))
            return &value_types[i];
    return NULL;
}

const ValueType *value_type_match(const char *word) {
    /* A name such as float64 gives its own width, which the prefix alone would get wrong. */
    char sized[32];
    snprintf(sized, sizeof sized, "vtktype%.20s", word);
    const ValueType *best = value_type_find(sized);
    if (best != NULL)
        return best;
    for (size_t i = 0; i < COUNT_OF(value_types); i++)
        if (text_starts_with(word, value_types[i].name) &&
            (best == NULL || strlen(value_types[i].name) > strlen(best->name)))
            best = &value_types[i];
    return best;
}
