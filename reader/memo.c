#include "reader/memo.h"

#include "base/memory.h"

struct Memo {
    Cache *cache;
    size_t holders;
};

Memo *memo_new(void) {
    Memo *memo = malloc(sizeof *memo);
    if (memo == NULL)
        return NULL;
    *memo = (Memo){cache_new(), 1};
    if (memo->cache != NULL)
        return memo;
    free(memo);
    return NULL;
}

Memo *memo_hold(Memo *memo) {
    __atomic_add_fetch(&memo->holders, 1, __ATOMIC_RELAXED);
    return memo;
}

void memo_release(Memo *memo) {
    if (memo == NULL || __atomic_sub_fetch(&memo->holders, 1, __ATOMIC_ACQ_REL) > 0)
        return;
    cache_free(memo->cache);
    free(memo);
}

typedef struct {
    Memo *memo;
    CacheHolds holds;
} MemoLoan;

static void end_loan(void *object) {
    MemoLoan *loan = object;
    cache_release(&loan->holds);
    memo_release(loan->memo);
    free(loan);
}

void *memo_get(Memo *memo, const CacheQuery *query, Mesh *holder, CacheHolds *needs,
               VtkshotError *error) {
    MemoLoan *loan = mesh_own_with(holder, memory_zeroed(1, sizeof *loan), end_loan);
    if (loan == NULL) {
        error_set_memory(error, NULL);
        return NULL;
    }
    loan->memo = memo_hold(memo);
    void *thing = cache_get(loan->memo->cache, query, &loan->holds, error);
    return thing == NULL || needs == NULL || cache_hold_all(needs, &loan->holds) ||
                   FAIL_MEMORY(error)
               ? thing
               : NULL;
}
