#include "batch/shard.h"

#include "base/memory.h"
#include "base/number.h"

#include <stdio.h>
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

static void note_source(Shard *shard, const char *first, const char *second) {
    const size_t length = strlen(shard->source);
    snprintf(shard->source + length, sizeof shard->source - length, "%s%s=%.10s, %s=%.10s",
             length > 0 ? ", " : "", first, getenv(first), second, getenv(second));
}

/* Slurm also gives SLURM_PROCID=0 and the job's SLURM_NTASKS to the batch script itself, which runs
 * only once. That has no step, or one of the reserved numbers, which are negative as 32 bits. */
static bool is_batch_script(void) {
    const char *rank = getenv("SLURM_PROCID"), *step = getenv("SLURM_STEP_ID");
    step = step ? step : getenv("SLURM_STEPID");
    if (step == NULL)
        return getenv("SLURM_SUBMIT_DIR") && !getenv("SLURM_STEP_NUM_TASKS") && rank != NULL &&
               strcmp(rank, "0") == 0;
    uint64_t number = 0;
    const char *end = number_parse_whole(step, &number);
    return end == NULL || *end != 0 || number > INT32_MAX;
}

/* mpirun comes first: under Slurm, its ranks inherit the variables of one daemon a node. */
static bool read_task(Shard *shard, VtkshotError *why) {
    static const char *const launchers[][2] = {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                               {"PMI_RANK", "PMI_SIZE"},
                                               {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
                                               {"SLURM_PROCID", "SLURM_NTASKS"}};
    for (size_t i = 0; i < COUNT_OF(launchers); i++) {
        const char *rank = launchers[i][0], *size = launchers[i][1];
        if (!getenv(rank) || !getenv(size) || (*rank == 'S' && is_batch_script()))
            continue;
        note_source(shard, rank, size);
        return read_variable(rank, &shard->index, why) && read_variable(size, &shard->count, why) &&
               (shard->index < shard->count || FAIL(why, "%s is not below %s", rank, size));
    }
    return true;
}

/* Divides the shard again among the tasks of a job array. For a list such as 0,2,4, Slurm reports a
 * step of 1, so the step is worked out from the ends and the count. If the list is uneven, some
 * index misses those steps and its task fails, so frames are never lost in silence. */
static bool read_array(Shard *shard, VtkshotError *why) {
    size_t id = 0, first = 0, last = 0, step = 1, count = 0;
    if (!getenv("SLURM_ARRAY_TASK_ID"))
        return true;
    if (!read_variable("SLURM_ARRAY_TASK_ID", &id, why) ||
        !read_variable("SLURM_ARRAY_TASK_MIN", &first, why) ||
        !read_variable("SLURM_ARRAY_TASK_MAX", &last, why) ||
        !read_variable("SLURM_ARRAY_TASK_STEP", &step, why) ||
        !read_variable("SLURM_ARRAY_TASK_COUNT", &count, why))
        return false;
    const bool has_ends = getenv("SLURM_ARRAY_TASK_MAX") && last >= first;
    const char *extent = count > 0 ? "SLURM_ARRAY_TASK_COUNT" : "SLURM_ARRAY_TASK_MAX";
    step = size_max(step, 1);
    if (has_ends && count == 0)
        count = (last - first) / step + 1;
    if (has_ends && count > 1 && (last - first) / step + 1 != count) {
        step = size_max((last - first) / (count - 1), 1);
        if (step * (count - 1) != last - first || (id - first) % step != 0)
            return FAIL(why, "the job array's indices are not evenly spaced; use --array=0-N, or "
                             "give --shard I/N");
    }
    if (id < first || (id - first) % step != 0 || (id - first) / step >= count)
        return FAIL(why, "the SLURM_ARRAY_TASK variables do not say which task of how many this "
                         "is; use --array=0-N, or give --shard I/N");
    note_source(shard, "SLURM_ARRAY_TASK_ID", extent);
    shard->index += (id - first) / step * shard->count;
    shard->count *= count;
    return true;
}

bool shard_parse(Shard *shard, const char *text, VtkshotError *why) {
    if (strcmp(text, "auto") == 0) {
        *shard = (Shard){.count = 1};
        return read_task(shard, why) && read_array(shard, why);
    }
    uint64_t index = 0, count = 0;
    const char *slash = number_parse_whole(text, &index);
    const char *end = slash && *slash == '/' ? number_parse_whole(slash + 1, &count) : NULL;
    if (end == NULL || *end != 0 || index >= count || count > MOST_SHARDS)
        return FAIL(why, "expected I/N with I from 0 to N - 1, or auto");
    *shard = (Shard){.index = index, .count = count};
    return true;
}
