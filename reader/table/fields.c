#include "reader/table/fields.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

static bool is_padding(char c, char separator) {
    return (uint8_t)c <= ' ' && c != '\n' && c != '\r' && (c != separator || separator == ' ');
}

static bool ends_field(char c, char separator) {
    return c == separator || c == '\n' || c == '\r' || (separator == ' ' && c == '\t');
}

static const char *skip_padding(const char *at, const char *end, char separator) {
    while (at < end && is_padding(*at, separator))
        at++;
    return at;
}

/* The quote that closes a field which opens with one, or NULL. Within it, a quote is doubled. */
static const char *find_closing_quote(const char *at, const char *end, char separator) {
    while ((at = memchr(at + 1, '"', (size_t)(end - at - 1))) != NULL && at + 1 < end &&
           at[1] == '"')
        at++;
    const char *after = at ? skip_padding(at + 1, end, separator) : NULL;
    return at != NULL && (after == end || ends_field(*after, separator) ||
                          (separator == ' ' && after > at + 1))
               ? at
               : NULL;
}

/* Returns where the field ends: at a separator, a line's end or the text's. */
static const char *take_field(const char *at, const char *end, char separator, TableField *field) {
    const char *closing = at < end && *at == '"' ? find_closing_quote(at, end, separator) : NULL;
    const char *begin = closing ? skip_padding(at + 1, closing, separator) : at;
    for (at = closing ? closing : at; at < end && !ends_field(*at, separator);)
        at++;
    const char *last = closing ? closing : at;
    while (last > begin && (uint8_t)last[-1] <= ' ')
        last--;
    *field = (TableField){begin, (size_t)(last - begin)};
    return at;
}

bool rows_next(RowReader *rows, char separator) {
    for (rows->count = 0; rows->count == 0 && rows->next < rows->end;) {
        const char *at = rows->start = skip_padding(rows->next, rows->end, separator);
        const size_t marks =
            *at == '/' && at[1] == '/'
                ? 2
                : (strncmp(at, "#N", 2) == 0 && !text_starts_with(at, "#No") ? 0
                                                                             : strspn(at, "#%"));
        rows->is_comment = marks > 0;
        at += marks;
        for (size_t count = 1;; count++) {
            if (count > rows->capacity &&
                !memory_reserve(&rows->fields, &rows->capacity, count, sizeof(TableField))) {
                rows->failed = true;
                return false;
            }
            at = take_field(skip_padding(at, rows->end, separator), rows->end, separator,
                            &rows->fields[count - 1]);
            rows->count = rows->fields[count - 1].length > 0 ? count : rows->count;
            if (at == rows->end || *at == '\n' || *at == '\r')
                break;
            at++;
        }
        rows->next = at + (at < rows->end);
    }
    return rows->count > 0;
}

/* Whether the mark at `at` could set off thousands: 1 to 3 digits that are not a zero, and then 3.
 */
static bool could_group(TableField field, size_t at) {
    const char *text = field.text;
    size_t before = 0, after = 0;
    while (before < at && text_is_digit(text[at - before - 1]))
        before++;
    while (at + after + 1 < field.length && text_is_digit(text[at + after + 1]))
        after++;
    return before >= 1 && before <= 3 && after == 3 && (text[at - before] != '0' || before == 3) &&
           (at + 4 == field.length || text[at + 4] == '.' || text[at + 4] == ',');
}

/* The length of the blank or apostrophe at `at` if it sets off thousands, and otherwise 0. */
static size_t spacer_length(TableField field, size_t at) {
    static const char *const spacers[] = {
        " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"};
    for (size_t i = 0; at > 0 && text_is_digit(field.text[at - 1]) && i < COUNT_OF(spacers); i++) {
        const size_t length = strlen(spacers[i]);
        if (at + length + 3 <= field.length && memcmp(field.text + at, spacers[i], length) == 0 &&
            strspn(field.text + at + length, "0123456789") == 3)
            return length;
    }
    return 0;
}

/* Spells the field as C would. A spreadsheet may put a negative number in brackets or its sign
 * last, and may have the typographer's minus or full-width digits. */
static size_t respell(TableField field, Dialect dialect, char *plain) {
    size_t length = 0;
    const bool is_bracketed =
        field.length > 2 && *field.text == '(' && field.text[field.length - 1] == ')';
    if (is_bracketed || (field.length > 1 && field.text[field.length - 1] == '-')) {
        field = (TableField){field.text + is_bracketed, field.length - 1 - is_bracketed};
        plain[length++] = '-';
    }
    for (size_t i = 0; i < field.length; i++) {
        const char c = field.text[i];
        if (strncmp(field.text + i, "\xE2\x88\x92", 3) == 0)
            plain[length++] = '-', i += 2;
        else if (strncmp(field.text + i, "\xEF\xBC", 2) == 0)
            plain[length++] = (char)((uint8_t)field.text[i += 2] - 0x60);
        else if (spacer_length(field, i) > 0)
            i += spacer_length(field, i) - 1;
        else if (c != (dialect.has_decimal_comma ? '.' : ',') || !could_group(field, i))
            plain[length++] = (char)(c == ',' ? '.' : c);
    }
    plain[length] = 0;
    return length;
}

bool field_number(TableField field, Dialect dialect, double *value) {
    if (!dialect.has_decimal_comma && field.length > 0 &&
        number_parse(field.text, NUMBER_LETTERED, value) == field.text + field.length)
        return true;
    char plain[96] = "";
    const size_t length = field.length < sizeof plain ? respell(field, dialect, plain) : 0;
    const bool is_number = number_parse(plain, NUMBER_LETTERED, value) == plain + length;
    *value = is_number ? *value : NAN;
    return is_number;
}

bool field_is_missing(TableField field) {
    static const char *const words[] = {"",     "-",    "?",       "NA",    "N/A",    "#N/A",
                                        "null", "None", "#DIV/0!", "#NUM!", "#VALUE!"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (field.length == strlen(words[i]) && text_starts_with(field.text, words[i]))
            return true;
    return false;
}

void field_append_text(TableField field, Buffer *text) {
    Buffer own = {0};
    for (size_t i = 0; i < field.length;
         i += field.text[i] == '"' && field.text[i + 1] == '"' ? 2 : 1)
        buffer_append(&own, field.text + i, 1);
    if (buffer_text(&own) != NULL)
        text_append_decoded(text, buffer_text(&own));
    buffer_append(text, "", 1);
    text->failed |= own.failed;
    buffer_free(&own);
}

typedef struct {
    size_t digits;         /* in fields that are numbers */
    size_t commas, points; /* that must be decimal marks */
    size_t loose_commas;   /* that might be */
} DialectVotes;

static void count_votes(TableField field, DialectVotes *votes) {
    double value = 0;
    if (!field_number(field, (Dialect){0, false}, &value) &&
        !field_number(field, (Dialect){0, true}, &value))
        return;
    size_t marks = 0, last = 0;
    for (size_t i = 0; i < field.length; i++) {
        votes->digits += text_is_digit(field.text[i]);
        if (field.text[i] == '.' || field.text[i] == ',') {
            marks = marks > 0 && field.text[last] != field.text[i] ? 2 : 1;
            last = i;
        }
    }
    if (marks > 1 || (marks == 1 && !could_group(field, last)))
        ++*(field.text[last] == ',' ? &votes->commas : &votes->points);
    else
        votes->loose_commas += marks == 1 && field.text[last] == ',';
}

/* The separator is the one that leaves the most digits in fields that are numbers. */
Dialect dialect_detect(RowReader *rows) {
    const char *start = rows->next, *separators = "\t;,| ";
    char named[2] = "";
    if (text_starts_with(start, "sep=") && start[4] != 0 &&
        (start[5] == '\r' || start[5] == '\n')) {
        *named = start[4];
        separators = named;
        start += 5;
    }
    Dialect best = {(char)(*named ? *named : ','), false};
    for (size_t most = 0; *separators != 0; separators++) {
        DialectVotes votes = {0};
        rows->next = start;
        for (int row = 0; row < SAMPLED_ROWS && rows_next(rows, *separators); row++)
            for (size_t i = 0; rows->count > 1 && !rows->is_comment && i < rows->count; i++)
                count_votes(rows->fields[i], &votes);
        if (votes.digits <=
            (*separators == ' ' ? most + most / 2 : most)) /* texts have blanks too */
            continue;
        most = votes.digits;
        best = (Dialect){*separators, votes.commas + votes.points > 0 ? votes.commas > votes.points
                                                                      : votes.loose_commas > 0};
    }
    rows->next = start;
    return best;
}
