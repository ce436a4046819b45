/* A tree of the boxes round some of a mesh's cells, for finding those near a place. Private to
 * filter/. */
#ifndef FILTER_FLOW_BOX_TREE_H
#define FILTER_FLOW_BOX_TREE_H

#include "base/ids.h"
#include "mesh/mesh.h"

enum { CELLS_PER_LEAF = 4, BRANCHES = 8, MOST_TREE_LEVELS = 12 };

/* The boxes of a node's children, relative to the mesh's own box and rounded outward. */
typedef struct {
    float low[3][BRANCHES], high[3][BRANCHES];
} BoxNode;

/* A cell's box within its leaf's, in 255ths and rounded outward. A 2D cell has the whole leaf. */
typedef struct {
    uint8_t low[3], high[3];
} CellBox;

/* Node k of a level has the children from k * BRANCHES on in the level below. Those of level 0 are
 * leaves, and leaf k holds the cells from k * CELLS_PER_LEAF on. The top level has one node. */
typedef struct {
    Vec3 origin;
    double scale;
    Ids cells;      /* along a space-filling curve */
    CellBox *boxes; /* of those */
    BoxNode *nodes;
    size_t level_starts[MOST_TREE_LEVELS], top;
} BoxTree;

/* Of the solids that are shown, or if the mesh has none, of the 2D cells, with some room round
 * each. False if memory runs out. The caller frees the tree in any case. */
bool box_tree_build(BoxTree *tree, const Mesh *mesh, Pool *pool);
void box_tree_free(BoxTree *tree);

/* Offers the cells, in their order, of each leaf whose box is within `reach` of the place along
 * each axis, until one is accepted. */
bool box_tree_search(const BoxTree *tree, Vec3 place, double reach,
                     bool (*accepts)(void *context, uint32_t cell), void *context);

Bounds cell_bounds(const Mesh *mesh, Cell cell);

/* How far a place may lie off a 2D cell and still be on it, as a share of the cell's diagonal. */
#define SHEET_THICKNESS 0.15

#endif
