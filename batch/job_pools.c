#include "batch/job_pools.h"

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

double job_bytes_for_files(const Strings *paths) {
    double largest = 0;
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (stat(paths->items[i], &status) == 0)
            largest = real_max(largest, (double)status.st_size *
                                            (text_ends_with(paths->items[i], ".gz") ? 30 : 6));
    }
    return largest;
}
