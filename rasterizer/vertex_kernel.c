/* Transforms each vertex, and lights each normal, once for the frame. */
#include "base/memory.h"
#include "rasterizer/kernels.h"
#include "rasterizer/lighting.h"

void KERNEL(transform)(const Frame *shared, size_t begin, size_t end) {
    const Frame frame = *shared;
    const double nearest = frame.clips_near ? 1 : INFINITY;
    const double farthest = frame.clips_far ? -1 : -INFINITY;
    for (size_t i = begin; i < end; i++) {
        double clip[4];
        mat4_apply(&frame.transform, vec3_at(frame.model.positions, i), clip);
        const ScreenVertex vertex = frame_project(&frame, clip);
        const bool inside = vertex.q > 0 && fabs(vertex.x) <= GUARD_BAND &&
                            fabs(vertex.y) <= GUARD_BAND && vertex.z <= nearest &&
                            vertex.z >= farthest;
        frame.vertices[i] = vertex;
        frame.boxes[i] = inside ? frame_box(&frame, vertex.x, vertex.y) : BOX_NEEDS_CLIPPING;
    }
}

/* The lanes past `last` repeat it. */
ALWAYS_INLINE Real3 gather(const double *triples, const uint32_t *map, size_t first, size_t last) {
    Real3 result = real3_set((Vec3){0, 0, 0});
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t index = size_min(first + lane, last);
        const Vec3 value = vec3_at(triples, map ? map[index] : index);
        LANE(result.x, lane) = value.x;
        LANE(result.y, lane) = value.y;
        LANE(result.z, lane) = value.z;
    }
    return result;
}

ALWAYS_INLINE void store_some(double *at, Real values, size_t count) {
    if (count >= LANES)
        lanes_store(at, values);
    else
        memcpy(at, &values, count * sizeof *at);
}

void KERNEL(light)(const Frame *frame, size_t begin, size_t end) {
    const Normals *normals = &frame->model.normals;
    const Vec3 eye = frame->camera.eye, ahead = camera_toward_viewer(&frame->camera, 0.5, 0.5);
    const bool as_stored = frame->style.rules == RULES_COURSE;
    for (size_t i = begin; i < end; i += LANES) {
        const Real3 normal = gather(normals->directions, NULL, i, end - 1);
        Real3 viewer = real3_set(ahead);
        if (frame->style.light.specular != 0 &&
            frame->camera.projection == PROJECTION_PERSPECTIVE) {
            const Real3 place = gather(frame->model.positions, normals->vertex_of, i, end - 1);
            viewer = (Real3){eye.x - place.x, eye.y - place.y, eye.z - place.z};
        }
        store_some(frame->shades + i, light_shading(frame, normal, viewer, as_stored), end - i);
        if (frame->sides == SIDES_FACING)
            store_some(
                frame->shades + normals->count + i,
                light_shading(frame, (Real3){-normal.x, -normal.y, -normal.z}, viewer, as_stored),
                end - i);
    }
}
