#include "reader/ascii.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* Returns the offset of the first token that is no number, or 0. */
static size_t parse_chunks(AsciiJob *job, size_t count, Pool *pool) {
    pool_for(pool, count, 1, KERNEL_CHOOSE(parse_chunk), job);
    for (size_t i = 0; i < count; i++)
        if (job->chunks[i].bad != 0)
            return job->chunks[i].bad;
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
static bool has_decimal_commas(const uint8_t *bytes, const ValueRun *values) {
    bool certain = false;
    for (size_t at = values->begin; at < values->end; at++) {
        if (bytes[at] == '.' || (bytes[at] == ',' && !text_is_digit(bytes[at + 1])))
            return false;
        certain = certain || (bytes[at] == ',' && !could_group_thousands(bytes, at));
    }
    return certain && values->type->kind == VALUE_REAL;
}

/* Reads up to `most` numbers from `*at`, into `job` unless that is NULL. Returns how many. */
static size_t walk_touching(const Input *input, size_t *at, unsigned flags, size_t most,
                            const AsciiJob *job) {
    size_t count = 0;
    for (; count < most; count++) {
        size_t start = *at;
        while (start < input->size && is_blank(input->bytes[start]))
            start++;
        double value = 0;
        const char *text = (const char *)input->bytes + start;
        const char *end = number_parse(text, flags, &value);
        if (end == NULL || !(is_blank((uint8_t)*end) || *end == '-' || *end == '+'))
            break;
        *at = start + (size_t)(end - text);
        if (job != NULL && job->reals != NULL)
            job->reals[count] = value;
        else if (job != NULL)
            job->indices[count] = index_from_real(value);
    }
    return count;
}

/* 1.0-100 is one number or two, and only the count can tell. */
bool ascii_find_touching(const Input *input, ValueRun *values) {
    static const unsigned spellings[] = {0, NUMBER_LETTERED};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        size_t at = values->begin;
        if (walk_touching(input, &at, spellings[i], values->count, NULL) == values->count &&
            is_blank(input->bytes[at])) {
            values->touching = true;
            values->spelling = spellings[i];
            values->end = at;
            return true;
        }
    }
    return false;
}

static bool convert_touching(const AsciiJob *job, VtkshotError *error) {
    const ValueRun *values = job->values;
    size_t at = values->begin;
    return walk_touching(job->input, &at, job->flags | values->spelling, values->count, job) ==
               values->count ||
           input_fail_changed(job->input, error);
}

bool ascii_convert(IndexedText text, const ValueRun *values, Pool *pool, double *reals,
                   uint32_t *indices, size_t *bad, VtkshotError *error) {
    const bool single = values->type->kind == VALUE_REAL && values->width == sizeof(float);
    *bad = 0;
    const size_t first_chunk = values->begin / CHUNK, count = values->end / CHUNK - first_chunk + 1;
    AsciiJob job = {.input = text.input, .values = values, .flags = single ? NUMBER_SINGLE : 0};
    job.reals = reals;
    job.indices = indices;
    if (values->touching)
        return convert_touching(&job, error);
    job.chunks = memory_zeroed(count, sizeof(TextChunk));
    if (job.chunks == NULL)
        return FAIL_MEMORY(error);
    if (count > 1)
        job.chunks[1].first = tokens_count(text.input, values->begin, (first_chunk + 1) * CHUNK);
    for (size_t i = 2; i < count; i++) {
        const TokenBlock *blocks = text.blocks + (first_chunk + i - 1) * BLOCKS_PER_CHUNK;
        job.chunks[i].first = job.chunks[i - 1].first;
        for (size_t block = 0; block < BLOCKS_PER_CHUNK; block++)
            job.chunks[i].first += blocks[block].count;
    }
    *bad = parse_chunks(&job, count, pool);
    if (*bad != 0 && has_decimal_commas(text.input->bytes, values)) {
        job.flags |= NUMBER_COMMA;
        *bad = parse_chunks(&job, count, pool);
    }
    /* If the file changed after its tokens were counted, the chunks may have left gaps. */
    bool has_gaps = false;
    for (size_t i = 0; i < count; i++)
        has_gaps |= job.chunks[i].end <
                    size_min(i + 1 < count ? job.chunks[i + 1].first : SIZE_MAX, values->count);
    free(job.chunks);
    return *bad == 0 && (!has_gaps || input_fail_changed(text.input, error));
}
