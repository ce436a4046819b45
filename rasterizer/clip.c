#include "rasterizer/clip.h"

#include <string.h>

/* The inside is where sign * at[axis] <= limit * w. */
typedef struct {
    int axis;
    double sign, limit;
} ClipPlane;

/* The distance is scaled down, so that the difference of two distances cannot overflow. */
static double distance_inside(ClipPlane plane, const ClipVertex *vertex) {
    return 0.25 * plane.limit * vertex->at[3] - 0.25 * plane.sign * vertex->at[plane.axis];
}

/* The point where an edge meets the plane, worked out from the end that is nearer to it. That keeps
 * the digits when the other is huge, and gives the two triangles on an edge the same point. */
static ClipVertex crossing(ClipPlane plane, const ClipVertex *inside, const ClipVertex *outside) {
    const bool from_inside = distance_inside(plane, inside) <= -distance_inside(plane, outside);
    const ClipVertex *from = from_inside ? inside : outside, *to = from_inside ? outside : inside;
    const double start = distance_inside(plane, from),
                 t = start / (start - distance_inside(plane, to));
    ClipVertex cut;
    for (int i = 0; i < 4; i++)
        cut.at[i] = from->at[i] + 2 * t * (to->at[i] / 2 - from->at[i] / 2);
    for (int i = 0; i < 3; i++)
        cut.weights[i] = real_lerp(from->weights[i], to->weights[i], t);
    cut.at[plane.axis] = plane.sign * plane.limit * cut.at[3];
    return cut;
}

/* Sutherland and Hodgman's method. A line has no side that leads back to its start. */
static int clip_to_plane(ClipPlane plane, ClipVertex vertices[MOST_CLIPPED], int count) {
    bool inside[MOST_CLIPPED], all_inside = true;
    for (int i = 0; i < count; i++) {
        inside[i] = distance_inside(plane, &vertices[i]) >= 0;
        all_inside = all_inside && inside[i];
    }
    if (all_inside)
        return count;
    ClipVertex kept[2 * MOST_CLIPPED];
    int used = 0;
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        if (inside[i])
            kept[used++] = vertices[i];
        if (inside[i] != inside[next] && (count > 2 || i == 0))
            kept[used++] =
                crossing(plane, &vertices[inside[i] ? i : next], &vertices[inside[i] ? next : i]);
    }
    used = used < MOST_CLIPPED ? used : MOST_CLIPPED; /* rounding can dent a sliver */
    memcpy(vertices, kept, (size_t)used * sizeof *kept);
    return used;
}

static bool is_drawable(const ClipVertex *vertex) {
    const double w = vertex->at[3];
    return w > 0 && w < INFINITY && fabs(vertex->at[0] / w) <= 2 * GUARD_BAND &&
           fabs(vertex->at[1] / w) <= 2 * GUARD_BAND;
}

static bool is_well_inside(const DrawCall *call, const ClipVertex *vertex) {
    const double *at = vertex->at, w = at[3];
    return w > 1e-100 && w < 1e100 && fabs(at[0]) <= GUARD_BAND * w &&
           fabs(at[1]) <= GUARD_BAND * w && (!call->clips_near || at[2] <= w) &&
           (!call->clips_far || -at[2] <= w);
}

int clip_to_volume(const DrawCall *call, ClipVertex vertices[MOST_CLIPPED], int count) {
    static const ClipPlane sides[] = {
        {0, 1, GUARD_BAND}, {0, -1, GUARD_BAND}, {1, 1, GUARD_BAND}, {1, -1, GUARD_BAND}};
    int inside = 0;
    while (inside < count && is_well_inside(call, &vertices[inside]))
        inside++;
    if (inside == count)
        return count;
    if (call->clips_near)
        count = clip_to_plane((ClipPlane){2, 1, 1}, vertices, count);
    if (call->clips_far)
        count = clip_to_plane((ClipPlane){2, -1, 1}, vertices, count);
    for (int i = 0; i < 4; i++)
        count = clip_to_plane(sides[i], vertices, count);
    for (int i = 0; i < count; i++)
        if (!is_drawable(&vertices[i])) /* the transform overflowed */
            return 0;
    return count;
}
