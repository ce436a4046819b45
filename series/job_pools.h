/* Divides the threads among jobs. Whole jobs side by side scale best, so a job gets several
 * threads only when there are too few jobs, or too little memory for that many at once. */
#ifndef SERIES_JOB_POOLS_H
#define SERIES_JOB_POOLS_H

#include "base/pool.h"
#include "reader/collection/steps.h"

typedef struct {
    Pool *jobs;                      /* runs the jobs */
    Pool *within[POOL_MOST_THREADS]; /* for each of its workers, to use inside a job */
} JobPools;

/* 0 threads means all usable cores. The jobs in progress keep within half of the memory. */
void job_pools_init(JobPools *pools, int threads, size_t jobs, double bytes_per_job);
void job_pools_free(JobPools *pools);

/* A generous guess at the memory that reading and drawing the largest of these takes. */
double job_bytes_for_files(const Steps *steps);

#endif
