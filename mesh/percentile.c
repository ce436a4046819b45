#include "mesh/percentile.h"

#include "base/vector.h"

#include <stdint.h>

/* Hoare's selection. The pivots' places look random, so no usual order of values makes it slow. */
static void select_nth(double *values, ptrdiff_t count, ptrdiff_t nth) {
    uint64_t state = 1;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        state = state * UINT64_C(6364136223846793005) + 1;
        const double pivot = values[low + (ptrdiff_t)((state >> 33) % (uint64_t)(high - low + 1))];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (values[left] < pivot)
                left++;
            while (values[right] > pivot)
                right--;
            if (left > right)
                break;
            const double swapped = values[left];
            values[left++] = values[right];
            values[right--] = swapped;
        }
        high = nth < left ? right : high;
        low = nth > right ? left : low;
    }
}

double percentile_of(double *values, size_t count, double share) {
    const double place = share * (double)(count - 1);
    const size_t below = (size_t)place;
    select_nth(values, (ptrdiff_t)count, (ptrdiff_t)below);
    double next = values[count - 1];
    for (size_t i = below + 1; i < count; i++)
        next = real_min(next, values[i]);
    return place > (double)below ? real_lerp(values[below], next, place - (double)below)
                                 : values[below];
}
