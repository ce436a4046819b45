#include "reader/legacy/parser.h"

#include "base/decode.h"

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

bool dataset_parse(Dataset *dataset, Pool *pool, VtkshotError *error) {
    Source *source = &dataset->source;
    Parser parser = {.scanner = source_scanner(source, error),
                     .dataset = dataset,
                     .pool = pool,
                     .error = error,
                     .association = ON_DATASET};
    if (!decode_input(&source->input, error) || !parse_header(&parser))
        return false;
    parser.scanner.binary = source->binary;
    if (!source->binary) {
        source->blocks = tokens_index(&source->input, pool);
        if (source->blocks == NULL)
            return FAIL_MEMORY(error);
    }
    return parse_geometry(&parser) && parse_attributes(&parser);
}
