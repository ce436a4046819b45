/* A structured grid, whose cells and often whose points follow from their indices. */
#ifndef MESH_GRID_H
#define MESH_GRID_H

#include "base/vector.h"

#include <stdint.h>

typedef struct {
    size_t size[3];  /* points along each axis; all 0 for a mesh that has no grid */
    double first[3]; /* the index of the first of them */
    double origin[3], spacing[3], direction[9];
    const double *coordinates[3]; /* of a rectilinear grid; they replace the three above */
} Grid;

#define GRID_OF_UNIT_STEPS ((Grid){.spacing = {1, 1, 1}, .direction = {1, 0, 0, 0, 1, 0, 0, 0, 1}})

typedef struct {
    size_t cells[3];                    /* along each axis; 1 along a flat one */
    size_t cell_step[3], point_step[3]; /* from one id to the next along each axis */
} GridStrides;

GridStrides grid_strides(const Grid *grid);

static inline size_t grid_point_count(const Grid *grid) {
    return grid->size[0] * grid->size[1] * grid->size[2];
}

size_t grid_cell_count(const Grid *grid);

static inline int grid_dimension(const Grid *grid) {
    return (grid->size[0] > 1) + (grid->size[1] > 1) + (grid->size[2] > 1);
}

/* The place of the point with these indices, unless the mesh lists its points. */
Vec3 grid_point_at(const Grid *grid, const size_t index[3]);
Vec3 grid_point(const Grid *grid, size_t id);

size_t grid_first_corner(const GridStrides *strides, size_t cell);

/* The ids of a cell's 1, 2, 4 or 8 corners, the first axis changing fastest. Returns how many. */
uint32_t grid_cell_corners(const GridStrides *strides, size_t cell, uint32_t corners[8]);

#endif
