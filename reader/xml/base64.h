/* Base64, as VTK and its imitators write it. */
#ifndef READER_XML_BASE64_H
#define READER_XML_BASE64_H

#include "base/buffer.h"
#include "base/kernel.h"

/* Reads any text, slowly: blanks may stand anywhere, and padding may be followed by more. */
typedef struct {
    const uint8_t *at, *end; /* `at` is the group of four that holds the next byte */
    size_t taken;            /* how many of its bytes have been read */
} Base64Cursor;

/* Returns how many bytes it read, which is below `size` if the text ends or is no base64. */
size_t base64_read(Base64Cursor *cursor, uint8_t *out, size_t size);

/* Decodes an unbroken run quickly. `out` needs room for three bytes more than `size`. False if the
 * text holds anything but digits where those bytes lie. */
bool base64_decode(const uint8_t *text, size_t size, uint8_t *out);

/* Decodes what it can of the start of such a run, and returns the number of those bytes, which is a
 * multiple of 3. */
typedef size_t Base64Kernel(const uint8_t *text, size_t size, uint8_t *out);
Base64Kernel KERNEL_COPIES(base64_decode_start);

static inline size_t base64_length(size_t size) {
    return (size + 2) / 3 * 4;
}

#endif
