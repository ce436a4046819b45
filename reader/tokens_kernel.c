/* Counts the tokens in each block. */
#include "base/memory.h"
#include "reader/tokens.h"

void KERNEL(index_blocks)(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const TokenJob *job = context;
    const uint8_t *bytes = job->input->bytes;
    input_prepare(job->input, begin * TOKEN_BLOCK, end * TOKEN_BLOCK);
    for (size_t block = begin; block < end; block++) {
        const size_t stop = size_min((block + 1) * TOKEN_BLOCK, job->input->size);
        int count = 0;
        uint64_t words = 0;
        for (size_t at = block * TOKEN_BLOCK; at < stop; at += 64) {
            const uint64_t starts = tokens_starts(bytes, at, stop);
            input_prefetch(bytes + at);
            count += __builtin_popcountll(starts);
            words |= starts & tokens_above(bytes + at, '9');
        }
        job->blocks[block] = (TokenBlock){(uint16_t)count, words != 0};
    }
}
