/* DataItems: numbers in the XML, in raw files or in HDF5, and the slabs and functions of others. */
#ifndef READER_XDMF_ITEM_H
#define READER_XDMF_ITEM_H

#include "reader/hdf/file.h"
#include "reader/xdmf/tree.h"

#include <pthread.h>

/* What the items of one step share. Start with the tree, the budget, a lock and an arena. */
typedef struct {
    const XdmfTree *tree;
    size_t budget;
    Arena *arena;
    pthread_mutex_t
        lock; /* around the file that was opened last, which the next item most likely needs */
    HdfFile *file;
    const char *file_path;
} ItemStore;

typedef enum { ITEM_INLINE, ITEM_RAW, ITEM_HDF, ITEM_SLAB, ITEM_FUNCTION } ItemForm;

typedef struct XdmfItem {
    ItemStore *store;
    const XdmfNode *node;
    ItemForm form;
    ValueType type;
    AxisSizes shape; /* of its values */
    AxisSizes whole; /* of what they are a slab of */
    HyperSlab slab;
    const char *file, *path; /* the second within an HDF5 file */
    struct XdmfItem **parts; /* a slab's source, or a function's operands */
    size_t part_count;
} XdmfItem;

/* The item with that number among a node's children. Its values are not read. NULL after setting
 * the error. */
const XdmfItem *item_describe(ItemStore *store, const XdmfNode *parent, size_t number,
                              VtkshotError *error);

static inline size_t item_count(const XdmfItem *item) {
    return axes_product(&item->shape, 0);
}

/* Each returns memory for the caller to free, or NULL after setting the error. */
void *item_read(const XdmfItem *item, TypedBytes *typed, VtkshotError *error);
double *item_read_reals(const XdmfItem *item, VtkshotError *error);
uint32_t *item_read_indices(const XdmfItem *item, VtkshotError *error);

/* Reads whole numbers that blanks set apart, up to MOST_AXES. The rank is 0 if the text has
 * anything else before a colon or its end. */
AxisSizes item_parse_sizes(const char *text);

#endif
