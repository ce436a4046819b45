/* Normals for a surface that has none. Flat and smooth ones agree with the triangles' winding. */
#ifndef FILTER_NORMALS_NORMALS_H
#define FILTER_NORMALS_NORMALS_H

#include "base/pool.h"
#include "filter/normals/normal_set.h"

/* Makes one normal for each triangle. All three are false if memory runs out; the caller frees the
 * set regardless. */
bool normals_flat(NormalSet *set, const TriangleSet *surface);

/* Makes normals that are smooth, except across sharp edges. */
bool normals_smooth(NormalSet *set, const TriangleSet *surface, Pool *pool);

/* Gives every vertex the same normal. */
bool normals_uniform(NormalSet *set, const TriangleSet *surface, Vec3 direction);

void normals_free(NormalSet *set);

#endif
