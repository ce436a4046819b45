/* Splits delimited text into rows and fields, and works out how it was saved. */
#ifndef READER_TABLE_FIELDS_H
#define READER_TABLE_FIELDS_H

#include "base/buffer.h"

typedef struct {
    char separator; /* a space stands for any run of blanks */
    bool has_decimal_comma;
} Dialect;

/* Without its quotes and the blanks around it. */
typedef struct {
    const char *text;
    size_t length;
} TableField;

/* Start with `next` and `end` around the text, and zeros. */
typedef struct {
    const char *next, *end;
    const char *start; /* of the row that was read last */
    TableField *fields;
    size_t count, capacity; /* empty fields at the row's end do not count */
    bool is_comment; /* the row starts with #, % or //, which is no part of its first field */
    bool failed;     /* memory ran out */
} RowReader;

/* Reads the next row that has anything in it. False at the end. */
bool rows_next(RowReader *rows, char separator);

/* False, with a NaN, if the field is no number. */
bool field_number(TableField field, Dialect dialect, double *value);

/* Whether it is empty, or one of the words that programs write for no value. */
bool field_is_missing(TableField field);

/* Appends the field as UTF-8, with a terminator. */
void field_append_text(TableField field, Buffer *text);

/* How many rows are looked at to tell the dialect and the columns. */
enum { SAMPLED_ROWS = 400 };

/* Leaves `rows` where it was, but past a line such as sep=; that settles the matter. */
Dialect dialect_detect(RowReader *rows);

#endif
