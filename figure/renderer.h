/* Makes whole frames of a figure: the camera for the frame, the lens, the legend. */
#ifndef FIGURE_RENDERER_H
#define FIGURE_RENDERER_H

#include "figure/figure.h"
#include "rasterizer/canvas.h"

/* What a renderer makes at first use, and then keeps from frame to frame. */
typedef struct {
    Canvas *canvas, *depth_canvas;
    uint32_t *lens_sums;
    int rows; /* that the image has room for */
} RendererMemory;

typedef struct {
    const Figure *figure;
    Pool *pool;
    bool in_bands;       /* the image holds one band of the picture at a time */
    VtkshotImage *image; /* as last drawn */
    float *distances;
    bool blank; /* the model covers nothing of the image */
    RendererMemory memory;
} Renderer;

static inline Renderer renderer_for(const Figure *figure, Pool *pool, bool in_bands) {
    return (Renderer){.figure = figure, .pool = pool, .in_bands = in_bands};
}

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

/* Lets go of the figure and keeps the image, for another figure of the same size. */
void renderer_detach(Renderer *renderer);
void renderer_free(Renderer *renderer);

#endif
