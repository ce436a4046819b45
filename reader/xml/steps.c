#include "reader/xml/steps.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t\r\n");
}

bool xml_list_times(const Input *input, Buffer *times, VtkshotError *error) {
    XmlDocument document = {0};
    bool ok = xml_document_parse(&document, input, error);
    const XmlElement *body = ok && document.root ? document.root->children : NULL;
    const char *at = xml_attribute(body, "TimeValues");
    for (double time = 0; ok && body != NULL && at != NULL && *(at = skip_blanks(at)) != 0;) {
        at = number_parse(at, 0, &time);
        ok = (at != NULL && isfinite(time)) ||
             XML_FAIL(input, body->at, error, "TimeValues holds something that is no number");
        buffer_append(times, &time, sizeof time);
    }
    xml_document_free(&document);
    return ok;
}

/* One of an element's children that is for some steps only. */
typedef struct {
    XmlElement *element;
    const char *name;
    double since; /* the last of its steps that is not after the one wanted, or -1 */
} StepArray;

static double last_step_within(const char *list, size_t step) {
    double last = -1;
    for (double own = 0; (list = number_parse(skip_blanks(list), 0, &own)) != NULL;)
        last = own <= (double)step && own > last ? own : last;
    return last;
}

static int compare_arrays(const void *first, const void *second) {
    const StepArray *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->since < b->since) - (a->since > b->since);
}

static bool keep_among_children(XmlElement *parent, size_t step) {
    Buffer list = {0};
    for (XmlElement *child = parent->children; child != NULL; child = child->next) {
        const char *steps = xml_attribute(child, "TimeStep"), *name = xml_attribute(child, "Name");
        if (steps != NULL && *skip_blanks(steps) != 0)
            buffer_append(&list,
                          &(StepArray){child, name ? name : "", last_step_within(steps, step)},
                          sizeof(StepArray));
    }
    StepArray *arrays = buffer_items(&list);
    const size_t count = list.failed ? 0 : list.size / sizeof *arrays;
    if (count > 0)
        qsort(arrays, count, sizeof *arrays, compare_arrays);
    for (size_t i = 0, best = 0; i < count; i++) {
        best = strcmp(arrays[i].name, arrays[best].name) == 0 ? best : i;
        if (arrays[i].since < 0 || arrays[i].since < arrays[best].since)
            arrays[i].element->parent = NULL;
    }
    for (XmlElement **link = &parent->children; count > 0 && *link != NULL;)
        if ((*link)->parent == NULL)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    const bool ok = !list.failed;
    buffer_free(&list);
    return ok;
}

bool xml_keep_step(XmlDocument *document, size_t step) {
    bool ok = true;
    if (xml_attribute(document->root->children, "TimeValues") == NULL)
        return true;
    for (XmlElement *element = document->last_made; ok && element != NULL;
         element = element->made_before)
        ok = keep_among_children(element, step);
    return ok;
}
