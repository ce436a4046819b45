/* Cells that lie on the same nodes, as where pieces overlap. */
#ifndef MESH_REPEATS_H
#define MESH_REPEATS_H

#include "mesh/mesh.h"

/* Welds a joined mesh, and marks as HIDDEN_REPEAT each cell that lies on the nodes of another. The
 * first that is shown stays. Two lines or 2D cells of one part both stay, since they may be the
 * two sides of a wall, and so do vertices. `*count` grows by the shown cells that this hides.
 * With `may_share_ids`, it also finds repeats whose points are not repeated. False if memory runs
 * out. */
bool mesh_weld_and_hide_repeats(Mesh *mesh, bool may_share_ids, size_t *count, Pool *pool);

#endif
