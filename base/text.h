/* UTF-8, escaping and small string tests, none of them swayed by the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

#define TEXT_INVALID UINT32_C(0xFFFD)

/* Steps past one character. A byte that starts no valid sequence gives TEXT_INVALID. */
uint32_t text_next(const char **text);
void text_append_utf8(Buffer *buffer, uint32_t character);

/* Appends the text as it is if it is UTF-8, and read as Latin-1 if it is not. */
void text_append_decoded(Buffer *buffer, const char *text);

/* Copies the text, cut to fit, with \xNN for each byte that a terminal should not see. */
void text_printable(const char *text, char *out, size_t size);
void text_append_printable(Buffer *buffer, const char *text);

/* Appends a JSON string, quotes included. */
void text_append_json(Buffer *buffer, const char *text);
void text_append_html(Buffer *buffer, const char *text);

/* These four ignore the case of ASCII letters. */
bool text_equals(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);
bool text_contains(const char *text, const char *part);

/* Cuts blanks from both ends, in place. */
char *text_trim(char *text);

/* Ends the line that `*rest` points to, in place, and moves `*rest` past its LF, CRLF or CR.
 * NULL after the last line. */
char *text_take_line(char **rest);

static inline int text_lower(int c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

static inline bool text_is_digit(int c) {
    return c >= '0' && c <= '9';
}

/* The value of a hexadecimal digit, or -1. */
static inline int text_hex_digit(int c) {
    const int lower = text_lower(c);
    if (text_is_digit(c))
        return c - '0';
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

#endif
