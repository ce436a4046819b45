#include "base/pool.h"

#include "base/cpu.h"
#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

/* The stages of a frame follow each other within microseconds, and waking a sleeping thread
 * takes tens of them. So a thread that waits first offers its core this many times. */
enum { YIELDS_BEFORE_SLEEP = 400 };

typedef struct {
    PoolTask task;
    void *context;
    size_t count, grain;
} Loop;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t posted, finished;
    pthread_t threads[POOL_MOST_THREADS];
    int size, started, numbered;
    bool open, closing; /* helpers may join the loop; helpers must exit */
    Loop loop;
    atomic_uint generation, busy;
    atomic_size_t next;
};

static void run_share(const Loop *loop, atomic_size_t *next, int worker) {
    for (;;) {
        const size_t begin = atomic_fetch_add_explicit(next, loop->grain, memory_order_relaxed);
        if (begin >= loop->count)
            return;
        loop->task(loop->context, begin, size_min(begin + loop->grain, loop->count), worker);
    }
}

static void *run_helper(void *argument) {
    Pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    const int worker = ++pool->numbered;
    while (!pool->closing) {
        const unsigned seen = pool->generation;
        const bool joins = pool->open;
        const Loop loop = pool->loop;
        pool->busy += joins;
        pthread_mutex_unlock(&pool->lock);
        if (joins) {
            run_share(&loop, &pool->next, worker);
            pthread_mutex_lock(&pool->lock);
            if (--pool->busy == 0)
                pthread_cond_signal(&pool->finished);
            pthread_mutex_unlock(&pool->lock);
        }
        for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->generation == seen; i++)
            sched_yield();
        pthread_mutex_lock(&pool->lock);
        while (pool->generation == seen)
            pthread_cond_wait(&pool->posted, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

Pool *pool_new(int threads) {
    threads = int_min(threads > 0 ? threads : cpu_count(), POOL_MOST_THREADS);
    Pool *pool = threads > 1 ? memory_zeroed(1, sizeof *pool) : NULL;
    if (pool == NULL)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->posted, NULL);
    pthread_cond_init(&pool->finished, NULL);
    pool->size = threads;
    return pool;
}

void pool_free(Pool *pool) {
    if (pool == NULL)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pool->generation++;
    pthread_cond_broadcast(&pool->posted);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->finished);
    pthread_cond_destroy(&pool->posted);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int pool_size(const Pool *pool) {
    return pool ? pool->size : 1;
}

void pool_for(Pool *pool, size_t count, size_t grain, PoolTask task, void *context) {
    const Loop loop = {task, context, count, size_max(grain, 1)};
    if (pool == NULL || count <= loop.grain) {
        for (size_t begin = 0; begin < count; begin += loop.grain)
            task(context, begin, size_min(begin + loop.grain, count), 0);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->loop = loop;
    pool->next = 0;
    pool->open = true;
    pool->generation++;
    pthread_cond_broadcast(&pool->posted);
    pthread_mutex_unlock(&pool->lock);

    /* A thread that cannot be started leaves its share to the others. */
    const int helpers = (int)size_min((size_t)pool->size - 1, (count - 1) / loop.grain);
    while (pool->started < helpers &&
           pthread_create(&pool->threads[pool->started], NULL, run_helper, pool) == 0)
        pool->started++;
    run_share(&loop, &pool->next, 0);

    for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->busy > 0; i++)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    pool->open = false;
    while (pool->busy > 0)
        pthread_cond_wait(&pool->finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}
