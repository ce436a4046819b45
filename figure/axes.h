// The orientation marker, and the box of labelled ticks.
#ifndef FIGURE_AXES_H
#define FIGURE_AXES_H

#include "camera/view.h"
#include "options/request.h"
#include "scene/scene.h"
#include "text/overlay.h"

typedef struct {
    AxesKind kind;
    const char *titles[3];
    Bounds bounds;         /* in the file's own coordinates */
    double corners[8 * 3]; /* of those bounds, placed as the model is */
    Vec3 directions[3];    /* of the placed axes */
    double clearance;      /* in pixels: how far dots and lines may reach out of the box */
} Axes;

Axes axes_for(const PanelRequest *request, Bounds drawn);

/* What the view must hold of them. */
static inline ScenePoints axes_points(const Axes *axes) {
    return (ScenePoints){axes->corners, axes->kind == AXES_BOX ? 8 : 0};
}

/* The room that they need beside the model. */
Margins axes_margins(const PanelRequest *request, const TextStyle *text_style);

/* Text keeps out of the `taken` margins. False if memory runs out. */
bool axes_draw(ImageBand band, const Axes *axes, const Camera *camera, const TextStyle *text_style,
               Margins taken);

#endif
