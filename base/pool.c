#include "base/pool.h"

#include "base/cpu.h"
#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>

/* The stages of a frame follow each other within microseconds, and waking a sleeping thread
 * takes tens of them. So a thread that waits first offers its core this many times, and takes the
 * lock only to go to sleep. */
enum { YIELDS_BEFORE_SLEEP = 400 };

/* The parts of `state`: how many helpers are in the loop, whether more may join, whether they
 * must exit, and above those a count of the loops. */
enum { BUSY = 0xFFFF, OPEN = 1 << 16, CLOSING = 1 << 17, NEXT_LOOP = 1 << 18 };

/* The part of a loop's range that one worker starts on. Each has a cache line of its own. */
typedef struct {
    _Alignas(64) atomic_size_t next;
    size_t end;
} Share;

struct Pool {
    _Atomic uint64_t state;
    atomic_int sleepers, numbered;
    int size, started, share_count;
    PoolTask task;
    void *context;
    size_t grain;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    pthread_t threads[POOL_MOST_THREADS];
    Share shares[];
};

/* Waits until the masked state equals `value`, or with `equal` false, until it no longer does. */
static void wait_for(Pool *pool, uint64_t mask, uint64_t value, bool equal) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (((pool->state & mask) == value) == equal)
            return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    pool->sleepers++;
    while (((pool->state & mask) == value) != equal)
        pthread_cond_wait(&pool->changed, &pool->lock);
    pool->sleepers--;
    pthread_mutex_unlock(&pool->lock);
}

static void wake_sleepers(Pool *pool) {
    if (pool->sleepers == 0)
        return;
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

/* A worker empties its own share, and then helps with the others. */
static void run_shares(Pool *pool, int worker) {
    const size_t grain = pool->grain;
    for (int i = 0; i < pool->share_count; i++) {
        Share *share = &pool->shares[(worker + i) % pool->share_count];
        for (size_t begin; (begin = atomic_fetch_add_explicit(&share->next, grain,
                                                              memory_order_relaxed)) < share->end;)
            pool->task(pool->context, begin, size_min(begin + grain, share->end), worker);
    }
}

static void *run_helper(void *argument) {
    Pool *pool = argument;
    const int worker = ++pool->numbered;
    const uint64_t loop_bits = ~(uint64_t)(NEXT_LOOP - 1);
    for (uint64_t state; !((state = pool->state) & CLOSING);) {
        if (state & OPEN) {
            if (!atomic_compare_exchange_weak(&pool->state, &state, state + 1))
                continue;
            run_shares(pool, worker);
            if ((--pool->state & (BUSY | OPEN)) == 0)
                wake_sleepers(pool);
        }
        wait_for(pool, loop_bits, state & loop_bits, false);
    }
    return NULL;
}

/* A helper may draw a whole picture. musl would give it 128 KB of stack, and macOS 512 KB. */
static bool start_helper(Pool *pool) {
    enum { STACK_SIZE = 2 << 20 };
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    const bool started =
        pthread_create(&pool->threads[pool->started], &attributes, run_helper, pool) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

Pool *pool_new(int threads) {
    threads = int_min(threads > 0 ? threads : cpu_count(), POOL_MOST_THREADS);
    Pool *pool =
        threads > 1 ? memory_zeroed(1, sizeof *pool + (size_t)threads * sizeof(Share)) : NULL;
    if (pool == NULL)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pool->size = threads;
    return pool;
}

void pool_free(Pool *pool) {
    if (pool == NULL)
        return;
    pool->state += NEXT_LOOP + CLOSING;
    wake_sleepers(pool);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int pool_size(const Pool *pool) {
    return pool ? pool->size : 1;
}

static void run_loop(Pool *pool, size_t count, size_t grain, bool in_order, PoolTask task,
                     void *context) {
    grain = size_max(grain, 1);
    if (pool == NULL || count <= grain) {
        for (size_t begin = 0; begin < count; begin += grain)
            task(context, begin, size_min(begin + grain, count), 0);
        return;
    }
    const size_t tasks = (count - 1) / grain + 1, workers = size_min((size_t)pool->size, tasks);
    const size_t shares = in_order ? 1 : workers;
    pool->task = task;
    pool->context = context;
    pool->grain = grain;
    pool->share_count = (int)shares;
    for (size_t i = 0; i < shares; i++) {
        atomic_store_explicit(&pool->shares[i].next, tasks * i / shares * grain,
                              memory_order_relaxed);
        pool->shares[i].end = size_min(tasks * (i + 1) / shares * grain, count);
    }
    pool->state += NEXT_LOOP + OPEN;
    wake_sleepers(pool);
    /* A thread that cannot be started leaves its share to the others. */
    while (pool->started + 1 < (int)workers && start_helper(pool))
        pool->started++;
    run_shares(pool, 0);
    pool->state -= OPEN;
    wait_for(pool, BUSY, 0, true);
}

void pool_for(Pool *pool, size_t count, size_t grain, PoolTask task, void *context) {
    run_loop(pool, count, grain, false, task, context);
}

void pool_for_in_order(Pool *pool, size_t count, PoolTask task, void *context) {
    run_loop(pool, count, 1, true, task, context);
}
