/* Counts the tokens in each block. */
#include "base/memory.h"
#include "reader/tokens.h"

static TokenBlock index_block(const uint8_t *bytes, size_t size) {
    int count = 0;
    uint64_t words = 0;
    for (size_t at = 0; at < size; at += 64) {
        const uint64_t starts = tokens_starts(bytes + at, size - at);
        count += __builtin_popcountll(starts);
        words |= starts & tokens_above(bytes + at, '9');
    }
    return (TokenBlock){(uint16_t)count, words != 0};
}

/* The first block holds the header, so no array can cover it. */
void KERNEL(index_blocks)(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TokenJob *job = context;
    const size_t stop = size_min(end * TOKEN_BLOCK, job->input->size);
    InputScratch scratch;
    for (size_t start = size_max(begin, 1) * TOKEN_BLOCK; start < stop; start += INPUT_WINDOW) {
        const size_t size = size_min(INPUT_WINDOW, stop - start);
        const uint8_t *bytes = input_window(job->input, start, size, &scratch);
        for (size_t at = 0; at < size; at += TOKEN_BLOCK)
            job->blocks[(start + at) / TOKEN_BLOCK] =
                index_block(bytes + at, size_min(TOKEN_BLOCK, size - at));
    }
}
