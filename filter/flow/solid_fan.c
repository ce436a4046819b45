#include "filter/flow/solid_fan.h"

#include "base/memory.h"
#include "mesh/faces.h"
#include "mesh/polyhedron.h"

/* There is room for a whole block after the last simplex. */
static bool reserve(SolidFan *fan, size_t count) {
    if (count + MOST_LANES <= fan->capacity)
        return true;
    const size_t capacity = 2 * count + MOST_LANES;
    if (!memory_resize(&fan->simplices, capacity, sizeof(FanSimplex)) ||
        !memory_resize(&fan->blocks, capacity / MOST_LANES + 1, sizeof(SimplexBlock)))
        return false;
    fan->capacity = capacity;
    return true;
}

static void put_vector(const SolidFan *fan, size_t simplex, size_t which, Vec3 vector) {
    double(*axes)[MOST_LANES] = fan->blocks[simplex / MOST_LANES].vectors[which];
    axes[0][simplex % MOST_LANES] = vector.x;
    axes[1][simplex % MOST_LANES] = vector.y;
    axes[2][simplex % MOST_LANES] = vector.z;
}

static void add_face(SolidFan *fan, const Mesh *mesh, const FaceWalker *face, bool is_turned) {
    const uint32_t first = (uint32_t)fan->count, size = face->corners;
    Vec3 sum = {0, 0, 0};
    for (uint32_t i = 0, before = size - 1; i < size; before = i++) {
        const Vec3 point = mesh_point(mesh, face->ids[i]), spoke = vec3_sub(point, fan->middle);
        sum = vec3_add(sum, point);
        fan->simplices[first + before] =
            (FanSimplex){face->ids[before], face->ids[i], first, size, is_turned};
        put_vector(fan, first + i, 1, spoke);
        put_vector(fan, first + before, 2, spoke);
    }
    const Vec3 hub = vec3_sub(vec3_scale(sum, 1 / (double)size), fan->middle);
    for (uint32_t i = 0; i < size; i++)
        put_vector(fan, fan->count++, 0, hub);
}

bool solid_fan_load(SolidFan *fan, const Mesh *mesh, Cell cell) {
    if (fan->span == NULL) {
        fan->span = KERNEL_CHOOSE(span_simplices);
        fan->find = KERNEL_CHOOSE(find_holding);
    }
    uint8_t *turned = NULL;
    bool ok = cell.type != CELL_POLYHEDRON || polyhedron_orient(cell.entries, cell.size, &turned);
    fan->middle = cell_mean(mesh, cell, &fan->points);
    fan->count = 0;
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); ok && faces_next(&faces);)
        if ((ok = reserve(fan, fan->count + faces.corners)))
            add_face(fan, mesh, &faces, turned != NULL && turned[faces.ids - 1 - cell.entries]);
    free(turned);
    fan->count = ok ? fan->count : 0;
    for (size_t i = fan->count; i % MOST_LANES != 0; i++) /* a simplex of no size holds nothing */
        for (size_t which = 0; which < 3; which++)
            put_vector(fan, i, which, (Vec3){0, 0, 0});
    fan->span(fan->blocks, fan->count);
    return ok;
}

void solid_fan_free(SolidFan *fan) {
    free(fan->simplices);
    free(fan->blocks);
    *fan = (SolidFan){0};
}
