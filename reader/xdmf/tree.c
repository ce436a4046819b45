#include "reader/xdmf/tree.h"

#include "base/decode.h"
#include "base/memory.h"

#include "base/text.h"
#include "reader/xdmf/entities.h"
#include "reader/xdmf/pointer.h"

#include <string.h>

struct XdmfFile {
    Input input;
    XmlDocument document;
    XdmfNode *top; /* NULL for plain text */
    struct XdmfFile *earlier;
};

typedef struct {
    XdmfTree *tree;
    size_t budget;
    const char *last_pointer; /* every step has the same one, which is looked up once */
    const XdmfNode *last_top;
    Buffer last_found;
    VtkshotError *error;
} TreeExpander;

void xdmf_tree_free(XdmfTree *tree) {
    for (struct XdmfFile *file = tree->files; file != NULL; file = file->earlier) {
        xml_document_free(&file->document);
        input_close(&file->input);
    }
    arena_release(tree->arena);
}

/* With no element, the node above the root. NULL if memory runs out. */
static XdmfNode *make_node(Arena *arena, struct XdmfFile *file, const XmlElement *element) {
    XdmfNode *node = arena_allocate(arena, 1, sizeof *node);
    if (node == NULL)
        return NULL;
    const XmlElement *first = element ? element->children : file->document.root;
    const char *colon = element ? strchr(element->name, ':') : NULL;
    file->top = element ? file->top : node;
    *node = (XdmfNode){.name = colon ? colon + 1 : (element ? element->name : ""),
                       .element = element,
                       .input = &file->input,
                       .top = file->top};
    for (const XmlElement *open = file->document.is_cut ? file->document.open : NULL; open != NULL;
         open = open->parent)
        node->is_cut |= open == element || element == NULL;
    for (const XmlElement *child = first; child != NULL; child = child->next)
        node->child_count++;
    node->children = arena_allocate(arena, node->child_count + 1, sizeof(XdmfNode *));
    for (size_t i = 0; node->children != NULL && first != NULL; first = first->next)
        if ((node->children[i++] = make_node(arena, file, first)) == NULL)
            return NULL;
    return node->children ? node : NULL;
}

static struct XdmfFile *add_file(TreeExpander *expander) {
    struct XdmfFile *file = arena_allocate(expander->tree->arena, 1, sizeof *file);
    if (file == NULL) {
        error_set_memory(expander->error, NULL);
        return NULL;
    }
    file->earlier = expander->tree->files;
    return expander->tree->files = file;
}

static bool parse_file(TreeExpander *expander, struct XdmfFile *file) {
    VtkshotError *error = expander->error;
    expander->tree->size += file->input.size;
    expander->budget += XDMF_BUDGET(file->input.size) - XDMF_BUDGET(0);
    return xdmf_expand_entities(&file->input, error) &&
           xml_document_parse(&file->document, &file->input, error) &&
           (file->document.root != NULL ||
            XML_FAIL(&file->input, file->input.size, error,
                     "the file is truncated before its first element")) &&
           (make_node(expander->tree->arena, file, NULL) != NULL || FAIL_MEMORY(error));
}

/* NULL after setting the error. */
static struct XdmfFile *open_included(TreeExpander *expander, const XdmfNode *include,
                                      const char *name, bool is_text) {
    VtkshotError *error = expander->error;
    char *path = node_locate(include, name, error);
    struct stat status;
    if (path == NULL)
        return NULL;
    bool ok = (stat(path, &status) == 0 && S_ISREG(status.st_mode)) ||
              NODE_FAIL(include, error,
                        "it includes %.300s, which is not there or is no regular file", path);
    struct XdmfFile *file = ok ? expander->tree->files : NULL;
    while (file != NULL &&
           (file->input.opened.st_ino != status.st_ino ||
            file->input.opened.st_dev != status.st_dev || (file->top == NULL) != is_text))
        file = file->earlier;
    if (ok && file == NULL) {
        ok = (file = add_file(expander)) != NULL && input_open(&file->input, path, error) &&
             decode_input(&file->input, error) && (is_text || parse_file(expander, file));
        if (ok)
            input_detach(&file->input);
    }
    free(path);
    return ok ? file : NULL;
}

static bool expand(TreeExpander *expander, XdmfNode *node, size_t depth, size_t includes);

static bool find_included(TreeExpander *expander, const XdmfNode *include, const XdmfNode *top,
                          const char *pointer) {
    if (top == expander->last_top && strcmp(pointer, expander->last_pointer) == 0)
        return true;
    expander->last_found.size = 0;
    expander->last_top = top;
    expander->last_pointer = pointer;
    return pointer_find(include, top, *pointer ? pointer : "/*", false, &expander->budget,
                        &expander->last_found, expander->error) &&
           (expander->last_found.size > 0 ||
            NODE_FAIL(include, expander->error, "the include '%.200s' finds nothing", pointer));
}

/* Appends the nodes that an include stands for. */
static bool add_included(TreeExpander *expander, XdmfNode *parent, const XdmfNode *include,
                         Buffer *children, size_t depth, size_t includes) {
    const char *name = node_attribute(include, "href", NULL);
    const bool is_text = text_equals(node_attribute(include, "parse", NULL), "text") && *name != 0;
    if (includes == XDMF_MOST_DEPTH)
        return NODE_FAIL(include, expander->error, "includes are nested past the limit of %d",
                         XDMF_MOST_DEPTH);
    const struct XdmfFile *file = *name ? open_included(expander, include, name, is_text) : NULL;
    if (*name != 0 && (file == NULL || is_text)) {
        parent->included_text = file ? &file->input : NULL;
        return file != NULL;
    }
    if (file != NULL && !file->top->is_being_expanded &&
        !expand(expander, file->top, depth, includes + 1))
        return false;
    const size_t first = children->size / sizeof(XdmfNode *);
    if (!find_included(expander, include, file ? file->top : include->top,
                       node_attribute(include, "xpointer", NULL)))
        return false;
    buffer_append(children, expander->last_found.bytes, expander->last_found.size);
    for (size_t i = first; i < children->size / sizeof(XdmfNode *); i++) {
        XdmfNode *found = ((XdmfNode **)buffer_items(children))[i];
        if (found->is_being_expanded || found == include || found->element == NULL)
            return NODE_FAIL(include, expander->error, "this includes itself");
        if (expander->budget-- == 0)
            return NODE_FAIL(include, expander->error,
                             "the includes make more elements than the limit");
        if (!expand(expander, found, depth + 1, includes + 1))
            return false;
    }
    return true;
}

static bool expand(TreeExpander *expander, XdmfNode *node, size_t depth, size_t includes) {
    if (node->weight > 0)
        return true;
    Buffer children = {0};
    bool ok = depth <= XML_MOST_DEPTH ||
              NODE_FAIL(node, expander->error, "the includes nest elements past the limit of %d",
                        XML_MOST_DEPTH);
    node->is_being_expanded = true;
    for (size_t i = 0; ok && i < node->child_count; i++) {
        XdmfNode *child = node->children[i];
        if (node_is(child, "include")) {
            ok = child->is_cut || add_included(expander, node, child, &children, depth, includes);
            continue;
        }
        ok = !child->is_being_expanded ? expand(expander, child, depth + 1, includes)
                                       : NODE_FAIL(child, expander->error, "this includes itself");
        buffer_append(&children, &child, sizeof(XdmfNode *));
    }
    node->is_being_expanded = false;
    buffer_room(&children, 1);
    XdmfNode **kept = ok && !children.failed
                          ? arena_copy(expander->tree->arena, children.bytes, children.size + 1, 1)
                          : NULL;
    node->children = kept;
    node->child_count = kept ? children.size / sizeof(XdmfNode *) : 0;
    node->weight = node->height = 1;
    for (size_t i = 0; i < node->child_count; i++) {
        node->weight += kept[i]->weight;
        node->height = size_max(node->height, kept[i]->height + 1);
    }
    buffer_free(&children);
    return ok && (kept != NULL || FAIL_MEMORY(expander->error)) &&
           ((node->weight <= 64 * expander->tree->size + 65536 &&
             node->height <= XML_MOST_DEPTH + 1) ||
            NODE_FAIL(node, expander->error, "the includes make more elements than the limit"));
}

bool xdmf_tree_read(XdmfTree *tree, const Input *input, VtkshotError *error) {
    TreeExpander expander = {.tree = tree, .budget = XDMF_BUDGET(0), .error = error};
    struct XdmfFile *file =
        (tree->arena = arena_new(NULL)) != NULL || FAIL_MEMORY(error) ? add_file(&expander) : NULL;
    bool ok = file != NULL &&
              input_from_memory(&file->input, input->name, input->bytes, input->size, error) &&
              input_check(input, error);
    if (ok)
        file->input.opened = input->opened;
    ok = ok && parse_file(&expander, file) && expand(&expander, file->top, 0, 0);
    tree->top = ok ? file->top : NULL;
    buffer_free(&expander.last_found);
    return ok;
}
