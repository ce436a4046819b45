/* --mirror */
#include "filter/mirror.h"

#include "filter/surface.h"
#include "pipeline/blocks.h"
#include "pipeline/planes.h"

#include <string.h>

typedef struct {
    PlaneRequest plane;
    const char *bare; /* its text, if that gives only a direction; otherwise NULL */
} MirrorRequest;

static bool parse(const OptionValue *given, void *field) {
    MirrorRequest *mirror = field;
    mirror->bare = strpbrk(given->text, "=@") ? NULL : given->text;
    return option_plane.parse(given, &mirror->plane);
}

static void print(const Option *option, const void *field, Buffer *text) {
    const MirrorRequest *mirror = field;
    if (mirror->bare != NULL)
        buffer_printf(text, "%s", mirror->bare);
    else
        option_plane.print(option, &mirror->plane, text);
}

typedef struct {
    Plane plane;
    double tolerance;
    bool opens, is_of_surface;
} Mirroring;

static const Mesh *mirror_block(const FilterContext *context, const Mesh *mesh, void *data) {
    const Mirroring *mirroring = data;
    return (mirroring->is_of_surface ? filter_mirror_surface : filter_mirror)(
        context, mesh, mirroring->plane, mirroring->tolerance, mirroring->opens);
}

static const Mesh *surface_of_block(const FilterContext *context, const Mesh *mesh, void *data) {
    (void)data;
    return filter_surface(context, mesh);
}

static bool needs_only_outside(const PipelineJob *job) {
    return !job->is_plotted && !job->is_measured && job->filters.of[FILTER_VOLUME].count == 0 &&
           !filters_have_stage(&job->filters, STAGE_SELECT, STAGE_EXTRACT);
}

static bool keep_outsides(Chain *chain) {
    if (!chain->has_surfaces)
        chain->has_surfaces = blocks_change(chain, surface_of_block, NULL);
    return chain->has_surfaces;
}

/* The middle is no place for a mirror, so one with no place goes to the side nearer the origin. */
static bool run(Chain *chain, const FilterCall *call) {
    const MirrorRequest *mirror = call->request;
    const bool is_of_surface = needs_only_outside(chain->job);
    if (!(is_of_surface ? keep_outsides : chain_make_linear)(chain))
        return false;
    chain_measure_blocks(chain);
    const Bounds bounds = chain->own_bounds;
    Plane plane = plane_within(&mirror->plane, bounds);
    const Vec3 normal = vec3_unit(plane.normal);
    Range reach = range_empty();
    for (int corner = 0; corner < 8; corner++)
        reach = range_join(
            reach, range_of(&(const double){vec3_dot(bounds_corner(bounds, corner), normal)}, 1));
    if (mirror->bare != NULL && !bounds_is_empty(bounds))
        plane.origin =
            vec3_scale(normal, fabs(reach.high) < fabs(reach.low) ? reach.high : reach.low);
    const double depth = reach.high - reach.low,
                 tolerance =
                     real_min(real_max(1e-6 * depth, 1e-7 * fabs(vec3_dot(plane.origin, normal))),
                              1e-4 * depth);
    if (!blocks_change(chain, mirror_block,
                       &(Mirroring){plane, tolerance, depth > 0, is_of_surface}))
        return false;
    chain_measure_blocks(chain);
    return true;
}

static const OptionType type = {parse, print, true};

const Filter mirror_row = {
    {FILTER_OPTION("mirror", "PLANE", type, MirrorRequest, 8, 2,
                   "add the mirror image; x alone is the side nearer to 0; repeatable")},
    STAGE_MOVE,
    .run = run};
