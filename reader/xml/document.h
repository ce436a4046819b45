/* The markup of an XML file as a tree, parsed by expat. Bulk data is only located. */
#ifndef READER_XML_DOCUMENT_H
#define READER_XML_DOCUMENT_H

#include "base/input.h"

enum { XML_MOST_DEPTH = 256, XML_MOST_ELEMENTS = 1 << 24 };

typedef struct XmlElement {
    const char *name;
    const char
        *attributes; /* names and values in turn, each with its terminator, then an empty name */
    size_t at;       /* the byte offset of its start tag */
    size_t text_begin,
        text_end; /* its own text, without blanks at the ends; comments may lie within */
    struct XmlElement *parent, *children, *last_child, *next;
    struct XmlElement *made_before;
} XmlElement;

/* All zeros is an empty one. */
typedef struct {
    XmlElement *root, *last_made;
    const XmlElement *appended; /* parsing stops after the start tag of AppendedData */
    const XmlElement *open;     /* the innermost element that had not ended then */
    size_t end;                 /* the offset at which parsing stopped */
    bool is_cut;                /* the file ends before that tag and before the root's end */
} XmlDocument;

/* Whether this build has expat. */
bool xml_is_supported(void);

/* The caller frees the document, even after a failure. */
bool xml_document_parse(XmlDocument *document, const Input *input, VtkshotError *error);
void xml_document_free(XmlDocument *document);

/* Each gives NULL if there is none, and the first two take NULL for the element. */
const char *xml_attribute(const XmlElement *element, const char *name);
const XmlElement *xml_child(const XmlElement *element, const char *name);
const XmlElement *xml_next_like(const XmlElement *element);

/* Sets an error with the file's name and the line of a byte offset. */
void xml_report(const Input *input, size_t at, VtkshotError *error, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define XML_FAIL(input, at, error, ...) (xml_report((input), (at), (error), __VA_ARGS__), false)

#endif
