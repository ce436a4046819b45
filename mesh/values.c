#include "mesh/values.h"

#include "base/memory.h"

enum { VALUES_PER_TASK = 1 << 18 };

ALWAYS_INLINE double number_at(const TypedBytes *typed, size_t index, size_t width) {
    const uint64_t bits = load_bits(typed->bytes + index * width, width, typed->big_endian);
    const size_t spare = 64 - 8 * width;
    if (typed->kind == VALUE_SIGNED)
        return (double)((int64_t)(bits << spare) >> spare);
    return typed->kind == VALUE_REAL ? real_from_bits(bits, width) : (double)bits;
}

double typed_at(const TypedBytes *typed, size_t index) {
    switch (typed->width) {
    case 8:
        return number_at(typed, index, 8);
    case 4:
        return number_at(typed, index, 4);
    case 2:
        return number_at(typed, index, 2);
    case 1:
        return number_at(typed, index, 1);
    default:
        return typed->bytes[index / 8] >> (7 - index % 8) & 1;
    }
}

typedef struct {
    const TypedBytes *typed;
    size_t first;
    double *reals; /* NULL when making indices */
    uint32_t *indices;
} ConversionJob;

/* Converts reals to reals, and integers of 4 or 8 bytes to indices. */
static void convert_common(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const ConversionJob *job = context;
    const TypedBytes typed = *job->typed;
    const size_t step = INPUT_WINDOW / typed.width;
    WideKernel *const convert_wide = KERNEL_CHOOSE(convert_wide);
    InputScratch scratch;
    for (size_t at = begin; at < end; at += step) {
        const size_t count = size_min(step, end - at);
        const uint8_t *bytes = typed.bytes + (job->first + at) * typed.width;
        if (typed.input != NULL)
            bytes = input_window(typed.input, (size_t)(bytes - typed.input->bytes),
                                 count * typed.width, &scratch);
        convert_wide(&(TypedBytes){bytes, typed.kind, typed.width, typed.big_endian, NULL}, count,
                     job->reals ? job->reals + at : NULL, job->indices ? job->indices + at : NULL);
    }
}

static void convert_any(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const ConversionJob job = *(const ConversionJob *)context;
    const TypedBytes typed = *job.typed;
    for (size_t i = begin; i < end; i++) {
        const double value = typed_at(&typed, job.first + i);
        if (job.reals != NULL)
            job.reals[i] = value;
        else
            job.indices[i] = index_from_real(value);
    }
}

static void convert(ConversionJob job, size_t count, Pool *pool) {
    const bool common =
        job.typed->width >= 4 && (job.typed->kind == VALUE_REAL) == (job.reals != NULL);
    pool_for(pool, count, VALUES_PER_TASK, common ? convert_common : convert_any, &job);
}

void typed_to_reals(const TypedBytes *typed, size_t first, size_t count, double *out, Pool *pool) {
    convert((ConversionJob){typed, first, out, NULL}, count, pool);
}

void typed_to_indices(const TypedBytes *typed, size_t first, size_t count, uint32_t *out,
                      Pool *pool) {
    convert((ConversionJob){typed, first, NULL, out}, count, pool);
}
