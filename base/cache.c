#include "base/cache.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct CacheEntry {
    Cache *cache;
    CacheEntry *next;
    const CacheKind *kind;
    void *thing;
    Buffer key;
    CacheHolds needs;
    size_t slot, holders; /* having a slot counts as one holder */
    bool is_made, has_failed;
};

struct Cache {
    pthread_mutex_t lock;
    pthread_cond_t finished;
    CacheEntry *entries;
};

Cache *cache_new(void) {
    Cache *cache = memory_array(1, sizeof *cache);
    if (cache != NULL)
        *cache = (Cache){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, NULL};
    return cache;
}

static void entry_free(CacheEntry *entry) {
    if (entry->thing != NULL)
        entry->kind->free(entry->thing);
    free(entry->thing);
    cache_release(&entry->needs);
    buffer_free(&entry->key);
    free(entry);
}

static void entry_release(CacheEntry *entry) {
    Cache *cache = entry->cache;
    pthread_mutex_lock(&cache->lock);
    const bool is_last = --entry->holders == 0;
    for (CacheEntry **link = &cache->entries; is_last && *link != NULL; link = &(*link)->next)
        if (*link == entry) {
            *link = entry->next;
            break;
        }
    pthread_mutex_unlock(&cache->lock);
    if (is_last)
        entry_free(entry);
}

void cache_release(CacheHolds *holds) {
    while (holds->count > 0)
        entry_release(holds->items[--holds->count]);
    free(holds->items);
    *holds = (CacheHolds){0};
}

bool cache_hold_all(CacheHolds *holds, const CacheHolds *more) {
    if (more == NULL || more->count == 0)
        return true;
    if (!memory_reserve(&holds->items, &holds->capacity, holds->count + more->count,
                        sizeof(CacheEntry *)))
        return false;
    Cache *cache = more->items[0]->cache;
    pthread_mutex_lock(&cache->lock);
    for (size_t i = 0; i < more->count; i++)
        (holds->items[holds->count++] = more->items[i])->holders++;
    pthread_mutex_unlock(&cache->lock);
    return true;
}

void cache_free(Cache *cache) {
    for (CacheEntry *entry = cache ? cache->entries : NULL; entry != NULL;) {
        if (entry->slot == CACHE_NO_SLOT) {
            entry = entry->next;
            continue;
        }
        entry->slot = CACHE_NO_SLOT;
        entry_release(entry);
        entry = cache->entries;
    }
    free(cache);
}

/* An entry that is in no list yet, or NULL. */
static CacheEntry *entry_new(Cache *cache, const CacheQuery *query) {
    CacheEntry *entry = memory_array(1, sizeof *entry);
    if (entry == NULL)
        return NULL;
    *entry = (CacheEntry){.cache = cache, .kind = query->kind, .holders = 1};
    buffer_append(&entry->key, query->key, query->key_size);
    if (query->needs != NULL && query->needs->count > 0)
        buffer_append(&entry->key, query->needs->items, query->needs->count * sizeof(CacheEntry *));
    if (!entry->key.failed && cache_hold_all(&entry->needs, query->needs))
        return entry;
    entry_free(entry);
    return NULL;
}

static bool is_same(const CacheEntry *a, const CacheEntry *b) {
    return a->kind == b->kind && !a->has_failed && a->key.size == b->key.size &&
           memcmp(a->key.bytes, b->key.bytes, a->key.size) == 0;
}

/* Holds the entry that is like `wanted`, once it is finished. If there is none, that is `wanted`.
 */
static CacheEntry *find_or_enter(Cache *cache, CacheEntry *wanted) {
    pthread_mutex_lock(&cache->lock);
    CacheEntry *entry = cache->entries;
    while (entry != NULL && !is_same(entry, wanted))
        entry = entry->next;
    if (entry != NULL) {
        entry->holders++;
        while (!entry->is_made && !entry->has_failed)
            pthread_cond_wait(&cache->finished, &cache->lock);
    } else {
        wanted->next = cache->entries;
        cache->entries = entry = wanted;
    }
    pthread_mutex_unlock(&cache->lock);
    return entry;
}

static void finish(CacheEntry *entry, bool ok, size_t slot) {
    Cache *cache = entry->cache;
    CacheEntry *before = NULL;
    pthread_mutex_lock(&cache->lock);
    entry->is_made = ok;
    entry->has_failed = !ok;
    for (CacheEntry *each = cache->entries; ok && slot != CACHE_NO_SLOT && each != NULL;
         each = each->next)
        if (each->kind == entry->kind && each->slot == slot)
            (before = each)->slot = CACHE_NO_SLOT;
    entry->slot = ok ? slot : CACHE_NO_SLOT;
    entry->holders += entry->slot != CACHE_NO_SLOT;
    pthread_cond_broadcast(&cache->finished);
    pthread_mutex_unlock(&cache->lock);
    if (before != NULL)
        entry_release(before);
}

void *cache_get(Cache *cache, const CacheQuery *query, CacheHolds *holds, VtkshotError *error) {
    CacheEntry *wanted =
        memory_reserve(&holds->items, &holds->capacity, holds->count + 1, sizeof(CacheEntry *))
            ? entry_new(cache, query)
            : NULL;
    if (wanted == NULL) {
        error_set_memory(error, NULL);
        return NULL;
    }
    /* Where another thread has failed, this one tries too, and so gets an error of its own. */
    CacheEntry *entry = NULL;
    while ((entry = find_or_enter(cache, wanted)) != wanted && entry->has_failed)
        entry_release(entry);
    if (entry == wanted) {
        entry->thing = memory_zeroed(1, query->kind->size);
        finish(entry,
               entry->thing ? query->kind->make(entry->thing, query->context, error)
                            : FAIL_MEMORY(error),
               query->slot);
    } else {
        entry_free(wanted);
    }
    if (entry->has_failed) {
        entry_release(entry);
        return NULL;
    }
    holds->items[holds->count++] = entry;
    return entry->thing;
}
