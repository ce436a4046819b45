// The cube from -1 to 1, filled with cells of any solid type, and measures of what filters make of
// it.
#ifndef TESTS_BOXES_H
#define TESTS_BOXES_H

#include "tests/support.h"

/* A box's kind is a cell type, or one of these grids. */
enum { BOX_IMAGE = 300, BOX_RECTILINEAR, BOX_STRUCTURED, BOX_KIND_END };

/* The next kind after this one, starting from 0; BOX_KIND_END after the last. */
int box_next_kind(int kind);
#define EACH_BOX(kind)                                                                             \
    for (int(kind) = box_next_kind(0); (kind) < BOX_KIND_END; (kind) = box_next_kind(kind))

/* A legacy file with `side` cubes along each axis. Its point arrays are r, the distance from the
 * middle; x; and spin, which is (-y, x, 0). Its cell array c is the x of the cube's middle. */
const char *box_text(int kind, int side);

typedef struct {
    double area, length, edge_length;
    double volume; /* enclosed, and positive if the triangles face outward */
    size_t counts[PRIMITIVE_KINDS], unpaired_edges, vertices;
    Bounds bounds;
    Range range;         /* of the first layer's colouring */
    const char *warning; /* the first, or "" */
} Drawn;

Drawn drawn_of(const VtkshotMesh *mesh, const char *words);

#endif
