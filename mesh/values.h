/* Numbers as files hold them, and their conversion to doubles and to indices. */
#ifndef MESH_VALUES_H
#define MESH_VALUES_H

#include "base/input.h"
#include "base/kernel.h"
#include "base/pool.h"

#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "vtkshot is written for little-endian machines"
#endif

typedef enum {
    VALUE_SIGNED,
    VALUE_UNSIGNED,
    VALUE_REAL,
    VALUE_BIT,
    VALUE_STRING,
    VALUE_VARIANT
} ValueKind;

typedef struct {
    const char *name; /* as `info` shows it */
    ValueKind kind;
    size_t width; /* in bytes; 0 where the type does not say */
} ValueType;

#define VALUE_TYPE_DOUBLE ((ValueType){"double", VALUE_REAL, sizeof(double)})

/* Numbers of one type, side by side. They need not be aligned. */
typedef struct {
    const uint8_t *bytes;
    ValueKind kind;
    size_t width;
    bool big_endian;
    const Input *input; /* the file that they lie in, or NULL */
} TypedBytes;

static inline TypedBytes typed_doubles(const double *values) {
    return (TypedBytes){(const uint8_t *)values, VALUE_REAL, sizeof(double), false, NULL};
}

/* With a constant width, this is one load and at most one byte swap. */
static inline uint64_t load_bits(const uint8_t *bytes, size_t width, bool big_endian) {
    uint64_t bits = 0;
    memcpy(&bits, bytes, width);
    return big_endian ? __builtin_bswap64(bits) >> (64 - 8 * width) : bits;
}

static inline double real_from_bits(uint64_t bits, size_t width) {
    const union {
        uint64_t bits;
        double wide;
        float narrow;
    } view = {bits};
    return width == 4 ? (double)view.narrow : view.wide;
}

/* The index that stands for any number that is none: negative, fractional or too large. */
#define NO_INDEX UINT32_MAX

static inline uint32_t index_from_real(double value) {
    return value >= 0 && value < NO_INDEX && value == (uint32_t)value ? (uint32_t)value : NO_INDEX;
}

double typed_at(const TypedBytes *typed, size_t index);

/* Each converts `count` numbers, starting with number `first`. */
void typed_to_reals(const TypedBytes *typed, size_t first, size_t count, double *out, Pool *pool);
void typed_to_indices(const TypedBytes *typed, size_t first, size_t count, uint32_t *out,
                      Pool *pool);

/* For numbers of 4 or 8 bytes: reals to `reals`, or if that is NULL, integers to `indices`. */
typedef void WideKernel(const TypedBytes *typed, size_t count, double *reals, uint32_t *indices);
WideKernel KERNEL_COPIES(convert_wide);

#endif
