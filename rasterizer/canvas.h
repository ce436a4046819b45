/* Draws views of a model. A canvas keeps the memory that drawing needs from frame to frame, and
 * draws one frame at a time on its pool. */
#ifndef RASTERIZER_CANVAS_H
#define RASTERIZER_CANVAS_H

#include "base/pool.h"
#include "camera/camera.h"
#include "image/image.h"
#include "rasterizer/model.h"

typedef struct Canvas Canvas;

/* The model and the style are copied, but not what they point to. NULL if memory runs out. */
Canvas *canvas_new(const Model *model, const Style *style, Pool *pool);
void canvas_free(Canvas *canvas);

/* The image has the style's size, and four channels if its background is transparent. `blank`
 * says whether the model covered no sample. Each of these is false if memory runs out. */
bool canvas_draw(Canvas *canvas, const Camera *camera, VtkshotImage *image, bool *blank);

/* The distance along the view axis at each sample, in rows from the bottom up; infinity for the
 * background. */
bool canvas_draw_depth(Canvas *canvas, const Camera *camera, float *distances);

/* What one primitive gives one sample. Places are in pixels of device space. */
typedef struct {
    int sample[2]; /* the column and row among the pixel's samples */
    PrimitiveKind kind;
    size_t primitive;
    bool is_edge; /* a cell's edge, drawn for the triangle */
    int vertex_count;
    Vec3 vertices[3]; /* after clipping */
    double span[2];   /* the bottom and top ends; NaN for a point */
    double depth;     /* pseudo-depth */
    double key;       /* what decides visibility: the depth, or the place in the order */
    double color[3];  /* before shading, from 0 to 1 */
    double shading;
    Color shaded;
    bool passed; /* it beat all that came before it */
    bool won;    /* and all that came after */
} Fragment;

typedef struct {
    Fragment *items;
    size_t count, capacity;
} Fragments;

/* Appends every fragment of a pixel, sample by sample, in the order drawn. */
bool canvas_trace(Canvas *canvas, const Camera *camera, int column, int row, Fragments *fragments);

#endif
