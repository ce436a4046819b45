#include "mesh/array.h"

#include "base/memory.h"

enum { TUPLES_PER_TASK = 1 << 16, TUPLES_PER_STEP = 1 << 12 };

/* A fault maps 64 KB, and can cost more than copying them. */
enum { FEWEST_TO_COPY = 32, LONGEST_STRETCH = 1 << 20, COPIED_PER_TUPLE = 1 << 15 };

bool array_open_doubles(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                        VtkshotError *error) {
    (void)selection, (void)pool, (void)error;
    view->typed = typed_doubles(array->source);
    return true;
}

static double view_at(const ArrayView *view, size_t tuple, size_t component) {
    return typed_at(&view->typed, 3 * (view->ids ? view->ids[tuple] : tuple) + component);
}

static bool lacks_third_component(const ArrayView *view, size_t count) {
    bool has_first = false;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(view_at(view, i, 2)))
            return false;
        has_first |= !isnan(view_at(view, i, 0));
    }
    return has_first;
}

static bool flatten_if_needed(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                              VtkshotError *error) {
    if (array->components != 3 || array->association == ON_DATASET ||
        view->typed.kind != VALUE_REAL || !lacks_third_component(view, selection.count))
        return true;
    ArrayView all = {0};
    const bool opened = array->open(array, selection_of_all(array), &all, pool, error);
    const bool is_flat = opened && lacks_third_component(&all, array->tuples);
    if (!array_close(&all, error) || !opened)
        return false;
    if (!is_flat)
        return true;
    double *flat = memory_zeroed(selection.count, 3 * sizeof *flat);
    for (size_t i = 0; flat != NULL && i < 2 * selection.count; i++)
        flat[i / 2 * 3 + i % 2] = view_at(view, i / 2, i % 2);
    const bool closed = array_close(view, error);
    *view = (ArrayView){.typed = typed_doubles(flat), .owned_bytes = flat};
    return closed && (flat != NULL || FAIL_MEMORY(error));
}

bool array_open(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                VtkshotError *error) {
    *view = (ArrayView){.ids = selection.ids};
    return array->open(array, selection, view, pool, error) &&
           flatten_if_needed(array, selection, view, pool, error);
}

bool array_close(ArrayView *view, VtkshotError *error) {
    free(view->owned_bytes);
    free(view->owned_ids);
    view->owned_bytes = view->owned_ids = NULL;
    return view->typed.input == NULL || input_check(view->typed.input, error);
}

static double sum_of_squares(const TypedBytes *typed, size_t first, size_t count, double scale) {
    double sum = 0;
    for (size_t k = 0; k < count; k++) {
        const double part = scale * typed_at(typed, first + k);
        sum += part * part;
    }
    return sum;
}

/* Where the squares overflow or vanish, the parts are first scaled by a power of two. */
static double magnitude_of(const TypedBytes *typed, size_t first, size_t count) {
    const double sum = sum_of_squares(typed, first, count, 1);
    if (sum > 0x1p-900 && sum < INFINITY)
        return sqrt(sum);
    const double scale = sum < 1 ? 0x1p600 : 0x1p-600;
    return sqrt(sum_of_squares(typed, first, count, scale)) / scale;
}

/* The bytes start with tuple `skipped`. */
static void pick_tuples(const TypedBytes *typed, size_t components, Selection selection,
                        size_t skipped, size_t component, size_t width, double *out) {
    if (typed->kind == VALUE_REAL && typed->width == sizeof(float) && width == 1 &&
        component < components) {
        const uint8_t *bytes = typed->bytes + component * sizeof(float);
        for (size_t i = 0; i < selection.count; i++)
            out[i] = real_from_bits(
                load_bits(bytes + (selection.ids[i] - skipped) * components * sizeof(float),
                          sizeof(float), typed->big_endian),
                sizeof(float));
        return;
    }
    for (size_t i = 0; i < selection.count; i++) {
        const size_t start = (selection.ids[i] - skipped) * components;
        for (size_t k = component; k < component + width; k++)
            *out++ = k < components ? typed_at(typed, start + k) : 0;
    }
}

/* Takes ids for as long as they lie within a stretch of so many tuples. Returns how many it took.
 */
static size_t find_stretch(Selection selection, size_t longest, size_t *first, size_t *length) {
    uint32_t low = selection.ids[0], high = low;
    size_t taken = 1;
    for (; taken < selection.count; taken++) {
        const uint32_t id = selection.ids[taken], lower = id < low ? id : low,
                       higher = id > high ? id : high;
        if (higher - lower >= longest)
            break;
        low = lower;
        high = higher;
    }
    *first = low;
    *length = high - low + 1;
    return taken;
}

/* A stretch has no more pages than the mask has bits. */
static bool touches_most_pages(Selection selection, size_t tuple_size, size_t size) {
    enum { PAGE = LONGEST_STRETCH / 64 };
    uint64_t pages = 0;
    for (size_t i = 0; i < selection.count; i++)
        pages |= UINT64_C(1) << selection.ids[i] * tuple_size / PAGE % 64;
    return 2 * (size_t)__builtin_popcountll(pages) * PAGE >= size;
}

/* A binary file is read only where the selection points. Where that is most pages of a stretch, as
 * in a volume's skin, copying the stretch is quicker than faulting on them, and leaves none
 * resident. */
static void pick_from_file(const TypedBytes *typed, size_t components, Selection selection,
                           size_t component, size_t width, double *out) {
    const size_t tuple_size = components * typed->width;
    uint8_t *room = malloc(LONGEST_STRETCH);
    const TypedBytes copy = {room, typed->kind, typed->width, typed->big_endian, NULL};
    while (selection.count > 0) {
        size_t first = 0, length = 0;
        const size_t taken = find_stretch(selection, LONGEST_STRETCH / tuple_size, &first, &length);
        const size_t size = length * tuple_size;
        const bool is_copied =
            room != NULL && taken >= FEWEST_TO_COPY && size <= LONGEST_STRETCH &&
            size <= taken * COPIED_PER_TUPLE &&
            touches_most_pages((Selection){selection.ids, taken}, tuple_size, size) &&
            input_copy(typed->input,
                       (size_t)(typed->bytes - typed->input->bytes) + first * tuple_size, size,
                       room);
        pick_tuples(is_copied ? &copy : typed, components, (Selection){selection.ids, taken},
                    is_copied ? first : 0, component, width, out);
        selection = (Selection){selection.ids + taken, selection.count - taken};
        out += taken * width;
    }
    free(room);
}

void array_view_tuples(const Array *array, const ArrayView *view, size_t component, size_t width,
                       size_t first, size_t count, double *out) {
    const size_t components = array->components;
    const bool are_many = count >= FEWEST_TO_COPY;
    if (view->ids == NULL && component == 0 && width == components && are_many)
        typed_to_reals(&view->typed, first * width, count * width, out, NULL);
    else if (view->ids == NULL)
        for (size_t i = first; i < first + count; i++, out += width)
            pick_tuples(&view->typed, components, (Selection){&(uint32_t){(uint32_t)i}, 1}, 0,
                        component, width, out);
    else if (view->typed.input != NULL && view->typed.width > 0 && are_many)
        pick_from_file(&view->typed, components, (Selection){view->ids + first, count}, component,
                       width, out);
    else
        pick_tuples(&view->typed, components, (Selection){view->ids + first, count}, 0, component,
                    width, out);
}

void array_view_scalars(const Array *array, const ArrayView *view, int component, size_t first,
                        size_t count, double *out) {
    const size_t components = array->components;
    if (component != ARRAY_MAGNITUDE || components == 1) {
        array_view_tuples(array, view, (size_t)int_max(component, 0), 1, first, count, out);
        return;
    }
    for (size_t i = first; i < first + count; i++)
        *out++ =
            magnitude_of(&view->typed, (view->ids ? view->ids[i] : i) * components, components);
}

ALWAYS_INLINE Vec3 real_triple(const TypedBytes *typed, size_t first, size_t width) {
    const uint8_t *at = typed->bytes + first * width;
    return (Vec3){real_from_bits(load_bits(at, width, typed->big_endian), width),
                  real_from_bits(load_bits(at + width, width, typed->big_endian), width),
                  real_from_bits(load_bits(at + 2 * width, width, typed->big_endian), width)};
}

Vec3 array_view_vector(const Array *array, const ArrayView *view, size_t tuple) {
    const size_t start = (view->ids ? view->ids[tuple] : tuple) * array->components;
    const TypedBytes *typed = &view->typed;
    if (typed->kind == VALUE_REAL && array->components >= 3)
        return typed->width == 4 ? real_triple(typed, start, 4) : real_triple(typed, start, 8);
    double parts[3] = {0, 0, 0};
    for (size_t k = 0; k < size_min(array->components, 3); k++)
        parts[k] = typed_at(&view->typed, start + k);
    return vec3_at(parts, 0);
}

typedef struct {
    const Array *array;
    ArrayView view;
    int component;
    size_t width; /* 1 for the scalar that `component` names */
    double *out;
} GatherJob;

static void gather_tuples(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const GatherJob *job = context;
    double *out = job->out + begin * job->width;
    if (job->width == 1)
        array_view_scalars(job->array, &job->view, job->component, begin, end - begin, out);
    else
        array_view_tuples(job->array, &job->view, 0, job->width, begin, end - begin, out);
}

/* Whether decoding has made exactly what is wanted, as parsing text does. */
static bool is_ready(const GatherJob *job) {
    const ArrayView *view = &job->view;
    return view->owned_bytes == view->typed.bytes && view->ids == NULL &&
           view->typed.kind == VALUE_REAL && view->typed.width == sizeof(double) &&
           !view->typed.big_endian && job->width == job->array->components && job->component <= 0;
}

static double *gather(GatherJob job, Selection selection, Pool *pool, VtkshotError *error) {
    const bool opened = array_open(job.array, selection, &job.view, pool, error);
    if (opened && is_ready(&job)) {
        job.out = job.view.owned_bytes;
        job.view.owned_bytes = NULL;
    } else if (opened) {
        job.out = memory_array(selection.count, job.width * sizeof(double));
        /* A thin sample of a large file is as much work as a dense one. */
        const bool is_thin = job.view.typed.input != NULL && job.view.ids != NULL &&
                             selection.count < TUPLES_PER_TASK &&
                             job.array->tuples > 16 * (size_t)TUPLES_PER_TASK;
        if (job.out != NULL)
            pool_for(pool, selection.count, is_thin ? TUPLES_PER_STEP / 4 : TUPLES_PER_TASK,
                     gather_tuples, &job);
        else
            error_set_memory(error, NULL);
    }
    if (array_close(&job.view, error))
        return job.out;
    free(job.out);
    return NULL;
}

double *array_tuples(const Array *array, Selection selection, size_t width, Pool *pool,
                     VtkshotError *error) {
    return gather((GatherJob){.array = array, .width = width}, selection, pool, error);
}

double *array_scalars(const Array *array, Selection selection, int component, Pool *pool,
                      VtkshotError *error) {
    return gather((GatherJob){.array = array, .component = component, .width = 1}, selection, pool,
                  error);
}

/* `*flags` stays NULL if every tuple counts. The caller frees them. */
static bool load_mask(const Array *array, uint8_t **flags, VtkshotError *error) {
    if (array->mark_hidden == NULL)
        return true;
    if ((*flags = memory_zeroed(array->tuples, 1)) == NULL)
        return FAIL_MEMORY(error);
    array->mark_hidden(array, *flags);
    return true;
}

double *array_shown_scalars(const Array *array, Selection selection, int component, Pool *pool,
                            VtkshotError *error) {
    uint8_t *hidden = NULL;
    double *values = load_mask(array, &hidden, error)
                         ? array_scalars(array, selection, component, pool, error)
                         : NULL;
    for (size_t i = 0; values != NULL && hidden != NULL && i < selection.count; i++)
        values[i] = hidden[selection.ids ? selection.ids[i] : i] ? NAN : values[i];
    free(hidden);
    return values;
}

typedef struct {
    const Array *array;
    ArrayView view;
    int component;
    uint8_t *hidden;
    Range ranges[POOL_MOST_THREADS];
} RangeJob;

static void measure_tuples(void *context, size_t begin, size_t end, int worker) {
    RangeJob *job = context;
    double values[TUPLES_PER_STEP] = {0};
    for (size_t at = begin; at < end; at += TUPLES_PER_STEP) {
        const size_t count = size_min(TUPLES_PER_STEP, end - at);
        array_view_scalars(job->array, &job->view, job->component, at, count, values);
        size_t shown = job->hidden ? 0 : count;
        for (size_t i = 0; job->hidden != NULL && i < count; i++)
            if (!job->hidden[at + i])
                values[shown++] = values[i];
        job->ranges[worker] = range_join(job->ranges[worker], range_of(values, shown));
    }
}

bool array_range(const Array *array, int component, Pool *pool, Range *range, VtkshotError *error) {
    RangeJob job = {.array = array, .component = component};
    const bool opened = array_open(array, selection_of_all(array), &job.view, pool, error) &&
                        load_mask(array, &job.hidden, error);
    for (int i = 0; i < pool_size(pool); i++)
        job.ranges[i] = range_empty();
    pool_for(pool, opened ? array->tuples : 0, TUPLES_PER_TASK, measure_tuples, &job);
    *range = range_empty();
    for (int i = 0; i < pool_size(pool); i++)
        *range = range_join(*range, job.ranges[i]);
    free(job.hidden);
    return array_close(&job.view, error) && opened;
}
