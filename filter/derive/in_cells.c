/* The gradient in a cell is fitted to the values of the cells that share a point with it, each
 * taken at the mean of its points. Unlike averaging to the points first, this is exact at the
 * boundary. */
#include "filter/derive/slopes.h"

#include "base/memory.h"
#include "filter/derive/fit.h"
#include "filter/flow/weights.h"
#include "mesh/faces.h"
#include "mesh/weld.h"

#include <stdlib.h>

enum { CELLS_PER_TASK = 1 << 12 };

typedef struct {
    const SlopeJob *job;
    uint32_t *same_as;
    size_t *starts;  /* of each point's cells */
    uint32_t *cells; /* that are shown and have finite values */
    double *centres;
} CellSlopes;

/* The first pass counts, and the second fills each point's list from its end. */
static void list_cells(const CellSlopes *all, bool fills) {
    const SlopeJob *job = all->job;
    for (size_t i = job->mesh->cell_count; i-- > 0;) {
        uint32_t room[8], id = 0;
        const Cell cell = mesh_cell(job->mesh, i, room);
        if (!fills)
            vec3_put(all->centres, i, cell_mean(job->mesh, cell, &(size_t){0}));
        if (mesh_hides(job->mesh, i) || range_of(job->values + i * job->width, job->width).has_gaps)
            continue;
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
            if (fills)
                all->cells[--all->starts[welded_id(all->same_as, id)]] = (uint32_t)i;
            else
                all->starts[welded_id(all->same_as, id)]++;
    }
}

/* The part of a step that lies along a 2D cell or a line. */
static Vec3 along_cell(const Mesh *mesh, Cell cell, Vec3 centre, Vec3 step) {
    const int dimension = cell_dimension(cell.type);
    if (dimension == 3 || cell.size < 2)
        return step;
    const Vec3 a = mesh_point(mesh, cell.entries[0]), b = mesh_point(mesh, cell.entries[1]);
    const Vec3 axis =
        vec3_unit(dimension == 2 ? vec3_triangle_normal(centre, a, b) : vec3_sub(b, a));
    return dimension == 2 ? vec3_step(step, axis, -vec3_dot(step, axis))
                          : vec3_scale(axis, vec3_dot(step, axis));
}

static void derive_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CellSlopes *all = context;
    const SlopeJob *job = all->job;
    const size_t width = job->width;
    for (size_t i = begin; i < end; i++) {
        const size_t own = selection_at(job->selection, i);
        const Vec3 centre = vec3_at(all->centres, own);
        uint32_t room[8], id = 0;
        const Cell cell = mesh_cell(job->mesh, own, room);
        SlopeFit fit = {0};
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);) {
            id = welded_id(all->same_as, id);
            for (const uint32_t *other = all->cells + all->starts[id];
                 other < all->cells + all->starts[id + 1]; other++)
                fit_add(&fit,
                        along_cell(job->mesh, cell, centre,
                                   vec3_sub(vec3_at(all->centres, *other), centre)),
                        job->values + own * width, job->values + *other * width, width);
        }
        fit_solve(&fit, width, job->out + 3 * width * i);
    }
}

bool slopes_in_cells(const SlopeJob *job, Pool *pool) {
    const Mesh *mesh = job->mesh;
    CellSlopes all = {job, mesh->points ? mesh_weld_map(mesh, pool) : NULL,
                      memory_zeroed(mesh->point_count + 1, sizeof(size_t)), NULL,
                      memory_array(mesh->cell_count, 3 * sizeof(double))};
    if ((all.same_as != NULL || mesh->points == NULL) && all.starts != NULL &&
        all.centres != NULL) {
        list_cells(&all, false);
        for (size_t i = 0; i < mesh->point_count; i++)
            all.starts[i + 1] += all.starts[i];
        all.cells = memory_array(all.starts[mesh->point_count], sizeof(uint32_t));
    }
    const bool ok = all.cells != NULL;
    if (ok) {
        list_cells(&all, true);
        pool_for(pool, job->selection.count, CELLS_PER_TASK, derive_cells, &all);
    }
    free(all.same_as);
    free(all.starts);
    free(all.cells);
    free(all.centres);
    return ok;
}
