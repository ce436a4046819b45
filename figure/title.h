// The title: its fields, and its place above the picture.
#ifndef FIGURE_TITLE_H
#define FIGURE_TITLE_H

#include "text/overlay.h"

typedef struct {
    const char *file;
    size_t frame;
    double time;     /* NaN if there is none */
    int time_digits; /* for a time with no format; 0 for the usual six */
} TitleFields;

/* Appends the text with its fields filled in, as UTF-8. */
bool title_expand(const char *pattern, const TitleFields *fields, Buffer *text, VtkshotError *why);
bool title_has_field(const char *pattern, const char *name);

/* Appends the pattern with that many digits written into each {time}. */
void title_fix_time_digits(const char *pattern, int digits, Buffer *text);

/* The rows that it takes, which do not depend on the fields, so that nothing moves between frames.
 */
int title_height(const char *pattern, const TextStyle *text_style);

/* False if memory runs out. */
bool title_draw(ImageBand band, const char *pattern, const TitleFields *fields,
                const TextStyle *text_style);

#endif
