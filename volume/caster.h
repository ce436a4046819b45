/* Casts a camera's rays through some volumes, as the rasterizer's medium. A caster keeps its memory
 * from frame to frame. */
#ifndef VOLUME_CASTER_H
#define VOLUME_CASTER_H

#include "rasterizer/medium.h"
#include "volume/volume.h"

/* The volumes must outlive it, and at most one may be of VOLUME_MAX. It has no `self` if memory
 * runs out. */
Medium caster_new(const Volume *const *volumes, size_t count, int width, int height, Pool *pool);
void caster_free(Medium *medium);

#endif
