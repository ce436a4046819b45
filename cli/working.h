// The part of a trace that comes before device space: the transforms and the lighting.
#ifndef CLI_WORKING_H
#define CLI_WORKING_H

#include "base/buffer.h"
#include "rasterizer/fragment.h"
#include "scene/scene.h"

/* JSON is printed as keys of an open object, each after a comma. */
void working_print_matrices(Buffer *text, const Scene *scene, const Camera *camera, bool json);
void working_print_vertices(Buffer *text, const Scene *scene, const Camera *camera,
                            const Fragment *fragment, bool json);

#endif
