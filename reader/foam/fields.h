/* The fields of a region, as arrays of its blocks. Each is read when its values are first needed.
 */
#ifndef READER_FOAM_FIELDS_H
#define READER_FOAM_FIELDS_H

#include "reader/foam/geometry.h"
#include "reader/format.h"

/* `meshes` has the inside and then each patch, with NULL for any that is not wanted. `holder` keeps
 * what the arrays need. */
bool foam_attach_fields(const ReadJob *job, const FoamView *view, FoamGeometry *geometry,
                        Mesh *const *meshes, Mesh *holder);

/* Whether the view's time has any field. */
bool foam_has_fields(const FoamView *view, bool *has_any, VtkshotError *error);

#endif
