#include "reader/read.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/path.h"
#include "reader/collection/restart.h"
#include "reader/collection/single.h"
#include "reader/hdf/file.h"
#include "reader/xml/data.h"

static const ReadRequest everything = {0};

/* Keeps the times of all the steps, if they have any, and notes which is the dataset's own. */
static bool note_times(Dataset *dataset, const Step *steps, size_t count, size_t own) {
    if (isnan(steps[own].time))
        return true;
    if ((dataset->times = memory_array(count, sizeof(double))) == NULL)
        return false;
    for (size_t i = 0; i < count; i++)
        dataset->times[i] = steps[i].time;
    dataset->time_count = count;
    dataset->time = &dataset->times[own];
    return true;
}

static bool read_members(Dataset *dataset, const Step *step, const ReadRequest *request, Pool *pool,
                         VtkshotError *error) {
    Members current = {0};
    dataset->time_digits = step->time_digits;
    const bool ok = restart_choose_current(&current, &step->members, dataset, pool, error) &&
                    blocks_read_members(dataset, &current, request, pool, error);
    members_free(&current);
    return ok;
}

static bool read_single(Dataset *dataset, Input *input, const Format *format, size_t step,
                        const ReadRequest *request, Pool *pool, VtkshotError *error) {
    for (size_t i = 0; i < request->block_count && (format == NULL || !format->has_blocks); i++)
        if (strcmp(request->blocks[i], "0") != 0)
            return FAIL(error, "there is no block '%.100s': the file holds a single mesh",
                        request->blocks[i]);
    return single_read(&(ReadJob){dataset, input, step, request, 1, false, pool, error}) &&
           (!dataset->is_multiblock || blocks_sum_up(dataset, NULL, error));
}

static bool read_series(Dataset *dataset, Input *input, const Format *format,
                        const ReadRequest *request, Pool *pool, VtkshotError *error) {
    Steps steps = {0};
    size_t index = 0;
    bool ok = steps_add_listed(&steps, input, format, error) &&
              steps_find(&steps, 0, request->step, &index, error);
    dataset->step = index;
    dataset->step_count = format->list_times == NULL || steps.count > 1 ? steps.count : 0;
    dataset->time_digits = ok ? steps.items[index].time_digits : 0;
    dataset->warnings = steps.warnings;
    steps.warnings = (Strings){0};
    ok = ok && (note_times(dataset, steps.items, steps.count, index) || FAIL_MEMORY(error)) &&
         (format->list_times
              ? read_single(dataset, input, format, steps.items[index].members.items->step, request,
                            pool, error)
              : read_members(dataset, &steps.items[index], request, pool, error));
    steps_free(&steps);
    return ok;
}

static bool read_input(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                       VtkshotError *error) {
    const Format *format = format_of_input(input);
    if (format_has_steps(format))
        return read_series(dataset, input, format, request, pool, error);
    if (request->step != 0 && request->step != -1)
        return FAIL(
            error,
            "there is no step %d: --step needs a .pvd or a .series, or a file with steps in it",
            request->step);
    return format_is_collection(format)
               ? blocks_read_file(dataset, input, request, pool, error)
               : read_single(dataset, input, format, 0, request, pool, error);
}

/* Gives the request the memo of its series, or one of its own. */
static bool begin(Dataset *dataset, const char *name, ReadRequest *request, Memo *memo,
                  VtkshotError *error) {
    *dataset = (Dataset){.name = memory_string(name)};
    request->memo = memo ? memo_hold(memo) : memo_new();
    return (dataset->name != NULL && request->memo != NULL) || FAIL_MEMORY_IN(error, name);
}

static bool finish(Dataset *dataset, bool ok, const ReadRequest *request, Pool *pool,
                   VtkshotError *error) {
    memo_release(request->memo);
    ok = ok && (!request->weld || dataset_weld(dataset, pool, error));
    if (!ok && dataset->name != NULL)
        error_prefix(error, dataset->name);
    return ok;
}

bool dataset_parse(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                   VtkshotError *error) {
    ReadRequest own = request ? *request : everything;
    const bool ok = begin(dataset, input->name, &own, NULL, error) && decode_input(input, error) &&
                    read_input(dataset, input, &own, pool, error);
    input_close(input);
    return finish(dataset, ok, &own, pool, error);
}

bool dataset_read(Dataset *dataset, const char *path, const ReadRequest *request, Pool *pool,
                  VtkshotError *error) {
    Input input;
    *dataset = (Dataset){0};
    if (path_is_folder(path) ? format_open(&input, path, error) : input_open(&input, path, error))
        return dataset_parse(dataset, &input, request, pool, error);
    input_close(&input);
    return false;
}

bool dataset_read_step(Dataset *dataset, const Steps *steps, size_t index,
                       const ReadRequest *request, Pool *pool, VtkshotError *error) {
    const Step *step = &steps->items[index];

    if (step->members.count == 0) {
        const bool was_read = step->piped != NULL && step->piped->name != NULL
                                  ? dataset_parse(dataset, step->piped, request, pool, error)
                                  : dataset_read(dataset, step->name, request, pool, error);
        dataset->step += index;
        return was_read;
    }
    ReadRequest own = request ? *request : everything;
    const bool ok = begin(dataset, step->name, &own, steps->memo, error) &&
                    (note_times(dataset, step, 1, 0) || FAIL_MEMORY(error)) &&
                    read_members(dataset, step, &own, pool, error);
    dataset->step = steps->count > 1 ? index : step->number;
    return finish(dataset, ok, &own, pool, error);
}

void reader_append_libraries(Buffer *text) {
    if (hdf_is_available())
        buffer_printf(text, ", hdf5");
    if (!xml_is_supported())
        return;
    buffer_printf(text, ", expat");
    for (size_t i = 0; i < COMPRESSOR_COUNT; i++)
        if (compressors[i].inflate != NULL && compressors[i].library != NULL)
            buffer_printf(text, ", %s", compressors[i].library);
}
