/* The uniform grids of an XDMF file, each with the time at which it stands. */
#ifndef READER_XDMF_GRIDS_H
#define READER_XDMF_GRIDS_H

#include "reader/xdmf/item.h"

typedef struct {
    const XdmfNode *node;
    const XdmfNode *geometry, *topology; /* its own, or those of a node around it; or NULL */
    const char *name;                    /* with those of the collections around it */
    double time;                         /* NaN outside a series */
    size_t series;                       /* the same for all the grids of one; 0 outside any */
} XdmfGrid;

/* All zeros is an empty one. */
typedef struct {
    XdmfTree tree;
    ItemStore store; /* for the items that hold times */
    Buffer grids;
    Buffer times; /* of the steps, rising */
    size_t series_count;
    bool is_cut;
} XdmfIndex;

/* The caller frees the index, even after a failure. */
bool xdmf_index_read(XdmfIndex *index, const Input *input, VtkshotError *error);
void xdmf_index_free(XdmfIndex *index);

/* Appends the addresses of a step's grids: from each series, those of its last time that is not
 * later. */
void xdmf_index_step(const XdmfIndex *index, size_t step, Buffer *chosen);

#endif
