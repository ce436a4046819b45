#include "batch/shard.h"

#include "base/memory.h"
#include "base/number.h"

#include <string.h>

enum { MOST_SHARDS = 1 << 30 };

/* A variable that is not set leaves the value as it is. */
static bool read_variable(const char *name, size_t *value, VtkshotError *why) {
    const char *text = getenv(name);
    uint64_t number = *value;
    const char *end = text ? number_parse_whole(text, &number) : "";
    *value = number;
    return (end != NULL && *end == 0 && number <= MOST_SHARDS) ||
           FAIL(why, "%s is '%.40s', not a whole number", name, text);
}

/* Slurm also gives SLURM_PROCID=0 and the job's SLURM_NTASKS to the batch script itself, which
 * runs only once. Only srun starts a step. */
static bool is_batch_script(void) {
    const char *rank = getenv("SLURM_PROCID");
    return getenv("SLURM_SUBMIT_DIR") && !getenv("SLURM_STEP_ID") && rank && strcmp(rank, "0") == 0;
}

/* mpirun comes first: under Slurm, its ranks inherit the variables of one daemon a node. */
static bool read_task(Shard *task, VtkshotError *why) {
    static const char *const launchers[][2] = {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                               {"PMI_RANK", "PMI_SIZE"},
                                               {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
                                               {"SLURM_PROCID", "SLURM_NTASKS"}};
    for (size_t i = 0; i < COUNT_OF(launchers); i++) {
        const char *rank = launchers[i][0], *size = launchers[i][1];
        if (!getenv(rank) || !getenv(size) || (i + 1 == COUNT_OF(launchers) && is_batch_script()))
            continue;
        return read_variable(rank, &task->index, why) && read_variable(size, &task->count, why) &&
               (task->index < task->count || FAIL(why, "%s is not below %s", rank, size));
    }
    return true;
}

static bool read_array(Shard *array, VtkshotError *why) {
    size_t id = 0, first = 0, last = 0, step = 1, count = 0;
    if (!getenv("SLURM_ARRAY_TASK_ID"))
        return true;
    if (!read_variable("SLURM_ARRAY_TASK_ID", &id, why) ||
        !read_variable("SLURM_ARRAY_TASK_MIN", &first, why) ||
        !read_variable("SLURM_ARRAY_TASK_MAX", &last, why) ||
        !read_variable("SLURM_ARRAY_TASK_STEP", &step, why) ||
        !read_variable("SLURM_ARRAY_TASK_COUNT", &count, why))
        return false;
    step = size_max(step, 1);
    const size_t spanned =
        getenv("SLURM_ARRAY_TASK_MAX") && last >= first ? (last - first) / step + 1 : count;
    *array = (Shard){(id - first) / step, spanned};
    return (id >= first && (id - first) % step == 0 && array->index < spanned &&
            (count == 0 || count == spanned)) ||
           FAIL(why, "the job array's indices are not evenly spaced; use --array=0-N, or give "
                     "--shard I/N");
}

bool shard_parse(Shard *shard, const char *text, VtkshotError *why) {
    if (strcmp(text, "auto") == 0) {
        Shard task = {0, 1}, array = {0, 1};
        if (!read_task(&task, why) || !read_array(&array, why))
            return false;
        *shard = (Shard){array.index * task.count + task.index, array.count * task.count};
        return true;
    }
    uint64_t index = 0, count = 0;
    const char *slash = number_parse_whole(text, &index);
    const char *end = slash && *slash == '/' ? number_parse_whole(slash + 1, &count) : NULL;
    if (end == NULL || *end != 0 || index >= count || count > MOST_SHARDS)
        return FAIL(why, "expected I/N with I from 0 to N - 1, or auto");
    *shard = (Shard){index, count};
    return true;
}
