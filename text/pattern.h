/* Text with fields in braces, as titles and the labels of a legend have it. */
#ifndef TEXT_PATTERN_H
#define TEXT_PATTERN_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/number.h"

typedef struct {
    const char *file;
    size_t frame;
    double time;          /* NaN if there is none */
    int time_digits;      /* for a time with no format; 0 for the usual six */
    const double *values; /* of the formulas, in their order; or NULL */
} TitleFields;

/* Appends the text with its fields filled in, as UTF-8. */
bool title_expand(const char *pattern, const TitleFields *fields, Buffer *text, VtkshotError *why);

/* Adds the text of each field that is none of {file}, {frame} and {time}, without its format. False
 * if memory runs out. */
bool title_list_formulas(const char *pattern, Strings *formulas);

/* An empty name stands for any. */
bool title_has_field(const char *pattern, const char *name);

/* Appends the pattern with that many digits written into each {time}. */
void title_fix_time_digits(const char *pattern, int digits, Buffer *text);

/* Appends a pattern that gives just this text. */
void title_append_literal(const char *literal, Buffer *pattern);

/* For a pattern with one field and no name in it, such as "{:.2f} m". False for any other, or if
 * the label is too long. */
bool label_format(const char *pattern, double value, NumberText *label);

#endif
