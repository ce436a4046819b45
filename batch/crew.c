#include "batch/crew.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/vector.h"

#include <sys/stat.h>

void crew_init(Crew *crew, int threads, size_t jobs, double bytes_per_job) {
    threads = int_min(threads > 0 ? threads : cpu_count(), POOL_MOST_THREADS);
    const double most = jobs > 1 ? real_min((double)jobs, cpu_memory() / 2 / bytes_per_job) : 1;
    crew->jobs = pool_new((int)real_clamp(most, 1, threads));
    const int workers = pool_size(crew->jobs);
    for (int i = 0; i < workers; i++)
        crew->within[i] = pool_new(threads / workers + (i < threads % workers));
}

void crew_free(Crew *crew) {
    for (int i = 0; i < pool_size(crew->jobs); i++)
        pool_free(crew->within[i]);
    pool_free(crew->jobs);
}

double crew_bytes_for_files(const Strings *paths) {
    double largest = 0;
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (stat(paths->items[i], &status) == 0)
            largest = real_max(largest, (double)status.st_size *
                                            (text_ends_with(paths->items[i], ".gz") ? 30 : 6));
    }
    return largest;
}
