/* The gradient that best fits some steps and the changes along them. Private to filter/. */
#ifndef FILTER_DERIVE_FIT_H
#define FILTER_DERIVE_FIT_H

#include "base/vector.h"

/* The normal equations. It starts as zeros. */
typedef struct {
    double moments[9];
    Vec3 sums[3];
} SlopeFit;

/* Each step counts by its direction alone, so thin cells do no harm. */
static inline void fit_add(SlopeFit *fit, Vec3 step, const double *from, const double *to,
                           size_t width) {
    const double squared = vec3_dot(step, step);
    if (!(squared > 0))
        return;
    const Vec3 weighted = vec3_scale(step, 1 / squared);
    for (size_t row = 0; row < 3; row++)
        vec3_put(fit->moments, row,
                 vec3_step(vec3_at(fit->moments, row), step, vec3_axis(weighted, (int)row)));
    for (size_t k = 0; k < width; k++)
        fit->sums[k] = vec3_step(fit->sums[k], weighted, to[k] - from[k]);
}

/* A direction that no step has gets no slope. Returns how many directions the steps span. */
int fit_solve(const SlopeFit *fit, size_t width, double *gradient);

/* The vectors whose dot products with three steps are 1 and 0. False if the steps are flat. */
static inline bool fit_dual_basis(const Vec3 steps[3], double flatness, Vec3 duals[3]) {
    duals[0] = vec3_cross(steps[1], steps[2]);
    const double volume = vec3_dot(steps[0], duals[0]), scale = 1 / volume;
    duals[0] = vec3_scale(duals[0], scale);
    duals[1] = vec3_scale(vec3_cross(steps[2], steps[0]), scale);
    duals[2] = vec3_scale(vec3_cross(steps[0], steps[1]), scale);
    return volume * volume > flatness * flatness * vec3_dot(steps[0], steps[0]) *
                                 vec3_dot(steps[1], steps[1]) * vec3_dot(steps[2], steps[2]);
}

/* The sum of the three, each times its own factor. */
static inline Vec3 fit_combine(const Vec3 duals[3], Vec3 factors) {
    return vec3_step(vec3_step(vec3_scale(duals[0], factors.x), duals[1], factors.y), duals[2],
                     factors.z);
}

#endif
