/* Parses a run of ASCII numbers on all threads. */
#ifndef READER_ASCII_H
#define READER_ASCII_H

#include "base/number.h"
#include "mesh/values.h"
#include "reader/tokens.h"

/* Where some values lie in a file. */
typedef struct {
    const ValueType *type;
    size_t width; /* the type's, or for `long` the one that fits this file */
    size_t count;
    size_t begin, end; /* byte offsets */
    bool touching;     /* ASCII numbers with no blank before a sign, which are parsed one by one */
    unsigned spelling; /* the NumberFlags under which such a run has its count */
} ValueRun;

/* A file of text, and the index of its tokens. */
typedef struct {
    const Input *input;
    const TokenBlock *blocks;
} IndexedText;

/* Fills `reals`, or `indices` if `reals` is NULL. If it fails at a token that is no number, `*bad`
 * is that token's offset and the caller words the error. Otherwise `*bad` is 0. */
bool ascii_convert(IndexedText text, const ValueRun *values, Pool *pool, double *reals,
                   uint32_t *indices, size_t *bad, VtkshotError *error);

/* Fixed-width Fortran output leaves no blank before a minus sign, so a run has fewer tokens than
 * numbers. If the one at `values->begin` has its count that way, this marks it and sets its end. */
bool ascii_find_touching(const Input *input, ValueRun *values);

static inline bool ascii_parse_any(const uint8_t *text, unsigned flags, double *value) {
    const char *end = number_parse((const char *)text, flags, value);
    return end != NULL && is_blank((uint8_t)*end);
}

enum { CHUNK = INPUT_WINDOW, BLOCKS_PER_CHUNK = CHUNK / TOKEN_BLOCK };

/* The part of a run that lies in one aligned stretch of the file. The token index gives the
 * number of its first value, so chunks are parsed in any order. */
typedef struct {
    size_t first;
    size_t end; /* the number after its last value, once it is parsed */
    size_t bad; /* the offset of a token that is no number; 0 if all are */
} TextChunk;

typedef struct {
    const Input *input;
    const ValueRun *values;
    TextChunk *chunks;
    unsigned flags;
    double *reals;
    uint32_t *indices;
} AsciiJob;

/* A PoolTask on an AsciiJob. */
typedef void ChunkKernel(void *context, size_t number, size_t next, int worker);
ChunkKernel KERNEL_COPIES(parse_chunk);

#endif
