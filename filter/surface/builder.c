#include "filter/surface/builder.h"

#include "base/memory.h"

#include <string.h>

enum { ITEMS_PER_TASK = 1 << 14 };

static bool grow(SurfaceBuilder *builder, PrimitiveKind kind, size_t capacity) {
    if (builder->failed || builder->is_stretch || builder_primitive_count(builder) >= MOST_ITEMS ||
        !memory_resize(&builder->vertices[kind], capacity,
                       primitive_corners(kind) * sizeof(uint32_t)) ||
        !memory_resize(&builder->cells[kind], capacity, sizeof(uint32_t)) ||
        (kind == TRIANGLES && !memory_resize(&builder->edges, capacity, 1))) {
        builder->failed = true;
        return false;
    }
    builder->capacities[kind] = capacity;
    return true;
}

static inline void add(SurfaceBuilder *builder, PrimitiveKind kind, const uint32_t *ids,
                       unsigned edges) {
    const size_t index = builder->counts[kind], corners = primitive_corners(kind);
    if (index == builder->capacities[kind] && !grow(builder, kind, 2 * index + 256))
        return;
    memcpy(builder->vertices[kind] + corners * index, ids, corners * sizeof *ids);
    builder->cells[kind][index] = builder->cell;
    if (kind == TRIANGLES)
        builder->edges[index] = (uint8_t)edges;
    builder->counts[kind]++;
}

void builder_point(SurfaceBuilder *builder, uint32_t a) {
    add(builder, POINTS, &a, 0);
}

void builder_line(SurfaceBuilder *builder, uint32_t a, uint32_t b) {
    add(builder, LINES, (const uint32_t[]){a, b}, 0);
}

void builder_triangle(SurfaceBuilder *builder, uint32_t a, uint32_t b, uint32_t c, unsigned edges) {
    if (builder->reversed)
        add(builder, TRIANGLES, (const uint32_t[]){a, c, b}, edges_reversed(edges));
    else
        add(builder, TRIANGLES, (const uint32_t[]){a, b, c}, edges);
}

typedef struct {
    TriangleSource source;
    SurfaceBuilder *stretches;
} StretchJob;

static void size_stretch(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const StretchJob *job = context;
    job->stretches[begin / ITEMS_PER_TASK].capacities[TRIANGLES] =
        job->source.most_triangles(job->source.context, begin, end);
}

static void fill_stretch(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const StretchJob *job = context;
    SurfaceBuilder stretch = job->stretches[begin / ITEMS_PER_TASK];
    job->source.add(&stretch, job->source.context, begin, end);
    job->stretches[begin / ITEMS_PER_TASK] = stretch;
}

/* Moves a stretch's triangles down to follow the builder's own. */
static void take_stretch(SurfaceBuilder *builder, const SurfaceBuilder *stretch) {
    const size_t at = builder->counts[TRIANGLES], count = stretch->counts[TRIANGLES];
    if (stretch->edges != builder->edges + at) {
        memmove(builder->vertices[TRIANGLES] + 3 * at, stretch->vertices[TRIANGLES],
                3 * count * sizeof(uint32_t));
        memmove(builder->cells[TRIANGLES] + at, stretch->cells[TRIANGLES],
                count * sizeof(uint32_t));
        memmove(builder->edges + at, stretch->edges, count);
    }
    builder->counts[TRIANGLES] += count;
    builder->failed |= stretch->failed;
}

void builder_add_all(SurfaceBuilder *builder, TriangleSource source, Pool *pool) {
    const size_t tasks = (source.count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK;
    size_t at = builder->counts[TRIANGLES];
    size_t needed = at;
    StretchJob job = {source, tasks > 0 ? memory_array(tasks, sizeof *builder) : NULL};
    pool_for(pool, job.stretches ? source.count : 0, ITEMS_PER_TASK, size_stretch, &job);
    for (size_t task = 0; job.stretches != NULL && task < tasks; task++)
        needed += job.stretches[task].capacities[TRIANGLES];
    if (job.stretches == NULL || needed >= MOST_ITEMS) {
        free(job.stretches);
        source.add(builder, source.context, 0, source.count);
        return;
    }
    if (needed < builder->capacities[TRIANGLES] || grow(builder, TRIANGLES, needed + 1)) {
        for (size_t task = 0; task < tasks; task++) {
            const size_t most = job.stretches[task].capacities[TRIANGLES];
            job.stretches[task] =
                (SurfaceBuilder){.mesh = builder->mesh,
                                 .capacities = {[TRIANGLES] = most},
                                 .vertices = {[TRIANGLES] = builder->vertices[TRIANGLES] + 3 * at},
                                 .cells = {[TRIANGLES] = builder->cells[TRIANGLES] + at},
                                 .edges = builder->edges + at,
                                 .splits_by_place = builder->splits_by_place,
                                 .is_stretch = true,
                                 .reversed = builder->reversed};
            at += most;
        }
        pool_for(pool, source.count, ITEMS_PER_TASK, fill_stretch, &job);
        for (size_t task = 0; task < tasks; task++)
            take_stretch(builder, &job.stretches[task]);
    }
    free(job.stretches);
}

void builder_free(SurfaceBuilder *builder) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        free(builder->vertices[kind]);
        free(builder->cells[kind]);
    }
    free(builder->edges);
    free(builder->degrees);
    free(builder->same_as);
}
