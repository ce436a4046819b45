#include "rasterizer/queue.h"

#include "base/memory.h"

#include <float.h>

/* A stable counting sort into a few layers is cheap, and keeps neighbours in the file together. */
enum { LAYERS = 8, FEWEST_TO_SORT = 8 };

struct QueueEntry {
    uint32_t item;
    union {
        float depth;
        uint32_t layer;
    };
};

static bool reserve(Queue *queue, BinReader bin) {
    size_t total = 0;
    for (size_t count = 0; bin_reader_next(&bin, &count) != NULL;)
        total += count;
    if (total > queue->capacity) {
        queue_free(queue);
        queue->items = memory_array(2 * total, sizeof *queue->items);
        queue->entries = memory_array(2 * total, sizeof *queue->entries);
        queue->capacity = queue->items && queue->entries ? 2 * total : 0;
    }
    return total >= FEWEST_TO_SORT && total <= queue->capacity;
}

void queue_fill(Queue *queue, const DrawCall *call, BinReader bin) {
    queue->count = 0;
    if (call->ranked || call->translucent || call->plain_items == 0 || !reserve(queue, bin))
        return;
    struct QueueEntry *entries = queue->entries, *end = entries;
    const uint32_t *triangles = call->model.vertices[TRIANGLES];
    float nearest = -FLT_MAX, farthest = FLT_MAX;
    size_t count = 0;
    for (const uint32_t *items; (items = bin_reader_next(&bin, &count)) != NULL;) {
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(triangles + 3 * size_min(items[i], call->plain_items));
        for (size_t i = 0; i < count; i++) {
            /* One vertex is enough to place a triangle. Lines and points go last. */
            const size_t item = items[i];
            const float depth =
                item < call->plain_items ? (float)call->vertices[triangles[3 * item]].z : -1;
            nearest = depth > nearest ? depth : nearest;
            farthest = depth < farthest ? depth : farthest;
            *end++ = (struct QueueEntry){items[i], {depth}};
        }
    }
    if (!(nearest > farthest))
        return;
    const float scale = LAYERS / (nearest - farthest);
    uint32_t starts[LAYERS + 1] = {0};
    for (struct QueueEntry *entry = entries; entry < end; entry++) {
        const float layer = (nearest - entry->depth) * scale;
        entry->layer = layer < LAYERS - 1 ? (uint32_t)(int32_t)layer : LAYERS - 1;
        starts[entry->layer + 1]++;
    }
    for (int layer = 1; layer < LAYERS; layer++)
        starts[layer] += starts[layer - 1];
    for (const struct QueueEntry *entry = entries; entry < end; entry++)
        queue->items[starts[entry->layer]++] = entry->item;
    queue->count = (size_t)(end - entries);
}

void queue_free(Queue *queue) {
    free(queue->items);
    free(queue->entries);
    *queue = (Queue){0};
}
