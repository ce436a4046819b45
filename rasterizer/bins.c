#include "rasterizer/bins.h"

#include "base/memory.h"

#include <string.h>

enum { FEWEST_ITEMS_PER_RANGE = 2048 };

bool bins_init(Bins *bins, const DrawCall *call, int side, int threads) {
    *bins = (Bins){.side = side,
                   .columns = (call->width - 1) / side + 1,
                   .rows = (call->height - 1) / side + 1,
                   .reciprocal = (UINT64_C(1) << 32) / (uint64_t)side + 1,
                   .items_per_range =
                       size_max(call->items / (size_t)threads + 1, FEWEST_ITEMS_PER_RANGE)};
    const size_t count = (call->items + bins->items_per_range - 1) / bins->items_per_range;
    bins->ranges = memory_zeroed(count, sizeof(BinRange));
    if (bins->ranges == NULL)
        return false;
    bins->range_count = count;
    for (size_t i = 0; i < count; i++) {
        BinRange *range = &bins->ranges[i];
        range->capacity = 2 * bins->items_per_range; /* growing means copying */
        range->slots = memory_array(range->capacity, sizeof *range->slots);
        range->bins = memory_array((size_t)bins->columns * (size_t)bins->rows, sizeof(Bin));
        if (range->slots == NULL || range->bins == NULL)
            return false;
    }
    return true;
}

void bins_free(Bins *bins) {
    for (size_t i = 0; i < bins->range_count; i++) {
        free(bins->ranges[i].bins);
        free(bins->ranges[i].slots);
        free(bins->ranges[i].coarse);
    }
    free(bins->ranges);
}

void bin_range_clear(const Bins *bins, BinRange *range) {
    memset(range->bins, 0, (size_t)bins->columns * (size_t)bins->rows * sizeof(Bin));
    range->used = BIN_CHUNK; /* chunk 0 stands for none */
    range->failed = false;
}

bool bin_range_extend(BinRange *range, Bin *bin) {
    if (range->failed || range->used >= UINT32_MAX - BIN_CHUNK ||
        !memory_reserve(&range->slots, &range->capacity, range->used + BIN_CHUNK,
                        sizeof *range->slots)) {
        range->failed = true;
        return false;
    }
    const uint32_t chunk = (uint32_t)range->used;
    range->used += BIN_CHUNK;
    range->slots[chunk] = 0;
    if (bin->end == 0)
        bin->first = chunk;
    else
        range->slots[bin->end - BIN_CHUNK] = chunk;
    bin->end = chunk + 1;
    return true;
}

const uint32_t *bin_reader_next(BinReader *reader, size_t *count) {
    for (; reader->range < reader->bins->range_count; reader->range++) {
        const BinRange *range = &reader->bins->ranges[reader->range];
        const Bin bin = range->bins[reader->index];
        reader->chunk = reader->chunk == 0 ? bin.first : range->slots[reader->chunk];
        if (reader->chunk != 0) {
            *count = size_min(bin.end - reader->chunk, BIN_CHUNK) - 1;
            __builtin_prefetch(range->slots + range->slots[reader->chunk]);
            return range->slots + reader->chunk + 1;
        }
    }
    return NULL;
}
