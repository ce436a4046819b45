#include "mesh/weld.h"

#include "base/memory.h"
#include "mesh/faces.h"

#include <string.h>

enum { POINTS_PER_TASK = 1 << 15, LOOK_AHEAD = 16 };

typedef struct {
    const Mesh *mesh;
    double scale; /* from a coordinate to a number of steps */
    uint64_t *keys;
} WeldJob;

/* A key is a hash of the rounded place, so two places are mistaken with a chance of 2^-64. Rounding
 * at 0.37 of a step keeps round numbers, and their near misses, off the borders between steps. */
static void find_keys(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const WeldJob job = *(const WeldJob *)context;
    for (size_t i = begin; i < end; i++) {
        const Vec3 point = mesh_point(job.mesh, i);
        uint64_t key = 0;
        for (int axis = 0; axis < 3; axis++)
            key = scramble(key + (uint64_t)(int64_t)(real_clamp(vec3_axis(point, axis) * job.scale,
                                                                -0x1p42, 0x1p42) +
                                                     (0x1p43 + 0.37)));
        job.keys[i] = key;
    }
}

uint32_t *mesh_weld_map(const Mesh *mesh, Pool *pool) {
    const size_t count = mesh->point_count;
    if (mesh->same_as != NULL) {
        uint32_t *copy = memory_array(count, sizeof *copy);
        return copy ? memcpy(copy, mesh->same_as, count * sizeof *copy) : NULL;
    }
    size_t slots = 16;
    while (slots < count + count / 2)
        slots *= 2;
    double largest = 1e-280;
    for (int axis = 0; axis < 3 && !bounds_is_empty(mesh->bounds); axis++)
        largest = real_max(
            real_max(-vec3_axis(mesh->bounds.low, axis), vec3_axis(mesh->bounds.high, axis)),
            largest);
    WeldJob job = {mesh, ldexp(1, 40 - ilogb(largest)),
                   memory_zeroed(count + LOOK_AHEAD, sizeof(uint64_t))};
    uint32_t *table = memory_zeroed(slots, sizeof *table); /* a point's id plus one */
    uint32_t *same_as = job.keys && table ? memory_array(count, sizeof *same_as) : NULL;
    pool_for(pool, same_as ? count : 0, POINTS_PER_TASK, find_keys, &job);
    for (uint32_t i = 0; same_as != NULL && i < count; i++) {
        __builtin_prefetch(&table[job.keys[i + LOOK_AHEAD] & (slots - 1)]);
        size_t slot = job.keys[i] & (slots - 1);
        while (table[slot] != 0 && job.keys[table[slot] - 1] != job.keys[i])
            slot = (slot + 1) & (slots - 1);
        table[slot] = table[slot] != 0 ? table[slot] : i + 1;
        same_as[i] = table[slot] - 1;
    }
    free(job.keys);
    free(table);
    return same_as;
}
