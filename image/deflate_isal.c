#include "image/deflate.h"

#include "base/memory.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

struct Deflater {
    struct isal_zstream stream;
    uint8_t level_memory[ISAL_DEF_LVL1_DEFAULT];
};

const char *deflate_library(void) {
    return "ISA-L";
}

Deflater *deflater_new(void) {
    return memory_array(1, sizeof(Deflater));
}

void deflater_free(Deflater *deflater) {
    free(deflater);
}

void deflater_append(Deflater *deflater, uint8_t *bytes, size_t size, Buffer *out) {
    struct isal_zstream *stream = &deflater->stream;
    isal_deflate_stateless_init(stream);
    stream->level = 1;
    stream->level_buf = deflater->level_memory;
    stream->level_buf_size = sizeof deflater->level_memory;
    stream->flush = FULL_FLUSH;
    stream->next_in = bytes;
    stream->avail_in = (uint32_t)size;
    stream->next_out = buffer_room(out, deflate_bound(size));
    stream->avail_out = (uint32_t)deflate_bound(size);
    if (stream->next_out == NULL || isal_deflate_stateless(stream) != COMP_OK)
        out->failed = true;
    else
        out->size += stream->total_out;
}

uint32_t deflate_adler32(uint32_t adler, const uint8_t *bytes, size_t size) {
    return isal_adler32(adler, bytes, size);
}

uint32_t deflate_crc32(uint32_t crc, const uint8_t *bytes, size_t size) {
    return crc32_gzip_refl(crc, bytes, size);
}
