/* The Netpbm family: P1 to P6 in, P6 and PFM out. */
#include "base/text.h"
#include "image/codec.h"

typedef struct {
    const uint8_t *bytes;
    size_t at, size;
    bool plain, bitmap;
    unsigned channels, maximum;
    VtkshotError *error;
} PnmReader;

static bool fail_truncated(const PnmReader *reader) {
    return FAIL(reader->error, "byte %zu: the image is truncated", reader->size);
}

static void skip_comment(PnmReader *reader) {
    if (reader->bytes[reader->at] != '#')
        return;
    while (reader->at < reader->size && reader->bytes[reader->at] != '\n' &&
           reader->bytes[reader->at] != '\r')
        reader->at++;
}

static bool read_number(PnmReader *reader, int most_digits, unsigned *value) {
    for (skip_comment(reader); reader->at < reader->size && reader->bytes[reader->at] <= ' ';
         skip_comment(reader))
        reader->at++;
    if (reader->at >= reader->size)
        return fail_truncated(reader);
    if (!text_is_digit(reader->bytes[reader->at]))
        return FAIL(reader->error, "byte %zu: expected a number", reader->at);
    *value = 0;
    for (int i = 0; i < most_digits && text_is_digit(reader->bytes[reader->at]); i++)
        *value = *value * 10 + (unsigned)(reader->bytes[reader->at++] - '0');
    return true;
}

static bool read_header(PnmReader *reader, unsigned *width, unsigned *height) {
    if (!read_number(reader, 9, width) || !read_number(reader, 9, height) ||
        (!reader->bitmap && !read_number(reader, 9, &reader->maximum)) ||
        !image_check_size(*width, *height, reader->error))
        return false;
    if (reader->maximum < 1 || reader->maximum > 65535)
        return FAIL(reader->error, "byte %zu: the largest value must be 1 to 65535", reader->at);
    const size_t samples = (size_t)*width * reader->channels;
    size_t needed = samples * *height;
    if (!reader->plain) {
        needed = reader->bitmap ? (samples + 7) / 8 * *height : needed << (reader->maximum > 255);
        /* One blank ends the header. A CRLF is taken as one if the file has the byte to spare. */
        skip_comment(reader);
        const bool crlf =
            reader->bytes[reader->at] == '\r' && reader->bytes[reader->at + 1] == '\n';
        reader->at += crlf && reader->at + 2 + needed <= reader->size ? 2 : 1;
    }
    return reader->at + needed <= reader->size || fail_truncated(reader);
}

static bool read_sample(PnmReader *reader, unsigned x, unsigned width, uint8_t *sample) {
    const uint8_t *bytes = reader->bytes + reader->at;
    unsigned value = bytes[0];
    if (reader->plain) {
        if (!read_number(reader, reader->bitmap ? 1 : 9, &value))
            return false;
    } else if (reader->bitmap) {
        value = value >> (7 - x % 8) & 1;
        reader->at += x % 8 == 7 || x + 1 == width;
    } else {
        value = reader->maximum > 255 ? value << 8 | bytes[1] : value;
        reader->at += reader->maximum > 255 ? 2 : 1;
    }
    if (value > reader->maximum)
        return FAIL(reader->error, "byte %zu: %u is above the declared largest value, %u",
                    reader->at - 1, value, reader->maximum);
    value = reader->bitmap ? 1 - value : value;
    *sample = (uint8_t)((value * 255 + reader->maximum / 2) / reader->maximum);
    return true;
}

VtkshotImage *pnm_decode(const Input *input, VtkshotError *error) {
    const int kind = input->bytes[1] - '0';
    PnmReader reader = {.bytes = input->bytes,
                        .at = 2,
                        .size = input->size,
                        .plain = kind <= 3,
                        .bitmap = kind % 3 == 1,
                        .channels = kind % 3 == 0 ? 3 : 1,
                        .maximum = 1,
                        .error = error};
    unsigned width = 0, height = 0;
    VtkshotImage *image =
        read_header(&reader, &width, &height) ? image_new((int)width, (int)height, 3, error) : NULL;
    for (size_t i = 0; image != NULL && i < (size_t)width * height * 3; i++) {
        if (i % 3 >= reader.channels) {
            image->pixels[i] = image->pixels[i - 1];
        } else if (!read_sample(&reader, (unsigned)(i / 3 % width), width, &image->pixels[i])) {
            vtkshot_image_free(image);
            image = NULL;
        }
    }
    return image;
}

void ppm_encode(Buffer *file, ImageBand band, int height) {
    const VtkshotImage *image = band.image;
    if (band.top == 0)
        buffer_printf(file, "P6\n%d %d\n255\n", image->width, height);
    buffer_append(file, image->pixels, image_stride(image) * (size_t)image->height);
}

void pfm_encode(Buffer *file, const float *values, int width, int height) {
    buffer_printf(file, "Pf\n%d %d\n-1.0\n", width, height);
    buffer_append(file, values, (size_t)width * (size_t)height * sizeof *values);
}
