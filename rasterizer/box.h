/* A rectangle of samples in one vector register. Private to rasterizer/. */
#ifndef RASTERIZER_BOX_H
#define RASTERIZER_BOX_H

#include "base/kernel.h"

#if defined(__SSE4_1__)
#include <smmintrin.h>
#endif

/* Left, bottom, -right and -top, all four included. With the far sides negated, a union is the
 * minimum of all four numbers and an intersection the maximum. */
typedef int32_t Box __attribute__((vector_size(16)));

/* The box of a vertex outside the clip volume. It takes over any union. */
#define BOX_NEEDS_CLIPPING ((Box){INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN})
#define BOX_NOTHING ((Box){1 << 28, 1 << 28, 1 << 28, 1 << 28})

ALWAYS_INLINE Box box_of(int left, int bottom, int right, int top) {
    return (Box){left, bottom, -right, -top};
}

ALWAYS_INLINE int box_left(Box box) {
    return box[0];
}

ALWAYS_INLINE int box_bottom(Box box) {
    return box[1];
}

ALWAYS_INLINE int box_right(Box box) {
    return -box[2];
}

ALWAYS_INLINE int box_top(Box box) {
    return -box[3];
}

ALWAYS_INLINE Box box_union(Box a, Box b) {
#if defined(__SSE4_1__)
    return (Box)_mm_min_epi32((__m128i)a, (__m128i)b);
#else
    return b ^ ((a ^ b) & (a < b));
#endif
}

ALWAYS_INLINE Box box_intersection(Box a, Box b) {
#if defined(__SSE4_1__)
    return (Box)_mm_max_epi32((__m128i)a, (__m128i)b);
#else
    return b ^ ((a ^ b) & (a > b));
#endif
}

ALWAYS_INLINE bool box_needs_clipping(Box box) {
    return box_left(box) == INT32_MIN;
}

ALWAYS_INLINE bool box_is_empty(Box box) {
    return ((box_right(box) - box_left(box)) | (box_top(box) - box_bottom(box))) < 0;
}

#endif
