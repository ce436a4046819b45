#include "tests/reference.h"

#include <math.h>

enum { X, Y, Z, RED, GREEN, BLUE, SHADING, FIELDS };

typedef struct {
    double at[FIELDS];
} Point;

static double ceil441(double f) {
    return ceil(f - 0.00001);
}

static double floor441(double f) {
    return floor(f + 0.00001);
}

/* The point on the line from a to b where `field` has this value. */
static Point cross(Point a, Point b, int field, double value) {
    const double t =
        a.at[field] == b.at[field] ? 0 : (value - a.at[field]) / (b.at[field] - a.at[field]);
    for (int i = 0; i < FIELDS; i++)
        a.at[i] += t * (b.at[i] - a.at[i]);
    return a;
}

void reference_draw(const Triangle *t, const double shading[3], VtkshotImage *image,
                    double *depths) {
    const int width = vtkshot_image_width(image), height = vtkshot_image_height(image);
    Point p[3];
    for (int i = 0; i < 3; i++) { /* sorted from left to right */
        int at = i;
        for (; at > 0 && t->X[i] < p[at - 1].at[X]; at--)
            p[at] = p[at - 1];
        p[at] = (Point){{t->X[i], t->Y[i], t->Z[i], t->colors[i][0], t->colors[i][1],
                         t->colors[i][2], shading[i]}};
    }
    const double lowest = fmax(fmin(t->Y[0], fmin(t->Y[1], t->Y[2])), 0);
    const double highest = fmin(fmax(t->Y[0], fmax(t->Y[1], t->Y[2])), height - 1);
    const double last = p[0].at[X] < p[2].at[X] ? fmin(floor441(p[2].at[X]), width - 1) : -1;
    for (int x = (int)fmax(ceil441(p[0].at[X]), 0); x <= last; x++) {
        const bool on_left =
            p[1].at[X] == p[2].at[X] || (x < p[1].at[X] && p[0].at[X] < p[1].at[X]);
        const Point a = cross(p[0], p[2], X, x), b = cross(p[!on_left], p[!on_left + 1], X, x);
        const Point bottom = a.at[Y] <= b.at[Y] ? a : b, top = a.at[Y] <= b.at[Y] ? b : a;
        const double start = fmin(ceil441(fmax(bottom.at[Y], lowest)), height);
        for (int y = (int)start; y <= floor441(fmin(top.at[Y], highest)); y++) {
            const Point here = cross(bottom, top, Y, y);
            if (depths != NULL && !(here.at[Z] > depths[y * width + x]))
                continue;
            if (depths != NULL)
                depths[y * width + x] = here.at[Z];
            for (int c = 0; c < 3; c++)
                vtkshot_image_at(image, x, y)[c] =
                    (uint8_t)ceil441(255 * fmin(fmax(here.at[RED + c] * here.at[SHADING], 0), 1));
        }
    }
}
