/* Reads any bytes as an image. */
#include "image/codec.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    VtkshotError error;
    Input input;
    if (input_from_memory(&input, "fuzz", bytes, size, &error))
        vtkshot_image_free(image_decode(&input, &error));
    input_close(&input);
    return 0;
}
