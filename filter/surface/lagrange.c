#include "filter/surface/lagrange.h"

#include "mesh/lattice.h"

static void add_sheet(SurfaceBuilder *builder, const Lattice *lattice, const CellFace *face) {
    const NodeSheet sheet = sheet_of(lattice, face);
    const bool triangular = face ? face->corners == 3 : lattice->linear == CELL_TRIANGLE;
    for (int b = 0; b < sheet.steps[1]; b++) {
        const int width = sheet.steps[0] - (triangular ? b : 0);
        for (int a = 0; a < width; a++) {
            const bool last = a + 1 == width, on_slope = triangular && last;
            const uint32_t right = sheet_id(&sheet, a + 1, b), above = sheet_id(&sheet, a, b + 1);
            builder_triangle(builder, sheet_id(&sheet, a, b), right, above,
                             (b == 0 ? EDGE_01 : 0U) | (on_slope ? EDGE_12 : 0U) |
                                 (a == 0 ? EDGE_20 : 0U));
            if (!on_slope)
                builder_triangle(builder, right, sheet_id(&sheet, a + 1, b + 1), above,
                                 (last ? EDGE_01 : 0U) | (b + 1 == sheet.steps[1] ? EDGE_12 : 0U));
        }
    }
}

bool builder_lagrange_face(SurfaceBuilder *builder, Cell cell, const CellFace *face) {
    Lattice lattice;
    if (!lattice_of(&lattice, builder->mesh, cell, builder->cell, builder->degrees))
        return false;
    add_sheet(builder, &lattice, face);
    return true;
}
