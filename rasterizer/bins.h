/* Lists of the items that touch each square of the image. Private to rasterizer/. */
#ifndef RASTERIZER_BINS_H
#define RASTERIZER_BINS_H

#include "rasterizer/draw_call.h"

/* A list is a chain of chunks: a link to the next, and then items. */
enum { BIN_CHUNK = 64 };

typedef struct {
    uint32_t first, end; /* its first chunk, and the slot after its last item; 0 if it is empty */
} Bin;

/* The lists of one range of items, filled by one thread. */
typedef struct {
    Bin *bins;
    uint32_t *slots;
    int16_t *coarse; /* see coarse_depth.h */
    size_t used, capacity;
    bool failed;
    char padding[64]; /* keeps the next range's counters off this cache line */
} BinRange;

/* Reading the ranges in turn gives each bin's items in file order. */
typedef struct {
    int side; /* in samples */
    int columns, rows;
    uint64_t reciprocal; /* x * reciprocal >> 32 is x / side, for x below 2^22 */
    BinRange *ranges;
    size_t range_count, items_per_range;
} Bins;

bool bins_init(Bins *bins, const DrawCall *call, int side, int threads);
void bins_free(Bins *bins);

void bin_range_clear(const Bins *bins, BinRange *range);

/* Starts a chunk at the end of the list. False if memory runs out. */
bool bin_range_extend(BinRange *range, Bin *bin);

ALWAYS_INLINE void bin_range_add(BinRange *range, int index, uint32_t item) {
    Bin *bin = &range->bins[index];
    if (bin->end % BIN_CHUNK != 0 || bin_range_extend(range, bin))
        range->slots[bin->end++] = item;
}

ALWAYS_INLINE int bins_index(const Bins *bins, int sample) {
    return (int)((uint64_t)sample * bins->reciprocal >> 32);
}

/* Reads one list, chunk by chunk. Start with `bins` and `index` set and the rest zero. */
typedef struct {
    const Bins *bins;
    size_t index, range;
    uint32_t chunk;
} BinReader;

/* NULL after the last. */
const uint32_t *bin_reader_next(BinReader *reader, size_t *count);

#endif
