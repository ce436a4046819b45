#include "base/eigen.h"

#include <string.h>

static void rotate_pair(double *p, double *q, double cosine, double sine) {
    const double before = *p;
    *p = cosine * before - sine * *q;
    *q = sine * before + cosine * *q;
}

/* Turns axes p and q so that their shared entry vanishes. */
static void rotate(double a[3][3], double axes[3][3], int p, int q) {
    const double ratio = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    const double tangent = copysign(1, ratio) / (fabs(ratio) + sqrt(ratio * ratio + 1));
    const double cosine = 1 / sqrt(tangent * tangent + 1), sine = tangent * cosine;
    for (int k = 0; k < 3; k++)
        rotate_pair(&a[k][p], &a[k][q], cosine, sine);
    for (int k = 0; k < 3; k++) {
        rotate_pair(&a[p][k], &a[q][k], cosine, sine);
        rotate_pair(&axes[p][k], &axes[q][k], cosine, sine);
    }
}

void eigen_solve(const double matrix[9], double values[3], Vec3 vectors[3]) {
    double a[3][3], axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    memcpy(a, matrix, sizeof a);
    for (int turn = 0, idle = 0; turn < 60 && idle < 3; turn++) {
        const int p = turn % 3, q = (turn + 1) % 3;
        const bool is_done = fabs(a[p][q]) <= 1e-17 * (fabs(a[p][p]) + fabs(a[q][q]));
        idle = is_done ? idle + 1 : 0;
        if (!is_done)
            rotate(a, axes, p, q);
    }
    int order[3] = {0, 1, 2};
    for (int i = 0; i < 3; i++) {
        const int first = order[i % 2], second = order[i % 2 + 1];
        if (a[first][first] < a[second][second])
            order[i % 2] = second, order[i % 2 + 1] = first;
    }
    for (int i = 0; i < 3; i++) {
        values[i] = a[order[i]][order[i]];
        vectors[i] = vec3_at(axes[order[i]], 0);
    }
}
