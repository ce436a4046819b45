/* The pieces that the values of filters are spelled with. */
#ifndef PIPELINE_SYNTAX_H
#define PIPELINE_SYNTAX_H

#include "base/option.h"
#include "base/vector.h"

/* A number, or a percentage of a span that only the data can give. */
typedef struct {
    double value;
    bool is_percentage;
} Amount;

/* These two read one, and return what follows it, or NULL. A point is X,Y,Z. */
const char *amount_parse(const char *text, Amount *amount);
const char *syntax_point(const char *text, Vec3 *point);

double amount_within(Amount amount, double low, double high);
void amount_print(Amount amount, Buffer *text);
void syntax_print_point(Vec3 point, Buffer *text);

const char *syntax_skip_blanks(const char *text);

/* A whole number from 1 to `most`, and nothing else. */
bool syntax_count(const char *text, double most, size_t *count);

/* Takes the value's first `length` bytes as an array's name. A name may itself hold an equals sign,
 * so in NAME=VALUE the last one counts. */
bool syntax_name(const OptionValue *given, size_t length, const char **name);

/* ARRAY[=FACTOR|auto]. The factor is NaN for auto. */
typedef struct {
    const char *array;
    double factor;
} ScaledArray;

/* For the second, a plain number is a factor with no array, and the factor is above 0. */
extern const OptionType option_scaled, option_radius;

#endif
