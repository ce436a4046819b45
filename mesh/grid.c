#include "mesh/grid.h"

#include "base/memory.h"

GridStrides grid_strides(const Grid *grid) {
    GridStrides strides;
    size_t cell_step = 1, point_step = 1;
    for (int axis = 0; axis < 3; axis++) {
        strides.cells[axis] = size_max(grid->size[axis], 2) - 1;
        strides.cell_step[axis] = cell_step;
        strides.point_step[axis] = grid->size[axis] > 1 ? point_step : 0;
        cell_step *= strides.cells[axis];
        point_step *= grid->size[axis];
    }
    return strides;
}

size_t grid_cell_count(const Grid *grid) {
    const GridStrides strides = grid_strides(grid);
    return grid_point_count(grid) > 0 ? strides.cells[2] * strides.cell_step[2] : 0;
}

Vec3 grid_point_at(const Grid *grid, const size_t index[3]) {
    const bool is_rectilinear = grid->coordinates[0] != NULL;
    double along[3];
    for (int axis = 0; axis < 3; axis++)
        along[axis] = is_rectilinear
                          ? grid->coordinates[axis][index[axis]]
                          : (grid->first[axis] + (double)index[axis]) * grid->spacing[axis];
    const Vec3 offset = vec3_at(along, 0);
    if (is_rectilinear)
        return offset;
    return vec3_add(vec3_at(grid->origin, 0),
                    (Vec3){vec3_dot(vec3_at(grid->direction, 0), offset),
                           vec3_dot(vec3_at(grid->direction, 1), offset),
                           vec3_dot(vec3_at(grid->direction, 2), offset)});
}

/* Ids fit in 32 bits, in which dividing is quicker. */
Vec3 grid_point(const Grid *grid, size_t id) {
    const uint32_t width = (uint32_t)grid->size[0], height = (uint32_t)grid->size[1];
    const uint32_t row = (uint32_t)id / width;
    return grid_point_at(grid, (const size_t[]){(uint32_t)id % width, row % height, row / height});
}

size_t grid_first_corner(const GridStrides *strides, size_t cell) {
    const uint32_t width = (uint32_t)strides->cells[0], height = (uint32_t)strides->cells[1];
    const uint32_t row = (uint32_t)cell / width;
    return (uint32_t)cell % width * strides->point_step[0] + row % height * strides->point_step[1] +
           row / height * strides->point_step[2];
}

uint32_t grid_cell_corners(const GridStrides *strides, size_t cell, uint32_t corners[8]) {
    uint32_t count = 1;
    corners[0] = (uint32_t)grid_first_corner(strides, cell);
    for (int axis = 0; axis < 3; axis++) {
        if (strides->point_step[axis] == 0)
            continue;
        for (uint32_t i = 0; i < count; i++)
            corners[count + i] = corners[i] + (uint32_t)strides->point_step[axis];
        count *= 2;
    }
    return count;
}
