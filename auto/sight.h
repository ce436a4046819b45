// What can be seen in a small picture whose greys are places on a scale. Private to auto/.
#ifndef AUTO_SIGHT_H
#define AUTO_SIGHT_H

#include "auto/profile.h"
#include "image/image.h"

enum { GREY_LEVELS = 256, SKETCH_SIDE = 32 };

/* All zeros if the proposal could not be drawn. */
typedef struct {
    double covered;             /* the share of the image */
    size_t width, height;       /* of the pixels that are covered */
    double mapped;              /* the share of that which has a value */
    double roughness;           /* the mean step between neighbours, over their deviation */
    double borders;             /* the share of the image where the grey jumps */
    double levels[GREY_LEVELS]; /* the share of the mapped pixels at each place on the scale */
    double ends[2];             /* of the scale */
    double area;                /* that is covered, in the model's units at the focus */
    double point_size;          /* in pixels */
    int16_t sketch[SKETCH_SIDE * SKETCH_SIDE]; /* greys at even steps, or -1 where there is none */
} Sight;

/* Fills in, among zeros, all that the pixels alone tell. */
void sight_measure(Sight *sight, const VtkshotImage *image);

/* The place on the scale, from 0 to 1, below which a share of the mapped pixels lie. */
double sight_quantile(const Sight *sight, double share);

/* The value at a place on a linear scale. */
static inline double sight_value(const Sight *sight, double place) {
    return sight->ends[0] + place * (sight->ends[1] - sight->ends[0]);
}

/* From 0 for one colour to 1 for all in equal areas, were the scale to run between two places. */
double sight_variety(const Sight *sight, double from, double to);

/* 1 for a smooth picture, and down to a half for noise. */
double sight_smoothness(const Sight *sight);

/* The variety of the values of a sample, on the scale of their own range. */
double profile_variety(const Profile *profile);

#endif
