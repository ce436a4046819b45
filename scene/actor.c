#include "scene/actor.h"

#include "base/memory.h"
#include "mesh/weld.h"

/* As a share of the image's shorter side. It is the same however many lines a frame has. */
#define STREAMLINE_WIDTH 0.002

static bool is_turned(const ActorLook *look) {
    return !vec3_is_zero(vec3_at(look->placement.rotate, 0)) || look->placement.scale[0] != 1 ||
           look->placement.scale[1] != 1 || look->placement.scale[2] != 1;
}

/* The images of the three axes. A normal is scaled inversely, so that it stays at right angles. */
static void model_axes(const Placement *placement, bool for_normals, Vec3 axes[3]) {
    static const Vec3 units[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        axes[i] = vec3_scale(units[i], for_normals ? 1 / placement->scale[i] : placement->scale[i]);
        for (int about = 0; about < 3; about++)
            if (placement->rotate[about] != 0)
                axes[i] = vec3_rotate(axes[i], units[about], radians(placement->rotate[about]));
    }
}

static Vec3 along_axes(const Vec3 axes[3], Vec3 a) {
    return vec3_step(vec3_step(vec3_scale(axes[0], a.x), axes[1], a.y), axes[2], a.z);
}

Vec3 actor_turn(const Placement *placement, Vec3 point) {
    Vec3 axes[3];
    model_axes(placement, false, axes);
    return along_axes(axes, point);
}

static bool move_model(Actor *actor, const ActorLook *look, VtkshotError *error) {
    const Vec3 shift = vec3_at(look->placement.translate, 0);
    Model *model = &actor->model;
    if (!is_turned(look) && vec3_is_zero(shift))
        return true;
    actor->positions = memory_array(model->vertex_count, 3 * sizeof(double));
    if (actor->positions == NULL)
        return FAIL_MEMORY(error);
    Vec3 axes[3];
    model_axes(&look->placement, false, axes);
    model->bounds = bounds_empty();
    for (size_t i = 0; i < model->vertex_count; i++) {
        const Vec3 moved = vec3_add(along_axes(axes, vec3_at(model->positions, i)), shift);
        if (!vec3_is_finite(moved))
            return FAIL(error,
                        "--scale and --translate move the model beyond the range of numbers");
        vec3_put(actor->positions, i, moved);
        model->bounds = bounds_add(model->bounds, moved);
    }
    model->positions = actor->positions;
    model->mirrored = (look->placement.scale[0] < 0) ^ (look->placement.scale[1] < 0) ^
                      (look->placement.scale[2] < 0);
    return true;
}

/* A few points are drawn large, and a cloud fine enough to show its shape. */
static void size_lines_and_points(Style *style, const Model *model) {
    const double unit = int_min(style->width, style->height) / 1000.0;
    const bool only_points = model->counts[POINTS] == model_primitive_count(model);
    const double point_size =
        real_clamp(700 / sqrt((double)model->counts[POINTS] + 1), 2, only_points ? 24 : 12);
    style->edge_width = isnan(style->line_width) ? real_max(1.25 * unit, 1) : style->line_width;
    if (isnan(style->line_width))
        style->line_width = real_max((model->counts[LINES] > 20000 ? 1.5 : 3) * unit, 1.5);
    if (isnan(style->point_size))
        style->point_size = real_clamp(point_size * unit, 2, 1000);
}

/* Marks stay solid and bare whatever the layer's surface is, and their lines are as fine as edges.
 */
static void style_marks(Style *style, PartKind kind) {
    style->opacity = 1;
    style->edges = false;
    style->cull = CULL_NONE;
    if (kind != PART_ARROWS)
        style->line_width = style->edge_width;
}

bool actor_init(Actor *actor, const Mesh *surface, PartKind kind, const ActorLook *look,
                VtkshotError *error) {
    *actor = (Actor){.surface = surface,
                     .kind = kind,
                     .own_bounds = surface->bounds,
                     .model = {.vertex_count = surface->point_count,
                               .positions = surface->points,
                               .bounds = surface->bounds,
                               .edges = surface->edges},
                     .style = look->style};
    for (PrimitiveKind list = 0; list < PRIMITIVE_KINDS; list++) {
        actor->model.counts[list] = surface->lists[list].count;
        actor->model.vertices[list] = surface->lists[list].entries;
    }
    if (look->has_thin_lines && isnan(actor->style.line_width) && kind == PART_DATA &&
        !actor->style.edges)
        actor->style.line_width =
            real_max(STREAMLINE_WIDTH * int_min(actor->style.width, actor->style.height), 1.25);
    size_lines_and_points(&actor->style, &actor->model);
    if (kind >= PART_ARROWS)
        style_marks(&actor->style, kind);
    if (kind == PART_ISOLINES || look->hides_vertices)
        actor->model.counts[POINTS] = 0; /* isolines have points where a line crosses a level */
    const bool ok = move_model(actor, look, error);
    actor->bounds = actor->model.bounds;
    return ok;
}

static Bounds add_ball(Bounds bounds, Vec3 centre, double radius) {
    const Vec3 reach = {radius, radius, radius};
    return bounds_join(bounds, (Bounds){vec3_sub(centre, reach), vec3_add(centre, reach)});
}

bool actor_add_radii(Actor *actor, const double *values, double factor, const ActorLook *look) {
    Model *model = &actor->model;
    if ((model->radii = actor->radii = memory_zeroed(model->vertex_count, sizeof(double))) == NULL)
        return false;
    const double scale =
        real_max(fabs(look->placement.scale[0]),
                 real_max(fabs(look->placement.scale[1]), fabs(look->placement.scale[2])));
    for (size_t i = 0; i < model->counts[POINTS]; i++) {
        const uint32_t id = model->vertices[POINTS][i];
        const double radius = factor * (values ? values[id] : 1);
        if (!(radius > 0 && radius < 1e150))
            continue;
        actor->radii[id] = scale * radius;
        model->bounds = add_ball(model->bounds, vec3_at(model->positions, id), scale * radius);
        actor->own_bounds =
            add_ball(actor->own_bounds, vec3_at(actor->surface->points, id), radius);
    }
    return true;
}

const Array *actor_stored_normals(const Mesh *surface) {
    const Array *array = mesh_array_of_role(surface, ON_POINTS, ROLE_NORMALS);
    array = array ? array : mesh_array_named(surface, ON_POINTS, "Normals");
    return array != NULL && array->components == 3 && !array->is_undeclared && !surface->is_reshaped
               ? array
               : NULL;
}

static bool has_direction(const double *directions, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vec3_is_zero(vec3_unit(vec3_at(directions, i))))
            return true;
    return false;
}

/* Leaves the set empty if the mesh has no normals that are of any use. */
static bool load_stored_normals(Actor *actor, const ActorLook *look, Pool *pool,
                                VtkshotError *error) {
    const Array *array = actor_stored_normals(actor->surface);
    NormalSet *set = &actor->normals;
    if (array == NULL)
        return true;
    set->directions = array_tuples(array, selection_of_all(array), 3, pool, error);
    if (set->directions == NULL)
        return false;
    set->count = array->tuples;
    if (!has_direction(set->directions, set->count))
        normals_free(set);
    Vec3 axes[3];
    model_axes(&look->placement, true, axes);
    for (size_t i = 0; is_turned(look) && i < set->count; i++) {
        const Vec3 stored = vec3_at(set->directions, i);
        vec3_put(set->directions, i,
                 vec3_scale(vec3_unit(along_axes(axes, stored)), vec3_length(stored)));
    }
    return true;
}

static bool smooth_across_seams(Actor *actor, TriangleSet welded, Pool *pool) {
    const size_t corners = 3 * welded.count;
    uint32_t *same_as = mesh_weld_map(actor->surface, pool),
             *ids = memory_array(corners, sizeof *ids);
    for (size_t i = 0; same_as != NULL && ids != NULL && i < corners; i++)
        ids[i] = same_as[welded.corners[i]];
    welded.corners = ids;
    const bool ok =
        same_as != NULL && ids != NULL && normals_smooth(&actor->normals, &welded, pool);
    free(same_as);
    free(ids);
    return ok;
}

/* Two-dimensional data is common and large. Lit on both sides, it needs no look at its winding. */
static bool compute_normals(Actor *actor, Pool *pool) {
    const Light *light = &actor->style.light;
    const Model *model = &actor->model;
    const TriangleSet triangles = {model->vertex_count, model->counts[TRIANGLES], model->positions,
                                   model->vertices[TRIANGLES], model->mirrored};
    const Vec3 size = bounds_size(model->bounds);
    const Vec3 across = {size.x == 0, size.y == 0, size.z == 0};
    if (light->two_sided && vec3_dot(across, across) == 1)
        return normals_uniform(&actor->normals, &triangles, across);
    if (light->shading == SHADING_FLAT)
        return normals_flat(&actor->normals, &triangles);
    return actor->surface->is_welded ? smooth_across_seams(actor, triangles, pool)
                                     : normals_smooth(&actor->normals, &triangles, pool);
}

bool actor_add_normals(Actor *actor, const ActorLook *look, Pool *pool, VtkshotError *error) {
    NormalSet *set = &actor->normals;
    const bool flat = actor->style.light.shading == SHADING_FLAT;
    if (actor->model.counts[TRIANGLES] == 0)
        return true;
    if (!flat && !load_stored_normals(actor, look, pool, error))
        return false;
    actor->has_stored_normals = set->directions != NULL;
    if (set->directions == NULL && !compute_normals(actor, pool))
        return FAIL_MEMORY(error);
    actor->model.normals = (Normals){set->count, set->directions, set->of_corner, set->vertex_of};
    return true;
}

void actor_free(Actor *actor) {
    normals_free(&actor->normals);
    free(actor->positions);
    free(actor->values);
    free(actor->radii);
}
