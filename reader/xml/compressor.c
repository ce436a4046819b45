#include "reader/xml/compressor.h"

#if defined(HAVE_LIBDEFLATE)
#include <libdeflate.h>

#define ZLIB_LIBRARY "libdeflate"
static bool inflate_zlib(const uint8_t *block, size_t block_size, uint8_t *out, size_t size) {
    struct libdeflate_decompressor *state = libdeflate_alloc_decompressor();
    const bool ok = state != NULL && libdeflate_zlib_decompress(state, block, block_size, out, size,
                                                                NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(state);
    return ok;
}
#else
#include <zlib.h>

#define ZLIB_LIBRARY NULL
static bool inflate_zlib(const uint8_t *block, size_t block_size, uint8_t *out, size_t size) {
    uLongf made = size;
    return uncompress(out, &made, block, block_size) == Z_OK && made == size;
}
#endif

#if defined(HAVE_LIBLZ4)
#include <lz4.h>

static bool inflate_lz4(const uint8_t *block, size_t block_size, uint8_t *out, size_t size) {
    return block_size <= INT32_MAX && size <= INT32_MAX &&
           LZ4_decompress_safe((const char *)block, (char *)out, (int)block_size, (int)size) ==
               (int)size;
}
#else
#define inflate_lz4 NULL
#endif

#if defined(HAVE_LIBLZMA)
#include <lzma.h>

static bool inflate_xz(const uint8_t *block, size_t block_size, uint8_t *out, size_t size) {
    uint64_t most_memory = 1 << 28; /* four times what the highest preset needs */
    size_t read = 0, made = 0;
    return lzma_stream_buffer_decode(&most_memory, 0, NULL, block, &read, block_size, out, &made,
                                     size) == LZMA_OK &&
           made == size;
}
#else
#define inflate_xz NULL
#endif

const Compressor compressors[COMPRESSOR_COUNT] = {
    {"vtkZLibDataCompressor", ZLIB_LIBRARY, "zlib1g-dev", 1032, inflate_zlib},
    {"vtkLZ4DataCompressor", "LZ4", "liblz4-dev", 256, inflate_lz4},
    {"vtkLZMADataCompressor", "LZMA", "liblzma-dev", 8192, inflate_xz}};
