#include "series/job_pools.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/vector.h"

#include <sys/stat.h>

void job_pools_init(JobPools *pools, int threads, size_t jobs, double bytes_per_job) {
    threads = int_min(threads > 0 ? threads : cpu_count(), POOL_MOST_THREADS);
    const double most = jobs > 1 ? real_min((double)jobs, cpu_memory() / 2 / bytes_per_job) : 1;
    pools->jobs = pool_new((int)real_clamp(most, 1, threads));
    const int workers = pool_size(pools->jobs);
    for (int i = 0; i < workers; i++)
        pools->within[i] = pool_new(threads / workers + (i < threads % workers));
}

void job_pools_free(JobPools *pools) {
    for (int i = 0; i < pool_size(pools->jobs); i++)
        pool_free(pools->within[i]);
    pool_free(pools->jobs);
}

/* Compressed data grows some fivefold as it is read, and a file that names others stands for them.
 */
static double bytes_for_file(const char *path, int depth) {
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    double bytes = (double)status.st_size * (text_ends_with(path, ".vtk") ? 6 : 30);
    Members members = {0};
    if (depth > 0 && status.st_size < 1 << 24 && !text_ends_with(path, ".vtk"))
        steps_list_named_files(&members, path);
    if (members.count > 0)
        bytes += (double)members.count * bytes_for_file(members.items[0].path, depth - 1);
    members_free(&members);
    return bytes;
}

double job_bytes_for_files(const Steps *steps) {
    double largest = 0;
    for (size_t i = 0; i < steps->count && steps->count > 1; i++) {
        const Step *step = &steps->items[i];
        const int depth = i == 0 || i + 1 == steps->count ? 2 : 0; /* looking inside takes time */
        double bytes = step->members.count > 0 ? 0 : bytes_for_file(step->name, depth);
        for (size_t k = 0; k < step->members.count; k++)
            bytes += bytes_for_file(step->members.items[k].path, depth);
        largest = real_max(largest, bytes);
    }
    return largest;
}
