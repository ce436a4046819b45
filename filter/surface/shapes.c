#include "filter/surface/shapes.h"

#include "base/memory.h"
#include "filter/surface/lagrange.h"
#include "filter/surface/polygon.h"

static bool is_on_outline(const Patch *patch, uint8_t from, uint8_t to) {
    for (int i = 0; i < patch->outline_size; i++)
        if (patch->outline[i] == from)
            return patch->outline[(i + 1) % patch->outline_size] == to;
    return false;
}

static void add_patch(SurfaceBuilder *builder, const Patch *patch, const uint32_t *ids) {
    for (int i = 0; i < patch->triangle_count; i++) {
        const uint8_t *nodes = patch->triangles[i];
        unsigned edges = 0;
        for (int side = 0; side < 3; side++)
            edges |= (unsigned)is_on_outline(patch, nodes[side], nodes[(side + 1) % 3]) << side;
        builder_triangle(builder, ids[nodes[0]], ids[nodes[1]], ids[nodes[2]], edges);
    }
}

static void add_curve(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size) {
    if (size < 2)
        return;
    uint32_t from = ids[0];
    for (uint32_t i = 2; i < size; from = ids[i++])
        builder_line(builder, from, ids[i]);
    builder_line(builder, from, ids[1]);
}

static void add_quadratic_polygon(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size) {
    const size_t sides = size / 2;
    uint32_t *outline = memory_array(2 * sides, sizeof *outline);
    builder->failed |= outline == NULL;
    if (outline == NULL)
        return;
    for (size_t i = 0; i < sides; i++) {
        outline[2 * i] = ids[i];
        outline[2 * i + 1] = ids[sides + i];
    }
    builder_polygon(builder, outline, (uint32_t)(2 * sides));
    free(outline);
}

/* Every second triangle is turned over, so that all face the same way. A repeated id only joins
 * two strips or swaps sides. */
static void add_strip(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size) {
    for (uint32_t i = 0; i + 2 < size; i++) {
        const uint32_t a = ids[i + i % 2], b = ids[i + 1 - i % 2], c = ids[i + 2];
        if (a != b && b != c && a != c)
            builder_triangle(builder, a, b, c, EDGE_ALL);
    }
}

static void add_lagrange(SurfaceBuilder *builder, Cell cell) {
    const uint8_t linear = cell_types[cell.type].linear, corners = cell_types[linear].nodes;
    if (linear == CELL_TRIANGLE && cell.size == 7)
        add_patch(builder, cell_types[CELL_TRIANGLE_7].patch, cell.entries);
    else if (!builder_lagrange_face(builder, cell, NULL) && cell.size >= corners)
        builder_polygon(builder, cell.entries, corners);
}

void builder_shape(SurfaceBuilder *builder, Cell cell) {
    const uint8_t type = cell.type;
    const uint32_t *ids = cell.entries, size = cell.size;
    switch (size > 0 ? cell_types[type].form : FORM_NOTHING) {
    case FORM_POINTS:
        for (uint32_t i = 0; i < size; i++)
            builder_point(builder, ids[i]);
        break;
    case FORM_POLY_LINE:
        for (uint32_t i = 1; i < size; i++)
            builder_line(builder, ids[i - 1], ids[i]);
        break;
    case FORM_CURVE:
        add_curve(builder, ids, size);
        break;
    case FORM_POLYGON:
        builder_polygon(builder, ids, size);
        break;
    case FORM_QUADRATIC_POLYGON:
        add_quadratic_polygon(builder, ids, size);
        break;
    case FORM_STRIP:
        add_strip(builder, ids, size);
        break;
    case FORM_PATCH:
        add_patch(builder, cell_types[type].patch, ids);
        break;
    case FORM_LAGRANGE:
        add_lagrange(builder, cell);
        break;
    default:
        break;
    }
}
