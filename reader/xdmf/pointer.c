#include "reader/xdmf/pointer.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/xdmf/entities.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_POINTER = 1024, MOST_PREDICATES = 4 };

typedef struct {
    bool first_only, is_bad;
    size_t *budget;
    Buffer *found;
} PointerSearch;

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t\r\n");
}

static size_t name_length(const char *at) {
    return strcspn(at, "/[]()=|@'\" \t\r\n");
}

static bool has_name(const XdmfNode *node, const char *at, size_t length) {
    return (length == 1 && *at == '*') ||
           (length == strlen(node->name) && length > 0 && strncasecmp(at, node->name, length) == 0);
}

/* One of self::Name, @name and @name="value". Returns what follows, or NULL. */
static const char *test_term(const XdmfNode *node, const char *at, bool *holds) {
    const bool is_self = strncmp(at, "self::", 6) == 0;
    if (!is_self && *at != '@')
        return NULL;
    at += is_self ? 6 : 1;
    const size_t length = name_length(at);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, at);
    const char *value = is_self ? "" : node_attribute(node, name, NULL);
    *holds = is_self ? has_name(node, at, length) : *value != 0;
    at = skip_blanks(at + length);
    if (is_self || *at != '=')
        return at;
    at = skip_blanks(at + 1);
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    *holds = end != NULL && strlen(value) == (size_t)(end - at - 1) &&
             memcmp(value, at + 1, strlen(value)) == 0;
    return end ? skip_blanks(end + 1) : NULL;
}

/* `at` follows the opening bracket. Returns what follows the closing one, or NULL. */
static const char *test_predicate(const XdmfNode *node, const char *at, size_t position,
                                  bool *holds) {
    uint64_t number = 0;
    const char *end = number_parse_whole(at = skip_blanks(at), &number);
    bool any = end != NULL && number == position, all = end == NULL;
    for (at = end ? skip_blanks(end) : at; end == NULL;) {
        bool term = false;
        if ((at = test_term(node, at, &term)) == NULL)
            return NULL;
        all &= term;
        if (strncmp(at, "or", 2) == 0) {
            any |= all;
            all = true;
        } else if (strncmp(at, "and", 3) != 0) {
            break;
        }
        at = skip_blanks(at + (*at == 'o' ? 2 : 3));
    }
    *holds = any || all;
    return *at == ']' ? at + 1 : NULL;
}

static bool is_over(const PointerSearch *search) {
    return search->is_bad || *search->budget == 0 ||
           (search->first_only && search->found->size > 0);
}

static void walk(PointerSearch *search, const XdmfNode *node, const char *path) {
    if (*path == 0 || *path == ')' || *path == '|' || (uint8_t)*path <= ' ') {
        buffer_append(search->found, &node, sizeof(XdmfNode *));
        return;
    }
    const bool descends = path[0] == '/' && path[1] == '/';
    const char *step = path + (*path == '/') + descends;
    const size_t length = name_length(step);
    search->is_bad |= length == 0;
    if (length == 1 && *step == '.') {
        walk(search, node, step + 1);
        return;
    }
    size_t positions[MOST_PREDICATES] = {0};
    for (size_t i = 0; i < node->child_count && !is_over(search); i++) {
        const XdmfNode *child = node->children[i];
        const char *rest = step + length;
        bool holds = has_name(child, step, length);
        --*search->budget;
        for (size_t k = 0; holds && rest != NULL && *rest == '['; k++)
            rest = k < MOST_PREDICATES ? test_predicate(child, rest + 1, ++positions[k], &holds)
                                       : NULL;
        search->is_bad |= rest == NULL;
        if (holds && rest != NULL)
            walk(search, child, rest);
        if (descends && !is_over(search))
            walk(search, child, path);
    }
}

static void count_down(PointerSearch *search, const XdmfNode *node, const char *at) {
    for (uint64_t number = 0; node != NULL && at != NULL && *at == '/';) {
        at = number_parse_whole(at + 1, &number);
        node = number - 1 < node->child_count ? node->children[number - 1] : NULL;
    }
    search->is_bad = at == NULL || (node != NULL && *at != ')');
    if (node != NULL)
        buffer_append(search->found, &node, sizeof(XdmfNode *));
}

/* The path after the next bar that stands outside brackets, or NULL. */
static const char *next_path(const char *at) {
    for (int depth = 0; *at != 0; at++) {
        depth += (*at == '[') - (*at == ']');
        if (*at == '|' && depth == 0)
            return skip_blanks(at + 1);
    }
    return NULL;
}

bool pointer_find(const XdmfNode *from, const XdmfNode *top, const char *pointer, bool first_only,
                  size_t *budget, Buffer *found, VtkshotError *error) {
    PointerSearch search = {
        .first_only = first_only, .is_bad = strlen(pointer) > LONGEST_POINTER, .found = found};
    const char *path = skip_blanks(pointer);
    search.budget = budget;
    if (text_starts_with(path, "element("))
        count_down(&search, top, path + strlen("element("));
    else
        for (path = text_starts_with(path, "xpointer(") ? skip_blanks(path + strlen("xpointer("))
                                                        : path;
             path != NULL && !is_over(&search); path = next_path(path))
            walk(&search, top, path);
    if (search.is_bad)
        return NODE_FAIL(
            from, error,
            "the pointer '%.200s' has more of XPath than names, numbers, @attributes and self::",
            pointer);
    return (*budget > 0 ||
            NODE_FAIL(from, error, "the pointers visit more elements than the limit")) &&
           (!found->failed || FAIL_MEMORY(error));
}

const XdmfNode *pointer_follow(const XdmfNode *node, const XdmfNode *main_top, size_t *budget,
                               VtkshotError *error) {
    for (int depth = 0; node != NULL; depth++) {
        const char *reference = node_attribute(node, "Reference", NULL);
        if (*reference == 0)
            return node;
        char *pointer = text_equals(reference, "XML") ? node_text(node) : memory_string(reference);
        Buffer found = {0};
        const bool ok =
            (pointer != NULL || FAIL_MEMORY(error)) &&
            (depth < XDMF_MOST_DEPTH ||
             NODE_FAIL(node, error, "references lead in a circle, or past the limit of %d",
                       XDMF_MOST_DEPTH)) &&
            pointer_find(node, node->top, pointer, true, budget, &found, error) &&
            (found.size > 0 ||
             pointer_find(node, main_top, pointer, true, budget, &found, error)) &&
            ((found.size > 0 && (*(XdmfNode **)buffer_items(&found))->element != NULL) ||
             NODE_FAIL(node, error, "the reference '%.200s' finds nothing", pointer));
        node = ok ? *(XdmfNode **)buffer_items(&found) : NULL;
        buffer_free(&found);
        free(pointer);
    }
    return NULL;
}
