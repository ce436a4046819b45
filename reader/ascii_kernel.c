/* Parses the numbers of one chunk. */
#include "base/memory.h"
#include "base/text.h"
#include "reader/ascii.h"

#include <string.h>

/* Reads up to eight digits at once, with no branch on how many there are. */
static inline int read_eight(const uint8_t *text, uint64_t *value) {
    uint64_t digits = 0;
    memcpy(&digits, text, 8);
    digits ^= 0x3030303030303030;
    const uint64_t others = (digits | (digits + 0x7676767676767676)) & 0x8080808080808080;
    const int count = others ? __builtin_ctzll(others) / 8 : 8;
    /* Shifting out what follows leaves zeros in front. Then pairs, fours and eights are joined. */
    digits = digits << (32 - 4 * count) << (32 - 4 * count);
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
    *value = (digits * 10000 + (digits >> 32)) & 0xFFFFFFFF;
    return count;
}

/* Parses the spellings that printf gives. Any other token is left to number_parse. */
static inline bool parse_common(const uint8_t *text, bool single, double *value) {
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    static const double signs[] = {1, -1};
    const bool negative = *text == '-';
    text += negative;
    uint64_t mantissa = 0, part = 0;
    const int whole = read_eight(text, &mantissa);
    int power = 0;
    text += whole;
    if (*text == '.') {
        text++;
        do {
            const int count = read_eight(text, &part);
            if (__builtin_mul_overflow(mantissa, tens[count], &mantissa) ||
                __builtin_add_overflow(mantissa, part, &mantissa))
                return false;
            power -= count;
            text += count;
        } while (text_is_digit(*text) && power > -NUMBER_MOST_POWER);
    }
    if (!is_blank(*text)) {
        if ((*text | 0x20) != 'e' || (text[1] != '-' && text[1] != '+'))
            return false;
        const int count = read_eight(text + 2, &part);
        if (count == 0 || !is_blank(text[2 + count]))
            return false;
        power += text[1] == '-' ? -(int)part : (int)part;
    }
    if (whole == 0 || !number_round(mantissa, power, single, value))
        return false;
    *value *= signs[negative];
    return true;
}

static inline bool parse_common_index(const uint8_t *text, uint32_t *index) {
    uint64_t whole = 0;
    const int count = read_eight(text, &whole);
    *index = (uint32_t)whole;
    return is_blank(text[count]);
}

/* Parses any other token from the file itself, since a rare token may be longer than the window's
 * padding. */
static bool parse_rare(const AsciiJob *job, size_t at, size_t index) {
    double value = 0;
    const bool ok = ascii_parse_any(job->input->bytes + at, job->flags, &value);
    if (job->reals != NULL)
        job->reals[index] = value;
    else
        job->indices[index] = index_from_real(value);
    return ok;
}

/* Tokens are found from a bit mask and not from the end of the one before, so the processor
 * works on several of them at once. */
void KERNEL(parse_chunk)(void *context, size_t number, size_t next, int worker) {
    (void)next, (void)worker;
    const AsciiJob job = *(const AsciiJob *)context;
    const size_t origin = (job.values->begin / CHUNK + number) * CHUNK, count = job.values->count;
    const size_t begin = size_max(origin, job.values->begin);
    const size_t size = size_min(origin + CHUNK, job.values->end) - begin;
    const bool single = job.flags & NUMBER_SINGLE;
    InputScratch scratch;
    const uint8_t *bytes = input_window(job.input, begin, size, &scratch);
    size_t index = job.chunks[number].first;
    job.chunks[number].bad = 0;
    for (size_t at = 0; at < size; at += 64) {
        uint64_t starts = tokens_starts(bytes + at, size - at);
        for (; starts && index < count; starts &= starts - 1, index++) {
            const size_t token = at + (size_t)__builtin_ctzll(starts);
            const bool common = job.reals ? parse_common(bytes + token, single, &job.reals[index])
                                          : parse_common_index(bytes + token, &job.indices[index]);
            if (!common && !parse_rare(context, begin + token, index)) {
                job.chunks[number].bad = begin + token;
                return;
            }
        }
    }
    job.chunks[number].end = index;
}
