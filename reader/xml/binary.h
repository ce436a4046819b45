/* The binary data of one array: its header, and its blocks, decoded on all threads. */
#ifndef READER_XML_BINARY_H
#define READER_XML_BINARY_H

#include "mesh/values.h"
#include "reader/xml/compressor.h"

/* How a file stores all of its binary data. */
typedef struct {
    bool big_endian;
    size_t word;                  /* the bytes of a number in a header */
    const Compressor *compressor; /* NULL for none */
} BinaryFormat;

typedef struct {
    const Input *input;
    BinaryFormat format;
    bool is_base64;
    bool is_inline; /* it is an element's text, so `end` is exactly where it ends */
    size_t needed;  /* the bytes of the values that are wanted; SIZE_MAX for all */
    size_t begin;   /* the offset of the first stored byte */
    size_t end;     /* an offset that the data does not pass */

    /* binary_read_header sets the rest, and moves `begin` past the header. */
    size_t skipped;   /* bytes of the first group of base64 that belong to the header */
    size_t least_end; /* an offset that the data reaches */
    size_t size;      /* once it is decoded */
    size_t block_size, block_count;
    size_t *block_starts; /* among the stored bytes, if they are compressed */
    const char *fault;    /* why a call failed; NULL if memory ran out */
} BinaryData;

/* Reads the header at `begin`, and checks it against the bytes that are there. The caller frees
 * `block_starts`, even after a failure. */
bool binary_read_header(BinaryData *data);

/* Where decoded values go. One of the three is set. `bytes` needs room for binary_room() of them.
 */
typedef struct {
    const ValueType *type;
    size_t count;
    uint8_t *bytes;
    double *reals;
    uint32_t *indices;
} ValueSink;

static inline size_t binary_size_of(const ValueType *type, size_t count) {
    return type->kind == VALUE_BIT ? (count + 7) / 8 : count * type->width;
}

size_t binary_room(const BinaryData *data, size_t size);

/* The data must hold the sink's values. Blocks after them are not touched. */
bool binary_decode(BinaryData *data, ValueSink sink, Pool *pool);

#endif
