/* What an input holds: one mesh or several blocks, and what its file says of itself. */
#ifndef MESH_DATASET_H
#define MESH_DATASET_H

#include "mesh/mesh.h"

enum { MOST_WARNINGS = 20 };

typedef struct {
    const Mesh *mesh;
    const Mesh
        *drawn; /* the same, or what welding made of it; NULL if an earlier block's holds it */
    char *name; /* NULL if it has none */
} Block;

/* All zeros is an empty one. */
typedef struct {
    char *name; /* for messages */
    char *title, *version;
    const char *encoding;
    bool is_multiblock;
    double *times; /* of all the steps, if it is one of a series that has them */
    size_t time_count;
    const double *time; /* the one of those that is its own, or NULL */
    int time_digits;    /* that tell the times of its series apart; 0 if the usual six do */
    size_t step_count;  /* of its series, or 0 */
    size_t step;        /* its number in its series, or 0 */
    Block *blocks;
    size_t block_count, block_capacity;
    const Mesh *whole;   /* the only block, or one with the counts, bounds and arrays of them all */
    const Mesh *surface; /* the only block's, if it has been made already; otherwise NULL */
    Strings warnings;
    MeshStore meshes;
} Dataset;

void dataset_free(Dataset *dataset);

/* Forgets the blocks. Their meshes stay in the store. */
void dataset_clear_blocks(Dataset *dataset);

/* Each is false if memory runs out. A warning is a line that starts with the dataset's name. */
bool dataset_add_block(Dataset *dataset, const Mesh *mesh, const char *name);
bool dataset_warn(Dataset *dataset, const char *format, ...) PRINTF_LIKE(2, 3);

/* Joins meshes into one that the dataset owns, and welds it. Cells that are on the same nodes count
 * once, with a warning; `may_share_ids` is as in mesh_weld_and_hide_repeats. NULL after setting the
 * error. */
Mesh *dataset_join_welded(Dataset *dataset, const Mesh *const *parts, size_t count,
                          bool may_share_ids, Pool *pool, VtkshotError *error);

/* Joins the blocks that have the same arrays and are all solid or all not, and welds each result.
 */
bool dataset_weld(Dataset *dataset, Pool *pool, VtkshotError *error);

/* NaN if the file has no time. */
double dataset_time(const Dataset *dataset);

/* Lists the meshes that are drawn, of which there are at most `block_count`. Returns how many. */
size_t dataset_list_drawn(const Dataset *dataset, const Mesh **meshes);

#endif
