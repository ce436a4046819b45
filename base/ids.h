/* A growing list of 32-bit numbers. All zeros is an empty one. */
#ifndef BASE_IDS_H
#define BASE_IDS_H

#include "base/memory.h"

#include <stdint.h>

/* `failed` sticks once memory runs out, so that a run of additions is checked once, at its end. */
typedef struct {
    uint32_t *items;
    size_t count, capacity;
    bool failed;
} Ids;

static inline void ids_add(Ids *ids, uint32_t id) {
    if (ids->count < ids->capacity ||
        memory_reserve(&ids->items, &ids->capacity, ids->count + 1, sizeof id))
        ids->items[ids->count++] = id;
    else
        ids->failed = true;
}

static inline void ids_free(Ids *ids) {
    free(ids->items);
    *ids = (Ids){0};
}

#endif
