#include "reader/xml/data.h"

#include "base/memory.h"
#include "base/text.h"
#include "reader/ascii.h"

#include <stdio.h>

/* Each has the name that the same type has in a legacy file. */
static const struct {
    const char *spelling;
    ValueType type;
} data_types[] = {{"Float32", {"float", VALUE_REAL, 4}},
                  {"Float64", {"double", VALUE_REAL, 8}},
                  {"Int8", {"signed_char", VALUE_SIGNED, 1}},
                  {"UInt8", {"unsigned_char", VALUE_UNSIGNED, 1}},
                  {"Int16", {"short", VALUE_SIGNED, 2}},
                  {"UInt16", {"unsigned_short", VALUE_UNSIGNED, 2}},
                  {"Int32", {"int", VALUE_SIGNED, 4}},
                  {"UInt32", {"unsigned_int", VALUE_UNSIGNED, 4}},
                  {"Int64", {"vtktypeint64", VALUE_SIGNED, 8}},
                  {"UInt64", {"vtktypeuint64", VALUE_UNSIGNED, 8}},
                  {"Bit", {"bit", VALUE_BIT, 0}},
                  {"String", {"string", VALUE_STRING, 0}}};

const ValueType *xml_data_type(const XmlSource *source, const XmlElement *element,
                               VtkshotError *error) {
    const char *spelling = xml_attribute(element, "type");
    for (size_t i = 0; spelling != NULL && i < COUNT_OF(data_types); i++)
        if (text_equals(spelling, data_types[i].spelling))
            return &data_types[i].type;
    xml_report(&source->input, element->at, error, "expected a type such as Float32, found '%.40s'",
               spelling ? spelling : "");
    return NULL;
}

/* Text has lines. Binary data has only bytes, and so has a file whose lines are no longer at hand.
 */
static bool fail_data(const XmlData *data, size_t at, const char *fault, VtkshotError *error) {
    const Input *input = &data->source->input;
    if (fault == NULL)
        return FAIL_MEMORY_IN(error, input->name);
    const bool has_lines =
        input->bytes != NULL && (data->source->appended == 0 || at < data->source->appended);
    return FAIL(error, "%s: %s %zu: array '%.60s' %s", input->name, has_lines ? "line" : "byte",
                has_lines ? input_line_of(input, at) : at, data->name, fault);
}

static bool fail_short(const XmlData *data, size_t found, VtkshotError *error) {
    char fault[96];
    snprintf(fault, sizeof fault, "has %zu values, and needs %zu", found, data->count);
    return fail_data(data, data->begin, fault, error);
}

/* The data's bytes: in the file's input, or if that was released, read again into `part`. */
typedef struct {
    Input part;
    const Input *input;
    size_t begin, end;
} DataBytes;

static bool load_bytes(DataBytes *bytes, const XmlData *data, VtkshotError *error) {
    *bytes = (DataBytes){.input = &data->source->input, .begin = data->begin, .end = data->end};
    if (bytes->input->bytes != NULL)
        return true;
    *bytes = (DataBytes){.input = &bytes->part, .end = data->end - data->begin};
    return input_reload(&bytes->part, &data->source->input, data->begin, data->end, error);
}

/* A copy of the text that the shared parser can take: a blank comes first, and markup is blanked.
 */
static bool copy_text(Input *copy, const DataBytes *bytes, VtkshotError *error) {
    Buffer text = {0};
    buffer_room(&text, 1 + bytes->end - bytes->begin + INPUT_PADDING);
    buffer_append(&text, " ", 1);
    buffer_append(&text, bytes->input->bytes + bytes->begin, bytes->end - bytes->begin);
    for (char *at = buffer_text(&text); at != NULL && (at = strchr(at, '<')) != NULL;) {
        const char *end = strstr(at, strncmp(at, "<!--", 4) == 0 ? "-->" : ">");
        memset(at, ' ', end ? (size_t)(strchr(end, '>') + 1 - at) : 1);
    }
    *copy = (Input){.name = memory_string(bytes->input->name)};
    if (copy->name != NULL)
        return input_replace(copy, &text, error);
    buffer_free(&text);
    return FAIL_MEMORY(error);
}

static bool fail_token(const XmlData *data, const Input *copy, size_t at, VtkshotError *error) {
    const char *token = (const char *)copy->bytes + at;
    char fault[96];
    snprintf(fault, sizeof fault, "holds '%.*s', which is no number",
             (int)size_min(strcspn(token, " \t\r\n"), 24), token);
    return fail_data(data, data->begin + at - 1, fault, error);
}

/* An element's text, ready for the shared parser. */
typedef struct {
    Input copy;
    TokenBlock *blocks;
    ValueRun run;
    size_t found; /* the numbers at its start, up to the limit that was given */
} ScannedText;

/* The caller frees the text, even after a failure. */
static bool scan_text(ScannedText *text, const XmlData *data, const DataBytes *bytes, size_t limit,
                      Pool *pool, VtkshotError *error) {
    *text = (ScannedText){.run = {.type = data->type,
                                  .width = data->type->width,
                                  .count = data->count,
                                  .begin = 1,
                                  .end = 1}};
    if (!copy_text(&text->copy, bytes, error))
        return false;
    if ((text->blocks = tokens_index(&text->copy, pool)) == NULL)
        return FAIL_MEMORY(error);
    text->found = tokens_skip_numbers(&text->copy, text->blocks, &text->run.end, limit);
    if (text->found < data->count && data->count != ALL_VALUES &&
        ascii_find_touching(&text->copy, &text->run))
        text->found = data->count;
    return true;
}

static void scanned_text_free(ScannedText *text) {
    free(text->blocks);
    input_close(&text->copy);
}

static bool parse_text(const XmlData *data, const DataBytes *bytes, double *reals,
                       uint32_t *indices, Pool *pool, VtkshotError *error) {
    ScannedText text;
    size_t bad = 0;
    bool ok = scan_text(&text, data, bytes, data->count, pool, error);
    if (ok && text.found < data->count)
        ok = text.run.end < text.copy.size ? fail_token(data, &text.copy, text.run.end, error)
                                           : fail_short(data, text.found, error);
    else if (ok)
        ok = ascii_convert((IndexedText){&text.copy, text.blocks}, &text.run, pool, reals, indices,
                           &bad, error) ||
             (bad != 0 && fail_token(data, &text.copy, bad, error));
    scanned_text_free(&text);
    return ok;
}

static size_t count_words(const Input *input, size_t begin, size_t end) {
    InputScratch scratch;
    size_t count = begin < end;
    for (size_t at = begin + 1; at < end; at += INPUT_WINDOW) {
        const size_t size = size_min(INPUT_WINDOW, end - at);
        const uint8_t *window = input_window(input, at, size, &scratch);
        for (size_t i = 0; i < size; i += 64)
            count += (size_t)__builtin_popcountll(tokens_starts(window + i, size - i));
    }
    return count;
}

/* Nearly always there are just as many words as values. A word that is no number is a fault only
 * once the array is used, so it counts as a value. */
static bool count_text(XmlData *data, VtkshotError *error) {
    const DataBytes bytes = {.input = &data->source->input, .begin = data->begin, .end = data->end};
    data->present = count_words(bytes.input, data->begin, data->end);
    if (data->present == data->count)
        return true;
    ScannedText text;
    const bool ok = scan_text(&text, data, &bytes, SIZE_MAX, NULL, error);
    const bool stops_at_word = text.found < data->count && text.run.end < text.copy.size;
    data->present = stops_at_word && data->present > data->count ? data->count : text.found;
    scanned_text_free(&text);
    return ok;
}

/* The caller frees `binary->block_starts`, even after a failure. */
static bool read_header(BinaryData *binary, const XmlData *data, const DataBytes *bytes,
                        VtkshotError *error) {
    *binary = (BinaryData){
        .input = bytes->input,
        .format = data->source->format,
        .is_base64 = data->storage == STORED_AS_BASE64,
        .is_inline = data->source->appended == 0 || data->begin < data->source->appended,
        .needed = data->count == ALL_VALUES ? SIZE_MAX : binary_size_of(data->type, data->count),
        .begin = bytes->begin,
        .end = bytes->end};
    const Compressor *compressor = binary->format.compressor;
    if (compressor != NULL && compressor->inflate == NULL)
        return FAIL(error, "%s: this vtkshot was built without %s; install %s and build it again",
                    data->source->input.name, compressor->library, compressor->package);
    return binary_read_header(binary) || fail_data(data, data->begin, binary->fault, error);
}

/* The bits that fill the last byte are no surplus. */
static size_t count_binary(const XmlData *data, const BinaryData *binary) {
    if (binary->size == binary->needed)
        return data->count;
    return data->type->kind == VALUE_BIT ? 8 * binary->size : binary->size / data->type->width;
}

static bool find_storage(XmlData *data, const XmlElement *element, VtkshotError *error) {
    const XmlSource *source = data->source;
    const char *offset = xml_attribute(element, "offset"),
               *format = xml_attribute(element, "format");
    data->begin = element->text_end > 0 ? element->text_begin : element->at;
    data->end = size_max(element->text_end, data->begin);
    data->storage =
        format != NULL && text_equals(format, "binary") ? STORED_AS_BASE64 : STORED_AS_TEXT;
    if (offset == NULL || data->count == 0 || (source->appended == 0 && element->text_end > 0))
        return true;
    double place = 0;
    if (number_parse_list(offset, ',', &place, 1) != 1 || place < 0 || place != floor(place))
        return fail_data(data, element->at, "has an offset that is no whole number", error);
    if (source->appended == 0 || place >= (double)(source->input.size - source->appended))
        return fail_data(data, element->at,
                         "is truncated: its offset lies beyond the file's AppendedData", error);
    data->storage = source->appended_is_raw ? STORED_RAW : STORED_AS_BASE64;
    data->begin = source->appended + (size_t)place;
    data->end = source->input.size;
    return true;
}

bool xml_data_locate(XmlData *data, const XmlSource *source, const XmlElement *element,
                     const char *name, size_t count, VtkshotError *error) {
    *data = (XmlData){.source = source,
                      .name = name,
                      .type = xml_data_type(source, element, error),
                      .count = count};
    if (data->type == NULL || !find_storage(data, element, error))
        return false;
    static const ValueType characters = {"unsigned_char", VALUE_UNSIGNED, 1};
    if (data->type->kind == VALUE_STRING && count == ALL_VALUES)
        data->type = &characters;
    if (data->type->kind == VALUE_STRING)
        return fail_data(data, element->at, "must be numbers, not strings", error);
    const DataBytes bytes = {.input = &source->input, .begin = data->begin, .end = data->end};
    if (count == 0 || (count == ALL_VALUES && data->begin == data->end)) {
        data->count = 0;
        return true;
    }
    bool ok = true;
    if (data->storage == STORED_AS_TEXT) {
        ok = count_text(data, error);
    } else if (data->begin < data->end) {
        BinaryData binary;
        ok = read_header(&binary, data, &bytes, error);
        free(binary.block_starts);
        data->end = binary.end;
        data->least_end = binary.least_end;
        data->present = count_binary(data, &binary);
    }
    if (count == ALL_VALUES)
        data->count = data->present;
    return ok;
}

bool xml_data_require(const XmlData *data, VtkshotError *error) {
    return data->present >= data->count || fail_short(data, data->present, error);
}

/* With no `reals` and no `indices`, the values are left in the file's own type, in the view. */
static bool decode_binary(const XmlData *data, const DataBytes *bytes, ValueSink sink,
                          ArrayView *view, Pool *pool, VtkshotError *error) {
    BinaryData binary;
    bool ok =
        read_header(&binary, data, bytes, error) &&
        (binary.size >= binary.needed || fail_short(data, count_binary(data, &binary), error));
    const bool is_in_place = data->storage == STORED_RAW && binary.format.compressor == NULL &&
                             bytes->input != &bytes->part;
    TypedBytes typed = {bytes->input->bytes + binary.begin, sink.type->kind, sink.type->width,
                        binary.format.big_endian, bytes->input};
    if (ok && is_in_place && view == NULL) {
        if (sink.reals != NULL)
            typed_to_reals(&typed, 0, sink.count, sink.reals, pool);
        else
            typed_to_indices(&typed, 0, sink.count, sink.indices, pool);
    } else if (ok && !is_in_place) {
        if (view != NULL) {
            typed.input = NULL;
            typed.bytes = view->owned_bytes = sink.bytes =
                memory_array(binary_room(&binary, binary_size_of(sink.type, sink.count)), 1);
            ok = sink.bytes != NULL || FAIL_MEMORY(error);
        }
        ok = ok && (binary_decode(&binary, sink, pool) ||
                    fail_data(data, data->begin, binary.fault, error));
    }
    if (ok && view != NULL)
        view->typed = typed;
    free(binary.block_starts);
    return ok;
}

static bool decode(const XmlData *data, double *reals, uint32_t *indices, ArrayView *view,
                   Pool *pool, VtkshotError *error) {
    DataBytes bytes;
    bool ok = load_bytes(&bytes, data, error);
    if (ok && data->storage == STORED_AS_TEXT)
        ok = parse_text(data, &bytes, reals, indices, pool, error);
    else if (ok)
        ok = decode_binary(data, &bytes, (ValueSink){data->type, data->count, NULL, reals, indices},
                           view, pool, error);
    input_close(&bytes.part);
    return input_check(&data->source->input, error) && ok;
}

bool xml_data_convert(const XmlData *data, double *reals, uint32_t *indices, Pool *pool,
                      VtkshotError *error) {
    return data->count == 0 || decode(data, reals, indices, NULL, pool, error);
}

bool xml_data_open(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                   VtkshotError *error) {
    (void)selection;
    const XmlData *data = array->source;
    if (data->storage != STORED_AS_TEXT && data->count > 0)
        return decode(data, NULL, NULL, view, pool, error);
    double *all = view->owned_bytes = memory_array(data->count, sizeof *all);
    view->typed = typed_doubles(all);
    return all ? xml_data_convert(data, all, NULL, pool, error) : FAIL_MEMORY(error);
}

bool xml_data_read_texts(const Array *array, Buffer *texts, VtkshotError *error) {
    const XmlData *data = array->source;
    double *codes = memory_array(data->count, sizeof *codes);
    const bool ok = codes ? xml_data_convert(data, codes, NULL, NULL, error) : FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < data->count; i++)
        buffer_append(texts, &(uint8_t){(uint8_t)(int)real_clamp(codes[i], -128, 255)}, 1);
    if (texts->size > 0 && texts->bytes[texts->size - 1] != 0)
        buffer_append(texts, "", 1);
    free(codes);
    return ok;
}
