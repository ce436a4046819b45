#include "filter/cut/level_set.h"

void KERNEL(find_sides)(const double *restrict values, size_t count, double level, double tolerance,
                        uint8_t *restrict sides) {
    for (size_t i = 0; i < count; i++)
        sides[i] = side_of_value(values[i] - level, tolerance);
}
