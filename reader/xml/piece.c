#include "reader/xml/piece.h"

#include "base/memory.h"
#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>

bool piece_numbers(const PieceReader *reader, const XmlElement *element, const char *name,
                   double *values, int count) {
    const char *text = xml_attribute(element, name), *at = text;
    for (int i = 0; at != NULL && i < count; i++) {
        at += strspn(at, " ");
        at = number_parse(at, strchr(text, ',') && !strchr(text, '.') ? NUMBER_COMMA : 0,
                          &values[i]);
        at =
            at != NULL && isfinite(values[i]) && (*at == ' ' || *at == '-' || *at == 0) ? at : NULL;
    }
    return text == NULL || at != NULL ||
           PIECE_FAIL(reader, element, "expected %d number%s in %s, found '%.40s'", count,
                      count > 1 ? "s" : "", name, text);
}

bool piece_count(const PieceReader *reader, const XmlElement *element, const char *name,
                 size_t most, size_t *count) {
    double value = (double)*count;
    const char *text = xml_attribute(element, name);
    if (text == NULL || text[strspn(text, " ")] == 0)
        return true;
    if (!piece_numbers(reader, element, name, &value, 1))
        return false;
    if (value < 0 || value != floor(value) || value > (double)most)
        return PIECE_FAIL(reader, element,
                          "%s is %.30s, and must be a whole number up to the limit of %zu", name,
                          text, most);
    *count = (size_t)value;
    return true;
}

const XmlElement *piece_next_array(const XmlElement *element) {
    while (element != NULL && strcmp(element->name, "DataArray") != 0 &&
           strcmp(element->name, "Array") != 0)
        element = element->next;
    return element;
}

bool piece_warn(const PieceReader *reader, const XmlElement *element, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    /* Finding the line reads the file up to it, so it is spared for warnings that are dropped. */
    return reader->dataset->warnings.count > MOST_WARNINGS ||
           dataset_warn(reader->dataset, "line %zu: %s",
                        input_line_of(&reader->source->input, element->at), cause) ||
           FAIL_MEMORY(reader->error);
}

bool piece_check_count(const PieceReader *reader, const XmlElement *element, const XmlData *data) {
    return xml_data_require(data, reader->error) &&
           (data->present == data->count ||
            piece_warn(reader, element, "'%.60s' has %zu values, not %zu; the first are used",
                       data->name, data->present, data->count));
}

double *piece_load_reals(const PieceReader *reader, const XmlElement *array, const char *name,
                         size_t count) {
    XmlData data;
    if (!xml_data_locate(&data, reader->source, array, name, count, reader->error) ||
        !piece_check_count(reader, array, &data))
        return NULL;
    double *reals = mesh_allocate(reader->mesh, count, sizeof *reals);
    const bool ok = reals ? xml_data_convert(&data, reals, NULL, reader->pool, reader->error)
                          : FAIL_MEMORY(reader->error);
    return ok ? reals : NULL;
}

uint32_t *piece_load_indices(const PieceReader *reader, const XmlData *data, size_t lead) {
    uint32_t *indices = memory_array(lead + data->count, sizeof *indices);
    if (indices ? xml_data_convert(data, NULL, indices + lead, reader->pool, reader->error)
                : FAIL_MEMORY(reader->error))
        return memset(indices, 0, lead * sizeof *indices);
    free(indices);
    return NULL;
}
