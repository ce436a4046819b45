#include "filter/surface/builder.h"

#include "base/memory.h"

#include <string.h>

static bool grow(SurfaceBuilder *builder, PrimitiveKind kind) {
    const size_t capacity = 2 * builder->capacities[kind] + 256;
    if (builder->failed || builder_primitive_count(builder) >= MOST_ITEMS ||
        !memory_resize(&builder->vertices[kind], capacity,
                       primitive_corners(kind) * sizeof(uint32_t)) ||
        !memory_resize(&builder->cells[kind], capacity, sizeof(uint32_t)) ||
        (kind == TRIANGLES && !memory_resize(&builder->edges, capacity, 1))) {
        builder->failed = true;
        return false;
    }
    builder->capacities[kind] = capacity;
    return true;
}

static inline void add(SurfaceBuilder *builder, PrimitiveKind kind, const uint32_t *ids,
                       unsigned edges) {
    const size_t index = builder->counts[kind], corners = primitive_corners(kind);
    if (index == builder->capacities[kind] && !grow(builder, kind))
        return;
    memcpy(builder->vertices[kind] + corners * index, ids, corners * sizeof *ids);
    builder->cells[kind][index] = builder->cell;
    if (kind == TRIANGLES)
        builder->edges[index] = (uint8_t)edges;
    builder->counts[kind]++;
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

void builder_free(SurfaceBuilder *builder) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        free(builder->vertices[kind]);
        free(builder->cells[kind]);
    }
    free(builder->edges);
    free(builder->degrees);
    free(builder->same_as);
}
