// The values of a string array.
#include "base/memory.h"
#include "base/text.h"
#include "reader/legacy/values.h"

/* A line, in which %NN stands for a byte. Returns where the next starts. */
static size_t append_line(const uint8_t *bytes, size_t at, size_t end, Buffer *texts) {
    for (; at < end && bytes[at] != '\n'; at++) {
        const int high = bytes[at] == '%' ? text_hex_digit(bytes[at + 1]) : -1,
                  low = high >= 0 ? text_hex_digit(bytes[at + 2]) : -1;
        const uint8_t byte = low >= 0 ? (uint8_t)(16 * high + low) : bytes[at];
        if (byte != 0 && bytes[at] != '\r')
            buffer_append(texts, &byte, 1);
        at += low >= 0 ? 2 : 0;
    }
    return at + 1;
}

bool values_read_texts(const Array *array, Buffer *texts, VtkshotError *error) {
    const LegacyArray *source = array->source;
    const uint8_t *bytes = source->file->input.bytes;
    const size_t end = source->values.end;
    for (size_t i = 0, at = source->values.begin; i < source->values.count && at < end; i++) {
        if (source->file->binary) {
            uint64_t length = 0;
            at = size_min(at + binary_string_header(bytes + at, &length), end);
            length = size_min(length, end - at);
            buffer_append(texts, bytes + at, strnlen((const char *)bytes + at, length));
            at += length;
        } else {
            at = append_line(bytes, at, end, texts);
        }
        buffer_append(texts, "", 1);
    }
    return input_check(&source->file->input, error);
}
