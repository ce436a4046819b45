/* A group of a VTKHDF file that holds one dataset: its counts, its offsets for a step, and its
 * arrays. */
#ifndef READER_VTKHDF_GROUP_H
#define READER_VTKHDF_GROUP_H

#include "reader/attach.h"
#include "reader/hdf/file.h"

/* It is returned inside a struct, to need no freeing. */
typedef struct {
    char text[1024];
} HdfPath;

HdfPath hdf_path(const char *parent, const char *name);

typedef struct {
    const ReadJob *job;
    const HdfFile *file; /* which the job's dataset keeps open */
    HdfPath path, steps; /* the second is empty if the group has no steps */
    size_t step, step_count;
} VtkGroup;

VtkGroup group_open(const ReadJob *job, const HdfFile *file, const char *path);
bool group_has(const VtkGroup *group, const char *name);

/* Whole numbers that are not negative. All zeros is an empty list. */
typedef struct {
    double *values;
    size_t count;
} CountList;

/* All of a dataset, for the caller to free even after a failure. */
bool group_counts(const VtkGroup *group, const char *name, CountList *counts);

/* The sum of the counts from `first` to before `end`. */
size_t counts_sum(const CountList *counts, size_t first, size_t end);

/* A column of the step's row in a dataset under Steps. It leaves the offset as it is if there is
 * none. */
bool group_offset(const VtkGroup *group, const char *name, size_t column, size_t *offset);

/* The partitions of the step, among the `stored` ones. */
bool group_partitions(const VtkGroup *group, size_t stored, size_t *first, size_t *count);

/* Each returns `count` rows of `width` values for the caller to free, or NULL after setting the
 * error. */
double *group_reals(const VtkGroup *group, const char *name, size_t first, size_t count,
                    size_t width);
uint32_t *group_indices(const VtkGroup *group, const char *name, size_t first, size_t count);

/* Where the tuples of a mesh lie in the arrays of its points or its cells. */
typedef struct {
    size_t of_step; /* unless the array has an offset of its own */
    size_t within;  /* the step */
} TupleOffsets;

/* Attaches the point, cell and field arrays. `offsets` has those for points and for cells, or is
 * NULL for a grid, whose arrays have its axes. */
bool group_attach_arrays(const VtkGroup *group, Mesh *mesh, const TupleOffsets *offsets);

/* The slab of a dataset with a grid's axes that holds the step's `tuples`. `offsets` names its
 * offsets under Steps. */
bool group_grid_slab(const VtkGroup *group, const char *name, const char *offsets, size_t tuples,
                     HyperSlab *slab);

/* Each reads one type into the job's dataset: a block for each partition or box, or one. */
typedef bool GroupReader(const VtkGroup *group);
GroupReader vtkhdf_read_unstructured, vtkhdf_read_polygonal, vtkhdf_read_image,
    vtkhdf_read_rectilinear, vtkhdf_read_structured, vtkhdf_read_levels, vtkhdf_read_trees;

#endif
