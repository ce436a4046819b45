/* The groups, attributes and datasets of an HDF5 file. Any thread may call these. */
#ifndef READER_HDF_FILE_H
#define READER_HDF_FILE_H

#include "mesh/values.h"
#include "reader/hdf/slab.h"

typedef struct HdfFile HdfFile;

bool hdf_is_available(void);

/* Takes no lock on the file. `contents` is NULL, or stands in for a file that came gzipped or
 * through a pipe. NULL after setting the error. */
HdfFile *hdf_open(const char *path, const Input *contents, VtkshotError *error);

/* Takes an HdfFile, or NULL. */
void hdf_close(void *object);

/* A link counts even if it leads nowhere, so that reading it says so. */
bool hdf_has(const HdfFile *file, const char *path);

/* Adds the names in a group, in the order of their making if it keeps that. */
bool hdf_list(const HdfFile *file, const char *group, Strings *names, VtkshotError *error);

/* Gives how many numbers the attribute has, or 0 if that is none or more than `most`. */
size_t hdf_attribute_numbers(const HdfFile *file, const char *path, const char *name,
                             double *values, size_t most);

typedef struct {
    char text[256];
} HdfText;

/* Empty if there is no such attribute. */
HdfText hdf_attribute_text(const HdfFile *file, const char *path, const char *name);

typedef struct {
    ValueType type;  /* it has no name if it is neither numbers nor strings */
    AxisSizes shape; /* a single value has one axis */
} HdfDataset;

bool hdf_describe(const HdfFile *file, const char *path, HdfDataset *dataset, VtkshotError *error);

/* Each returns the values of a slab for the caller to free, or NULL after setting the error: in the
 * dataset's own type, as doubles, and as indices. */
void *hdf_read(const HdfFile *file, const char *path, const HyperSlab *slab, VtkshotError *error);
double *hdf_read_reals(const HdfFile *file, const char *path, const HyperSlab *slab,
                       VtkshotError *error);
uint32_t *hdf_read_indices(const HdfFile *file, const char *path, const HyperSlab *slab,
                           VtkshotError *error);

#endif
