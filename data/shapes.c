/* The samples' geometry. World-space models reach about 9 from the origin, which fills the
 * course's camera. */
#include "data/sample.h"

static double smooth_max(double a, double b, double radius) {
    return (a + b + sqrt((a - b) * (a - b) + radius * radius)) / 2;
}

static double gyroid_field(Vec3 p) {
    const Vec3 q = vec3_scale(p, 0.86);
    const double gyroid = sin(q.x) * cos(q.y) + sin(q.y) * cos(q.z) + sin(q.z) * cos(q.x);
    return smooth_max(0.9 * (gyroid + 0.55), vec3_length(p) - 9.6, 1.1);
}

void shape_gyroid(Sample *sample) {
    sample_add_isosurface(sample, gyroid_field, 10, 66);
    sample->point_arrays[0].header = "SCALARS radius float";
    for (size_t i = 0; i < sample->point_count; i++)
        numbers_add(&sample->point_arrays[0].values, vec3_length(vec3_at(sample->points.items, i)));
}

static Vec3 trefoil(double t) {
    return vec3_scale((Vec3){sin(t) + 2 * sin(2 * t), cos(t) - 2 * cos(2 * t), -1.2 * sin(3 * t)},
                      2.5);
}

/* The seams are doubled, so that the texture coordinates can run all the way round. */
void shape_knot(Sample *sample) {
    enum { ALONG = 180, AROUND = 20 };
    sample->section = "POLYGONS";
    sample->point_arrays[0].header = "SCALARS height float";
    sample->point_arrays[1].header = "NORMALS Normals float";
    sample->point_arrays[2].header = "TEXTURE_COORDINATES uv 2 float";
    for (size_t i = 0; i <= ALONG; i++) {
        const double t = 2 * PI * (double)(i % ALONG) / ALONG;
        const Vec3 tangent = vec3_unit(vec3_sub(trefoil(t + 1e-4), trefoil(t - 1e-4)));
        const Vec3 side = vec3_unit(vec3_cross(tangent, (Vec3){0, 0, 1}));
        for (size_t j = 0; j <= AROUND; j++) {
            const Vec3 normal = vec3_rotate(side, tangent, 2 * PI * (double)(j % AROUND) / AROUND);
            const Vec3 point = vec3_step(trefoil(t), normal, 1.35);
            const size_t id = sample_add_point(sample, point);
            numbers_add(&sample->point_arrays[0].values, point.y);
            numbers_add_vector(&sample->point_arrays[1].values, normal);
            numbers_add(&sample->point_arrays[2].values, 9.0 * (double)i / ALONG);
            numbers_add(&sample->point_arrays[2].values, (double)j / AROUND);
            if (i < ALONG && j < AROUND)
                sample_add_cell(sample,
                                (const size_t[]){id, id + 1, id + AROUND + 2, id + AROUND + 1}, 4);
        }
    }
}

/* Three quarters of a thick pipe's wall, bent through a right angle. */
void shape_elbow(Sample *sample) {
    enum { THROUGH = 3, AROUND = 21, ALONG = 20, RING = (THROUGH + 1) * (AROUND + 1) };
    sample->section = "CELLS";
    sample->point_arrays[0].header = "SCALARS temperature float";
    sample->cell_array.header = "SCALARS layer float";
    for (size_t id = 0; id < (size_t)RING * (ALONG + 1); id++) {
        const size_t i = id % (THROUGH + 1), j = id % RING / (THROUGH + 1), k = id / RING;
        const double depth = (double)i / THROUGH, bend = PI / 2 * (double)k / ALONG;
        const double radius = 2.2 + 1.5 * depth, angle = PI * (0.5 + 1.5 * (double)j / AROUND);
        const double arm = 9 + radius * cos(angle);
        sample_add_point(sample,
                         (Vec3){arm * cos(bend) - 6, arm * sin(bend) - 6, radius * sin(angle)});
        numbers_add(&sample->point_arrays[0].values,
                    300 + 260 * (1 - 0.6 * depth) * exp(-0.7 * bend));
        if (i == THROUGH || j == AROUND || k == ALONG)
            continue;
        const size_t a = id, b = id + RING, c = b + 1, d = id + 1, up = THROUGH + 1;
        sample_add_cell(sample, (const size_t[]){a, d, c, b, a + up, d + up, c + up, b + up}, 8);
        numbers_add(&sample->cell_array.values, (double)i);
    }
}

static Vec3 lorenz_velocity(Vec3 p) {
    return (Vec3){10 * (p.y - p.x), p.x * (28 - p.z) - p.y, p.x * p.y - 8.0 / 3 * p.z};
}

void shape_lorenz(Sample *sample) {
    enum { STEPS = 6000 };
    static size_t ids[STEPS];
    sample->section = "LINES";
    sample->point_arrays[0].header = "SCALARS speed float";
    Vec3 p = {-6.2, -8.9, 19.7};
    for (size_t i = 0; i < STEPS; i++) {
        ids[i] = sample_add_point(sample, vec3_scale((Vec3){p.x, p.z - 25, -p.y}, 0.33));
        numbers_add(&sample->point_arrays[0].values, vec3_length(lorenz_velocity(p)));
        p = vec3_step(p, lorenz_velocity(vec3_step(p, lorenz_velocity(p), 0.003)), 0.006);
    }
    sample_add_cell(sample, ids, STEPS);
}

void shape_galaxy(Sample *sample) {
    uint64_t state = 1;
    sample->point_arrays[0].header = "SCALARS density float";
    for (int i = 0; i < 6000; i++) {
        const double radius = 9 * pow(sample_noise(&state), 0.9),
                     spread = sample_noise(&state) + sample_noise(&state) - 1;
        const double angle = PI * (i % 2) + 0.7 * radius + spread * (0.5 + 2.5 * exp(-radius));
        const double height = (sample_noise(&state) + sample_noise(&state) - 1) *
                              (0.4 + 1.4 * exp(-radius * radius / 4));
        sample_add_point(sample, (Vec3){radius * cos(angle), height, radius * sin(angle)});
        numbers_add(&sample->point_arrays[0].values,
                    1000 * exp(-radius * (0.75 + 0.2 * fabs(spread))));
    }
}

void shape_ripples(Sample *sample) {
    enum { SIDE = 151 };
    sample->grid = "DIMENSIONS 151 151 1\nORIGIN -7.5 -7.5 0\nSPACING 0.1 0.1 1";
    sample->point_count = (size_t)SIDE * SIDE;
    sample->point_arrays[0].header = "SCALARS amplitude float";
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            double sum = 0;
            for (int source = -1; source <= 1; source += 2) {
                const double distance = hypot(column / 10.0 - 7.5 + 2.2 * source, row / 10.0 - 7.5);
                sum += source * cos(3 * distance) / sqrt(1 + distance);
            }
            numbers_add(&sample->point_arrays[0].values, sum);
        }
    }
}

/* Three golden rectangles through one another. No order of whole triangles draws them right. */
void shape_crossing(Sample *sample) {
    static const Vec3 colors[3] = {{0.93, 0.42, 0.30}, {0.33, 0.68, 0.90}, {0.98, 0.80, 0.30}};
    sample->section = "POLYGONS";
    sample->cell_array.header = "SCALARS rgb float 3";
    for (int axis = 0; axis < 3; axis++) {
        size_t ids[4];
        for (int i = 0; i < 4; i++) {
            double at[3] = {0, 0, 0};
            at[axis] = i == 1 || i == 2 ? 7.28 : -7.28;
            at[(axis + 1) % 3] = i >= 2 ? 4.5 : -4.5;
            ids[i] = sample_add_point(sample, vec3_at(at, 0));
        }
        sample_add_cell(sample, ids, 4);
        numbers_add_vector(&sample->cell_array.values, colors[axis]);
    }
}

static double blobs_field(Vec3 p) {
    uint64_t state = 11;
    double sum = 0;
    for (int i = 0; i < 22; i++) {
        double centre[3];
        for (int axis = 0; axis < 3; axis++)
            centre[axis] = 1.44 * sample_noise(&state) - 0.72;
        const Vec3 offset = vec3_sub(p, vec3_at(centre, 0));
        sum += exp(-vec3_dot(offset, offset) / (0.012 + 0.035 * sample_noise(&state)));
    }
    return 0.35 - sum;
}

/* In device space for 1000x1000, with depths from -1 to 0 and shading baked into the scalar. */
void shape_blobs(Sample *sample) {
    sample_add_isosurface(sample, blobs_field, 1.1, 56);
    sample->point_arrays[0].header = "SCALARS level float";
    for (size_t i = 0; i < sample->point_count; i++) {
        const Vec3 p = vec3_at(sample->points.items, i),
                   normal = vec3_at(sample->point_arrays[1].values.items, i);
        vec3_put(sample->points.items, i,
                 (Vec3){500 + 500 * p.x, 500 + 500 * p.y, 0.4 * p.z - 0.5});
        numbers_add(&sample->point_arrays[0].values,
                    p.z + 0.3 * vec3_dot(normal, (Vec3){-0.4, 0.5, 0.75}));
    }
}

/* The sun going down behind hills. x and y run from 0 to 1. */
static Vec3 sunset(double x, double y) {
    static const Vec3 hills[3] = {{28, 32, 66}, {66, 52, 104}, {128, 72, 128}};
    for (int i = 0; i < 3; i++)
        if (y < 0.16 + 0.13 * i + 0.06 * sin(5.5 * x + 2.3 * i) + 0.025 * sin(15 * x + 4.0 * i))
            return vec3_scale(hills[i], 0.8 + y);
    const double from_sun = hypot(1.33 * (x - 0.62), y - 0.55), glow = exp(-2.6 * from_sun);
    if (from_sun < 0.11)
        return (Vec3){255, 232, 160};
    return vec3_step(vec3_scale((Vec3){80, 70, 150}, 1 - glow), (Vec3){290, 170, 70}, glow);
}

/* In device space for 1786x1344. A triangle takes the colour of its first vertex. */
void shape_mosaic(Sample *sample, size_t columns, size_t rows) {
    uint64_t state = 3;
    sample->section = "POLYGONS";
    sample->point_arrays[0].header = "SCALARS color_nodal float 4";
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column <= columns; column++) {
            const double x =
                ((double)column + (column % columns ? 0.6 * sample_noise(&state) - 0.3 : 0)) /
                (double)columns;
            const double y =
                ((double)row + (row % rows ? 0.6 * sample_noise(&state) - 0.3 : 0)) / (double)rows;
            const size_t id = sample_add_point(sample, (Vec3){1786 * x, 1344 * y, 0}),
                         above = id + columns + 1;
            const Vec3 color = vec3_scale(sunset(x, y), 0.95 + 0.1 * sample_noise(&state));
            for (int channel = 0; channel < 4; channel++)
                numbers_add(&sample->point_arrays[0].values,
                            channel < 3 ? floor(real_min(vec3_axis(color, channel), 255)) : 255);
            if (row < rows && column < columns) {
                sample_add_cell(sample, (const size_t[]){id, id + 1, above}, 3);
                sample_add_cell(sample, (const size_t[]){above + 1, above, id + 1}, 3);
            }
        }
    }
}
