/* A cursor that reads JSON one value at a time. The caller asks for what it expects and skips the
 * rest. After a fault, `failed` sticks and `at` stays at the fault. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "base/buffer.h"

typedef struct {
    const char *start, *at;
    bool failed;
} JsonReader;

/* What follows the blanks, and the comments in either of C's forms, at the start of a text. */
const char *json_skip_blanks(const char *text);

/* Steps past the next character if it is this one. */
bool json_accept(JsonReader *json, char mark);

/* Inside a list or an object, whether another item comes before `closer`, which it then passes. */
bool json_next_item(JsonReader *json, char closer);

/* Inside an object, reads the next key as it is spelled, cut to fit, and its colon. False after the
 * last. */
bool json_next_key(JsonReader *json, char *key, size_t size);

/* Appends a string's characters as UTF-8. */
void json_string(JsonReader *json, Buffer *text);
double json_real(JsonReader *json);
void json_skip_value(JsonReader *json);

/* Writes [1, 2.5, null], with every digit. */
void json_append_numbers(Buffer *text, const double *values, size_t count);

/* Of `at`, from 1. */
size_t json_line(const JsonReader *json);

#endif
