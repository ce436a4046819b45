/* The particles of a Lagrangian cloud. */
#ifndef READER_FOAM_CLOUD_H
#define READER_FOAM_CLOUD_H

#include "reader/foam/geometry.h"
#include "reader/format.h"

/* Gives the mesh a point for each particle, and their fields. It stays empty at a time without the
 * cloud. */
bool foam_cloud_read(const ReadJob *job, const FoamView *view, const FoamGeometry *geometry,
                     const char *name, Mesh *mesh);

#endif
