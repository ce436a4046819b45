/* Finds the cell that holds a place, and the weights that interpolate there. Private to filter/. */
#ifndef FILTER_FLOW_LOCATOR_H
#define FILTER_FLOW_LOCATOR_H

#include "filter/draft.h"
#include "filter/flow/box_tree.h"
#include "filter/flow/solid_fan.h"

/* Of a mesh that has been through filter_linear. Threads may share it. */
typedef struct {
    const Mesh *mesh;
    bool has_sheets;  /* it finds 2D cells, as the mesh has no solids */
    bool is_indexed;  /* a place's cell follows from its coordinates, and there is no tree */
    Vec3 to_index[3]; /* for an image, the rows of the matrix that undoes its direction and spacing
                       */
    BoxTree tree;
} Locator;

/* False if memory runs out. The caller frees the tree in any case. */
bool locator_build(Locator *locator, const Mesh *mesh, Pool *pool);

/* It starts as zeros, and is used again and again: the cell that it holds is tried first. */
typedef struct {
    uint32_t cell;
    bool has_cell;
    Vec3 place;  /* moved onto the cell if that is 2D */
    Vec3 normal; /* of a 2D cell; zero in a solid */
    double size; /* the cell's diagonal */
    /* Where a step over 2D cells began. With no normal, any sheet will do. */
    Vec3 start, start_normal;
    PointDraft parents; /* only its ids and weights */
    Bounds bounds;      /* of the cell, once `has_cell` is set */
    SolidFan fan;
    size_t fan_cell; /* the number of the cell that the fan is of, plus one */
} Location;

void location_free(Location *location);

bool locator_find(const Locator *locator, Vec3 place, Location *location);

/* Moves a place that hangs over 2D cells to the nearest point on them. False if none is within
 * reach. */
bool locator_drop_on_sheet(const Locator *locator, double reach, Vec3 *place);

#endif
