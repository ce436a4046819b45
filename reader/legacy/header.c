/* The first lines of a legacy file. */
#include "base/memory.h"
#include "base/text.h"
#include "reader/foreign.h"
#include "reader/legacy/parser.h"

#include <string.h>

static bool parse_version(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const Input *input = scanner->input;
    while (!scanner_at_end(scanner) && is_blank(input->bytes[scanner->at]))
        scanner->at++;
    if (scanner_at_end(scanner))
        return FAIL(parser->error, "%s: the file is empty", input->name);
    Word line;
    scanner_line(scanner, &line);
    scanner->bare_cr = input->bytes[scanner->at - 1] == '\r';
    const char *words = line.text + strspn(line.text, "# \t");
    if (!text_starts_with(words, "vtk") || !text_contains(words, "DataFile")) {
        const char *cause = foreign_format((const char *)input->bytes + line.at);
        if (cause != NULL)
            return FAIL(parser->error, "%s: %s", input->name, cause);
        return FAIL_AT(scanner, line.at,
                       "not a legacy VTK file, which starts with '# vtk DataFile Version'");
    }
    parser->dataset->version = parse_decode_name(words + strcspn(words, "0123456789"));
    return parser->dataset->version != NULL || FAIL_MEMORY(parser->error);
}

static bool is_encoding(const char *text) {
    return text_equals(text, "ASCII") || text_equals(text, "BINARY");
}

static bool parse_title_and_encoding(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const Scanner before = *scanner;
    Word title, word;
    scanner_line(scanner, &title);
    scanner_peek(scanner, &word);
    if (is_encoding(title.text) && !is_encoding(word.text)) { /* an empty title was removed */
        *scanner = before;
        title.text[0] = 0;
    }
    while (title.text[0] == 0 && word.text[0] != 0 && !is_encoding(word.text) &&
           !text_equals(word.text, "DATASET")) /* blank lines came before the title */
        scanner_line(scanner, &title);
    Buffer decoded = {0};
    text_append_decoded(&decoded, title.text);
    parser->dataset->title = buffer_take(&decoded);
    if (parser->dataset->title == NULL)
        return FAIL_MEMORY(parser->error);

    scanner_word(scanner, &word);
    parser->source->binary = text_starts_with(word.text, "BINARY");
    return parser->source->binary || text_starts_with(word.text, "ASCII") ||
           FAIL_EXPECTED(scanner, &word, "ASCII or BINARY");
}

/* After the error has been set. Always false. */
static bool note_no_geometry(const Parser *parser, const Word *word, const char *keyword) {
    if (text_equals(word->text, keyword))
        error_set_cause(parser->error, CAUSE_NO_GEOMETRY);
    return false;
}

static bool parse_kind(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Word word;
    scanner_word(scanner, &word);
    if (word.text[0] != 0 && !text_starts_with(word.text, "DATASET"))
        return FAIL_AT(scanner, word.at, "no DATASET, so no geometry to draw; found '%.40s'",
                       word.text) ||
               note_no_geometry(parser, &word, "FIELD");
    if (word.text[0] == 0)
        return FAIL_EXPECTED(scanner, &word, "DATASET");
    scanner_word(scanner, &word);
    for (MeshKind kind = 0; kind < MESH_KIND_COUNT; kind++) {
        if (text_starts_with(word.text, mesh_kind_name(kind))) {
            parser->mesh->kind = kind;
            return true;
        }
    }
    return FAIL_EXPECTED(scanner, &word,
                         "POLYDATA, UNSTRUCTURED_GRID, STRUCTURED_POINTS, RECTILINEAR_GRID or "
                         "STRUCTURED_GRID") ||
           note_no_geometry(parser, &word, "TABLE");
}

/* Text that was pasted from a web page has non-breaking spaces, and has them from the start. */
static bool mend_pasted_text(Input *input, VtkshotError *error) {
    char opening[4096] = "";
    memcpy(opening, input->bytes, size_min(input->size, sizeof opening - 1));
    if (strstr(opening, NON_BREAKING_SPACE) == NULL || text_contains(opening, "BINARY"))
        return true;
    Buffer text = {0};
    buffer_append(&text, input->bytes, input->size);
    for (char *at = buffer_text(&text);
         at != NULL && (at = strstr(at, NON_BREAKING_SPACE)) != NULL;)
        at[0] = at[1] = ' ';
    return input_replace(input, &text, error);
}

bool parse_header(Parser *parser) {
    return mend_pasted_text(&parser->source->input, parser->error) && parse_version(parser) &&
           parse_title_and_encoding(parser) && parse_kind(parser);
}
