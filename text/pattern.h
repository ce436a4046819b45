/* A title's pattern: text with fields in braces. */
#ifndef TEXT_PATTERN_H
#define TEXT_PATTERN_H

#include "base/buffer.h"
#include "base/error.h"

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

#endif
