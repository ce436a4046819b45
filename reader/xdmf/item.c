#include "reader/xdmf/item.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "reader/attach.h"
#include "reader/xdmf/entities.h"
#include "reader/xdmf/function.h"
#include "reader/xdmf/pointer.h"

enum { MOST_OPERANDS = 32, COST_OF_AN_ITEM = 1024 };

AxisSizes item_parse_sizes(const char *text) {
    AxisSizes sizes = {0};
    while (*(text += strspn(text, " \t\r\n,")) != 0 && *text != ':')
        if (sizes.rank == MOST_AXES ||
            (text = number_parse_whole(text, &sizes.size[sizes.rank++])) == NULL)
            return (AxisSizes){0};
    return sizes;
}

static ValueType stated_type(const XdmfNode *node) {
    const char *name = node_attribute(node, "NumberType", "DataType");
    const ValueKind kind = text_lower(*name) == 'u'
                               ? VALUE_UNSIGNED
                               : (text_starts_with(name, "int") || text_equals(name, "char") ||
                                          text_equals(name, "short")
                                      ? VALUE_SIGNED
                                      : VALUE_REAL);
    const uint64_t precision = item_parse_sizes(node_attribute(node, "Precision", NULL)).size[0];
    const size_t usual =
        text_contains(name, "char")
            ? 1
            : (text_contains(name, "short") ? 2 : (text_equals(name, "double") ? 8 : 4));
    const ValueType type =
        value_type_of(kind, usual < 4 ? usual : (precision > 8 ? precision / 8 : precision));
    return type.name ? type : value_type_of(kind, usual);
}

/* The caller holds the store's lock. */
static const HdfFile *file_of(const XdmfItem *item, VtkshotError *error) {
    ItemStore *store = item->store;
    if (store->file == NULL || strcmp(store->file_path, item->file) != 0) {
        hdf_close(store->file);
        store->file = hdf_open(item->file, NULL, error);
        store->file_path = item->file;
    }
    return store->file;
}

static bool keep_path(XdmfItem *item, const char *name, VtkshotError *error) {
    char *path = node_locate(item->node, name, error);
    item->file = path ? arena_text(item->store->arena, path, strlen(path)) : NULL;
    const bool ok = path != NULL && (item->file != NULL || FAIL_MEMORY(error));
    free(path);
    return ok;
}

/* A slab may have axes of size 1 after those of its source, and may leave out the last of those. */
static bool take_slab(XdmfItem *item, HyperSlab slab, const AxisSizes *whole) {
    while (slab.count.rank > whole->rank && slab.count.size[slab.count.rank - 1] == 1 &&
           slab.start[slab.count.rank - 1] == 0)
        slab.count.rank--;
    for (size_t axis = slab.count.rank; axis < whole->rank; axis = ++slab.count.rank) {
        slab.count.size[axis] = whole->size[axis];
        slab.start[axis] = 0;
        slab.stride[axis] = 1;
    }
    item->whole = *whole;
    item->slab = slab;
    item->shape = slab.count;
    return slab_fits(&slab, whole);
}

/* FILE:PATH, and perhaps |start:stride:count:shape. HDF5's own type and shape count, not the stated
 * ones. */
static bool describe_hdf(XdmfItem *item, char *text, VtkshotError *error) {
    char *bar = strrchr(text, '|');
    if (bar != NULL)
        *bar++ = 0;
    char *colon =
        strstr(text, "://")
            ? strrchr(text, ':')
            : strchr(text + (*text != 0 && text[1] == ':' && strchr(text + 2, ':') ? 2 : 0), ':');
    if (colon == NULL)
        return NODE_FAIL(item->node, error, "expected FILE:PATH, not '%.200s'", text);
    if (strstr(text, "://") == colon)
        return keep_path(item, text, error);
    *colon = 0;
    const char *path = text_trim(colon + 1);
    HdfDataset dataset;
    if ((item->path = arena_text(item->store->arena, path, strlen(path))) == NULL)
        return FAIL_MEMORY(error);
    const HdfFile *file = keep_path(item, text_trim(text), error) ? file_of(item, error) : NULL;
    if (file == NULL || !hdf_describe(file, item->path, &dataset, error))
        return false;
    if (dataset.type.name == NULL || dataset.type.kind == VALUE_STRING)
        return NODE_FAIL(item->node, error, "%s:%s holds no plain numbers", item->file, item->path);
    item->type = dataset.type;
    HyperSlab slab = slab_of_all(&dataset.shape);
    const char *stride = bar ? strchr(bar, ':') : NULL,
               *count = stride ? strchr(stride + 1, ':') : NULL;
    if (count != NULL) {
        memcpy(slab.start, item_parse_sizes(bar).size, sizeof slab.start);
        memcpy(slab.stride, item_parse_sizes(stride + 1).size, sizeof slab.stride);
        slab.count = item_parse_sizes(count + 1);
    }
    return take_slab(item, slab, &dataset.shape) ||
           NODE_FAIL(item->node, error,
                     "the selection lies outside %s:%s; it may still be being written", item->file,
                     item->path);
}

static const char number_separators[] = " \t\r\n,";

/* Surplus values count, because writers often state too few. */
static bool describe_inline(XdmfItem *item, const char *text, VtkshotError *error) {
    size_t count = 0;
    for (const char *at = text; *(at += strspn(at, number_separators)) != 0; count++)
        at += strcspn(at, number_separators);
    if (item->shape.rank > 0 && count < item_count(item))
        return NODE_FAIL(item->node, error, "the item has %zu values, and its Dimensions need %zu",
                         count, item_count(item));
    if (item->shape.rank == 0 || count != item_count(item))
        item->shape = (AxisSizes){1, {count}};
    return true;
}

static bool describe_stored(XdmfItem *item, VtkshotError *error) {
    const char *format = node_attribute(item->node, "Format", NULL);
    char *text = node_text(item->node);
    bool ok = text != NULL || FAIL_MEMORY(error);
    item->form = text_starts_with(format, "H")
                     ? ITEM_HDF
                     : (text_starts_with(format, "Binary") ? ITEM_RAW : ITEM_INLINE);
    item->whole = item->shape;
    item->slab = slab_of_all(&item->shape);
    if (item->form == ITEM_HDF)
        ok = ok && describe_hdf(item, text, error);
    else if (item->form == ITEM_RAW)
        ok = ok && keep_path(item, text, error) &&
             (item->shape.rank > 0 ||
              NODE_FAIL(item->node, error, "an item in a raw file needs its Dimensions"));
    else
        ok = ok &&
             (*format == 0 || text_starts_with(format, "XML") ||
              NODE_FAIL(item->node, error, "the Format '%.40s' is none of XML, HDF and Binary",
                        format)) &&
             describe_inline(item, text, error);
    free(text);
    return ok;
}

/* A slab of a whole file or dataset is read from there, and any other from its source's values. */
static bool describe_slab(XdmfItem *item, VtkshotError *error) {
    const XdmfNode *node = item->node;
    const size_t count = item->part_count == 2 ? item_count(item->parts[0]) : 0, rank = count / 3;
    if (rank == 0 || rank > MOST_AXES || count % 3 != 0)
        return NODE_FAIL(
            node, error,
            "a HyperSlab needs an item of starts, strides and counts, and then its source");
    double *rows = item_read_reals(item->parts[0], error);
    if (rows == NULL)
        return false;
    HyperSlab slab = {.count.rank = rank};
    uint64_t *const fields[] = {slab.start, slab.stride, slab.count.size};
    for (size_t i = 0; i < count; i++)
        fields[i / rank][i % rank] =
            rows[i] >= 0 && rows[i] < (double)TOO_MANY_VALUES ? (uint64_t)rows[i] : TOO_MANY_VALUES;
    free(rows);
    const XdmfItem *source = item->parts[1];
    AxisSizes stated = item_parse_sizes(node_attribute(source->node, "Dimensions", NULL));
    if (source->form == ITEM_RAW &&
        source->part_count == 0) { /* its first axis grows as the run goes on */
        *item = *source;
        item->part_count = 1;
        stated.size[0] =
            size_max(stated.size[0], slab.start[0] + (size_t)real_min((double)slab.count.size[0] *
                                                                          (double)slab.stride[0],
                                                                      (double)TOO_MANY_VALUES));
        return take_slab(item, slab, &stated) ||
               NODE_FAIL(node, error, "the HyperSlab lies outside its source");
    }
    XdmfItem direct = *source;
    if (source->form == ITEM_HDF && item_count(source) == axes_product(&source->whole, 0) &&
        (rank >= source->whole.rank || rank != stated.rank) &&
        take_slab(&direct, slab, &source->whole)) {
        *item = direct;
        return true;
    }
    item->form = ITEM_SLAB;
    item->type = source->type;
    return (axes_product(&stated, 0) == item_count(source) && take_slab(item, slab, &stated)) ||
           take_slab(item, slab, &source->shape) ||
           NODE_FAIL(node, error,
                     "the HyperSlab lies outside its source, which may still be being written");
}

static bool describe_function(XdmfItem *item, VtkshotError *error) {
    ValueColumn operands[MOST_OPERANDS], result;
    for (size_t i = 0; i < item->part_count; i++)
        operands[i] = (ValueColumn){NULL, item_count(item->parts[i])};
    item->form = ITEM_FUNCTION;
    item->type = VALUE_TYPE_DOUBLE;
    if (!function_evaluate(item->node, operands, item->part_count, false, &result, error))
        return false;
    if (item->shape.rank == 0 || result.count != item_count(item))
        item->shape = (AxisSizes){1, {result.count}};
    return true;
}

static XdmfItem *describe(ItemStore *store, const XdmfNode *node, int depth, VtkshotError *error) {
    const XdmfNode *own = pointer_follow(node, store->tree->top, &store->budget, error);
    if (own == NULL ||
        !((depth < XDMF_MOST_DEPTH && store->budget > COST_OF_AN_ITEM) ||
          NODE_FAIL(node, error, "items lie within themselves, or past the limit of %d deep",
                    XDMF_MOST_DEPTH)))
        return NULL;
    store->budget -= COST_OF_AN_ITEM;
    const char *kind = node_attribute(own, "ItemType", "Type");
    const bool is_slab = text_equals(kind, "HyperSlab"),
               is_function = text_equals(kind, "Function");
    XdmfItem *item = arena_allocate(store->arena, 1, sizeof *item),
             **parts = arena_allocate(store->arena, is_slab || is_function ? MOST_OPERANDS : 1,
                                      sizeof(XdmfItem *));
    bool ok = (item != NULL && parts != NULL) || FAIL_MEMORY(error);
    if (ok)
        *item = (XdmfItem){store, own, .type = stated_type(own),
                           .shape = item_parse_sizes(node_attribute(own, "Dimensions", NULL)),
                           .parts = parts};
    for (const XdmfNode *part; ok && (is_slab || is_function) && item->part_count < MOST_OPERANDS &&
                               (part = node_child(own, "DataItem", item->part_count)) != NULL;)
        ok = (parts[item->part_count++] = describe(store, part, depth + 1, error)) != NULL;
    if (is_slab || is_function)
        ok = ok && (is_slab ? describe_slab : describe_function)(item, error);
    else
        ok = ok &&
             (!text_starts_with(kind, "Coordinate") ||
              NODE_FAIL(own, error, "items of the type Coordinates are not read")) &&
             describe_stored(item, error);
    return ok && (item_count(item) < TOO_MANY_VALUES ||
                  NODE_FAIL(own, error, "its Dimensions are larger than any file"))
               ? item
               : NULL;
}

const XdmfItem *item_describe(ItemStore *store, const XdmfNode *parent, size_t number,
                              VtkshotError *error) {
    const XdmfNode *node = node_child(parent, "DataItem", number);
    return node != NULL || NODE_FAIL(parent, error, "the %.40s needs %zu DataItem%s", parent->name,
                                     number + 1, number > 0 ? "s" : "")
               ? describe(store, node, 0, error)
               : NULL;
}

/* A whole number keeps all of its digits even as a float, because it may be an index. */
static double *read_inline(const XdmfItem *item, VtkshotError *error) {
    const size_t count = item_count(item);
    const bool is_single = item->type.kind == VALUE_REAL && item->type.width == sizeof(float);
    char *text = node_text(item->node);
    double *values = text ? memory_array(count, sizeof *values) : NULL;
    bool ok = values != NULL || FAIL_MEMORY(error);
    const char *at = text;
    for (size_t i = 0; ok && i < count; i++) {
        const char *word = at + strspn(at, number_separators);
        ok = ((at = number_parse(word, 0, &values[i])) != NULL &&
              ((uint8_t)*at <= ' ' || *at == ',')) ||
             NODE_FAIL(item->node, error, "value %zu of the item is '%.*s', which is no number",
                       i + 1, (int)size_min(strcspn(word, number_separators), 40), word);
        if (ok && is_single && values[i] != floor(values[i]))
            number_parse(word, NUMBER_SINGLE, &values[i]);
    }
    free(text);
    if (!ok)
        free(values);
    return ok ? values : NULL;
}

static uint8_t *read_raw(const XdmfItem *item, VtkshotError *error) {
    const size_t seek = item_parse_sizes(node_attribute(item->node, "Seek", NULL)).size[0],
                 width = item->type.width, count = item_count(item);
    double last = 0;
    for (size_t axis = 0; count > 0 && axis < item->whole.rank; axis++)
        last = last * (double)item->whole.size[axis] +
               (double)(item->slab.start[axis] +
                        (item->slab.count.size[axis] - 1) * item->slab.stride[axis]);
    const double needed = count > 0 ? (double)seek + (last + 1) * (double)width : 0;
    Input input = {0};
    uint8_t *bytes = NULL;
    bool ok =
        (path_is_file(item->file) ||
         NODE_FAIL(item->node, error, "%s is not there, or is no regular file", item->file)) &&
        input_open(&input, item->file, error) &&
        (*node_attribute(item->node, "Compression", NULL) == 0 ||
         text_equals(node_attribute(item->node, "Compression", NULL), "Raw") ||
         decode_input(&input, error)) &&
        (needed <= (double)input.size ||
         NODE_FAIL(item->node, error, "%s is truncated: it has %zu bytes, and the item needs %.0f",
                   item->file, input.size, needed)) &&
        ((bytes = memory_array(count, width)) != NULL || FAIL_MEMORY(error));
    if (ok && count > 0)
        slab_gather(&item->slab, &item->whole, width, input.bytes + seek, bytes);
    ok = ok && input_check(&input, error);
    input_close(&input);
    if (!ok)
        free(bytes);
    return ok ? bytes : NULL;
}

static uint8_t *read_slab(const XdmfItem *item, TypedBytes *typed, VtkshotError *error) {
    uint8_t *source = item_read(item->parts[1], typed, error),
            *bytes = source ? memory_array(item_count(item), typed->width) : NULL;
    if (bytes != NULL)
        slab_gather(&item->slab, &item->whole, typed->width, source, bytes);
    else if (source != NULL)
        error_set_memory(error, NULL);
    free(source);
    return bytes;
}

static double *read_function(const XdmfItem *item, VtkshotError *error) {
    ValueColumn operands[MOST_OPERANDS] = {{0}}, result = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < item->part_count; i++) {
        operands[i] =
            (ValueColumn){item_read_reals(item->parts[i], error), item_count(item->parts[i])};
        ok = operands[i].values != NULL;
    }
    ok = ok && function_evaluate(item->node, operands, item->part_count, true, &result, error);
    for (size_t i = 0; i < item->part_count; i++)
        free(operands[i].values);
    if (!ok)
        free(result.values);
    return ok ? result.values : NULL;
}

/* `wanted` is the width of the reals or indices to give, or 0 for the values as they are stored. */
static void *read_hdf(const XdmfItem *item, size_t wanted, VtkshotError *error) {
    pthread_mutex_lock(&item->store->lock);
    const HdfFile *file = file_of(item, error);
    void *values = NULL;
    if (file != NULL && wanted == sizeof(double))
        values = hdf_read_reals(file, item->path, &item->slab, error);
    else if (file != NULL)
        values = wanted > 0 ? hdf_read_indices(file, item->path, &item->slab, error)
                            : hdf_read(file, item->path, &item->slab, error);
    pthread_mutex_unlock(&item->store->lock);
    return values;
}

void *item_read(const XdmfItem *item, TypedBytes *typed, VtkshotError *error) {
    void *bytes = NULL;
    *typed = (TypedBytes){NULL, item->type.kind, item->type.width,
                          item->form == ITEM_RAW &&
                              text_equals(node_attribute(item->node, "Endian", NULL), "Big"),
                          NULL};
    if (item->form == ITEM_INLINE || item->form == ITEM_FUNCTION)
        *typed = typed_doubles(
            bytes = (item->form == ITEM_INLINE ? read_inline : read_function)(item, error));
    else if (item->form == ITEM_SLAB)
        bytes = read_slab(item, typed, error);
    else
        bytes = item->form == ITEM_RAW ? read_raw(item, error) : read_hdf(item, 0, error);
    typed->bytes = bytes;
    return bytes;
}

static void *read_converted(const XdmfItem *item, size_t width, VtkshotError *error) {
    if (item->form == ITEM_HDF)
        return read_hdf(item, width, error);
    TypedBytes typed;
    void *bytes = item_read(item, &typed, error),
         *values = bytes ? memory_array(item_count(item), width) : NULL;
    if (values != NULL && width == sizeof(double))
        typed_to_reals(&typed, 0, item_count(item), values, NULL);
    else if (values != NULL)
        typed_to_indices(&typed, 0, item_count(item), values, NULL);
    else if (bytes != NULL)
        error_set_memory(error, NULL);
    free(bytes);
    return values;
}

double *item_read_reals(const XdmfItem *item, VtkshotError *error) {
    return read_converted(item, sizeof(double), error);
}

uint32_t *item_read_indices(const XdmfItem *item, VtkshotError *error) {
    return read_converted(item, sizeof(uint32_t), error);
}
