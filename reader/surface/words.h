/* The blank-separated words of STL, PLY and OBJ text. */
#ifndef READER_SURFACE_WORDS_H
#define READER_SURFACE_WORDS_H

#include "base/input.h"

typedef struct {
    const Input *input;
    const char *at, *end;
    const char *word; /* the one that was read last, which is not terminated */
    size_t length;
    bool joins_lines; /* a backslash at a line's end continues it */
    VtkshotError *error;
} WordReader;

WordReader words_of(const Input *input, VtkshotError *error);

/* Each is false if there is no word left, the second on this line. */
bool words_next(WordReader *words);
bool words_next_on_line(WordReader *words);

/* Moves to the end of the line. */
void words_skip_line(WordReader *words);

/* Whether the word is this one, in any letter case. */
bool words_is(const WordReader *words, const char *keyword);

/* The word as a number, with a decimal point or comma. `flags` are NumberFlags. */
bool words_number(const WordReader *words, unsigned flags, double *value);

/* Sets an error with the line, what was expected and what is there instead. Always false. */
bool words_fail(const WordReader *words, const char *expected);

size_t words_line(const WordReader *words);

#endif
