#include "filter/probe.h"

#include "base/memory.h"
#include "filter/derive/fit.h"
#include "filter/flow/locator.h"
#include "filter/operand.h"

#include <stdlib.h>

enum { PLACES_PER_TASK = 1 << 10 };

typedef struct {
    const ProbeJob *job;
    Locator locator;
    const Array *array;
    ArrayView view;
    double *values;
    bool *is_found;
    bool has_failed;
} ProbeRun;

/* Of the corners in a voxel's order, at parametric coordinates. With an axis, their derivatives
 * along it. */
static void corner_weights(Vec3 at, int along, uint32_t count, double *weights) {
    for (uint32_t corner = 0; corner < count; corner++) {
        weights[corner] = 1;
        for (int axis = 0; axis < (count == 8 ? 3 : 2); axis++) {
            const double rising = axis == along ? 1 : vec3_axis(at, axis);
            weights[corner] *= corner >> axis & 1 ? rising : (axis != along) - rising;
        }
    }
}

/* A hexahedron or a quadrilateral is interpolated along its own axes, as VTK's probe does. Newton's
 * method finds the coordinates; where it fails, the locator's weights stay. */
static void use_own_axes(const Mesh *mesh, Location *location) {
    uint32_t room[8], ids[8];
    Cell cell = mesh_cell(mesh, location->cell, room);
    if (cell.type == CELL_POLYGON && cell.size == 4)
        cell.type = CELL_QUAD;
    const uint32_t count = cell.type == CELL_HEXAHEDRON || cell.type == CELL_VOXEL ? 8 : 4;
    if ((count == 4 && cell.type != CELL_QUAD && cell.type != CELL_PIXEL) || cell.size != count)
        return;
    for (uint32_t i = 0; i < count; i++)
        ids[i] =
            cell.entries[cell.type == CELL_HEXAHEDRON || cell.type == CELL_QUAD ? i ^ (i >> 1 & 1)
                                                                                : i];
    double weights[8];
    Vec3 at = {0.5, 0.5, 0.5}, change = {1, 1, 1}, duals[3];
    for (int turn = 0; turn < 12 && vec3_length(change) > 1e-12; turn++) {
        Vec3 sums[4] = {{0}}; /* the three derivatives, and the miss */
        for (int k = 0; k < 4; k++) {
            corner_weights(at, k, count, weights);
            for (uint32_t i = 0; i < count; i++)
                sums[k] = vec3_step(sums[k], vec3_sub(mesh_point(mesh, ids[i]), location->place),
                                    weights[i]);
        }
        sums[2] = count == 4 ? vec3_cross(sums[0], sums[1]) : sums[2];
        if (!fit_dual_basis(sums, 1e-9, duals))
            return;
        change = (Vec3){vec3_dot(duals[0], sums[3]), vec3_dot(duals[1], sums[3]),
                        count == 4 ? 0 : vec3_dot(duals[2], sums[3])};
        at = vec3_sub(at, change);
    }
    if (!(vec3_length(change) < 1e-9 && vec3_length(vec3_sub(at, (Vec3){0.5, 0.5, 0.5})) < 1))
        return;
    corner_weights(at, -1, count, weights);
    location->parents.ids.count = location->parents.weights.size = 0;
    for (uint32_t i = 0; i < count; i++)
        draft_add_parent(&location->parents, ids[i], weights[i]);
}

static void interpolate(const ProbeRun *run, const Location *location, double *out) {
    const size_t width = run->job->width;
    const PointDraft *parents = &location->parents;
    const double *weights = buffer_items(&parents->weights);
    const bool on_points = run->array->association == ON_POINTS;
    for (size_t k = 0; k < width; k++) {
        double first = 0, next = 0;
        array_view_scalars(run->array, &run->view, (int)k,
                           on_points ? parents->ids.items[0] : location->cell, 1, &first);
        out[k] = first;
        double largest = fabs(first);
        for (size_t i = 1; on_points && i < parents->ids.count; i++) {
            array_view_scalars(run->array, &run->view, (int)k, parents->ids.items[i], 1, &next);
            out[k] += weights[i] != 0 ? weights[i] * (next - first) : 0;
            largest = weights[i] != 0 ? real_max(largest, fabs(next)) : largest;
        }
        /* Where values of both signs cancel, a plot would magnify what rounding leaves. */
        if (fabs(out[k]) < 1e-13 * largest)
            out[k] = 0;
    }
}

/* A place on a face is in two cells, so none is tried first: the result is then the same for any
 * list of places. */
static void probe_places(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    ProbeRun *run = context;
    Location location = {0};
    for (size_t i = begin; i < end; i++) {
        location.has_cell = false;
        const Vec3 place = vec3_at(run->job->places, i);
        if (run->is_found[i] || !locator_find(&run->locator, place, &location) ||
            (run->job->must_touch && run->locator.has_sheets &&
             vec3_length(vec3_sub(location.place, place)) > location.size / 100))
            continue;
        if (run->array->association == ON_POINTS)
            use_own_axes(run->locator.mesh, &location);
        if (location.parents.ids.failed || location.parents.weights.failed)
            break;
        interpolate(run, &location, run->values + i * run->job->width);
        run->is_found[i] = true;
    }
    if (location.parents.ids.failed || location.parents.weights.failed)
        __atomic_store_n(&run->has_failed, true, __ATOMIC_RELAXED);
    location_free(&location);
}

static bool may_hold_some(const ProbeRun *run, Bounds bounds) {
    const double slack = SHEET_THICKNESS * bounds_diagonal(bounds);
    for (size_t i = 0; i < run->job->count; i++)
        if (!run->is_found[i] &&
            bounds_diagonal(bounds_add(bounds, vec3_at(run->job->places, i))) <=
                bounds_diagonal(bounds) + slack)
            return true;
    return false;
}

static bool probe_block(const FilterContext *context, ProbeRun run, size_t block) {
    LinearOperand linear;
    if (!may_hold_some(&run, run.job->blocks[block]->bounds))
        return true;
    if (!operand_make_linear(context, run.job->blocks[block], run.job->arrays[block], &linear) ||
        linear.array == NULL)
        return linear.mesh != NULL;
    run.array = linear.array;
    const bool ok =
        (locator_build(&run.locator, linear.mesh, context->pool) || FAIL_MEMORY(context->error)) &&
        array_open(run.array, selection_of_all(run.array), &run.view, context->pool,
                   context->error);
    pool_for(context->pool, ok ? run.job->count : 0, PLACES_PER_TASK, probe_places, &run);
    box_tree_free(&run.locator.tree);
    return array_close(&run.view, context->error) && ok &&
           (!run.has_failed || FAIL_MEMORY(context->error));
}

bool probe_blocks(const FilterContext *context, const ProbeJob *job, double *values) {
    const ProbeRun run = {
        .job = job, .values = values, .is_found = memory_zeroed(job->count, sizeof(bool))};
    bool ok = run.is_found != NULL || FAIL_MEMORY(context->error), has_solids = false;
    for (size_t i = 0; i < job->count * job->width; i++)
        values[i] = NAN;
    for (size_t i = 0; i < job->block_count; i++)
        has_solids |= job->arrays[i] != NULL && mesh_has_solids(job->blocks[i]);
    for (size_t i = 0; ok && i < job->block_count; i++)
        if (job->arrays[i] != NULL &&
            mesh_has_form(job->blocks[i], has_solids ? FORM_SOLID : FORM_POLYGON,
                          FORM_LAGRANGE_SOLID))
            ok = probe_block(context, run, i);
    free(run.is_found);
    return ok;
}
