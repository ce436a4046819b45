/* Surface nets: one vertex in each grid cell that the surface crosses, pulled onto the surface,
 * and one quadrilateral around each grid edge that it crosses. */
#include "base/memory.h"
#include "data/sample.h"

typedef struct {
    Sample *sample;
    double (*field)(Vec3);
    double half_side;
    int steps;
    size_t *vertices; /* for each cell, its vertex plus one */
} Net;

static Vec3 node(const Net *net, const int at[3], double offset) {
    const double step = 2 * net->half_side / net->steps;
    return vec3_step((Vec3){-net->half_side, -net->half_side, -net->half_side},
                     (Vec3){at[0] + offset, at[1] + offset, at[2] + offset}, step);
}

static Vec3 gradient(const Net *net, Vec3 point) {
    const double step = 1e-5 * net->half_side;
    double slopes[3];
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 along = {axis == 0, axis == 1, axis == 2};
        slopes[axis] = (net->field(vec3_step(point, along, step)) -
                        net->field(vec3_step(point, along, -step))) /
                       (2 * step);
    }
    return vec3_at(slopes, 0);
}

static size_t vertex_of(const Net *net, const int cell[3]) {
    const size_t steps = (size_t)net->steps;
    size_t *vertex =
        &net->vertices[(size_t)cell[0] + steps * ((size_t)cell[1] + steps * (size_t)cell[2])];
    if (*vertex == 0) {
        Vec3 point = node(net, cell, 0.5);
        const double reach = net->half_side / net->steps / 2;
        for (int i = 0; i < 12; i++) { /* Newton's method, with short steps */
            const Vec3 slope = gradient(net, point);
            point = vec3_step(point, vec3_unit(slope),
                              real_clamp(-net->field(point) / vec3_length(slope), -reach, reach));
        }
        numbers_add_vector(&net->sample->point_arrays[1].values, vec3_unit(gradient(net, point)));
        *vertex = sample_add_point(net->sample, point) + 1;
    }
    return *vertex - 1;
}

static void add_quad_if_crossed(const Net *net, const int at[3], int axis) {
    int next[3] = {at[0], at[1], at[2]};
    next[axis]++;
    const bool inside = net->field(node(net, at, 0)) < 0;
    if (inside == (net->field(node(net, next, 0)) < 0))
        return;
    size_t ids[4];
    for (int i = 0; i < 4; i++) {
        int cell[3] = {at[0], at[1], at[2]};
        cell[(axis + 1) % 3] -= i == 0 || i == 3;
        cell[(axis + 2) % 3] -= i < 2;
        ids[inside ? i : 3 - i] = vertex_of(net, cell);
    }
    sample_add_cell(net->sample, ids, 4);
}

void sample_add_isosurface(Sample *sample, double (*field)(Vec3), double half_side, int steps) {
    const size_t cells = (size_t)steps * (size_t)steps * (size_t)steps;
    const Net net = {sample, field, half_side, steps, memory_zeroed(cells, sizeof(size_t))};
    if (net.vertices == NULL)
        sample_fail("out of memory");
    sample->section = "POLYGONS";
    sample->point_arrays[1].header = "NORMALS Normals float";
    for (int k = 1; k < steps; k++)
        for (int j = 1; j < steps; j++)
            for (int i = 1; i < steps; i++)
                for (int axis = 0; axis < 3; axis++)
                    add_quad_if_crossed(&net, (const int[]){i, j, k}, axis);
    free(net.vertices);
}
