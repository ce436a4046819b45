#include "filter/warp.h"

#include "base/memory.h"
#include "filter/particles.h"
#include "filter/surface.h"
#include "filter/winding.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"
#include "mesh/weld.h"

/* Sums the triangles' normals at their corners, which weights each by its area. Points that
 * coincide share one, so that no seam opens. The faces of solids look outward already. */
static bool sum_normals(const Mesh *mesh, const Mesh *surface, double *normals, Pool *pool) {
    const CellList *triangles = &surface->lists[TRIANGLES];
    const uint32_t *own_ids = surface->point_origins.ids;
    uint32_t *same_as = mesh->points ? mesh_weld_map(mesh, pool) : NULL,
             *corners = memory_array(triangles->count, 3 * sizeof *corners);
    bool ok = corners != NULL && (same_as != NULL || mesh->points == NULL);
    for (size_t i = 0; ok && i < 3 * triangles->count; i++)
        corners[i] =
            welded_id(same_as, own_ids ? own_ids[triangles->entries[i]] : triangles->entries[i]);
    bool *turned = NULL;
    if (ok && !mesh_has_solids(mesh))
        ok = (turned = winding_find_turned(mesh, corners, triangles->count)) != NULL;
    for (size_t i = 0; ok && i < triangles->count; i++) {
        const uint32_t *ids = triangles->entries + 3 * i;
        const Vec3 normal = vec3_triangle_normal(
            mesh_point(surface, ids[0]), mesh_point(surface, ids[1]), mesh_point(surface, ids[2]));
        for (const uint32_t *id = corners + 3 * i; id < corners + 3 * i + 3; id++)
            vec3_put(normals, *id,
                     vec3_step(vec3_at(normals, *id), normal, turned && turned[i] ? -1 : 1));
    }
    for (uint32_t i = 0; ok && i < mesh->point_count; i++)
        vec3_put(normals, i,
                 welded_id(same_as, i) == i ? vec3_unit(vec3_at(normals, i))
                                            : vec3_at(normals, same_as[i]));
    free(same_as);
    free(corners);
    free(turned);
    return ok;
}

/* The stored normals, or the surface's. Data that is flat across an axis rises along it however it
 * is wound, and lines and points rise along z. */
static double *find_normals(const FilterContext *context, const Mesh *mesh) {
    const Array *stored = mesh_array_of_role(mesh, ON_POINTS, ROLE_NORMALS);
    if (stored != NULL)
        return array_tuples(stored, selection_of_all(stored), 3, context->pool, context->error);
    const Vec3 size = bounds_size(mesh->bounds);
    const bool has_faces = mesh_has_form(mesh, FORM_POLYGON, FORM_LAGRANGE_SOLID);
    const bool is_curved = has_faces && size.x > 0 && size.y > 0 && size.z > 0;
    const Mesh *surface = is_curved ? filter_surface(context, mesh) : mesh;
    double *normals = surface ? memory_zeroed(mesh->point_count, 3 * sizeof(double)) : NULL;
    const size_t axis = size.z == 0 || !has_faces ? 2 : size.y == 0;
    for (size_t i = 0; normals != NULL && !is_curved && i < mesh->point_count; i++)
        normals[3 * i + axis] = 1;
    if (normals != NULL && (!is_curved || sum_normals(mesh, surface, normals, context->pool)))
        return normals;
    if (surface != NULL)
        error_set_memory(context->error, NULL);
    free(normals);
    return NULL;
}

static double *find_moves(const FilterContext *context, const Mesh *mesh, const Array *array) {
    if (array->components > 1)
        return array_tuples(array, selection_of_all(array), 3, context->pool, context->error);
    double *values =
        array_scalars(array, selection_of_all(array), 0, context->pool, context->error);
    double *moves = values ? find_normals(context, mesh) : NULL;
    for (size_t i = 0; moves != NULL && i < 3 * mesh->point_count; i++)
        moves[i] *= values[i / 3];
    free(values);
    return moves;
}

/* Takes over the points. */
static const Mesh *with_points(const FilterContext *context, const Mesh *mesh, double *points) {
    Mesh *result = mesh_borrow(context->store, mesh);
    if (result == NULL)
        free(points);
    if (result == NULL || (result->points = mesh_own(result, points)) == NULL)
        return filter_finish(context, result, mesh, false);
    result->kind = mesh_has_grid(mesh) ? MESH_STRUCTURED_GRID : mesh->kind;
    result->added_count = 0;
    result->is_reshaped = true;
    const bool ok =
        mesh_measure(result, context->pool) || mesh_hide_not_finite(result, context->pool);
    return filter_particles(context, filter_finish(context, result, mesh, ok));
}

const Mesh *filter_warp(const FilterContext *context, const Mesh *mesh, const Array *array,
                        double factor) {
    double *points = find_moves(context, mesh, array);
    for (size_t i = 0; points != NULL && i < mesh->point_count; i++)
        vec3_put(points, i, vec3_step(mesh_point(mesh, i), vec3_at(points, i), factor));
    return points ? with_points(context, mesh, points) : NULL;
}

const Mesh *filter_move_to(const FilterContext *context, const Mesh *mesh, const Array *places) {
    double *points =
        array_tuples(places, selection_of_all(places), 3, context->pool, context->error);
    return points ? with_points(context, mesh, points) : NULL;
}
