#include "filter/surface/builder.h"

#include "base/memory.h"

#include <string.h>

static bool grow(SurfaceBuilder *builder, PrimitiveKind kind) {
    Surface *surface = builder->surface;
    const size_t capacity = 2 * builder->capacities[kind] + 256;
    if (builder->failed || surface_primitive_count(surface) >= MOST_ITEMS ||
        !memory_resize(&surface->vertices[kind], capacity,
                       primitive_corners(kind) * sizeof(uint32_t)) ||
        !memory_resize(&surface->cells[kind], capacity, sizeof(uint32_t)) ||
        (kind == TRIANGLES && !memory_resize(&surface->edges, capacity, 1))) {
        builder->failed = true;
        return false;
    }
    builder->capacities[kind] = capacity;
    return true;
}

static inline void add(SurfaceBuilder *builder, PrimitiveKind kind, const uint32_t *ids,
                       unsigned edges) {
    Surface *surface = builder->surface;
    const size_t index = surface->counts[kind], corners = primitive_corners(kind);
    if (index == builder->capacities[kind] && !grow(builder, kind))
        return;
    memcpy(surface->vertices[kind] + corners * index, ids, corners * sizeof *ids);
    surface->cells[kind][index] = builder->cell;
    if (kind == TRIANGLES)
        surface->edges[index] = (uint8_t)edges;
    surface->counts[kind]++;
}

void builder_point(SurfaceBuilder *builder, uint32_t a) {
    add(builder, POINTS, &a, 0);
}

void builder_line(SurfaceBuilder *builder, uint32_t a, uint32_t b) {
    add(builder, LINES, (const uint32_t[]){a, b}, 0);
}

void builder_triangle(SurfaceBuilder *builder, uint32_t a, uint32_t b, uint32_t c, unsigned edges) {
    if (builder->reversed)
        add(builder, TRIANGLES, (const uint32_t[]){a, c, b},
            (edges & EDGE_12) | (edges & EDGE_01) << 2 | (edges & EDGE_20) >> 2);
    else
        add(builder, TRIANGLES, (const uint32_t[]){a, b, c}, edges);
}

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

void builder_shape(SurfaceBuilder *builder, uint8_t type, const uint32_t *ids, uint32_t size) {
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
        builder_lagrange_sheet(builder, type, ids, size);
        break;
    default:
        break;
    }
}
