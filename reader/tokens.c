#include "reader/tokens.h"

#include "base/memory.h"
#include "base/number.h"
#include "reader/scanner.h"

/* Baseline x86-64 has no instruction for this, and the compiler's fallback is a call. */
static inline size_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (size_t)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

typedef struct {
    const Input *input;
    TokenBlock *blocks;
} IndexJob;

static void index_blocks(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const IndexJob *job = context;
    const uint8_t *bytes = job->input->bytes;
    for (size_t block = begin; block < end; block++) {
        const size_t stop = size_min((block + 1) * TOKEN_BLOCK, job->input->size);
        size_t count = 0;
        uint64_t words = 0;
        for (size_t at = block * TOKEN_BLOCK; at < stop; at += 64) {
            const uint64_t starts = tokens_starts(bytes, at, stop);
            count += count_bits(starts);
            words |= starts & tokens_above(bytes + at, '9');
        }
        job->blocks[block] = (TokenBlock){(uint16_t)count, words != 0};
    }
}

TokenBlock *tokens_index(const Input *input, Pool *pool) {
    const size_t count = input->size / TOKEN_BLOCK + 1;
    IndexJob job = {input, memory_array(count, sizeof(TokenBlock))};
    if (job.blocks != NULL)
        pool_for(pool, count, 256, index_blocks, &job);
    return job.blocks;
}

size_t tokens_count(const Input *input, size_t begin, size_t end) {
    size_t count = 0;
    for (size_t at = begin; at < end; at += 64)
        count += count_bits(tokens_starts(input->bytes, at, end));
    return count;
}

static bool is_word(const uint8_t *token) {
    double value = 0;
    const char *end = *token > '9' ? number_parse((const char *)token, 0, &value) : "";
    return end == NULL || !is_blank((uint8_t)*end);
}

size_t tokens_skip_numbers(const Input *input, const TokenBlock *blocks, size_t *at, size_t count) {
    const uint8_t *bytes = input->bytes;
    size_t passed = 0, place = *at;
    while (passed < count && place < input->size) {
        const TokenBlock block = blocks[place / TOKEN_BLOCK];
        if (place % TOKEN_BLOCK == 0 && !block.has_word && passed + block.count < count) {
            passed += block.count;
            place += TOKEN_BLOCK;
            continue;
        }
        const size_t stop = size_min((place / 64 + 1) * 64, input->size);
        for (uint64_t starts = tokens_starts(bytes, place, stop); starts; starts &= starts - 1) {
            *at = place + (size_t)__builtin_ctzll(starts);
            if (is_word(bytes + *at))
                return passed;
            if (++passed == count) {
                while (!is_blank(bytes[*at]))
                    ++*at;
                return passed;
            }
        }
        place = stop;
    }
    *at = size_min(place, input->size);
    return passed;
}
