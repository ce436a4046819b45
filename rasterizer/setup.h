/* Works out a Frame from a model, a style and a camera. Private to rasterizer/. */
#ifndef RASTERIZER_SETUP_H
#define RASTERIZER_SETUP_H

#include "rasterizer/draw_call.h"

/* What does not depend on the camera. */
Frame frame_for(const Model *model, const Style *style);

/* `among_surfaces` says that some model has triangles, which lines and points are lifted off. */
void frame_aim(Frame *frame, const Camera *camera, bool among_surfaces);

#endif
