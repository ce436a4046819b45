#include "reader/legacy/scanner.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/legacy/types.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool is_line_end(uint8_t byte) {
    return byte == '\n' || byte == '\r';
}

static size_t line_end(const Scanner *scanner) {
    size_t at = scanner->at;
    while (at < scanner->input->size && !is_line_end(scanner->input->bytes[at]))
        at++;
    return at;
}

static void copy_word(const Scanner *scanner, size_t end, Word *word) {
    const size_t length = size_min(end - scanner->at, sizeof word->text - 1);
    memcpy(word->text, scanner->input->bytes + scanner->at, length);
    word->text[length] = 0;
    word->at = scanner->at;
}

/* A FIELD array's name may start with '#' too. Two counts and a type follow it. */
static bool is_at_comment(const Scanner *scanner) {
    const uint8_t *here = scanner->input->bytes + scanner->at;
    if (*here != '#' || scanner->at == 0 || !is_line_end(here[-1]))
        return false;
    Scanner ahead = *scanner;
    Word line;
    scanner_line(&ahead, &line);
    char type[32], more = 0;
    return sscanf(line.text, "%*s %*[0-9] %*[0-9] %31s %c", type, &more) != 1 ||
           value_type_find(type) == NULL;
}

void scanner_word(Scanner *scanner, Word *word) {
    const uint8_t *bytes = scanner->input->bytes;
    while (!scanner_at_end(scanner)) {
        if (is_blank(bytes[scanner->at]))
            scanner->at++;
        else if (is_at_comment(scanner))
            scanner_skip_line(scanner);
        else
            break;
    }
    size_t end = scanner->at;
    while (!is_blank(bytes[end]))
        end++;
    copy_word(scanner, end, word);
    scanner->at = end;
}

void scanner_peek(const Scanner *scanner, Word *word) {
    Scanner ahead = *scanner;
    scanner_word(&ahead, word);
}

bool scanner_accept(Scanner *scanner, const char *keyword) {
    Scanner ahead = *scanner;
    Word word;
    scanner_word(&ahead, &word);
    if (!text_starts_with(word.text, keyword))
        return false;
    *scanner = ahead;
    return true;
}

void scanner_skip_line(Scanner *scanner) {
    const size_t end = line_end(scanner);
    const uint8_t *bytes = scanner->input->bytes + end;
    size_t length = 1;
    /* CR CR LF is what CRLF becomes when it is converted a second time. */
    if (!scanner->bare_cr && bytes[0] == '\r')
        length = bytes[1] == '\r' && bytes[2] == '\n' ? 3 : 1 + (size_t)(bytes[1] == '\n');
    scanner->at = size_min(end + length, scanner->input->size);
}

void scanner_line(Scanner *scanner, Word *line) {
    size_t end = line_end(scanner);
    while (scanner->at < end && is_blank(scanner->input->bytes[scanner->at]))
        scanner->at++;
    while (end > scanner->at && is_blank(scanner->input->bytes[end - 1]))
        end--;
    copy_word(scanner, end, line);
    scanner_skip_line(scanner);
}

bool scanner_line_is_done(const Scanner *scanner) {
    const char *rest = (const char *)scanner->input->bytes + scanner->at;
    while (*rest == ' ' || *rest == '\t')
        rest++;
    return is_blank((uint8_t)*rest);
}

bool scanner_count(Scanner *scanner, const char *what, uint64_t most, size_t *count) {
    Word word;
    scanner_word(scanner, &word);
    double value = 0;
    const char *end = number_parse(word.text, 0, &value);
    if (end == NULL || *end != 0 || !(value >= 0) || value != floor(value))
        return FAIL_EXPECTED(scanner, &word, what);
    if (value > (double)most)
        return FAIL_AT(scanner, word.at, "%s, %.30s, is over the limit of %llu", what, word.text,
                       (unsigned long long)most);
    *count = (size_t)value;
    return true;
}

bool scanner_number(Scanner *scanner, const char *what, double *value) {
    Word word;
    scanner_word(scanner, &word);
    const char *comma = strchr(word.text, ',');
    const char *end = number_parse(word.text, comma && comma[1] ? NUMBER_COMMA : 0, value);
    return (end != NULL && *end == 0 && isfinite(*value)) || FAIL_EXPECTED(scanner, &word, what);
}

Place scanner_place(const Scanner *scanner, size_t at) {
    Place place;
    snprintf(place.text, sizeof place.text, "%s %zu", scanner->binary ? "byte" : "line",
             scanner->binary ? at : input_line_of(scanner->input, at));
    return place;
}

void scanner_report(const Scanner *scanner, size_t at, const char *format, ...) {
    if (scanner->error == NULL)
        return;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(scanner->error, "%s: %s: %s", scanner->input->name, scanner_place(scanner, at).text,
              cause);
}

void scanner_report_expected(const Scanner *scanner, const Word *found, const char *what) {
    const char *hint = "";
    if (strchr(found->text, ','))
        hint = "; numbers are set apart by blanks, not commas, and have no thousands separator";
    else if (strstr(found->text, NON_BREAKING_SPACE))
        hint = "; it holds a non-breaking space, which should be a plain one";
    else if (found->at + strlen(found->text) >= scanner->input->size)
        hint = "; the file may be truncated";
    if (found->text[0] == 0)
        scanner_report(scanner, found->at, "the file is truncated: it ends before %s", what);
    else
        scanner_report(scanner, found->at, "expected %s, found '%.40s'%s", what, found->text, hint);
}
