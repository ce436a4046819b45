/* Makes whole frames of a scene: the camera for the frame, the lens, the legend. */
#ifndef FIGURE_RENDERER_H
#define FIGURE_RENDERER_H

#include "rasterizer/canvas.h"
#include "scene/scene.h"

/* Set the first three and leave the rest zero. Its memory is made at first use and then kept. */
typedef struct {
    const Scene *scene;
    Pool *pool;
    bool in_bands; /* the image holds one band of the picture at a time */
    int rows;      /* that the image has room for */
    Canvas *canvas, *depth_canvas;
    VtkshotImage *image;
    bool blank; /* the model covers nothing of the image */
    float *distances;
    uint32_t *lens_sums;
} Renderer;

/* Draws frame `frame` of an orbit of `frames` into `image`. A still is frame 0 of 1. */
bool renderer_draw(Renderer *renderer, int frame, int frames, VtkshotError *error);

/* Draws the band that starts at row `top`, and sets the image's height to that band's. A frame's
 * bands are drawn in order from the top. */
bool renderer_draw_band(Renderer *renderer, int frame, int frames, int top, VtkshotError *error);

/* Fills `distances`, with one sample a pixel seen through the middle of the lens. */
bool renderer_draw_depth(Renderer *renderer, int frame, int frames, VtkshotError *error);

/* Draws the frame and lists the fragments of one pixel, seen through the middle of the lens. */
bool renderer_trace(Renderer *renderer, int frame, int frames, const int pixel[2],
                    Fragments *fragments, VtkshotError *error);

/* Lets go of the scene and keeps the image, for another scene with the same settings. */
void renderer_detach(Renderer *renderer);
void renderer_free(Renderer *renderer);

#endif
