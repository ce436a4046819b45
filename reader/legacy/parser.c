#include "reader/legacy/parser.h"

#include <stdarg.h>
#include <stdio.h>

bool parse_warn(Parser *parser, size_t at, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    /* Finding a line number takes a pass over the file, so it is not done for warnings unseen. */
    const bool shown = parser->dataset->warnings.count < MOST_WARNINGS;
    const Place place = shown ? scanner_place(&parser->scanner, at) : (Place){""};
    return dataset_warn(parser->dataset, "%s: %s", place.text, cause) || FAIL_MEMORY(parser->error);
}
