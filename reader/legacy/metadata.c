/* The METADATA block that may follow any array. Only its component names are kept. */
#include "base/memory.h"
#include "base/text.h"
#include "reader/legacy/parser.h"

static bool parse_component_names(Parser *parser, size_t components, Strings *names,
                                  bool *is_whole) {
    size_t found = 0;
    for (; found < components && !scanner_at_end(&parser->scanner); found++) {
        Word line;
        scanner_line(&parser->scanner, &line);
        if (names == NULL)
            continue;
        char *name = parse_decode_name(line.text);
        const bool ok = strings_add(names, name);
        free(name);
        if (!ok)
            return FAIL_MEMORY(parser->error);
    }
    *is_whole = found == components;
    return true;
}

/* The next FIELD array's name may start with the same letters. */
static bool accept_part(Scanner *scanner, const char *keyword) {
    return !parse_is_at_header(scanner) && scanner_accept(scanner, keyword);
}

/* The keys end at a blank line, or at the next header if an editor removed that. A list of strings
 * has one word to a line, and may have blank ones too. Says whether every key had its DATA. */
static bool skip_information(Scanner *scanner) {
    Scanner ahead = *scanner;
    size_t keys = SIZE_MAX, found = 0;
    ahead.error = NULL;
    scanner_count(&ahead, "", MOST_ITEMS, &keys);
    scanner_skip_line(scanner);
    while (!parse_is_at_header(scanner)) {
        Word line, next;
        scanner_line(scanner, &line);
        found += text_starts_with(line.text, "DATA");
        ahead = *scanner;
        scanner_word(&ahead, &next);
        if (line.text[0] == 0 && !scanner_line_is_done(&ahead) && !text_equals(next.text, "NAME") &&
            !text_equals(next.text, "DATA"))
            break;
    }
    return found >= keys;
}

static bool ends_with_whole_line(const Input *input) {
    size_t last = input->size - 1;
    while (last > 0 && (input->bytes[last] == ' ' || input->bytes[last] == '\t'))
        last--;
    return is_blank(input->bytes[last]);
}

bool parse_metadata(Parser *parser, size_t components, Strings *names) {
    Scanner *scanner = &parser->scanner;
    Scanner ahead = *scanner;
    Word word;
    scanner_word(&ahead, &word);
    /* A FIELD array may be called metadata too, but it has more on its line. */
    if (!text_equals(word.text, "METADATA") || !scanner_line_is_done(&ahead))
        return true;
    *scanner = ahead;
    scanner_skip_line(scanner);
    bool is_whole = !scanner_at_end(scanner);
    if (accept_part(scanner, "COMPONENT_NAMES")) {
        scanner_skip_line(scanner);
        if (!parse_component_names(parser, components, names, &is_whole))
            return false;
    }
    if (accept_part(scanner, "INFORMATION"))
        is_whole = skip_information(scanner);
    scanner_peek(scanner, &word);
    if (word.text[0] != 0 || (is_whole && ends_with_whole_line(scanner->input)))
        return true;
    return parse_warn(parser, word.at,
                      "the file is truncated: it ends inside METADATA, and arrays may be missing");
}
