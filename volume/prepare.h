/* Makes a volume's table, and finds which of its cells show. */
#ifndef VOLUME_PREPARE_H
#define VOLUME_PREPARE_H

#include "volume/volume.h"

/* The caller frees the volume, even after a failure. */
bool volume_prepare(Volume *volume, Pool *pool, VtkshotError *error);
void volume_free(Volume *volume);

#endif
