/* Counting and skipping the blank-separated tokens of an ASCII file without parsing them. */
#ifndef READER_TOKENS_H
#define READER_TOKENS_H

#include "base/input.h"
#include "base/kernel.h"
#include "base/pool.h"

#if defined(__SSE2__)
#include <immintrin.h>
#endif

enum { TOKEN_BLOCK = 8192 };

/* Control bytes count as blank, which covers a DOS end-of-file mark and padding with zeros. */
static inline bool is_blank(uint8_t byte) {
    return byte <= ' ';
}

/* The tokens that start in one block of the file. */
typedef struct {
    uint16_t count;
    bool has_word; /* one of them starts like a word and not like a number */
} TokenBlock;

/* One entry for each block, for the caller to free. NULL if memory runs out. */
TokenBlock *tokens_index(const Input *input, Pool *pool);

/* Moves `*at` past up to `count` numbers, stopping before a word. Returns how many it passed. */
size_t tokens_skip_numbers(const Input *input, const TokenBlock *blocks, size_t *at, size_t count);

/* Counts the tokens that start from `begin` to just before `end`. */
size_t tokens_count(const Input *input, size_t begin, size_t end);

typedef struct {
    const Input *input;
    TokenBlock *blocks;
} TokenJob;

/* A PoolTask on a TokenJob. */
typedef void TokenKernel(void *context, size_t begin, size_t end, int worker);
TokenKernel KERNEL_COPIES(index_blocks);

/* Returns a bit for each of 64 bytes, set where the byte is above `limit`. */
static inline uint64_t tokens_above(const uint8_t *bytes, uint8_t limit) {
    uint64_t mask = 0;
#if defined(KERNEL_AVX512)
    mask = _mm512_cmpgt_epu8_mask(_mm512_loadu_si512(bytes), _mm512_set1_epi8((char)limit));
#elif defined(__SSE2__)
    const __m128i least = _mm_set1_epi8((char)(limit + 1));
#pragma GCC unroll 4
    for (int i = 0; i < 64; i += 16) {
        const __m128i part = _mm_loadu_si128((const __m128i *)(const void *)(bytes + i));
        mask |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_min_epu8(part, least), least)) << i;
    }
#else
    for (int i = 0; i < 64; i++)
        mask |= (uint64_t)(bytes[i] > limit) << i;
#endif
    return mask;
}

/* A bit for each of 64 bytes, set where a token starts among the first `size`. The byte before them
 * is read too; the header's words are never counted, so there always is one. */
static inline uint64_t tokens_starts(const uint8_t *bytes, size_t size) {
    const uint64_t filled = tokens_above(bytes, ' ');
    const uint64_t starts = filled & ~(filled << 1 | (bytes[-1] > ' '));
    return size < 64 ? starts & ((UINT64_C(1) << size) - 1) : starts;
}

#endif
