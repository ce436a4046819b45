/* The elements of a PLY file, as its header declares them. */
#ifndef READER_SURFACE_PLY_ELEMENTS_H
#define READER_SURFACE_PLY_ELEMENTS_H

#include "reader/table/columns.h"

typedef enum { PLY_VERTEX, PLY_EDGE, PLY_FACE, PLY_STRIPS, PLY_OTHER } PlyKind;

typedef struct {
    Columns columns;       /* its properties that are no lists */
    GatheredCells corners; /* a cell for each row, if it has a list of vertices */
} PlyElement;

/* Reads the first element of each kind but PLY_OTHER. The caller frees them, even after a failure.
 */
bool ply_read_elements(const ReadJob *job, PlyElement elements[PLY_OTHER]);

#endif
