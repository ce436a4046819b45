/* The gradient at a point is the mean of those that its cells have at that corner, as in VTK. On a
 * grid it is the central difference. */
#include "filter/derive/slopes.h"

#include "base/memory.h"
#include "filter/derive/fit.h"
#include "filter/flow/weights.h"
#include "mesh/faces.h"
#include "mesh/weld.h"

#include <stdlib.h>
#include <string.h>

enum { POINTS_PER_TASK = 1 << 12 };

/* From three steps, each between two points. Returns how many directions they span. */
static inline int slope_of_steps(const SlopeJob *job, const uint32_t from[3], const uint32_t to[3],
                                 const Vec3 steps[3], double *gradient) {
    const double *values = job->values;
    const size_t width = job->width;
    Vec3 duals[3];
    if (fit_dual_basis(steps, 1e-9, duals)) {
        for (size_t k = 0; k < width; k++)
            vec3_put(gradient, k,
                     fit_combine(duals,
                                 (Vec3){values[to[0] * width + k] - values[from[0] * width + k],
                                        values[to[1] * width + k] - values[from[1] * width + k],
                                        values[to[2] * width + k] - values[from[2] * width + k]}));
        return 3;
    }
    SlopeFit fit = {0};
    for (int i = 0; i < 3; i++)
        fit_add(&fit, steps[i], values + from[i] * width, values + to[i] * width, width);
    return fit_solve(&fit, width, gradient);
}

/* From the steps to all of a cell's points. */
static int slope_of_cell(const SlopeJob *job, Cell cell, uint32_t own, double *gradient) {
    SlopeFit fit = {0};
    uint32_t id = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
        fit_add(&fit, vec3_sub(mesh_point(job->mesh, id), mesh_point(job->mesh, own)),
                job->values + own * job->width, job->values + id * job->width, job->width);
    return fit_solve(&fit, job->width, gradient);
}

static void derive_on_grid(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const SlopeJob *job = context;
    const size_t *size = job->mesh->grid.size;
    for (size_t i = begin; i < end; i++) {
        const size_t id = selection_at(job->selection, i);
        uint32_t from[3], to[3];
        Vec3 steps[3];
        for (size_t axis = 0, stride = 1; axis < 3; stride *= size[axis++]) {
            const size_t index = id / stride % size[axis];
            from[axis] = (uint32_t)(index > 0 ? id - stride : id);
            to[axis] = (uint32_t)(index + 1 < size[axis] ? id + stride : id);
            steps[axis] =
                vec3_sub(mesh_point(job->mesh, to[axis]), mesh_point(job->mesh, from[axis]));
        }
        slope_of_steps(job, from, to, steps, job->out + 3 * job->width * i);
    }
}

/* The three corners that each corner has an edge to, for the types from CELL_TETRA on. The apex of
 * a pyramid has four, and takes the cell's gradient. */
static const uint8_t corner_edges[][8][3] = {
    {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}},
    {{1, 2, 4}, {0, 3, 5}, {3, 0, 6}, {2, 1, 7}, {5, 6, 0}, {4, 7, 1}, {7, 4, 2}, {6, 5, 3}},
    {{1, 3, 4}, {0, 2, 5}, {1, 3, 6}, {0, 2, 7}, {5, 7, 0}, {4, 6, 1}, {5, 7, 2}, {4, 6, 3}},
    {{1, 2, 3}, {0, 2, 4}, {0, 1, 5}, {4, 5, 0}, {3, 5, 1}, {3, 4, 2}},
    {{1, 3, 4}, {0, 2, 4}, {1, 3, 4}, {0, 2, 4}, {4, 4, 4}}};

/* `corner` counts as cell_next_point does. Returns how many directions the gradient has. */
static inline int slope_at_corner(const SlopeJob *job, Cell cell, uint32_t corner, uint32_t own,
                                  double *gradient) {
    const int dimension = cell_dimension(cell.type);
    uint32_t to[3] = {own, own, own};
    if (cell.type >= CELL_TETRA && cell.type <= CELL_PYRAMID &&
        cell.size == cell_types[cell.type].nodes) {
        for (int i = 0; i < 3; i++)
            to[i] = cell.entries[corner_edges[cell.type - CELL_TETRA][corner][i]];
    } else if (dimension == 2) {
        corner = cell.type == CELL_PIXEL ? corner ^ corner >> 1 : corner;
        to[0] = polygon_corner(cell, corner + 1);
        to[1] = polygon_corner(cell, corner + cell.size - 1);
    } else if (dimension == 1) {
        to[0] = cell.entries[corner + (corner + 1 < cell.size)];
        own = to[1] = to[2] = cell.entries[corner - (corner > 0)];
    }
    const Vec3 place = mesh_point(job->mesh, own);
    const Vec3 steps[3] = {vec3_sub(mesh_point(job->mesh, to[0]), place),
                           vec3_sub(mesh_point(job->mesh, to[1]), place),
                           vec3_sub(mesh_point(job->mesh, to[2]), place)};
    const int rank = slope_of_steps(job, (const uint32_t[]){own, own, own}, to, steps, gradient);
    return rank < dimension ? slope_of_cell(job, cell, own, gradient) : rank;
}

/* The cells that have added to a point's sum. Only those of the highest rank count. */
typedef struct {
    uint32_t cells : 30, rank : 2;
} SlopeCount;

typedef struct {
    const SlopeJob *job;
    const uint32_t *same_as;
    uint32_t
        *places; /* for each point, its first place in the selection plus one; or NULL for all */
    SlopeCount *counts;
} PointSlopes;

/* A task has a run of the selection, and goes through all the cells. So each sum is made in the
 * order of the cells, however many tasks there are. */
static void sum_over_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const PointSlopes all = *(const PointSlopes *)context;
    const SlopeJob job = *all.job;
    const size_t size = 3 * job.width;
    for (size_t i = 0; i < job.mesh->cell_count; i++) {
        uint32_t room[8], id = 0, corner = 0;
        if (mesh_hides(job.mesh, i))
            continue;
        const Cell cell = mesh_cell(job.mesh, i, room);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id); corner++) {
            const size_t place =
                all.places ? (size_t)all.places[welded_id(all.same_as, id)] - 1 : id;
            if (place - begin >= end - begin || cell_dimension(cell.type) == 0)
                continue;
            double gradient[9], *sum = job.out + size * place;
            SlopeCount *count = &all.counts[place];
            const unsigned rank = (unsigned)slope_at_corner(&job, cell, corner, id, gradient);
            if (rank > count->rank && count->cells > 0)
                count->cells = 0, memset(sum, 0, size * sizeof *sum);
            if (rank < count->rank)
                continue;
            *count = (SlopeCount){(count->cells + 1U) & 0x3FFFFFFF, rank & 3};
            for (size_t k = 0; k < size; k++)
                sum[k] += gradient[k];
        }
    }
    for (size_t place = begin; place < end; place++)
        for (size_t k = 0; k < size; k++)
            job.out[size * place + k] /= all.counts[place].cells;
}

bool slopes_at_points(const SlopeJob *job, Pool *pool) {
    const Mesh *mesh = job->mesh;
    const Selection selection = job->selection;
    SlopeJob own = *job;
    if (mesh_has_grid(mesh) && mesh->hidden == NULL && mesh->list_count == 0 && !mesh->is_welded) {
        pool_for(pool, selection.count, POINTS_PER_TASK, derive_on_grid, &own);
        return true;
    }
    uint32_t *same_as = mesh->is_welded ? mesh_weld_map(mesh, pool) : NULL;
    const bool is_mapped = selection.ids != NULL || mesh->is_welded;
    PointSlopes all = {job, same_as,
                       is_mapped ? memory_zeroed(mesh->point_count, sizeof(uint32_t)) : NULL,
                       memory_zeroed(selection.count, sizeof(SlopeCount))};
    const bool ok = all.counts != NULL && (all.places != NULL || !is_mapped) &&
                    (same_as != NULL || !mesh->is_welded);
    for (size_t i = selection.count; ok && is_mapped && i-- > 0;)
        all.places[welded_id(same_as, (uint32_t)selection_at(selection, i))] = (uint32_t)i + 1;
    pool_for(pool, ok ? selection.count : 0,
             size_max(selection.count / (size_t)pool_size(pool) + 1, POINTS_PER_TASK),
             sum_over_cells, &all);
    for (size_t i = 0, size = 3 * job->width; ok && is_mapped && i < selection.count; i++)
        memmove(job->out + size * i,
                job->out +
                    size *
                        (all.places[welded_id(same_as, (uint32_t)selection_at(selection, i))] - 1),
                size * sizeof(double));
    free(same_as);
    free(all.places);
    free(all.counts);
    return ok;
}
