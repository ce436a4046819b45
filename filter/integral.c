#include "filter/integral.h"

#include "base/memory.h"
#include "filter/flow/weights.h"
#include "filter/operand.h"
#include "mesh/faces.h"

#include <stdlib.h>

/* Sums are made for fixed runs of cells and then added in order, whatever the threads. */
enum { CELLS_PER_RUN = 1 << 13 };

/* Point values with `width` components; with a width of 0 only sizes are found. */
typedef struct {
    const Mesh *mesh;
    const double *values;
    size_t width;
} PointField;

static void add_share(const PointField *field, uint32_t id, double share, double *sums) {
    for (size_t k = 0; k < field->width; k++)
        sums[k] += share * field->values[id * field->width + k];
}

/* A face is a fan of triangles about its mean, and a solid has a tetrahedron on each, with its apex
 * at one of the cell's points. A simplex gives each corner an equal share of its size. */
static double integrate_solid(const PointField *field, Cell cell, double *sums) {
    FaceWalker faces = {0};
    uint32_t apex_id = 0;
    double total = 0;
    if (!cell_next_point(cell, &(CellCursor){0}, &apex_id))
        return 0;
    const Vec3 apex = mesh_point(field->mesh, apex_id);
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        const uint32_t count = faces.corners;
        Vec3 middle = {0, 0, 0};
        double cone = 0;
        for (uint32_t i = 0; i < count; i++)
            middle = vec3_step(middle, vec3_sub(mesh_point(field->mesh, faces.ids[i]), apex),
                               1.0 / count);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t a = faces.ids[i], b = faces.ids[(i + 1) % count];
            const double volume =
                vec3_dot(middle, vec3_cross(vec3_sub(mesh_point(field->mesh, a), apex),
                                            vec3_sub(mesh_point(field->mesh, b), apex))) /
                6;
            add_share(field, a, volume / 4, sums);
            add_share(field, b, volume / 4, sums);
            cone += volume;
        }
        for (uint32_t i = 0; i < count; i++)
            add_share(field, faces.ids[i], cone / 4 / count, sums);
        total += cone;
    }
    add_share(field, apex_id, total / 4, sums);
    for (size_t k = 0; total < 0 && k < field->width; k++)
        sums[k] = -sums[k];
    return fabs(total);
}

static double integrate_polygon(const PointField *field, Cell cell, double *sums) {
    size_t count = 0;
    const Vec3 middle = cell_mean(field->mesh, cell, &count);
    Vec3 normal = {0, 0, 0};
    double total = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < cell.size; i++) {
            const uint32_t a = polygon_corner(cell, i), b = polygon_corner(cell, i + 1);
            const Vec3 own = vec3_triangle_normal(middle, mesh_point(field->mesh, a),
                                                  mesh_point(field->mesh, b));
            if (pass == 0) {
                normal = vec3_add(normal, own);
                continue;
            }
            const double area = copysign(vec3_length(own), vec3_dot(own, normal)) / 2;
            add_share(field, a, area / 3, sums);
            add_share(field, b, area / 3, sums);
            total += area;
        }
    }
    for (uint32_t i = 0; i < cell.size; i++)
        add_share(field, cell.entries[i], total / 3 / cell.size, sums);
    return total;
}

/* Adds to sums that start as zeros, and returns the size. That of a set of points is their number.
 */
static double integrate_cell(const PointField *field, Cell cell, double *sums) {
    const int dimension = cell_dimension(cell.type);
    if (dimension >= 2)
        return (dimension == 3 ? integrate_solid : integrate_polygon)(field, cell, sums);
    double total = 0;
    for (uint32_t i = (uint32_t)dimension; i < cell.size; i++) {
        const uint32_t a = cell.entries[i - (uint32_t)dimension], b = cell.entries[i];
        const double size =
            dimension
                ? vec3_length(vec3_sub(mesh_point(field->mesh, a), mesh_point(field->mesh, b)))
                : 1;
        add_share(field, a, size / 2, sums);
        add_share(field, b, size / 2, sums);
        total += size;
    }
    return total;
}

static void integral_join(Integral *total, const Integral *more, size_t width) {
    if (more->dimension > total->dimension)
        *total = (Integral){.dimension = more->dimension};
    if (more->dimension < total->dimension)
        return;
    total->size += more->size;
    for (size_t k = 0; k < width; k++)
        total->sums[k] += more->sums[k];
}

typedef struct {
    PointField field;
    const double *cell_values; /* or NULL */
    size_t width;
    Integral *runs;
    double *sizes;
} IntegralJob;

static void integrate_run(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const IntegralJob *job = context;
    Integral total = {.dimension = -1};
    for (size_t i = begin; i < end; i++) {
        uint32_t room[8];
        if (mesh_hides(job->field.mesh, i))
            continue;
        const Cell cell = mesh_cell(job->field.mesh, i, room);
        Integral own = {.dimension = cell_dimension(cell.type)};
        own.size = integrate_cell(&job->field, cell, own.sums);
        for (size_t k = 0; job->cell_values != NULL && k < job->width; k++)
            own.sums[k] = own.size * job->cell_values[i * job->width + k];
        if (!range_of(own.sums, job->width).has_gaps)
            integral_join(&total, &own, job->width);
    }
    job->runs[begin / CELLS_PER_RUN] = total;
}

bool integral_add(const FilterContext *context, const Mesh *mesh, const Array *array,
                  Integral *total) {
    LinearOperand linear;
    if (!operand_make_linear(context, mesh, array, &linear) || linear.array == NULL)
        return linear.mesh != NULL;
    const size_t width = array->components,
                 runs = (linear.mesh->cell_count + CELLS_PER_RUN - 1) / CELLS_PER_RUN;
    const bool on_points = array->association == ON_POINTS;
    double *values = array_tuples(linear.array, selection_of_all(linear.array), width,
                                  context->pool, context->error);
    IntegralJob job = {{linear.mesh, values, on_points ? width : 0},
                       on_points ? NULL : values,
                       width,
                       memory_array(runs, sizeof(Integral)),
                       NULL};
    const bool ok = values != NULL && (job.runs != NULL || FAIL_MEMORY(context->error));
    pool_for(context->pool, ok ? linear.mesh->cell_count : 0, CELLS_PER_RUN, integrate_run, &job);
    for (size_t i = 0; ok && i < runs; i++)
        integral_join(total, &job.runs[i], width);
    free(job.runs);
    free(values);
    return ok;
}

static void measure_run(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const IntegralJob *job = context;
    const PointField no_values = {job->field.mesh, NULL, 0};
    uint32_t room[8];
    for (size_t i = begin; i < end; i++)
        job->sizes[i] = mesh_hides(no_values.mesh, i)
                            ? 0
                            : integrate_cell(&no_values, mesh_cell(no_values.mesh, i, room),
                                             (Integral){0}.sums);
}

/* The pieces of a curved cell add up to it. */
double *integral_cell_sizes(const FilterContext *context, const Mesh *mesh) {
    LinearOperand linear;
    if (!operand_make_linear(context, mesh, NULL, &linear))
        return NULL;
    IntegralJob job = {.field = {.mesh = linear.mesh},
                       .sizes = memory_array(linear.mesh->cell_count, sizeof(double))};
    if (job.sizes == NULL) {
        error_set_memory(context->error, NULL);
        return NULL;
    }
    pool_for(context->pool, linear.mesh->cell_count, CELLS_PER_RUN, measure_run, &job);
    for (size_t i = mesh->cell_count; mesh->cell_count > 0 && i < linear.mesh->cell_count; i++)
        job.sizes[linear.mesh->cell_origins.ids[i - mesh->cell_count]] += job.sizes[i];
    return job.sizes;
}

bool integral_shown_range(const FilterContext *context, const Mesh *mesh, const Array *array,
                          int component, Range *range) {
    if (mesh->hidden == NULL)
        return array_range(array, component, context->pool, range, context->error);
    double *values =
        array_scalars(array, selection_of_all(array), component, context->pool, context->error);
    const bool by_cell = array->association == ON_POINTS && mesh->cell_count > 0;
    *range = range_empty();
    for (size_t i = 0; values != NULL && i < (by_cell ? mesh->cell_count : array->tuples); i++) {
        uint32_t room[8], id = (uint32_t)i;
        if (mesh_hides(mesh, i))
            continue;
        const Cell cell = by_cell ? mesh_cell(mesh, i, room) : (Cell){CELL_VERTEX, 1, &id};
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
            *range = range_join(*range, range_of(values + id, 1));
    }
    const bool ok = values != NULL;
    free(values);
    return ok;
}
