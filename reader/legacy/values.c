#include "reader/legacy/values.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/ascii.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "vtkshot is written for little-endian machines"
#endif

enum { VALUES_PER_TASK = 1 << 18 };

static const ValueType value_types[] = {
    {"float", VALUE_REAL, 4},
    {"double", VALUE_REAL, 8},
    {"int", VALUE_SIGNED, 4},
    {"unsigned_int", VALUE_UNSIGNED, 4},
    {"char", VALUE_SIGNED, 1},
    {"signed_char", VALUE_SIGNED, 1},
    {"unsigned_char", VALUE_UNSIGNED, 1},
    {"short", VALUE_SIGNED, 2},
    {"unsigned_short", VALUE_UNSIGNED, 2},
    {"long", VALUE_SIGNED, 0},
    {"unsigned_long", VALUE_UNSIGNED, 0},
    {"long_long", VALUE_SIGNED, 8},
    {"unsigned_long_long", VALUE_UNSIGNED, 8},
    {"vtkIdType", VALUE_SIGNED, 4},
    {"vtktypeint8", VALUE_SIGNED, 1},
    {"vtktypeuint8", VALUE_UNSIGNED, 1},
    {"vtktypeint16", VALUE_SIGNED, 2},
    {"vtktypeuint16", VALUE_UNSIGNED, 2},
    {"vtktypeint32", VALUE_SIGNED, 4},
    {"vtktypeuint32", VALUE_UNSIGNED, 4},
    {"vtktypeint64", VALUE_SIGNED, 8},
    {"vtktypeuint64", VALUE_UNSIGNED, 8},
    {"vtktypefloat32", VALUE_REAL, 4},
    {"vtktypefloat64", VALUE_REAL, 8},
    {"bit", VALUE_BIT, 0},
    {"string", VALUE_STRING, 0},
    {"utf8_string", VALUE_STRING, 0},
    {"variant", VALUE_VARIANT, 0},
};

const ValueType *value_type_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(value_types); i++)
        if (text_equals(name, value_types[i].name))
            return &value_types[i];
    return NULL;
}

const ValueType *value_type_match(const char *word) {
    /* A name such as float64 gives its own width, which the prefix alone would get wrong. */
    char sized[32];
    snprintf(sized, sizeof sized, "vtktype%.20s", word);
    const ValueType *best = value_type_find(sized);
    if (best != NULL)
        return best;
    for (size_t i = 0; i < COUNT_OF(value_types); i++)
        if (text_starts_with(word, value_types[i].name) &&
            (best == NULL || strlen(value_types[i].name) > strlen(best->name)))
            best = &value_types[i];
    return best;
}

/* With a constant width, this is one load and one byte swap. */
static inline uint64_t load_big_endian(const uint8_t *bytes, size_t width) {
    uint64_t bits = 0;
    memcpy(&bits, bytes, width);
    return __builtin_bswap64(bits) >> (64 - 8 * width);
}

static inline double real_from_bits(uint64_t bits, size_t width) {
    const union {
        uint64_t bits;
        double wide;
        float narrow;
    } view = {bits};
    return width == 4 ? (double)view.narrow : view.wide;
}

double values_binary_at(const Source *source, const ValueRun *values, size_t index) {
    const uint8_t *bytes = source->input.bytes + values->begin;
    if (values->type->kind == VALUE_BIT)
        return bytes[index / 8] >> (7 - index % 8) & 1;
    const size_t spare = 64 - 8 * values->width;
    const uint64_t high = load_big_endian(bytes + index * values->width, 8);
    if (values->type->kind == VALUE_SIGNED)
        return (double)((int64_t)high >> spare);
    const uint64_t bits = high >> spare;
    return values->type->kind == VALUE_REAL ? real_from_bits(bits, values->width) : (double)bits;
}

typedef struct {
    const Source *source;
    const ValueRun *values;
    double *reals;
    uint32_t *indices;
} BinaryJob;

static void convert_reals(const BinaryJob *job, const uint8_t *bytes, size_t first, size_t count) {
    double *restrict out = job->reals + first;
    if (job->values->width == 4)
        for (size_t i = 0; i < count; i++)
            out[i] = real_from_bits(load_big_endian(bytes + 4 * i, 4), 4);
    else
        for (size_t i = 0; i < count; i++)
            out[i] = real_from_bits(load_big_endian(bytes + 8 * i, 8), 8);
}

static void convert_indices(const BinaryJob *job, const uint8_t *bytes, size_t first,
                            size_t count) {
    uint32_t *restrict out = job->indices + first;
    if (job->values->width == 4) /* a negative int becomes an index above every limit */
        for (size_t i = 0; i < count; i++)
            out[i] = (uint32_t)load_big_endian(bytes + 4 * i, 4);
    else
        for (size_t i = 0; i < count; i++)
            out[i] = (uint32_t)size_min(load_big_endian(bytes + 8 * i, 8), NO_INDEX);
}

/* Reals as reals, and wide integers as indices. */
static void convert_common(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const BinaryJob *job = context;
    const size_t width = job->values->width;
    InputScratch scratch;
    for (size_t first = begin; first < end; first += INPUT_WINDOW / width) {
        const size_t count = size_min(INPUT_WINDOW / width, end - first);
        const uint8_t *bytes = input_window(&job->source->input, job->values->begin + first * width,
                                            count * width, &scratch);
        (job->reals ? convert_reals : convert_indices)(job, bytes, first, count);
    }
}

static void convert_any(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const BinaryJob *job = context;
    for (size_t i = begin; i < end; i++) {
        const double value = values_binary_at(job->source, job->values, i);
        if (job->reals != NULL)
            job->reals[i] = value;
        else
            job->indices[i] = index_from_real(value);
    }
}

static bool convert(BinaryJob job, Pool *pool, VtkshotError *error) {
    if (!job.source->binary)
        return ascii_convert(job.source, job.values, pool, job.reals, job.indices, error);
    const bool common =
        job.values->width >= 4 && (job.values->type->kind == VALUE_REAL) == (job.reals != NULL);
    pool_for(pool, job.values->count, VALUES_PER_TASK, common ? convert_common : convert_any, &job);
    return true;
}

bool values_to_reals(const Source *source, const ValueRun *values, Pool *pool, double *out,
                     VtkshotError *error) {
    return convert((BinaryJob){source, values, out, NULL}, pool, error);
}

bool values_to_indices(const Source *source, const ValueRun *values, Pool *pool, uint32_t *out,
                       VtkshotError *error) {
    return convert((BinaryJob){source, values, NULL, out}, pool, error);
}

void values_quote(const Source *source, const ValueRun *values, size_t index, Word *word) {
    if (source->binary) {
        word->at = values->begin + index * values->width;
        snprintf(word->text, sizeof word->text, "%s",
                 number_format_exact(values_binary_at(source, values, index)).text);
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
Likelihood values_look_little_endian(const Source *source, const ValueRun *values) {
    enum { MOST_PROBES = 4096, MOST_KEPT = 64, ENOUGH_DISTINCT = 16, ENOUGH_EVERYDAY = 3 };
    if (!source->binary || values->type->kind != VALUE_REAL)
        return UNLIKELY;
    const size_t width = values->width, step = values->count / MOST_PROBES + 1;
    uint64_t kept[MOST_KEPT];
    size_t distinct = 0, absurd = 0, subnormal = 0, everyday = 0;
    for (size_t i = 0; i < values->count && distinct < MOST_KEPT; i += step) {
        const uint64_t bits =
            load_big_endian(source->input.bytes + values->begin + i * width, width);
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
