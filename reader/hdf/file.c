#include "reader/hdf/file.h"

#include "base/memory.h"
#include "base/path.h"
#include "reader/attach.h"
#include "reader/hdf/library.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

/* The library's own numbers. */
enum {
    CLASS_INTEGER = 0,
    CLASS_FLOAT = 1,
    CLASS_STRING = 3,
    CLASS_ENUM = 8,
    LAYOUT_VIRTUAL = 3,
    OPEN_BESIDE_WRITER = 0x40,
    BY_NAME = 0,
    BY_MAKING = 1
};

/* Values are converted in pieces that stay in the cache. Deflate shrinks by 1032 at most, and a
 * small dataset may be all fill values. */
enum { PIECE_BYTES = 1 << 18, MOST_SHRINKING = 1100, ALWAYS_BACKED = 1 << 26 };

struct HdfFile {
    HdfId id;
    char *name;
};

bool hdf_is_available(void) {
    const bool is_there = hdf_enter(NULL) != NULL;
    if (is_there)
        hdf_leave();
    return is_there;
}

static void release(const HdfLibrary *h5, HdfId id) {
    if (id > 0)
        h5->Idec_ref(id);
}

static int keep_innermost(unsigned number, const HdfFailure *failure, void *cause) {
    if (number == 0 && failure->description != NULL)
        snprintf(((HdfText *)cause)->text, sizeof(HdfText), "%s", failure->description);
    return 0;
}

/* What the library says of the call that has just failed. */
static HdfText last_cause(const HdfLibrary *h5) {
    HdfText cause = {"the file is damaged"};
    h5->Ewalk2(0, 0, keep_innermost, &cause);
    return cause;
}

HdfFile *hdf_open(const char *path, const Input *contents, VtkshotError *error) {
    if (contents == NULL && !path_is_file(path)) {
        error_set(error, "%s: cannot open: %s", path,
                  access(path, F_OK) == 0 ? "it is no regular file" : strerror(errno));
        return NULL;
    }
    HdfFile *file = memory_zeroed(1, sizeof *file);
    const HdfLibrary *h5 =
        (file != NULL && (file->name = memory_string(path)) != NULL) || FAIL_MEMORY(error)
            ? hdf_enter(error)
            : NULL;
    if (h5 != NULL) {
        const HdfId access = h5->Pcreate(h5->file_access);
        char image_name[48];
        snprintf(image_name, sizeof image_name, "image at %p", (void *)file);
        if (h5->Pset_file_locking != NULL)
            h5->Pset_file_locking(access, false, true);
        if (contents != NULL && h5->Pset_fapl_core(access, 1 << 16, false) >= 0)
            h5->Pset_file_image(access, contents->bytes, contents->size);
        if ((file->id = h5->Fopen(contents ? image_name : path, 0, access)) < 0) {
            error_set(error, "cannot be read as HDF5: %s", last_cause(h5).text);
            file->id = contents ? file->id : h5->Fopen(path, OPEN_BESIDE_WRITER, access);
        }
        release(h5, access);
        hdf_leave();
    }
    if (h5 != NULL && file->id > 0)
        return file;
    error_prefix(error, path);
    hdf_close(file);
    return NULL;
}

void hdf_close(void *object) {
    HdfFile *file = object;
    const HdfLibrary *h5 = file != NULL && file->id > 0 ? hdf_enter(NULL) : NULL;
    if (h5 != NULL) {
        release(h5, file->id);
        hdf_leave();
    }
    if (file != NULL)
        free(file->name);
    free(file);
}

bool hdf_has(const HdfFile *file, const char *path) {
    const bool is_there = hdf_enter(NULL)->Lexists(file->id, path, 0) > 0;
    hdf_leave();
    return is_there;
}

bool hdf_list(const HdfFile *file, const char *group, Strings *names, VtkshotError *error) {
    const HdfLibrary *h5 = hdf_enter(NULL);
    const HdfId id = h5->Oopen(file->id, group, 0);
    bool ok =
        id > 0 || FAIL(error, "%s: %s: cannot open: %s", file->name, group, last_cause(h5).text);
    char name[1024];
    const int order =
        ok && h5->Lget_name_by_idx(id, ".", BY_MAKING, 0, 0, name, sizeof name, 0) >= 0 ? BY_MAKING
                                                                                        : BY_NAME;
    for (uint64_t i = 0;
         ok && h5->Lget_name_by_idx(id, ".", order, 0, i, name, sizeof name, 0) >= 0; i++)
        ok = strings_add(names, name) || FAIL_MEMORY(error);
    release(h5, id);
    hdf_leave();
    return ok;
}

size_t hdf_attribute_numbers(const HdfFile *file, const char *path, const char *name,
                             double *values, size_t most) {
    const HdfLibrary *h5 = hdf_enter(NULL);
    const HdfId attribute = h5->Aopen_by_name(file->id, path, name, 0, 0),
                space = attribute > 0 ? h5->Aget_space(attribute) : -1;
    const int64_t count = space > 0 ? h5->Sget_simple_extent_npoints(space) : 0;
    const bool ok =
        count > 0 && (size_t)count <= most && h5->Aread(attribute, h5->native_double, values) >= 0;
    release(h5, space);
    release(h5, attribute);
    hdf_leave();
    return ok ? (size_t)count : 0;
}

HdfText hdf_attribute_text(const HdfFile *file, const char *path, const char *name) {
    const HdfLibrary *h5 = hdf_enter(NULL);
    const HdfId attribute = h5->Aopen_by_name(file->id, path, name, 0, 0),
                space = attribute > 0 ? h5->Aget_space(attribute) : -1,
                type = attribute > 0 ? h5->Aget_type(attribute) : -1;
    HdfText result = {""};
    char *text = NULL;
    if (space > 0 && type > 0 && h5->Sget_simple_extent_npoints(space) == 1 &&
        h5->Tget_class(type) == CLASS_STRING) {
        if (h5->Tis_variable_str(type) <= 0 && h5->Tget_size(type) < sizeof result.text)
            h5->Aread(attribute, type, result.text);
        else if (h5->Tis_variable_str(type) > 0 && h5->Aread(attribute, type, &text) >= 0 &&
                 text != NULL)
            snprintf(result.text, sizeof result.text, "%s", text);
    }
    h5->free_memory(text);
    release(h5, type);
    release(h5, space);
    release(h5, attribute);
    hdf_leave();
    for (size_t end = strlen(result.text);
         end > 0 && result.text[end - 1] == ' ';) /* as Fortran pads it */
        result.text[--end] = 0;
    return result;
}

typedef struct {
    const HdfLibrary *h5;
    const HdfFile *file;
    const char *path;
    HdfId id, space, native, properties;
    HdfDataset described;
    VtkshotError *error;
} OpenDataset;

#define DATASET_FAIL(data, format, ...)                                                            \
    FAIL((data)->error, "%s: %s: " format, (data)->file->name, (data)->path, __VA_ARGS__)

static void describe_type(OpenDataset *data) {
    const HdfLibrary *h5 = data->h5;
    const HdfId stored = h5->Dget_type(data->id);
    const int kind = h5->Tget_class(stored);
    if (kind == CLASS_STRING)
        data->described.type = value_type_of(VALUE_STRING, 0);
    if ((kind == CLASS_INTEGER || kind == CLASS_FLOAT || kind == CLASS_ENUM) &&
        (data->native = h5->Tget_native_type(stored, 1)) > 0)
        data->described.type =
            value_type_of(kind == CLASS_FLOAT
                              ? VALUE_REAL
                              : (h5->Tget_sign(data->native) == 0 ? VALUE_UNSIGNED : VALUE_SIGNED),
                          h5->Tget_size(data->native));
    if (kind == CLASS_FLOAT && data->described.type.name == NULL) { /* of 2 or 16 bytes */
        release(h5, data->native);
        data->native = h5->Tget_native_type(h5->native_double, 1);
        data->described.type = VALUE_TYPE_DOUBLE;
    }
    release(h5, stored);
}

/* The library would give zeros for a source that is not there. */
static bool check_sources(const OpenDataset *data) {
    size_t count = 0;
    data->h5->Pget_virtual_count(data->properties, &count);
    const char *own = data->file->name, *slash = strrchr(own, '/');
    for (size_t i = 0; i < count; i++) {
        char name[1024] = "", beside[2048];
        data->h5->Pget_virtual_filename(data->properties, i, name, sizeof name);
        const char *last = *name == '/' ? strrchr(name, '/') + 1 : name;
        snprintf(beside, sizeof beside, "%.*s%s", slash ? (int)(slash + 1 - own) : 0, own, last);
        if (strcmp(name, ".") != 0 && !strchr(name, '%') && !path_is_file(name) &&
            !path_is_file(beside))
            return DATASET_FAIL(data, "its values lie in %s, which is not there", name);
    }
    return true;
}

/* The caller closes it, even after a failure. */
static bool open_dataset(OpenDataset *data, const HdfFile *file, const char *path,
                         VtkshotError *error) {
    const HdfLibrary *h5 = hdf_enter(NULL);
    *data = (OpenDataset){h5, file, path, h5->Dopen2(file->id, path, 0), .error = error};
    if (data->id < 0)
        return DATASET_FAIL(data, "cannot open the dataset: %s", last_cause(h5).text);
    data->space = h5->Dget_space(data->id);
    data->properties = h5->Dget_create_plist(data->id);
    describe_type(data);
    AxisSizes *shape = &data->described.shape;
    const int rank = h5->Sget_simple_extent_ndims(data->space);
    *shape =
        (AxisSizes){(size_t)int_max(rank, 1), {h5->Sget_simple_extent_npoints(data->space) > 0}};
    return (rank >= 0 && rank <= MOST_AXES &&
            h5->Sget_simple_extent_dims(data->space, shape->size, NULL) >= 0) ||
           DATASET_FAIL(data, "it has more axes than the limit of %d", MOST_AXES);
}

static void close_dataset(const OpenDataset *data) {
    release(data->h5, data->properties);
    release(data->h5, data->native);
    release(data->h5, data->space);
    release(data->h5, data->id);
    hdf_leave();
}

bool hdf_describe(const HdfFile *file, const char *path, HdfDataset *dataset, VtkshotError *error) {
    OpenDataset data;
    const bool ok = open_dataset(&data, file, path, error) &&
                    (axes_product(&data.described.shape, 0) < TOO_MANY_VALUES ||
                     DATASET_FAIL(&data, "%s", "its shape is larger than any file"));
    *dataset = data.described;
    close_dataset(&data);
    return ok;
}

static bool check_backing(const OpenDataset *data, const HyperSlab *slab) {
    const size_t bytes = axes_product(&slab->count, 0) * data->described.type.width;
    if (data->described.type.name == NULL || data->described.type.kind == VALUE_STRING)
        return DATASET_FAIL(data, "%s", "it holds no plain numbers");
    if (!slab_fits(slab, &data->described.shape))
        return DATASET_FAIL(
            data, "it has %zu rows of %zu values, and %zu rows from row %zu on are needed",
            (size_t)data->described.shape.size[0], axes_product(&data->described.shape, 1),
            (size_t)slab->count.size[0], (size_t)slab->start[0]);
    if (input_is_too_large(bytes))
        return DATASET_FAIL(data, "its %zu bytes are over " INPUT_LIMIT_TEXT, bytes);
    if (data->h5->Pget_layout(data->properties) == LAYOUT_VIRTUAL)
        return check_sources(data);
    const size_t shrinking = data->h5->Pget_nfilters(data->properties) > 0 ? MOST_SHRINKING : 1;
    const uint64_t stored = bytes > ALWAYS_BACKED ? data->h5->Dget_storage_size(data->id) : bytes;
    return bytes / shrinking <= stored ||
           DATASET_FAIL(data, "it has a shape of %zu bytes, and the file holds %zu of them", bytes,
                        (size_t)stored);
}

static bool fail_reading(const OpenDataset *data) {
    const HdfText cause = last_cause(data->h5);
    for (int i = 0; i < data->h5->Pget_nfilters(data->properties); i++) {
        char name[64] = "";
        const int filter = data->h5->Pget_filter2(data->properties, (unsigned)i, &(unsigned){0},
                                                  &(size_t){0}, NULL, sizeof name - 1, name, NULL);
        if (data->h5->Zfilter_avail(filter) <= 0)
            return DATASET_FAIL(data,
                                "it is compressed with filter %d (%s); install that plugin for "
                                "HDF5, and name its folder in HDF5_PLUGIN_PATH",
                                filter, name);
    }
    return DATASET_FAIL(data, "cannot read: %s", cause.text);
}

static bool read_slab(const OpenDataset *data, const HyperSlab *slab, void *out) {
    const HdfLibrary *h5 = data->h5;
    const HdfId room = h5->Screate_simple((int)slab->count.rank, slab->count.size, NULL);
    const bool ok = ((h5->Sget_simple_extent_ndims(data->space) == 0 ||
                      h5->Sselect_hyperslab(data->space, 0, slab->start, slab->stride,
                                            slab->count.size, NULL) >= 0) &&
                     h5->Dread(data->id, data->native, room, data->space, 0, out) >= 0) ||
                    fail_reading(data);
    release(h5, room);
    return ok;
}

typedef enum { AS_STORED, AS_REALS, AS_INDICES } Conversion;

/* A compressed chunk would be inflated again for each piece, so such a dataset is one piece. */
static bool read_converted(const OpenDataset *data, const HyperSlab *slab, Conversion conversion,
                           void *out) {
    const ValueType type = data->described.type;
    const size_t row = axes_product(&slab->count, 1), rows = slab->count.size[0],
                 step = data->h5->Pget_nfilters(data->properties) > 0
                            ? rows
                            : size_min(rows, PIECE_BYTES / type.width / row + 1);
    uint8_t *piece = memory_array(step * row, type.width);
    bool ok = piece != NULL || FAIL_MEMORY(data->error);
    const TypedBytes typed = {piece, type.kind, type.width, false, NULL};
    for (size_t first = 0; ok && first < rows; first += step) {
        HyperSlab part = *slab;
        part.start[0] += first * slab->stride[0];
        part.count.size[0] = size_min(step, rows - first);
        if ((ok = read_slab(data, &part, piece)) && conversion == AS_REALS)
            typed_to_reals(&typed, 0, part.count.size[0] * row, (double *)out + first * row, NULL);
        else if (ok)
            typed_to_indices(&typed, 0, part.count.size[0] * row, (uint32_t *)out + first * row,
                             NULL);
    }
    free(piece);
    return ok;
}

static void *read_as(const HdfFile *file, const char *path, const HyperSlab *slab,
                     Conversion conversion, VtkshotError *error) {
    OpenDataset data;
    const size_t count = axes_product(&slab->count, 0);
    void *out = NULL;
    bool ok = open_dataset(&data, file, path, error) && check_backing(&data, slab);
    const ValueType type = data.described.type;
    const size_t widths[] = {type.width, sizeof(double), sizeof(uint32_t)};
    const bool is_direct =
        conversion == AS_STORED ||
        (conversion == AS_REALS && type.kind == VALUE_REAL && type.width == sizeof(double));
    ok = ok && ((out = memory_array(count, widths[conversion])) != NULL || FAIL_MEMORY(error)) &&
         (count == 0 ||
          (is_direct ? read_slab(&data, slab, out) : read_converted(&data, slab, conversion, out)));
    close_dataset(&data);
    if (!ok)
        free(out);
    return ok ? out : NULL;
}

void *hdf_read(const HdfFile *file, const char *path, const HyperSlab *slab, VtkshotError *error) {
    return read_as(file, path, slab, AS_STORED, error);
}

double *hdf_read_reals(const HdfFile *file, const char *path, const HyperSlab *slab,
                       VtkshotError *error) {
    return read_as(file, path, slab, AS_REALS, error);
}

uint32_t *hdf_read_indices(const HdfFile *file, const char *path, const HyperSlab *slab,
                           VtkshotError *error) {
    return read_as(file, path, slab, AS_INDICES, error);
}
