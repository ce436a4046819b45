#include "filter/surface/polygon.h"

#include "filter/surface/ears.h"

enum { MOST_TURNED = 64 };

/* The normal of the triangle that a fan from the first corner makes with side `i`. */
static Vec3 fan_normal(const Mesh *mesh, const uint32_t *ids, uint32_t i) {
    return vec3_triangle_normal(mesh_point(mesh, ids[0]), mesh_point(mesh, ids[i]),
                                mesh_point(mesh, ids[i + 1]));
}

/* A concave quadrilateral folds over along one diagonal and lies flat along the other. One that is
 * twisted either way keeps the first, as VTK draws it. */
static bool needs_other_diagonal(const Mesh *mesh, const uint32_t *ids) {
    const Vec3 a = mesh_point(mesh, ids[0]), b = mesh_point(mesh, ids[1]),
               c = mesh_point(mesh, ids[2]), d = mesh_point(mesh, ids[3]);
    return vec3_dot(vec3_triangle_normal(a, b, c), vec3_triangle_normal(a, c, d)) < 0 &&
           vec3_dot(vec3_unit(vec3_triangle_normal(b, c, d)),
                    vec3_unit(vec3_triangle_normal(b, d, a))) > 0.6;
}

static void add_quad(SurfaceBuilder *builder, const uint32_t *ids) {
    const bool folds = needs_other_diagonal(builder->mesh, ids);
    const uint32_t a = ids[folds], b = ids[folds + 1], c = ids[folds + 2], d = ids[(folds + 3) % 4];
    /* A collapsed side leaves one triangle, with the diagonal for an edge. */
    const bool has_first = a != b && b != c, has_second = c != d && d != a;
    if (has_first)
        builder_triangle(builder, a, b, c, has_second ? EDGE_01 | EDGE_12 : EDGE_ALL);
    if (has_second)
        builder_triangle(builder, a, c, d, has_first ? EDGE_12 | EDGE_20 : EDGE_ALL);
}

static void add_many_sided(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size) {
    Vec3 normal = {0, 0, 0};
    for (uint32_t i = 1; i + 1 < size; i++)
        normal = vec3_add(normal, fan_normal(builder->mesh, ids, i));
    for (uint32_t i = 1; i + 1 < size; i++) {
        if (vec3_dot(normal, fan_normal(builder->mesh, ids, i)) <= 0) {
            builder_concave(builder, ids, size, normal);
            return;
        }
    }
    for (uint32_t i = 1; i + 1 < size; i++)
        builder_triangle(builder, ids[0], ids[i], ids[i + 1],
                         (i == 1 ? EDGE_01 : 0U) | EDGE_12 | (i + 2 == size ? EDGE_20 : 0U));
}

static bool comes_before(Vec3 a, Vec3 b) {
    if (a.x != b.x)
        return a.x < b.x;
    return a.y != b.y ? a.y < b.y : a.z < b.z;
}

/* Starts the outline at its least corner. Then a boundary patch in one block has the triangles of
 * the face that it lies on in another, and hides it even if both are bent. */
static const uint32_t *start_by_place(const Mesh *mesh, const uint32_t *ids, uint32_t size,
                                      uint32_t *turned) {
    uint32_t least = 0;
    for (uint32_t i = 1; i < size; i++)
        least = comes_before(mesh_point(mesh, ids[i]), mesh_point(mesh, ids[least])) ? i : least;
    for (uint32_t i = 0; i < size; i++)
        turned[i] = ids[(least + i) % size];
    return turned;
}

/* Cutting a cell that has a hanging node leaves corners in a line, but for rounding. A fan that
 * starts beside them begins with a sliver, whose long side the next face may make too. */
static const uint32_t *start_off_lines(const Mesh *mesh, const uint32_t *ids, uint32_t size,
                                       uint32_t *turned) {
    for (uint32_t start = 0; start < size; start++) {
        for (uint32_t i = 0; i < size; i++)
            turned[i] = ids[(start + i) % size];
        double least = INFINITY, most = 0;
        for (uint32_t i = 1; i + 1 < size; i++) {
            const Vec3 normal = fan_normal(mesh, turned, i);
            least = real_min(least, vec3_dot(normal, normal));
            most = real_max(most, vec3_dot(normal, normal));
        }
        if (least > 1e-22 * most)
            return turned;
    }
    return ids;
}

void builder_polygon(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size) {
    if (size > 3 && ids[size - 1] == ids[0]) /* some writers close the outline */
        size--;
    uint32_t turned[MOST_TURNED], turned_again[MOST_TURNED];
    if (builder->splits_by_place && size > 3 && size <= MOST_TURNED)
        ids = start_by_place(builder->mesh, ids, size, turned);
    if (builder->mesh->is_reshaped && builder->mesh->added_count > 0 && size > 3 &&
        size <= MOST_TURNED)
        ids = start_off_lines(builder->mesh, ids, size, turned_again);
    if (size == 3)
        builder_triangle(builder, ids[0], ids[1], ids[2], EDGE_ALL);
    else if (size == 4)
        add_quad(builder, ids);
    else if (size > 4)
        add_many_sided(builder, ids, size);
}
