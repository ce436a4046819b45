#include "mesh/cell_types.h"

#include "base/memory.h"

static const CellFace tetra[] = {
    {CELL_TRIANGLE, 3, 3, {0, 1, 3}},
    {CELL_TRIANGLE, 3, 3, {1, 2, 3}},
    {CELL_TRIANGLE, 3, 3, {2, 0, 3}},
    {CELL_TRIANGLE, 3, 3, {0, 2, 1}},
};

static const CellFace voxel[] = {
    {CELL_QUAD, 4, 4, {2, 0, 4, 6}}, {CELL_QUAD, 4, 4, {1, 3, 7, 5}},
    {CELL_QUAD, 4, 4, {0, 1, 5, 4}}, {CELL_QUAD, 4, 4, {3, 2, 6, 7}},
    {CELL_QUAD, 4, 4, {1, 0, 2, 3}}, {CELL_QUAD, 4, 4, {4, 5, 7, 6}},
};

static const CellFace hexahedron[] = {
    {CELL_QUAD, 4, 4, {0, 4, 7, 3}}, {CELL_QUAD, 4, 4, {1, 2, 6, 5}},
    {CELL_QUAD, 4, 4, {0, 1, 5, 4}}, {CELL_QUAD, 4, 4, {3, 7, 6, 2}},
    {CELL_QUAD, 4, 4, {0, 3, 2, 1}}, {CELL_QUAD, 4, 4, {4, 5, 6, 7}},
};

static const CellFace wedge[] = {
    {CELL_TRIANGLE, 3, 3, {0, 1, 2}}, {CELL_TRIANGLE, 3, 3, {3, 5, 4}},
    {CELL_QUAD, 4, 4, {0, 3, 4, 1}},  {CELL_QUAD, 4, 4, {1, 4, 5, 2}},
    {CELL_QUAD, 4, 4, {2, 5, 3, 0}},
};

static const CellFace pyramid[] = {
    {CELL_QUAD, 4, 4, {0, 3, 2, 1}},  {CELL_TRIANGLE, 3, 3, {0, 1, 4}},
    {CELL_TRIANGLE, 3, 3, {1, 2, 4}}, {CELL_TRIANGLE, 3, 3, {2, 3, 4}},
    {CELL_TRIANGLE, 3, 3, {3, 0, 4}},
};

static const CellFace prism_5[] = {
    {CELL_POLYGON, 5, 5, {0, 4, 3, 2, 1}}, {CELL_POLYGON, 5, 5, {5, 6, 7, 8, 9}},
    {CELL_QUAD, 4, 4, {0, 1, 6, 5}},       {CELL_QUAD, 4, 4, {1, 2, 7, 6}},
    {CELL_QUAD, 4, 4, {2, 3, 8, 7}},       {CELL_QUAD, 4, 4, {3, 4, 9, 8}},
    {CELL_QUAD, 4, 4, {4, 0, 5, 9}},
};

static const CellFace prism_6[] = {
    {CELL_POLYGON, 6, 6, {0, 5, 4, 3, 2, 1}}, {CELL_POLYGON, 6, 6, {6, 7, 8, 9, 10, 11}},
    {CELL_QUAD, 4, 4, {0, 1, 7, 6}},          {CELL_QUAD, 4, 4, {1, 2, 8, 7}},
    {CELL_QUAD, 4, 4, {2, 3, 9, 8}},          {CELL_QUAD, 4, 4, {3, 4, 10, 9}},
    {CELL_QUAD, 4, 4, {4, 5, 11, 10}},        {CELL_QUAD, 4, 4, {5, 0, 6, 11}},
};

static const CellFace tetra_10[] = {
    {CELL_TRIANGLE_6, 3, 6, {0, 1, 3, 4, 8, 7}},
    {CELL_TRIANGLE_6, 3, 6, {1, 2, 3, 5, 9, 8}},
    {CELL_TRIANGLE_6, 3, 6, {2, 0, 3, 6, 7, 9}},
    {CELL_TRIANGLE_6, 3, 6, {0, 2, 1, 6, 5, 4}},
};

static const CellFace hexahedron_20[] = {
    {CELL_QUAD_8, 4, 8, {0, 4, 7, 3, 16, 15, 19, 11}},
    {CELL_QUAD_8, 4, 8, {1, 2, 6, 5, 9, 18, 13, 17}},
    {CELL_QUAD_8, 4, 8, {0, 1, 5, 4, 8, 17, 12, 16}},
    {CELL_QUAD_8, 4, 8, {3, 7, 6, 2, 19, 14, 18, 10}},
    {CELL_QUAD_8, 4, 8, {0, 3, 2, 1, 11, 10, 9, 8}},
    {CELL_QUAD_8, 4, 8, {4, 5, 6, 7, 12, 13, 14, 15}},
};

static const CellFace wedge_15[] = {
    {CELL_TRIANGLE_6, 3, 6, {0, 1, 2, 6, 7, 8}},
    {CELL_TRIANGLE_6, 3, 6, {3, 5, 4, 11, 10, 9}},
    {CELL_QUAD_8, 4, 8, {0, 3, 4, 1, 12, 9, 13, 6}},
    {CELL_QUAD_8, 4, 8, {1, 4, 5, 2, 13, 10, 14, 7}},
    {CELL_QUAD_8, 4, 8, {2, 5, 3, 0, 14, 11, 12, 8}},
};

static const CellFace pyramid_13[] = {
    {CELL_QUAD_8, 4, 8, {0, 3, 2, 1, 8, 7, 6, 5}}, {CELL_TRIANGLE_6, 3, 6, {0, 1, 4, 5, 10, 9}},
    {CELL_TRIANGLE_6, 3, 6, {1, 2, 4, 6, 11, 10}}, {CELL_TRIANGLE_6, 3, 6, {2, 3, 4, 7, 12, 11}},
    {CELL_TRIANGLE_6, 3, 6, {3, 0, 4, 8, 9, 12}},
};

static const CellFace hexahedron_27[] = {
    {CELL_QUAD_9, 4, 9, {0, 4, 7, 3, 16, 15, 19, 11, 20}},
    {CELL_QUAD_9, 4, 9, {1, 2, 6, 5, 9, 18, 13, 17, 21}},
    {CELL_QUAD_9, 4, 9, {0, 1, 5, 4, 8, 17, 12, 16, 22}},
    {CELL_QUAD_9, 4, 9, {3, 7, 6, 2, 19, 14, 18, 10, 23}},
    {CELL_QUAD_9, 4, 9, {0, 3, 2, 1, 11, 10, 9, 8, 24}},
    {CELL_QUAD_9, 4, 9, {4, 5, 6, 7, 12, 13, 14, 15, 25}},
};

static const CellFace wedge_12[] = {
    {CELL_TRIANGLE_6, 3, 6, {0, 1, 2, 6, 7, 8}}, {CELL_TRIANGLE_6, 3, 6, {3, 5, 4, 11, 10, 9}},
    {CELL_QUAD_6, 4, 6, {1, 0, 3, 4, 6, 9}},     {CELL_QUAD_6, 4, 6, {2, 1, 4, 5, 7, 10}},
    {CELL_QUAD_6, 4, 6, {0, 2, 5, 3, 8, 11}},
};

static const CellFace wedge_18[] = {
    {CELL_TRIANGLE_6, 3, 6, {0, 1, 2, 6, 7, 8}},
    {CELL_TRIANGLE_6, 3, 6, {3, 5, 4, 11, 10, 9}},
    {CELL_QUAD_9, 4, 9, {0, 3, 4, 1, 12, 9, 13, 6, 15}},
    {CELL_QUAD_9, 4, 9, {1, 4, 5, 2, 13, 10, 14, 7, 16}},
    {CELL_QUAD_9, 4, 9, {2, 5, 3, 0, 14, 11, 12, 8, 17}},
};

static const CellFace hexahedron_24[] = {
    {CELL_QUAD_9, 4, 9, {0, 4, 7, 3, 16, 15, 19, 11, 20}},
    {CELL_QUAD_9, 4, 9, {1, 2, 6, 5, 9, 18, 13, 17, 21}},
    {CELL_QUAD_9, 4, 9, {0, 1, 5, 4, 8, 17, 12, 16, 22}},
    {CELL_QUAD_9, 4, 9, {3, 7, 6, 2, 19, 14, 18, 10, 23}},
    {CELL_QUAD_8, 4, 8, {0, 3, 2, 1, 11, 10, 9, 8}},
    {CELL_QUAD_8, 4, 8, {4, 5, 6, 7, 12, 13, 14, 15}},
};

static const CellFace pyramid_19[] = {
    {CELL_QUAD_9, 4, 9, {0, 3, 2, 1, 8, 7, 6, 5, 13}},
    {CELL_TRIANGLE_7, 3, 7, {0, 1, 4, 5, 10, 9, 14}},
    {CELL_TRIANGLE_7, 3, 7, {1, 2, 4, 6, 11, 10, 15}},
    {CELL_TRIANGLE_7, 3, 7, {2, 3, 4, 7, 12, 11, 16}},
    {CELL_TRIANGLE_7, 3, 7, {3, 0, 4, 8, 9, 12, 17}},
};

static const Patch pixel = {4, 2, {0, 1, 3, 2}, {{0, 1, 3}, {0, 3, 2}}};
static const Patch triangle_6 = {
    6, 4, {0, 3, 1, 4, 2, 5}, {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}}};
static const Patch triangle_7 = {
    6, 6, {0, 3, 1, 4, 2, 5}, {{0, 3, 6}, {3, 1, 6}, {1, 4, 6}, {4, 2, 6}, {2, 5, 6}, {5, 0, 6}}};
static const Patch quad_6 = {
    6, 4, {0, 4, 1, 2, 5, 3}, {{0, 4, 5}, {0, 5, 3}, {4, 1, 2}, {4, 2, 5}}};
static const Patch quad_8 = {8,
                             6,
                             {0, 4, 1, 5, 2, 6, 3, 7},
                             {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 6}, {4, 6, 7}}};
static const Patch quad_9 = {
    8,
    8,
    {0, 4, 1, 5, 2, 6, 3, 7},
    {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 8}, {5, 6, 8}, {6, 7, 8}, {7, 4, 8}}};

#define PLAIN(name, form, nodes)                                                                   \
    { name, form, nodes, 0, 0, NULL, NULL }
#define PATCH(name, nodes, patch)                                                                  \
    { name, FORM_PATCH, nodes, 0, 0, NULL, &(patch) }
#define SOLID(name, nodes, faces)                                                                  \
    { name, FORM_SOLID, nodes, COUNT_OF(faces), 0, faces, NULL }
#define LAGRANGE(name, form, linear)                                                               \
    { name, form, 0, 0, linear, NULL, NULL }

const CellType cell_types[CELL_TYPE_COUNT] = {
    [0] = PLAIN("empty cell", FORM_NOTHING, 0),
    [1] = PLAIN("vertex", FORM_POINTS, 0),
    [2] = PLAIN("poly-vertex", FORM_POINTS, 0),
    [3] = PLAIN("line", FORM_POLY_LINE, 0),
    [4] = PLAIN("poly-line", FORM_POLY_LINE, 0),
    [5] = PLAIN("triangle", FORM_POLYGON, 3),
    [6] = PLAIN("triangle strip", FORM_STRIP, 0),
    [7] = PLAIN("polygon", FORM_POLYGON, 0),
    [8] = PATCH("pixel", 4, pixel),
    [9] = PLAIN("quad", FORM_POLYGON, 4),
    [10] = SOLID("tetrahedron", 4, tetra),
    [11] = SOLID("voxel", 8, voxel),
    [12] = SOLID("hexahedron", 8, hexahedron),
    [13] = SOLID("wedge", 6, wedge),
    [14] = SOLID("pyramid", 5, pyramid),
    [15] = SOLID("pentagonal prism", 10, prism_5),
    [16] = SOLID("hexagonal prism", 12, prism_6),
    [21] = PLAIN("quadratic edge", FORM_CURVE, 3),
    [22] = PATCH("quadratic triangle", 6, triangle_6),
    [23] = PATCH("quadratic quad", 8, quad_8),
    [24] = SOLID("quadratic tetrahedron", 10, tetra_10),
    [25] = SOLID("quadratic hexahedron", 20, hexahedron_20),
    [26] = SOLID("quadratic wedge", 15, wedge_15),
    [27] = SOLID("quadratic pyramid", 13, pyramid_13),
    [28] = PATCH("biquadratic quad", 9, quad_9),
    [29] = SOLID("triquadratic hexahedron", 27, hexahedron_27),
    [30] = PATCH("quadratic-linear quad", 6, quad_6),
    [31] = SOLID("quadratic-linear wedge", 12, wedge_12),
    [32] = SOLID("biquadratic-quadratic wedge", 18, wedge_18),
    [33] = SOLID("biquadratic-quadratic hexahedron", 24, hexahedron_24),
    [34] = PATCH("biquadratic triangle", 7, triangle_7),
    [35] = PLAIN("cubic line", FORM_CURVE, 4),
    [36] = PLAIN("quadratic polygon", FORM_QUADRATIC_POLYGON, 0),
    [37] = SOLID("triquadratic pyramid", 19, pyramid_19),
    [42] = PLAIN("polyhedron", FORM_POLYHEDRON, 0),
    [68] = PLAIN("Lagrange curve", FORM_CURVE, 0),
    [69] = LAGRANGE("Lagrange triangle", FORM_LAGRANGE, CELL_TRIANGLE),
    [70] = LAGRANGE("Lagrange quadrilateral", FORM_LAGRANGE, CELL_QUAD),
    [71] = LAGRANGE("Lagrange tetrahedron", FORM_LAGRANGE_SOLID, CELL_TETRA),
    [72] = LAGRANGE("Lagrange hexahedron", FORM_LAGRANGE_SOLID, CELL_HEXAHEDRON),
    [73] = LAGRANGE("Lagrange wedge", FORM_LAGRANGE_SOLID, CELL_WEDGE),
    [74] = LAGRANGE("Lagrange pyramid", FORM_LAGRANGE_SOLID, CELL_PYRAMID),
    /* filter_bezier moves their control points onto them, after which they are as the seven above.
     */
    [75] = PLAIN("Bezier curve", FORM_CURVE, 0),
    [76] = LAGRANGE("Bezier triangle", FORM_LAGRANGE, CELL_TRIANGLE),
    [77] = LAGRANGE("Bezier quadrilateral", FORM_LAGRANGE, CELL_QUAD),
    [78] = LAGRANGE("Bezier tetrahedron", FORM_LAGRANGE_SOLID, CELL_TETRA),
    [79] = LAGRANGE("Bezier hexahedron", FORM_LAGRANGE_SOLID, CELL_HEXAHEDRON),
    [80] = LAGRANGE("Bezier wedge", FORM_LAGRANGE_SOLID, CELL_WEDGE),
    [81] = LAGRANGE("Bezier pyramid", FORM_LAGRANGE_SOLID, CELL_PYRAMID),
};
