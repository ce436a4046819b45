/* Rows of unit cubes along x, in the forms that parallel and restarted runs leave them. */
#ifndef TESTS_ROWS_H
#define TESTS_ROWS_H

#include "tests/support.h"
#include "tests/xml_samples.h"

/* The cubes from x = `first` to `end`, as voxels, hexahedra or polyhedra in a .vtu, or with
 * CELL_QUAD only their floors. Unless `array` is NULL, it names a cell array of `base` plus each
 * cube's lower x. */
void write_row(const char *path, int first, int end, int type, const char *array, double base);

/* A .vti, .vtr or .vts, by the path's ending, of the same cubes with the cell array T. It is -99
 * outside the cubes from `first_real` to `end_real`. `attributes` go on the grid's element. */
void write_grid_row(const char *path, int first, int end, int first_real, int end_real,
                    const char *attributes);

/* What `vtkshot info` says with these arguments: a number, and an end of the first array's range.
 */
double info_number(const char *arguments, const char *key);
double info_range_end(const char *arguments, int end);
const char *info_warnings(const char *arguments);

/* An end of `drawn_bounds`, counted as there. */
double info_drawn_bound(const char *arguments, int index);

#endif
