#include "scene/overlap.h"

#include "base/memory.h"
#include "base/primitive.h"
#include "filter/surface.h"

/* Each level is one more model to draw. */
enum { MOST_LEVELS_OF_OVERLAP = 32, PROBES = 8 };

/* A surface is finer if its triangles are smaller by this factor in area. */
#define FINER 1.5

typedef struct {
    Contender *contender;
    double triangle_area; /* the mean */
} Ranked;

static int compare_claims(const void *first, const void *second) {
    const Ranked *a = first, *b = second;
    if (a->contender->has_array != b->contender->has_array)
        return a->contender->has_array - b->contender->has_array;
    if (a->contender->is_sheet != b->contender->is_sheet)
        return a->contender->is_sheet - b->contender->is_sheet;
    if (a->triangle_area != b->triangle_area)
        return a->triangle_area > b->triangle_area ? -1 : 1;
    return (a->contender > b->contender) - (a->contender < b->contender);
}

static int count_long_sides(Vec3 size, double least) {
    return (size.x > least) + (size.y > least) + (size.z > least);
}

/* Boxes that only abut share fewer dimensions than either has. */
static bool find_common_box(Bounds a, Bounds b, double slack, Bounds *common) {
    *common = (Bounds){
        {real_max(a.low.x, b.low.x), real_max(a.low.y, b.low.y), real_max(a.low.z, b.low.z)},
        {real_min(a.high.x, b.high.x), real_min(a.high.y, b.high.y), real_min(a.high.z, b.high.z)}};
    const Vec3 size = bounds_size(*common);
    return count_long_sides(size, -slack) == 3 &&
           count_long_sides(size, slack) >= int_min(count_long_sides(bounds_size(a), slack),
                                                    count_long_sides(bounds_size(b), slack));
}

static bool is_within(Bounds bounds, Vec3 place, double slack) {
    return count_long_sides(vec3_sub(place, bounds.low), -slack) +
               count_long_sides(vec3_sub(bounds.high, place), -slack) ==
           6;
}

static void load_triangle(const Mesh *surface, size_t triangle, Vec3 corners[3]) {
    for (size_t i = 0; i < 3; i++)
        corners[i] = vec3_at(surface->points, surface->lists[TRIANGLES].entries[3 * triangle + i]);
}

static bool lies_on(const Vec3 corners[3], Vec3 place, double slack) {
    const Vec3 normal = vec3_unit(vec3_triangle_normal(corners[0], corners[1], corners[2]));
    bool is_on =
        !vec3_is_zero(normal) && fabs(vec3_dot(vec3_sub(place, corners[0]), normal)) <= slack;
    for (int i = 0; is_on && i < 3; i++)
        is_on =
            vec3_dot(vec3_triangle_normal(corners[i], corners[(i + 1) % 3], place), normal) >= 0;
    return is_on;
}

/* Looks whether a few triangles of one, from all over the common box, lie on the other. */
static bool coincide(const Ranked *under, const Ranked *over) {
    const Mesh *a = under->contender->surface, *b = over->contender->surface;
    const double slack = 1e-3 * sqrt(real_min(under->triangle_area, over->triangle_area));
    Bounds common;
    if (!find_common_box(a->bounds, b->bounds, slack, &common))
        return false;
    const bool probes_a = under->triangle_area < over->triangle_area;
    const Mesh *probed = probes_a ? a : b, *other = probes_a ? b : a;
    const size_t total = probed->lists[TRIANGLES].count, stride = total / PROBES + 1;
    Vec3 probes[PROBES], corners[3];
    size_t count = 0;
    unsigned hits = 0; /* a bit for each probe */
    for (size_t i = 0; i < total && count < PROBES; i++) {
        load_triangle(probed, i, corners);
        probes[count] =
            vec3_step(vec3_step(vec3_scale(corners[0], 0.29), corners[1], 0.34), corners[2], 0.37);
        if (is_within(common, probes[count], slack))
            count++, i += stride - 1;
    }
    for (size_t i = 0; count > 0 && i < other->lists[TRIANGLES].count; i++) {
        load_triangle(other, i, corners);
        const Bounds box =
            bounds_add(bounds_add((Bounds){corners[0], corners[0]}, corners[1]), corners[2]);
        for (size_t k = 0; k < count; k++)
            hits |=
                (unsigned)(is_within(box, probes[k], slack) && lies_on(corners, probes[k], slack))
                << k;
    }
    /* A sheet that refines another lies on it throughout. One that only touches it does not. */
    const bool may_refine =
        under->contender->is_sheet && under->contender->has_array == over->contender->has_array;
    return (size_t)__builtin_popcount(hits) > (may_refine ? count * 3 / 4 : 0);
}

bool overlap_assign_levels(Contender *contenders, size_t count) {
    if (count < 2)
        return true;
    Ranked *ranked = memory_array(count, sizeof *ranked);
    if (ranked == NULL)
        return false;
    size_t used = 0;
    double bare_skin = 0, field = 0;
    for (Contender *each = contenders; each < contenders + count; each++) {
        const size_t triangles = each->surface->lists[TRIANGLES].count;
        const double area = surface_area(each->surface);
        bare_skin += each->is_sheet && !each->has_array ? area : 0;
        field += !each->is_sheet && each->has_array ? area : 0;
        if (area > 0 && area < INFINITY)
            ranked[used++] = (Ranked){each, area / (double)triangles};
    }
    qsort(ranked, used, sizeof *ranked, compare_claims);
    for (const Ranked *over = ranked; over < ranked + used; over++) {
        Contender *b = over->contender;
        for (const Ranked *under = ranked; under < over; under++) {
            const Contender *a = under->contender;
            if (a->has_array == b->has_array && a->is_sheet == b->is_sheet &&
                under->triangle_area < FINER * over->triangle_area)
                break;
            const unsigned needed = a->level + (b->group <= a->group);
            const bool is_patch = a->is_sheet && !b->is_sheet && bare_skin < field / 2;
            if (!is_patch && needed > b->level && needed < MOST_LEVELS_OF_OVERLAP &&
                coincide(under, over))
                b->level = needed;
        }
    }
    free(ranked);
    return true;
}
