/* Parallel loops on a fixed set of threads. A NULL pool runs them on the calling thread. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <stddef.h>

enum { POOL_MOST_THREADS = 256 };

typedef struct Pool Pool;

/* `worker` is below pool_size(), and no two tasks that run at once have the same. */
typedef void (*PoolTask)(void *context, size_t begin, size_t end, int worker);

/* 0 threads means one for each usable core. Gives NULL for one thread, and when there is no
 * memory for more: the work is then merely slower. Threads start when first needed. */
Pool *pool_new(int threads);
void pool_free(Pool *pool);
int pool_size(const Pool *pool);

/* Runs the task on [0, grain), [grain, 2 grain) and so on up to `count`, and returns when all are
 * done. Each worker starts on its own stretch, the same from call to call, which keeps that data
 * in its cache. A task must not use the same pool. */
void pool_for(Pool *pool, size_t count, size_t grain, PoolTask task, void *context);

/* As pool_for with a grain of 1, but the tasks start in order, so one may wait for an earlier one.
 */
void pool_for_in_order(Pool *pool, size_t count, PoolTask task, void *context);

#endif
