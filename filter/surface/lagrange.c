#include "filter/surface/lagrange.h"

#include "mesh/lattice.h"

static void add_face_lattice(SurfaceBuilder *builder, const Lattice *lattice,
                             const CellFace *face) {
    const FaceLattice nodes = face_lattice_of(lattice, face);
    const bool triangular = face ? face->corners == 3 : lattice->linear == CELL_TRIANGLE;
    for (int b = 0; b < nodes.steps[1]; b++) {
        const int width = nodes.steps[0] - (triangular ? b : 0);
        for (int a = 0; a < width; a++) {
            const bool last = a + 1 == width, on_slope = triangular && last;
            const uint32_t right = face_lattice_id(&nodes, a + 1, b),
                           above = face_lattice_id(&nodes, a, b + 1);
            builder_triangle(builder, face_lattice_id(&nodes, a, b), right, above,
                             (b == 0 ? EDGE_01 : 0U) | (on_slope ? EDGE_12 : 0U) |
                                 (a == 0 ? EDGE_20 : 0U));
            if (!on_slope)
                builder_triangle(builder, right, face_lattice_id(&nodes, a + 1, b + 1), above,
                                 (last ? EDGE_01 : 0U) | (b + 1 == nodes.steps[1] ? EDGE_12 : 0U));
        }
    }
}

bool builder_lagrange_face(SurfaceBuilder *builder, Cell cell, const CellFace *face) {
    Lattice lattice;
    if (!lattice_of(&lattice, builder->mesh, cell, builder->cell, builder->degrees))
        return false;
    add_face_lattice(builder, &lattice, face);
    return true;
}
