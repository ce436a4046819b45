/* The conversions that large files spend their time in. Swapping bytes needs vector shuffles. */
#include "base/memory.h"
#include "mesh/values.h"

/* A negative int becomes an index above every limit. */
ALWAYS_INLINE void convert_as(const uint8_t *restrict bytes, size_t count, size_t width,
                              bool big_endian, double *restrict reals, uint32_t *restrict indices) {
    for (size_t i = 0; i < count && width == 4; i++) {
        uint32_t bits = 0;
        memcpy(&bits, bytes + 4 * i, 4);
        bits = big_endian ? __builtin_bswap32(bits) : bits;
        float real = 0;
        memcpy(&real, &bits, 4);
        if (reals != NULL)
            reals[i] = real;
        else
            indices[i] = bits;
    }
    for (size_t i = 0; i < count && width == 8; i++) {
        const uint64_t bits = load_bits(bytes + 8 * i, 8, big_endian);
        if (reals != NULL)
            memcpy(reals + i, &bits, 8);
        else
            indices[i] = (uint32_t)size_min(bits, NO_INDEX);
    }
}

void KERNEL(convert_wide)(const TypedBytes *typed, size_t count, double *reals, uint32_t *indices) {
    if (typed->width == 4 && typed->big_endian)
        convert_as(typed->bytes, count, 4, true, reals, indices);
    else if (typed->width == 4)
        convert_as(typed->bytes, count, 4, false, reals, indices);
    else if (typed->big_endian)
        convert_as(typed->bytes, count, 8, true, reals, indices);
    else
        convert_as(typed->bytes, count, 8, false, reals, indices);
}
