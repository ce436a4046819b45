#include "reader/surface/words.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

WordReader words_of(const Input *input, VtkshotError *error) {
    const char *text = (const char *)input->bytes;
    return (WordReader){input, text, text + input->size, text, 0, false, error};
}

static bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

/* The length of the backslash and the line's end that stand here, or 0. */
static size_t continuation(const WordReader *words) {
    if (*words->at != '\\' || !words->joins_lines)
        return 0;
    const char *end = words->at + 1 + strspn(words->at + 1, " \t");
    return ends_line(*end) ? (size_t)(end - words->at) + 1 + (end[0] == '\r' && end[1] == '\n') : 0;
}

static bool take_word(WordReader *words, bool stays_on_line) {
    for (size_t step = 1; words->at < words->end && step > 0; words->at += step)
        step = (uint8_t)*words->at <= ' ' ? !(stays_on_line && ends_line(*words->at))
                                          : continuation(words);
    words->word = words->at;
    while ((uint8_t)*words->at > ' ' && continuation(words) == 0)
        words->at++;
    words->length = (size_t)(words->at - words->word);
    return words->length > 0;
}

bool words_next(WordReader *words) {
    return take_word(words, false);
}

bool words_next_on_line(WordReader *words) {
    return take_word(words, true);
}

void words_skip_line(WordReader *words) {
    while (words->at < words->end && !ends_line(*words->at))
        words->at++;
}

bool words_is(const WordReader *words, const char *keyword) {
    return words->length == strlen(keyword) && text_starts_with(words->word, keyword);
}

bool words_number(const WordReader *words, unsigned flags, double *value) {
    const char *end = words->word + words->length;
    return words->length > 0 && (number_parse(words->word, flags, value) == end ||
                                 number_parse(words->word, flags | NUMBER_COMMA, value) == end);
}

size_t words_line(const WordReader *words) {
    return input_line_of(words->input, (size_t)(words->word - (const char *)words->input->bytes));
}

bool words_fail(const WordReader *words, const char *expected) {
    if (words->length == 0)
        return FAIL(words->error, "line %zu: expected %s, but the %s", words_line(words), expected,
                    words->at == words->end ? "file is truncated" : "line ends");
    return FAIL(words->error, "line %zu: expected %s, not '%.*s'", words_line(words), expected,
                (int)size_min(words->length, 40), words->word);
}
