/* Writes PNG quickly. The image is cut into bands that fit in cache; each is filtered, compressed
 * and wrapped as an IDAT chunk on its own, on any thread. The bands do not depend on the number
 * of threads, so neither do the bytes of the file. */
#include "base/memory.h"
#include "image/codec.h"
#include "image/deflate.h"
#include "image/filter.h"
#include "image/huffman.h"

#include <string.h>
#include <zlib.h>

enum { BAND_BYTES = 3 << 17 };

struct PngBand {
    Buffer chunk;
    uint32_t adler;
    size_t size; /* before compression */
};

struct PngWorker {
    Deflater *deflater;
    Buffer filtered, chunk; /* the second has room for the worst case, which a band need not keep */
};

typedef struct {
    Encoder *encoder;
    const VtkshotImage *image;
    bool is_first_band;
    size_t rows_per_band;
    FilterKernel *filter;
    HuffmanKernel *huffman;
} BandJob;

static void put_big_endian(uint8_t *bytes, size_t value) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static size_t begin_chunk(Buffer *out, const char *type) {
    const size_t start = out->size;
    buffer_append(out, "\0\0\0", 4);
    buffer_append(out, type, 4);
    return start;
}

static void end_chunk(Buffer *out, size_t start) {
    if (out->failed)
        return;
    uint8_t crc[4];
    put_big_endian(out->bytes + start, out->size - start - 8);
    put_big_endian(crc, deflate_crc32(0, out->bytes + start + 4, out->size - start - 4));
    buffer_append(out, crc, 4);
}

static void append_chunk(Buffer *out, const char *type, const uint8_t *data, size_t size) {
    const size_t start = begin_chunk(out, type);
    buffer_append(out, data, size);
    end_chunk(out, start);
}

static void search_and_append(struct PngWorker *tools, size_t size) {
    if (tools->deflater == NULL)
        tools->deflater = deflater_new();
    if (tools->deflater != NULL)
        deflater_append(tools->deflater, tools->filtered.bytes, size, &tools->chunk);
    else
        tools->chunk.failed = true;
}

static void encode_band(void *context, size_t begin, size_t end, int worker) {
    const BandJob *job = context;
    struct PngBand *block = &job->encoder->bands[begin / job->rows_per_band];
    struct PngWorker *tools = &job->encoder->workers[worker];
    const size_t row_size = 1 + image_stride(job->image);
    uint8_t *filtered = buffer_room(&tools->filtered, job->rows_per_band * row_size);
    block->chunk.size = 0;
    block->chunk.failed = filtered == NULL;
    if (block->chunk.failed)
        return;
    block->size = (end - begin) * row_size;
    block->adler = 1;
    for (size_t y = begin; y < end; y++)
        block->adler =
            job->filter(job->image, (int)y, filtered + (y - begin) * row_size, block->adler);
    Buffer *chunk = &tools->chunk;
    chunk->size = 0;
    chunk->failed = false;
    begin_chunk(chunk, "IDAT");
    if (begin == 0 && job->is_first_band)
        buffer_append(chunk, "\x78\x01", 2); /* zlib's header */
    if (!job->huffman(filtered, block->size, chunk))
        search_and_append(tools, block->size);
    end_chunk(chunk, 0);
    block->chunk.failed = chunk->failed;
    buffer_append(&block->chunk, chunk->bytes, chunk->size);
}

static bool prepare(Encoder *encoder, size_t bands, int workers) {
    if (encoder->workers == NULL) {
        encoder->workers = memory_zeroed((size_t)workers, sizeof *encoder->workers);
        encoder->worker_count = encoder->workers ? workers : 0;
    }
    if (bands > encoder->band_count &&
        memory_resize(&encoder->bands, bands, sizeof *encoder->bands))
        while (encoder->band_count < bands)
            encoder->bands[encoder->band_count++] = (struct PngBand){0};
    return encoder->workers != NULL && encoder->band_count >= bands;
}

static void append_header(Buffer *file, const VtkshotImage *image, int height) {
    uint8_t header[13] = {[8] = 8, [9] = image->channels == 4 ? 6 : 2}; /* depth, colour type */
    put_big_endian(header, (size_t)image->width);
    put_big_endian(header + 4, (size_t)height);
    buffer_append(file, PNG_MAGIC, sizeof PNG_MAGIC - 1);
    append_chunk(file, "IHDR", header, sizeof header);
}

void png_encode_fast(Encoder *encoder, ImageBand band, int height, Pool *pool) {
    const VtkshotImage *image = band.image;
    Buffer *file = &encoder->file;
    BandJob job = {encoder,
                   image,
                   band.top == 0,
                   BAND_BYTES / (1 + image_stride(image)),
                   KERNEL_CHOOSE(filter_row),
                   KERNEL_CHOOSE(huffman_append)};
    const size_t bands = ((size_t)image->height - 1) / job.rows_per_band + 1;
    if (!prepare(encoder, bands, pool_size(pool))) {
        file->failed = true;
        return;
    }
    pool_for(pool, (size_t)image->height, job.rows_per_band, encode_band, &job);

    if (band.top == 0) {
        append_header(file, image, height);
        encoder->adler = 1;
    }
    for (size_t i = 0; i < bands; i++) {
        const struct PngBand *block = &encoder->bands[i];
        file->failed |= block->chunk.failed;
        buffer_append(file, block->chunk.bytes, block->chunk.size);
        encoder->adler =
            (uint32_t)adler32_combine(encoder->adler, block->adler, (z_off_t)block->size);
    }
    if (band.top + image->height < height)
        return;
    uint8_t ending[6] = {0x03, 0x00}; /* an empty final block, then the checksum */
    put_big_endian(ending + 2, encoder->adler);
    append_chunk(file, "IDAT", ending, sizeof ending);
    buffer_append(file, PNG_ENDING, sizeof PNG_ENDING - 1);
}

void encoder_free(Encoder *encoder) {
    for (size_t i = 0; i < encoder->band_count; i++)
        buffer_free(&encoder->bands[i].chunk);
    for (int i = 0; i < encoder->worker_count; i++) {
        deflater_free(encoder->workers[i].deflater);
        buffer_free(&encoder->workers[i].filtered);
        buffer_free(&encoder->workers[i].chunk);
    }
    free(encoder->bands);
    free(encoder->workers);
    png_writer_free(encoder->writer);
    buffer_free(&encoder->file);
    *encoder = (Encoder){0};
}
