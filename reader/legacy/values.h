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
TextReader values_read_texts; /* texts.c */

/* The top two bits of a binary string's length say whether it takes 8, 4, 2 or 1 bytes. Returns how
 * many. */
static inline size_t binary_string_header(const uint8_t *bytes, uint64_t *length) {
    const size_t width = 8U >> (bytes[0] >> 6);
    *length = bytes[0] & 0x3FU;
    for (size_t i = 1; i < width; i++)
        *length = *length << 8 | bytes[i];
    return width;
}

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
