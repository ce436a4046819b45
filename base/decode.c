#include "base/decode.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { INFLATE_STEP = 1 << 21, GZIP_ONLY = 16 };

static bool is_gzip(const uint8_t *bytes) {
    return bytes[0] == 0x1F && bytes[1] == 0x8B;
}

/* Returns zlib's last status. Members may follow one another, as pigz and cat write them. */
static int inflate_members(z_stream *stream, const Input *input, Buffer *out) {
    int status = Z_OK;
    stream->next_in = input->bytes;
    while (status == Z_OK && !input_is_too_large(out->size)) {
        const size_t left = input->size - (size_t)(stream->next_in - input->bytes);
        stream->avail_in = (uInt)size_min(left, INFLATE_STEP);
        stream->next_out = buffer_room(out, INFLATE_STEP);
        stream->avail_out = INFLATE_STEP;
        if (stream->next_out == NULL)
            return Z_MEM_ERROR;
        status = inflate(stream, Z_NO_FLUSH);
        out->size += INFLATE_STEP - stream->avail_out;
        if (status == Z_STREAM_END && is_gzip(stream->next_in))
            status = inflateReset(stream);
        /* Text and VTK files open with words. Zeros need not be inflated to the limit. */
        if (status == Z_OK && out->size >= 8 && memcmp(out->bytes, "\0\0\0\0\0\0\0", 8) == 0)
            return Z_STREAM_END;
    }
    return status;
}

static bool inflate_input(Input *input, VtkshotError *error) {
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + GZIP_ONLY) != Z_OK)
        return FAIL_MEMORY_IN(error, input->name);
    Buffer out = {0};
    const int status = inflate_members(&stream, input, &out);
    const size_t place = (size_t)(stream.next_in - input->bytes);
    inflateEnd(&stream);
    if (status == Z_STREAM_END)
        return input_replace(input, &out, error);
    buffer_free(&out);
    if (status == Z_MEM_ERROR)
        return FAIL_MEMORY_IN(error, input->name);
    if (status == Z_OK)
        return FAIL(error, "%s: inflates past " INPUT_LIMIT_TEXT "; gunzip it first", input->name);
    return FAIL(error, "%s: byte %zu: the gzip data is %s", input->name, place,
                status == Z_BUF_ERROR ? "truncated" : "damaged");
}

typedef struct {
    size_t width;
    bool big_endian;
} Encoding;

static uint32_t unit_at(const uint8_t *bytes, Encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

static bool is_ascii_unit(uint32_t unit) {
    return unit > 0 && unit < 0x80;
}

/* Wide text starts with a byte-order mark, or with two ASCII characters padded with zeros. */
static bool is_encoded(const Input *input, Encoding encoding) {
    const uint32_t first = unit_at(input->bytes, encoding);
    return input->size >= 2 * encoding.width &&
           (first == 0xFEFF || (is_ascii_unit(first) &&
                                is_ascii_unit(unit_at(input->bytes + encoding.width, encoding))));
}

static bool narrow_input(Input *input, Encoding encoding, VtkshotError *error) {
    Buffer out = {0};
    for (size_t at = 0; at + encoding.width <= input->size && !out.failed; at += encoding.width) {
        uint32_t character = unit_at(input->bytes + at, encoding);
        const uint32_t next = unit_at(input->bytes + at + encoding.width, encoding);
        if (character >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (next & 0x3FF));
            at += encoding.width;
        }
        if (character != 0xFEFF)
            text_append_utf8(&out, character <= 0x10FFFF ? character : TEXT_INVALID);
    }
    return input_replace(input, &out, error);
}

bool decode_input(Input *input, VtkshotError *error) {
    static const Encoding encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    if (is_gzip(input->bytes) && !inflate_input(input, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(encodings); i++)
        if (is_encoded(input, encodings[i]))
            return narrow_input(input, encodings[i], error);
    size_t marks = 0;
    while (memcmp(input->bytes + marks, "\xEF\xBB\xBF", 3) == 0)
        marks += 3;
    if (marks == 0)
        return true;
    Buffer rest = {0};
    buffer_append(&rest, input->bytes + marks, input->size - marks);
    return input_replace(input, &rest, error);
}

char *decode_text_file(const char *path, VtkshotError *error) {
    Input input;
    char *text = NULL;
    if (input_open(&input, path, error) && decode_input(&input, error)) {
        if (memchr(input.bytes, 0, input.size))
            error_set(error, "%s: not a text file", input.name);
        else if ((text = memory_string((const char *)input.bytes)) == NULL)
            error_set_memory(error, input.name);
    }
    input_close(&input);
    return text;
}
