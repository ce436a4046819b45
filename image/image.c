#include "image/image.h"

#include "base/memory.h"

#include <string.h>

bool image_check_size(double width, double height, VtkshotError *error) {
    if (width < 1 || height < 1)
        return FAIL(error, "an image of %.0fx%.0f has no pixels", width, height);
    if (width > IMAGE_MOST_SIDE || height > IMAGE_MOST_SIDE || width * height > IMAGE_MOST_PIXELS)
        return FAIL(error, "an image of %.0fx%.0f is over the limit of %d a side and %d pixels",
                    width, height, IMAGE_MOST_SIDE, IMAGE_MOST_PIXELS);
    return true;
}

VtkshotImage *image_new(int width, int height, int channels, VtkshotError *error) {
    if (channels != 3 && channels != 4) {
        error_set(error, "an image has 3 or 4 channels, not %d", channels);
        return NULL;
    }
    if (!image_check_size(width, height, error))
        return NULL;
    VtkshotImage *image = memory_array(1, sizeof *image);
    if (image != NULL) {
        *image = (VtkshotImage){.width = width, .height = height, .channels = channels};
        image->pixels = memory_array((size_t)height, image_stride(image));
        image->dirty = memory_array((size_t)height, sizeof(DirtySpan));
    }
    if (image == NULL || image->pixels == NULL || image->dirty == NULL) {
        error_set(error, "out of memory for an image of %dx%d", width, height);
        error_set_cause(error, CAUSE_MEMORY);
        vtkshot_image_free(image);
        return NULL;
    }
    for (int y = 0; y < height; y++)
        image->dirty[y] = (DirtySpan){0, width};
    return image;
}

VtkshotImage *vtkshot_image_new(int width, int height, int channels, VtkshotError *error) {
    VtkshotImage *image = image_new(width, height, channels, error);
    if (image != NULL)
        memset(image->pixels, 0, (size_t)height * image_stride(image));
    return image;
}

void image_clear_dirty(VtkshotImage *image, DirtySpan columns, int top, int bottom) {
    const size_t channels = (size_t)image->channels;
    enum { RUN = 64 };
    uint8_t run[4 * RUN + 4];
    for (size_t i = 0; i < RUN; i++)
        memcpy(run + i * channels, &image->background, 4);
    for (int y = top; y < bottom; y++) {
        const int begin = int_max(image->dirty[y].begin, columns.begin);
        const int end = int_min(image->dirty[y].end, columns.end);
        for (int x = begin; x < end; x += RUN)
            memcpy(image_pixel(image, x, y), run, (size_t)int_min(end - x, RUN) * channels);
    }
}

void image_overlay(VtkshotImage *image, const VtkshotImage *overlay, int left, int top) {
    for (int y = int_max(top, 0); y < int_min(top + overlay->height, image->height); y++) {
        const DirtySpan own = overlay->dirty[y - top];
        const DirtySpan dirty = {int_max(left + own.begin, 0),
                                 int_min(left + own.end, image->width)};
        const VtkshotImage below = *image, above = *overlay; /* which the stores cannot change */
        for (int x = dirty.begin; x < dirty.end; x++) {
            const Color color = image_get(&above, x - left, y - top);
            if (color >> 24 != 0)
                image_put(&below, x, y,
                          color >> 24 == 255 ? color : color_over(color, image_get(&below, x, y)));
        }
        image->dirty[y] = dirty_span_join(image->dirty[y], dirty);
    }
}

int vtkshot_image_width(const VtkshotImage *image) {
    return image ? image->width : 0;
}

int vtkshot_image_height(const VtkshotImage *image) {
    return image ? image->height : 0;
}

int vtkshot_image_channels(const VtkshotImage *image) {
    return image ? image->channels : 0;
}

const uint8_t *vtkshot_image_pixels(const VtkshotImage *image) {
    return image ? image->pixels : NULL;
}

uint8_t *vtkshot_image_at(VtkshotImage *image, int column, int row) {
    if (image == NULL || column < 0 || column >= image->width || row < 0 || row >= image->height)
        return NULL;
    const int y = image->height - 1 - row;
    image->dirty[y] = (DirtySpan){0, image->width};
    return image_pixel(image, column, y);
}

void vtkshot_image_free(VtkshotImage *image) {
    if (image == NULL)
        return;
    free(image->pixels);
    free(image->dirty);
    free(image);
}
