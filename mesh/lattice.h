/* Lagrange cells. Their nodes lie on a lattice, numbered corners first, then edges, then faces. */
#ifndef MESH_LATTICE_H
#define MESH_LATTICE_H

#include "mesh/mesh.h"

typedef struct {
    uint8_t linear; /* the straight-sided type that its corners make */
    int order[3];
    bool swapped;  /* the last two upright edges of a hexahedron, as before VTK 9 */
    bool enriched; /* it is quadratic, with extra nodes in its triangles, which are passed over */
    const uint32_t *ids;
} Lattice;

static inline bool lattice_is_needed(const Mesh *mesh) {
    return mesh_has_form(mesh, FORM_LAGRANGE, FORM_LAGRANGE) ||
           mesh_has_form(mesh, FORM_LAGRANGE_SOLID, FORM_LAGRANGE_SOLID);
}

/* Three orders for each cell, from HigherOrderDegrees, for the caller to free. NULL if the mesh has
 * no such array or no cell that needs it. */
bool lattice_load_degrees(const Mesh *mesh, double **degrees, Pool *pool, VtkshotError *error);

/* Of the mesh's cell `number`. False if its nodes fit no order. */
bool lattice_of(Lattice *lattice, const Mesh *mesh, Cell cell, size_t number,
                const double *degrees);

uint32_t lattice_id(const Lattice *lattice, int i, int j, int k);

static inline int lattice_dimension(const Lattice *lattice) {
    return lattice->linear == CELL_LINE ? 1 : 2 + cell_is_solid(lattice->linear);
}

/* Steps from one node's indices, at first all zero, to the next. False after the last. */
bool lattice_next(const Lattice *lattice, int at[3]);

/* A face's own lattice: `origin` plus up to steps[0] of along[0] and steps[1] of along[1]. */
typedef struct {
    const Lattice *lattice;
    int origin[3], along[2][3], steps[2];
} FaceLattice;

/* `face` is numbered as in the linear type. NULL stands for the whole of a 2D cell. */
FaceLattice face_lattice_of(const Lattice *lattice, const CellFace *face);
uint32_t face_lattice_id(const FaceLattice *nodes, int a, int b);

#endif
