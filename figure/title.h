// The title: its place above the picture.
#ifndef FIGURE_TITLE_H
#define FIGURE_TITLE_H

#include "text/overlay.h"
#include "text/pattern.h"

/* The rows that it takes, which do not depend on the fields, so that nothing moves between frames.
 */
int title_height(const char *pattern, const TextStyle *text_style);

/* False if memory runs out. */
bool title_draw(ImageBand band, const char *pattern, const TitleFields *fields,
                const TextStyle *text_style);

#endif
