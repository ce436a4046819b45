/* The texts of --text: in a panel's corners, or at points of its model. */
#ifndef FIGURE_TEXTS_H
#define FIGURE_TEXTS_H

#include "camera/camera.h"
#include "options/request.h"
#include "text/overlay.h"
#include "text/pattern.h"

typedef struct {
    const PanelRequest *request;
    const TextStyle *text_style;
    PixelRect room;                   /* within the title and the legends */
    TitleFields fields[MOST_REPEATS]; /* for each text */
} PanelTexts;

/* The rows that the corners take, at the top and at the bottom. They do not depend on the fields.
 */
Margins texts_margins(const PanelRequest *request, const TextStyle *text_style);

/* With no camera, texts at points are left out. False if memory runs out. */
bool texts_draw(ImageBand band, const PanelTexts *texts, const Camera *camera);

#endif
