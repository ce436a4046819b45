/* Draws views of one or more models, with one depth buffer and one order for transparency. A canvas
 * keeps the memory that drawing needs from frame to frame, and draws one frame at a time on its
 * pool. */
#ifndef RASTERIZER_CANVAS_H
#define RASTERIZER_CANVAS_H

#include "base/pool.h"
#include "camera/camera.h"
#include "image/image.h"
#include "rasterizer/fragment.h"
#include "rasterizer/order.h"

typedef struct Canvas Canvas;

/* There is at least one model, and their styles agree on the image and on visibility. Where two
 * coincide, the later shows. They are copied, but not what they point to, nor the order, nor the
 * medium, which may be NULL. NULL if memory runs out. */
Canvas *canvas_new(const StyledModel *models, size_t count, const DrawingOrder *order,
                   const Medium *medium, Pool *pool);
void canvas_free(Canvas *canvas);

/* Places the models for a camera. This and the three that draw are false if memory runs out. */
bool canvas_aim(Canvas *canvas, const Camera *camera);

/* A picture may be drawn in bands of this height, counted from its bottom. */
int canvas_band_height(const Style *style);

/* Draws the whole picture or one band of it, as last aimed. The image has four channels if its
 * background is transparent. `blank` says whether the models covered no sample. */
bool canvas_draw(Canvas *canvas, ImageBand band, bool *blank);

/* The distance along the view axis at each sample, in rows from the bottom up; infinity for the
 * background. */
bool canvas_draw_depth(Canvas *canvas, const Camera *camera, float *distances);

/* Appends every fragment of a pixel, sample by sample, in the order drawn. */
bool canvas_trace(Canvas *canvas, const Camera *camera, int column, int row, Fragments *fragments);

#endif
