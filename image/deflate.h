/* Fast deflate and its checksums. The build chooses ISA-L or zlib to stand behind this. */
#ifndef IMAGE_DEFLATE_H
#define IMAGE_DEFLATE_H

#include "base/buffer.h"

typedef struct Deflater Deflater;

const char *deflate_library(void);

Deflater *deflater_new(void);
void deflater_free(Deflater *deflater);

/* Appends blocks that are not final, refer to nothing before them and end on a byte, so that
 * any number of them can be joined into one stream. There is at least one byte, and none is
 * changed. */
void deflater_append(Deflater *deflater, uint8_t *bytes, size_t size, Buffer *out);

uint32_t deflate_adler32(uint32_t adler, const uint8_t *bytes, size_t size);
uint32_t deflate_crc32(uint32_t crc, const uint8_t *bytes, size_t size);

/* Enough for data that does not shrink, and is stored. */
static inline size_t deflate_bound(size_t size) {
    return size + size / 256 + 1024;
}

#endif
