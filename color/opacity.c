#include "color/opacity.h"

#include "base/elementary.h"
#include "base/vector.h"

double opacity_at(const OpacityMap *map, const double *positions, double position) {
    if (map->kind == OPACITY_LINEAR)
        return position;
    if (map->kind == OPACITY_SIGMOID)
        return 0.5 + 0.5 * portable_tanh(10 * position - 5) / portable_tanh(5);
    int next = 0;
    while (next < map->count && positions[next] <= position)
        next++;
    if (next == 0 || next == map->count)
        return map->knots[next - (next > 0)].opacity;
    return real_lerp(map->knots[next - 1].opacity, map->knots[next].opacity,
                     (position - positions[next - 1]) / (positions[next] - positions[next - 1]));
}

bool opacity_fill_table(const OpacityMap *map, const double *positions,
                        Color table[COLOR_TABLE_SIZE]) {
    for (int i = 1; i < map->count; i++)
        if (positions[i] < positions[i - 1])
            return false;
    for (int i = 0; i <= COLOR_STEPS; i++)
        table[i] =
            (table[i] & 0xFFFFFF) |
            (Color)(255 * real_clamp(opacity_at(map, positions, (double)i / COLOR_STEPS), 0, 1) +
                    0.5)
                << 24;
    return true;
}
