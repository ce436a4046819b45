#include "reader/read.h"

#include "base/decode.h"
#include "base/memory.h"
#include "reader/legacy/legacy.h"

bool dataset_parse(Dataset *dataset, Input *input, Pool *pool, VtkshotError *error) {
    *dataset = (Dataset){.name = memory_string(input->name)};
    const bool ok = (dataset->name != NULL || FAIL(error, "%s: out of memory", input->name)) &&
                    decode_input(input, error) && legacy_read(dataset, input, pool, error);
    input_close(input);
    if (!ok && dataset->name != NULL)
        error_prefix(error, dataset->name);
    return ok;
}

bool dataset_read(Dataset *dataset, const char *path, Pool *pool, VtkshotError *error) {
    Input input;
    *dataset = (Dataset){0};
    if (input_open(&input, path, error))
        return dataset_parse(dataset, &input, pool, error);
    input_close(&input);
    return false;
}
