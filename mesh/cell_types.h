/* VTK's cell types: their names, sizes and faces. */
#ifndef MESH_CELL_TYPES_H
#define MESH_CELL_TYPES_H

#include <stdbool.h>
#include <stdint.h>

/* The numbers are VTK's. */
enum {
    CELL_EMPTY = 0,
    CELL_VERTEX = 1,
    CELL_POLY_VERTEX = 2,
    CELL_LINE = 3,
    CELL_POLY_LINE = 4,
    CELL_TRIANGLE = 5,
    CELL_STRIP = 6,
    CELL_POLYGON = 7,
    CELL_PIXEL = 8,
    CELL_QUAD = 9,
    CELL_TETRA = 10,
    CELL_VOXEL = 11,
    CELL_HEXAHEDRON = 12,
    CELL_WEDGE = 13,
    CELL_PYRAMID = 14,
    CELL_EDGE_3 = 21,
    CELL_TRIANGLE_6 = 22,
    CELL_QUAD_8 = 23,
    CELL_TETRA_10 = 24,
    CELL_WEDGE_15 = 26,
    CELL_QUAD_9 = 28,
    CELL_QUAD_6 = 30,
    CELL_TRIANGLE_7 = 34,
    CELL_POLYHEDRON = 42,
    CELL_FIRST_BEZIER = 75,
    CELL_LAST_BEZIER = 81,
    CELL_TYPE_COUNT = 256
};

/* How a cell becomes points, lines or triangles. */
typedef enum {
    FORM_NOTHING,
    FORM_POINTS,
    FORM_POLY_LINE,
    FORM_CURVE, /* both ends, then the nodes between them */
    FORM_POLYGON,
    FORM_QUADRATIC_POLYGON, /* the corners, then the middles of the sides */
    FORM_STRIP,
    FORM_PATCH,      /* a fixed pattern of triangles */
    FORM_LAGRANGE,   /* a triangle or quadrilateral of any order */
    FORM_SOLID,      /* the faces in the table */
    FORM_POLYHEDRON, /* the faces in its own entries */
    FORM_LAGRANGE_SOLID
} CellForm;

enum { MOST_FACE_NODES = 9 };

/* Corners come first, counter-clockwise from outside. */
typedef struct {
    uint8_t type, corners, size;
    uint8_t nodes[MOST_FACE_NODES];
} CellFace;

typedef struct {
    uint8_t outline_size, triangle_count;
    uint8_t outline[8]; /* the nodes on the cell's own edges, in order */
    uint8_t triangles[8][3];
} Patch;

typedef struct {
    const char *name; /* NULL for a number that is no supported type */
    CellForm form;
    uint8_t nodes; /* 0 if any number will do */
    uint8_t face_count;
    uint8_t linear; /* the straight-sided type that a Lagrange or Bezier cell's corners make */
    const CellFace *faces;
    const Patch *patch;
} CellType;

extern const CellType cell_types[CELL_TYPE_COUNT];

static inline bool cell_is_solid(uint8_t type) {
    return cell_types[type].form >= FORM_SOLID;
}

static inline int cell_dimension(uint8_t type) {
    const CellForm form = cell_types[type].form;
    return (form > FORM_POINTS) + (form > FORM_CURVE) + (form >= FORM_SOLID);
}

#endif
