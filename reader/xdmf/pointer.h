/* The pointers of includes and references: element(/1/2), and the part of XPath that writers use.
 */
#ifndef READER_XDMF_POINTER_H
#define READER_XDMF_POINTER_H

#include "reader/xdmf/node.h"

/* Appends the address of each node that the pointer finds under `top`; with `first_only`, one at
 * most. `from` has the pointer, and is named in an error. `*budget` is the nodes that may still be
 * visited. */
bool pointer_find(const XdmfNode *from, const XdmfNode *top, const char *pointer, bool first_only,
                  size_t *budget, Buffer *found, VtkshotError *error);

/* The node itself, or the one that its Reference leads to. NULL after setting the error. */
const XdmfNode *pointer_follow(const XdmfNode *node, const XdmfNode *main_top, size_t *budget,
                               VtkshotError *error);

#endif
