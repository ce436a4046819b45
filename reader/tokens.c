#include "reader/tokens.h"

#include "base/memory.h"
#include "base/number.h"

TokenBlock *tokens_index(const Input *input, Pool *pool) {
    const size_t count = input->size / TOKEN_BLOCK + 1;
    TokenJob job = {input, memory_zeroed(count, sizeof(TokenBlock))};
    if (job.blocks != NULL)
        pool_for(pool, count, 32, KERNEL_CHOOSE(index_blocks), &job);
    return job.blocks;
}

size_t tokens_count(const Input *input, size_t begin, size_t end) {
    size_t count = 0;
    for (size_t at = begin; at < end; at += 64)
        count += (size_t)__builtin_popcountll(tokens_starts(input->bytes + at, end - at));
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
        for (uint64_t starts = tokens_starts(bytes + place, stop - place); starts;
             starts &= starts - 1) {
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
