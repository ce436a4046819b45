#include "filter/derive/fit.h"

#include "base/eigen.h"

/* A direction with less than this share of the largest moment is only a file's rounding. */
#define LEAST_MOMENT 1e-8

int fit_solve(const SlopeFit *fit, size_t width, double *gradient) {
    Vec3 rows[3] = {vec3_at(fit->moments, 0), vec3_at(fit->moments, 1), vec3_at(fit->moments, 2)},
         inverse[3];
    const double trace = rows[0].x + rows[1].y + rows[2].z;
    int rank = 3;
    if (!fit_dual_basis(rows, 0, inverse) ||
        !(vec3_dot(rows[0], vec3_cross(rows[1], rows[2])) > 1e-5 * trace * trace * trace)) {
        double moments[3];
        Vec3 axes[3];
        eigen_solve(fit->moments, moments, axes);
        inverse[0] = inverse[1] = inverse[2] = (Vec3){0, 0, 0};
        for (rank = 0; rank < 3 && moments[rank] > LEAST_MOMENT * moments[0]; rank++)
            for (int row = 0; row < 3; row++)
                inverse[row] =
                    vec3_step(inverse[row], axes[rank], vec3_axis(axes[rank], row) / moments[rank]);
    }
    for (size_t k = 0; k < width; k++)
        vec3_put(gradient, k, fit_combine(inverse, fit->sums[k]));
    return rank;
}
