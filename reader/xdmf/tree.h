/* Parses an XDMF file and the files that it includes. */
#ifndef READER_XDMF_TREE_H
#define READER_XDMF_TREE_H

#include "base/arena.h"
#include "reader/xdmf/node.h"

/* The nodes that the pointers of one file, or of one step, may visit. */
#define XDMF_BUDGET(input_size) (((size_t)1 << 22) + 4096 * (size_t)(input_size))

/* All zeros is an empty one. */
typedef struct {
    const XdmfNode *top;
    struct XdmfFile *files;
    size_t size; /* of all the files, in bytes */
    Arena *arena;
} XdmfTree;

/* Copies the input. The caller frees the tree, even after a failure. */
bool xdmf_tree_read(XdmfTree *tree, const Input *input, VtkshotError *error);
void xdmf_tree_free(XdmfTree *tree);

#endif
