/* Makes each thing once for all the frames and threads that need it. */
#ifndef BASE_CACHE_H
#define BASE_CACHE_H

#include "base/buffer.h"
#include "base/error.h"

typedef struct Cache Cache;
typedef struct CacheEntry CacheEntry;

/* How one kind of thing is made. It starts as zeros, and is freed even after a failure. */
typedef struct {
    size_t size;
    bool (*make)(void *thing, const void *context, VtkshotError *error);
    void (*free)(void *thing);
} CacheKind;

/* All zeros is an empty list. Each entry is held for as long as it is on the list. */
typedef struct {
    CacheEntry **items;
    size_t count, capacity;
} CacheHolds;

enum { CACHE_NO_SLOT = 0 };

typedef struct {
    const CacheKind *kind;
    const void *context; /* for `make` */
    const void *key; /* things of one kind with the same bytes here, and the same needs, are one */
    size_t key_size;
    const CacheHolds
        *needs; /* what it borrows from, which then lives as long as it does; or NULL */
    /* A thing that nobody holds stays until another of its kind is made for the same slot. With no
     * slot it goes at once. */
    size_t slot;
} CacheQuery;

/* NULL if memory runs out. Nothing may be held when it is freed. */
Cache *cache_new(void);
void cache_free(Cache *cache);

/* Finds the thing, waits for the thread that is making it, or makes it. It is added to `holds`, and
 * from then on does not change. NULL after setting the error; a failure is not kept. */
void *cache_get(Cache *cache, const CacheQuery *query, CacheHolds *holds, VtkshotError *error);

/* Adds another hold on each entry of `more`. False if memory runs out. */
bool cache_hold_all(CacheHolds *holds, const CacheHolds *more);
void cache_release(CacheHolds *holds);

#endif
