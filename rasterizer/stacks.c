#include "rasterizer/stacks.h"

#include "base/memory.h"

#include <string.h>

enum { FIRST_RECORDS = 2048, FIRST_HEIGHT = 32 };

Stacks *stacks_new(size_t samples) {
    Stacks *stacks = memory_zeroed(1, sizeof *stacks);
    if (stacks != NULL && (stacks->at = memory_array(samples, sizeof(Stack))) != NULL)
        return stacks;
    free(stacks);
    return NULL;
}

static void free_sorted(Stacks *stacks) {
    free(stacks->records);
    free(stacks->colors_by_place);
    free(stacks->sorted_keys);
    free(stacks->sorted_colors);
    free(stacks->tied);
}

void stacks_free(Stacks *stacks) {
    if (stacks == NULL)
        return;
    free(stacks->at);
    free(stacks->keys);
    free(stacks->colors);
    free(stacks->of_points);
    free(stacks->below);
    free_sorted(stacks);
    free(stacks);
}

void stacks_clear(Stacks *stacks, size_t samples) {
    memset(stacks->at, 0, samples * sizeof(Stack));
    stacks->count = STACK_CHUNK;
    stacks->has_points = stacks->is_full = stacks->failed = false;
}

/* Unlike realloc, this keeps the records aligned, so that none lies across two cache lines. */
static bool enlarge(void *address, size_t count, size_t capacity, size_t size) {
    void *old = NULL, *block = memory_array(capacity, size);
    if (block == NULL)
        return false;
    memcpy(&old, address, sizeof old);
    if (count > 0)
        memcpy(block, old, count * size);
    free(old);
    memcpy(address, &block, sizeof block);
    return true;
}

static bool grow_records(Stacks *stacks, size_t lanes) {
    const size_t count = stacks->capacity, capacity = size_max(2 * count, FIRST_RECORDS);
    if (capacity > INT32_MAX || !enlarge(&stacks->keys, count, capacity, lanes * sizeof(double)) ||
        !enlarge(&stacks->colors, count, capacity, lanes * sizeof(Color)) ||
        !enlarge(&stacks->of_points, count, capacity, sizeof(bool)) ||
        !enlarge(&stacks->below, count / STACK_CHUNK, capacity / STACK_CHUNK, sizeof(uint32_t)))
        return false;
    memset(stacks->colors, 0, lanes * sizeof(Color));
    stacks->capacity = capacity;
    return true;
}

static bool grow_sorted(Stacks *stacks, size_t lanes) {
    const size_t capacity = size_max(2 * stacks->sorted_capacity, FIRST_HEIGHT);
    free_sorted(stacks);
    stacks->sorted_keys = memory_array(capacity, lanes * sizeof(double));
    stacks->records = memory_array(capacity + 1, sizeof(uint32_t));
    stacks->colors_by_place = memory_array(capacity + 1, lanes * sizeof(Color));
    stacks->sorted_colors = memory_array(capacity, lanes * sizeof(Color));
    stacks->tied = memory_array(capacity, sizeof(uint32_t));
    const bool ok = stacks->sorted_keys && stacks->records && stacks->colors_by_place &&
                    stacks->sorted_colors && stacks->tied;
    stacks->sorted_capacity = ok ? capacity : 0;
    return ok;
}

bool stacks_add_chunk(Stacks *stacks, Stack *stack, size_t lanes) {
    stacks->failed = stacks->failed ||
                     (stacks->count >= stacks->capacity && !grow_records(stacks, lanes)) ||
                     (stack->height >= stacks->sorted_capacity && !grow_sorted(stacks, lanes));
    if (stacks->failed)
        return false;
    stacks->below[stacks->count / STACK_CHUNK] = stack->top;
    stack->top = (uint32_t)stacks->count;
    stacks->count += STACK_CHUNK;
    stacks->is_full = stacks->count * lanes > MOST_STACKED;
    return true;
}
