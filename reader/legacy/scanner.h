/* A cursor over the words and lines of a file, and errors that say where it stands. */
#ifndef READER_LEGACY_SCANNER_H
#define READER_LEGACY_SCANNER_H

#include "reader/tokens.h"

typedef struct {
    const Input *input;
    size_t at;
    bool binary;  /* places are byte offsets and not line numbers */
    bool bare_cr; /* lines end in CR alone, so an LF after one is data */
    VtkshotError *error;
} Scanner;

typedef struct {
    char text[1024]; /* empty at the end of the file; cut short if longer */
    size_t at;
} Word;

#define NON_BREAKING_SPACE "\xC2\xA0"

/* The next word, past blanks, line ends and comments: lines that start with '#'. */
void scanner_word(Scanner *scanner, Word *word);
void scanner_peek(const Scanner *scanner, Word *word);

/* Takes the next word if it starts with the keyword, in any letter case. */
bool scanner_accept(Scanner *scanner, const char *keyword);

/* The rest of the line as a word, without blanks at its ends, moving to the next line. */
void scanner_line(Scanner *scanner, Word *line);
void scanner_skip_line(Scanner *scanner);
bool scanner_line_is_done(const Scanner *scanner);

static inline bool scanner_at_end(const Scanner *scanner) {
    return scanner->at >= scanner->input->size;
}

/* `what` completes "expected ...". */
bool scanner_count(Scanner *scanner, const char *what, uint64_t most, size_t *count);
bool scanner_number(Scanner *scanner, const char *what, double *value);

/* "line 12" or "byte 3456". */
typedef struct {
    char text[32];
} Place;

Place scanner_place(const Scanner *scanner, size_t at);

void scanner_report(const Scanner *scanner, size_t at, const char *format, ...) PRINTF_LIKE(3, 4);
void scanner_report_expected(const Scanner *scanner, const Word *found, const char *what);

/* As FAIL, with the file's name and the place in front. */
#define FAIL_AT(scanner, at, ...) (scanner_report((scanner), (at), __VA_ARGS__), false)
#define FAIL_EXPECTED(scanner, found, what) (scanner_report_expected(scanner, found, what), false)

#endif
