/* Decodes base64 32 digits at a time, where the processor can shuffle bytes. */
#include "reader/xml/base64.h"

#if defined(KERNEL_AVX2) || defined(KERNEL_AVX512)

#include <immintrin.h>
#include <string.h>

typedef int8_t Digits __attribute__((vector_size(32)));

size_t KERNEL(base64_decode_start)(const uint8_t *text, size_t size, uint8_t *out) {
    const __m256i order = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0));
    size_t done = 0;
    for (; done + 28 <= size; done += 24, text += 32) {
        Digits c;
        memcpy(&c, text, sizeof c);
        const Digits is_upper = (c >= 'A') & (c <= 'Z'), is_lower = (c >= 'a') & (c <= 'z'),
                     is_number = (c >= '0') & (c <= '9'), is_plus = c == '+', is_slash = c == '/';
        if (_mm256_movemask_epi8((__m256i)(is_upper | is_lower | is_number | is_plus | is_slash)) !=
            -1)
            break;
        const Digits values =
            c + ((is_upper & -'A') | (is_lower & (26 - 'a')) | (is_number & (52 - '0')) |
                 (is_plus & (62 - '+')) | (is_slash & (63 - '/')));
        /* Pairs of 6 bits become 12, and pairs of those 24. */
        const __m256i groups =
            _mm256_madd_epi16(_mm256_maddubs_epi16((__m256i)values, _mm256_set1_epi16(1 << 8 | 64)),
                              _mm256_set1_epi32(1 << 16 | 4096));
        const __m256i bytes = _mm256_shuffle_epi8(groups, order);
        const __m128i halves[2] = {_mm256_castsi256_si128(bytes),
                                   _mm256_extracti128_si256(bytes, 1)};
        memcpy(out + done, &halves[0], 16);
        memcpy(out + done + 12, &halves[1], 16);
    }
    return done;
}

#else

/* NOLINTNEXTLINE(readability-non-const-parameter) */
size_t KERNEL(base64_decode_start)(const uint8_t *text, size_t size, uint8_t *out) {
    (void)text, (void)size, (void)out;
    return 0;
}

#endif
