#include "filter/winding.h"

#include "base/memory.h"
#include "mesh/faces.h"

/* A sheet closes on itself if the sum of its normals is less than this share of its area. For half
 * a ball the share is 0.5. */
#define MOST_IMBALANCE 0.25

static uint64_t key_of_side(const uint32_t *corners, size_t side) {
    const uint64_t a = corners[side], b = corners[side - side % 3 + (side + 1) % 3];
    return a < b ? a << 32 | b : b << 32 | a;
}

/* For each side, the other one on its edge plus one; 0 unless just two share that edge. */
static size_t *pair_sides(const uint32_t *corners, size_t count) {
    size_t slots = 16;
    while (slots < 4 * count)
        slots *= 2;
    size_t *table = memory_zeroed(slots, sizeof *table); /* of sides plus one */
    size_t *twins = table ? memory_zeroed(3 * count, sizeof *twins) : NULL;
    for (size_t side = 0; twins != NULL && side < 3 * count; side++) {
        const uint64_t key = key_of_side(corners, side);
        size_t slot = scramble(key) & (slots - 1);
        while (table[slot] != 0 && key_of_side(corners, table[slot] - 1) != key)
            slot = (slot + 1) & (slots - 1);
        const size_t first = table[slot];
        if (first == 0) {
            table[slot] = side + 1;
        } else if (twins[first - 1] == 0) {
            twins[first - 1] = side + 1;
            twins[side] = first;
        } else { /* a side that is its own twin leads nowhere */
            twins[twins[first - 1] - 1] = 0;
            twins[first - 1] = first;
        }
    }
    free(table);
    return twins;
}

/* Whether a sheet whose triangles agree with each other faces the wrong way. */
static bool faces_backward(const Mesh *mesh, const uint32_t *corners, const uint32_t *sheet,
                           size_t size, const bool *turned) {
    const Vec3 origin = mesh_point(mesh, corners[3 * (size_t)sheet[0]]);
    Vec3 sum = {0, 0, 0}, moment = {0, 0, 0};
    double area = 0, as_wound = 0, volume = 0;
    for (size_t i = 0; i < size; i++) {
        const uint32_t *ids = corners + 3 * (size_t)sheet[i];
        const Vec3 a = mesh_point(mesh, ids[0]), offset = vec3_sub(a, origin);
        const double sign = turned[sheet[i]] ? -1 : 1;
        const Vec3 normal = vec3_scale(
            vec3_triangle_normal(a, mesh_point(mesh, ids[1]), mesh_point(mesh, ids[2])), sign);
        const double own = vec3_length(normal);
        sum = vec3_add(sum, normal);
        moment = vec3_step(moment, offset, own);
        area += own;
        as_wound += sign * own;
        volume += vec3_dot(offset, normal);
    }
    /* The volume is taken about the sheet's middle, which matters where it is open. */
    return vec3_length(sum) < MOST_IMBALANCE * area ? volume - vec3_dot(moment, sum) / area < 0
                                                    : as_wound < 0;
}

bool *winding_find_turned(const Mesh *mesh, const uint32_t *corners, size_t count) {
    size_t *twins = pair_sides(corners, count);
    uint32_t *sheet = memory_array(count, sizeof *sheet);
    bool *is_reached = memory_zeroed(count, sizeof(bool));
    bool *turned = twins && sheet && is_reached ? memory_zeroed(count, sizeof(bool)) : NULL;
    for (uint32_t first = 0; turned != NULL && first < count; first++) {
        if (is_reached[first])
            continue;
        size_t size = 1;
        is_reached[sheet[0] = first] = true;
        for (size_t next = 0; next < 3 * size; next++) {
            const size_t side = 3 * (size_t)sheet[next / 3] + next % 3, twin = twins[side] - 1;
            if (twins[side] == 0 || is_reached[twin / 3])
                continue;
            /* Two triangles agree if they run along their edge in opposite directions. */
            turned[twin / 3] = turned[side / 3] ^ (corners[side] == corners[twin]);
            is_reached[sheet[size++] = (uint32_t)(twin / 3)] = true;
        }
        const bool is_backward = faces_backward(mesh, corners, sheet, size, turned);
        for (size_t i = 0; i < size; i++)
            turned[sheet[i]] ^= is_backward;
    }
    free(twins);
    free(sheet);
    free(is_reached);
    return turned;
}
