/* Sorts a stack from near to far, and leaves one fragment to stand for each surface. Each lane is
 * one sample.
 *
 * While it is sorted, a key carries its place in the stack in its lowest bits. That moves it a
 * little, so the true keys decide wherever two are close. */
#include "base/lanes.h"
#include "base/memory.h"
#include "rasterizer/tile.h"

/* Batcher's merge exchange. Which pairs it compares does not depend on the keys, so it sorts all
 * the lanes at once. In each round the pairs lie `gap` apart, in blocks of `block`. */
static void sort_lanes(double *keys, size_t count, size_t half) {
    for (size_t block = half; block > 0; block /= 2) {
        for (size_t gap = block, first = 0, run = half; gap > 0;
             gap = run - block, first = block, run /= 2) {
            const double *end = keys + (count - size_min(gap, count)) * LANES;
            for (size_t pair = 0;; pair += LANES) {
                double *near = keys + first * LANES + pair + (pair & -(block * LANES));
                if (near >= end)
                    break;
                const Real a = lanes_load(near), b = lanes_load(near + gap * LANES);
                lanes_store(near, lanes_max(a, b));
                lanes_store(near + gap * LANES, lanes_min(a, b));
            }
        }
    }
}

typedef struct {
    Stacks *stacks;
    size_t height;
    uint64_t place_bits;
    double error; /* of a marked key, as a share of its size */
    bool centered;
} StackSort;

static int compare_records(const void *first, const void *second) {
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

/* The rule itself, for the sorted keys from `begin` to `end` of one lane: the next surface is the
 * fragment that a z-buffer would keep, and all that are not clearly behind it belong to it. */
static void settle_run(const StackSort *sort, size_t lane, size_t begin, size_t end) {
    const Stacks *stacks = sort->stacks;
    const size_t count = end - begin;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, stacks->sorted_keys + (begin + i) * LANES + lane, sizeof bits);
        stacks->tied[i] = stacks->records[bits & sort->place_bits];
    }
    if (count > 1)
        qsort(stacks->tied, count, sizeof *stacks->tied, compare_records);
    double ceiling = INFINITY;
    for (size_t place = begin; place < end; place++) {
        double best = EMPTY_KEY;
        size_t winner = 0;
        for (size_t i = 0; i < count && ceiling > EMPTY_KEY; i++) {
            const size_t record = stacks->tied[i];
            const double key = stacks->keys[record * LANES + lane];
            const double margin = sort->centered && !stacks->of_points[record] ? SAME_DEPTH : 0;
            if (key < ceiling && best < key - margin) {
                best = key;
                winner = record;
            }
        }
        stacks->sorted_colors[place * LANES + lane] = stacks->colors[winner * LANES + lane];
        ceiling = best - SAME_DEPTH;
    }
}

static void settle_lane(const StackSort *sort, size_t lane) {
    const double *keys = sort->stacks->sorted_keys + lane;
    for (size_t begin = 0, end = 1; begin < sort->height && keys[begin * LANES] > EMPTY_KEY;
         begin = end++) {
        while (end < sort->height && keys[(end - 1) * LANES] - keys[end * LANES] <=
                                         4 * SAME_DEPTH + sort->error * fabs(keys[end * LANES]))
            end++;
        settle_run(sort, lane, begin, end);
    }
}

/* Places count from 1, so that place 0 is the transparent record. */
ALWAYS_INLINE Real place_of(const StackSort *sort, Real key) {
    const LanesView marked = {key};
    const LanesView place = {.bits = (marked.bits & sort->place_bits) | 0x4330000000000000};
    return place.real - 0x1p52;
}

ALWAYS_INLINE void fetch_colors(const Stacks *stacks, Real places, size_t to) {
    const Whole from = lanes_truncate(places);
    for (size_t lane = 0; lane < LANES; lane++)
        stacks->sorted_colors[to * LANES + lane] =
            stacks->colors_by_place[(size_t)LANE(from, lane) * LANES + lane];
}

/* Fragments of one depth are one surface, which has the colour of the first that was drawn. The
 * others are made transparent. Returns the lanes with depths too close for this shortcut. */
static unsigned settle_clear_ties(const StackSort *sort) {
    const Stacks stacks = *sort->stacks;
    const Real surely_same = lanes_set(sort->centered && !stacks.has_points ? SAME_DEPTH / 2 : -1);
    Real nearest = lanes_load(stacks.sorted_keys), before = nearest,
         first = place_of(sort, nearest);
    unsigned doubtful = 0;
    for (size_t i = 1; i < sort->height; i++) {
        const Real key = lanes_load(stacks.sorted_keys + i * LANES), place = place_of(sort, key);
        const Real error = sort->error * lanes_abs(key);
        const Mask same = lanes_at_most(nearest - key + error, surely_same);
        const Mask close = lanes_and(lanes_at_most(before - key, 4 * SAME_DEPTH + error),
                                     lanes_less(lanes_set(EMPTY_KEY), before));
        doubtful |= lanes_bits(close) & ~lanes_bits(same);
        fetch_colors(&stacks, lanes_select(same, lanes_set(0), first), i - 1);
        first = lanes_select(same, lanes_min(first, place), place);
        nearest = lanes_select(same, nearest, key);
        before = key;
    }
    fetch_colors(&stacks, first, sort->height - 1);
    return doubtful;
}

void KERNEL(sort_stack)(Stacks *stacks, Stack stack, bool centered) {
    size_t half = 1;
    while (2 * half <= stack.height)
        half *= 2;
    const StackSort sort = {stacks, stack.height, 2 * half - 1, 0x1p-49 * (double)half, centered};
    double *keys = stacks->sorted_keys;
    memset(stacks->colors_by_place, 0, LANES * sizeof(Color));
    for (size_t place = stack.height, record = stack.top; place > 0; place--) {
        LanesView key = {lanes_load(stacks->keys + record * LANES)};
        key.bits = (key.bits & ~sort.place_bits) | place;
        lanes_store(keys + (place - 1) * LANES, key.real);
        memcpy(stacks->colors_by_place + place * LANES, stacks->colors + record * LANES,
               LANES * sizeof(Color));
        stacks->records[place] = (uint32_t)record;
        record = record % STACK_CHUNK > 0 ? record - 1 : stacks->below[record / STACK_CHUNK];
    }
    sort_lanes(keys, stack.height, half);
    for (unsigned lanes = settle_clear_ties(&sort); lanes != 0; lanes &= lanes - 1)
        settle_lane(&sort, (size_t)__builtin_ctz(lanes));
}
