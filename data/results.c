// Samples that stand in for the results of simulations. Their fields come from formulas.
#include "data/sample.h"

/* Hexagonal cells of convection between a warm floor and a cool lid, with y up. */
static Vec3 convection_velocity(Vec3 p) {
    Vec3 sum = {0, 0, 0};
    for (int wave = 0; wave < 3; wave++) {
        const Vec3 across = {cos(wave * 2 * PI / 3), 0, sin(wave * 2 * PI / 3)};
        const double phase = 3.6 * vec3_dot(across, p);
        sum = vec3_step(sum, across, -PI / 3.6 * sin(phase) * cos(PI * p.y));
        sum.y += cos(phase) * sin(PI * p.y);
    }
    return sum;
}

/* `age` is how long the fluid has been stirred, in steps. */
static void stir(Sample *sample, int age) {
    enum { WIDE = 41, HIGH = 17 };
    sample->grid = "DIMENSIONS 41 17 41\nORIGIN -1.25 0 -1.25\nSPACING 0.0625 0.0625 0.0625";
    sample->point_count = (size_t)WIDE * HIGH * WIDE;
    sample->point_arrays[0].header = "SCALARS T float";
    sample->point_arrays[1].header = "VECTORS U float";
    for (int id = 0; id < WIDE * HIGH * WIDE; id++) {
        const int column = id % WIDE, row = id / WIDE % HIGH, layer = id / WIDE / HIGH;
        Vec3 p = {column / 16.0 - 1.25, row / 16.0, layer / 16.0 - 1.25};
        numbers_add_vector(&sample->point_arrays[1].values, convection_velocity(p));
        /* The fluid has the temperature of the height that it was at a moment ago. */
        for (int step = 0; step < age; step++)
            p = vec3_step(p, convection_velocity(p), -0.011);
        numbers_add(&sample->point_arrays[0].values, 340 - 50 * p.y);
    }
}

void result_convection(Sample *sample) {
    stir(sample, 20);
}

void result_convection_later(Sample *sample) {
    stir(sample, 26);
}

/* Potential flow past a unit sphere, with a swirl that grows in its wake. */
void result_flow(Sample *sample) {
    enum { LONG = 43, WIDE = 25 };
    sample->grid = "DIMENSIONS 43 25 25\nORIGIN -2.8 -2 -2\nSPACING 0.16667 0.16667 0.16667";
    sample->point_count = (size_t)LONG * WIDE * WIDE;
    sample->point_arrays[0].header = "VECTORS U float";
    for (int id = 0; id < LONG * WIDE * WIDE; id++) {
        const int column = id % LONG, row = id / LONG % WIDE, layer = id / LONG / WIDE;
        const Vec3 p = {column / 6.0 - 2.8, row / 6.0 - 2, layer / 6.0 - 2};
        const double r = real_max(vec3_length(p), 0.8), doublet = 0.5 / (r * r * r);
        const double swirl = (1 + tanh(2 * (p.x - 1))) * 0.7 * exp(-(p.y * p.y + p.z * p.z));
        numbers_add_vector(&sample->point_arrays[0].values,
                           vec3_step((Vec3){1 + doublet, -swirl * p.z, swirl * p.y}, p,
                                     -3 * doublet * p.x / (r * r)));
    }
}

static double unit_ball(Vec3 p) {
    return vec3_length(p) - 1;
}

void result_body(Sample *sample) {
    sample_add_isosurface(sample, unit_ball, 1.1, 24);
    sample->point_arrays[0].header = "SCALARS Cp float";
    for (size_t i = 0; i < sample->point_count; i++) {
        const double x = sample->points.items[3 * i];
        numbers_add(&sample->point_arrays[0].values, 1 - 2.25 * (1 - x * x));
    }
}

/* It is held at x = 0 and loaded at x = 10, off its axis. */
void result_beam(Sample *sample) {
    enum { LONG = 31, HIGH = 5, WIDE = 8 };
    sample->section = "CELLS";
    sample->point_arrays[0].header = "SCALARS stress float";
    sample->point_arrays[1].header = "VECTORS displacement float";
    for (size_t id = 0; id < (size_t)LONG * HIGH * WIDE; id++) {
        const size_t i = id % LONG, j = id / LONG % HIGH, k = id / LONG / HIGH;
        const Vec3 p = {(double)i / 3, (double)j / 3 - 2.0 / 3, (double)k / 3 - 7.0 / 6};
        const double sag = p.x * p.x * (30 - p.x) * 1e-5, slope = p.x * (60 - 3 * p.x) * 1e-5,
                     twist = 3.5e-4 * p.x;
        sample_add_point(sample, p);
        numbers_add(&sample->point_arrays[0].values,
                    hypot(30 * (10 - p.x) * p.y, 28 * hypot(p.y, p.z)));
        numbers_add_vector(&sample->point_arrays[1].values,
                           (Vec3){slope * p.y, -sag - twist * p.z, twist * p.y});
        const size_t up = LONG, out = (size_t)LONG * HIGH;
        if (i + 1 < LONG && j + 1 < HIGH && k + 1 < WIDE)
            sample_add_cell(sample,
                            (const size_t[]){id, id + 1, id + 1 + up, id + up, id + out,
                                             id + out + 1, id + out + 1 + up, id + out + up},
                            8);
    }
}

/* The height at which a grain that falls straight down first touches another, or the floor. */
static double resting_height(const Sample *sample, Vec3 at, double radius) {
    double height = radius;
    for (size_t i = 0; i < sample->point_count; i++) {
        const Vec3 other = vec3_at(sample->points.items, i);
        const double reach = radius + sample->point_arrays[1].values.items[i],
                     apart = hypot(other.x - at.x, other.z - at.z);
        if (apart < reach)
            height = real_max(height, other.y + sqrt(reach * reach - apart * apart));
    }
    return height;
}

/* Each grain takes the lowest of many places, with a lean toward the middle that makes a heap. */
void result_grains(Sample *sample) {
    uint64_t state = 7;
    sample->point_arrays[0].header = "SCALARS mass float";
    sample->point_arrays[1].header = "SCALARS radius float";
    for (int grain = 0; grain < 700; grain++) {
        const double size = sample_noise(&state), radius = 0.22 + 0.5 * size * size * size;
        Vec3 best = {0, INFINITY, 0};
        for (int attempt = 0; attempt < 150; attempt++) {
            Vec3 at = {14 * sample_noise(&state) - 7, 0, 0};
            at.z = 14 * sample_noise(&state) - 7;
            at.y = resting_height(sample, at, radius);
            if (at.y + 1.1 * hypot(at.x, at.z) < best.y + 1.1 * hypot(best.x, best.z))
                best = at;
        }
        sample_add_point(sample, best);
        numbers_add(&sample->point_arrays[0].values, 11 * radius * radius * radius);
        numbers_add(&sample->point_arrays[1].values, radius);
    }
}
