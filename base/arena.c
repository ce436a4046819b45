#include "base/arena.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef union ArenaBlock {
    union ArenaBlock *next;
    max_align_t alignment;
} ArenaBlock;

struct Arena {
    Arena *parent;
    ArenaBlock *blocks;
    atomic_size_t holders;
};

Arena *arena_new(Arena *parent) {
    Arena *arena = memory_zeroed(1, sizeof *arena);
    if (arena != NULL) {
        arena->parent = arena_hold(parent);
        arena->holders = 1;
    }
    return arena;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    ArenaBlock *block = size == 0 || count < SIZE_MAX / 2 / size
                            ? memory_zeroed(1, sizeof *block + count * size)
                            : NULL;
    if (block == NULL)
        return NULL;
    block->next = arena->blocks;
    arena->blocks = block;
    return block + 1;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_allocate(arena, count, size);
    return copy != NULL && count > 0 ? memcpy(copy, items, count * size) : copy;
}

char *arena_text(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

Arena *arena_hold(Arena *arena) {
    if (arena != NULL)
        arena->holders++;
    return arena;
}

void arena_release(Arena *arena) {
    while (arena != NULL && --arena->holders == 0) {
        for (ArenaBlock *block; (block = arena->blocks) != NULL; free(block))
            arena->blocks = block->next;
        Arena *parent = arena->parent;
        free(arena);
        arena = parent;
    }
}
