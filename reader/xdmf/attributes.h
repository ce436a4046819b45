/* The Attributes of a grid, as arrays of its mesh. */
#ifndef READER_XDMF_ATTRIBUTES_H
#define READER_XDMF_ATTRIBUTES_H

#include "reader/attach.h"
#include "reader/xdmf/item.h"

/* An array that the mesh has by the same name is replaced, unless `suffix` is given to tell the new
 * one from it. */
bool xdmf_attach_attributes(const ReadJob *job, ItemStore *store, const XdmfNode *grid,
                            const char *suffix, Mesh *mesh);

#endif
