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

/* Started with no history, ISA-L 2.30 hashes its own address into its match table, and its output
 * varies from run to run. So the first byte goes in a stored block, and serves as history. */
void deflater_append(Deflater *deflater, uint8_t *bytes, size_t size, Buffer *out) {
    const uint8_t stored[] = {0, 1, 0, 0xFE, 0xFF, bytes[0]};
    buffer_append(out, stored, sizeof stored);
    struct isal_zstream *stream = &deflater->stream;
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = deflater->level_memory;
    stream->level_buf_size = sizeof deflater->level_memory;
    stream->flush = FULL_FLUSH;
    stream->next_in = bytes + 1;
    stream->avail_in = (uint32_t)(size - 1);
    if (isal_deflate_set_dict(stream, bytes, 1) != COMP_OK)
        out->failed = true;
    do {
        stream->next_out = buffer_room(out, deflate_bound(size));
        stream->avail_out = (uint32_t)deflate_bound(size);
        if (out->failed || isal_deflate(stream) != COMP_OK)
            out->failed = true;
        else
            out->size += deflate_bound(size) - stream->avail_out;
    } while (!out->failed && stream->avail_out == 0);
}

uint32_t deflate_adler32(uint32_t adler, const uint8_t *bytes, size_t size) {
    return isal_adler32(adler, bytes, size);
}

uint32_t deflate_crc32(uint32_t crc, const uint8_t *bytes, size_t size) {
    return crc32_gzip_refl(crc, bytes, size);
}
