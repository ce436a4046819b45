/* Sorts the items of a bin roughly from near to far. Private to rasterizer/. */
#ifndef RASTERIZER_QUEUE_H
#define RASTERIZER_QUEUE_H

#include "rasterizer/bins.h"

/* All zeros is an empty queue. Its memory is kept from bin to bin. */
typedef struct {
    uint32_t *items;
    size_t count, capacity;
    struct QueueEntry *entries;
} Queue;

/* Leaves the queue empty if file order is as good, or if there is no memory to improve on it. */
void queue_fill(Queue *queue, const DrawCall *call, BinReader bin);
void queue_free(Queue *queue);

#endif
