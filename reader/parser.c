#include "reader/parser.h"

#include "base/decode.h"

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
