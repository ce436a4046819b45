/* The elements of an XDMF file, with what it includes in place. Names and keywords may be in any
 * letter case. */
#ifndef READER_XDMF_NODE_H
#define READER_XDMF_NODE_H

#include "reader/xml/document.h"

typedef struct XdmfNode {
    const char *name;           /* without a prefix; empty for the node above a file's root */
    const XmlElement *element;  /* NULL for that node */
    const Input *input;         /* of its file */
    const struct XdmfNode *top; /* the node above its file's root */
    const Input *included_text; /* or NULL */
    struct XdmfNode **children; /* several nodes may have the same child */
    size_t child_count;
    size_t weight,
        height; /* the nodes and the levels from it down; 0 until its includes are in place */
    bool is_being_expanded;
    bool is_cut; /* the file ends within it */
} XdmfNode;

/* DataStructure and DataTransform count as DataItem. */
bool node_is(const XdmfNode *node, const char *name);

/* The child of that name with this number from 0, or NULL. */
const XdmfNode *node_child(const XdmfNode *node, const char *name, size_t number);

/* The value of the first attribute, or else of the second, which may be NULL; or an empty text. */
const char *node_attribute(const XdmfNode *node, const char *name, const char *other);

/* Without comments and outer blanks, for the caller to free. NULL if memory runs out. */
char *node_text(const XdmfNode *node);

/* The path of a file that a node names, for the caller to free. NULL after setting the error, as
 * for a URL. */
char *node_locate(const XdmfNode *node, const char *name, VtkshotError *error);

#define NODE_FAIL(node, error, ...)                                                                \
    XML_FAIL((node)->input, (node)->element ? (node)->element->at : 0, error, __VA_ARGS__)

#endif
