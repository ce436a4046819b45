/* The weights that interpolate at a place in one cell. Private to filter/. */
#ifndef FILTER_FLOW_WEIGHTS_H
#define FILTER_FLOW_WEIGHTS_H

#include "filter/draft.h"
#include "filter/flow/solid_fan.h"

/* These three say whether the cell holds the place, and if so add the weights to `parents`. The
 * cell may be concave. A linear field is reproduced exactly. */
bool weights_in_tetra(const Mesh *mesh, const uint32_t *ids, Vec3 place, PointDraft *parents);
bool weights_in_solid(const Mesh *mesh, Cell cell, const SolidFan *solid, Vec3 place,
                      PointDraft *parents);

/* The foot of a place on a 2D cell. */
typedef struct {
    Vec3 normal;
    double height; /* of the place, along the normal */
} Foot;

/* The place may lie up to `thickness` off the cell. With NULL parents it only finds the foot. */
bool weights_on_polygon(const Mesh *mesh, Cell cell, Vec3 place, double thickness, Foot *foot,
                        PointDraft *parents);

/* Corner `index` in order round a 2D cell. */
static inline uint32_t polygon_corner(Cell cell, uint32_t index) {
    index %= cell.size;
    return cell.entries[cell.type == CELL_PIXEL && cell.size == 4 ? index ^ index >> 1 : index];
}

#endif
