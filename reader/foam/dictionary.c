#include "reader/foam/dictionary.h"

#include "base/decode.h"
#include "base/path.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { MOST_ENTRIES = 1 << 18, MOST_INCLUDES = 1024 };

struct FoamInclude {
    Input input;
    bool is_being_read;
    struct FoamInclude *earlier;
};

void foam_dictionary_free(FoamDictionary *dictionary) {
    for (struct FoamInclude *include = dictionary->includes; include != NULL;
         include = include->earlier)
        input_close(&include->input);
    arena_release(dictionary->arena);
}

static const FoamEntry *find_from(const FoamEntry *entry, FoamWord key) {
    while (entry != NULL &&
           (entry->key.length != key.length || memcmp(entry->key.text, key.text, key.length) != 0))
        entry = entry->before;
    return entry;
}

const FoamEntry *foam_find(const FoamEntry *dictionary, const char *key) {
    return dictionary ? find_from(dictionary->last, (FoamWord){key, strlen(key)}) : NULL;
}

/* A name may have dots of its own, so the whole is tried before its first part. */
static const FoamEntry *find_scoped(const FoamEntry *from, FoamWord name) {
    for (;;) {
        const FoamEntry *found = find_from(from, name);
        size_t length = 0;
        while (length < name.length && name.text[length] != '.' && name.text[length] != '/')
            length++;
        if (found != NULL || length == name.length ||
            (found = find_from(from, (FoamWord){name.text, length})) == NULL)
            return found;
        from = found->last;
        name = (FoamWord){name.text + length + 1, name.length - length - 1};
    }
}

/* A macro sees what stands above it, from the innermost dictionary outwards. */
const FoamEntry *foam_resolve(const FoamEntry *entry, FoamWord macro) {
    bool is_from_top = false, goes_up = false;
    for (; macro.length > 0 && strchr("${:!./", *macro.text); macro.text++, macro.length--) {
        goes_up |= *macro.text == '.' && macro.text[1] == '.';
        is_from_top |= !goes_up && strchr(":!/", *macro.text) && macro.text[-1] != '.';
    }
    const FoamEntry *found = NULL;
    for (entry = goes_up ? entry->written->parent : entry->written;
         found == NULL && entry->parent != NULL; entry = entry->parent)
        if (!is_from_top || entry->parent->parent == NULL)
            found = find_scoped(entry->before, macro);
    return found;
}

FoamWord foam_first_word(const FoamEntry *entry) {
    for (int depth = 0; entry != NULL && !entry->is_dictionary && depth < FOAM_MOST_DEPTH;
         depth++) {
        FoamText value = entry->value;
        const FoamWord word = foam_word(&value);
        if (word.length == 0 || *word.text != '$')
            return word;
        entry = foam_resolve(entry, word);
    }
    return (FoamWord){"", 0};
}

/* The bytes of an item in a binary list of that type, such as List<vector>; 0 if it stays text. */
static size_t item_size(const FoamText *text, FoamWord type) {
    const char *name = type.text + strlen("List<");
    if (text_starts_with(name, "label>"))
        return text->header.label_width;
    return text_starts_with(name, "bool>") ? 1 : foam_components(name) * text->header.scalar_width;
}

/* Binary items may look like anything. In text, the semicolon is found without reading them, unless
 * there is a comment or a macro on the way. */
static bool skip_list(FoamText *text, size_t item_bytes, bool is_whole_value) {
    size_t count = 0;
    if (item_bytes == 0 || !text_is_digit(foam_peek(text)))
        return true;
    if (!foam_count(text, &count))
        return false;
    if (foam_peek(text) != '(')
        return true;
    const size_t left = (size_t)(text->end - text->at);
    if (text->header.is_binary) {
        if (count * item_bytes + 2 > left)
            return FOAM_FAIL(text, "the file is truncated in a list of %zu items", count);
        text->at += 1 + count * item_bytes;
        return foam_expect(text, ')');
    }
    const char *end = is_whole_value ? memchr(text->at, ';', left) : NULL;
    if (end != NULL && memchr(text->at, '/', (size_t)(end - text->at)) == NULL)
        text->at = end;
    return true;
}

/* Stops before the semicolon; or with `is_block`, after the bracket that closes the first. */
static bool skip_value(const FoamDictionary *dictionary, FoamText *text, bool is_block) {
    for (size_t depth = 0;;) {
        const char next = foam_peek(text);
        if (next == 0)
            return FOAM_FAIL(text, "the file is truncated within an entry");
        if (depth == 0 && (next == ';' || next == '}'))
            return true;
        if (next == '#' && text->at[1] == '{') {
            const char *close = memmem(text->at, (size_t)(text->end - text->at), "#}", 2);
            text->at = close ? close + 2 : text->end;
        } else if (strchr("({[]});", next)) {
            depth += strchr("({[", next) != NULL;
            depth -= depth > 0 && strchr(")}]", next) != NULL;
            text->at++;
            if (is_block && depth == 0)
                return true;
        } else {
            const FoamWord word = foam_word(text);
            text->at += word.length == 0 && next != '"';
            const size_t bytes = foam_word_is(word, "nonuniform")
                                     ? dictionary->components * text->header.scalar_width
                                 : word.length > 5 && strncmp(word.text, "List<", 5) == 0
                                     ? item_size(text, word)
                                     : 0;
            if (!skip_list(text, bytes, depth == 0))
                return false;
        }
    }
}

static FoamEntry *add_entry(FoamDictionary *dictionary, FoamEntry *parent, FoamEntry content,
                            const FoamText *text) {
    if (++dictionary->entry_count > MOST_ENTRIES) {
        foam_report(text, "there are more entries than the limit of %d", MOST_ENTRIES);
        return NULL;
    }
    FoamEntry *entry = arena_copy(dictionary->arena, &content, 1, sizeof content);
    if (entry == NULL) {
        error_set_memory(text->error, NULL);
        return NULL;
    }
    entry->written = content.written ? content.written : entry;
    entry->parent = parent;
    entry->before = parent->last;
    parent->last = entry;
    return entry;
}

/* $name; stands for the entries of that dictionary. */
static bool copy_entries(FoamDictionary *dictionary, FoamEntry *parent, FoamWord macro,
                         const FoamText *text) {
    FoamEntry here = {.before = parent->last, .parent = parent};
    here.written = &here;
    const FoamEntry *source = foam_resolve(&here, macro);
    size_t count = 0;
    for (const FoamEntry *entry = source ? source->last : NULL; entry != NULL;
         entry = entry->before)
        count++;
    const FoamEntry **entries = memory_array(count, sizeof(FoamEntry *));
    bool ok = entries != NULL || FAIL_MEMORY(text->error);
    for (size_t i = 0; ok && i < count; i++)
        entries[i] = i == 0 ? source->last : entries[i - 1]->before;
    while (ok && count > 0)
        ok = add_entry(dictionary, parent, *entries[--count], text) != NULL;
    free(entries);
    return ok;
}

static bool read_entries(FoamDictionary *dictionary, FoamEntry *parent, FoamText *text, char closer,
                         int depth);

/* A name is relative to its file, unless it starts with the case or one of its folders. */
static char *locate_include(const FoamDictionary *dictionary, const FoamText *text, FoamWord name) {
    static const char *const starts[][2] = {{"$FOAM_CASE", ""},
                                            {"${FOAM_CASE}", ""},
                                            {"<case>", ""},
                                            {"<system>", "/system"},
                                            {"<constant>", "/constant"}};
    Buffer path = {0};
    size_t used = 0;
    for (size_t i = 0; used == 0 && i < COUNT_OF(starts); i++) {
        if (name.length >= strlen(starts[i][0]) && text_starts_with(name.text, starts[i][0])) {
            used = strlen(starts[i][0]);
            buffer_printf(&path, "%s%s", dictionary->case_folder, starts[i][1]);
        }
    }
    const char *slash = strrchr(text->input->name, '/');
    if (used == 0 && *name.text != '/' && slash != NULL)
        buffer_append(&path, text->input->name, (size_t)(slash + 1 - text->input->name));
    buffer_append(&path, name.text + used, name.length - used);
    return buffer_take(&path);
}

static bool read_included(FoamDictionary *dictionary, FoamEntry *parent, const FoamText *text,
                          const char *path, int depth) {
    struct FoamInclude *include = arena_allocate(dictionary->arena, 1, sizeof *include);
    if (include == NULL)
        return FAIL_MEMORY(text->error);
    include->earlier = dictionary->includes;
    dictionary->includes = include;
    if (!input_open(&include->input, path, text->error) ||
        !decode_input(&include->input, text->error))
        return false;
    input_detach(&include->input);
    const struct stat *own = &include->input.opened;
    for (const struct FoamInclude *other = include->earlier; other != NULL; other = other->earlier)
        if (other->is_being_read && other->input.opened.st_ino == own->st_ino &&
            other->input.opened.st_dev == own->st_dev)
            return FOAM_FAIL(text, "%.200s includes itself", path);
    FoamText inner = foam_text_of(&include->input, text->error);
    include->is_being_read = true;
    const bool ok =
        foam_read_header(&inner) && read_entries(dictionary, parent, &inner, 0, depth + 1);
    include->is_being_read = false;
    return ok;
}

static bool read_directive(FoamDictionary *dictionary, FoamEntry *parent, FoamText *text,
                           FoamWord directive, int depth) {
    const bool is_needed = foam_word_is(directive, "#include");
    if (!is_needed && !foam_word_is(directive, "#includeIfPresent") &&
        !foam_word_is(directive, "#sinclude")) {
        const char *line_end =
            text->at + size_min(strcspn(text->at, "\r\n"), (size_t)(text->end - text->at));
        if (foam_peek(text) == '{')
            return skip_value(dictionary, text, true);
        if (foam_word_is(directive, "#includeEtc"))
            foam_word(text);
        else
            text->at = line_end;
        return true;
    }
    const FoamWord name = foam_word(text);
    if (memmem(name.text, name.length, "://", 3) != NULL)
        return FOAM_FAIL(text, "an include names a URL, and only files are read");
    if (dictionary->case_folder == NULL || ++dictionary->include_count > MOST_INCLUDES)
        return FOAM_FAIL(text, "there are more includes than the limit of %d",
                         dictionary->case_folder ? MOST_INCLUDES : 0);
    char *path = locate_include(dictionary, text, name);
    const bool is_there = path != NULL && path_is_file(path);
    if (!is_there && is_needed && *dictionary->missing == 0)
        snprintf(dictionary->missing, sizeof dictionary->missing, "%.*s",
                 (int)size_min(name.length, 127), name.text);
    const bool ok = path ? !is_there || read_included(dictionary, parent, text, path, depth)
                         : FAIL_MEMORY(text->error);
    free(path);
    return ok;
}

static bool read_entry(FoamDictionary *dictionary, FoamEntry *parent, FoamText *text, int depth) {
    const char first = foam_peek(text);
    const FoamWord key = foam_word(text);
    if (key.length == 0 && first != '"')
        return FOAM_FAIL(text, "expected the name of an entry, not '%c'", first);
    if (first == '#')
        return read_directive(dictionary, parent, text, key, depth);
    if (first == '$' && foam_peek(text) != '{')
        return copy_entries(dictionary, parent, key, text);
    FoamEntry *entry =
        add_entry(dictionary, parent,
                  (FoamEntry){.key = key, .is_pattern = first == '"', .value = *text}, text);
    if (entry == NULL)
        return false;
    if ((entry->is_dictionary = foam_accept(text, '{')))
        return read_entries(dictionary, entry, text, '}', depth + 1);
    const bool ok = skip_value(dictionary, text, false);
    entry->value.end = text->at;
    return ok;
}

static bool read_entries(FoamDictionary *dictionary, FoamEntry *parent, FoamText *text, char closer,
                         int depth) {
    if (depth > FOAM_MOST_DEPTH)
        return FOAM_FAIL(text, "dictionaries and includes are nested past the limit of %d",
                         FOAM_MOST_DEPTH);
    for (char next; (next = foam_peek(text)) != closer && next != 0;) {
        if (next == ';' || (next == '}' && closer == 0)) /* OpenFOAM too passes over a stray one */
            text->at++;
        else if (!read_entry(dictionary, parent, text, depth))
            return false;
    }
    return closer == 0 || foam_expect(text, closer);
}

bool foam_dictionary_read(FoamDictionary *dictionary, FoamText *text, char closer) {
    dictionary->root.is_dictionary = true;
    dictionary->root.written = &dictionary->root;
    return ((dictionary->arena = arena_new(NULL)) != NULL || FAIL_MEMORY(text->error)) &&
           read_entries(dictionary, &dictionary->root, text, closer, 0);
}
