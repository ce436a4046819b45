/* Merges the equal corners of separate triangles. */
#ifndef READER_SURFACE_CORNERS_H
#define READER_SURFACE_CORNERS_H

#include "reader/cells.h"

/* Triangles of nine little-endian floats each, `stride` bytes apart. */
typedef struct {
    const Input *input;   /* that they lie in, from `offset` on; or NULL */
    const uint8_t *bytes; /* if there is no input */
    size_t offset, stride, count;
} CornerRecords;

/* Gives the mesh its points, in the order of their first use. A triangle that has one twice covers
 * nothing, and is dropped as VTK drops it. False, with no triangles, if memory runs out. */
bool corners_merge(const CornerRecords *records, Mesh *mesh, DraftCells *triangles, Pool *pool);

#endif
