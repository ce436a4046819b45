/* What an input holds: one mesh or several blocks, and what its file says of itself. */
#ifndef MESH_DATASET_H
#define MESH_DATASET_H

#include "mesh/mesh.h"

enum { MOST_WARNINGS = 20 };

typedef struct {
    const Mesh *mesh;
    char *name; /* NULL if it has none */
} Block;

/* All zeros is an empty one. */
typedef struct {
    char *name; /* for messages */
    char *title, *version;
    const char *encoding;
    Block *blocks;
    size_t block_count, block_capacity;
    const Mesh *whole;   /* the only block, or one with the counts, bounds and arrays of them all */
    const Mesh *surface; /* the only block's, if it has been made already; otherwise NULL */
    Strings warnings;
    MeshStore meshes;
} Dataset;

void dataset_free(Dataset *dataset);

/* Each is false if memory runs out. A warning is a line that starts with the dataset's name. */
bool dataset_add_block(Dataset *dataset, const Mesh *mesh, const char *name);
bool dataset_warn(Dataset *dataset, const char *format, ...) PRINTF_LIKE(2, 3);

/* NaN if the file has no time. */
double dataset_time(const Dataset *dataset);

#endif
