/* The normals of the vertices that may lie on a sharp edge. Private to filter/normals/. */
#ifndef FILTER_NORMALS_CREASES_H
#define FILTER_NORMALS_CREASES_H

#include "base/pool.h"
#include "filter/normals/normal_set.h"

/* An edge is sharp above 35 degrees: twelve sides make a cylinder, and eight a prism. */
#define COSINE_OF_SHARP 0.819152
#define COSINE_OF_HALF_SHARP 0.953717

/* The set has one normal for each vertex. This works out again those of the vertices that are
 * marked, and adds more for the other sides of their edges. False if memory runs out. */
bool creases_split(NormalSet *set, const TriangleSet *surface, const bool *is_marked, Pool *pool);

#endif
