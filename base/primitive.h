/* The three things that can be drawn. Primitives are numbered through, in this order. */
#ifndef BASE_PRIMITIVE_H
#define BASE_PRIMITIVE_H

#include <stddef.h>

typedef enum { TRIANGLES, LINES, POINTS, PRIMITIVE_KINDS } PrimitiveKind;

static inline size_t primitive_corners(PrimitiveKind kind) {
    return 3 - (size_t)kind;
}

/* The sides of a triangle that are edges of its cell. Bit k is the side from corner k onward. */
typedef enum { EDGE_01 = 1, EDGE_12 = 2, EDGE_20 = 4, EDGE_ALL = 7 } EdgeFlags;

/* Those of the same triangle with its last two corners exchanged. */
static inline unsigned edges_reversed(unsigned edges) {
    return (edges & EDGE_12) | (edges & EDGE_01) << 2 | (edges & EDGE_20) >> 2;
}

#endif
