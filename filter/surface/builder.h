/* Collects a surface's primitives, cell by cell, on the mesh's point ids. Private to filter/. */
#ifndef FILTER_SURFACE_BUILDER_H
#define FILTER_SURFACE_BUILDER_H

#include "base/primitive.h"
#include "mesh/mesh.h"

typedef struct {
    const Mesh *mesh;
    size_t counts[PRIMITIVE_KINDS], capacities[PRIMITIVE_KINDS];
    uint32_t *vertices[PRIMITIVE_KINDS];
    uint32_t *cells[PRIMITIVE_KINDS]; /* the cell of each primitive */
    uint8_t *edges;                   /* the EdgeFlags of each triangle */
    double *degrees;                  /* from lattice_load_degrees */
    uint32_t *same_as;                /* as welded_id takes it */
    uint32_t cell;                    /* that new primitives belong to */
    bool splits_by_place; /* a polygon is split in the same way whichever corner it starts at */
    bool is_stretch;      /* of another builder's memory, so it cannot grow */
    bool reversed;        /* new triangles are wound the other way */
    bool failed;          /* memory ran out; this sticks, and is checked once at the end */
} SurfaceBuilder;

static inline size_t builder_primitive_count(const SurfaceBuilder *builder) {
    return builder->counts[TRIANGLES] + builder->counts[LINES] + builder->counts[POINTS];
}

void builder_point(SurfaceBuilder *builder, uint32_t a);
void builder_line(SurfaceBuilder *builder, uint32_t a, uint32_t b);
void builder_triangle(SurfaceBuilder *builder, uint32_t a, uint32_t b, uint32_t c, unsigned edges);

/* Items that become triangles and nothing else, and of which it is known beforehand how many they
 * can make. So each task can fill its own stretch of the builder. */
typedef struct {
    const void *context;
    size_t count;
    size_t (*most_triangles)(const void *context, size_t begin, size_t end);
    void (*add)(SurfaceBuilder *builder, const void *context, size_t begin, size_t end);
} TriangleSource;

void builder_add_all(SurfaceBuilder *builder, TriangleSource source, Pool *pool);
void builder_free(SurfaceBuilder *builder);

#endif
