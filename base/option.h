/* Tables of named options: how each is parsed, where its value goes, and its help. */
#ifndef BASE_OPTION_H
#define BASE_OPTION_H

#include "base/error.h"

typedef struct Option Option;

/* Stores the value in `field`, or says in `why` what was expected and leaves it alone. */
typedef bool OptionParser(const Option *option, const char *value, void *field, VtkshotError *why);

/* A row with no name is the heading of the rows below it. */
struct Option {
    const char *name;
    const char *argument; /* as help shows it; NULL for a flag */
    const char *help;
    OptionParser *parse;
    size_t offset;
    double least, most; /* the limits of a number */
    int since;          /* the minor version that brought it: 0 for 1.0 */
    bool of_layer;      /* it belongs to the layer that it follows, and not to the whole picture */
};

/* NULL if the table has none of that name. */
const Option *option_find(const Option *table, size_t count, const char *name);

/* The value must outlive the target if the option keeps it as text. */
bool option_apply(const Option *option, const char *value, void *target, VtkshotError *error);

OptionParser option_on, option_off; /* bool */
OptionParser option_text;           /* const char * */
OptionParser option_keyword;        /* an enum, numbered as in the argument "a|b|c" */
OptionParser option_whole;          /* int */
OptionParser option_real;           /* double */
OptionParser option_positive;       /* double, above 0 */
OptionParser option_reals;          /* doubles, one for each part of the argument "X,Y,Z" */
OptionParser option_color;          /* Color */

#endif
