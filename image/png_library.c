/* PNG through libpng: reading every kind, and writing small files slowly. */
#include "image/codec.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

/* Deflate cannot shrink data by more than this. */
enum { BEST_DEFLATE_RATIO = 1032 };

typedef struct {
    const Input *input;
    size_t at;
    VtkshotImage *image;
    VtkshotError *error;
} PngReader;

static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void stop_reading(png_structp png, png_const_charp message) {
    const PngReader *reader = png_get_error_ptr(png);
    error_set(reader->error, "byte %zu: cannot read the PNG: %s", reader->at, message);
    png_longjmp(png, 1);
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size) {
    PngReader *reader = png_get_io_ptr(png);
    if (size > reader->input->size - reader->at)
        png_error(png, "it is truncated");
    memcpy(bytes, reader->input->bytes + reader->at, size);
    reader->at += size;
}

/* Samples are taken as stored, with no gamma correction. */
static bool read_pixels(png_structp png, png_infop info, PngReader *reader) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, reader, read_bytes);
    png_read_info(png, info);
    const int width = (int)png_get_image_width(png, info);
    const int height = (int)png_get_image_height(png, info);
    if (!image_check_size(width, height, reader->error))
        return false;
    if (png_get_rowbytes(png, info) * (size_t)height / BEST_DEFLATE_RATIO > reader->input->size)
        png_error(png, "it is truncated");
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    reader->image = vtkshot_image_new(width, height, png_get_channels(png, info), reader->error);
    if (reader->image == NULL)
        return false;
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < height; y++)
            png_read_row(png, image_pixel(reader->image, 0, y), NULL);
    png_read_end(png, NULL);
    return true;
}

VtkshotImage *png_decode(const Input *input, VtkshotError *error) {
    PngReader reader = {.input = input, .error = error};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, stop_reading, ignore_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    const bool ok = info ? read_pixels(png, info, &reader) : FAIL_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    if (ok)
        return reader.image;
    vtkshot_image_free(reader.image);
    return NULL;
}

static void stop_writing(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void write_bytes(png_structp png, png_bytep bytes, size_t size) {
    buffer_append(png_get_io_ptr(png), bytes, size);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

struct PngWriter {
    png_structp png;
    png_infop info;
};

static bool write_pixels(const struct PngWriter *writer, Buffer *file, ImageBand band, int height) {
    png_structp png = writer->png;
    if (setjmp(png_jmpbuf(png)))
        return false;
    if (band.top == 0) {
        png_set_write_fn(png, file, write_bytes, flush_nothing);
        png_set_compression_level(png, 9);
        png_set_IHDR(png, writer->info, (png_uint_32)band.image->width, (png_uint_32)height, 8,
                     band.image->channels == 4 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_write_info(png, writer->info);
    }
    for (int y = 0; y < band.image->height; y++)
        png_write_row(png, image_pixel(band.image, 0, y));
    if (band.top + band.image->height == height)
        png_write_end(png, NULL);
    return true;
}

void png_writer_free(struct PngWriter *writer) {
    if (writer != NULL)
        png_destroy_write_struct(&writer->png, &writer->info);
    free(writer);
}

static struct PngWriter *new_writer(void) {
    struct PngWriter *writer = malloc(sizeof *writer);
    if (writer == NULL)
        return NULL;
    writer->png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, stop_writing, ignore_warning);
    writer->info = writer->png ? png_create_info_struct(writer->png) : NULL;
    return writer;
}

void png_encode_best(Encoder *encoder, ImageBand band, int height) {
    if (band.top == 0) {
        png_writer_free(encoder->writer);
        encoder->writer = new_writer();
    }
    const struct PngWriter *writer = encoder->writer;
    if (writer == NULL || writer->info == NULL ||
        !write_pixels(writer, &encoder->file, band, height))
        encoder->file.failed = true;
}
