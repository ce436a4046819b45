/* The three ways in which the blocks of an array may be compressed. */
#ifndef READER_XML_COMPRESSOR_H
#define READER_XML_COMPRESSOR_H

#include "base/error.h"

typedef struct {
    const char *name;    /* as the file's `compressor` attribute has it */
    const char *library; /* as --version lists it */
    const char *package; /* to install if `inflate` is NULL */
    size_t most_ratio;   /* no sound block grows by more */
    /* False unless the block is sound and inflates to exactly `size` bytes. */
    bool (*inflate)(const uint8_t *block, size_t block_size, uint8_t *out, size_t size);
} Compressor;

enum { COMPRESSOR_COUNT = 3 };
extern const Compressor compressors[COMPRESSOR_COUNT];

#endif
