/* Finds the extent of the data that follows a header line. */
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/ascii.h"
#include "reader/legacy/parser.h"

#include <string.h>

static bool is_keyword(const char *text) {
    static const char *const keywords[] = {
        "POINTS",        "VERTICES",      "LINES",         "POLYGONS",     "TRIANGLE_STRIPS",
        "CELLS",         "CELL_TYPES",    "OFFSETS",       "CONNECTIVITY", "DIMENSIONS",
        "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES", "EXTENT",       "ORIGIN",
        "SPACING",       "ASPECT_RATIO",  "BLANKING",      "POINT_DATA",   "CELL_DATA",
        "SCALARS",       "COLOR_SCALARS", "LOOKUP_TABLE",  "VECTORS",      "NORMALS",
        "TENSORS",       "TENSORS6",      "GLOBAL_IDS",    "PEDIGREE_IDS", "TEXTURE_COORDINATES",
        "EDGE_FLAGS",    "FIELD",         "METADATA",      "PROCESS_IDS",  "NULL_ARRAY",
        "DATASET"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (text_equals(text, keywords[i]))
            return true;
    return false;
}

bool parse_is_at_field_shape(const Scanner *scanner) {
    Scanner ahead = *scanner;
    ahead.error = NULL;
    size_t count = 0;
    for (int i = 0; i < 2; i++)
        if (scanner_line_is_done(&ahead) || !scanner_count(&ahead, "", UINT64_MAX, &count))
            return false;
    Word word;
    scanner_word(&ahead, &word);
    return value_type_match(word.text) != NULL;
}

bool parse_is_at_header(const Scanner *scanner) {
    /* Binary data may be all zeros, so only true white space is passed over here. */
    Scanner ahead = *scanner;
    ahead.at += strspn((const char *)scanner->input->bytes + scanner->at, " \t\r\n");
    if (scanner_at_end(&ahead))
        return true;
    if (scanner->binary && is_blank(scanner->input->bytes[ahead.at]))
        return false;
    Word word;
    scanner_word(&ahead, &word);
    return word.text[0] == 0 || is_keyword(word.text) || parse_is_at_field_shape(&ahead);
}

char *parse_decode_name(const char *text) {
    char raw[sizeof((Word *)NULL)->text];
    size_t length = 0;
    while (*text && length + 1 < sizeof raw) {
        const int high = *text == '%' ? text_hex_digit(text[1]) : -1;
        const int low = high >= 0 ? text_hex_digit(text[2]) : -1;
        const bool encoded = low >= 0 && high + low > 0;
        raw[length++] = (char)(encoded ? 16 * high + low : *text);
        text += encoded ? 3 : 1;
    }
    raw[length] = 0;
    Buffer name = {0};
    text_append_decoded(&name, raw);
    return buffer_take(&name);
}

bool parse_type(Parser *parser, const ValueType **type) {
    Word word;
    scanner_word(&parser->scanner, &word);
    *type = value_type_match(word.text);
    return *type != NULL || FAIL_EXPECTED(&parser->scanner, &word, "a data type such as float");
}

static size_t skip_lines(Scanner *scanner, size_t count) {
    size_t found = 0;
    for (; found < count && !scanner_at_end(scanner); found++)
        scanner_skip_line(scanner);
    return found;
}

static size_t skip_binary_strings(Scanner *scanner, size_t count) {
    size_t found = 0;
    for (; found < count && !scanner_at_end(scanner); found++) {
        uint64_t length = 0;
        const size_t width = binary_string_header(scanner->input->bytes + scanner->at, &length);
        if (width + length > scanner->input->size - scanner->at) {
            scanner->at = scanner->input->size;
            break;
        }
        scanner->at += width + length;
    }
    return found;
}

/* `long` has the writer's own width. It is 4 if the next header follows from that. */
static size_t width_of_long(const Scanner *scanner, size_t count) {
    Scanner after = *scanner;
    after.at += 4 * count;
    return after.at <= after.input->size && parse_is_at_header(&after) ? 4 : 8;
}

static size_t skip_binary_numbers(Scanner *scanner, ValueRun *values) {
    const size_t left = scanner->input->size - scanner->at;
    const bool bits = values->type->kind == VALUE_BIT;
    if (!bits && values->width == 0)
        values->width = width_of_long(scanner, values->count);
    const size_t size = bits ? (values->count + 7) / 8 : values->count * values->width;
    scanner->at += size_min(size, left);
    if (size <= left)
        return values->count;
    return bits ? 8 * left : left / values->width;
}

size_t parse_locate(Parser *parser, const ValueType *type, size_t count, ValueRun *values) {
    Scanner *scanner = &parser->scanner;
    const LegacyFile *source = parser->source;
    if (source->binary || type->kind >= VALUE_STRING)
        scanner_skip_line(scanner);
    *values = (ValueRun){.type = type, .width = type->width, .count = count, .begin = scanner->at};
    size_t found = 0;
    if (type->kind == VALUE_STRING && source->binary)
        found = skip_binary_strings(scanner, count);
    else if (type->kind >= VALUE_STRING)
        found = skip_lines(scanner, count);
    else if (source->binary)
        found = skip_binary_numbers(scanner, values);
    else
        found = tokens_skip_numbers(&source->input, source->blocks, &scanner->at, count);
    values->end = scanner->at;
    if (found == count || source->binary || type->kind >= VALUE_STRING ||
        !ascii_find_touching(&source->input, values))
        return found;
    scanner->at = values->end;
    return count;
}

bool parse_fail_short(Parser *parser, const char *what, const ValueRun *values, size_t found) {
    const Scanner *scanner = &parser->scanner;
    const char *data = (const char *)scanner->input->bytes + values->begin;
    const size_t size = values->end - values->begin;
    Word next;
    scanner_peek(scanner, &next);
    if (!scanner->binary && memchr(data, ',', size) && memchr(data, '.', size))
        return FAIL_AT(scanner, values->begin + strspn(data, " \t\r\n"),
                       "the values of %.60s are set apart by commas; use blanks", what);
    if (next.text[0] == 0)
        return FAIL_AT(scanner, next.at,
                       "the file is truncated: it ends after %zu of the %zu values of %.60s", found,
                       values->count, what);
    if (!parse_is_at_header(scanner))
        return FAIL_EXPECTED(scanner, &next, "a number");
    return FAIL_AT(scanner, next.at, "%.60s has %zu values before %.40s, but declares %zu%s", what,
                   found, next.text, values->count,
                   memchr(data, ',', size) ? "; set values apart by blanks, not commas" : "");
}

/* The bytes up to the next line that is a header, or to the end, if they make whole values. An
 * array that is a multiple of its declared size has another type or shape, and would be misread. */
static size_t skip_binary_surplus(Scanner *scanner, const ValueRun *values) {
    const uint8_t *bytes = scanner->input->bytes;
    const size_t width = values->width, own = values->count * width;
    if (width == 0 || bytes[scanner->at] == '\n' || bytes[scanner->at] == '\r')
        return 0;
    Scanner ahead = *scanner;
    for (ahead.at += width; ahead.at <= scanner->input->size && ahead.at - scanner->at < own;
         ahead.at += width) {
        if ((bytes[ahead.at] == '\n' || bytes[ahead.at] == '\r') && parse_is_at_header(&ahead)) {
            const size_t surplus = (ahead.at - scanner->at) / width;
            *scanner = ahead;
            return surplus;
        }
    }
    return 0;
}

size_t parse_skip_surplus(Parser *parser, const ValueRun *values) {
    const LegacyFile *source = parser->source;
    if (parse_is_at_header(&parser->scanner))
        return 0;
    if (source->binary)
        return skip_binary_surplus(&parser->scanner, values);
    Word next;
    double value = 0;
    scanner_peek(&parser->scanner, &next);
    if (!number_parse(next.text, 0, &value))
        return 0;
    return tokens_skip_numbers(&source->input, source->blocks, &parser->scanner.at, SIZE_MAX);
}

bool parse_warn_of_surplus(Parser *parser, const char *what, const ValueRun *values,
                           size_t present) {
    return present == values->count ||
           parse_warn(parser, values->end, "'%.60s' has %zu values, not %zu; the first are used",
                      what, present, values->count);
}

bool parse_numbers(Parser *parser, const char *what, const ValueType *type, size_t tuples,
                   size_t components, Surplus surplus, ValueRun *values) {
    if (type->kind >= VALUE_STRING)
        return FAIL_AT(&parser->scanner, parser->scanner.at, "%s must be numbers, not %s", what,
                       type->name);
    const size_t found = parse_locate(parser, type, tuples * components, values);
    if (found < values->count)
        return parse_fail_short(parser, what, values, found);
    if (values_look_little_endian(parser->source, values) != UNLIKELY)
        return FAIL_AT(&parser->scanner, values->begin, LITTLE_ENDIAN_CAUSE);
    Word next;
    scanner_peek(&parser->scanner, &next);
    const size_t present = found + parse_skip_surplus(parser, values);
    if (present > found && surplus == SURPLUS_IS_ERROR)
        return FAIL_AT(&parser->scanner, next.at,
                       "%s has more than the %zu values that it declares", what, values->count);
    return parse_warn_of_surplus(parser, what, values, present) &&
           parse_metadata(parser, components, NULL);
}
