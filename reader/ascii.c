#include "reader/ascii.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

enum { BLOCKS_PER_PIECE = 32, PIECE = BLOCKS_PER_PIECE * TOKEN_BLOCK };

/* The part of a run that lies in one aligned stretch of the file. The token index gives the
 * number of its first value, so pieces are parsed in any order. */
typedef struct {
    size_t first;
    size_t bad; /* the offset of a token that is no number; 0 if all are */
} Piece;

typedef struct {
    const uint8_t *bytes;
    const Values *values;
    Piece *pieces;
    unsigned flags;
    double *reals;
    uint32_t *indices;
} AsciiJob;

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

/* The spellings that printf gives. Any other token is left to number_parse. */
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

static bool parse_any(const uint8_t *text, unsigned flags, double *value) {
    const char *end = number_parse((const char *)text, flags, value);
    return end != NULL && is_blank((uint8_t)*end);
}

static inline bool parse_index(const uint8_t *text, unsigned flags, uint32_t *index) {
    uint64_t whole = 0;
    const int count = read_eight(text, &whole);
    *index = (uint32_t)whole;
    if (is_blank(text[count]))
        return true;
    double value = 0;
    const bool ok = parse_any(text, flags, &value);
    *index = index_from_real(value);
    return ok;
}

/* Tokens are found from a bit mask and not from the end of the one before, so the processor
 * works on several of them at once. */
static void parse_piece(void *context, size_t number, size_t next, int worker) {
    (void)next, (void)worker;
    const AsciiJob job = *(const AsciiJob *)context;
    const size_t origin = (job.values->begin / PIECE + number) * PIECE;
    const size_t end = size_min(origin + PIECE, job.values->end);
    const bool single = job.flags & NUMBER_SINGLE;
    Piece *piece = &job.pieces[number];
    size_t index = piece->first;
    piece->bad = 0;
    for (size_t at = size_max(origin, job.values->begin); at < end; at += 64) {
        uint64_t starts = tokens_starts(job.bytes, at, end);
        for (; starts && index < job.values->count; starts &= starts - 1, index++) {
            const uint8_t *token = job.bytes + at + __builtin_ctzll(starts);
            const bool ok = job.reals ? parse_common(token, single, &job.reals[index]) ||
                                            parse_any(token, job.flags, &job.reals[index])
                                      : parse_index(token, job.flags, &job.indices[index]);
            if (!ok) {
                piece->bad = (size_t)(token - job.bytes);
                return;
            }
        }
    }
}

/* Returns the offset of the first token that is no number, or 0. */
static size_t parse_pieces(AsciiJob *job, size_t count, Pool *pool) {
    pool_for(pool, count, 1, parse_piece, job);
    for (size_t i = 0; i < count; i++)
        if (job->pieces[i].bad != 0)
            return job->pieces[i].bad;
    return 0;
}

/* Whether the comma at `at` could set off thousands, as in 12,345 but not in 0,345 or 1,25. */
static bool could_group_thousands(const uint8_t *bytes, size_t at) {
    size_t before = 0, after = 0;
    while (before < at && before <= 3 && text_is_digit(bytes[at - before - 1]))
        before++;
    while (after <= 3 && text_is_digit(bytes[at + after + 1]))
        after++;
    return before >= 1 && before <= 3 && bytes[at - before] != '0' && after == 3 &&
           is_blank(bytes[at + 4]);
}

/* Commas are decimal marks in a run of reals that has no decimal point and at least one comma
 * that cannot be a thousands separator. */
static bool has_decimal_commas(const uint8_t *bytes, const Values *values) {
    bool certain = false;
    for (size_t at = values->begin; at < values->end; at++) {
        if (bytes[at] == '.' || (bytes[at] == ',' && !text_is_digit(bytes[at + 1])))
            return false;
        certain = certain || (bytes[at] == ',' && !could_group_thousands(bytes, at));
    }
    return certain && values->type->kind == VALUE_REAL;
}

static bool fail_token(const Source *source, size_t at, VtkshotError *error) {
    Scanner scanner = source_scanner(source, error);
    scanner.at = at;
    Word word;
    scanner_word(&scanner, &word);
    double value = 0;
    const char *comma = strchr(word.text, ',');
    if (comma && comma[1] && parse_any((const uint8_t *)word.text, NUMBER_COMMA, &value))
        return FAIL_AT(&scanner, at,
                       "the comma in '%.40s' could be a decimal comma or a thousands separator; "
                       "write numbers with a decimal point alone (LC_NUMERIC=C)",
                       word.text);
    return FAIL_EXPECTED(&scanner, &word, "a number");
}

bool ascii_convert(const Source *source, const Values *values, Pool *pool, double *reals,
                   uint32_t *indices, VtkshotError *error) {
    const size_t first_piece = values->begin / PIECE, count = values->end / PIECE - first_piece + 1;
    AsciiJob job = {.bytes = source->input.bytes,
                    .values = values,
                    .pieces = memory_zeroed(count, sizeof(Piece)),
                    .flags = values_are_floats(values) ? NUMBER_SINGLE : 0};
    job.reals = reals;
    job.indices = indices;
    if (job.pieces == NULL)
        return FAIL_MEMORY(error);
    if (count > 1)
        job.pieces[1].first =
            tokens_count(&source->input, values->begin, (first_piece + 1) * PIECE);
    for (size_t i = 2; i < count; i++) {
        const TokenBlock *blocks = source->blocks + (first_piece + i - 1) * BLOCKS_PER_PIECE;
        job.pieces[i].first = job.pieces[i - 1].first;
        for (size_t block = 0; block < BLOCKS_PER_PIECE; block++)
            job.pieces[i].first += blocks[block].count;
    }
    size_t bad = parse_pieces(&job, count, pool);
    if (bad != 0 && has_decimal_commas(job.bytes, values)) {
        job.flags |= NUMBER_COMMA;
        bad = parse_pieces(&job, count, pool);
    }
    free(job.pieces);
    return bad == 0 || fail_token(source, bad, error);
}
