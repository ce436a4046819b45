/* Works out a DrawCall from a model, a style and a camera. Private to rasterizer/. */
#ifndef RASTERIZER_SETUP_H
#define RASTERIZER_SETUP_H

#include "rasterizer/draw_call.h"

/* What does not depend on the camera. */
DrawCall call_for(const Model *model, const Style *style);

/* `among_surfaces` says that some model has triangles, which lines and points are lifted off. */
void call_aim(DrawCall *call, const Camera *camera, bool among_surfaces);

#endif
