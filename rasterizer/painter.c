#include "rasterizer/painter.h"

#include "base/memory.h"

typedef struct {
    double nearness;
    uint32_t primitive;
} DepthEntry;

/* Equally far primitives stay in file order. */
static int compare_entries(const void *first, const void *second) {
    const DepthEntry *a = first, *b = second;
    if (a->nearness != b->nearness)
        return a->nearness < b->nearness ? -1 : 1;
    return (a->primitive > b->primitive) - (a->primitive < b->primitive);
}

bool painter_rank(const Model *model, const Camera *camera, uint32_t *ranks) {
    const size_t count = model_primitive_count(model);
    DepthEntry *entries = memory_array(count, sizeof *entries);
    if (entries == NULL)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        PrimitiveKind kind = TRIANGLES;
        const uint32_t *ids = model_primitive(model, i, &kind);
        double sum = 0;
        for (size_t k = 0; k < primitive_corners(kind); k++)
            sum += vec3_dot(vec3_sub(vec3_at(model->positions, ids[k]), camera->eye), camera->w);
        entries[i] = (DepthEntry){real_max(sum / (double)primitive_corners(kind), -INFINITY), i};
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    for (uint32_t i = 0; i < count; i++)
        ranks[entries[i].primitive] = i;
    free(entries);
    return true;
}
