#include "image/deflate.h"

#include "base/memory.h"

#include <zlib.h>

struct Deflater {
    z_stream stream;
};

const char *deflate_library(void) {
    return "zlib";
}

Deflater *deflater_new(void) {
    Deflater *deflater = memory_zeroed(1, sizeof *deflater);
    /* A negative window size leaves out zlib's own header and checksum. */
    if (deflater && deflateInit2(&deflater->stream, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_RLE) != Z_OK) {
        free(deflater);
        return NULL;
    }
    return deflater;
}

void deflater_free(Deflater *deflater) {
    if (deflater != NULL)
        deflateEnd(&deflater->stream);
    free(deflater);
}

void deflater_append(Deflater *deflater, uint8_t *bytes, size_t size, Buffer *out) {
    z_stream *stream = &deflater->stream;
    deflateReset(stream);
    stream->next_in = bytes;
    stream->avail_in = (uInt)size;
    stream->next_out = buffer_room(out, deflate_bound(size));
    stream->avail_out = (uInt)deflate_bound(size);
    if (stream->next_out == NULL || deflate(stream, Z_SYNC_FLUSH) != Z_OK || stream->avail_out == 0)
        out->failed = true;
    else
        out->size += stream->total_out;
}

uint32_t deflate_adler32(uint32_t adler, const uint8_t *bytes, size_t size) {
    return (uint32_t)adler32(adler, bytes, (uInt)size);
}

uint32_t deflate_crc32(uint32_t crc, const uint8_t *bytes, size_t size) {
    return (uint32_t)crc32(crc, bytes, (uInt)size);
}
