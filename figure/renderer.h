/* Makes whole frames of a figure: the camera for the frame, the lens, the legend. */
#ifndef FIGURE_RENDERER_H
#define FIGURE_RENDERER_H

#include "figure/figure.h"
#include "rasterizer/canvas.h"

/* What a renderer makes at first use, and then keeps from frame to frame. */
typedef struct {
    Canvas *canvas, *depth_canvas;
    Medium *medium; /* of the canvas, if the scene has volumes */
    uint32_t *lens_sums;
    int rows;               /* that the image has room for */
    struct Renderer *parts; /* for each panel of a figure that is composed */
    size_t part_count;
} RendererMemory;

typedef struct Renderer {
    const Figure *figure;
    const Panel *panel; /* the only one that it draws; NULL for the whole figure */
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

/* Of a figure that is one view. Fills `distances`, with one sample a pixel seen through the middle
 * of the lens. */
bool renderer_draw_depth(Renderer *renderer, int frame, int frames, VtkshotError *error);

/* Draws the frame and lists the fragments of one pixel of a panel that is a view, counted within it
 * and seen through the middle of the lens. */
bool renderer_trace(Renderer *renderer, int frame, int frames, size_t panel, const int pixel[2],
                    Fragments *fragments, VtkshotError *error);

/* Lets go of the figure and keeps the image, for another figure. */
void renderer_detach(Renderer *renderer);
void renderer_free(Renderer *renderer);

#endif
