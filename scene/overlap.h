/* Decides which of several surfaces shows where they coincide. */
#ifndef SCENE_OVERLAP_H
#define SCENE_OVERLAP_H

#include "mesh/mesh.h"

/* Surfaces are drawn by rising level, within a level by rising group, and the later shows. */
typedef struct {
    const Mesh *surface; /* as filter_surface makes them */
    bool has_array, is_sheet;
    unsigned group;
    unsigned level; /* the result; it starts as 0 */
} Contender;

/* Raises levels so that where surfaces coincide, one that has the array shows, then a sheet rather
 * than a solid's face, and then the finer. But sheets without the array that cover less than half
 * of a solid mark patches of it, and show. Levels stay 0 where nothing does. False if memory runs
 * out. */
bool overlap_assign_levels(Contender *contenders, size_t count);

#endif
