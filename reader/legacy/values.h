/* Runs of typed values in a file. Reading finds where each lies; only those that are asked for
 * are ever converted. */
#ifndef READER_LEGACY_VALUES_H
#define READER_LEGACY_VALUES_H

#include "reader/legacy/scanner.h"
#include "reader/tokens.h"

typedef enum {
    VALUE_SIGNED,
    VALUE_UNSIGNED,
    VALUE_REAL,
    VALUE_BIT,
    VALUE_STRING,
    VALUE_VARIANT
} ValueKind;

typedef struct {
    const char *name;
    ValueKind kind;
    size_t width; /* bytes in a binary file; 0 where the type does not say */
} ValueType;

/* NULL if the name is no type's. */
const ValueType *value_type_find(const char *name);

/* As VTK does, this also takes a word that only starts with a type's name, such as "integer". */
const ValueType *value_type_match(const char *word);

typedef struct {
    Input input;
    bool binary;
    TokenBlock *blocks; /* for ASCII */
} Source;

typedef struct {
    const ValueType *type;
    size_t width; /* the type's, or for `long` the one that fits this file */
    size_t count;
    size_t begin, end; /* byte offsets */
    bool touching;     /* ASCII numbers with no blank before a sign, which are parsed one by one */
    unsigned spelling; /* the NumberFlags under which such a run has its count */
} ValueRun;

static inline bool values_are_numbers(const ValueRun *values) {
    return values->type->kind < VALUE_STRING;
}

static inline bool values_are_floats(const ValueRun *values) {
    return values->type->kind == VALUE_REAL && values->width == 4;
}

/* The value that stands for any number that is no index: negative, fractional or too large. */
#define NO_INDEX UINT32_MAX

bool values_to_reals(const Source *source, const ValueRun *values, Pool *pool, double *out,
                     VtkshotError *error);
bool values_to_indices(const Source *source, const ValueRun *values, Pool *pool, uint32_t *out,
                       VtkshotError *error);

/* One number of a binary file. */
double values_binary_at(const Source *source, const ValueRun *values, size_t index);

/* The byte offset of one value, and the value as text, for an error. */
void values_quote(const Source *source, const ValueRun *values, size_t index, Word *word);

typedef enum { UNLIKELY, POSSIBLE, LIKELY } Likelihood;

/* Whether binary reals are absurd as they stand and ordinary with their bytes reversed. */
Likelihood values_look_little_endian(const Source *source, const ValueRun *values);

#define LITTLE_ENDIAN_CAUSE                                                                        \
    "the BINARY data is little-endian, and legacy VTK is big-endian; swap the bytes in the writer"

static inline Scanner source_scanner(const Source *source, VtkshotError *error) {
    return (Scanner){.input = &source->input, .binary = source->binary, .error = error};
}

#endif
