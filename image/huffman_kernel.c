/* The format is that of RFC 1951, section 3.2. */
#include "image/huffman.h"

#include "base/memory.h"

#include <string.h>

#if defined(KERNEL_AVX2) || defined(KERNEL_AVX512)
#include <immintrin.h>
#endif

enum {
    END_OF_BLOCK = 256,
    SYMBOLS = 286,
    LONGEST_MATCH = 258,
    LONGEST_CODE = 14, /* four codes and seven waiting bits fit in 64 */
    WORD = 16,         /* zeros are looked for this many at a time */
    LONG_RUN = 8 * WORD,
    SAMPLE_STEP = 19 * WORD
};

typedef struct {
    uint16_t bits[SYMBOLS]; /* reversed, as deflate sends them */
    uint8_t lengths[SYMBOLS];
} Code;

typedef struct {
    uint8_t *at;
    uint64_t bits;
    unsigned count;
} BitWriter;

static inline void put_bits(BitWriter *writer, uint64_t bits, unsigned count) {
    writer->bits |= bits << writer->count;
    writer->count += count;
    memcpy(writer->at, &writer->bits, sizeof writer->bits);
    writer->at += writer->count / 8;
    writer->bits >>= writer->count & ~7U;
    writer->count %= 8;
}

static inline bool is_zero_word(const uint8_t *bytes) {
    uint64_t halves[2];
    memcpy(halves, bytes, WORD);
    return (halves[0] | halves[1]) == 0;
}

/* Counts a sample of the bytes, and the runs. Returns the number of bytes counted. */
static uint32_t count_symbols(const uint8_t *bytes, size_t size, uint32_t counts[SYMBOLS]) {
    uint32_t total = 0, zero_words = 0;
    for (size_t at = 0; at + WORD <= size; at += SAMPLE_STEP) {
        if (is_zero_word(bytes + at)) {
            zero_words++;
            continue;
        }
        for (size_t i = 0; i < WORD; i++)
            counts[bytes[at + i]]++;
        total += WORD;
    }
    counts[SYMBOLS - 1] = zero_words * WORD / LONGEST_MATCH;
    return total;
}

/* Huffman's algorithm on sorted leaves: new nodes come out in order too, so two queues serve as
 * the heap. Every symbol counts at least `least`. Returns the longest length. */
static int find_lengths(const uint32_t counts[SYMBOLS], uint32_t least, uint8_t lengths[SYMBOLS]) {
    uint32_t weights[2 * SYMBOLS] = {0};
    uint16_t symbols[SYMBOLS] = {0}, parents[2 * SYMBOLS] = {0}, depths[2 * SYMBOLS] = {0};
    int sorted = 0;
    for (int pass = 0; pass < 2; pass++) { /* the many rare symbols first, which need no moving */
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            if ((counts[symbol] > least) != pass)
                continue;
            const uint32_t weight = pass ? counts[symbol] : least;
            int at = sorted++;
            for (; at > 0 && weights[at - 1] > weight; at--) {
                weights[at] = weights[at - 1];
                symbols[at] = symbols[at - 1];
            }
            weights[at] = weight;
            symbols[at] = (uint16_t)symbol;
        }
    }
    for (int node = SYMBOLS, leaf = 0, inner = SYMBOLS; node < 2 * SYMBOLS - 1; node++) {
        for (int child = 0; child < 2; child++) {
            const bool takes_leaf =
                leaf < SYMBOLS && (inner == node || weights[leaf] <= weights[inner]);
            const int lightest = takes_leaf ? leaf++ : inner++;
            weights[node] += weights[lightest];
            parents[lightest] = (uint16_t)node;
        }
    }
    for (int node = 2 * SYMBOLS - 3; node >= 0; node--)
        depths[node] = depths[parents[node]] + 1;
    for (int i = 0; i < SYMBOLS; i++)
        lengths[symbols[i]] = (uint8_t)depths[i];
    return depths[0];
}

static unsigned reverse_bits(unsigned bits, unsigned count) {
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0F0F) << 4 | (bits >> 4 & 0x0F0F);
    return ((bits & 0xFF) << 8 | bits >> 8) >> (16 - count);
}

/* The sample may have missed any symbol, so all get a code. */
static void make_code(const uint32_t counts[SYMBOLS], uint32_t total, Code *code) {
    uint32_t least = (total >> LONGEST_CODE) + 1;
    while (find_lengths(counts, least, code->lengths) > LONGEST_CODE)
        least *= 2;
    unsigned of_length[LONGEST_CODE + 1] = {0}, next[LONGEST_CODE + 1] = {0};
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        of_length[code->lengths[symbol]]++;
    for (int length = 1; length <= LONGEST_CODE; length++)
        next[length] = 2 * (next[length - 1] + of_length[length - 1]);
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        code->bits[symbol] =
            (uint16_t)reverse_bits(next[code->lengths[symbol]]++, code->lengths[symbol]);
}

/* The lengths are sent as plain four-bit numbers. There are two distances, of one bit each. */
static void put_header(BitWriter *writer, const Code *code) {
    put_bits(writer, 2 << 1, 3); /* not the last block; a dynamic code */
    put_bits(writer, (SYMBOLS - 257) | (2 - 1) << 5 | (19 - 4) << 10, 14);
    for (int i = 0; i < 19; i++)
        put_bits(writer, i < 3 ? 0 : 4, 3); /* the three repeat codes are not used */
    for (int symbol = 0; symbol < SYMBOLS + 2; symbol++)
        put_bits(writer, reverse_bits(symbol < SYMBOLS ? code->lengths[symbol] : 1, 4), 4);
}

static inline void put_symbol(BitWriter *writer, const Code *code, size_t symbol) {
    put_bits(writer, code->bits[symbol], code->lengths[symbol]);
}

/* A zero, and then matches that repeat the byte before. */
static inline void put_zeros(BitWriter *writer, const Code *code, size_t count) {
    put_symbol(writer, code, 0);
    for (count--; count >= LONGEST_MATCH; count -= LONGEST_MATCH)
        put_bits(writer, code->bits[SYMBOLS - 1], code->lengths[SYMBOLS - 1] + 1U);
    if (count < 3) {
        while (count-- > 0)
            put_symbol(writer, code, 0);
        return;
    }
    /* From 11 on, four symbols share each power of two, and extra bits give the rest. */
    const unsigned beyond = (unsigned)count - 3;
    const unsigned extra = beyond < 8 ? 0 : 29 - (unsigned)__builtin_clz(beyond);
    put_symbol(writer, code, 257 + 4 * extra + (beyond >> extra));
    put_bits(writer, beyond & ((1U << extra) - 1), extra + 1);
}

/* Joining four codes first keeps them off the writer's chain of dependent steps. */
static inline void put_four(BitWriter *writer, const Code *code, const uint8_t *bytes) {
    uint64_t bits = code->bits[bytes[3]];
    unsigned count = code->lengths[bytes[3]];
    for (int i = 2; i >= 0; i--) {
        bits = bits << code->lengths[bytes[i]] | code->bits[bytes[i]];
        count += code->lengths[bytes[i]];
    }
    put_bits(writer, bits, count);
}

static inline void put_word(BitWriter *writer, const Code *code, const uint8_t *bytes) {
    for (int i = 0; i < WORD; i += 4)
        put_four(writer, code, bytes + i);
}

#if defined(KERNEL_AVX2) || defined(KERNEL_AVX512)

/* Nearly all the bytes of a shaded surface are from -8 to 7, and a shuffle can look those up. */
typedef struct {
    __m256i lengths, low_bytes, high_bytes;
} SmallCode;

static inline SmallCode small_code_of(const Code *code) {
    uint8_t tables[3][32];
    for (int i = 0; i < 32; i++) {
        const uint8_t symbol = (uint8_t)(i % 16 - 8);
        tables[0][i] = code->lengths[symbol];
        tables[1][i] = (uint8_t)code->bits[symbol];
        tables[2][i] = (uint8_t)(code->bits[symbol] >> 8);
    }
    SmallCode small;
    memcpy(&small, tables, sizeof small);
    return small;
}

typedef uint32_t Quads __attribute__((vector_size(32)));
typedef uint64_t Octets __attribute__((vector_size(32)));

/* Joins the codes of each eight bytes. That is right where they come to at most 32 bits; a byte
 * that is not small counts as more. */
static inline Octets join_codes(const SmallCode *small, const uint8_t *bytes, Octets *counts) {
    const __m256i index =
        _mm256_add_epi8(_mm256_loadu_si256((const void *)bytes), _mm256_set1_epi8(8));
    const Quads lengths = (Quads)_mm256_shuffle_epi8(small->lengths, index);
    const Quads low = (Quads)_mm256_shuffle_epi8(small->low_bytes, index),
                high = (Quads)_mm256_shuffle_epi8(small->high_bytes, index);
    const Quads even = (low & 0x00FF00FF) | (high << 8 & 0xFF00FF00),
                odd = (low >> 8 & 0x00FF00FF) | (high & 0xFF00FF00);
    const Quads ends = lengths * 0x01010101; /* each byte has the sum up to its own */
    const Quads quads =
        (even & 0xFFFF) | (Quads)_mm256_sllv_epi32((__m256i)(odd & 0xFFFF), (__m256i)(ends & 255)) |
        (Quads)_mm256_sllv_epi32((__m256i)(even >> 16), (__m256i)(ends >> 8 & 255)) |
        (Quads)_mm256_sllv_epi32((__m256i)(odd >> 16), (__m256i)(ends >> 16 & 255));
    const __m256i is_large = _mm256_cmpgt_epi8(_mm256_sub_epi8(index, _mm256_set1_epi8(-128)),
                                               _mm256_set1_epi8(15 - 128));
    *counts = (Octets)_mm256_sad_epu8((__m256i)lengths | is_large, _mm256_setzero_si256());
    return ((Octets)quads & 0xFFFFFFFF) |
           (Octets)_mm256_sllv_epi64((__m256i)((Octets)quads >> 32),
                                     (__m256i)((Octets)ends >> 24 & 255));
}

/* Sends two words at a time while neither is all zeros. The bits are those that put_word sends. */
static inline const uint8_t *put_small_words(BitWriter *writer, const Code *code,
                                             const SmallCode *small, const uint8_t *at,
                                             const uint8_t *end) {
    for (; end - at >= (ptrdiff_t)2 * WORD && !is_zero_word(at) && !is_zero_word(at + WORD);
         at += (ptrdiff_t)2 * WORD) {
        Octets counts;
        const Octets bits = join_codes(small, at, &counts);
        for (int i = 0; i < 4; i += 2) {
            if (((counts[i] - 1) | (counts[i + 1] - 1)) < 32 && counts[i] + counts[i + 1] <= 56)
                put_bits(writer, bits[i] | bits[i + 1] << counts[i],
                         (unsigned)(counts[i] + counts[i + 1]));
            else
                put_word(writer, code, at + (ptrdiff_t)8 * i);
        }
    }
    return at;
}

#endif

static inline const uint8_t *skip_zeros(const uint8_t *at, const uint8_t *end) {
    for (uint64_t any = 0; end - at >= LONG_RUN; at += LONG_RUN) {
        for (size_t i = 0; i < LONG_RUN; i += sizeof any) {
            uint64_t some = 0;
            memcpy(&some, at + i, sizeof some);
            any |= some;
        }
        if (any != 0)
            break;
    }
    while (at < end && is_zero_word(at))
        at += WORD;
    return at;
}

bool KERNEL(huffman_append)(const uint8_t *bytes, size_t size, Buffer *out) {
    uint32_t counts[SYMBOLS] = {0};
    const uint32_t total = count_symbols(bytes, size, counts);
    /* No code is shorter than a bit, which is too much for a byte that is nearly always zero. */
    if (4 * counts[0] >= 3 * total)
        return false;
    BitWriter writer = {.at = buffer_room(out, size * LONGEST_CODE / 8 + 256)};
    if (writer.at == NULL)
        return true;
    Code code;
    make_code(counts, total, &code);
#if defined(KERNEL_AVX2) || defined(KERNEL_AVX512)
    const SmallCode small = small_code_of(&code);
#endif
    put_header(&writer, &code);
    const uint8_t *words_end = bytes + size / WORD * WORD, *at = bytes;
    while (at < words_end) {
        const uint8_t *start = at;
        at = skip_zeros(at, words_end);
        if (at > start)
            put_zeros(&writer, &code, (size_t)(at - start));
#if defined(KERNEL_AVX2) || defined(KERNEL_AVX512)
        at = put_small_words(&writer, &code, &small, at, words_end);
#endif
        for (; at < words_end && !is_zero_word(at); at += WORD)
            put_word(&writer, &code, at);
    }
    for (; at < bytes + size; at++)
        put_symbol(&writer, &code, *at);
    put_symbol(&writer, &code, END_OF_BLOCK);
    put_bits(&writer, 0, 3); /* an empty stored block, which ends on a byte */
    put_bits(&writer, 0, (8 - writer.count) % 8);
    put_bits(&writer, 0xFFFF0000, 32);
    out->size = (size_t)(writer.at - out->bytes);
    return true;
}
