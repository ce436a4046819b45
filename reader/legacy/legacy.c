#include "reader/legacy/legacy.h"

#include "base/memory.h"
#include "reader/finish.h"
#include "reader/legacy/parser.h"

static void release_file(void *object) {
    LegacyFile *file = object;
    input_close(&file->input);
    free(file->blocks);
    free(file);
}

static bool parse_file(Parser *parser) {
    LegacyFile *source = parser->source;
    if (!parse_header(parser))
        return false;
    parser->scanner.binary = source->binary;
    parser->dataset->encoding = source->binary ? "BINARY" : "ASCII";
    if (!source->binary && (source->blocks = tokens_index(&source->input, parser->pool)) == NULL)
        return FAIL_MEMORY(parser->error);
    return parse_geometry(parser) && parse_attributes(parser);
}

bool legacy_read(Dataset *dataset, Input *input, bool detaches, Pool *pool, VtkshotError *error) {
    Mesh *mesh = mesh_new(&dataset->meshes, MESH_POLYDATA);
    LegacyFile *source =
        mesh ? mesh_own_with(mesh, memory_zeroed(1, sizeof *source), release_file) : NULL;
    if (source == NULL)
        return FAIL_MEMORY(error);
    source->input = *input;
    *input = (Input){0};
    Parser parser = {.scanner = source_scanner(source, error),
                     .dataset = dataset,
                     .mesh = mesh,
                     .source = source,
                     .pool = pool,
                     .error = error,
                     .association = ON_DATASET};
    const bool parsed = parse_file(&parser);
    free(parser.table_names);
    if (!input_check(&source->input, error) || !parsed)
        return false;
    if (detaches)
        input_detach(&source->input);
    const LegacyArray flags = {source, parser.blanking};
    const Array blanking = {
        .components = 1, .tuples = mesh->point_count, .open = values_open, .source = &flags};
    return reader_finish(dataset, mesh, parser.blanking.type ? &blanking : NULL, pool, error);
}
