#include "figure/sampling.h"

#include "base/memory.h"
#include "base/text.h"
#include "filter/linear.h"
#include "filter/probe.h"
#include "pipeline/datasets.h"
#include "pipeline/run.h"

#include <stdlib.h>

/* One formula on some meshes. An array is NULL where a mesh lacks what it needs. */
typedef struct {
    const SamplingJob *job;
    const FilterContext *context;
    const Mesh **meshes;
    const Array **arrays;
    size_t count, width;
    Curve *curves; /* one for each component */
} CurveSampler;

static void add_sample(Buffer *samples, double x, double y) {
    buffer_append(samples, &(CurveSample){x, y}, sizeof(CurveSample));
}

static bool sample_line(const CurveSampler *sampler, const FormulaRequest *formula) {
    const AlongRequest *along = &sampler->job->along;
    const Vec3 step = vec3_sub(along->to, along->from);
    const size_t count = along->samples, width = sampler->width;
    double *places = memory_array(count, (3 + width) * sizeof *places);
    if (places == NULL)
        return FAIL_MEMORY(sampler->job->error);
    double *values = places + 3 * count;
    for (size_t i = 0; i < count; i++)
        vec3_put(places, i,
                 i + 1 == count ? along->to
                                : vec3_step(along->from, step, (double)i / (double)(count - 1)));
    const bool ok = probe_blocks(
        sampler->context,
        &(ProbeJob){sampler->meshes, sampler->arrays, sampler->count, width, places, count, true},
        values);
    bool meets = false;
    for (size_t i = 0; ok && i < count * width; i++) {
        const size_t sample = i / width;
        add_sample(&sampler->curves[i % width].samples,
                   vec3_length(step) * (double)sample / (double)(count - 1), values[i]);
        meets |= !isnan(values[i]);
    }
    free(places);
    const Bounds box = sampler->job->filtered->basis.bounds;
    return ok && (meets || sampler->job->may_lack ||
                  FAIL(sampler->job->error,
                       "--along: the line misses the mesh, or '%.100s' has no values on it; the "
                       "data spans x %g to %g, y %g to %g, z %g to %g",
                       formula->text, box.low.x, box.high.x, box.low.y, box.high.y, box.low.z,
                       box.high.z));
}

static double abscissa_of(const AlongRequest *along, Vec3 place) {
    if (along->kind == ALONG_LINE)
        return vec3_dot(vec3_sub(place, along->from), vec3_unit(vec3_sub(along->to, along->from)));
    return vec3_axis(place, along->kind == ALONG_TIME ? 0 : (int)along->kind);
}

static void add_tuple(const CurveSampler *sampler, bool is_stroke, double x, const double *tuple) {
    for (size_t k = 0; isfinite(x) && k < sampler->width; k++)
        add_sample(is_stroke ? &sampler->curves[k].strokes : &sampler->curves[k].samples, x,
                   tuple[k]);
}

/* `xs` has the abscissa of each point. Each point counts once, and a cell at the mean of its
 * points. */
static void add_cells(const CurveSampler *sampler, const Mesh *mesh, bool on_points,
                      const double *xs, const double *values, bool *is_seen) {
    const size_t width = sampler->width;
    for (size_t i = 0; i < mesh->cell_count; i++) {
        uint32_t room[8], id = 0, before = 0, corners = 0;
        double middle = 0;
        if (mesh_hides(mesh, i))
            continue;
        const Cell cell = mesh_cell(mesh, i, room);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id); before = id) {
            middle += (xs[id] - middle) / ++corners;
            if (on_points && !is_seen[id])
                add_tuple(sampler, false, xs[id], values + id * width);
            is_seen[id] = true;
            for (int end = 0; end < 2 && corners > 1 && cell_dimension(cell.type) == 1 &&
                              isfinite(xs[id] + xs[before]);
                 end++)
                add_tuple(sampler, true, xs[end ? id : before],
                          values + (on_points ? (end ? id : before) : i) * width);
        }
        if (!on_points && corners > 0)
            add_tuple(sampler, false, middle, values + i * width);
    }
}

static bool sample_own_points(const CurveSampler *sampler, const Mesh *mesh, const Array *array) {
    const FilterContext *context = sampler->context;
    const Mesh *named = mesh_with_array(context->store, mesh, array, "vtkshotPlotted", true);
    if ((mesh = named ? filter_linear(context, named) : NULL) == NULL)
        return named == NULL && FAIL_MEMORY(context->error);
    if ((array = mesh_array_called(mesh, "vtkshotPlotted")) == NULL)
        return true;
    const Array *times =
        sampler->job->along.kind == ALONG_TIME ? mesh_array_named(mesh, ON_POINTS, "time") : NULL;
    double *values =
        array_tuples(array, selection_of_all(array), sampler->width, context->pool, context->error);
    double *xs =
        times ? array_scalars(times, selection_of_all(times), 0, context->pool, context->error)
              : memory_array(mesh->point_count, sizeof *xs);
    bool *is_seen = memory_zeroed(mesh->point_count, sizeof *is_seen);
    const bool ok =
        values != NULL && ((xs != NULL && is_seen != NULL) || FAIL_MEMORY(context->error));
    for (size_t i = 0; ok && times == NULL && i < mesh->point_count; i++)
        xs[i] = abscissa_of(&sampler->job->along, mesh_point(mesh, i));
    if (ok)
        add_cells(sampler, mesh, array->association == ON_POINTS, xs, values, is_seen);
    free(values);
    free(xs);
    free(is_seen);
    return ok;
}

static int compare_samples(const void *first, const void *second) {
    const CurveSample *a = first, *b = second;
    const double a_y = real_max(a->y, -INFINITY), b_y = real_max(b->y, -INFINITY);
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a_y > b_y) - (a_y < b_y);
}

static bool add_curves(Plot *plot, CurveSampler *sampler, const FormulaRequest *formula,
                       CurveKind kind) {
    for (size_t k = 0; k < sampler->width; k++) {
        Buffer name = {0};
        const bool is_name = formula->tree->kind == NODE_NAME;
        text_append_decoded(&name, is_name ? formula->tree->name : formula->text);
        if (sampler->width > 1)
            buffer_printf(&name, "_%c", sampler->width == 3 ? "XYZ"[k] : (char)('0' + k));
        if (plot_add_curve(plot, buffer_take(&name), kind) == NULL)
            return FAIL_MEMORY(sampler->job->error);
    }
    sampler->curves = plot->curves + plot->count - sampler->width;
    bool ok = kind != CURVE_LINE || sample_line(sampler, formula);
    for (size_t i = 0; ok && kind != CURVE_LINE && i < sampler->count; i++)
        ok = sampler->arrays[i] == NULL ||
             sample_own_points(sampler, sampler->meshes[i], sampler->arrays[i]);
    for (Curve *curve = sampler->curves; ok && curve < sampler->curves + sampler->width; curve++) {
        ok = (!curve->samples.failed && !curve->strokes.failed) || FAIL_MEMORY(sampler->job->error);
        if (ok && curve_size(curve) > 0)
            qsort(curve->samples.bytes, curve_size(curve), sizeof(CurveSample), compare_samples);
    }
    return ok;
}

static bool any_has_form(const Mesh **meshes, size_t count, CellForm least, CellForm most) {
    bool has = false;
    for (size_t i = 0; i < count; i++)
        has |= mesh_has_form(meshes[i], least, most);
    return has;
}

/* A line runs through the blocks, whatever is sliced from them. Data that has no inside goes by its
 * own points. */
bool sampling_add_curves(Plot *plot, const SamplingJob *job) {
    const Filtered *filtered = job->filtered;
    MeshStore scratch = {0};
    const FilterContext context = {&scratch, job->pool, job->error, false};
    Binder binder = filtered_binder(filtered, &context);
    const bool is_probed =
        job->along.kind == ALONG_LINE &&
        any_has_form(filtered->blocks, filtered->block_count, FORM_POLYGON, FORM_LAGRANGE_SOLID);
    CurveSampler sampler = {job, &context, is_probed ? filtered->blocks : filtered->left,
                            .count = is_probed ? filtered->block_count : filtered->left_count};
    const bool has_only_lines =
        any_has_form(sampler.meshes, sampler.count, FORM_POLY_LINE, FORM_CURVE) &&
        !any_has_form(sampler.meshes, sampler.count, FORM_POLYGON, FORM_LAGRANGE_SOLID);
    bool ok = (sampler.arrays = memory_array(sampler.count, sizeof(Array *))) != NULL ||
              FAIL_MEMORY(job->error);
    for (size_t i = 0; ok && i < job->formulas->count; i++) {
        const FormulaRequest *formula = (const FormulaRequest *)job->formulas->values + i;
        const Array *on_whole = NULL;
        ok = formula_array(&binder, formula->tree, filtered->dataset->whole, &on_whole);
        for (size_t k = 0; ok && k < sampler.count; k++)
            ok = formula_array(&binder, formula->tree, sampler.meshes[k], &sampler.arrays[k]);
        sampler.width = on_whole ? on_whole->components : 0;
        if (ok)
            ok = add_curves(plot, &sampler, formula,
                            is_probed ? CURVE_LINE
                                      : (has_only_lines ? CURVE_STROKES : CURVE_MARKERS));
        else
            ok = (binder.lacks_array && job->may_lack) ||
                 FAIL_WRAP(job->error, job->error, "--plot '%.200s'", formula->text);
    }
    free(sampler.arrays);
    mesh_store_free(&scratch);
    return ok;
}
