#include "api/borrowed.h"

#include "reader/attach.h"

enum { TUPLES_PER_TASK = 1 << 15, STRIP = 16 };

typedef struct {
    const Array *array;
    Selection selection;
    uint8_t *out;
} CopyJob;

static inline void copy_tuple(const Array *array, const uint8_t *from, uint8_t *to) {
    const BorrowedValues *borrowed = array->source;
    const size_t width = array->type.width;
    for (size_t k = 0; k < array->components;
         k++, from += borrowed->component_stride, to += width) {
        if (width == 8)
            memcpy(to, from, 8);
        else if (width == 4)
            memcpy(to, from, 4);
        else
            memcpy(to, from, width);
    }
}

static inline const uint8_t *tuple_at(const BorrowedValues *borrowed, size_t x, size_t y,
                                      size_t z) {
    return borrowed->data +
           ((ptrdiff_t)x * borrowed->strides[0] + (ptrdiff_t)y * borrowed->strides[1] +
            (ptrdiff_t)z * borrowed->strides[2]);
}

static void gather_some(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CopyJob job = *(const CopyJob *)context;
    const BorrowedValues *borrowed = job.array->source;
    const uint32_t width = (uint32_t)borrowed->size[0], height = (uint32_t)borrowed->size[1];
    for (size_t i = begin; i < end; i++) {
        const uint32_t id = (uint32_t)selection_at(job.selection, i), row = id / width;
        copy_tuple(job.array, tuple_at(borrowed, id % width, row % height, row / height),
                   job.out + i * job.array->components * job.array->type.width);
    }
}

/* A task is a plane of one y, taken in strips of x, so that a grid whose z changes fastest is read
 * in whole cache lines. */
static void gather_planes(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CopyJob job = *(const CopyJob *)context;
    const BorrowedValues *borrowed = job.array->source;
    const size_t *size = borrowed->size, bytes = job.array->components * job.array->type.width;
    for (size_t y = begin; y < end; y++)
        for (size_t first = 0; first < size[0]; first += STRIP)
            for (size_t z = 0; z < size[2]; z++)
                for (size_t x = first; x < size_min(first + STRIP, size[0]); x++)
                    copy_tuple(job.array, tuple_at(borrowed, x, y, z),
                               job.out + ((z * size[1] + y) * size[0] + x) * bytes);
}

static bool open_borrowed(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                          VtkshotError *error) {
    const BorrowedValues *borrowed = array->source;
    view->typed = (TypedBytes){borrowed->data, array->type.kind, array->type.width, false, NULL};
    if (borrowed->is_packed)
        return true;
    CopyJob job = {array, selection,
                   memory_array(selection.count, array->components * array->type.width)};
    if (job.out == NULL)
        return FAIL_MEMORY(error);
    if (selection.ids == NULL && selection.count == array->tuples && borrowed->size[1] > 1)
        pool_for(pool, borrowed->size[1], 1, gather_planes, &job);
    else
        pool_for(pool, selection.count, TUPLES_PER_TASK, gather_some, &job);
    view->typed.bytes = view->owned_bytes = job.out;
    view->ids = NULL;
    return true;
}

static void find_strides(const VtkshotValues *values, const size_t size[3], const Array *array,
                         BorrowedValues *borrowed) {
    const bool is_list = size == NULL || (values->strides[1] == 0 && values->strides[2] == 0);
    const bool has_strides = values->strides[0] != 0 || values->component_stride != 0 || !is_list;
    ptrdiff_t packed = (ptrdiff_t)(array->components * array->type.width);
    *borrowed = (BorrowedValues){values->data,
                                 {values->count, 1, 1},
                                 .component_stride = has_strides ? values->component_stride
                                                                 : (ptrdiff_t)array->type.width};
    borrowed->is_packed =
        array->components == 1 || borrowed->component_stride == (ptrdiff_t)array->type.width;
    for (int axis = 0; axis < (is_list ? 1 : 3); packed *= (ptrdiff_t)borrowed->size[axis++]) {
        borrowed->size[axis] = is_list ? values->count : size[axis];
        borrowed->strides[axis] = has_strides ? values->strides[axis] : packed;
        borrowed->is_packed &= borrowed->size[axis] <= 1 || borrowed->strides[axis] == packed;
    }
}

bool borrowed_describe(const VtkshotValues *values, const size_t size[3], const char *what,
                       BorrowedValues *borrowed, Array *array, VtkshotError *error) {
    static const struct {
        ValueKind kind;
        size_t width;
    } types[] = {{VALUE_REAL, 8},   {VALUE_REAL, 4},     {VALUE_SIGNED, 1}, {VALUE_UNSIGNED, 1},
                 {VALUE_SIGNED, 2}, {VALUE_UNSIGNED, 2}, {VALUE_SIGNED, 4}, {VALUE_UNSIGNED, 4},
                 {VALUE_SIGNED, 8}, {VALUE_UNSIGNED, 8}};
    if (values == NULL || (values->data == NULL && values->count > 0))
        return FAIL(error, "%.100s: the data are NULL", what);
    if ((size_t)values->type >= COUNT_OF(types) || values->components > MOST_COMPONENTS ||
        values->count > MOST_CELL_ENTRIES)
        return FAIL(
            error,
            "%.100s: the type is no VtkshotType, or there are more than %u tuples or %d components",
            what, MOST_CELL_ENTRIES, MOST_COMPONENTS);
    if (size != NULL && values->count != size[0] * size[1] * size[2])
        return FAIL(error, "%.100s: there are %zu tuples, and the mesh needs %zu", what,
                    values->count, size[0] * size[1] * size[2]);
    *array = (Array){.name = what,
                     .type = value_type_of(types[values->type].kind, types[values->type].width),
                     .precedence = PRECEDENCES - 1,
                     .components = size_max(values->components, 1),
                     .tuples = values->count,
                     .open = open_borrowed,
                     .source = borrowed};
    find_strides(values, size, array, borrowed);
    return true;
}
