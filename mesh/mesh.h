/* What a legacy VTK file holds: geometry, checked and converted, and arrays, left in the file
 * until they are needed. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/vector.h"
#include "reader/legacy/values.h"

/* Points, cells and triangles are numbered in 32 bits. */
#define MOST_ITEMS UINT32_C(2147483647)
#define MOST_CELL_ENTRIES UINT32_C(4294967294)
enum { MOST_COMPONENTS = 1 << 20, MOST_WARNINGS = 20, CELL_TYPE_COUNT = 256 };

typedef enum {
    DATASET_POLYDATA,
    DATASET_UNSTRUCTURED_GRID,
    DATASET_STRUCTURED_POINTS,
    DATASET_RECTILINEAR_GRID,
    DATASET_STRUCTURED_GRID,
    DATASET_KIND_COUNT
} DatasetKind;

typedef enum { ON_POINTS, ON_CELLS, ON_DATASET } Association;

typedef enum {
    ROLE_FIELD,
    ROLE_SCALARS,
    ROLE_COLOR_SCALARS,
    ROLE_VECTORS,
    ROLE_NORMALS,
    ROLE_TEXTURE_COORDINATES,
    ROLE_TENSORS,
    ROLE_BOOKKEEPING, /* ids and edge flags */
    ROLE_TABLE        /* not an attribute: the RGBA entries of a LOOKUP_TABLE */
} ArrayRole;

typedef struct Array {
    char *name;
    char *table_name;          /* the LOOKUP_TABLE that SCALARS names, or NULL */
    const struct Array *table; /* that table, if the file defines it */
    Strings component_names;
    Association association;
    ArrayRole role;
    size_t components, tuples;
    ValueRun values;
} Array;

/* Cell i has the entries from starts[i] + gap to starts[i + 1]. The gap is 1 in the layout before
 * version 5, which puts a count before each cell, so that neither layout has to be copied. */
typedef struct {
    size_t count;
    uint32_t *starts, *entries;
    uint32_t gap;
} CellList;

/* In the order in which POLYDATA numbers them. An unstructured grid uses the first alone. */
enum { LIST_VERTICES, LIST_LINES, LIST_POLYGONS, LIST_STRIPS, LIST_COUNT };

typedef struct {
    size_t size[3];  /* points along each axis */
    double first[3]; /* the index of the first, from EXTENT */
    double origin[3], spacing[3], direction[9];
    double *coordinates[3]; /* of a rectilinear grid */
    ValueRun blanking;      /* no type if there is none */
} Grid;

typedef struct {
    Source source;
    DatasetKind kind;
    char *version, *title;
    size_t point_count, cell_count;
    double *points; /* x, y, z of each, unless the grid implies them */
    Bounds bounds;  /* of the finite points */
    bool has_bad_points;
    Grid grid;
    CellList cells[LIST_COUNT];
    uint8_t *cell_types; /* of an unstructured grid */
    size_t type_counts[CELL_TYPE_COUNT];
    Array *arrays;
    size_t array_count, array_capacity;
    Strings warnings;
} Dataset;

/* Parses `dataset->source.input`, which the caller has opened in an otherwise zero dataset. The
 * caller frees the dataset, even after a failure. */
bool dataset_parse(Dataset *dataset, Pool *pool, VtkshotError *error);
void dataset_free(Dataset *dataset);

const char *dataset_kind_name(DatasetKind kind);

static inline bool dataset_is_grid(const Dataset *dataset) {
    return dataset->kind >= DATASET_STRUCTURED_POINTS;
}

Vec3 dataset_point(const Dataset *dataset, size_t id);

/* Adds a line that starts with the file's name. False only if memory runs out. */
bool dataset_warn(Dataset *dataset, const char *format, ...) PRINTF_LIKE(2, 3);

/* The first numeric array with that name or role, or NULL. */
const Array *dataset_array_named(const Dataset *dataset, Association association, const char *name);
const Array *dataset_array_of_role(const Dataset *dataset, Association association, ArrayRole role);

/* False if the file has no time. */
bool dataset_time(const Dataset *dataset, double *time);

static inline uint32_t cell_size(const CellList *list, size_t index) {
    return list->starts[index + 1] - list->starts[index] - list->gap;
}

static inline const uint32_t *cell_entries(const CellList *list, size_t index, uint32_t *count) {
    *count = cell_size(list, index);
    return list->entries + list->starts[index] + list->gap;
}

#endif
