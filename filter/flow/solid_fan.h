/* A solid as the tetrahedra between its middle, the middle of a face and an edge of that face. It
 * is kept while a line stays in the cell. Private to filter/. */
#ifndef FILTER_FLOW_SOLID_FAN_H
#define FILTER_FLOW_SOLID_FAN_H

#include "base/kernel.h"
#include "mesh/mesh.h"

/* A weight may be this far below zero, so that nothing falls between two cells. */
#define SLACK 1e-9

typedef struct {
    uint32_t from, to;              /* the edge's points */
    uint32_t face_first, face_size; /* the simplices of its face */
    bool is_turned;                 /* that face runs against the others */
} FanSimplex;

/* Simplices side by side. Each has the vectors from the middle to its face's middle and to its
 * edge's ends; then the cross products that solve for the weights of those take their place. */
typedef struct {
    double vectors[3][3][MOST_LANES];
    double volumes[MOST_LANES];
} SimplexBlock;

struct SolidFan;

typedef void SpanKernel(SimplexBlock *blocks, size_t count);

/* The first simplex from number `first` on that holds the middle plus the offset, with the weights
 * of its three vectors; or a number that is not below the count. */
typedef size_t HoldingKernel(const struct SolidFan *fan, size_t first, Vec3 offset,
                             double weights[3]);

/* All zeros is an empty one. */
typedef struct SolidFan {
    SpanKernel *span;
    HoldingKernel *find;
    Vec3 middle;
    size_t points; /* in the middle's mean */
    size_t count, capacity;
    FanSimplex *simplices;
    SimplexBlock *blocks;
} SolidFan;

/* False if memory runs out. */
bool solid_fan_load(SolidFan *fan, const Mesh *mesh, Cell cell);
void solid_fan_free(SolidFan *fan);

SpanKernel KERNEL_COPIES(span_simplices);
HoldingKernel KERNEL_COPIES(find_holding);

#endif
