/* The tokens and lists of an OpenFOAM file. */
#ifndef READER_FOAM_TEXT_H
#define READER_FOAM_TEXT_H

#include "base/ids.h"
#include "base/input.h"

typedef struct {
    bool is_binary; /* only the contents of lists are */
    bool big_endian;
    size_t label_width, scalar_width; /* in bytes */
    char class_name[48];
} FoamHeader;

/* A place in a file, or in one processor's block of it. */
typedef struct {
    const Input *input;
    const char *at, *end;
    FoamHeader header;
    VtkshotError *error;
} FoamText;

/* Not terminated, and without its quotes. */
typedef struct {
    const char *text;
    size_t length;
} FoamWord;

FoamText foam_text_of(const Input *input, VtkshotError *error);

/* Skips blanks and comments, and gives the next character: 0 at the end. */
char foam_peek(FoamText *text);
bool foam_accept(FoamText *text, char mark);
bool foam_expect(FoamText *text, char mark);

/* A word, a number, a macro or a quoted string. It is empty at any other mark. */
FoamWord foam_word(FoamText *text);
bool foam_word_is(FoamWord word, const char *other);

/* Both fail with an error. */
bool foam_number(FoamText *text, double *value);
bool foam_count(FoamText *text, size_t *count);

/* Reads the FoamFile dictionary, if one comes next. */
bool foam_read_header(FoamText *text);

/* Each appends a list. `most` bounds the N of N{value}, which nothing in the file backs. */
bool foam_read_labels(FoamText *text, size_t most, Ids *labels);
bool foam_read_reals(FoamText *text, size_t components, size_t most, Buffer *reals);

/* The numbers in an item of a type such as "vector", in any letter case; 0 if it is no such type.
 */
size_t foam_components(const char *type);

/* Sets an error with the file's name and the line, or in a binary file the byte. */
void foam_report(const FoamText *text, const char *format, ...) PRINTF_LIKE(2, 3);
#define FOAM_FAIL(text, ...) (foam_report((text), __VA_ARGS__), false)

#endif
