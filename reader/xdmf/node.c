#include "reader/xdmf/node.h"

#include "base/memory.h"
#include "base/text.h"
#include "reader/collection/members.h"

#include <string.h>

bool node_is(const XdmfNode *node, const char *name) {
    return text_equals(node->name, name) ||
           (strcmp(name, "DataItem") == 0 &&
            (text_equals(node->name, "DataStructure") || text_equals(node->name, "DataTransform")));
}

const XdmfNode *node_child(const XdmfNode *node, const char *name, size_t number) {
    for (size_t i = 0; i < node->child_count; i++)
        if (node_is(node->children[i], name) && number-- == 0)
            return node->children[i];
    return NULL;
}

const char *node_attribute(const XdmfNode *node, const char *name, const char *other) {
    for (const char *at = node->element ? node->element->attributes : ""; *at != 0;) {
        const char *value = at + strlen(at) + 1;
        if (text_equals(at, name))
            return value + strspn(value, " ");
        at = value + strlen(value) + 1;
    }
    return other ? node_attribute(node, other, NULL) : "";
}

/* Steps past a mark, and appends what it stands for. */
static const char *take_mark(const char *at, const char *end, Buffer *text) {
    static const char *const marks[][2] = {{"&amp;", "&"},   {"&lt;", "<"},    {"&gt;", ">"},
                                           {"&quot;", "\""}, {"&apos;", "'"},  {"&#10;", " "},
                                           {"&#13;", " "},   {"<![CDATA[", ""}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (text_starts_with(at, marks[i][0])) {
            buffer_printf(text, "%s", marks[i][1]);
            return at + strlen(marks[i][0]);
        }
    }
    const char *closer = strncmp(at, "<!--", 4) == 0 ? "-->" : ">",
               *close = *at == '<' ? memmem(at, (size_t)(end - at), closer, strlen(closer)) : NULL;
    buffer_append(text, close ? " " : at, 1);
    return close ? close + strlen(closer) : at + 1;
}

char *node_text(const XdmfNode *node) {
    const Input *input = node->included_text ? node->included_text : node->input;
    const char *bytes = (const char *)input->bytes,
               *at = bytes + (node->included_text ? 0 : node->element->text_begin),
               *end = bytes + (node->included_text ? input->size : node->element->text_end);
    Buffer text = {0};
    while (at < end) {
        const char *run = at;
        while (at < end && *at != '<' && *at != '&')
            at++;
        buffer_append(&text, run, (size_t)(at - run));
        at = at < end ? take_mark(at, end, &text) : at;
    }
    char *whole = buffer_take(&text);
    const char *trimmed = whole ? text_trim(whole) : NULL;
    return whole ? memmove(whole, trimmed, strlen(trimmed) + 1) : NULL;
}

char *node_locate(const XdmfNode *node, const char *name, VtkshotError *error) {
    Members found = {0};
    char *path = NULL;
    if (strstr(name, "://") != NULL)
        xml_report(node->input, node->element->at, error,
                   "'%.200s' is a URL, and only files are read", name);
    else if (!members_add(&found, node->input->name, name, "", NAN) ||
             (path = memory_string(found.items->path)) == NULL)
        error_set_memory(error, NULL);
    members_free(&found);
    return path;
}
