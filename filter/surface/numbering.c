#include "filter/surface/numbering.h"

#include "base/memory.h"
#include "base/primitive.h"
#include "mesh/inherit.h"

enum { ITEMS_PER_TASK = 1 << 17, BLOCK = 256 };

/* A point's vertex is the number of used points before it: a total
 * kept for each block of 256 plus one byte, so that a large volume needs little more than a byte
 * a point. */
typedef struct {
    const uint32_t *ids;
    uint32_t *renumbered;
    uint8_t *marks; /* first whether a point is used, then its rank in its block */
    uint32_t *before_block;
    const Mesh *mesh;
    double *positions;
    uint32_t *point_of;
} Numbering;

static void mark_used(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    for (size_t i = begin; i < end; i++)
        __atomic_store_n(&job.marks[job.ids[i]], 1, __ATOMIC_RELAXED);
}

static void renumber(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    for (size_t i = begin; i < end; i++)
        job.renumbered[i] = job.before_block[job.ids[i] / BLOCK] + job.marks[job.ids[i]];
}

static void count_used(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    for (size_t block = begin; block < end; block++) {
        uint16_t count = 0;
        for (size_t i = 0; i < BLOCK; i++)
            count = (uint16_t)(count + job.marks[block * BLOCK + i]);
        job.before_block[block] = count;
    }
}

/* Most of a volume's points are unused, so the marks are looked at eight at a time. */
static void gather_blocks(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Numbering job = *(const Numbering *)context;
    uint32_t vertex = job.before_block[begin];
    for (size_t first = begin * BLOCK; first < end * BLOCK; first += 8) {
        for (uint64_t marks = load_bits(job.marks + first, 8, false); marks != 0;
             marks &= marks - 1) {
            const size_t point = first + (size_t)__builtin_ctzll(marks) / 8;
            job.marks[point] = (uint8_t)(vertex - job.before_block[point / BLOCK]);
            vec3_put(job.positions, vertex, mesh_point(job.mesh, point));
            job.point_of[vertex++] = (uint32_t)point;
        }
    }
}

static size_t count_blocks(const Mesh *mesh) {
    return mesh->point_count / BLOCK + 1;
}

static bool gather_used(Mesh *surface, Numbering *numbering, Pool *pool) {
    numbering->positions = mesh_allocate(surface, surface->point_count, 3 * sizeof(double));
    numbering->point_of = mesh_allocate(surface, surface->point_count, sizeof(uint32_t));
    if (numbering->positions == NULL || numbering->point_of == NULL)
        return false;
    pool_for(pool, count_blocks(numbering->mesh), ITEMS_PER_TASK / BLOCK, gather_blocks, numbering);
    surface->points = numbering->positions;
    surface->point_origins = origins_of_copies(numbering->point_of, surface->point_count);
    mesh_measure(surface, pool);
    return true;
}

static bool keep_used_points(Mesh *surface, const Mesh *mesh, uint32_t *const *writable,
                             Numbering *numbering, Pool *pool) {
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        numbering->ids = surface->lists[kind].entries;
        pool_for(pool, cell_list_entry_count(&surface->lists[kind]), ITEMS_PER_TASK, mark_used,
                 numbering);
    }
    pool_for(pool, count_blocks(mesh), ITEMS_PER_TASK / BLOCK, count_used, numbering);
    uint32_t used = 0;
    for (size_t block = 0; block < count_blocks(mesh); block++) {
        const uint32_t count = numbering->before_block[block];
        numbering->before_block[block] = used;
        used += count;
    }
    surface->point_count = used;
    if (used == mesh->point_count && mesh->points != NULL && mesh->added_count == 0) {
        surface->points = mesh->points;
        surface->bounds = mesh->bounds;
        surface->point_origins = origins_of_copies(NULL, used);
        return true;
    }
    if (!gather_used(surface, numbering, pool))
        return false;
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        CellList *list = &surface->lists[kind];
        const size_t count = cell_list_entry_count(list);
        numbering->ids = list->entries;
        numbering->renumbered =
            writable[kind] ? writable[kind] : mesh_allocate(surface, count, sizeof(uint32_t));
        if (numbering->renumbered == NULL)
            return false;
        pool_for(pool, count, ITEMS_PER_TASK, renumber, numbering);
        list->entries = numbering->renumbered;
    }
    return true;
}

bool surface_number_points(Mesh *surface, const Mesh *mesh, uint32_t *const *writable, Pool *pool) {
    Numbering numbering = {.marks = memory_zeroed(count_blocks(mesh), BLOCK),
                           .mesh = mesh,
                           .before_block = memory_array(count_blocks(mesh), sizeof(uint32_t))};
    const bool ok = numbering.marks != NULL && numbering.before_block != NULL &&
                    keep_used_points(surface, mesh, writable, &numbering, pool);
    free(numbering.marks);
    free(numbering.before_block);
    return ok;
}
