#include "reader/xml/document.h"

#include "base/memory.h"
#include "base/text.h"
#include "reader/tokens.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void xml_document_free(XmlDocument *document) {
    while (document->last_made != NULL) {
        XmlElement *element = document->last_made;
        document->last_made = element->made_before;
        free(element);
    }
    *document = (XmlDocument){0};
}

const char *xml_attribute(const XmlElement *element, const char *name) {
    for (const char *at = element ? element->attributes : ""; *at;) {
        const char *value = at + strlen(at) + 1;
        if (strcmp(at, name) == 0)
            return value;
        at = value + strlen(value) + 1;
    }
    return NULL;
}

static const XmlElement *first_named(const XmlElement *element, const char *name) {
    while (element != NULL && strcmp(element->name, name) != 0)
        element = element->next;
    return element;
}

const XmlElement *xml_child(const XmlElement *element, const char *name) {
    return element ? first_named(element->children, name) : NULL;
}

const XmlElement *xml_next_like(const XmlElement *element) {
    return first_named(element->next, element->name);
}

void xml_report(const Input *input, size_t at, VtkshotError *error, const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(error, "%s: line %zu: %s", input->name, input_line_of(input, at), cause);
}

#ifdef HAVE_EXPAT

#include <expat.h>

bool xml_is_supported(void) {
    return true;
}

typedef struct {
    XmlDocument *document;
    XML_Parser expat;
    XmlElement *open;
    size_t at, depth, count; /* `at` is the start of the tag that is being parsed */
    const char *refusal;
    bool is_done, lacks_memory;
} TreeBuilder;

static void refuse(TreeBuilder *builder, const char *cause) {
    builder->refusal = cause;
    XML_StopParser(builder->expat, XML_FALSE);
}

static XmlElement *new_element(const char *name, const char **attributes) {
    size_t size = strlen(name) + 2;
    for (size_t i = 0; attributes[i] != NULL; i++)
        size += strlen(attributes[i]) + 1;
    XmlElement *element = malloc(sizeof *element + size);
    if (element == NULL)
        return NULL;
    char *text = stpcpy((char *)(element + 1), name) + 1;
    *element = (XmlElement){.name = (const char *)(element + 1), .attributes = text};
    for (size_t i = 0; attributes[i] != NULL; i++)
        text = stpcpy(text, attributes[i]) + 1;
    *text = 0;
    return element;
}

static void on_start(void *context, const char *name, const char **attributes) {
    TreeBuilder *builder = context;
    XmlDocument *document = builder->document;
    if (++builder->depth > XML_MOST_DEPTH || ++builder->count > XML_MOST_ELEMENTS) {
        refuse(builder, "the elements are over the limit of 256 deep or 16 million in all");
        return;
    }
    XmlElement *element = new_element(name, attributes), *parent = builder->open;
    if (element == NULL) {
        builder->lacks_memory = true;
        refuse(builder, "");
        return;
    }
    element->at = builder->at;
    element->parent = parent;
    element->made_before = document->last_made;
    builder->open = document->last_made = element;
    if (parent == NULL) {
        document->root = element;
        return;
    }
    *(parent->last_child ? &parent->last_child->next : &parent->children) = element;
    parent->last_child = element;
    if (strcmp(name, "AppendedData") == 0)
        document->appended = element;
}

static void on_end(void *context, const char *name) {
    (void)name;
    TreeBuilder *builder = context;
    if (builder->refusal != NULL)
        return;
    builder->open = builder->open->parent;
    builder->is_done = --builder->depth == 0;
}

/* Expat reads nothing from outside unless it is given a handler to do so. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public;
    if (has_subset)
        refuse(context, "a DTD and its entities are never followed; remove the DOCTYPE");
}

/* The offset after the tag, comment or other markup that starts at `at`, or 0 if the file ends. */
static size_t markup_end(const Input *input, size_t at) {
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    const uint8_t *bytes = input->bytes;
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        const size_t opening = strlen(brackets[i][0]), closing = strlen(brackets[i][1]);
        if (memcmp(bytes + at, brackets[i][0], opening) != 0)
            continue;
        const uint8_t *found =
            memmem(bytes + at + opening, input->size - at - opening, brackets[i][1], closing);
        return found ? (size_t)(found - bytes) + closing : 0;
    }
    for (uint8_t quote = 0; at < input->size; at++) {
        if (quote == 0 && bytes[at] == '>')
            return at + 1;
        if (bytes[at] == quote || (quote == 0 && (bytes[at] == '"' || bytes[at] == '\'')))
            quote ^= bytes[at];
    }
    return 0;
}

static void note_text(XmlElement *element, const uint8_t *bytes, size_t begin, size_t end) {
    while (begin < end && is_blank(bytes[begin]))
        begin++;
    while (begin < end && is_blank(bytes[end - 1]))
        end--;
    if (element == NULL || begin == end)
        return;
    element->text_begin = element->text_end > 0 ? element->text_begin : begin;
    element->text_end = end;
}

/* Markup that is not UTF-8 is read as Latin-1, whatever the file declares. */
static bool feed(TreeBuilder *builder, const Input *input, size_t end, Buffer buffers[2],
                 VtkshotError *error) {
    const char *markup = (const char *)input->bytes + builder->at;
    const size_t size = end - builder->at;
    if (size > INT_MAX / 2 || memchr(markup, 0, size))
        return XML_FAIL(input, builder->at, error, "the XML is damaged: this is no tag");
    buffers[0].size = buffers[1].size = 0;
    buffer_append(&buffers[0], markup, size);
    if (buffer_text(&buffers[0]) != NULL)
        text_append_decoded(&buffers[1], buffer_text(&buffers[0]));
    if (buffers[0].failed || buffers[1].failed)
        return FAIL_MEMORY(error);
    if (XML_Parse(builder->expat, (const char *)buffers[1].bytes, (int)buffers[1].size,
                  XML_FALSE) == XML_STATUS_OK)
        return true;
    if (builder->lacks_memory || XML_GetErrorCode(builder->expat) == XML_ERROR_NO_MEMORY)
        return FAIL_MEMORY(error);
    if (builder->refusal != NULL)
        return XML_FAIL(input, builder->at, error, "%s", builder->refusal);
    return XML_FAIL(input, builder->at, error, "the XML is damaged: %s",
                    XML_ErrorString(XML_GetErrorCode(builder->expat)));
}

static size_t next_markup(const Input *input, size_t at) {
    InputScratch scratch;
    for (size_t step = 256; at < input->size; at += step, step = INPUT_WINDOW) {
        const size_t size = size_min(step, input->size - at);
        const uint8_t *bytes =
            step == INPUT_WINDOW ? input_window(input, at, size, &scratch) : input->bytes + at;
        const uint8_t *found = memchr(bytes, '<', size);
        if (found != NULL)
            return at + (size_t)(found - bytes);
    }
    return input->size;
}

/* Expat is given the markup, one tag at a time, and never the text between. That text is the bulk
 * of the file, and after AppendedData it need not be XML at all. */
static bool parse_markup(TreeBuilder *builder, const Input *input, VtkshotError *error) {
    XmlDocument *document = builder->document;
    Buffer buffers[2] = {{0}, {0}};
    bool ok = true;
    size_t at = 0;
    while (ok && !builder->is_done && !document->appended && !document->is_cut) {
        builder->at = next_markup(input, at);
        note_text(builder->open, input->bytes, at, builder->at);
        at = markup_end(input, builder->at);
        document->is_cut = at == 0;
        if (at != 0 && memcmp(input->bytes + builder->at, "<![CDATA[", 9) == 0)
            note_text(builder->open, input->bytes, builder->at + 9, at - 3);
        /* A comment or a declaration says nothing that we use, and some writers' are not legal. */
        const bool is_remark = input->bytes[builder->at + 1] == '?' ||
                               memcmp(input->bytes + builder->at, "<!--", 4) == 0;
        ok = at == 0 || is_remark || feed(builder, input, at, buffers, error);
    }
    document->end = at;
    document->open = builder->open;
    if (document->appended != NULL) {
        document->last_made->text_begin = at;
        document->last_made->text_end = input->size;
    }
    buffer_free(&buffers[0]);
    buffer_free(&buffers[1]);
    return ok;
}

bool xml_document_parse(XmlDocument *document, const Input *input, VtkshotError *error) {
    *document = (XmlDocument){0};
    TreeBuilder builder = {.document = document, .expat = XML_ParserCreate("UTF-8")};
    if (builder.expat == NULL)
        return FAIL_MEMORY(error);
    XML_SetUserData(builder.expat, &builder);
    XML_SetElementHandler(builder.expat, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(builder.expat, on_doctype);
    const bool ok = parse_markup(&builder, input, error);
    XML_ParserFree(builder.expat);
    return ok;
}

#else

bool xml_is_supported(void) {
    return false;
}

bool xml_document_parse(XmlDocument *document, const Input *input, VtkshotError *error) {
    *document = (XmlDocument){0};
    return FAIL(error,
                "%s: this is XML VTK, and this vtkshot was built without expat; install "
                "libexpat1-dev and build it again",
                input->name);
}

#endif
