/* libhdf5, loaded when a file first needs it: linking it would cost every command 14 ms. These few
 * functions have had the same types since version 1.10, so no header is needed to build. */
#ifndef READER_HDF_LIBRARY_H
#define READER_HDF_LIBRARY_H

#include "base/error.h"

#include <stdint.h>
#include <sys/types.h>

/* Negative after a failure. 0 stands for the default of a list of properties. */
typedef int64_t HdfId;

typedef struct {
    HdfId class_id, major, minor;
    unsigned line;
    const char *function, *file, *description;
} HdfFailure;

typedef int HdfFailureVisitor(unsigned number, const HdfFailure *failure, void *context);
typedef int HdfReporter(HdfId stack, void *context);

/* Each row is a function's result, its name less the H5, and its parameters. */
#define HDF_FUNCTIONS(ROW)                                                                         \
    ROW(int, open, (void))                                                                         \
    ROW(int, free_memory, (void *))                                                                \
    ROW(int, Eget_auto2, (HdfId, HdfReporter **, void **))                                         \
    ROW(int, Eset_auto2, (HdfId, HdfReporter *, void *))                                           \
    ROW(int, Ewalk2, (HdfId, int, HdfFailureVisitor *, void *))                                    \
    ROW(int, Idec_ref, (HdfId))                                                                    \
    ROW(HdfId, Pcreate, (HdfId))                                                                   \
    ROW(int, Pset_fapl_core, (HdfId, size_t, bool))                                                \
    ROW(int, Pset_file_image, (HdfId, void *, size_t))                                             \
    ROW(int, Pget_nfilters, (HdfId))                                                               \
    ROW(int, Pget_filter2,                                                                         \
        (HdfId, unsigned, unsigned *, size_t *, unsigned *, size_t, char *, unsigned *))           \
    ROW(int, Pget_layout, (HdfId))                                                                 \
    ROW(int, Pget_virtual_count, (HdfId, size_t *))                                                \
    ROW(ssize_t, Pget_virtual_filename, (HdfId, size_t, char *, size_t))                           \
    ROW(int, Zfilter_avail, (int))                                                                 \
    ROW(HdfId, Fopen, (const char *, unsigned, HdfId))                                             \
    ROW(HdfId, Oopen, (HdfId, const char *, HdfId))                                                \
    ROW(int, Lexists, (HdfId, const char *, HdfId))                                                \
    ROW(ssize_t, Lget_name_by_idx,                                                                 \
        (HdfId, const char *, int, int, uint64_t, char *, size_t, HdfId))                          \
    ROW(HdfId, Aopen_by_name, (HdfId, const char *, const char *, HdfId, HdfId))                   \
    ROW(HdfId, Aget_space, (HdfId))                                                                \
    ROW(HdfId, Aget_type, (HdfId))                                                                 \
    ROW(int, Aread, (HdfId, HdfId, void *))                                                        \
    ROW(HdfId, Dopen2, (HdfId, const char *, HdfId))                                               \
    ROW(HdfId, Dget_space, (HdfId))                                                                \
    ROW(HdfId, Dget_type, (HdfId))                                                                 \
    ROW(HdfId, Dget_create_plist, (HdfId))                                                         \
    ROW(uint64_t, Dget_storage_size, (HdfId))                                                      \
    ROW(int, Dread, (HdfId, HdfId, HdfId, HdfId, HdfId, void *))                                   \
    ROW(HdfId, Screate_simple, (int, const uint64_t *, const uint64_t *))                          \
    ROW(int, Sget_simple_extent_ndims, (HdfId))                                                    \
    ROW(int, Sget_simple_extent_dims, (HdfId, uint64_t *, uint64_t *))                             \
    ROW(int64_t, Sget_simple_extent_npoints, (HdfId))                                              \
    ROW(int, Sselect_hyperslab,                                                                    \
        (HdfId, int, const uint64_t *, const uint64_t *, const uint64_t *, const uint64_t *))      \
    ROW(int, Tget_class, (HdfId))                                                                  \
    ROW(size_t, Tget_size, (HdfId))                                                                \
    ROW(int, Tget_sign, (HdfId))                                                                   \
    ROW(int, Tis_variable_str, (HdfId))                                                            \
    ROW(HdfId, Tget_native_type, (HdfId, int))

#define HDF_MEMBER(result, name, parameters) result(*name) parameters; /* NOLINT */

typedef struct {
    HDF_FUNCTIONS(HDF_MEMBER)
    int (*Pset_file_locking)(HdfId, bool, bool); /* NULL before version 1.10.7 */
    HdfId file_access, native_double;
} HdfLibrary;

/* Takes the one lock around the library, and keeps it from printing. NULL, with no lock, after an
 * error that names the package. */
const HdfLibrary *hdf_enter(VtkshotError *error);
void hdf_leave(void);

#endif
