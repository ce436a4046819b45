#include "reader/ascii.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* Returns the offset of the first token that is no number, or 0. */
static size_t parse_pieces(AsciiJob *job, size_t count, Pool *pool) {
    pool_for(pool, count, 1, KERNEL_CHOOSE(parse_piece), job);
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
    if (comma && comma[1] && ascii_parse_any((const uint8_t *)word.text, NUMBER_COMMA, &value))
        return FAIL_AT(&scanner, at,
                       "the comma in '%.40s' could be a decimal comma or a thousands separator; "
                       "write numbers with a decimal point alone (LC_NUMERIC=C)",
                       word.text);
    return FAIL_EXPECTED(&scanner, &word, "a number");
}

bool ascii_convert(const Source *source, const Values *values, Pool *pool, double *reals,
                   uint32_t *indices, VtkshotError *error) {
    const size_t first_piece = values->begin / PIECE, count = values->end / PIECE - first_piece + 1;
    AsciiJob job = {.input = &source->input,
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
    if (bad != 0 && has_decimal_commas(source->input.bytes, values)) {
        job.flags |= NUMBER_COMMA;
        bad = parse_pieces(&job, count, pool);
    }
    free(job.pieces);
    return bad == 0 || fail_token(source, bad, error);
}
