// Draws a proposal small, and measures what can be seen in it. Private to auto/.
#ifndef AUTO_TRIAL_H
#define AUTO_TRIAL_H

#include "auto/state.h"

enum { MOST_PROPOSED = 10, GREY_LEVELS = 256 };

/* Some options on top of those that are set. All zeros is none. */
typedef struct {
    const char *names[MOST_PROPOSED];
    char values[MOST_PROPOSED][512];
    size_t count;
    int pixels; /* the side of the trial, or 0 for the usual one */
    bool cuts;  /* it runs a filter on all the cells */
} Proposal;

/* The format is NULL for a flag. */
void proposal_add(Proposal *proposal, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
void proposal_accept(const Proposal *proposal, AutoState *state);

/* All zeros if the proposal could not be drawn. */
typedef struct {
    double covered;             /* the share of the image */
    size_t width, height;       /* of the pixels that are covered */
    double mapped;              /* the share of that which has a value */
    double roughness;           /* the mean step between neighbours, over their deviation */
    double levels[GREY_LEVELS]; /* the share of the mapped pixels at each place on the scale */
    double ends[2];             /* of the scale */
    double area;                /* that is covered, in the model's units at the focus */
    double point_size;          /* in pixels */
} Sight;

Sight trial_draw(AutoState *state, const Proposal *proposal);

/* Whether trials that are not essential may still be drawn. It depends on counts, not on time. */
bool trial_is_affordable(const AutoState *state);

/* The place on the scale, from 0 to 1, below which a share of the mapped pixels lie. */
double sight_quantile(const Sight *sight, double share);

/* The value at a place on a linear scale. */
static inline double sight_value(const Sight *sight, double place) {
    return sight->ends[0] + place * (sight->ends[1] - sight->ends[0]);
}

/* From 0 for one colour to 1 for all in equal areas, were the scale to run between two places. */
double sight_variety(const Sight *sight, double from, double to);

/* The same for the values of a sample, on the scale of their own range. */
double profile_variety(const Profile *profile);

/* How much a picture tells of the state's array, from 0 to 1. */
double sight_score(const Sight *sight, const AutoState *state);

#endif
