/* Divides the threads among jobs. Whole jobs side by side scale best, so a job gets several
 * threads only when there are too few jobs, or too little memory for that many at once. */
#ifndef BATCH_CREW_H
#define BATCH_CREW_H

#include "base/buffer.h"
#include "base/pool.h"

typedef struct {
    Pool *jobs;                      /* runs the jobs */
    Pool *within[POOL_MOST_THREADS]; /* for each of its workers, to use inside a job */
} Crew;

/* 0 threads means all usable cores. The jobs in progress keep within half of the memory. */
void crew_init(Crew *crew, int threads, size_t jobs, double bytes_per_job);
void crew_free(Crew *crew);

/* A generous guess at the memory that reading and drawing the largest of these takes. */
double crew_bytes_for_files(const Strings *paths);

#endif
