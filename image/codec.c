#include "image/codec.h"

#include "base/text.h"

#include <string.h>

ImageFormat image_format_for(const char *path, bool best) {
    if (text_ends_with(path, ".ppm") || text_ends_with(path, ".pnm"))
        return FORMAT_PPM;
    return best ? FORMAT_PNG_BEST : FORMAT_PNG;
}

bool image_encode(Encoder *encoder, const VtkshotImage *image, ImageFormat format, Pool *pool,
                  VtkshotError *error) {
    VtkshotImage whole = *image;
    return image_encode_band(encoder, (ImageBand){&whole, 0}, image->height, format, pool, error);
}

bool image_encode_band(Encoder *encoder, ImageBand band, int height, ImageFormat format, Pool *pool,
                       VtkshotError *error) {
    encoder->file.size = 0;
    encoder->file.failed = false;
    if (format == FORMAT_PPM && band.image->channels == 4)
        return FAIL(error, "PPM cannot hold transparency; write a PNG");
    if (format == FORMAT_PPM)
        ppm_encode(&encoder->file, band, height);
    else if (format == FORMAT_PNG_BEST)
        png_encode_best(encoder, band, height);
    else
        png_encode_fast(encoder, band, height, pool);
    return !encoder->file.failed || FAIL_MEMORY(error);
}

VtkshotImage *image_decode(const Input *input, VtkshotError *error) {
    VtkshotImage *image = NULL;
    if (memcmp(input->bytes, PNG_MAGIC, 4) == 0)
        image = png_decode(input, error);
    else if (input->bytes[0] == 'P' && input->bytes[1] >= '1' && input->bytes[1] <= '6')
        image = pnm_decode(input, error);
    else
        error_set(error, "%s", input->size == 0 ? "the file is empty" : "not a PNG or PNM image");
    if (image == NULL)
        error_prefix(error, input->name);
    return image;
}

VtkshotImage *vtkshot_image_read(const char *path, VtkshotError *error) {
    if (!GIVEN(path, error))
        return NULL;
    Input input;
    VtkshotImage *image = input_open(&input, path, error) ? image_decode(&input, error) : NULL;
    if (!input_check(&input, error)) {
        vtkshot_image_free(image);
        image = NULL;
    }
    input_close(&input);
    return image;
}
