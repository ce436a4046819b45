/* Parses a run of ASCII numbers on all threads. */
#ifndef READER_ASCII_H
#define READER_ASCII_H

#include "reader/values.h"

/* Fills `reals`, or `indices` if `reals` is NULL. */
bool ascii_convert(const Source *source, const Values *values, Pool *pool, double *reals,
                   uint32_t *indices, VtkshotError *error);

static inline uint32_t index_from_real(double value) {
    return value >= 0 && value < NO_INDEX && value == (uint32_t)value ? (uint32_t)value : NO_INDEX;
}

#endif
