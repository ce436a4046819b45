#include "reader/legacy/values.h"

#include "base/memory.h"

#include <stdio.h>

static bool fail_token(const LegacyFile *source, size_t at, VtkshotError *error) {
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

static TypedBytes binary_values(const LegacyFile *source, const ValueRun *values) {
    return (TypedBytes){source->input.bytes + values->begin, values->type->kind, values->width,
                        true, &source->input};
}

static bool convert(const LegacyFile *source, const ValueRun *values, Pool *pool, double *reals,
                    uint32_t *indices, VtkshotError *error) {
    if (!source->binary) {
        const IndexedText text = {&source->input, source->blocks};
        size_t bad = 0;
        const bool ok = ascii_convert(text, values, pool, reals, indices, &bad, error) ||
                        (bad != 0 && fail_token(source, bad, error));
        return input_check(&source->input, error) && ok;
    }
    const TypedBytes typed = binary_values(source, values);
    if (reals != NULL)
        typed_to_reals(&typed, 0, values->count, reals, pool);
    else
        typed_to_indices(&typed, 0, values->count, indices, pool);
    return true;
}

bool values_to_reals(const LegacyFile *source, const ValueRun *values, Pool *pool, double *out,
                     VtkshotError *error) {
    return convert(source, values, pool, out, NULL, error);
}

bool values_to_indices(const LegacyFile *source, const ValueRun *values, Pool *pool, uint32_t *out,
                       VtkshotError *error) {
    return convert(source, values, pool, NULL, out, error);
}

/* ASCII colours are 0 to 1, but some people type bytes there. */
static void scale_colors(double *values, size_t count) {
    const double scale = range_of(values, count).high < 2 ? 255 : 1;
    for (size_t i = 0; i < count; i++)
        values[i] = floor(real_clamp(values[i] * scale, 0, 255) + 0.5);
}

bool values_open(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                 VtkshotError *error) {
    (void)selection;
    const LegacyArray *source = array->source;
    if (source->file->binary) {
        view->typed = binary_values(source->file, &source->values);
        return true;
    }
    double *all = view->owned_bytes = memory_array(source->values.count, sizeof *all);
    view->typed = typed_doubles(all);
    if (all == NULL)
        return FAIL_MEMORY(error);
    if (!values_to_reals(source->file, &source->values, pool, all, error))
        return false;
    if (array->role == ROLE_COLOR_SCALARS || array->role == ROLE_TABLE)
        scale_colors(all, source->values.count);
    return true;
}

void values_quote(const LegacyFile *source, const ValueRun *values, size_t index, Word *word) {
    if (source->binary) {
        const TypedBytes typed = binary_values(source, values);
        word->at = values->begin + index * values->width;
        snprintf(word->text, sizeof word->text, "%s",
                 number_format_exact(typed_at(&typed, index)).text);
        return;
    }
    Scanner scanner = source_scanner(source, NULL);
    scanner.at = values->begin;
    tokens_skip_numbers(&source->input, source->blocks, &scanner.at, index);
    scanner_word(&scanner, word);
}

static bool is_ordinary(double value) {
    return fabs(value) > 1e-20 && fabs(value) < 1e20;
}

/* Reversed, a round number such as 1.0 becomes subnormal, and any other gets a random exponent.
 * A few values can look reversed by chance, a fill value of 1e30 for one, so random exponents
 * count only among many different values. A field that has decayed is subnormal too. One in five
 * of its values reverses to a number of everyday size, so it takes several of those to tell. */
Likelihood values_look_little_endian(const LegacyFile *source, const ValueRun *values) {
    enum { MOST_PROBES = 4096, MOST_KEPT = 64, ENOUGH_DISTINCT = 16, ENOUGH_EVERYDAY = 3 };
    if (!source->binary || values->type->kind != VALUE_REAL)
        return UNLIKELY;
    const size_t width = values->width, step = values->count / MOST_PROBES + 1;
    uint64_t kept[MOST_KEPT];
    size_t distinct = 0, absurd = 0, subnormal = 0, everyday = 0;
    for (size_t i = 0; i < values->count && distinct < MOST_KEPT; i += step) {
        const uint64_t bits =
            load_bits(source->input.bytes + values->begin + i * width, width, true);
        const double value = real_from_bits(bits, width);
        const double reversed = real_from_bits(__builtin_bswap64(bits) >> (64 - 8 * width), width);
        size_t seen = 0;
        while (seen < distinct && kept[seen] != bits)
            seen++;
        if (seen < distinct || value == 0 || reversed == 0)
            continue;
        if (!is_ordinary(reversed))
            return UNLIKELY;
        kept[distinct++] = bits;
        absurd += !is_ordinary(value);
        everyday += fabs(reversed) > 1e-6 && fabs(reversed) < 1e9;
        subnormal += fabs(value) < (width == 4 ? 0x1p-126 : 0x1p-1022);
    }
    if (distinct >= ENOUGH_DISTINCT && 4 * absurd >= distinct)
        return LIKELY;
    if (2 * subnormal <= distinct)
        return UNLIKELY;
    return everyday == distinct && distinct >= ENOUGH_EVERYDAY ? LIKELY : POSSIBLE;
}
