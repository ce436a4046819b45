/* Tables of named options: how each is parsed and printed, where its value goes, and its help. */
#ifndef BASE_OPTION_H
#define BASE_OPTION_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/error.h"

typedef struct Option Option;

/* What a parser is given. For a list, or a type that keeps it, the text lasts as long as the arena.
 */
typedef struct {
    const Option *option;
    const char *text; /* NULL for a flag */
    Arena *arena;
    VtkshotError *why;
} OptionValue;

typedef struct {
    /* Stores the value in `field`, or says in `why` what was expected and leaves it alone. */
    bool (*parse)(const OptionValue *given, void *field);
    /* Appends text that parses to the same value. NULL for a flag. */
    void (*print)(const Option *option, const void *field, Buffer *text);
    bool keeps_text; /* the field points into it */
} OptionType;

enum { MOST_REPEATS = 64 };

/* A row with no name is the heading of the rows below it. */
struct Option {
    const char *name;
    const char *argument; /* as help shows it; NULL for a flag */
    const char *help;
    const OptionType *type;
    size_t offset, size; /* of its field; for a list, the size is that of one value */
    double least, most;  /* the limits of a number */
    int since;           /* the minor version that brought it: 0 for 1.0 */
    int scope;           /* which struct the field is in, where a table fills several */
    size_t
        most_times; /* above 0, the field is an OptionList. With 1, a new value replaces the old */
};

/* The values of an option. It is never changed in place, so copies of it may share them. */
typedef struct {
    const void *values;
    const char *const *texts; /* as each was typed; NULL for one that was not */
    size_t count;
} OptionList;

/* NULL if the table has none of that name. */
const Option *option_find(const Option *table, size_t count, const char *name);

/* Parses a value into its field. With no arena, the text itself must last as long as the field. */
bool option_apply(const Option *option, const char *text, void *field, Arena *arena,
                  VtkshotError *error);

/* Adds a copy of a value. False if memory runs out. */
bool option_list_add(OptionList *list, const void *value, size_t size, const char *text,
                     Arena *arena);

/* How often the option must be given to make its field what it is: a flag may not be needed. */
size_t option_value_count(const Option *option, const void *field);
void option_print(const Option *option, const void *field, size_t index, Buffer *text);

/* With commas between them, and all their digits. */
void option_print_numbers(Buffer *text, const double *values, size_t count);

extern const OptionType option_on, option_off; /* bool */
extern const OptionType option_text;           /* const char *, not empty */
extern const OptionType option_any_text;       /* const char * */
extern const OptionType option_keyword;        /* an enum, numbered as in the argument "a|b|c" */
extern const OptionType option_whole;          /* int */
extern const OptionType option_real;           /* double */
extern const OptionType option_positive;       /* double, above 0 */
extern const OptionType option_reals;          /* doubles, as many as the field has */
extern const OptionType option_color;          /* Color */

/* For types that print as these do. */
void option_print_text(const Option *option, const void *field, Buffer *text);
void option_print_reals(const Option *option, const void *field, Buffer *text);

#endif
