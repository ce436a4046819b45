/* Images to and from the bytes of PNG, PNM and PFM files. */
#ifndef IMAGE_CODEC_H
#define IMAGE_CODEC_H

#include "base/input.h"
#include "base/pool.h"
#include "image/image.h"

#define PNG_MAGIC "\x89PNG\r\n\x1A\n"
#define PNG_ENDING "\0\0\0\0IEND\xAE\x42\x60\x82"

typedef enum { FORMAT_PNG, FORMAT_PNG_BEST, FORMAT_PPM } ImageFormat;

/* By the name's ending. */
ImageFormat image_format_for(const char *path, bool best);

/* Memory that is kept from one image to the next, for use with one pool. All zeros is a new one. */
typedef struct {
    Buffer file;
    struct PngBand *bands;
    size_t band_count;
    struct PngWorker *workers;
    int worker_count;
    uint32_t adler;           /* of the bands so far */
    struct PngWriter *writer; /* libpng's, from the first band to the last */
} Encoder;

/* Leaves the file's bytes in `encoder->file`. */
bool image_encode(Encoder *encoder, const VtkshotImage *image, ImageFormat format, Pool *pool,
                  VtkshotError *error);

/* The same for one band of a picture that is `height` high. The bands come in order from the top,
 * and their bytes together are the file. */
bool image_encode_band(Encoder *encoder, ImageBand band, int height, ImageFormat format, Pool *pool,
                       VtkshotError *error);
void encoder_free(Encoder *encoder);

VtkshotImage *image_decode(const Input *input, VtkshotError *error);

/* Appends a grey, little-endian PFM file. The values are in rows from the bottom up. */
void pfm_encode(Buffer *file, const float *values, int width, int height);

/* The codecs behind these. Each encoder marks the buffer as failed if memory runs out. */
VtkshotImage *png_decode(const Input *input, VtkshotError *error);
VtkshotImage *pnm_decode(const Input *input, VtkshotError *error);
void png_encode_fast(Encoder *encoder, ImageBand band, int height, Pool *pool);
void png_encode_best(Encoder *encoder, ImageBand band, int height);
void png_writer_free(struct PngWriter *writer);
void ppm_encode(Buffer *file, ImageBand band, int height);

#endif
