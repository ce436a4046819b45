/* The runs of values in a legacy file. Parsing only finds where each lies; those that are asked for
 * are converted later. */
#ifndef READER_LEGACY_VALUES_H
#define READER_LEGACY_VALUES_H

#include "mesh/array.h"
#include "reader/ascii.h"
#include "reader/legacy/scanner.h"

typedef struct {
    Input input;
    bool binary;
    TokenBlock *blocks; /* for ASCII */
} LegacyFile;

/* The source of an Array. */
typedef struct {
    const LegacyFile *file;
    ValueRun values;
} LegacyArray;

ArrayOpener values_open;

bool values_to_reals(const LegacyFile *source, const ValueRun *values, Pool *pool, double *out,
                     VtkshotError *error);
bool values_to_indices(const LegacyFile *source, const ValueRun *values, Pool *pool, uint32_t *out,
                       VtkshotError *error);

/* The byte offset of one value, and the value as text, for an error. */
void values_quote(const LegacyFile *source, const ValueRun *values, size_t index, Word *word);

typedef enum { UNLIKELY, POSSIBLE, LIKELY } Likelihood;

/* Whether binary reals are absurd as they stand and ordinary with their bytes reversed. */
Likelihood values_look_little_endian(const LegacyFile *source, const ValueRun *values);

#define LITTLE_ENDIAN_CAUSE                                                                        \
    "the BINARY data is little-endian, and legacy VTK is big-endian; swap the bytes in the writer"

static inline Scanner source_scanner(const LegacyFile *source, VtkshotError *error) {
    return (Scanner){.input = &source->input, .binary = source->binary, .error = error};
}

#endif
