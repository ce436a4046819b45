/* Prepares the cells of an image for marching. */
#ifndef VOLUME_VOXELS_H
#define VOLUME_VOXELS_H

#include "volume/volume.h"

bool voxels_suit(const VolumePiece *piece);
bool voxels_prepare(const Volume *volume, VolumePiece *piece, Pool *pool, VtkshotError *error);

#endif
