/* Transforms each vertex, and lights each normal, once for the frame. */
#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/lighting.h"

void KERNEL(transform)(const DrawCall *shared, size_t begin, size_t end) {
    const DrawCall call = *shared;
    const double nearest = call.clips_near ? 1 : INFINITY;
    const double farthest = call.clips_far ? -1 : -INFINITY;
    for (size_t i = begin; i < end; i++) {
        double clip[4];
        mat4_apply(&call.transform, vec3_at(call.model.positions, i), clip);
        const ScreenVertex vertex = call_project(&call, clip);
        const bool inside = vertex.q > 0 && fabs(vertex.x) <= GUARD_BAND &&
                            fabs(vertex.y) <= GUARD_BAND && vertex.z <= nearest &&
                            vertex.z >= farthest;
        call.vertices[i] = vertex;
        call.boxes[i] = inside ? call_box(&call, vertex.x, vertex.y) : BOX_NEEDS_CLIPPING;
    }
}

ALWAYS_INLINE void store_some(double *at, Real values, size_t count) {
    if (count >= LANES)
        lanes_store(at, values);
    else
        memcpy(at, &values, count * sizeof *at);
}

void KERNEL(light)(const DrawCall *call, size_t begin, size_t end) {
    const Normals *normals = &call->model.normals;
    const Vec3 eye = call->camera.eye, ahead = camera_toward_viewer(&call->camera, 0.5, 0.5);
    const bool as_stored = call->style.rules == RULES_COURSE;
    for (size_t i = begin; i < end; i += LANES) {
        const Real3 normal = real3_gather(normals->directions + 3 * i, NULL, end - i);
        Real3 viewer = real3_set(ahead);
        if (call->style.light.specular != 0 && call->camera.projection == PROJECTION_PERSPECTIVE) {
            const Real3 place =
                normals->vertex_of
                    ? real3_gather(call->model.positions, normals->vertex_of + i, end - i)
                    : real3_gather(call->model.positions + 3 * i, NULL, end - i);
            viewer = (Real3){eye.x - place.x, eye.y - place.y, eye.z - place.z};
        }
        store_some(call->shades + i, light_shading(call, normal, viewer, as_stored), end - i);
        if (call->sides == SIDES_FACING)
            store_some(
                call->shades + normals->count + i,
                light_shading(call, (Real3){-normal.x, -normal.y, -normal.z}, viewer, as_stored),
                end - i);
    }
}
