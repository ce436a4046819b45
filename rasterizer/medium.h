/* What fills the space between the surfaces. The rasterizer asks it, pixel by pixel, for the light
 * that it adds and lets through up to each depth. */
#ifndef RASTERIZER_MEDIUM_H
#define RASTERIZER_MEDIUM_H

#include "camera/camera.h"
#include "rasterizer/box.h"

/* What lies between the eye and some depth: the levels that it adds, and the share of the light
 * from there that it lets through. */
typedef struct {
    float levels[3], light;
} Veil;

enum { VEIL_RUN = 16 };

/* The veils of a few pixels side by side, at evenly spaced distances along the view axis. */
typedef struct {
    int column, row, count;
    const float (*at)[4][VEIL_RUN]; /* the members of a Veil, by the number of the distance */
    int first, last;                /* it is as at these before and after them */
    double start, per_distance;     /* distance 0, and how many there are to a unit */
} VeilRun;

static inline Veil veil_at(const VeilRun *run, int pixel, double distance) {
    const double place =
        real_clamp((distance - run->start) * run->per_distance, run->first, run->last);
    const int before = (int)place, after = before + (before < run->last);
    float members[4];
    for (int i = 0; i < 4; i++)
        members[i] =
            run->at[before][i][pixel] +
            (float)(place - before) * (run->at[after][i][pixel] - run->at[before][i][pixel]);
    return (Veil){{members[0], members[1], members[2]}, members[3]};
}

typedef void VeilVisitor(void *context, const VeilRun *run);

/* All zeros is none. */
typedef struct {
    void *self;
    bool (*aim)(void *self, const Camera *camera); /* false if memory runs out */
    Box (*reach)(const void *self);                /* the pixels that it may cover, as last aimed */
    /* Visits each of these pixels once. Without `needs_depths`, only the veils at the far end are
     * right. */
    void (*cast)(void *self, int worker, Box pixels, bool needs_depths, VeilVisitor *visit,
                 void *context);
} Medium;

#endif
